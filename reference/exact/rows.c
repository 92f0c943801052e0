#include "reference/exact/rows.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "reference/exact/keys.h"
#include "reference/exact/tally.h"
#include "reference/reference.h"

/* Rough costs on one core. */
#define SECONDS_PER_HASH 1.5e-7
#define SECONDS_PER_CHARACTER 6e-8
#define SECONDS_PER_COPY 4e-9
#define SECONDS_PER_POLY_BIT 1e-7

static double alphabet_size(const job *j) {
  return (double)j->family.max_char + 1;
}

/* Of 1 to `length` characters; exact below 2^53, which is far more than can be afforded. */
static double count_strings(double alphabet, uint64_t length) {
  if (alphabet == 1) return (double)length;
  double count = 0;
  for (uint64_t i = 0; i < length && isfinite(count); i++) count = (count + 1) * alphabet;
  return count;
}

double rows_count(const job *j, uint64_t length) {
  if (j->query->strings != NULL) return (double)j->query->string_count;
  if (j->query->no_trailing_zeros) return pow(alphabet_size(j), (double)length) - 1;
  return count_strings(alphabet_size(j), length);
}

/* The string of `length` characters that spells `number` in the alphabet. */
static void spell(uint64_t *chars, size_t length, uint64_t number, uint64_t alphabet) {
  for (size_t i = length; i-- > 0; number /= alphabet) chars[i] = number % alphabet;
}

static exact_string copy_row(const job *j, uint64_t row) {
  if (j->query->strings != NULL) {
    exact_string given = j->query->strings[row];
    uint64_t *chars = calloc(given.count + 1, sizeof *chars);
    if (chars != NULL && given.count != 0) memcpy(chars, given.chars, given.count * sizeof *chars);
    return (exact_string){chars, given.count};
  }
  uint64_t alphabet = j->family.max_char + 1, least_ending = j->query->no_trailing_zeros;
  uint64_t endings = alphabet - least_ending;
  size_t length = 1;
  for (uint64_t at_length = endings; row >= at_length; at_length *= alphabet, length++)
    row -= at_length;
  uint64_t *chars = calloc(length, sizeof *chars);
  if (chars != NULL)
    spell(chars, length, row / endings * alphabet + row % endings + least_ending, alphabet);
  return (exact_string){chars, length};
}

bool rows_copy(const job *j, const uint64_t *rows, size_t count, exact_string *strings) {
  for (size_t i = 0; i < count; i++) {
    strings[i] = copy_row(j, rows[i]);
    if (strings[i].chars == NULL) return job_out_of_memory(j);
  }
  return true;
}

/* The most distinct hashes among the strings of one length. */
static double most_states(const job *j, uint64_t length) {
  return fmin(pow(alphabet_size(j), (double)length), (double)reference_max_value(&j->family) + 1);
}

typedef struct workspace {
  uint64_t *column; /* a hash for every string, those that end in 0 too */
  uint64_t *chars;
  tally prefixes;
} workspace;

/* Strings of one length that collide still do with a character appended, in every family. So only
 * the first prefix with each hash is extended, and the others copy from it. */
static void hash_all_strings(const job *j, const iterhash_params *key, uint64_t max_length,
                             workspace *space) {
  size_t alphabet = j->family.max_char + 1, prefix_count = 1;
  const uint64_t empty_prefix = 0, *prefix_hashes = &empty_prefix;
  uint64_t *hashes = space->column;
  for (size_t length = 1; length <= max_length; length++) {
    tally_clear(&space->prefixes);
    for (size_t prefix = 0; prefix < prefix_count; prefix++) {
      uint64_t *extended = hashes + prefix * alphabet;
      tally_class *alike = tally_find(&space->prefixes, prefix_hashes[prefix]);
      if (alike->size++ != 0) {
        memcpy(extended, hashes + alike->note * alphabet, alphabet * sizeof *hashes);
        continue;
      }
      alike->note = (uint32_t)prefix;
      spell(space->chars, length - 1, prefix, alphabet);
      for (size_t c = 0; c < alphabet; c++) {
        space->chars[length - 1] = c;
        extended[c] = j->hasher.hash(j->hasher.context, key, (exact_string){space->chars, length});
      }
    }
    prefix_hashes = hashes;
    prefix_count *= alphabet;
    hashes += prefix_count;
  }
}

