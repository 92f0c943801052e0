/* Joux's multi-collisions. n pairs that collide under some specs, set end to end, are 2^n strings
 * that do. Among those, two are chosen that collide under one spec more, and so on. */
#include "fuzz/paper/attacks/catalog.h"
#include "fuzz/paper/attacks/chain.h"
#include "fuzz/paper/attacks/collide.h"
#include "fuzz/paper/attacks/searches/effects.h"
#include "fuzz/paper/attacks/searches/selection.h"
#include "fuzz/support/memory.h"

enum {
  LOW_BITS = 24,      /* of a wide hash that XORs and multiplies, which are a hash of their own */
  EASY_BITS = 40,     /* a search can match so many */
  SLOTS_PER_TAIL = 4, /* a target that is missed takes a new tail, after this many more slots */
  MORE_TAILS = 3,
  RANDOM_HALVES = 256,
  MORE_SLOTS = 100
};

typedef struct stages {
  const attack_job *job;
  iterhash_params specs[COLLISION_MAX_SPECS]; /* in the order of the stages; they borrow */
  wide targets[COLLISION_MAX_SPECS];
  size_t count;
  size_t first;                              /* so many specs are served together, by any attack */
  uint32_t settled_bits;                     /* of the last spec, by those before it */
  const attack *known;                       /* that served them last */
  block last_pairs[COLLISION_MAX_SPECS + 1]; /* by the number of specs */
} stages;

/* What no later stage could serve comes first, and then what is linear, whose pairs can be reused.
 */
typedef enum rank { EASY, LINEAR_IN_BITS, SUM, HARD, OPEN } rank;

static rank rank_of(const iterhash_params *params) {
  const algebra step = algebra_of(params);
  if (is_sum_of_characters(step) && lattice_attack.applies(step, NULL)) return SUM;
  if (is_linear_in_bits(step) && linear_attack.applies(step, NULL)) return LINEAR_IN_BITS;
  return params->open != 0 ? OPEN : params->bits > EASY_BITS ? HARD : EASY;
}

static void order_specs(const collide_request *request, stages *plan) {
  for (rank wanted = OPEN + 1; wanted-- > EASY;)
    for (size_t i = 0; i <= request->more_specs; i++) {
      if (rank_of(&request->params[i]) != wanted) continue;
      if (request->targets != NULL) plan->targets[plan->count] = request->targets[i];
      plan->specs[plan->count++] = request->params[i];
      plan->first += plan->count == 1 || (wanted == rank_of(plan->specs) &&
                                          (wanted == SUM || wanted == LINEAR_IN_BITS));
    }
}

/* One spec makes two stages if the low bits of its state depend on no higher ones. */
static bool has_stages(const collide_request *request) {
  return request->more_specs != 0 ||
         (is_xor_multiply(algebra_of(request->params)) && request->params->bits > EASY_BITS &&
          request->targets != NULL);
}

static bool split_off_low_bits(const attack_job *job, stages *plan) {
  if (!has_stages(job->request)) return false;
  iterhash_params *low = &plan->specs[0];
  plan->specs[1] = *low;
  plan->targets[1] = plan->targets[0];
  plan->count = 2;
  plan->known = &birthday_attack;
  low->bits = plan->settled_bits = LOW_BITS;
  low->init &= low_mask(LOW_BITS);
  low->mul &= low_mask(LOW_BITS);
  low->max_char &= low_mask(LOW_BITS);
  plan->targets[0].words[0] &= low_mask(LOW_BITS);
  return iterhash_params_check(low, NULL) == ITERHASH_OK && job->letters->listed.count != 0 &&
         job->letters->sorted.chars[job->letters->last] <= low->max_char &&
         word_largest(&job->request->prefix) <= low->max_char &&
         word_largest(&job->request->suffix) <= low->max_char;
}

static collide_request request_for(const stages *plan, size_t first, size_t end, const word *before,
                                   bool hits) {
  const collide_request *whole = plan->job->request;
  return (collide_request){.params = plan->specs + first,
                           .more_specs = end - first - 1,
                           .letters = plan->job->letters,
                           .count = hits ? 1 : 2,
                           .max_work = whole->max_work,
                           .prefix = *before,
                           .suffix = hits ? whole->suffix : (word){0},
                           .targets = hits ? plan->targets + first : NULL,
                           .is_part = true,
                           .progress = whole->progress};
}

