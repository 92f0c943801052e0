#include "fuzz/models/step.h"

#include "fuzz/models/solve/xor_basis.h"

bool stepper_start(stepper *steps, algebra described) {
  *steps = (stepper){.is = described, .table = table_kind(described.params)};
  if (described.columns != NULL) described.columns(described.params, steps->columns);
  uint64_t product = described.multiplier;
  for (uint32_t i = 0; described.form == STEP_MATRIX_XOR && i < described.params->bits; i++) {
    /* Bit i stands for x^i, so a multiplication takes it to multiplier * x^i. */
    if (described.columns == NULL) steps->columns[i] = product;
    product = ring_times_x(&described.ring, product);
    /* By linearity, the values whose top bit is this one follow from the lower values. */
    uint64_t *images = steps->images[i / 4];
    for (uint32_t lower = 0, bit = 1U << i % 4; lower < bit; lower++)
      images[bit + lower] = images[lower] ^ steps->columns[i];
  }
  return described.form != STEP_COUNT;
}

two_sums sums_of(const algebra *step, uint64_t state) {
  uint32_t half = step->params->bits / 2;
  return (two_sums){ring_reduce(&step->sums, state & low_mask(half)),
                    ring_reduce(&step->sums, state >> half)};
}

uint64_t state_of_sums(const algebra *step, two_sums sums) {
  return sums.b << step->params->bits / 2 | sums.a;
}

wide initial_state(const stepper *steps) {
  const iterhash_params *params = steps->is.params;
  if (steps->is.form == STEP_TWO_SUMS)
    return wide_of(state_of_sums(&steps->is, sums_of(&steps->is, params->init)));
  return wide_of(steps->table == ITERHASH_TABLE_BY_POSITION ? params->table[0] : params->init);
}

wide run_wide(const stepper *steps, wide state, const uint64_t *chars, size_t first, size_t end) {
  const wide_steps *blocks = steps->is.wide;
  if (blocks == NULL) return wide_of(run_steps(steps, state.words[0], chars, first, end));
  for (; first < end; first += WIDE_BLOCK) {
    wide sum =
        blocks->field->add(state, blocks->read(chars + first, smaller(end - first, WIDE_BLOCK)));
    state = blocks->field->multiply(sum, steps->is.wide_multiplier);
  }
  return state;
}

/* Where characters are not looked up, and before any weight of the position. */
static uint64_t plain_term(const algebra *step, uint64_t c) {
  uint64_t value =
      step->ring.binary && step->term != NULL
          ? c
          : char_value(step->params, step->form == STEP_TWO_SUMS ? step->sums.max : step->ring.max,
                       c);
  return step->term != NULL ? step->term(step, value) : value;
}

uint64_t position_weight(const stepper *steps, size_t position) {
  if (steps->table == ITERHASH_TABLE_BY_POSITION) return steps->is.params->table[position + 1];
  return steps->is.ascends ? ring_pow(&steps->is.ring, steps->is.rise, position) : 1;
}

uint64_t term_of(const stepper *steps, uint64_t c, size_t position) {
  const iterhash_params *params = steps->is.params;
  if (steps->table == ITERHASH_TABLE_BY_POSITION || steps->is.ascends)
    return ring_mul(&steps->is.ring, position_weight(steps, position), plain_term(&steps->is, c));
  if (steps->table == ITERHASH_TABLE_BY_POSITION_AND_CHARACTER)
    return params->table[position * (params->max_char + 1) + c];
  if (steps->table == ITERHASH_TABLE_BY_CHARACTER) return params->table[c];
  return plain_term(&steps->is, c);
}

static uint64_t step_sums(const algebra *step, uint64_t state, uint64_t term) {
  two_sums sums = sums_of(step, state);
  sums.a = ring_add(&step->sums, sums.a, term);
  sums.b = ring_add(&step->sums, sums.b, sums.a);
  return state_of_sums(step, sums);
}

uint64_t take_step(const stepper *steps, uint64_t state, uint64_t c, size_t position) {
  const iterhash_params *params = steps->is.params;
  uint64_t term = term_of(steps, c, position), max = steps->is.ring.max;
  switch (steps->is.form) {
  case STEP_MULTIPLY_ADD:
    return ring_add(&steps->is.ring, ring_mul(&steps->is.ring, steps->is.multiplier, state), term);
  case STEP_MATRIX_XOR:
    for (uint32_t i = 0; state != 0; i++, state >>= 4) term ^= steps->images[i][state & 15];
    return term;
  case STEP_MULTIPLY_XOR:
    return (steps->is.multiplier * state & max) ^ term;
  case STEP_XOR_MULTIPLY:
    return (state ^ term) * steps->is.multiplier & max;
  case STEP_TWO_SUMS:
    return step_sums(&steps->is, state, term);
  case STEP_LOOKUP:
    return params->table[state ^ term];
  default:
    return state ^ (((state << params->left) + (state >> params->right) + term) & max);
  }
}

/* As single steps would, without a power for each. */
static uint64_t run_ascending(const stepper *steps, uint64_t state, const uint64_t *chars,
                              size_t first, size_t end) {
  const ring *in = &steps->is.ring;
  for (uint64_t weight = position_weight(steps, first); first < end;
       weight = ring_mul(in, weight, steps->is.rise))
    state = ring_add(in, state, ring_mul(in, weight, plain_term(&steps->is, chars[first++])));
  return state;
}

