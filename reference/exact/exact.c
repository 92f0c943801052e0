/* Checks a query, drops the parameters that cannot matter to it, and picks a way to answer it. */
#include "reference/exact/exact.h"

#include <inttypes.h>
#include <stdlib.h>

#include "reference/exact/keys.h"
#include "reference/exact/rows.h"
#include "reference/reference.h"

/* Algebra is preferred, unless it takes this long and enumeration is quicker. */
#define QUICK_SECONDS 0.1

const char *const exact_property_names[] = {"collision", "xor",  "value", "pair",
                                            "triple",    "quad", NULL};

static uint64_t hash_on_reference(const void *context, const iterhash_params *key,
                                  exact_string string) {
  (void)context;
  return reference_hash(key, string.chars, string.count);
}

const exact_hasher exact_reference_hasher = {hash_on_reference, NULL};

size_t exact_arity(exact_property property) {
  return property < EXACT_VALUE ? 2 : 1 + (size_t)(property - EXACT_VALUE);
}

static bool check_given_strings(job *j) {
  j->length = 0;
  for (size_t i = 0; i < j->query->string_count; i++) {
    exact_string string = j->query->strings[i];
    if (string.count > j->length) j->length = string.count;
    for (size_t position = 0; position < string.count; position++)
      if (string.chars[position] > j->family.max_char)
        return job_refuse(j,
                          "string %zu has the character %" PRIu64 " at position %zu, outside the "
                          "alphabet 0 to %" PRIu64,
                          i + 1, string.chars[position], position, j->family.max_char);
  }
  return true;
}

static bool check(job *j) {
  const exact_query *query = j->query;
  iterhash_family_id id = j->family.family;
  if (query->strings != NULL && !check_given_strings(j)) return false;
  if ((id == ITERHASH_MULTILINEAR || id == ITERHASH_ZOBRIST) && j->length > j->family.length)
    return job_refuse(j,
                      "a string of %" PRIu64 " characters is longer than the key's length=%" PRIu64,
                      j->length, j->family.length);
  if (query->output_mask > j->mask)
    return job_refuse(j, "the hash has only bits 0 to %" PRIu32, j->family.bits - 1);
  if (query->output_mask != 0) j->mask = query->output_mask;
  double rows = rows_count(j, j->length);
  size_t arity = exact_arity(query->property);
  if (rows < (double)arity)
    return job_refuse(j, "the property '%s' needs at least %zu string%s, not %.0f",
                      exact_property_names[query->property], arity, arity == 1 ? "" : "s", rows);
  return true;
}

/* Lists the entries of a table by character, or by position and character, that the given strings
 * read. */
static bool list_entries_read(job *j) {
  size_t step = j->family.family == ITERHASH_ZOBRIST ? j->family.max_char + 1 : 0, most = 1;
  for (size_t i = 0; i < j->query->string_count; i++) most += j->query->strings[i].count;
  bool *listed = calloc(j->family.table_size + 1, sizeof *listed);
  j->entries = calloc(most, sizeof *j->entries);
  j->entry_count = 0;
  bool ready = listed != NULL && j->entries != NULL;
  for (size_t i = 0; ready && i < j->query->string_count; i++) {
    exact_string string = j->query->strings[i];
    for (size_t position = 0; position < string.count; position++) {
      size_t entry = position * step + string.chars[position];
      if (!listed[entry]) j->entries[j->entry_count++] = entry;
      listed[entry] = true;
    }
  }
  free(listed);
  return ready || job_out_of_memory(j);
}

/* Entries of an open table that no string reads are left at 0. */
static bool drop_unread_entries(job *j) {
  iterhash_family_id id = j->family.family;
  if (!(j->family.open & ITERHASH_PARAM_TABLE)) return true;
  j->entry_count = j->family.table_size;
  if (id == ITERHASH_MULTILINEAR) j->entry_count = j->length + 1;
  if (id == ITERHASH_ZOBRIST) j->entry_count = j->length * (j->family.max_char + 1);
  bool by_character =
      id == ITERHASH_ZOBRIST || id == ITERHASH_TABULATED || id == ITERHASH_SHIFT_TABULATED;
  return by_character && j->query->strings != NULL ? list_entries_read(j) : true;
}

/* Adding the same zeta to two hashes does not decide whether they are equal. In both Pearson
 * families, the table A with init a gives the hashes of the table z -> A[z ^ a] ^ a with init 0,
 * each XORed with a, and that map permutes the tables. */
static void use_symmetry(job *j) {
  iterhash_params *family = &j->family;
  exact_property property = j->query->property;
  bool pearson =
      family->family == ITERHASH_PEARSON || family->family == ITERHASH_GENERALIZED_PEARSON;
  bool xor_cancels = property == EXACT_COLLISION || property == EXACT_XOR;
  bool sum_cancels =
      family->p == 0 ? xor_cancels
                     : property == EXACT_COLLISION && j->mask == UINT64_MAX >> (64 - family->bits);
  if (sum_cancels && (family->open & ITERHASH_PARAM_ZETA)) {
    family->open &= ~(uint32_t)ITERHASH_PARAM_ZETA;
    family->zeta = 0;
  }
  if (xor_cancels && pearson && (family->open & ITERHASH_PARAM_TABLE) &&
      (family->open & ITERHASH_PARAM_INIT)) {
    family->open &= ~(uint32_t)ITERHASH_PARAM_INIT;
    family->init = 0;
  }
}

static bool solve(job *j) {
  if (j->family.bits > 64)
    return job_refuse(j, "a family of 128 bits has too many keys and hashes to count");
  if (!check(j) || !drop_unread_entries(j)) return false;
  use_symmetry(j);
  j->key_bits = exact_keys_log2(&j->family, j->entry_count);
  if (j->query->property != EXACT_COLLISION) return solve_joint(j);
  if (j->query->strings == NULL || j->query->string_count > 2) return solve_worst_collision(j);
  if (algebra_applies(j) &&
      algebra_cost(j).seconds < QUICK_SECONDS + rows_hash_cost(j, j->length).seconds)
    return solve_by_algebra(j);
  return solve_one_collision(j);
}

bool exact_solve(const exact_query *query, exact_result *result) {
  *result = (exact_result){0};
  mpq_init(result->probability);
  job j = {.query = query,
           .result = result,
           .family = *query->family,
           .hasher = query->hasher != NULL ? *query->hasher : exact_reference_hasher,
           .mask = UINT64_MAX >> (64 - query->family->bits),
           .length = query->max_length};
  bool solved = solve(&j);
  free(j.entries);
  if (!solved) return false;
  mpq_canonicalize(result->probability);
  fraction_write(result->text, result->probability);
  return true;
}

void exact_result_release(exact_result *result) {
  mpq_clear(result->probability);
  for (size_t i = 0; i < EXACT_MAX_ARITY; i++) free((uint64_t *)result->witness[i].chars);
}

bool exact_pair(const iterhash_params *family, exact_string first, exact_string second,
                double max_seconds, exact_result *result) {
  exact_string pair[] = {first, second};
  exact_query query = {
      .family = family, .strings = pair, .string_count = 2, .max_seconds = max_seconds};
  return exact_solve(&query, result);
}
