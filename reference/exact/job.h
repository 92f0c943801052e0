/* A checked query, and what the ways of answering it share.
 *
 * A row is one string. Rows are the given strings in order, or else all strings by length and then
 * alphabetically, so that raising the length only adds rows. */
#ifndef REFERENCE_EXACT_JOB_H
#define REFERENCE_EXACT_JOB_H

#include "reference/exact/exact.h"

typedef struct job {
  const exact_query *query;
  exact_result *result;
  iterhash_params family; /* with any parameter that cannot matter given a value */
  size_t *entries;        /* the entries of an open table that matter, as exact_keys_open takes */
  size_t entry_count;
  double key_bits; /* log2 of the number of keys */
  exact_hasher hasher;
  uint64_t mask;   /* never 0 */
  uint64_t length; /* of the longest string */
} job;

typedef struct cost {
  double seconds, bytes;
} cost;

/* Each of these writes the refusal when it is false. */
__attribute__((format(printf, 2, 3))) bool job_refuse(const job *j, const char *format, ...);
bool job_out_of_memory(const job *j);
bool job_can_afford(const job *j, cost whole);

static inline void job_report(const job *j, const char *stage, uint64_t length, double done) {
  if (j->query->progress != NULL)
    j->query->progress(j->query->progress_context, stage, length, done);
}

/* The ways of answering. */
bool algebra_applies(const job *j);
cost algebra_cost(const job *j);
bool solve_by_algebra(const job *j);
bool solve_one_collision(const job *j);
bool solve_worst_collision(const job *j);
bool solve_joint(const job *j);

#endif
