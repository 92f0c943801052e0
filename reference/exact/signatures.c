#include "reference/exact/signatures.h"

#include <math.h>
#include <stdlib.h>

#include "reference/exact/keys.h"
#include "reference/exact/rows.h"
#include "reference/exact/tally.h"

typedef struct filling {
  signatures *table;
  uint64_t stride;
  uint32_t output_bits[64];
} filling;

/* Keys that are enumerated together resemble each other. Placing them this far apart mixes them,
 * so that any stretch of a signature tells most strings apart. */
static uint64_t mixing_stride(uint64_t key_count) {
  NUMBER(stride);
  mpz_set_d(stride, (double)key_count * 0.6180339887);
  while (mpz_gcd_ui(NULL, stride, key_count) != 1) mpz_add_ui(stride, stride, 1);
  return number_get(stride);
}

static void store_column(void *context, uint64_t key_index, const uint64_t *column) {
  const filling *fill = context;
  size_t planes = fill->table->planes, width = fill->table->groups * planes;
  uint64_t place = (uint64_t)((__uint128_t)key_index * fill->stride % fill->table->key_count);
  uint64_t *group = fill->table->words + place / 64 * planes;
  for (size_t row = 0, rows = fill->table->row_count; row < rows; row++)
    for (size_t plane = 0; plane < planes; plane++)
      group[row * width + plane] |= (column[row] >> fill->output_bits[plane] & 1) << place % 64;
}

double signatures_words_per_row(const job *j) {
  return ceil(round(exp2(j->key_bits)) / 64) * __builtin_popcountll(j->mask);
}

bool signatures_compute(const job *j, uint64_t length, signatures *table) {
  size_t key_count = exact_keys_count(&j->family, j->entry_count);
  *table = (signatures){(size_t)rows_count(j, length), key_count, (key_count + 63) / 64, 0, NULL};
  filling fill = {.table = table, .stride = mixing_stride(key_count)};
  for (uint64_t rest = j->mask; rest != 0; rest &= rest - 1)
    fill.output_bits[table->planes++] = (uint32_t)__builtin_ctzll(rest);
  table->words = calloc(table->row_count * table->groups * table->planes + 1, sizeof *table->words);
  return table->words != NULL ? rows_hash(j, length, store_column, &fill) : job_out_of_memory(j);
}

uint64_t signatures_fingerprint(const signatures *table, size_t row, size_t first, size_t end) {
  uint64_t fingerprint = 0;
  for (size_t group = first / 64; group * 64 < end; group++) {
    uint64_t keys = group * 64 < first ? UINT64_MAX << first % 64 : UINT64_MAX;
    if (group == end / 64) keys &= ~(UINT64_MAX << end % 64);
    const uint64_t *words = table->words + (row * table->groups + group) * table->planes;
    for (size_t plane = 0; plane < table->planes; plane++) {
      fingerprint = (fingerprint ^ (words[plane] & keys)) * GOLDEN_MULTIPLIER;
      fingerprint ^= fingerprint >> 29;
    }
  }
  return fingerprint;
}
