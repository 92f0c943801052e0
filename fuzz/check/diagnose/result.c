/* Diagnoses from the values alone: a result that is not reduced, or one result that is wrong. */

#include <string.h>

#include "fuzz/check/diagnose/inquiry.h"
#include "fuzz/check/harness/expected.h"
#include "fuzz/models/model.h"
#include "fuzz/support/clock.h"

#define MOST_DRAWS 4000
#define DRAWING_SECONDS 1.0
#define WANTED_SAME_RESULTS 12
#define LEAST_FURTHER_FAILURES 2

typedef struct evidence {
  answer answers[SAMPLE_SIZE + WANTED_SAME_RESULTS];
  size_t count;
} evidence;

/* On the route that failed; all ones if that does not take the case. */
static wide expected_value(const inquiry *state, const test_case *tested) {
  uint32_t taken = 0;
  while (taken + 1 < ROUTE_KINDS && strcmp(state->found->cause, wrong_value_causes[taken]) != 0)
    taken++;
  prepared_call call;
  wide value = trial_prepare(state->task, tested, taken, false, &call)
                   ? call.expected
                   : (wide){{UINT64_MAX, UINT64_MAX, UINT64_MAX}};
  prepared_call_release(&call);
  return value;
}

/* Enough to tell two cases apart, so that a repeat is not taken for further evidence. */
static uint64_t fingerprint(const test_case *tested) {
  iterhash_rng mixer = {tested->field.a + tested->hash.given.join.size + tested->hash.params.t +
                        tested->hash.params.init};
  for (size_t i = 0; i < tested->hash.count; i++)
    mixer.state = iterhash_rng_next(&mixer) ^ tested->hash.chars[i];
  return iterhash_rng_next(&mixer) ^ tested->field.b;
}

/* A rare wrong value does not recur by chance, but the decoder steers other cases to the same
 * result. */
static void gather_same_results(inquiry *state, evidence *gathered) {
  uint64_t seen[WANTED_SAME_RESULTS + 1] = {fingerprint(&state->found->tested)};
  size_t alike = 0;
  check_task task = *state->task;
  if (task.longest > task.window + LONGEST_SAMPLE) task.longest = task.window + LONGEST_SAMPLE;
  double deadline = state->task->repeatable ? state->deadline : clock_seconds() + DRAWING_SECONDS;
  for (size_t i = 0; i < MOST_DRAWS && alike < WANTED_SAME_RESULTS && clock_seconds() < deadline;
       i++) {
    test_case drawn;
    task_draw(&task, &state->rng, &drawn);
    if (wide_equals(expected_value(state, &drawn), state->failing.expected)) {
      size_t match = 0;
      seen[alike + 1] = fingerprint(&drawn);
      while (seen[match] != seen[alike + 1]) match++;
      if (match == alike + 1)
        gathered->answers[gathered->count + alike++] = inquiry_ask(state, &drawn);
    }
    case_release(&drawn);
  }
  gathered->count += alike;
}

/* Ways in which a wrong value can be nearly right.  */
typedef enum slip {
  SLIP_MODULO_P,
  SLIP_HIGH_BITS,
  SLIP_MODULO_POLY,
  SLIP_CUT_TO_32,
  SLIP_CUT_TO_64,
  SLIP_AT_ONE_RESULT
} slip;

static const char *const slip_texts[] = {
    "right modulo p but not reduced", "right in its low bits, but those above them are not cleared",
    "right modulo the polynomial but not reduced",
    "right in its low 32 bits, but the rest is cut off",
    "right in its low 64 bits, but the rest is cut off"};

static bool fits(slip tried, const iterhash_field_params *field, answer given,
                 wide failing_result) {
  if (tried == SLIP_AT_ONE_RESULT)
    return (given.kind == ANSWER_FAILS_ALIKE) == wide_equals(given.expected, failing_result);
  uint64_t actual = given.actual.words[0], expected = given.expected.words[0];
  if (!wide_is_word(given.actual)) return false;
  if (tried >= SLIP_CUT_TO_32)
    return actual == (tried == SLIP_CUT_TO_32 ? (uint32_t)expected : expected);
  if (!wide_is_word(given.expected)) return false;
  if (tried == SLIP_MODULO_P) return field->p != 0 && actual % field->p == expected;
  if (tried == SLIP_HIGH_BITS) return field->p == 0 && (actual & low_mask(field->bits)) == expected;
  return field->poly != 0 && field_reduce(field, actual) == expected;
}

static bool holds(const inquiry *state, const evidence *gathered, slip tried) {
  const test_case *tested = &state->found->tested;
  const iterhash_params *params = &tested->hash.params;
  iterhash_field_params field = tested->kind == CASE_HASH
                                    ? (iterhash_field_params){params->p, params->poly, params->bits}
                                    : tested->field.field;
  if (tested->kind == CASE_HASH && algebra_of(params).ring.reciprocal != 0)
    field.p = algebra_of(params).ring.max + 1;
  /* An open polynomial differs from case to case. */
  if (state->found->subject.key & ITERHASH_PARAM_POLY) field.poly = 0;
  size_t failures = 0;
  for (size_t i = 0; i < gathered->count; i++) {
    answer given = gathered->answers[i];
    if (given.kind == ANSWER_UNCLEAR || !fits(tried, &field, given, state->failing.expected))
      return false;
    failures += given.kind == ANSWER_FAILS_ALIKE;
  }
  return failures >= LEAST_FURTHER_FAILURES &&
         fits(tried, &field, state->failing, state->failing.expected);
}

bool diagnose_result(inquiry *state) {
  evidence gathered = {.count = SAMPLE_SIZE};
  size_t failures = 0, before = state->found->diagnoses.count;
  for (size_t i = 0; i < SAMPLE_SIZE; i++) {
    gathered.answers[i] = state->sampled[i];
    failures += state->sampled[i].kind == ANSWER_FAILS_ALIKE;
  }
  if (failures < WANTED_SAME_RESULTS && state->found->tested.hash.count <= LONGEST_SAMPLE)
    gather_same_results(state, &gathered);
  slip tried = 0;
  while (tried < SLIP_AT_ONE_RESULT && !holds(state, &gathered, tried)) tried++;
  if (tried < SLIP_AT_ONE_RESULT) inquiry_conclude(state, gathered.count, "%s", slip_texts[tried]);
  char result[OUTCOME_TEXT_SIZE];
  outcome_format(outcome_of_hash(&state->task->params, state->failing.expected), result);
  if (holds(state, &gathered, SLIP_AT_ONE_RESULT))
    inquiry_conclude(state, gathered.count, "only when the right result is %s", result);
  return state->found->diagnoses.count != before;
}
