#include "core/kernels/limits.h"
#include "fuzz/cases/decode/params.h"
#include "fuzz/cases/decode/shapes.h"
#include "fuzz/cases/steer/lazy_sum.h"
#include "fuzz/support/memory.h"

enum {
  /* A long case costs the core's targets far more than a subject, as every kernel runs it. */
  CORE_RATION = 32,
  SUBJECT_RATION = 144,
  MOST_GOALS = 3,
  BATCH_CHARS = 1 << 13
};

/* Each happens one time in so many. What is costly or narrow is rare, so that most cases stay
 * cheap. */
enum {
  ODDS_UNSTEERED = 3,       /* plain strings find the plain faults */
  ODDS_LAZY_SUM = 3,        /* in a prime field, aim at an unreduced sum and not at a state */
  ODDS_SEVERAL_GOALS = 3,   /* some faults need one state after another */
  ODDS_GOAL_AT_END = 3,     /* the final reduction is the likeliest to be wrong */
  ODDS_STATE_NOT_HASH = 8,  /* the two differ only where a step follows the string */
  ODDS_AIM_AT_PRODUCT = 4,  /* reductions often come between the product and the character */
  ODDS_BACK_TO_START = 16,  /* code may take the initial state to mean that nothing was hashed */
  ODDS_WHOLE_KEY = 8,       /* a string as long as its key */
  ODDS_EVEN_MULTIPLIER = 8, /* it forgets all but the last characters, and so hides faults */
  ODDS_INVALID = 16,        /* a string that must be refused tests no arithmetic */
  ODDS_BATCH = 8,           /* a batch costs as much as many cases */
  ODDS_LARGE_BATCH = 8,     /* one that refills every lane several times */
  ODDS_SHORT_LANE = 8,      /* a string that ends before the others of a long batch */
  ODDS_NEW_LATTICE = 8,     /* a reduction takes a millisecond, and each new key needs one */
  ODDS_SHORT_SEARCH = 2,    /* the search for digits, up to 32 bits */
  ODDS_LONG_SEARCH = 32,    /* and beyond, where it mostly fails */
  ODDS_COSTLY_FOR_CORE = 32 /* its keys are always new, and wide characters need no lattice */
};

typedef struct decoding {
  choices from;
  hash_case *made;
  steer_limits limits;
  size_t goals[MOST_GOALS]; /* the positions that were steered, ascending */
  size_t goal_count;
} decoding;

static int compare_positions(const void *left, const void *right) {
  size_t a = *(const size_t *)left, b = *(const size_t *)right;
  return (a > b) - (a < b);
}

static void choose_function(decoding *work, const decode_scope *scope) {
  hash_case *made = work->made;
  iterhash_params *params = &made->params;
  size_t longest = scope->longest != 0 ? scope->longest : CASE_MAX_CHARS;
  if (scope->params == NULL) {
    made->count = choose_length(&work->from, longest, CORE_RATION);
    choose_family(&work->from, HASH_INPUT_SIZE, params, &made->count);
  } else {
    if (iterhash_params_copy(scope->params, params) != ITERHASH_OK) out_of_memory();
    if (longest > iterhash_params_max_length(params)) longest = params->length;
    made->count = choose_length(&work->from, longest, SUBJECT_RATION);
    /* Every case pays for the whole of such a key, so a string that uses it all costs little more.
     */
    bool draws_table = params->length != 0 && (params->open & ITERHASH_PARAM_TABLE) != 0;
    if (draws_table && work->from.steering && one_in(&work->from.rng, ODDS_WHOLE_KEY))
      made->count = longest;
  }
  work->limits.open = params->open;
  choose_key(&work->from, params);
  /* An open multiplier is odd, but a spec may give an even one. */
  if (scope->params == NULL && params->mul != 0 && one_in(&work->from.rng, ODDS_EVEN_MULTIPLIER))
    params->mul--;
}

static void choose_chars(decoding *work, const decode_scope *scope) {
  hash_case *made = work->made;
  made->width = scope->width != 0 ? scope->width : 8U << decide(&work->from, DECIDE_WIDTH, 4);
  made->alignment = (uint32_t)draw_up_to(&work->from.rng, 63) & -(made->width / 8);
  uint64_t high = case_largest_char(made);
  uint64_t low = scope->no_zero && high != 0;
  work->limits.low = low;
  work->limits.high = high;
  made->chars = reallocate(NULL, made->count, sizeof *made->chars);
  fill_values(&work->from, made->chars, made->count, low, high);
  if (!decide_rarely(&work->from, DECIDE_LITERAL, ODDS_LITERAL)) return;
  uint64_t c = 0;
  for (size_t i = 0; i < made->count && literal_word(&work->from, i, made->width / 8, &c); i++) {
    if (c > high) c %= high + 1;
    made->chars[i] = larger(c, low);
  }
}

static wide choose_target(decoding *work, const stepper *steps, size_t position) {
  iterhash_rng *rng = &work->from.rng;
  if (one_in(rng, ODDS_BACK_TO_START)) return initial_state(steps);
  if (steps->is.wide != NULL) return wide_boundary_value(rng, steps->is.wide->max);
  uint64_t target = boundary_value(rng, steps->is.ring.max), earlier = target;
  /* Aims the next step's product at the boundary, before its character is added. */
  bool aims_product = position != work->made->count && !looks_up_characters(steps->is.params) &&
                      one_in(rng, ODDS_AIM_AT_PRODUCT);
  return wide_of(aims_product && step_back(steps, &earlier, 0) ? earlier : target);
}

/* The odds against a costly solver. A lattice is cheap only while its weights stay the same, and a
 * search for digits never is. */
