/* What the diagnoses share: a way to put further cases to the subject. */
#ifndef FUZZ_CHECK_DIAGNOSE_INQUIRY_H
#define FUZZ_CHECK_DIAGNOSE_INQUIRY_H

#include "fuzz/check/diagnose/diagnose.h"
#include "fuzz/check/harness/draw.h"

#define SAMPLE_SIZE 48
#define LONGEST_SAMPLE 256

typedef enum answer_kind {
  ANSWER_PASSES,
  ANSWER_FAILS_ALIKE, /* with the finding's kind and cause */
  ANSWER_UNCLEAR      /* it fails in another way, or time ran out: no diagnosis rests on that */
} answer_kind;

typedef struct answer {
  answer_kind kind;
  wide expected, actual; /* 0 unless it returned a value */
  const char *stray; /* INVOKE_PAST_END or INVOKE_BEFORE_START if it met a guard page, or NULL */
} answer;

typedef struct inquiry {
  replayer *worker;
  const check_task *task;
  finding *found;
  double hang_seconds, deadline;
  iterhash_rng rng;
  size_t asked; /* cases since a diagnosis began */
  bool broken;
  iterhash_error *error;
  answer failing; /* for the finding's own case */
  /* Short cases that owe nothing to the finding, drawn only for wrong values. */
  test_case samples[SAMPLE_SIZE];
  answer sampled[SAMPLE_SIZE];
} inquiry;

answer inquiry_ask(inquiry *state, const test_case *tested);

/* The finding's case with fresh characters, of another length and alignment. */
answer inquiry_ask_fresh(inquiry *state, uint64_t count, uint32_t alignment);

/* Adds a diagnosis, with the number of further cases that it held on. */
__attribute__((format(printf, 3, 4))) void inquiry_conclude(inquiry *state, size_t cases,
                                                            const char *format, ...);

/* Each is true if it added a diagnosis. */
bool diagnose_other_spec(inquiry *state);
bool diagnose_result(inquiry *state);
bool diagnose_stray_reads(inquiry *state);
bool diagnose_pieces(inquiry *state);
bool diagnose_context_alignment(inquiry *state);
bool diagnose_alignment(inquiry *state);
bool diagnose_length(inquiry *state);
bool diagnose_high_characters(inquiry *state);

#endif
