#include "fuzz/paper/attacks/searches/selection.h"

#include "fuzz/paper/attacks/searches/effects.h"
#include "fuzz/support/memory.h"

enum {
  MOST_BITS_TO_MEET = 44,
  MOST_BITS_FOR_A_TABLE = 42,
  MOST_TABLED_SLOTS = 25,
  SPARE_SLOTS = 3
};

size_t selection_least_slots(algebra step, uint32_t bits, bool has_target) {
  if (is_linear_in_bits(step)) return has_target ? bits + SPARE_SLOTS : 1;
  if (has_target) return bits <= MOST_BITS_TO_MEET ? bits + SPARE_SLOTS : 0;
  if (is_sum_of_characters(step)) return bits <= 64 ? bits / 2 + 1 : 0;
  return bits <= MOST_BITS_FOR_A_TABLE ? bits / 2 + 1 : 0;
}

/* Appends the string with the second alternative wherever `flipped` is `side`. */
static void spell(const lineup *strings, const int64_t *flipped, int64_t side, word *spelled) {
  for (size_t i = 0; i < strings->count; i++)
    word_append(spelled, block_alternative(strings->slots[i], flipped[i] == side),
                strings->slots[i]->length);
}

/* With one slot flipped or, past the last, with none. */
static void spell_one_flip(const lineup *strings, size_t slot, word *spelled) {
  int64_t flipped[LINEUP_MAX_SLOTS + 1] = {0};
  flipped[slot] = 1;
  spelled->count = 0;
  spell(strings, flipped, 1, spelled);
}

static bool give(const lineup *strings, const int64_t *flipped, size_t width, block *made) {
  block_reset(made, 0, 0);
  spell(strings, flipped, 1, &made->chars);
  made->length = made->chars.count;
  if (width == 2) spell(strings, flipped, -1, &made->chars);
  return true;
}

static bool by_elimination(const block_order *order, const lineup *strings, word *scratch,
                           block *made) {
  const bool has_target = order_targets(order) != NULL;
  long_xor_basis basis = bits_basis(order);
  size_t independent[LINEUP_MAX_SLOTS] = {0};
  int64_t flipped[LINEUP_MAX_SLOTS] = {0};
  spell_one_flip(strings, strings->count, scratch);
  const long_vector plain = bits_of_block(order, scratch->chars, scratch->count);
  long_vector sources = {0};
  bool found = false;
  for (size_t i = 0; i < strings->count - has_target && !found; i++) {
    spell_one_flip(strings, i, scratch);
    bool depends = long_xor_basis_solve(
        &basis, bits_difference(bits_of_block(order, scratch->chars, scratch->count), &plain), true,
        &sources);
    if (!depends) independent[basis.rank - 1] = i;
    flipped[i] = found = depends && !has_target;
  }
  if (has_target)
    found = long_xor_basis_solve(&basis, bits_difference(bits_of_targets(order), &plain), false,
                                 &sources);
  for (size_t i = 0; found && i < basis.rank; i++)
    flipped[independent[i]] = long_vector_has(&sources, i);
  long_xor_basis_release(&basis);
  return found && give(strings, flipped, order->width, made);
}

/* A vector of -1, 0 and 1 says which slots each of the two strings flips. */
static bool find_unit_vector(const lattice *kernel, size_t count, int64_t *vector) {
  for (size_t apart = 0; apart < count; apart++)
    for (size_t i = 0; i + apart < count; i++)
      for (int64_t sign = apart == 0 ? 0 : -1; sign <= 1; sign += 2) {
        const int64_t *one = lattice_short_vector(kernel, i),
                      *other = lattice_short_vector(kernel, i + apart);
        size_t k = 0;
        while (k < count && llabs(one[k]) < INT32_MAX && llabs(other[k]) < INT32_MAX &&
               llabs(vector[k] = one[k] + sign * other[k]) <= 1)
          k++;
        if (k == count) return true;
      }
  return false;
}

static bool by_lattice(const block_order *order, const lineup *strings, word *scratch,
                       block *made) {
  const size_t count = strings->count;
  if (count > LATTICE_MAX_UNKNOWNS) return false;
  AUTO_FREE congruence *rows = reallocate(NULL, 2, sizeof *rows);
  const size_t row_count = sums_start(order, rows), stride = scattering_stride(count);
  wide plain[2], sums[2];
  spell_one_flip(strings, count, scratch);
  sums_of_block(order, scratch->chars, scratch->count, plain);
  /* In their own order, each slot more would reduce to much the same vectors. */
  for (size_t i = 0; i < count; i++) {
    spell_one_flip(strings, i * stride % count, scratch);
    sums_of_block(order, scratch->chars, scratch->count, sums);
    for (size_t j = 0; j < row_count; j++)
      rows[j].weights[i] = sums_difference(&rows[j], sums[j], plain[j]);
  }
  congruences *system = congruences_new(rows, row_count, count);
  int64_t vector[LATTICE_MAX_UNKNOWNS], flipped[LINEUP_MAX_SLOTS] = {0};
  bool found = system != NULL && find_unit_vector(congruences_kernel(system), count, vector);
  congruences_free(system);
  for (size_t i = 0; found && i < count; i++) flipped[i * stride % count] = vector[i];
  return found && give(strings, flipped, 2, made);
}

bool selection_find(const block_order *order, const lineup *strings, uint32_t bits, block *made) {
  const algebra step = order->job->step;
  uint64_t work = order->job->max_work;
  word scratch = {0};
  bool found = is_linear_in_bits(step) ? by_elimination(order, strings, &scratch, made)
               : order_targets(order) != NULL
                   ? lineup_find_cost(order, strings, bits) <= work &&
                         lineup_find(order, strings, bits, &work, &(bool){false}, made)
               : is_sum_of_characters(step)
                   ? by_lattice(order, strings, &scratch, made)
                   : strings->count <= MOST_TABLED_SLOTS && lineup_size(strings) <= work &&
                         lineup_find_pair(order, strings, made);
  word_release(&scratch);
  return found;
}
