/* What a subject is tested against, and the cases that it can be given. */
#ifndef FUZZ_CHECK_HARNESS_TASK_H
#define FUZZ_CHECK_HARNESS_TASK_H

#include "fuzz/cases/case/case.h"

/* In an engine's environment: the file of the task, and one to which the harness adds lines. */
#define TASK_VARIABLE "ITERHASH_CHECK_TASK"
#define NOTES_VARIABLE "ITERHASH_CHECK_NOTES"
#define NOTE_WARNING "warning: "
#define NOTE_FAILURE "failure: "

#define TASK_MAX_INPUT 512

/* In a repeatable task, each budget of time gives way to this last resort. */
#define REPEATABLE_SECONDS 60.0

typedef struct check_task {
  case_kind kind;         /* CASE_HASH or CASE_FIELD */
  iterhash_params params; /* the open ones are the subject's key */
  uint32_t width;
  size_t longest;  /* no string is longer */
  bool terminated; /* strings end in a zero, and so hold none */
  iterhash_field_params field;
  iterhash_op op;
  bool no_steering;
  bool repeatable; /* nothing may depend on the clock */
} check_task;

/* The case for an engine's input, and one for bytes drawn at random. Release it afterwards. */
void task_decode(const check_task *task, const uint8_t *data, size_t size, test_case *decoded);
void task_draw(const check_task *task, iterhash_rng *rng, test_case *drawn);

/* Replaces a case's characters by `count` that are uniform over all that the subject takes. */
void task_draw_chars(const check_task *task, size_t count, iterhash_rng *rng, hash_case *edited);

/* Fills `data`, of TASK_MAX_INPUT bytes, with a random input and returns its size. */
size_t task_draw_input(iterhash_rng *rng, uint8_t *data);

/* The file passes between two programs of one build: it is not a stored format. */
bool task_write(const char *path, const check_task *task, iterhash_error *error);
bool task_read(const char *path, check_task *task, iterhash_error *error);

#endif
