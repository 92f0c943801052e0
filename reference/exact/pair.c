/* The collision probability of two given strings. */
#include <math.h>

#include "reference/exact/factors.h"
#include "reference/exact/rows.h"
#include "reference/reference.h"

/* Rough costs on one core, for each bit of the longer string and each of the L squarings. */
#define SECONDS_PER_BINARY_BIT 4e-8
#define SECONDS_PER_PRIME_BIT 1.5e-9
#define BYTES_PER_BIT 400.0

static const uint64_t both_rows[] = {0, 1};

static void count_collision(void *count, uint64_t key_index, const uint64_t *column) {
  (void)key_index;
  *(uint64_t *)count += column[0] == column[1];
}

bool solve_one_collision(const job *j) {
  uint64_t count = 0;
  return job_can_afford(j, rows_hash_cost(j, j->length)) &&
         rows_hash(j, j->length, count_collision, &count) && rows_conclude(j, count, both_rows);
}

static bool has_open_modulus(const iterhash_params *family) {
  return family->open & (ITERHASH_PARAM_T | ITERHASH_PARAM_POLY);
}

static bool divides(const iterhash_params *family) {
  return family->family == ITERHASH_DIVISION || family->family == ITERHASH_SHOUP;
}

bool algebra_applies(const job *j) {
  iterhash_family_id id = j->family.family;
  return (id == ITERHASH_CWPOLY || id == ITERHASH_CWPOLY_ZETA || divides(&j->family)) &&
         j->query->hasher == NULL && j->mask == UINT64_MAX >> (64 - j->family.bits);
}

cost algebra_cost(const job *j) {
  double bits = ((double)j->length + 1) * j->family.bits;
  if (!has_open_modulus(&j->family)) return (cost){bits * SECONDS_PER_BINARY_BIT, 0};
  double each = j->family.p != 0 ? SECONDS_PER_PRIME_BIT : SECONDS_PER_BINARY_BIT;

  return (cost){each * bits * log2(bits + 1) * (j->family.bits + FACTORS_GCD_SQUARINGS),
                j->family.p != 0 ? bits * BYTES_PER_BIT / 32 : bits * BYTES_PER_BIT};
}

static uint64_t difference_at(const job *j, uint64_t init) {
  iterhash_params key = j->family;
  key.open = 0;
  key.init = init;
  const exact_string *pair = j->query->strings;
  uint64_t first = reference_hash(&key, pair[0].chars, pair[0].count);
  uint64_t second = reference_hash(&key, pair[1].chars, pair[1].count);
  uint64_t difference = first ^ second;
  if (key.p != 0) {
    iterhash_field_params field = {.p = key.p, .bits = key.bits};
    reference_field_apply(&field, ITERHASH_OP_SUB, first, second, &difference);
  }
  return difference;
}

/* As factors_count_dividing, when there is just one modulus. */
static void try_fixed_modulus(mpz_t colliding, mpz_t ignoring_init, const job *j) {
  bool init_open = j->family.open & ITERHASH_PARAM_INIT;
  uint64_t difference = difference_at(j, init_open ? 0 : j->family.init);
  bool init_matters = init_open && difference_at(j, 1) != difference;
  mpz_set_ui(ignoring_init, !init_matters);
  mpz_set_ui(colliding, !init_matters && difference == 0);
}

bool solve_by_algebra(const job *j) {
  exact_result *result = j->result;
  result->method = divides(&j->family) ? EXACT_BY_FACTORS : EXACT_BY_ROOTS;
  result->string_count = 2;
  if (!job_can_afford(j, algebra_cost(j))) return false;
  job_report(j, "factoring", j->length, 0);
  NUMBER(ignoring_init);
  NUMBER(init_count);
  mpz_ptr colliding = mpq_numref(result->probability), keys = mpq_denref(result->probability);
  if (has_open_modulus(&j->family)) {
    exact_count_moduli(keys, &j->family);
    factors_count_dividing(colliding, ignoring_init, j);
  } else {
    try_fixed_modulus(colliding, ignoring_init, j);
  }
  if (j->family.open & ITERHASH_PARAM_INIT) {
    /* The hashes lie in a field, so where init matters exactly one value of it collides. */
    number_set(init_count, reference_max_value(&j->family));
    mpz_add_ui(init_count, init_count, 1);
    mpz_mul(colliding, colliding, init_count);
    mpz_add(colliding, colliding, keys);
    mpz_sub(colliding, colliding, ignoring_init);
    mpz_mul(keys, keys, init_count);
  }
  return rows_copy(j, both_rows, 2, result->witness);
}