static uint64_t costly_odds(const decoding *work, bool for_the_core) {
  const iterhash_params *params = &work->made->params;
  uint32_t weights = ITERHASH_PARAM_T | ITERHASH_PARAM_MUL | ITERHASH_PARAM_TABLE;
  if (params->left != 0)
    return (uint64_t)(params->bits > 32 ? ODDS_LONG_SEARCH : ODDS_SHORT_SEARCH) *
           (for_the_core ? ODDS_COSTLY_FOR_CORE : 1);
  if (for_the_core) return ODDS_COSTLY_FOR_CORE;
  return (work->limits.open & weights) != 0 ? ODDS_NEW_LATTICE : 1;
}

static void land_lazy_sum(decoding *work, const steerer *steering) {
  iterhash_rng *rng = &work->from.rng;
  size_t block = coin_flip(rng) ? LAZY_SUM_BLOCK : LAZY_SUM_BLOCK >> draw_up_to(rng, 9);
  lazy_sum wanted = {.block = smaller(block, work->made->count)};
  wanted.limit = coin_flip(rng) ? SUM_LIMIT_REGISTER : (sum_limit)(1 + draw_up_to(rng, 1));
  wanted.with_state = coin_flip(rng);
  wanted.wraps = coin_flip(rng);
  wanted.stays = coin_flip(rng);
  work->goals[0] = steer_lazy_sum(steering, wanted);
  work->goal_count = work->goals[0] != 0;
}

static void steer(decoding *work, bool for_the_core) {
  iterhash_rng *rng = &work->from.rng;
  hash_case *made = work->made;
  work->limits.cheaply = !one_in(rng, costly_odds(work, for_the_core));
  steerer steering;
  if (!steering_start(&steering, algebra_of(&made->params), made, work->limits, rng)) return;
  if (made->params.p != 0 && made->count != 0 && one_in(rng, ODDS_LAZY_SUM))
    land_lazy_sum(work, &steering);
  if (work->goal_count != 0) return;
  work->goal_count = one_in(rng, ODDS_SEVERAL_GOALS) ? 1 + draw_up_to(rng, MOST_GOALS - 1) : 1;
  for (size_t i = 0; i < work->goal_count; i++)
    work->goals[i] =
        one_in(rng, ODDS_GOAL_AT_END) ? made->count : choose_position(&work->from, made->count);
  qsort(work->goals, work->goal_count, sizeof work->goals[0], compare_positions);
  for (size_t i = 0; i < work->goal_count; i++) {
    size_t position = work->goals[i];
    if (i != 0 && position == work->goals[i - 1]) continue;
    wide target = choose_target(work, &steering.steps, position);
    if (position == made->count && !one_in(rng, ODDS_STATE_NOT_HASH)) {
      steering_reach_hash(&steering, target);
    } else {
      steering_reach(&steering, position, target);
    }
  }
}

/* Half of the places are where the state was steered, so that a piece or a lane ends on it. */
static size_t choose_end(decoding *work) {
  iterhash_rng *rng = &work->from.rng;
  if (work->goal_count != 0 && coin_flip(rng))
    return work->goals[draw_up_to(rng, work->goal_count - 1)];
  return choose_position(&work->from, work->made->count);
}

static void choose_cuts_and_batch(decoding *work) {
  iterhash_rng *rng = &work->from.rng;
  hash_case *made = work->made;
  made->cut_count = draw_small(rng, CASE_MAX_CUTS);
  for (size_t i = 0; i < made->cut_count; i++) made->cuts[i] = choose_end(work);
  qsort(made->cuts, made->cut_count, sizeof made->cuts[0], compare_positions);
  if (!decide_rarely(&work->from, DECIDE_BATCH, ODDS_BATCH)) return;
  if (made->count >= BATCH_CHARS) {
    /* Long strings are rare, so their batch is always one that fills the lanes. */
    for (; made->batch_count < ITERHASH_MIN_LANES; made->batch_count++)
      made->batch[made->batch_count] =
          one_in(rng, ODDS_SHORT_LANE) ? choose_end(work) : made->count;
    return;
  }
  if (coin_flip(rng)) return;
  size_t most =
      one_in(rng, ODDS_LARGE_BATCH) ? CASE_MAX_BATCH : ITERHASH_MAX_LANES + ITERHASH_MIN_LANES;
  size_t affordable = ITERHASH_MIN_LANES + BATCH_CHARS / (made->count + 1);
  made->batch_count = 1 + draw_up_to(rng, smaller(most, affordable) - 1);
  uint64_t uneven_odds = 1 + draw_up_to(rng, 7);
  for (size_t i = 0; i < made->batch_count; i++)
    made->batch[i] = one_in(rng, uneven_odds) ? choose_end(work) : made->count;
}

/* Makes a string that the core must refuse, where there is one. */
static void make_invalid(decoding *work) {
  iterhash_rng *rng = &work->from.rng;
  hash_case *made = work->made;
  iterhash_params *params = &made->params;
  uint64_t widest = low_mask(made->width);
  if (made->count > 1 && params->length != 0 && coin_flip(rng)) {
    uint64_t shorter = made->count - 1 - draw_small(rng, made->count - 2);
    bool by_position = table_kind(params) == ITERHASH_TABLE_BY_POSITION;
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
  decoding work = {.from = choices_of(data, size, scope), .made = &decoded->hash};
  bool for_the_core = scope->params == NULL;
  choose_function(&work, scope);
  choose_chars(&work, scope);
  if (work.from.steering && !one_in(&work.from.rng, ODDS_UNSTEERED)) steer(&work, for_the_core);
  if (!for_the_core) return;
  choose_cuts_and_batch(&work);
  if (one_in(&work.from.rng, ODDS_INVALID)) make_invalid(&work);
}
