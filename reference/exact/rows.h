/* The strings of a job, and their hashes under every key. */
#ifndef REFERENCE_EXACT_ROWS_H
#define REFERENCE_EXACT_ROWS_H

#include "reference/exact/job.h"

/* How many rows have at most `length` characters. Given strings all count, whatever `length`. */
double rows_count(const job *j, uint64_t length);

/* The strings at some rows, with their characters from malloc. */
bool rows_copy(const job *j, const uint64_t *rows, size_t count, exact_string *strings);

/* Records the answer: `count` of the enumerated keys agree on the strings at `rows`. */
bool rows_conclude(const job *j, uint64_t count, const uint64_t *rows);

/* Receives the masked hash of every row under the key with this number. */
typedef void column_sink(void *context, uint64_t key_index, const uint64_t *column);

/* Hashes the rows of at most `length` characters under each key in turn. */
bool rows_hash(const job *j, uint64_t length, column_sink *sink, void *context);
cost rows_hash_cost(const job *j, uint64_t length);

#endif
