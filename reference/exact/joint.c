/* The likeliest values of one to four strings, and the likeliest XOR of two. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "reference/exact/keys.h"
#include "reference/exact/rows.h"
#include "reference/exact/tally.h"

#define SECONDS_PER_TALLY 2e-9
#define SECONDS_PER_CHOICE 1e-8

typedef struct search {
  const job *j;
  size_t arity, row_count, key_count;
  uint64_t *hashes;                   /* row by row */
  tally tallies[EXACT_MAX_ARITY];     /* for each string chosen, the classes of its hashes */
  uint32_t *members[EXACT_MAX_ARITY]; /* and the keys that it splits, grouped by earlier classes */
  uint64_t rows[EXACT_MAX_ARITY], values[EXACT_MAX_ARITY];
  uint64_t best, best_rows[EXACT_MAX_ARITY];
} search;

static void store_column(void *context, uint64_t key_index, const uint64_t *column) {
  search *s = context;
  for (size_t row = 0; row < s->row_count; row++)
    s->hashes[row * s->key_count + key_index] = column[row];
}

/* Takes the largest class, whose value is the one at `last` in the answer. */
static void keep_if_best(search *s, const tally *classes, size_t last) {
  for (uint32_t i = 0; i < classes->class_count; i++) {
    if (classes->classes[i].size <= s->best) continue;
    s->best = classes->classes[i].size;
    s->values[last] = classes->classes[i].value;
    memcpy(s->best_rows, s->rows, sizeof s->rows);
    memcpy(s->j->result->values, s->values, sizeof s->values);
    s->j->result->value_count = last + 1;
  }
}

static void report_first_row(const search *s, size_t row) {
  double left = 1 - (double)row / (double)s->row_count;
  job_report(s->j, "comparing", s->j->length, 1 - pow(left, (double)s->arity));
}

static void find_likeliest_xor(search *s) {
  tally *classes = &s->tallies[0];
  for (size_t first = 0; first < s->row_count; first++) {
    report_first_row(s, first);
    for (size_t second = first + 1; second < s->row_count && s->best < s->key_count; second++) {
      const uint64_t *a = s->hashes + first * s->key_count, *b = s->hashes + second * s->key_count;
      tally_clear(classes);
      for (size_t key = 0; key < s->key_count; key++) tally_find(classes, a[key] ^ b[key])->size++;
      s->rows[0] = first;
      s->rows[1] = second;
      keep_if_best(s, classes, 0);
    }
  }
}

/* Lays the keys out class by class. Each class's note is then where it ends. */
static void group(tally *classes, const uint64_t *hashes, const uint32_t *keys, size_t count,
                  uint32_t *grouped) {
  uint32_t start = 0;
  for (uint32_t i = 0; i < classes->class_count; i++) {
    classes->classes[i].note = start;
    start += classes->classes[i].size;
  }
  for (size_t i = 0; i < count; i++)
    grouped[tally_find(classes, hashes[keys[i]])->note++] = keys[i];
}

/* `keys` give the `depth` strings chosen so far their chosen values. One more string can only
 * split them further, so a set no larger than the best is dropped. */
static void choose_string(search *s, size_t depth, size_t first_row, const uint32_t *keys,
                          size_t count) {
  tally *classes = &s->tallies[depth];
  size_t still_needed = s->arity - depth;
  for (size_t row = first_row; row + still_needed <= s->row_count && count > s->best; row++) {
    if (depth == 0) report_first_row(s, row);
    const uint64_t *hashes = s->hashes + row * s->key_count;
    s->rows[depth] = row;
    tally_clear(classes);
    for (size_t i = 0; i < count; i++) tally_find(classes, hashes[keys[i]])->size++;
    if (still_needed == 1) {
      keep_if_best(s, classes, depth);
      continue;
    }
    /* NOLINTNEXTLINE(clang-analyzer-security.ArrayBound): depth + 1 is below the arity */
    uint32_t *grouped = s->members[depth + 1];
    group(classes, hashes, keys, count, grouped);
    for (uint32_t i = 0; i < classes->class_count; i++) {
      const tally_class *alike = &classes->classes[i];
      s->values[depth] = alike->value;
      choose_string(s, depth + 1, row + 1, grouped + alike->note - alike->size, alike->size);
    }
  }
}

static double most_classes(const job *j) {
  return ceil(exp2(fmin(j->key_bits, __builtin_popcountll(j->mask))));
}

static cost joint_cost(const job *j, size_t arity) {
  double rows = rows_count(j, j->length), keys = exp2(j->key_bits), choices = 1;
  for (size_t i = 0; i < arity; i++) choices *= (rows - (double)i) / (double)(i + 1);
  if (j->key_bits == 0) choices = 1; /* the first choice is certain */
  cost total = rows_hash_cost(j, j->length);
  total.seconds += choices * (SECONDS_PER_CHOICE + keys * SECONDS_PER_TALLY);
  total.bytes += 8 * rows * keys;
  total.bytes += (double)arity * (4 * keys + TALLY_BYTES_PER_CLASS * most_classes(j));
  return total;
}

static bool open_search(search *s) {
  s->hashes = calloc(s->row_count * s->key_count, sizeof *s->hashes);
  if (s->hashes == NULL) return false;
  for (size_t depth = 0; depth < s->arity; depth++) {
    s->members[depth] = calloc(s->key_count, sizeof *s->members[depth]);
    if (s->members[depth] == NULL) return false;
    for (uint32_t key = 0; key < s->key_count; key++) s->members[depth][key] = key;
    if (!tally_open(&s->tallies[depth], (uint64_t)most_classes(s->j))) return false;
  }
  return true;
}

bool solve_joint(const job *j) {
  search s = {.j = j, .arity = exact_arity(j->query->property)};
  if (!job_can_afford(j, joint_cost(j, s.arity))) return false;
  s.row_count = (size_t)rows_count(j, j->length);
  s.key_count = exact_keys_count(&j->family, j->entry_count);
  bool hashed = open_search(&s) ? rows_hash(j, j->length, store_column, &s) : job_out_of_memory(j);
  if (hashed && j->query->property == EXACT_XOR)
    find_likeliest_xor(&s);
  else if (hashed)
    choose_string(&s, 0, 0, s.members[0], s.key_count);
  for (size_t depth = 0; depth < EXACT_MAX_ARITY; depth++) {
    tally_close(&s.tallies[depth]);
    free(s.members[depth]);
  }
  free(s.hashes);
  return hashed && rows_conclude(j, s.best, s.best_rows);
}
