#include "fuzz/check/harness/trial.h"

#include <string.h>

#include "fuzz/cases/case/placement.h"
#include "fuzz/check/harness/expected.h"
#include "fuzz/models/model.h"
#include "fuzz/support/memory.h"
#include "reference/reference.h"

_Static_assert(INVOCATION_MAX_CUTS == CASE_MAX_CUTS, "a call takes every cut of a case");

const char *const wrong_value_causes[ROUTE_KINDS] = {"wrong value", "wrong value from a context",
                                                     "wrong running value", "wrong combined value",
                                                     "wrong rolled value"};

/* Under ASan an allocation costs as much as a short case, so nothing empty gets one. */
static uint64_t nothing;

static void *room_for(size_t size) {
  return size == 0 ? &nothing : reallocate(NULL, size, 1);
}

static void set_operand(invocation *asked, size_t index, wide value) {
  asked->words[index] = value.words[0];
  digest_bytes(value, asked->digests[index]);
}

static bool prepare_operation(const field_case *tested, prepared_call *call) {
  const iterhash_field_params *field = &tested->field;
  uint64_t b = iterhash_op_at(tested->op)->b_is_count ? tested->b : field_reduce(field, tested->b);
  call->asked.modulus = field->p != 0 ? field->p : field->poly;
  call->asked.words[0] = tested->a;
  call->asked.words[1] = tested->b;
  return reference_field_apply(field, tested->op, field_reduce(field, tested->a), b,
                               &call->expected.words[0]);
}

/* A digest so far stands for whole blocks only. */
static uint64_t block_of(const check_task *task, enum iterhash_route taken) {
  uint64_t block = larger(task->block, 1);
  while (taken != ITERHASH_BY_CONTEXT && is_digest(&task->params) && block % WIDE_BLOCK != 0)
    block *= 2;
  return block;
}

static void prepare_pieces(const check_task *task, const hash_case *tested, invocation *asked) {
  uint64_t block = block_of(task, (enum iterhash_route)asked->route);
  asked->piece_limit = (tested->given.piece_limit + block - 1) / block * block;
  for (; asked->cut_count < tested->cut_count; asked->cut_count++)
    asked->cuts[asked->cut_count] = tested->cuts[asked->cut_count] / block * block;
}

static bool prepare_join(const check_task *task, const hash_case *tested, bool by_gmp,
                         prepared_call *call) {
  hash_join join = tested->given.join;
  if (join.size == 0) {
    uint64_t length = case_length(tested), block = block_of(task, ITERHASH_BY_COMBINE);
    join.first_size = tested->cut_count == 0 ? 0 : tested->cuts[0] / block * block;
    join.size = length - join.first_size;
    join.first = expected_hash(tested, 0, join.first_size, by_gmp);
    join.second = expected_hash(tested, join.first_size, length, by_gmp);
    call->expected = expected_hash(tested, 0, length, by_gmp);
  } else if (join.size < JOIN_LEAST_SIZE ||
             (algebra_of(&tested->params).ascends && join.first_size < JOIN_LEAST_SIZE) ||
             !expected_join(&tested->params, &join, &call->expected)) {
    return false;
  }
  call->asked.count = call->asked.length = 0;
  call->asked.size = join.size;
  call->asked.first_size = join.first_size;
  set_operand(&call->asked, 0, join.first);
  set_operand(&call->asked, 1, join.second);
  return true;
}

/* A context that rolls is first filled with one window. It need not take a step. */
static bool prepare_window(const check_task *task, const hash_case *tested, bool by_gmp,
                           prepared_call *call) {
  const uint64_t length = case_length(tested);
  const uint64_t window =
      task->window != 0 ? task->window : length - smaller(length, tested->given.rolls);
  const bool is_bare = call->asked.route == ITERHASH_BY_ROLL;
  if (window == 0 || window + is_bare > length || !expected_to_roll(&tested->params)) return false;
  call->asked.window = window;
  if (is_bare) set_operand(&call->asked, 0, expected_hash(tested, 0, window, by_gmp));
  call->expected = expected_hash(tested, length - window, length, by_gmp);
  return true;
}

static bool prepare_values(const check_task *task, const hash_case *tested, bool by_gmp,
                           prepared_call *call) {
  const enum iterhash_route taken = (enum iterhash_route)call->asked.route;
  if (taken == ITERHASH_BY_COMBINE) return prepare_join(task, tested, by_gmp, call);
  if (tested->given.join.size != 0) return false;
  if (taken == ITERHASH_BY_CONTEXT || taken == ITERHASH_BY_RUNNING)
    prepare_pieces(task, tested, &call->asked);
  if (taken == ITERHASH_BY_ROLL && task_has(task, ITERHASH_BY_CONTEXT)) return false;
  if (taken == ITERHASH_BY_ROLL ||
      (taken == ITERHASH_BY_CONTEXT && task_has(task, ITERHASH_BY_ROLL)))
    return prepare_window(task, tested, by_gmp, call);
  if (taken == ITERHASH_BY_RUNNING)
    set_operand(&call->asked, 0, expected_hash(tested, 0, 0, by_gmp));
  call->asked.terminated = task->terminated && taken == ITERHASH_BY_CALL;
  for (size_t i = 0; call->asked.terminated && i < tested->count; i++)
    if (tested->chars[i] == 0) return false;
  call->expected = expected_hash(tested, 0, case_length(tested), by_gmp);
  return true;
}

