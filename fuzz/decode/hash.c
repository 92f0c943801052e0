#include "core/kernels/limits.h"
#include "fuzz/decode/params.h"
#include "fuzz/decode/shapes.h"
#include "fuzz/steer/lazy_sum.h"
#include "fuzz/support/memory.h"

enum {
  /* A long case costs the core's targets far more than a subject, as every kernel runs it. */
  CORE_RATION = 32,
  SUBJECT_RATION = 144,
  MOST_GOALS = 3,
  BATCH_CHARS = 1 << 13
};

typedef struct draft {
  choices from;
  hash_case *made;
  steer_limits limits;
  size_t goals[MOST_GOALS]; /* the positions that were steered, ascending */
  size_t goal_count;
} draft;

static int compare_positions(const void *left, const void *right) {
  size_t a = *(const size_t *)left, b = *(const size_t *)right;
  return (a > b) - (a < b);
}

static void choose_function(draft *work, const decode_scope *scope) {
  hash_case *made = work->made;
  iterhash_params *params = &made->params;
  size_t longest = scope->longest != 0 ? scope->longest : CASE_MAX_CHARS;
  if (scope->params == NULL) {
    made->count = choose_length(&work->from, longest, CORE_RATION);
    choose_family(&work->from, params, &made->count);
  } else {
    if (iterhash_params_copy(scope->params, params) != ITERHASH_OK) out_of_memory();
    if (longest > iterhash_params_max_length(params)) longest = params->length;
    made->count = choose_length(&work->from, longest, SUBJECT_RATION);
    /* Every case pays for the whole of such a key, so a string that uses it all costs little more.
     */
    bool draws_table = params->length != 0 && (params->open & ITERHASH_PARAM_TABLE) != 0;
    if (draws_table && work->from.steering && one_in(&work->from.rng, 8)) made->count = longest;
  }
  work->limits.open = params->open;
  choose_key(&work->from, params);
  /* An open multiplier is odd, but a spec may give an even one. */
  if (scope->params == NULL && params->mul != 0 && one_in(&work->from.rng, 8)) params->mul--;
}

static void choose_chars(draft *work, const decode_scope *scope) {
  hash_case *made = work->made;
  made->width = scope->width != 0 ? scope->width : 8U << decide(&work->from, DECIDE_WIDTH, 4);
  made->alignment = (uint32_t)roll_up_to(&work->from.rng, 63) & -(made->width / 8);
  uint64_t high = all_ones(made->width);
  if (high > made->params.max_char) high = made->params.max_char;
  uint64_t low = scope->no_zero && high != 0;
  work->limits.low = low;
  work->limits.high = high;
  made->chars = reallocate(NULL, made->count, sizeof *made->chars);
  fill_values(&work->from, made->chars, made->count, low, high);
  if (decide(&work->from, DECIDE_LITERAL, 4) != 3) return;
  uint64_t c = 0;
  for (size_t i = 0; i < made->count && literal_word(&work->from, i, made->width / 8, &c); i++) {
    if (c > high) c %= high + 1;
    made->chars[i] = c < low ? low : c;
  }
}

static uint64_t choose_target(draft *work, const helm *steering, size_t position) {
  iterhash_rng *rng = &work->from.rng;
  const hash_model *model = &steering->model;
  if (one_in(rng, 16)) return model_initial_state(model);
  uint64_t target = boundary_value(rng, model->ring.max);
  if (position == work->made->count || model->term_is_looked_up || !one_in(rng, 4)) return target;
  /* Aims the next step's product at the boundary, before its character is added. */
  uint64_t earlier = target;
  return model_step_back(model, &earlier, 0) ? earlier : target;
}

/* The odds against a costly solver. A lattice is cheap only while its weights stay the same, and a
 * search for digits never is. */
static uint64_t costly_odds(const draft *work, bool for_the_core) {
  const iterhash_params *params = &work->made->params;
  uint32_t weights = ITERHASH_PARAM_T | ITERHASH_PARAM_MUL | ITERHASH_PARAM_TABLE;
  if (params->left != 0) return (params->bits > 32 ? 32U : 2U) * (for_the_core ? 32U : 1U);
  if (for_the_core) return 32;
  return (work->limits.open & weights) != 0 ? 8 : 1;
}

static void land_lazy_sum(draft *work, const helm *steering) {
  iterhash_rng *rng = &work->from.rng;
  size_t block = one_in(rng, 2) ? LAZY_SUM_BLOCK : LAZY_SUM_BLOCK >> roll_up_to(rng, 9);
  lazy_sum wanted = {.block = block < work->made->count ? block : work->made->count};
  wanted.limit = one_in(rng, 2) ? SUM_LIMIT_REGISTER : (sum_limit)(1 + roll_up_to(rng, 1));
  wanted.with_state = one_in(rng, 2);
  wanted.wraps = one_in(rng, 2);
  wanted.stays = one_in(rng, 2);
  work->goals[0] = steer_lazy_sum(steering, wanted);
  work->goal_count = work->goals[0] != 0;
}

