#include "fuzz/check/harness/draw.h"

#include <string.h>

#include "fuzz/cases/decode/aims.h"
#include "fuzz/cases/decode/shapes.h"
#include "fuzz/check/harness/expected.h"
#include "fuzz/support/memory.h"
#include "fuzz/support/params.h"

enum {
  SHORTEST_DRAWN_INPUT = 32,
  /* A prime, so that an offset which wraps at a power of two meets other characters. */
  REPEATED_CHARS = 1021,
  FEW_PIECES = 64,
  MOST_PIECES = 4096,
  /* A roll may take time in proportion to the window, so only a narrow one goes far. */
  NARROW_WINDOW = 64,
  FEW_ROLLS = 16,
  MANY_ROLLS = 1024
};

/* Each happens one time in so many. */
enum {
  ODDS_GUARDED = 4,     /* the heap has every alignment, and a guard page only one */
  ODDS_PIECE_LIMIT = 4, /* many pieces cost more than a few cuts, and end at no steered state */
  ODDS_MOST_PIECES = 16,
  ODDS_JOIN = 3,      /* real strings are what GMP can judge */
  ODDS_MANY_ROLLS = 8 /* only the last step is compared */
};

_Static_assert(REPEATED_CHARS <= CASE_MAX_REPEATED, "a finding must be able to hold them");

static void choose_delivery(const check_task *task, iterhash_rng *rng, hash_case *made) {
  delivery *given = &made->given;
  if (one_in(rng, ODDS_GUARDED) && given->length == 0)
    given->placement = coin_flip(rng) ? PLACE_BEFORE_GUARD : PLACE_AFTER_GUARD;
  if (task_has(task, ITERHASH_BY_CONTEXT)) given->context_alignment = (uint32_t)draw_up_to(rng, 63);
  if (!task_takes_pieces(task) || !one_in(rng, ODDS_PIECE_LIMIT)) return;
  uint64_t length = case_length(made), limit = draw_small(rng, length);
  /* A block, or one of its neighbours. */
  if (coin_flip(rng)) limit = (UINT64_C(1) << bit_length(limit / 2)) + draw_up_to(rng, 2) - 1;
  given->piece_limit =
      larger(limit, length / (one_in(rng, ODDS_MOST_PIECES) ? MOST_PIECES : FEW_PIECES) + 1);
}

/* The steered string becomes the window before the first step, or the one after the last. */
static void add_rolls(const check_task *task, choices *from, hash_case *made) {
  size_t window = made->count, most = smaller(task->longest, CASE_MAX_CHARS) - window;
  bool far = (window <= NARROW_WINDOW || task->window != 0) && one_in(&from->rng, ODDS_MANY_ROLLS);
  size_t rolls = smaller(most, 1 + draw_small(&from->rng, far ? MANY_ROLLS : FEW_ROLLS - 1));
  if (window == 0) return;
  made->chars = reallocate(made->chars, made->count = window + rolls, sizeof *made->chars);
  bool ends_steered = coin_flip(&from->rng);
  if (ends_steered) memmove(made->chars + rolls, made->chars, window * sizeof *made->chars);
  fill_values(from, made->chars + (ends_steered ? 0 : window), rolls, task->terminated,
              case_largest_char(made));
  made->given.rolls = rolls;
}

static wide choose_hash(choices *from, const algebra *step) {
  iterhash_rng *rng = &from->rng;
  if (from->steering && coin_flip(rng)) return choose_boundary(rng, step);
  if (step->wide != NULL) return (wide){{draw_word(rng), draw_word(rng)}};
  if (step->form != STEP_TWO_SUMS) return wide_of(draw_up_to(rng, step->ring.max));
  uint64_t a = draw_up_to(rng, step->sums.max);
  return wide_of(state_of_sums(step, (two_sums){a, draw_up_to(rng, step->sums.max)}));
}

static wide hash_difference(const algebra *step, wide a, wide b) {
  if (step->wide != NULL || step->form == STEP_MATRIX_XOR)
    return (wide){{a.words[0] ^ b.words[0], a.words[1] ^ b.words[1]}};
  if (step->form != STEP_TWO_SUMS) return wide_of(ring_sub(&step->ring, a.words[0], b.words[0]));
  two_sums x = sums_of(step, a.words[0]), y = sums_of(step, b.words[0]);
  return wide_of(state_of_sums(
      step, (two_sums){ring_sub(&step->sums, x.a, y.a), ring_sub(&step->sums, x.b, y.b)}));
}

/* Code reduces a size by the modulus, or by the order of the multiplier. */
static uint64_t choose_join_size(const check_task *task, iterhash_rng *rng, const algebra *step) {
  uint64_t most = task->longest_join,
           size = coin_flip(rng) ? boundary_value(rng, most) : draw_small(rng, most);
  uint64_t period =
      (step->form == STEP_TWO_SUMS ? step->sums.max : step->ring.max) + coin_flip(rng);
  if (period != 0 && period < size && coin_flip(rng))
    size -= size % period + draw_up_to(rng, 2) - 1;
  return smaller(most, size < JOIN_LEAST_SIZE ? size + JOIN_LEAST_SIZE : size);
}

/* One of the two hashes is added as it is, so it can put the result on a boundary too. */
static void choose_join(const check_task *task, choices *from, hash_case *made) {
  const algebra step = algebra_of(&made->params);
  hash_join *join = &made->given.join;
  case_truncate(made, 0);
  made->cut_count = 0;
  made->given = (delivery){0};
  join->size = choose_join_size(task, &from->rng, &step);
  join->first_size = step.ascends ? choose_join_size(task, &from->rng, &step) : 0;
  join->first = choose_hash(from, &step);
  join->second = choose_hash(from, &step);
  if (!from->steering || coin_flip(&from->rng)) return;
  wide *added = step.ascends ? &join->first : &join->second, joined;
  *added = wide_of(0);
  if (expected_join(&made->params, join, &joined))
    *added = hash_difference(&step, choose_boundary(&from->rng, &step), joined);
}

