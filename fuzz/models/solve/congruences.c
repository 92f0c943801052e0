/* The rows (e_i | K weights[i]) and (0 | K modulus) span every x with its sums. For a large K,
 * reduction puts first the n vectors whose sums are 0. The rest, (u_j | K T_j), are the steps by
 * which the sums can move, so sums t = y T belong to x = y u. */
#include "fuzz/models/solve/congruences.h"

#include <flint/fmpz.h>
#include <flint/fmpz_lll.h>
#include <flint/fmpz_mat.h>

#include "fuzz/models/ring.h"
#include "fuzz/support/memory.h"

enum {
  SPARE_BITS =
      24, /* of K, beyond the product of the moduli for few unknowns, and one modulus for many */
  CHUNK_BITS = 32 /* of y, taken in between two roundings */
};

struct congruences {
  lattice *kernel;
  bool is_one_word; /* the kernel can then solve, which is much faster */
  size_t row_count, unknowns;
  int64_t *steps;     /* u: `row_count` rows of `unknowns` */
  fmpz_mat_t inverse; /* of T, times the denominator */
  fmpz_t denominator;
};

static fmpz *at(const fmpz_mat_t matrix, size_t row, size_t column) {
  return fmpz_mat_entry(matrix, (slong)row, (slong)column);
}

static void set_wide(fmpz_t number, wide value) {
  fmpz_set_ui_array(number, value.words, WIDE_WORDS);
}

/* Returns log K. */
CALLS_FLINT static ulong embed(const congruence *rows, size_t row_count, size_t unknowns,
                               fmpz_mat_t basis) {
  ulong total = 0, widest = 0;
  for (size_t j = 0; j < row_count; j++) {
    fmpz *modulus = at(basis, unknowns + j, unknowns + j);
    set_wide(modulus, rows[j].max);
    fmpz_add_ui(modulus, modulus, 1);
    total += fmpz_bits(modulus);
    widest = larger(widest, fmpz_bits(modulus));
    for (size_t i = 0; i < unknowns; i++) set_wide(at(basis, i, unknowns + j), rows[j].weights[i]);
  }
  const ulong scale = larger(widest, total / larger(unknowns, 1)) + SPARE_BITS;
  for (size_t i = 0; i < unknowns + row_count; i++) {
    if (i < unknowns) fmpz_one(at(basis, i, i));
    for (size_t j = unknowns; j < unknowns + row_count; j++)
      fmpz_mul_2exp(at(basis, i, j), at(basis, i, j), scale);
  }
  return scale;
}

CALLS_FLINT static bool reduce(congruences *system, const congruence *rows) {
  const size_t n = system->unknowns, size = n + system->row_count;
  fmpz_mat_t basis, moves;
  fmpz_mat_init(basis, (slong)size, (slong)size);
  fmpz_mat_init(moves, (slong)system->row_count, (slong)system->row_count);
  const ulong scale = embed(rows, system->row_count, n, basis);
  fmpz_lll_t settings;
  fmpz_lll_context_init_default(settings);
  /* Any basis gives true solutions, so the wrapper's slow proof that it is reduced is not needed.
   */
  if (fmpz_lll_d(basis, NULL, settings) < 0) fmpz_lll_wrapper(basis, NULL, settings);
  AUTO_FREE int64_t *vectors = allocate(size * n, sizeof *vectors);
  bool fits = true;
  for (size_t i = 0; i < size; i++)
    for (size_t j = 0; j < size; j++) {
      const fmpz *entry = at(basis, i, j);
      fits = fits && (j < n ? fmpz_bits(entry) < 60 : i >= n || fmpz_is_zero(entry));
      if (fits && j < n) vectors[i * n + j] = fmpz_get_si(entry);
      if (i >= n && j >= n) fmpz_tdiv_q_2exp(at(moves, i - n, j - n), entry, scale);
    }
  if (fits && fmpz_mat_inv(system->inverse, system->denominator, moves)) {
    system->kernel = lattice_of_basis(vectors, n);
    system->steps = duplicate(vectors + n * n, system->row_count * n, sizeof *vectors);
  }
  fmpz_mat_clear(basis);
  fmpz_mat_clear(moves);
  return system->kernel != NULL;
}

