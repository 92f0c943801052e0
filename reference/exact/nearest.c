/* The worst collision probability: that of the two strings with the nearest signatures.
 *
 * Suppose a pair at distance d is known, and cut the keys into d blocks. A nearer pair differs on
 * fewer than d keys, so it agrees on some whole block. Comparing only the strings that agree on a
 * block therefore misses nothing. Short strings are searched first, to make d small. */
#include <math.h>
#include <stdlib.h>

#include "reference/exact/rows.h"
#include "reference/exact/signatures.h"

/* Rough costs on one core. */
#define SECONDS_PER_SORTED_ROW 2e-7
#define SECONDS_PER_PAIR 3e-9
#define SECONDS_PER_WORD 3e-10
#define SECONDS_PER_STORED_BIT 1e-9

/* A length this cheap is searched before the whole job is estimated: it sharpens the estimate, and
 * a certain collision there settles every greater length. */
#define PILOT_SECONDS 0.3

typedef struct marked_row {
  uint64_t fingerprint;
  uint64_t row;
} marked_row;

typedef struct search {
  const job *j;
  uint64_t length;
  signatures table;
  marked_row *marks;
  bool has_pair;
  uint64_t distance, rows[2]; /* of the nearest pair so far */
  double share;               /* of all pairs, how many the blocks leave to compare */
} search;

static void compare(search *s, uint64_t first, uint64_t second) {
  uint64_t distance = signatures_distance(&s->table, first, second, s->distance);
  if (distance >= s->distance) return;
  s->distance = distance;
  s->rows[0] = first;
  s->rows[1] = second;
}

static void compare_all_pairs(search *s) {
  size_t rows = s->table.row_count;
  for (size_t second = 1; second < rows && s->distance != 0; second++) {
    job_report(s->j, "comparing", s->length, pow((double)second / (double)rows, 2));
    for (size_t first = 0; first < second; first++) compare(s, first, second);
  }
}

static int order_marks(const void *first, const void *second) {
  const marked_row *a = first, *b = second;
  if (a->fingerprint != b->fingerprint) return a->fingerprint < b->fingerprint ? -1 : 1;
  return (a->row > b->row) - (a->row < b->row);
}

/* Brings together the rows that agree on a block, and returns how many pairs do. */
static double sort_by_block(search *s, uint64_t block, uint64_t block_count) {
  size_t rows = s->table.row_count, size = s->table.key_count / block_count;
  for (size_t row = 0; row < rows; row++)
    s->marks[row] =
        (marked_row){signatures_fingerprint(&s->table, row, block * size, (block + 1) * size), row};
  qsort(s->marks, rows, sizeof *s->marks, order_marks);
  double pairs = 0;
  for (size_t i = 0, start = 0; i < rows; i++) {
    if (s->marks[i].fingerprint != s->marks[start].fingerprint) start = i;
    pairs += (double)(i - start);
  }
  return pairs;
}

/* Once the distance has shrunk, that many of the blocks are enough. */
static void compare_within_blocks(search *s) {
  size_t rows = s->table.row_count;
  for (uint64_t block = 0, block_count = s->distance; block < s->distance; block++) {
    sort_by_block(s, block, block_count);
    for (size_t i = 0, start = 0; i < rows && block < s->distance; i++) {
      if (i % 1024 == 0)
        job_report(s->j, "matching", s->length,
                   ((double)block + (double)i / (double)rows) / (double)s->distance);
      if (s->marks[i].fingerprint != s->marks[start].fingerprint) start = i;
      for (size_t k = start; k < i; k++) compare(s, s->marks[k].row, s->marks[i].row);
    }
  }
}

static void measure_share(search *s) {
  double rows = (double)s->table.row_count, blocks = (double)s->distance;
  if (s->distance <= 1) {
    s->share = 0; /* the first pair that agrees ends the search */
    return;
  }
  double measured = (sort_by_block(s, 0, s->distance) + 1) / (rows * (rows - 1) / 2);
  double by_chance = exp2(-(double)s->table.planes * floor((double)s->table.key_count / blocks));
  s->share = blocks * fmax(measured, by_chance);
}

static double seconds_for_all_pairs(const search *s, double rows) {
  return rows * rows / 2 * (SECONDS_PER_PAIR + SECONDS_PER_WORD * signatures_words_per_row(s->j));
}

static double seconds_for_blocks(const search *s, double rows) {
  if (!s->has_pair) return s->j->key_bits == 0 ? rows * SECONDS_PER_SORTED_ROW : INFINITY;
  double sorting = (double)s->distance * rows * SECONDS_PER_SORTED_ROW;
  return s->share == 0 ? sorting : sorting + s->share * seconds_for_all_pairs(s, rows);
}

static cost cost_at(const search *s, uint64_t length) {
  double rows = rows_count(s->j, length), bits = __builtin_popcountll(s->j->mask);
  cost total = rows_hash_cost(s->j, length);
  total.seconds += rows * exp2(s->j->key_bits) * bits * SECONDS_PER_STORED_BIT;
  total.seconds += fmin(seconds_for_all_pairs(s, rows), seconds_for_blocks(s, rows));
  /* qsort keeps a second copy of the marks. */
  total.bytes += rows * (8 * signatures_words_per_row(s->j) + 2 * sizeof(marked_row));
  return total;
}

static void find_nearest(search *s) {
  double rows = (double)s->table.row_count;
  if (!s->has_pair) compare(s, 0, 1);
  s->has_pair = true;
  measure_share(s);
  if (seconds_for_blocks(s, rows) < seconds_for_all_pairs(s, rows))
    compare_within_blocks(s);
  else
    compare_all_pairs(s);
  if (s->length < s->j->length) measure_share(s);
}

static bool search_length(search *s) {
  bool ready = signatures_compute(s->j, s->length, &s->table);
  s->marks = ready ? calloc(s->table.row_count, sizeof *s->marks) : NULL;
  if (s->marks != NULL)
    find_nearest(s);
  else
    ready = job_out_of_memory(s->j);
  free(s->marks);
  free(s->table.words);
  return ready;
}

/* Each at least doubles the rows, so all the earlier searches cost no more than the last. */
static uint64_t next_length(const job *j, uint64_t length) {
  if (j->query->strings != NULL) return j->length;
  if (j->family.max_char == 0) return length <= j->length / 2 ? 2 * length + 1 : j->length;
  return length + 1;
}

bool solve_worst_collision(const job *j) {
  search s = {.j = j, .distance = UINT64_MAX};
  do {
    s.length = next_length(j, s.length);
    if (s.length > j->length) s.length = j->length;
    if (rows_count(j, s.length) < 2) continue;
    bool is_pilot = s.length < j->length && cost_at(&s, s.length).seconds <= PILOT_SECONDS;
    if (!is_pilot && !job_can_afford(j, cost_at(&s, j->length))) return false;
    if (!search_length(&s)) return false;
  } while (s.length < j->length && s.distance != 0);
  return rows_conclude(j, j->result->key_count - s.distance, s.rows);
}