static void fill_column(const job *j, const iterhash_params *key, uint64_t length, size_t rows,
                        workspace *space) {
  const exact_string *given = j->query->strings;
  uint64_t *column = space->column, endings = j->family.max_char;
  if (given != NULL) {
    for (size_t i = 0; i < rows; i++) column[i] = j->hasher.hash(j->hasher.context, key, given[i]);
  } else {
    hash_all_strings(j, key, length, space);
    if (j->query->no_trailing_zeros)
      for (size_t i = 0; i < rows; i++) column[i] = column[i + i / endings + 1];
  }
  if (j->query->output_mask != 0)
    for (size_t i = 0; i < rows; i++) column[i] &= j->mask;
}

static double column_size(const job *j, uint64_t length) {
  return j->query->strings != NULL ? rows_count(j, length)
                                   : count_strings(alphabet_size(j), length);
}

bool rows_hash(const job *j, uint64_t length, column_sink *sink, void *context) {
  size_t rows = (size_t)rows_count(j, length);
  uint64_t states = j->query->strings != NULL ? 0 : (uint64_t)most_states(j, length - 1);
  workspace space = {.column = calloc((size_t)column_size(j, length), sizeof *space.column),
                     .chars = calloc(length + 1, sizeof *space.chars)};
  exact_keys keys = {0};
  bool ready = space.column != NULL && space.chars != NULL && tally_open(&space.prefixes, states) &&
               exact_keys_open(&keys, &j->family, j->entries, j->entry_count);
  j->result->key_count = exact_keys_count(&j->family, j->entry_count);
  j->result->string_count = rows;
  for (uint64_t index = 0; ready && (index == 0 || exact_keys_next(&keys)); index++) {
    job_report(j, "hashing", length, (double)index / (double)j->result->key_count);
    fill_column(j, &keys.key, length, rows, &space);
    sink(context, index, space.column);
  }
  exact_keys_close(&keys);
  tally_close(&space.prefixes);
  free(space.chars);
  free(space.column);
  return ready || job_out_of_memory(j);
}

static double hash_seconds(double length) {
  return SECONDS_PER_HASH + SECONDS_PER_CHARACTER * length;
}

static double seconds_per_key(const job *j, uint64_t max_length) {
  double seconds = SECONDS_PER_COPY * column_size(j, max_length);
  if (j->query->strings != NULL) {
    for (size_t i = 0; i < j->query->string_count; i++)
      seconds += hash_seconds((double)j->query->strings[i].count);
  } else if (j->family.max_char == 0) {
    seconds += (double)max_length * hash_seconds((double)max_length / 2);
  } else {
    for (uint64_t length = 1; length <= max_length && isfinite(seconds); length++)
      seconds += most_states(j, length - 1) * alphabet_size(j) * hash_seconds((double)length);
  }
  return seconds;
}

cost rows_hash_cost(const job *j, uint64_t length) {
  cost total = {exp2(j->key_bits) * seconds_per_key(j, length), 8 * column_size(j, length)};
  if (j->family.open & ITERHASH_PARAM_POLY)
    total.seconds += exp2(j->family.bits) * j->family.bits * SECONDS_PER_POLY_BIT;
  if (j->query->strings == NULL) total.bytes += TALLY_BYTES_PER_CLASS * most_states(j, length - 1);
  return total;
}

bool rows_conclude(const job *j, uint64_t count, const uint64_t *rows) {
  mpq_set_ui(j->result->probability, count, j->result->key_count);
  return rows_copy(j, rows, exact_arity(j->query->property), j->result->witness);
}
