#include "fuzz/running/replay/minimize/minimize.h"

#include <string.h>

#include "fuzz/running/replay/minimize/shrinker.h"
#include "fuzz/support/clock.h"

#define LONGEST_ON_GMP 1024 /* longer cases are shrunk against the core, where that shows them */
#define HANG_TRIAL_SECONDS 0.15
#define LONGEST_SCAN 256

static size_t byte_count(const test_case *tested) {
  return tested->bytes.size;
}

static bool remove_bytes(test_case *edited, size_t start, size_t count) {
  bytes_case *bytes = &edited->bytes;
  bytes->size -= count;
  memmove(bytes->data + start, bytes->data + start + count, bytes->size - start);
  return true;
}

static bool clear_bytes(test_case *edited, size_t start, size_t count) {
  uint8_t any = 0;
  for (size_t i = 0; i < count; i++) any |= edited->bytes.data[start + i];
  memset(edited->bytes.data + start, 0, count);
  return any != 0;
}

static uint64_t *locate_operand(test_case *edited, size_t index) {
  return index == 0 ? &edited->field.a : &edited->field.b;
}

static void shrink_once(shrinker *state) {
  if (state->best.kind == CASE_HASH) {
    shrink_hash_case(state);
  } else if (state->best.kind == CASE_FIELD) {
    for (size_t i = 0; i < 2; i++) shrink_number(state, locate_operand, i);
  } else {
    shrink_ranges(state, byte_count, remove_bytes);
    shrink_ranges(state, byte_count, clear_bytes);
  }
}

/* The core judges a long case quickly, but is blind to a fault that all its paths share. */
static bool choose_judge(replayer *worker, const finding *found, replay_plan *plan,
                         iterhash_error *error) {
  if (found->tested.hash.count <= LONGEST_ON_GMP) return true;
  plan->judge = ORACLE_CORE;
  if (found->kind != FINDING_MISMATCH) return true;
  replay result;
  bool ok = replayer_run(worker, plan, &result, error);
  if (!replay_matches(&result, found)) plan->judge = ORACLE_REFERENCE;
  replay_release(&result);
  return ok;
}

/* Takes the best case only if it fails against GMP, and with the full time to return. */
static bool adopt(shrinker *state, finding *found, double hang_seconds) {
  replay_plan plan = replay_plan_of(found, hang_seconds);
  plan.tested = &state->best;
  replay result;
  bool ok = replayer_run(state->worker, &plan, &result, state->error);
  if (replay_matches(&result, found)) {
    case_release(&found->tested);
    case_copy(&state->best, &found->tested);
    replay_describe(&result, found);
    found->minimized = true;
  }
  replay_release(&result);
  return ok;
}

bool minimize_finding(replayer *worker, finding *found, minimize_budget budget, double hang_seconds,
                      iterhash_error *error) {
  shrinker state = {.worker = worker,
                    .found = found,
                    .plan = replay_plan_of(found, hang_seconds),
                    .deadline = clock_seconds() + budget.seconds,
                    .runs_left = budget.runs != 0 ? budget.runs : SIZE_MAX,
                    .error = error};
  if (found->kind == FINDING_HANG) state.plan.hang_seconds = HANG_TRIAL_SECONDS;
  if (!choose_judge(worker, found, &state.plan, error)) return false;
  case_copy(&found->tested, &state.best);
  for (size_t before = SIZE_MAX; before != state.improvements && shrinker_goes_on(&state);) {
    before = state.improvements;
    shrink_once(&state);
  }
  if (state.improvements == 0 && shrinker_goes_on(&state)) found->minimized = true;
  bool ok = !state.broken && (state.improvements == 0 || adopt(&state, found, hang_seconds));
  case_release(&state.best);
  return ok;
}

bool minimize_find_parting(replayer *worker, const finding *found, size_t *length, bool *bisected,
                           iterhash_error *error) {
  replay_plan plan = replay_plan_of(found, REPLAY_HANG_SECONDS);
  bool ok = choose_judge(worker, found, &plan, error);
  size_t low = 0, high = found->tested.hash.count;
  *bisected = false;
  while (ok && low < high) {
    *bisected |= low >= LONGEST_SCAN;
    size_t tried = *bisected ? low + (high - low) / 2 : low;
    test_case prefix;
    case_copy(&found->tested, &prefix);
    case_remove_chars(&prefix.hash, tried, prefix.hash.count - tried);
    plan.tested = &prefix;
    replay result;
    ok = replayer_run(worker, &plan, &result, error);
    if (result.failed) {
      high = tried;
    } else {
      low = tried + 1;
    }
    replay_release(&result);
    case_release(&prefix);
  }
  *length = high;
  return ok;
}
