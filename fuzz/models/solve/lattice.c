#include "fuzz/models/solve/lattice.h"

#include <flint/fmpz.h>
#include <flint/fmpz_lll.h>
#include <flint/fmpz_mat.h>
#include <math.h>

#include "fuzz/models/ring.h"
#include "fuzz/support/memory.h"

/* Each round of rounding gains about 50 bits, so this is ample for a start 64 bits away. */
enum { ROUNDS = 4 };

struct lattice {
  size_t count;
  size_t pivot;           /* the index of an invertible weight */
  uint64_t pivot_inverse; /* and that weight's inverse */
  ring integers;
  int64_t *basis;     /* `count` rows of `count` */
  double *projectors; /* the Gram-Schmidt rows, each over its squared length */
};

static bool find_pivot(lattice *made, const uint64_t *weights) {
  for (made->pivot = 0; made->pivot < made->count; made->pivot++)
    if ((made->pivot_inverse = ring_inverse(&made->integers, weights[made->pivot])) != 0)
      return true;
  return false;
}

static uint64_t over_pivot(const lattice *made, uint64_t value) {
  return ring_mul(&made->integers, value, made->pivot_inverse);
}

/* Divided by the pivot's weight, the congruence says that x[pivot] is minus the weighted sum of the
 * others. So a basis has, for each other i, -1 at i and weights[i] / weights[pivot] at the pivot,
 * and one more vector with the modulus at the pivot. False if a reduced vector still overflows a
 * word. */
CALLS_FLINT static bool reduce(lattice *made, const uint64_t *weights, const fmpz_t modulus) {
  slong count = (slong)made->count, pivot = (slong)made->pivot;
  fmpz_mat_t basis;
  fmpz_mat_init(basis, count, count);
  for (slong i = 0; i < count; i++) {
    fmpz_sub_ui(fmpz_mat_entry(basis, i, i), fmpz_mat_entry(basis, i, i), 1);
    fmpz_add_ui(fmpz_mat_entry(basis, i, pivot), fmpz_mat_entry(basis, i, pivot),
                over_pivot(made, weights[i]));
  }
  fmpz_set(fmpz_mat_entry(basis, pivot, pivot), modulus);
  fmpz_lll_t settings;
  fmpz_lll_context_init_default(settings);
  fmpz_lll_wrapper(basis, NULL, settings);
  bool fits = true;
  for (slong i = 0; i < count * count; i++) {
    const fmpz *entry = fmpz_mat_entry(basis, i / count, i % count);
    fits = fits && fmpz_fits_si(entry);
    made->basis[i] = fmpz_get_si(entry);
  }
  fmpz_mat_clear(basis);
  return fits;
}

static double dot(const double *a, const double *b, size_t count) {
  double sum = 0;
  for (size_t i = 0; i < count; i++) sum += a[i] * b[i];
  return sum;
}

static void orthogonalize(lattice *made) {
  size_t count = made->count;
  double squares[LATTICE_MAX_UNKNOWNS];
  for (size_t i = 0; i < count; i++) {
    double *row = made->projectors + i * count;
    for (size_t k = 0; k < count; k++) row[k] = (double)made->basis[i * count + k];
    for (size_t j = 0; j < i; j++) {
      const double *earlier = made->projectors + j * count;
      double share = dot(row, earlier, count) * squares[j];
      for (size_t k = 0; k < count; k++) row[k] -= share * earlier[k];
    }
    squares[i] = dot(row, row, count);
    for (size_t k = 0; k < count; k++) row[k] /= squares[i];
  }
}

CALLS_FLINT lattice *lattice_new(const uint64_t *weights, size_t count, uint64_t max_value) {
  if (count == 0 || count > LATTICE_MAX_UNKNOWNS) return NULL;
  lattice *made = allocate(1, sizeof *made);
  *made = (lattice){.count = count,
                    .integers = ring_modulo(max_value),
                    .basis = allocate(count * count, sizeof(int64_t)),
                    .projectors = allocate(count * count, sizeof(double))};
  fmpz_t modulus;
  fmpz_init_set_ui(modulus, max_value);
  fmpz_add_ui(modulus, modulus, 1);
  bool ok = find_pivot(made, weights) && reduce(made, weights, modulus);
  fmpz_clear(modulus);
  if (!ok) {
    lattice_free(made);
    return NULL;
  }
  orthogonalize(made);
  return made;
}

lattice *lattice_of_basis(const int64_t *basis, size_t count) {
  lattice *made = allocate(1, sizeof *made);
  *made = (lattice){.count = count,
                    .basis = duplicate(basis, count * count, sizeof *basis),
                    .projectors = allocate(count * count, sizeof(double))};
  orthogonalize(made);
  return made;
}

void lattice_free(lattice *reduced) {
  if (reduced == NULL) return;
  free(reduced->basis);
  free(reduced->projectors);
  free(reduced);
}

const int64_t *lattice_short_vector(const lattice *reduced, size_t index) {
  return reduced->basis + index * reduced->count;
}

/* Babai's nearest plane. The point moves exactly, by lattice vectors; only the choice is rounded.
 */
static bool move_towards(const lattice *reduced, double middle, signed_double_word *point) {
  size_t count = reduced->count;
  double offset[LATTICE_MAX_UNKNOWNS];
  for (size_t k = 0; k < count; k++) offset[k] = (double)point[k] - middle;
  bool moved = false;
  for (size_t i = count; i-- > 0;) {
    double steps = rint(dot(offset, reduced->projectors + i * count, count));
    if (steps == 0 || !(fabs(steps) < 0x1p100)) continue;
    const int64_t *vector = lattice_short_vector(reduced, i);
    double_word whole = (double_word)(signed_double_word)steps;
    for (size_t k = 0; k < count; k++) {
      point[k] = (signed_double_word)((double_word)point[k] - whole * (double_word)vector[k]);
      offset[k] -= steps * (double)vector[k];
    }
    moved = true;
  }
  return moved;
}

void lattice_move_towards(const lattice *reduced, double middle, signed_double_word *point) {
  for (uint32_t round = 0; round < ROUNDS && move_towards(reduced, middle, point);) round++;
}

bool lattice_solve(const lattice *reduced, uint64_t target, uint64_t low, uint64_t high,
                   uint64_t *x) {
  signed_double_word point[LATTICE_MAX_UNKNOWNS] = {0};
  point[reduced->pivot] = over_pivot(reduced, target);
  lattice_move_towards(reduced, ((double)low + (double)high) / 2, point);
  for (size_t k = 0; k < reduced->count; k++) {
    if (point[k] < low || point[k] > high) return false;
    x[k] = (uint64_t)point[k];
  }
  return true;
}
