/* What a subject is tested against, and how it is called. */
#ifndef FUZZ_CHECK_HARNESS_TASK_H
#define FUZZ_CHECK_HARNESS_TASK_H

#include "fuzz/cases/case/case.h"
#include "fuzz/check/calling/arguments.h"

/* In a harness's environment: the file of the task, and one to which the harness adds lines. */
#define TASK_VARIABLE "ITERHASH_CHECK_TASK"
#define NOTES_VARIABLE "ITERHASH_CHECK_NOTES"
#define NOTE_WARNING "warning: "
#define NOTE_FAILURE "failure: "

/* In a repeatable task, each budget of time gives way to this last resort. */
#define REPEATABLE_SECONDS 60.0

/* Past 2^24, with a page and a tail to spare. */
#define DEFAULT_LONGEST ((UINT64_C(1) << 24) + 4099)

enum { ROUTE_KINDS = ITERHASH_BY_ROLL + 1 };

/* By iterhash_route: "call", "context" and so on. It ends in NULL. */
extern const char *const call_route_names[];

typedef struct check_task {
  case_kind kind;         /* CASE_HASH or CASE_FIELD */
  iterhash_params params; /* the open ones are the subject's key */
  uint32_t width;         /* of a character, or of an unreduced operand */
  uint64_t longest;       /* no string is longer */
  uint64_t longest_join;  /* nor is one that only its hash stands for */
  uint32_t routes; /* a mask of 1 << iterhash_route; with a context, a roll is part of that */
  bool terminated; /* strings end in a zero, and so hold none */
  uint64_t window, block; /* as in subject_recipe */
  iterhash_field_params field;
  iterhash_op op;
  uint32_t unreduced;
  uint64_t largest_count; /* for an exponent: all ones, in as many bits as it may have */
  bool no_steering;
  bool repeatable; /* nothing may depend on the clock */
  bool slow_start; /* the first call sets something up */
} check_task;

static inline bool task_has(const check_task *task, enum iterhash_route taken) {
  return (task->routes >> taken & 1) != 0;
}

static inline bool task_takes_pieces(const check_task *task) {
  return task_has(task, ITERHASH_BY_CONTEXT) || task_has(task, ITERHASH_BY_RUNNING);
}

/* The file passes between two programs of one build: it is not a stored format. */
bool task_write(const char *path, const check_task *task, iterhash_error *error);
bool task_read(const char *path, check_task *task, iterhash_error *error);

#endif