/* A boundary among words, or the steered element plus a multiple of the modulus. */
static uint64_t unreduce(const check_task *task, choices *from, uint64_t element) {
  const iterhash_field_params *field = &task->field;
  uint64_t most = low_mask(task->width);
  if (coin_flip(&from->rng)) return choose_value(from, most);
  if (field->p != 0)
    return element + field->p * boundary_value(&from->rng, (most - element) / field->p);
  for (uint32_t bit = field->bits; bit < task->width; bit++)
    if (coin_flip(&from->rng)) element ^= UINT64_C(1) << bit ^ field->poly << (bit - field->bits);
  return element;
}

static void decode_operands(const check_task *task, choices *from, decode_scope scope,
                            test_case *decoded) {
  scope.field = &task->field;
  scope.op = task->op;
  decode_field_case(from->data, from->size, &scope, decoded);
  field_case *made = &decoded->field;
  const iterhash_op_info *info = iterhash_op_at(task->op);
  if (info->b_is_count) made->b &= task->largest_count;
  made->unreduced = task->unreduced;
  if ((task->unreduced & UNREDUCED_IN) == 0) return;
  made->a = unreduce(task, from, made->a);
  if (info->operands == 2 && !info->b_is_count) made->b = unreduce(task, from, made->b);
}

void task_decode(const check_task *task, const uint8_t *data, size_t size, test_case *decoded) {
  decode_scope scope = {.no_steering = task->no_steering};
  choices from = choices_of(data, size, &scope);
  /* The decoder has the same generator, and its draws must not recur here. */
  from.rng.state = draw_word(&from.rng);
  if (task->kind == CASE_FIELD) {
    decode_operands(task, &from, scope, decoded);
    return;
  }
  bool only_rolls = task->routes == 1U << ITERHASH_BY_ROLL,
       rolls = task_has(task, ITERHASH_BY_ROLL) && (only_rolls || !one_in(&from.rng, 4));
  scope.params = &task->params;
  scope.width = task->width;
  scope.no_zero = task->terminated;
  scope.in_pieces = task_takes_pieces(task) || task_has(task, ITERHASH_BY_COMBINE);
  scope.longest = smaller(task->longest, CASE_MAX_CHARS);
  if (rolls && task->window != 0)
    scope.shortest = scope.longest = smaller(scope.longest, task->window);
  decode_hash_case(data, size, &scope, decoded);
  if (rolls) add_rolls(task, &from, &decoded->hash);
  choose_delivery(task, &from.rng, &decoded->hash);
  if (task_has(task, ITERHASH_BY_COMBINE) && task->longest_join >= JOIN_LEAST_SIZE &&
      one_in(&from.rng, ODDS_JOIN))
    choose_join(task, &from, &decoded->hash);
}

size_t task_draw_input(iterhash_rng *rng, uint8_t *data) {
  size_t size = (size_t)SHORTEST_DRAWN_INPUT << iterhash_rng_up_to(rng, 4);
  for (size_t i = 0; i < size; i += sizeof(uint64_t)) {
    uint64_t word = iterhash_rng_next(rng);
    memcpy(data + i, &word, sizeof word);
  }
  return size;
}

void task_draw(const check_task *task, iterhash_rng *rng, test_case *drawn) {
  uint8_t data[TASK_MAX_INPUT];
  size_t size = task_draw_input(rng, data);
  task_decode(task, data, size, drawn);
}

void task_draw_chars(const check_task *task, uint64_t length, iterhash_rng *rng,
                     hash_case *edited) {
  const uint64_t low = task->terminated, high = case_largest_char(edited);
  const size_t count = length > CASE_MAX_CHARS ? REPEATED_CHARS : (size_t)length;
  if (count < edited->count) case_truncate(edited, count);
  edited->chars = reallocate(edited->chars, count, sizeof(uint64_t));
  edited->count = count;
  edited->given.length = length > count ? length : 0;
  for (size_t i = 0; i < count; i++) edited->chars[i] = low + draw_up_to(rng, high - low);
}

void task_draw_length(const check_task *task, uint64_t length, iterhash_rng *rng,
                      test_case *drawn) {
  *drawn = (test_case){.kind = CASE_HASH, .hash.width = task->width};
  hash_case *made = &drawn->hash;
  made->params = params_drawn_from(&task->params, rng);
  made->alignment = (uint32_t)draw_up_to(rng, 63) & -(made->width / 8);
  task_draw_chars(task, length, rng, made);
  choose_delivery(task, rng, made);
  if (task_takes_pieces(task) || task_has(task, ITERHASH_BY_COMBINE))
    made->cut_count = coin_flip(rng) ? 0 : 1 + draw_up_to(rng, 1);
  /* A long string's cuts leave one piece with nearly all of it. */
  for (size_t i = 0; i < made->cut_count; i++) made->cuts[i] = draw_small(rng, made->count);
  qsort(made->cuts, made->cut_count, sizeof made->cuts[0], compare_positions);
  if (task_has(task, ITERHASH_BY_ROLL) && length > 1)
    made->given.rolls =
        coin_flip(rng) ? 1 : length - 1 - draw_up_to(rng, smaller(length - 1, NARROW_WINDOW) - 1);
}

void task_draw_first(const check_task *task, test_case *drawn) {
  iterhash_rng rng = {1};
  if (task->kind == CASE_FIELD) {
    task_draw(task, &rng, drawn);
  } else {
    task_draw_length(task, smaller(task->longest, task->window + FEW_ROLLS), &rng, drawn);
  }
}
