#include "fuzz/running/replay/minimize/shrinker.h"

#include "fuzz/support/clock.h"

/* Past this many ranges of one size, finer edits would take the whole budget for little gain. */
#define MOST_RANGES 64
#define SMALL_VALUES 3

bool shrinker_goes_on(const shrinker *state) {
  return !state->broken && state->runs_left != 0 && clock_seconds() < state->deadline;
}

static bool is_valid(const test_case *candidate) {
  return candidate->kind != CASE_HASH ||
         iterhash_params_check(&candidate->hash.params, NULL) == ITERHASH_OK;
}

bool shrinker_offer(shrinker *state, test_case *candidate) {
  bool accepted = false;
  if (shrinker_goes_on(state) && is_valid(candidate)) {
    replay result;
    replay_plan plan = state->plan;
    plan.tested = candidate;
    state->runs_left--;
    state->broken = !replayer_run(state->worker, &plan, &result, state->error);
    accepted = replay_matches(&result, state->found);
    replay_release(&result);
  }
  case_release(accepted ? &state->best : candidate);
  if (accepted) {
    state->best = *candidate;
    state->improvements++;
  }
  return accepted;
}

static bool offer_range(shrinker *state, range_edit edit, size_t start, size_t count) {
  test_case candidate;
  case_copy(&state->best, &candidate);
  if (edit(&candidate, start, count)) return shrinker_offer(state, &candidate);
  case_release(&candidate);
  return false;
}

void shrink_whole(shrinker *state, size_t size, range_edit edit) {
  offer_range(state, edit, 0, size);
}

void shrink_ranges(shrinker *state, size_t (*size)(const test_case *), range_edit edit) {
  size_t range = 1;
  while (range < size(&state->best)) range *= 2;
  for (size_t refused = 0; range != 0 && refused < MOST_RANGES; range /= 2) {
    refused = 0;
    for (size_t start = 0; start < size(&state->best) && shrinker_goes_on(state);) {
      size_t before = size(&state->best), count = range < before - start ? range : before - start;
      if (!offer_range(state, edit, start, count)) refused++;
      if (size(&state->best) == before) start += range;
    }
  }
}

static bool offer_number(shrinker *state, number_locator locate, size_t index, uint64_t value) {
  if (!shrinker_goes_on(state)) return false;
  test_case candidate;
  case_copy(&state->best, &candidate);
  *locate(&candidate, index) = value;
  return shrinker_offer(state, &candidate);
}

void shrink_number(shrinker *state, number_locator locate, size_t index) {
  for (uint64_t small = 0; small < SMALL_VALUES; small++)
    if (*locate(&state->best, index) <= small || offer_number(state, locate, index, small)) return;
  /* Whole groups of bits first. A value that was solved for loses none, so give up on it early. */
  for (uint32_t group = 32; group != 0; group /= 2) {
    size_t before = state->improvements, tried = 0;
    for (uint32_t end = 64; end != 0; end -= group) {
      uint64_t value = *locate(&state->best, index);
      uint64_t lower = value & ~(((UINT64_C(1) << group) - 1) << (end - group));
      if (lower == value || lower < SMALL_VALUES) continue;
      offer_number(state, locate, index, lower);
      tried++;
    }
    if (tried > 4 && state->improvements == before) return;
  }
}