static void steer(draft *work, bool for_the_core) {
  iterhash_rng *rng = &work->from.rng;
  hash_case *made = work->made;
  work->limits.cheaply = !one_in(rng, costly_odds(work, for_the_core));
  helm steering;
  if (!helm_start(&steering, made, work->limits, rng)) return;
  if (made->params.p != 0 && made->count != 0 && one_in(rng, 3)) land_lazy_sum(work, &steering);
  if (work->goal_count != 0) return;
  work->goal_count = one_in(rng, 3) ? 1 + roll_up_to(rng, MOST_GOALS - 1) : 1;
  for (size_t i = 0; i < work->goal_count; i++)
    work->goals[i] = one_in(rng, 3) ? made->count : choose_position(&work->from, made->count);
  qsort(work->goals, work->goal_count, sizeof work->goals[0], compare_positions);
  for (size_t i = 0; i < work->goal_count; i++) {
    size_t position = work->goals[i];
    if (i != 0 && position == work->goals[i - 1]) continue;
    uint64_t target = choose_target(work, &steering, position);
    if (position == made->count && !one_in(rng, 8)) {
      helm_reach_hash(&steering, target);
    } else {
      helm_reach(&steering, position, target);
    }
  }
}

/* Half of the places are where the state was steered, so that a piece or a lane ends on it. */
static size_t choose_end(draft *work) {
  iterhash_rng *rng = &work->from.rng;
  if (work->goal_count != 0 && one_in(rng, 2))
    return work->goals[roll_up_to(rng, work->goal_count - 1)];
  return choose_position(&work->from, work->made->count);
}

static void choose_cuts_and_batch(draft *work) {
  iterhash_rng *rng = &work->from.rng;
  hash_case *made = work->made;
  made->cut_count = roll_small(rng, CASE_MAX_CUTS);
  for (size_t i = 0; i < made->cut_count; i++) made->cuts[i] = choose_end(work);
  qsort(made->cuts, made->cut_count, sizeof made->cuts[0], compare_positions);
  if (decide(&work->from, DECIDE_BATCH, 8) != 7) return;
  if (made->count >= BATCH_CHARS) {
    /* Long strings are rare, so their batch is always one that fills the lanes. */
    for (; made->batch_count < ITERHASH_MIN_LANES; made->batch_count++)
      made->batch[made->batch_count] = one_in(rng, 8) ? choose_end(work) : made->count;
    return;
  }
  if (one_in(rng, 2)) return;
  size_t most = one_in(rng, 8) ? CASE_MAX_BATCH : ITERHASH_MAX_LANES + ITERHASH_MIN_LANES;
  size_t affordable = ITERHASH_MIN_LANES + BATCH_CHARS / (made->count + 1);
  made->batch_count = 1 + roll_up_to(rng, (most < affordable ? most : affordable) - 1);
  uint64_t uneven_odds = 1 + roll_up_to(rng, 7);
  for (size_t i = 0; i < made->batch_count; i++)
    made->batch[i] = one_in(rng, uneven_odds) ? choose_end(work) : made->count;
}

/* Makes a string that the core must refuse, where there is one. */
static void spoil(draft *work) {
  iterhash_rng *rng = &work->from.rng;
  hash_case *made = work->made;
  iterhash_params *params = &made->params;
  uint64_t widest = all_ones(made->width);
  if (made->count > 1 && params->length != 0 && one_in(rng, 2)) {
    uint64_t shorter = made->count - 1 - roll_small(rng, made->count - 2);
    bool by_position = iterhash_family_at(params->family)->table == ITERHASH_TABLE_BY_POSITION;
    params->table_size -= (by_position ? 1 : params->max_char + 1) * (params->length - shorter);
    params->length = shorter;
  } else if (made->count != 0 && params->max_char < widest) {
    uint64_t excess = choose_value(&work->from, widest - params->max_char - 1);
    made->chars[choose_position(&work->from, made->count - 1)] = params->max_char + 1 + excess;
  }
}

void decode_hash_case(const uint8_t *data, size_t size, const decode_scope *scope,
                      test_case *decoded) {
  *decoded = (test_case){.kind = CASE_HASH};
  draft work = {.from = choices_of(data, size, scope), .made = &decoded->hash};
  bool for_the_core = scope->params == NULL;
  choose_function(&work, scope);
  choose_chars(&work, scope);
  if (work.from.steering && !one_in(&work.from.rng, 3)) steer(&work, for_the_core);
  if (!for_the_core) return;
  choose_cuts_and_batch(&work);
  if (one_in(&work.from.rng, 16)) spoil(&work);
}