uint64_t run_steps(const stepper *steps, uint64_t state, const uint64_t *chars, size_t first,
                   size_t end) {
  if (steps->is.ascends) return run_ascending(steps, state, chars, first, end);
  for (size_t i = first; i < end; i++) state = take_step(steps, state, chars[i], i);
  return state;
}

uint64_t list_weights(const stepper *steps, size_t position, size_t n, uint64_t *weights) {
  const ring *in = &steps->is.ring;
  uint64_t power = 1;
  for (size_t i = n; i-- > 0;) {
    uint64_t next = ring_mul(in, power, steps->is.multiplier);
    weights[i] = ring_mul(in, steps->is.form == STEP_XOR_MULTIPLY ? next : power,
                          position_weight(steps, position + i));
    power = next;
  }
  return power;
}

static bool run_matrix_back(const stepper *steps, uint64_t *state, const uint64_t *chars,
                            size_t first, size_t end) {
  /* With every column independent, the columns that sum to an image are the bits of its source. */
  xor_basis basis = {0};
  for (uint32_t i = 0; i < steps->is.params->bits; i++)
    if (!xor_basis_add(&basis, steps->columns[i])) return false;
  for (size_t i = end; i-- > first;)
    xor_basis_solve(&basis, *state ^ term_of(steps, chars[i], i), state);
  return true;
}

static bool run_lookup_back(const stepper *steps, uint64_t *state, const uint64_t *chars,
                            size_t first, size_t end) {
  const iterhash_params *params = steps->is.params;
  for (size_t i = end; i-- > first;) {
    size_t index = 0;
    while (index < params->table_size && params->table[index] != *state) index++;
    if (index == params->table_size) return false;
    *state = index ^ chars[i];
  }
  return true;
}

static void run_sums_back(const stepper *steps, uint64_t *state, const uint64_t *chars,
                          size_t first, size_t end) {
  two_sums sums = sums_of(&steps->is, *state);
  for (size_t i = end; i-- > first;) {
    sums.b = ring_sub(&steps->is.sums, sums.b, sums.a);
    sums.a = ring_sub(&steps->is.sums, sums.a, term_of(steps, chars[i], i));
  }
  *state = state_of_sums(&steps->is, sums);
}

bool run_back(const stepper *steps, uint64_t *state, const uint64_t *chars, size_t first,
              size_t end) {
  if (steps->is.form == STEP_MATRIX_XOR) return run_matrix_back(steps, state, chars, first, end);
  if (steps->is.form == STEP_LOOKUP) return run_lookup_back(steps, state, chars, first, end);
  if (steps->is.form == STEP_TWO_SUMS) {
    run_sums_back(steps, state, chars, first, end);
    return true;
  }
  const ring *in = &steps->is.ring;
  uint64_t inverse = ring_inverse(in, steps->is.multiplier);
  if (inverse == 0) return false;
  for (size_t i = end; i-- > first;) {
    uint64_t term = term_of(steps, chars[i], i);
    if (steps->is.form == STEP_MULTIPLY_ADD) *state = ring_sub(in, *state, term);
    if (steps->is.form == STEP_MULTIPLY_XOR) *state ^= term;
    *state = ring_mul(in, *state, inverse);
    if (steps->is.form == STEP_XOR_MULTIPLY) *state ^= term;
  }
  return true;
}

bool step_back(const stepper *steps, uint64_t *state, uint64_t c) {
  return run_back(steps, state, &c, 0, 1);
}

bool last_step_start(const stepper *steps, size_t position, uint64_t target, last_step *last) {
  *last = (last_step){position, target, target,
                      ring_inverse(&steps->is.ring, position_weight(steps, position))};
  bool has_formula = steps->is.form != STEP_WIDE && steps->is.form != STEP_TWO_SUMS &&
                     !(steps->is.ring.binary && steps->is.term != NULL);
  bool xors_first = steps->is.form == STEP_XOR_MULTIPLY || steps->is.form == STEP_LOOKUP;
  return has_formula && !looks_up_characters(steps->is.params) &&
         (!xors_first || step_back(steps, &last->before_finish, 0));
}

/* The term is what parts the target from the state that the character 0 would give. */
bool last_step_char(const stepper *steps, const last_step *last, uint64_t state, uint64_t high,
                    uint64_t *c) {
  const ring *in = &steps->is.ring;
  uint64_t term, with_zero = take_step(steps, state, 0, last->position);
  if (steps->is.form == STEP_XOR_MULTIPLY || steps->is.form == STEP_LOOKUP) {
    term = last->before_finish ^ state;
  } else if (steps->is.form == STEP_SHIFT_ADD_XOR) {
    term = ring_sub(in, last->target ^ state, with_zero ^ state);
  } else {
    term = steps->is.form == STEP_MULTIPLY_ADD ? ring_sub(in, last->target, with_zero)
                                               : last->target ^ with_zero;
  }
  *c = ring_mul(in, term, last->over_weight);
  if (steps->is.params->signed_chars) *c = signed_char_of(steps->is.params, in, *c);
  return *c <= high && take_step(steps, state, *c, last->position) == last->target;
}
