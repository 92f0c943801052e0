#include "tests/reference/naive.h"

#include <stdlib.h>

#include "fuzz/support/memory.h"
#include "fuzz/support/text.h"
#include "iterhash/spec.h"
#include "reference/reference.h"
#include "tests/support/unit.h"

#define MAX_STRINGS 1400
#define MAX_LENGTH 40
#define MAX_KEY_SIZE 16

/* The query's strings come first, and then the witness. */
typedef struct table {
  const exact_query *query;
  exact_string strings[MAX_STRINGS + EXACT_MAX_ARITY];
  uint64_t chars[MAX_STRINGS][MAX_LENGTH];
  size_t string_count, width, key_count;
  uint64_t *hashes; /* key by key */
} table;

/* Counts up with digits 0 to `max`; false after the last. */
static bool increment(uint64_t *digits, size_t count, uint64_t max) {
  for (size_t i = 0; i < count; i++) {
    if (digits[i]++ < max) return true;
    digits[i] = 0;
  }
  return false;
}

static void list_strings(table *t) {
  const exact_query *query = t->query;
  for (size_t i = 0; i < query->string_count; i++)
    t->strings[t->string_count++] = query->strings[i];
  for (size_t length = 1; length <= query->max_length; length++) {
    uint64_t chars[MAX_LENGTH] = {0};
    do {
      if (query->no_trailing_zeros && chars[length - 1] == 0) continue;
      if (t->string_count >= MAX_STRINGS) abort();
      memcpy(t->chars[t->string_count], chars, sizeof chars);
      t->strings[t->string_count] = (exact_string){t->chars[t->string_count], length};
      t->string_count++;
    } while (increment(chars, length, query->family->max_char));
  }
}

static void hash_under(table *t, const uint64_t *words) {
  iterhash_params key;
  assert_int_equal(iterhash_params_copy(t->query->family, &key), ITERHASH_OK);
  bool odd_mul = key.open & ITERHASH_PARAM_MUL;
  if (iterhash_key_set(&key, words, NULL) == ITERHASH_OK && (!odd_mul || key.mul % 2 == 1)) {
    uint64_t mask = t->query->output_mask != 0 ? t->query->output_mask : UINT64_MAX;
    t->hashes = reallocate(t->hashes, (t->key_count + 1) * t->width, sizeof *t->hashes);
    for (size_t i = 0; i < t->width; i++)
      t->hashes[t->key_count * t->width + i] =
          reference_hash(&key, t->strings[i].chars, t->strings[i].count) & mask;
    t->key_count++;
  }
  iterhash_params_release(&key);
}

static void hash_under_every_key(table *t) {
  const iterhash_params *family = t->query->family;
  size_t size = iterhash_key_size(family, family->open);
  assert_true(size <= MAX_KEY_SIZE);
  uint64_t words[MAX_KEY_SIZE] = {0};
  uint64_t max = reference_max_value(family) + (family->open == ITERHASH_PARAM_PERIOD);
  do hash_under(t, words);
  while (increment(words, size, max));
}

/* What the strings at `rows` give under one key, as one number. */
static uint64_t outcome(const table *t, size_t key, const size_t *rows) {
  const uint64_t *hashes = t->hashes + key * t->width;
  if (t->query->property <= EXACT_XOR) return hashes[rows[0]] ^ hashes[rows[1]];
  uint64_t packed = 0;
  for (size_t i = 0; i < exact_arity(t->query->property); i++)
    packed = packed << 16 ^ hashes[rows[i]];
  return packed;
}

static size_t count_outcome(const table *t, const size_t *rows, uint64_t wanted) {
  size_t count = 0;
  for (size_t key = 0; key < t->key_count; key++) count += outcome(t, key, rows) == wanted;
  return count;
}

static size_t count_likeliest(const table *t, const size_t *rows) {
  if (t->query->property == EXACT_COLLISION) return count_outcome(t, rows, 0);
  if (t->key_count == 1) return 1;
  AUTO_FREE uint64_t *outcomes = allocate(t->key_count, sizeof *outcomes);
  AUTO_FREE size_t *counts = allocate(t->key_count, sizeof *counts);
  size_t distinct = 0, most = 0;
  for (size_t key = 0; key < t->key_count; key++) {
    outcomes[distinct] = outcome(t, key, rows);
    size_t place = 0;
    while (outcomes[place] != outcomes[distinct]) place++;
    distinct += place == distinct;
    if (++counts[place] > most) most = counts[place];
  }
  return most;
}

static size_t count_worst(const table *t, size_t *rows, size_t chosen) {
  if (chosen == exact_arity(t->query->property)) return count_likeliest(t, rows);
  size_t worst = 0;
  for (size_t row = chosen == 0 ? 0 : rows[chosen - 1] + 1; row < t->string_count; row++) {
    rows[chosen] = row;
    size_t count = count_worst(t, rows, chosen + 1);
    if (count > worst) worst = count;
  }
  return worst;
}

/* Each string of the witness must be a different one of the query's. */
static void assert_witness_is_allowed(const table *t) {
  bool used[MAX_STRINGS] = {false};
  for (size_t i = t->string_count; i < t->width; i++) {
    exact_string wanted = t->strings[i];
    size_t row = 0;
    while (row < t->string_count &&
           (used[row] || t->strings[row].count != wanted.count ||
            memcmp(t->strings[row].chars, wanted.chars, wanted.count * sizeof *wanted.chars) != 0))
      row++;
    assert_true(row < t->string_count);
    used[row] = true;
  }
}

void assert_naive_agrees(const exact_query *query, const exact_result *result) {
  AUTO_FREE table *t = allocate(1, sizeof *t);
  t->query = query;
  list_strings(t);
  size_t arity = exact_arity(query->property), rows[EXACT_MAX_ARITY] = {0};
  t->width = t->string_count + arity;
  memcpy(t->strings + t->string_count, result->witness, arity * sizeof *result->witness);
  assert_witness_is_allowed(t);
  hash_under_every_key(t);

  size_t worst = count_worst(t, rows, 0);
  AUTO_FREE char *spec = text_of_params(query->family);
  if (mpq_cmp_ui(result->probability, worst, t->key_count) != 0)
    fail_msg("%s of %s is %zu/%zu, not %s", exact_property_names[query->property], spec, worst,
             t->key_count, result->text);
  uint64_t values = 0;
  for (size_t i = 0; i < arity; i++) rows[i] = t->string_count + i;
  for (size_t i = 0; i < result->value_count; i++) values = values << 16 ^ result->values[i];
  if (count_outcome(t, rows, values) != worst) fail_msg("the witness falls short under %s", spec);
  free(t->hashes);
}