/* A digest's key is passed even where the spec fixes it. Its words are little-endian. */
static void prepare_key(const check_task *task, const iterhash_params *params,
                        prepared_call *call) {
  uint32_t which = is_digest(params) ? ITERHASH_PARAM_KEY : task->params.open;
  size_t words = iterhash_key_size(params, which);
  call->key = room_for(call->asked.key_size = words * sizeof(uint64_t));
  iterhash_key_get(params, which, call->key);
}

bool trial_prepare(const check_task *task, const test_case *tested, enum iterhash_route taken,
                   bool by_gmp, prepared_call *call) {
  const hash_case *hash = &tested->hash;
  *call = (prepared_call){
      .asked = {.route = taken, .char_size = 1}, .key = &nothing, .chars = &nothing};
  if (!task_has(task, taken)) return false;
  if (tested->kind == CASE_FIELD) return prepare_operation(&tested->field, call);
  invocation *asked = &call->asked;
  asked->char_size = hash->width / 8;
  asked->count = hash->count;
  asked->length = case_length(hash);
  asked->placement = hash->given.placement;
  asked->alignment = hash->alignment;
  asked->context_alignment = hash->given.context_alignment;
  if (!prepare_values(task, hash, by_gmp, call)) return false;
  prepare_key(task, &hash->params, call);
  call->chars = room_for(asked->count * asked->char_size);
  store_chars(call->chars, hash->chars, asked->count, hash->width);
  return true;
}

void prepared_call_release(prepared_call *call) {
  if (call->key != &nothing) free(call->key);
  if (call->chars != &nothing) free(call->chars);
  call->key = call->chars = NULL;
}

wide value_of_result(const invocation_result *result, bool is_wide) {
  return is_wide ? outcome_of_digest(result->digest).value : wide_of(result->value);
}

static trial_ending call_alone(trial *run, const test_case *tested, const prepared_call *call) {
  invocation_result result = {0};
  run->placement = (placement_kind)call->asked.placement;
  if (!run->caller(run->context, call, &result)) return TRIAL_UNANSWERED;
  if (result.changed != 0) {
    verdict_fail(&run->failure, CAUSE_WRITES_INPUT, "the subject changed its %s",
                 result.changed & INVOKE_CHANGED_KEY ? "key" : "characters");
    return TRIAL_FAILED;
  }
  const iterhash_params *params = &tested->hash.params;
  comparison made = {.made = true,
                     .expected = outcome_of_hash(params, call->expected),
                     .actual =
                         outcome_of_hash(params, value_of_result(&result, is_digest(params)))};
  bool differs = tested->field.unreduced & UNREDUCED_OUT
                     ? field_reduce(&tested->field.field, result.value) != call->expected.words[0]
                     : comparison_differs(&made);
  if (!differs) made.actual = made.expected;
  if (differs || !run->compared.made) run->compared = made;
  if (!differs) return TRIAL_PASSED;
  static const char *const ways[ROUTE_KINDS] = {"", " from its context", " as its running value",
                                                " by combining", " by rolling"};
  char given[OUTCOME_TEXT_SIZE], right[OUTCOME_TEXT_SIZE];
  outcome_format(made.actual, given);
  outcome_format(made.expected, right);
  verdict_fail(&run->failure, wrong_value_causes[run->route],
               "the subject gives %s%s, and the reference %s", given, ways[run->route], right);
  return TRIAL_FAILED;
}

static trial_ending call_placed(trial *run, const test_case *tested, prepared_call *call) {
  bool is_placed = tested->kind == CASE_HASH && tested->hash.given.length == 0 &&
                   run->route != ITERHASH_BY_COMBINE && run->route != ITERHASH_BY_ROLL;
  trial_ending ending = call_alone(run, tested, call);
  for (uint32_t left = PLACEMENT_COUNT - 1;
       ending == TRIAL_PASSED && run->every_placement && is_placed && left != 0; left--) {
    call->asked.placement = (call->asked.placement + 1) % PLACEMENT_COUNT;
    ending = call_alone(run, tested, call);
  }
  return ending;
}

/* The core only ever saves GMP the work of agreeing. Where they differ, GMP's call is made too. */
static trial_ending run_route(trial *run, const test_case *tested, bool gmp_can) {
  prepared_call call, by_gmp = {0};
  trial_ending ending = trial_prepare(run->task, tested, run->route, run->by_gmp, &call)
                            ? call_placed(run, tested, &call)
                            : TRIAL_UNSUITED;
  if (ending == TRIAL_FAILED && gmp_can && !run->by_gmp &&
      trial_prepare(run->task, tested, run->route, true, &by_gmp) &&
      (!wide_equals(by_gmp.expected, call.expected) ||
       memcmp(by_gmp.asked.digests, call.asked.digests, sizeof call.asked.digests) != 0)) {
    run->compared.made = false;
    ending = call_placed(run, tested, &by_gmp);
  }
  prepared_call_release(&call);
  prepared_call_release(&by_gmp);
  return ending;
}

trial_ending trial_perform(trial *run, const test_case *tested) {
  const hash_case *hash = &tested->hash;
  const bool gmp_can =
      run->judge != ORACLE_CORE && hash->given.length == 0 && hash->given.join.size == 0;
  run->by_gmp = gmp_can && (run->judge == ORACLE_REFERENCE || gmp_judges(hash));
  run->compared.made = false;
  trial_ending whole = TRIAL_UNSUITED;
  for (uint32_t taken = 0; taken < ROUTE_KINDS; taken++) {
    if (!task_has(run->task, taken)) continue;
    run->route = taken;
    trial_ending ending = run_route(run, tested, gmp_can);
    if (ending == TRIAL_FAILED || ending == TRIAL_UNANSWERED) return ending;
    if (ending == TRIAL_PASSED) whole = ending;
  }
  return whole;
}
