#include "fuzz/paper/attacks/searches/effects.h"

#include "fuzz/models/step.h"

_Static_assert(2 * COLLISION_MAX_SPECS <= MAX_CONGRUENCES, "a spec takes up to two");
_Static_assert(2 * COLLISION_MAX_SPECS <= LONG_VECTOR_WORDS, "a spec takes up to two");

/* Of the wide fields, only Poly1305's is a prime one, with more than 128 bits. */
static bool is_wide_prime(algebra step) {
  return step.form == STEP_WIDE && step.wide->field->max.words[2] != 0;
}

bool is_sum_of_characters(algebra step) {
  return (step.form == STEP_MULTIPLY_ADD && !looks_up_characters(step.params)) ||
         step.form == STEP_TWO_SUMS || is_wide_prime(step);
}

bool is_linear_in_bits(algebra step) {
  return step.form == STEP_MATRIX_XOR || (step.form == STEP_WIDE && !is_wide_prime(step));
}

static algebra step_of(const block_order *order, size_t spec) {
  return spec == 0 ? order->job->step : algebra_of(&order->job->params[spec]);
}

static uint64_t modulo_of(const block_order *order) {
  return order->is_final ? order->job->request->modulo : 0;
}

/* A sum modulo m is also one modulo any divisor of m. Under another modulus, hashes are made equal.
 */
static uint64_t largest_sum(const block_order *order, const algebra *step) {
  const uint64_t modulo = modulo_of(order);
  return modulo != 0 && step->ring.max % modulo == modulo - 1 ? modulo - 1 : step->ring.max;
}

size_t sums_start(const block_order *order, congruence *rows) {
  size_t count = 0;
  for (size_t i = 0; i < order->job->spec_count; i++) {
    const algebra step = step_of(order, i);
    if (step.form == STEP_TWO_SUMS) rows[count++].max = wide_of(step.sums.max);
    rows[count++].max =
        step.form == STEP_WIDE
            ? step.wide->field->max
            : wide_of(step.form == STEP_TWO_SUMS ? step.sums.max : largest_sum(order, &step));
  }
  return count;
}

static wide *put_sums(const block_order *order, const algebra *step, uint64_t hash, wide *sums) {
  if (step->form != STEP_TWO_SUMS) {
    *sums = wide_of(ring_reduce(&(ring){.max = largest_sum(order, step)}, hash));
    return sums + 1;
  }
  const two_sums halves = sums_of(step, hash);
  sums[0] = wide_of(halves.a);
  sums[1] = wide_of(halves.b);
  return sums + 2;
}

/* A tag has lost two bits of the state, so the model follows the whole string. */
static wide wide_state(const block_order *order, const algebra *step, const uint64_t *chars,
                       size_t count) {
  const word *suffix = &order->job->request->suffix;
  word whole = {0};
  word_append(&whole, order->before->chars, order->before->count);
  word_append(&whole, chars, count);
  word_append(&whole, suffix->chars, order->is_final ? suffix->count : 0);
  stepper steps;
  stepper_start(&steps, *step);
  wide state = run_wide(&steps, wide_of(0), whole.chars, 0, whole.count);
  word_release(&whole);
  return state;
}

void sums_of_block(const block_order *order, const uint64_t *chars, size_t count, wide *sums) {
  for (size_t i = 0; i < order->job->spec_count; i++) {
    const algebra step = step_of(order, i);
    if (step.form == STEP_WIDE) *sums++ = wide_state(order, &step, chars, count);
    if (step.form != STEP_WIDE)
      sums = put_sums(order, &step, order_hash(order, i, chars, count).words[0], sums);
  }
}

void sums_of_targets(const block_order *order, wide *sums) {
  for (size_t i = 0; i < order->job->spec_count; i++) {
    const algebra step = step_of(order, i);
    const wide target = order_targets(order)[i];
    if (step.form == STEP_WIDE) *sums++ = step.wide->state_of_hash(step.params, target, 0);
    if (step.form != STEP_WIDE) sums = put_sums(order, &step, target.words[0], sums);
  }
}

wide sums_difference(const congruence *row, wide a, wide b) {
  return wide_difference(wide_exceeds(b, a) ? wide_sum(a, wide_sum(row->max, wide_of(1))) : a, b);
}

/* Modulo a power of two, the higher bits do not matter. */
static size_t put_bits(const block_order *order, size_t spec, wide hash, long_vector *bits,
                       size_t used) {
  const uint64_t modulo = modulo_of(order);
  bits->words[used++] = hash.words[0] & ((modulo & (modulo - 1)) == 0 ? modulo - 1 : UINT64_MAX);
  if (is_digest(&order->job->params[spec])) bits->words[used++] = hash.words[1];
  return used;
}

long_vector bits_of_block(const block_order *order, const uint64_t *chars, size_t count) {
  long_vector bits = {0};
  for (size_t i = 0, used = 0; i < order->job->spec_count; i++)
    used = put_bits(order, i, order_hash(order, i, chars, count), &bits, used);
  return bits;
}

long_vector bits_of_targets(const block_order *order) {
  long_vector bits = {0};
  for (size_t i = 0, used = 0; i < order->job->spec_count; i++)
    used = put_bits(order, i, order_targets(order)[i], &bits, used);
  return bits;
}

long_vector bits_difference(long_vector a, const long_vector *b) {
  for (size_t i = 0; i < LONG_VECTOR_WORDS; i++) a.words[i] ^= b->words[i];
  return a;
}

long_xor_basis bits_basis(const block_order *order) {
  long_xor_basis basis = {0};
  for (size_t i = 0; i < order->job->spec_count; i++)
    basis.words += 1 + (size_t)is_digest(&order->job->params[i]);
  return basis;
}