static bool serve_first(stages *plan, const word *before, bool hits, size_t room, block *made,
                        iterhash_error *why) {
  collide_request request = request_for(plan, 0, plan->first, before, hits);
  request.max_length = before->count + room + request.suffix.count;
  request.named = hits ? NULL : plan->known;
  attack_result result;
  text_list reasons = {0};
  bool found = collide(&request, &result, &reasons);
  text_list_release(&reasons);
  if (!found)
    return FAILURE(why, "no attack gives %s alone such strings in %zu characters",
                   iterhash_family_at(plan->specs->family)->name, room);
  if (!hits) plan->known = result.used;
  run_string string;
  run_string_init(&string);
  block_reset(made, 0, 0);
  for (size_t i = 0; i < request.count; i++) {
    string_set_at(&result.strings, i, &string);
    const word *whole = run_string_flatten(&string);
    made->length = whole->count - before->count - request.suffix.count;
    word_append(&made->chars, whole->chars + before->count, made->length);
  }
  run_string_release(&string);
  attack_result_release(&result);
  return true;
}

/* For low bits. The shortest pairs all differ in much the same way, and would move the high bits by
 * too few sums. */
static bool serve_at_random(const stages *plan, const word *before, size_t room, block *made,
                            iterhash_error *why) {
  const collide_request request = request_for(plan, 0, 1, before, false);
  const size_t length = letters_needed(request.letters, UINT64_C(1) << LOW_BITS);
  const uint64_t range = capped_power(request.letters->last, length),
                 stride = scattering_stride(range);
  block half = {0};
  block_reset(&half, length, RANDOM_HALVES);
  for (size_t i = 0; i < RANDOM_HALVES; i++)
    letters_spell_number(request.letters, (before->count + i) * stride % range,
                         block_alternative(&half, i), length);
  attack_job job = job_open(&request, NULL);
  block_order order = {.job = &job};
  order_start_after(&order, before);
  const lineup strings = lineup_repeating(&half, 2);
  const bool found = 2 * length <= room && lineup_find_pair(&order, &strings, made);
  job_close(&job);
  word_release(&half.chars);
  return found || FAILURE(why, "no pair for the low bits fits in %zu characters", room);
}

/* A pair that owes nothing to the state before it serves again. */
static bool reuse_pair(const stages *plan, size_t specs, const word *before, size_t room,
                       block *made) {
  const block *last = &plan->last_pairs[specs];
  const collide_request request = request_for(plan, 0, specs, before, false);
  if (last->length == 0 || last->length > room || rank_of(plan->specs) == OPEN) return false;
  attack_job job = job_open(&request, NULL);
  block_order order = {.job = &job};
  order_start_after(&order, before);
  bool holds = order_is_met(&order, &(word){block_alternative(last, 0), .count = last->length},
                            &(word){block_alternative(last, 1), .count = last->length});
  job_close(&job);
  if (holds) block_copy(last, made);
  return holds;
}

static bool serve(stages *plan, size_t specs, const word *before, bool hits, size_t room,
                  block *made, iterhash_error *why);

/* Adds pairs for the earlier specs until the order, for one more, can be met. With a target, a tail
 * that gives the earlier specs theirs comes last. */
static bool choose_among_pairs(stages *plan, size_t specs, const block_order *order, block *pairs,
                               word *so_far, block *made, iterhash_error *why) {
  const bool hits = order->is_final;
  const uint32_t bits = order->job->params->bits - plan->settled_bits;
  const size_t least = selection_least_slots(order->job->step, bits, hits);
  const size_t most = least == 0 ? 0
                                 : least + (hits ? SLOTS_PER_TAIL * MORE_TAILS
                                            : is_linear_in_bits(order->job->step) ? bits
                                                                                  : MORE_SLOTS);
  lineup strings = {0};
  for (size_t count = 1, room = order->max_length; count <= most; count++) {
    block *added = &pairs[count - 1], *tail = &pairs[count];
    if (!serve(plan, specs - 1, so_far, false, room, added, why)) return false;
    word_append(so_far, block_alternative(added, 0), added->length);
    room -= added->length;
    strings.slots[count - 1] = added;
    strings.slots[count] = tail;
    strings.count = count + hits;
    if (count < least || (hits && (count - least) % SLOTS_PER_TAIL != 0)) continue;
    if (hits && !serve(plan, specs - 1, so_far, true, room, tail, why)) return false;
    if (selection_find(order, &strings, bits, made)) return true;
    if (!hits && !is_linear_in_bits(order->job->step) && !is_sum_of_characters(order->job->step) &&
        count > least + SLOTS_PER_TAIL * 2)
      break;
  }
  return FAILURE(why, "no choice among the pairs for the other specs serves %s of %u bits",
                 iterhash_family_at(order->job->params->family)->name, order->job->params->bits);
}

