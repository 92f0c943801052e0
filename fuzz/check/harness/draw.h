/* The cases that a subject can be given. Release each afterwards. */
#ifndef FUZZ_CHECK_HARNESS_DRAW_H
#define FUZZ_CHECK_HARNESS_DRAW_H

#include "fuzz/check/harness/task.h"

#define TASK_MAX_INPUT 512

/* The case for an engine's input, and one for bytes drawn at random. */
void task_decode(const check_task *task, const uint8_t *data, size_t size, test_case *decoded);
void task_draw(const check_task *task, iterhash_rng *rng, test_case *drawn);

/* Fills `data`, of TASK_MAX_INPUT bytes, with a random input and returns its size. */
size_t task_draw_input(iterhash_rng *rng, uint8_t *data);

/* A hash case of one length, in which all else is uniform. */
void task_draw_length(const check_task *task, uint64_t length, iterhash_rng *rng, test_case *drawn);

/* A small case that is always the same, for a subject whose first call is slow. */
void task_draw_first(const check_task *task, test_case *drawn);

/* Replaces a case's characters by ones that are uniform over all that the subject takes. A string
 * too long to hold repeats. */
void task_draw_chars(const check_task *task, uint64_t length, iterhash_rng *rng, hash_case *edited);

#endif
