#include "core/kernels/limits.h"
#include "fuzz/cases/decode/aims.h"
#include "fuzz/cases/decode/params.h"
#include "fuzz/cases/decode/shapes.h"
#include "fuzz/support/memory.h"
#include "fuzz/support/params.h"

enum {
  /* A long case costs the core's targets far more than a subject, as every kernel runs it. */
  CORE_RATION = 32,
  SUBJECT_RATION = 144,
  SHORT_IN_BLOCKS = 80,

  BATCH_CHARS = 1 << 13
};

/* Each happens one time in so many. What is costly or narrow is rare, so that most cases stay
 * cheap. */
enum {
  ODDS_UNSTEERED = 3,       /* plain strings find the plain faults */
  ODDS_WHOLE_KEY = 8,       /* a string as long as its key */
  ODDS_EVEN_MULTIPLIER = 8, /* it forgets all but the last characters, and so hides faults */
  ODDS_INVALID = 16,        /* a string that must be refused tests no arithmetic */
  ODDS_BATCH = 8,           /* a batch costs as much as many cases */
  ODDS_LARGE_BATCH = 8,     /* one that refills every lane several times */
  ODDS_SHORT_LANE = 8,      /* a string that ends before the others of a long batch */
  ODDS_WIDE_BYTES = 4,      /* a CRC of bytes that come in wider words */
  ODDS_UNREDUCED = 8        /* a parameter above the modulus, where that is allowed */
};

static void choose_function(decoding *work, const decode_scope *scope) {
  hash_case *made = work->made;
  iterhash_params *params = &made->params;
  size_t longest = scope->longest != 0 ? scope->longest : CASE_MAX_CHARS;
  if (scope->params == NULL) {
    made->count = choose_length(&work->from, longest, CORE_RATION);
    choose_family(&work->from, HASH_INPUT_SIZE, params, &made->count);
  } else {
    *params = params_copy(scope->params);
    if (longest > iterhash_params_max_length(params)) longest = params->length;
    made->count = choose_length(&work->from, longest, SUBJECT_RATION);
    /* Every case pays for the whole of such a key, so a string that uses it all costs little more.
     */
    bool draws_table = params->length != 0 && (params->open & ITERHASH_PARAM_TABLE) != 0;
    if (draws_table && work->from.steering && one_in(&work->from.rng, ODDS_WHOLE_KEY))
      made->count = longest;
  }
  /* The usual lengths are a few characters, which for a digest is not one step. */
  if (is_digest(params) && made->count <= SHORT_IN_BLOCKS && coin_flip(&work->from.rng))
    made->count =
        smaller(longest,
                WIDE_BLOCK * made->count +
                    (coin_flip(&work->from.rng) ? 0 : draw_up_to(&work->from.rng, WIDE_BLOCK - 1)));
  made->count = larger(made->count, scope->shortest);
  work->limits.open = params->open;
  choose_key(&work->from, params);
  /* An open multiplier is odd, but a spec may give an even one. */
  if (scope->params == NULL && params->mul != 0 && one_in(&work->from.rng, ODDS_EVEN_MULTIPLIER))
    params->mul--;
  work->longest = longest;
  /* A user's code may take its parameters to be reduced. */
  if ((iterhash_family_at(params->family)->accepts & ITERHASH_PARAM_MOD) == 0) return;
  bool unreduced = work->for_the_core && one_in(&work->from.rng, ODDS_UNREDUCED);
  if (unreduced && (work->limits.open & ITERHASH_PARAM_T) != 0)
    params->t = choose_value(&work->from, UINT64_MAX);
  stepper steps;
  if (!unreduced && (work->limits.open & ITERHASH_PARAM_INIT) != 0 &&
      stepper_start(&steps, algebra_of(params)))
    params->init = initial_state(&steps).words[0];
}

static void choose_chars(decoding *work, const decode_scope *scope) {
  hash_case *made = work->made;
  made->width = scope->width != 0 ? scope->width : 8U << decide(&work->from, DECIDE_WIDTH, 4);
  /* Families of bytes have little to show at other widths. */
  if (scope->width == 0 && model_of(&made->params)->max_char == UINT8_MAX &&
      (is_digest(&made->params) || !one_in(&work->from.rng, ODDS_WIDE_BYTES)))
    made->width = 8;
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

/* Half of the places are where the state was steered, so that a piece or a lane ends on it. */
static size_t choose_end(decoding *work) {
  iterhash_rng *rng = &work->from.rng;
  if (work->goal_count != 0 && coin_flip(rng))
    return work->goals[draw_up_to(rng, work->goal_count - 1)];
  return choose_position(&work->from, work->made->count);
}

static void choose_cuts(decoding *work) {
  iterhash_rng *rng = &work->from.rng;
  hash_case *made = work->made;
  made->cut_count = draw_small(rng, CASE_MAX_CUTS);
  for (size_t i = 0; i < made->cut_count; i++) made->cuts[i] = choose_end(work);
  if (work->cut_at_goal) {
    made->cut_count = 1;
    made->cuts[0] = work->goals[0];
  }
  qsort(made->cuts, made->cut_count, sizeof made->cuts[0], compare_positions);
}

static void choose_batch(decoding *work) {
  iterhash_rng *rng = &work->from.rng;
  hash_case *made = work->made;
  if (!decide_rarely(&work->from, DECIDE_BATCH, ODDS_BATCH) || is_digest(&made->params)) return;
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
  decoding work = {.from = choices_of(data, size, scope),
                   .made = &decoded->hash,
                   .for_the_core = scope->params == NULL};
  choose_function(&work, scope);
  choose_chars(&work, scope);
  if (work.from.steering && !one_in(&work.from.rng, ODDS_UNSTEERED)) aim_case(&work);
  if (work.for_the_core || scope->in_pieces) choose_cuts(&work);
  if (!work.for_the_core) return;
  choose_batch(&work);
  if (one_in(&work.from.rng, ODDS_INVALID)) make_invalid(&work);
}
