#include "reference/exact/keys.h"

#include <math.h>
#include <stdlib.h>

#include "reference/exact/factors.h"
#include "reference/reference.h"

static uint32_t coefficient_bits(const iterhash_params *family) {
  return family->family == ITERHASH_SHOUP ? family->k : 1;
}

static uint64_t least_t(const iterhash_params *family) {
  return family->family == ITERHASH_CWPOLY_ZETA ? 1 : 0;
}

static bool permutes(const iterhash_params *family, uint32_t open) {
  return family->family == ITERHASH_PEARSON && (open & ITERHASH_PARAM_TABLE);
}

/* The number of keys is `count` times `size` to the power of the result, and times size! for an
 * open permutation. Tables are kept apart because they can make the number too large to write. */
static size_t factor_count(const iterhash_params *family, size_t entry_count, mpz_t count,
                           mpz_t size) {
  NUMBER(choices);
  number_set(size, reference_max_value(family));
  mpz_add_ui(size, size, 1);
  mpz_set_ui(count, 1);
  for (uint32_t param = 1; param <= ITERHASH_PARAM_INIT; param <<= 1) {
    if (!(family->open & param) || param == ITERHASH_PARAM_TABLE) continue;
    mpz_set(choices, size);
    if (param == ITERHASH_PARAM_T) mpz_sub_ui(choices, choices, least_t(family));
    if (param == ITERHASH_PARAM_MUL) mpz_tdiv_q_2exp(choices, choices, 1);
    if (param == ITERHASH_PARAM_POLY) exact_count_moduli(choices, family);
    mpz_mul(count, count, choices);
  }
  bool free_entries = (family->open & ITERHASH_PARAM_TABLE) && !permutes(family, family->open);
  return free_entries ? entry_count : 0;
}

double exact_keys_log2(const iterhash_params *family, size_t entry_count) {
  NUMBER(count);
  NUMBER(size);
  size_t exponent = factor_count(family, entry_count, count, size);
  double bits = log2(mpz_get_d(count)) + (double)exponent * log2(mpz_get_d(size));
  return permutes(family, family->open) ? bits + lgamma(mpz_get_d(size) + 1) / M_LN2 : bits;
}

uint64_t exact_keys_count(const iterhash_params *family, size_t entry_count) {
  NUMBER(count);
  NUMBER(size);
  NUMBER(tables);
  size_t exponent = factor_count(family, entry_count, count, size);
  if (permutes(family, family->open))
    mpz_fac_ui(tables, family->table_size);
  else
    mpz_pow_ui(tables, size, exponent);
  mpz_mul(count, count, tables);
  return number_get(count);
}

/* One wheel of an odometer: false when it goes back to `first`. */
static bool turn(uint64_t *value, uint64_t first, uint64_t last, uint64_t step) {
  bool wraps = *value == last;
  *value = wraps ? first : *value + step;
  return !wraps;
}

static void swap(uint64_t *a, uint64_t *b) {
  uint64_t kept = *a;
  *a = *b;
  *b = kept;
}

/* In lexicographic order: false when it goes back to the identity. */
static bool turn_permutation(uint64_t *table, size_t size) {
  size_t tail = size - 1;
  while (tail > 0 && table[tail - 1] > table[tail]) tail--;
  for (size_t low = tail, high = size - 1; low < high; low++, high--)
    swap(&table[low], &table[high]);
  if (tail == 0) return false;
  size_t larger = tail;
  while (table[larger] < table[tail - 1]) larger++;
  swap(&table[tail - 1], &table[larger]);
  return true;
}

static bool turn_table(exact_keys *keys, uint64_t max) {
  if (permutes(&keys->key, keys->open))
    return turn_permutation(keys->key.table, keys->key.table_size);
  for (size_t i = 0; i < keys->entry_count; i++)
    if (turn(&keys->key.table[keys->entries != NULL ? keys->entries[i] : i], 0, max, 1))
      return true;
  return false;
}

static bool has_irreducible_poly(const iterhash_params *key) {
  return reference_is_irreducible(key->bits, coefficient_bits(key), key->poly);
}

static bool turn_poly(iterhash_params *key, uint64_t max) {
  while (turn(&key->poly, 0, max, 1))
    if (has_irreducible_poly(key)) return true;
  return false;
}

bool exact_keys_open(exact_keys *keys, const iterhash_params *family, const size_t *entries,
                     size_t entry_count) {
  *keys = (exact_keys){*family, family->open, entries, entry_count};
  iterhash_params *key = &keys->key;
  key->open = 0;
  if (keys->open & ITERHASH_PARAM_T) key->t = least_t(key);
  if (keys->open & ITERHASH_PARAM_ZETA) key->zeta = 0;
  if (keys->open & ITERHASH_PARAM_MUL) key->mul = 1;
  if (keys->open & ITERHASH_PARAM_PERIOD) key->period = 1;
  if (keys->open & ITERHASH_PARAM_INIT) key->init = 0;
  if (keys->open & ITERHASH_PARAM_POLY)
    for (key->poly = 0; !has_irreducible_poly(key);) key->poly++;
  if (!(keys->open & ITERHASH_PARAM_TABLE)) return true;
  key->table = calloc(key->table_size + 1, sizeof *key->table);
  if (key->table == NULL) return false;
  if (permutes(key, keys->open))
    for (size_t i = 0; i < key->table_size; i++) key->table[i] = i;
  return true;
}

/* The polynomial turns last, so that each is tested once. */
bool exact_keys_next(exact_keys *keys) {
  iterhash_params *key = &keys->key;
  uint64_t max = reference_max_value(key);
  uint32_t open = keys->open;
  return ((open & ITERHASH_PARAM_INIT) && turn(&key->init, 0, max, 1)) ||
         ((open & ITERHASH_PARAM_T) && turn(&key->t, least_t(key), max, 1)) ||
         ((open & ITERHASH_PARAM_ZETA) && turn(&key->zeta, 0, max, 1)) ||
         ((open & ITERHASH_PARAM_MUL) && turn(&key->mul, 1, max, 2)) ||
         ((open & ITERHASH_PARAM_PERIOD) && turn(&key->period, 1, max + 1, 1)) ||
         ((open & ITERHASH_PARAM_TABLE) && turn_table(keys, max)) ||
         ((open & ITERHASH_PARAM_POLY) && turn_poly(key, max));
}

void exact_keys_close(exact_keys *keys) {
  if (keys->open & ITERHASH_PARAM_TABLE) free(keys->key.table);
  *keys = (exact_keys){0};
}
