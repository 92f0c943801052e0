#include <stdarg.h>
#include <string.h>

#include "fuzz/check/diagnose/inquiry.h"
#include "fuzz/support/clock.h"
#include "fuzz/support/memory.h"

#define DIAGNOSE_SECONDS 5.0
#define DIAGNOSE_HANG_SECONDS 2.0
#define HANG_TRIAL_SECONDS 0.15

answer inquiry_ask(inquiry *state, const test_case *tested) {
  answer given = {.kind = ANSWER_UNCLEAR};
  if (state->broken || clock_seconds() > state->deadline) return given;
  replay_plan plan = {.tested = tested,

                      .judge = tested->hash.count > LONGEST_SAMPLE ? ORACLE_CORE : ORACLE_REFERENCE,
                      .hang_seconds = state->hang_seconds};
  replay result;
  state->broken = !replayer_run(state->worker, &plan, &result, state->error);
  if (!state->broken && !result.failed) given.kind = ANSWER_PASSES;
  if (replay_matches(&result, state->found)) given.kind = ANSWER_FAILS_ALIKE;
  given.expected = SUBJECT_COMPARISON(result.results).expected.value;
  given.actual = SUBJECT_COMPARISON(result.results).actual.value;
  if (result.failed && strcmp(result.failure.cause, INVOKE_PAST_END) == 0)
    given.stray = INVOKE_PAST_END;
  if (result.failed && strcmp(result.failure.cause, INVOKE_BEFORE_START) == 0)
    given.stray = INVOKE_BEFORE_START;
  replay_release(&result);
  state->asked++;
  return given;
}

answer inquiry_ask_fresh(inquiry *state, uint64_t count, uint32_t alignment) {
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
    if (sample->hash.count > LONGEST_SAMPLE) case_truncate(&sample->hash, LONGEST_SAMPLE);
    if (i % 2 == 0) sample->hash.given.join.size = 0;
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

static bool is_wrong_value(const finding *found, enum iterhash_route first,
                           enum iterhash_route last) {
  for (uint32_t taken = first; taken <= last; taken++)
    if (strcmp(found->cause, wrong_value_causes[taken]) == 0) return true;
  return false;
}

static void run_diagnoses(inquiry *state) {
  const finding *found = state->found;
  if (found->earlier != NULL) {
    diagnose_state(state);
    return;
  }
  const hash_case *hash = &found->tested.hash;
  const bool is_string = found->tested.kind == CASE_HASH && hash->given.join.size == 0;
  const bool strays = is_string && diagnose_stray_reads(state),
             in_pieces = is_string && !strays && diagnose_pieces(state);
  if (is_wrong_value(found, ITERHASH_BY_CALL, ITERHASH_BY_ROLL) && !strays && !in_pieces &&
      hash->given.length == 0) {
    bool is_whole = is_string && !task_has(state->task, ITERHASH_BY_ROLL) &&
                    is_wrong_value(found, ITERHASH_BY_CALL, ITERHASH_BY_RUNNING);
    draw_samples(state);
    if ((is_whole && diagnose_other_spec(state)) || diagnose_result(state)) return;
  }
  if (!is_string) return;
  if (!strays && hash->given.placement == PLACE_ON_HEAP && hash->given.length == 0)
    diagnose_alignment(state);
  if (task_has(state->task, ITERHASH_BY_CONTEXT) && hash->given.length == 0)
    diagnose_context_alignment(state);
  if (hash->cut_count == 0 && !in_pieces) diagnose_length(state);
  if (hash->given.length == 0) diagnose_high_characters(state);
}

static bool diagnose_build(subject *built, build_kind kind, finding *found, iterhash_error *error) {
  const build_kind usual =
      kind != AS_PLAIN && subject_runs(built, AS_PLAIN) ? AS_PLAIN : AS_SANITIZED;
  if (kind == AS_SANITIZED || !subject_runs(built, usual) ||
      found->tested.hash.given.length > DEFAULT_LONGEST)
    return true;
  runner *run = &built->builds[usual].run;
  replay_plan plan = replay_plan_of(found, run->hang_seconds);
  replay result;
  bool ok = replayer_run(run->worker, &plan, &result, error);
  AUTO_FREE char *failing = build_describe(built->recipe, kind);
  AUTO_FREE char *passing = build_describe(built->recipe, usual);
  const char *lead = kind == AS_PLAIN        ? ": look for undefined or unspecified behaviour"
                     : kind == AS_OTHER_CHAR ? ": it depends on the sign of char"
                                             : "";
  if (ok && !result.failed)
    text_list_format(&found->diagnoses, "fails in the build %s, and passes in %s%s", failing,
                     passing, lead);
  replay_release(&result);
  return ok;
}

bool diagnose(subject *built, build_kind kind, const check_task *task, finding *found,
              iterhash_error *error) {
  if (found->kind == FINDING_OUT_OF_MEMORY) return true;
  const runner *run = &built->builds[kind].run;
  bool hangs = found->kind == FINDING_HANG;
  double seconds = task->repeatable ? REPEATABLE_SECONDS
                   : hangs          ? DIAGNOSE_HANG_SECONDS
                                    : DIAGNOSE_SECONDS;
  AUTO_FREE inquiry *state = allocate(1, sizeof *state);
  *state = (inquiry){.worker = run->worker,
                     .task = task,
                     .found = found,
                     .hang_seconds = hangs ? HANG_TRIAL_SECONDS : run->hang_seconds,
                     .deadline = clock_seconds() + seconds,
                     .error = error};
  if (found->tested.hash.given.length <= 2 * DEFAULT_LONGEST) {
    state->failing = inquiry_ask(state, &found->tested);
    run_diagnoses(state);
  }
  for (size_t i = 0; i < SAMPLE_SIZE; i++) case_release(&state->samples[i]);
  return !state->broken && diagnose_build(built, kind, found, error);
}