CALLS_FLINT congruences *congruences_new(const congruence *rows, size_t row_count,
                                         size_t unknowns) {
  congruences *system = allocate(1, sizeof *system);
  *system = (congruences){.row_count = row_count, .unknowns = unknowns};
  fmpz_mat_init(system->inverse, (slong)row_count, (slong)row_count);
  fmpz_init(system->denominator);
  if (row_count == 1 && wide_is_word(rows->max)) {
    uint64_t weights[LATTICE_MAX_UNKNOWNS];
    for (size_t i = 0; i < unknowns; i++) weights[i] = rows->weights[i].words[0];
    system->kernel = lattice_new(weights, unknowns, rows->max.words[0]);
    system->is_one_word = system->kernel != NULL;
  }
  if (system->is_one_word || reduce(system, rows)) return system;
  congruences_free(system);
  return NULL;
}

CALLS_FLINT void congruences_free(congruences *system) {
  if (system == NULL) return;
  lattice_free(system->kernel);
  free(system->steps);
  fmpz_mat_clear(system->inverse);
  fmpz_clear(system->denominator);
  free(system);
}

const lattice *congruences_kernel(const congruences *system) {
  return system->kernel;
}

/* False if the sums cannot take these values. Adds the bits of the largest y. */
CALLS_FLINT static bool count_steps(const congruences *system, const wide *targets, fmpz *y,
                                    ulong *bits) {
  fmpz_t target;
  fmpz_init(target);
  bool is_whole = true;
  for (size_t j = 0; j < system->row_count && is_whole; j++) {
    for (size_t i = 0; i < system->row_count; i++) {
      set_wide(target, targets[i]);
      fmpz_addmul(y + j, target, at(system->inverse, i, j));
    }
    is_whole = fmpz_divisible(y + j, system->denominator) != 0;
    if (is_whole) fmpz_divexact(y + j, y + j, system->denominator);
    *bits = larger(*bits, fmpz_bits(y + j));
  }
  fmpz_clear(target);
  return is_whole;
}

/* y is far too large for a double, so it is taken in from the top, with the point kept small. */
CALLS_FLINT static bool find_point(const congruences *system, const wide *targets,
                                   signed_double_word *point) {
  fmpz y[MAX_CONGRUENCES + 1] = {0}, *chunk = y + MAX_CONGRUENCES;
  ulong bits = 0;
  bool found = count_steps(system, targets, y, &bits);
  for (ulong left = bits / CHUNK_BITS + 1; found && left-- > 0;) {
    lattice_move_towards(system->kernel, 0, point);
    for (size_t k = 0; k < system->unknowns; k++) point[k] *= (signed_double_word)1 << CHUNK_BITS;
    for (size_t j = 0; j < system->row_count; j++) {
      fmpz_tdiv_q_2exp(chunk, y + j, left * CHUNK_BITS);
      fmpz_tdiv_r_2exp(chunk, chunk, CHUNK_BITS);
      const signed_double_word times = fmpz_get_si(chunk);
      for (size_t k = 0; k < system->unknowns; k++)
        point[k] += times * system->steps[j * system->unknowns + k];
    }
  }
  for (size_t j = 0; j < COUNT_OF(y); j++) fmpz_clear(y + j);
  return found;
}

bool congruences_solve(const congruences *system, const wide *targets, uint64_t high, uint64_t *x) {
  if (system->is_one_word) return lattice_solve(system->kernel, targets->words[0], 0, high, x);
  signed_double_word point[LATTICE_MAX_UNKNOWNS] = {0};
  if (!find_point(system, targets, point)) return false;
  lattice_move_towards(system->kernel, (double)high / 2, point);
  for (size_t k = 0; k < system->unknowns; k++) {
    if (point[k] < 0 || point[k] > high) return false;
    x[k] = (uint64_t)point[k];
  }
  return true;
}