/* A pair for the first `specs` or, if it `hits`, one string with their targets. */
static bool serve(stages *plan, size_t specs, const word *before, bool hits, size_t room,
                  block *made, iterhash_error *why) {
  if (room == 0) return FAILURE(why, "the pairs for one spec fill all the room");
  if (!hits && specs == 1 && plan->settled_bits != 0)
    return serve_at_random(plan, before, room, made, why);
  if (!hits && reuse_pair(plan, specs, before, room, made)) return true;
  bool found = false;
  if (specs == plan->first) {
    found = serve_first(plan, before, hits, room, made, why);
  } else {
    const collide_request request = request_for(plan, specs - 1, specs, before, hits);
    attack_job job = job_open(&request, plan->job->notes);
    job.max_work = request.max_work;
    block_order order = {&job, .width = request.count, .max_length = room, .is_final = hits};
    order_start_after(&order, before);
    AUTO_FREE block *pairs = allocate(LINEUP_MAX_SLOTS, sizeof *pairs);
    word so_far = {0};
    word_append(&so_far, before->chars, before->count);
    found = choose_among_pairs(plan, specs, &order, pairs, &so_far, made, why);
    for (size_t i = 0; i < LINEUP_MAX_SLOTS; i++) word_release(&pairs[i].chars);
    word_release(&so_far);
    job_close(&job);
  }
  if (found && !hits) block_copy(made, &plan->last_pairs[specs]);
  return found;
}

static bool make(const block_order *order, block *made, iterhash_error *why) {
  stages *plan = order->context;
  if (order->is_final && (order->width != 1 || order_targets(order) == NULL))
    return FAILURE(why, "it aims one string at a time");
  return serve(plan, plan->count, order->before, order->is_final, order->max_length, made, why);
}

static bool build(const attack_job *job, attack_result *result, iterhash_error *why) {
  AUTO_FREE stages *plan = allocate(1, sizeof *plan);
  plan->job = job;
  order_specs(job->request, plan);
  if (plan->count == 1 && !split_off_low_bits(job, plan))
    return FAILURE(why,
                   "it is for several specs, and for a target under a wide FNV or Bernstein hash");
  if (plan->first == plan->count)
    return FAILURE(why, "one linear attack serves all these specs, or none does");
  if (rank_of(&plan->specs[plan->first]) == OPEN)
    return FAILURE(why, "only one of the specs may leave its key open");
  bool ok =
      chain_blocks(job, &(block_maker){make, plan, .pairs_only = true}, &result->strings, why);
  for (size_t i = 0; i < COUNT_OF(plan->last_pairs); i++) word_release(&plan->last_pairs[i].chars);
  return ok && EXPLAINED(result,
                         "Pairs that collide under %s, from the attack %s, were set end to end. "
                         "Any choice of one string from each pair collides too, and among "
                         "those choices were some that also serve %s.",
                         plan->settled_bits != 0 ? "the low bits of the hash"
                                                 : iterhash_family_at(plan->specs->family)->name,
                         plan->known->name,
                         plan->settled_bits != 0          ? "the high bits"
                         : plan->count - plan->first == 1 ? "the other spec"
                                                          : "each further spec in turn");
}

const attack chained_attack = {
    .name = "chained",
    .summary = "several specs of any kind: chooses among many collisions for one to serve the next",
    .applies = applies_to_any,
    .is_for = has_stages,
    .build = build,
    .takes_goals = true,
    .takes_digests = true,
    .is_last_resort = true,
};
