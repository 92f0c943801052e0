#include <stdarg.h>
#include <string.h>

#include "fuzz/check/diagnose/inquiry.h"
#include "fuzz/check/harness/call.h"
#include "fuzz/support/clock.h"
#include "fuzz/support/memory.h"

#define DIAGNOSE_SECONDS 5.0
#define DIAGNOSE_HANG_SECONDS 2.0
#define HANG_TRIAL_SECONDS 0.15

answer inquiry_ask(inquiry *state, const test_case *tested) {
  answer given = {.kind = ANSWER_UNCLEAR};
  if (state->broken || clock_seconds() > state->deadline) return given;
  replay_plan plan = {.tested = tested,
                      .key = state->found->subject.key,
                      .judge = tested->hash.count > LONGEST_SAMPLE ? ORACLE_CORE : ORACLE_REFERENCE,
                      .hang_seconds = state->hang_seconds};
  replay result;
  state->broken = !replayer_run(state->worker, &plan, &result, state->error);
  if (!state->broken && !result.failed) given.kind = ANSWER_PASSES;
  if (replay_matches(&result, state->found)) given.kind = ANSWER_FAILS_ALIKE;
  given.expected = SUBJECT_COMPARISON(result.results).expected.value;
  given.actual = SUBJECT_COMPARISON(result.results).actual.value;
  replay_release(&result);
  state->asked++;
  return given;
}

answer inquiry_ask_fresh(inquiry *state, size_t count, uint32_t alignment) {
  test_case fresh;
  case_copy(&state->found->tested, &fresh);
  /* Minimizing may have left a key, such as 0, under which most characters do not matter. */
  fresh.hash.params.open = state->found->subject.key;
  if (iterhash_key_draw(&fresh.hash.params, &state->rng, NULL) != ITERHASH_OK) out_of_memory();
  task_draw_chars(state->task, count, &state->rng, &fresh.hash);
  fresh.hash.alignment = alignment;
  answer given = inquiry_ask(state, &fresh);
  case_release(&fresh);
  return given;
}

void inquiry_conclude(inquiry *state, size_t cases, const char *format, ...) {
  char claim[400];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(claim, sizeof claim, format, arguments);
  va_end(arguments);
  text_list_format(&state->found->diagnoses, "%s (held on %zu further cases)", claim, cases);
}

/* Half are as the decoder makes them, and half uniform, where look-alike hashes differ most. */
static void draw_samples(inquiry *state) {
  for (size_t i = 0; i < SAMPLE_SIZE; i++) {
    test_case *sample = &state->samples[i];
    task_draw(state->task, &state->rng, sample);
    if (sample->hash.count > LONGEST_SAMPLE) sample->hash.count = LONGEST_SAMPLE;
    if (sample->kind == CASE_HASH && i % 2 == 0)
      task_draw_chars(state->task, i < state->task->longest ? i : state->task->longest, &state->rng,
                      &sample->hash);
    state->sampled[i] = inquiry_ask(state, sample);
  }
}

/* The failing call passes as the first of a process, and fails again as the second. */
static void diagnose_state(inquiry *state) {
  if (state->failing.kind == ANSWER_PASSES)
    text_list_add(
        &state->found->diagnoses,
        "keeps state between calls: the case passes alone, and fails after the earlier one");
}

static void run_diagnoses(inquiry *state) {
  if (state->found->earlier != NULL) {
    diagnose_state(state);
    return;
  }
  bool is_hash = state->found->tested.kind == CASE_HASH;
  if (strcmp(state->found->cause, CAUSE_WRONG_VALUE) == 0) {
    draw_samples(state);
    if ((is_hash && diagnose_other_spec(state)) || diagnose_result(state)) return;
  }
  if (!is_hash) return;
  diagnose_alignment(state);
  diagnose_length(state);
  diagnose_high_characters(state);
}

bool diagnose(replayer *worker, const check_task *task, double hang_seconds, finding *found,
              iterhash_error *error) {
  if (found->kind == FINDING_OUT_OF_MEMORY) return true;
  bool hangs = found->kind == FINDING_HANG;
  double seconds = task->repeatable ? REPEATABLE_SECONDS
                   : hangs          ? DIAGNOSE_HANG_SECONDS
                                    : DIAGNOSE_SECONDS;
  AUTO_FREE inquiry *state = allocate(1, sizeof *state);
  *state = (inquiry){.worker = worker,
                     .task = task,
                     .found = found,
                     .hang_seconds = hangs ? HANG_TRIAL_SECONDS : hang_seconds,
                     .deadline = clock_seconds() + seconds,
                     .error = error};
  state->failing = inquiry_ask(state, &found->tested);
  run_diagnoses(state);
  for (size_t i = 0; i < SAMPLE_SIZE; i++) case_release(&state->samples[i]);
  return !state->broken;
}
