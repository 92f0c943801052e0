/* "Only when": conditions on the address, the length and the characters. Each needs further cases
 * that meet it and fail, and further cases that do not and pass. */
#include <inttypes.h>

#include "fuzz/check/diagnose/inquiry.h"
#include "fuzz/support/memory.h"

#define PATTERN_SIZE 64
#define LONGEST_PERIOD 32
#define FURTHER_TRIALS 12

/* The shortest power of two with which a pattern repeats, counted in its own steps. */
static size_t period_of(const bool *fails, size_t size) {
  size_t period = 1;
  for (size_t i = 0; i < size; i++)
    while (fails[i] != fails[i % period]) {
      period *= 2;
      i = 0;
    }
  return period;
}

/* As in "is not a multiple of 8" or "is 3 or 5 modulo 8"; to be freed. */
static char *describe_pattern(const bool *fails, size_t period, size_t step) {
  size_t count = 0;
  for (size_t i = 0; i < period; i++) count += fails[i];
  if (count == 1 && fails[0]) return text_format("is a multiple of %zu", period * step);
  if (count == period - 1 && !fails[0])
    return text_format("is not a multiple of %zu", period * step);
  text_builder builder;
  text_builder_open(&builder);
  fputs("is", builder.stream);
  for (size_t i = 0, listed = 0; i < period; i++) {
    if (!fails[i]) continue;
    size_t last = i;
    while (last + 1 < period && fails[last + 1]) last++;
    fprintf(builder.stream, "%s %zu", listed++ == 0 ? "" : " or", i * step);
    if (last != i) fprintf(builder.stream, " to %zu", last * step);
    i = last;
  }
  fprintf(builder.stream, " modulo %zu", period * step);
  return text_builder_take(&builder);
}

bool diagnose_alignment(inquiry *state) {
  const hash_case *failing = &state->found->tested.hash;
  uint32_t step = failing->width / 8, size = PATTERN_SIZE / step;
  /* Borrows the characters, and so is not released. */
  test_case moved = state->found->tested;
  bool fails[PATTERN_SIZE] = {0}, passes_somewhere = false;
  /* Most faults are the same at any address, which a few of them show. */
  for (uint32_t flipped = 0; flipped < PATTERN_SIZE && !passes_somewhere;
       flipped += flipped == 0 ? step : flipped) {
    moved.hash.alignment = flipped == 0 ? 0 : failing->alignment ^ flipped;
    passes_somewhere = inquiry_ask(state, &moved).kind == ANSWER_PASSES;
  }
  state->asked = 0;
  for (uint32_t i = 0; passes_somewhere && i < size; i++) {
    moved.hash.alignment = i * step;
    answer_kind kind = inquiry_ask(state, &moved).kind;
    if (kind == ANSWER_UNCLEAR) return false;
    fails[i] = kind == ANSWER_FAILS_ALIKE;
  }
  if (!passes_somewhere) return false;
  size_t further_failures = 0;
  for (uint32_t i = 0; i < FURTHER_TRIALS; i++) {
    uint32_t index = (uint32_t)iterhash_rng_up_to(&state->rng, size - 1);
    for (uint32_t left = size; left != 0 && fails[index] != (i % 2 == 0); left--)
      index = (index + 1) % size;
    answer_kind kind = inquiry_ask_fresh(state, failing->count, index * step).kind;
    if (!fails[index] && kind != ANSWER_PASSES) return false;
    further_failures += kind == ANSWER_FAILS_ALIKE;
  }
  if (further_failures == 0) return false;
  AUTO_FREE char *pattern = describe_pattern(fails, period_of(fails, size), step);
  inquiry_conclude(state, state->asked,
                   "only at this alignment: at length %zu, when the address %s", failing->count,
                   pattern);
  return true;
}

static answer_kind at_length(inquiry *state, uint64_t count) {
  return inquiry_ask_fresh(state, count, state->found->tested.hash.alignment).kind;
}

static bool diagnose_threshold(inquiry *state) {
  const hash_case *failing = &state->found->tested.hash;
  size_t count = case_length(failing), longest = state->task->longest;
  if (count < 2) return false;
  /* A minimized case can be a little longer than the threshold, if it is all zeros. */
  for (size_t i = 0;
       i < FURTHER_TRIALS && count > 2 && at_length(state, count - 1) == ANSWER_FAILS_ALIKE; i++)
    count--;
  state->asked = 0;
  size_t trials = state->found->kind == FINDING_HANG || failing->given.length != 0
                      ? FURTHER_TRIALS / 3
                      : FURTHER_TRIALS,
         failures = 0;
  for (size_t i = 0; i < trials; i++) {
    size_t shorter = i < 2 ? count - 1 : iterhash_rng_up_to(&state->rng, count - 1);
    size_t longer = count + (i < 2 ? i : iterhash_rng_up_to(&state->rng, count / 2 + 8));
    if (at_length(state, shorter) != ANSWER_PASSES) return false;
    failures += at_length(state, longer < longest ? longer : longest) == ANSWER_FAILS_ALIKE;
    /* A narrow hash is sometimes right by chance. */
    if (i + 1 - failures > trials / 6) return false;
  }
  bool rolls =
      failing->given.rolls != 0 && failing->given.rolls < count && state->task->window == 0;
  inquiry_conclude(state, state->asked, "only above this length: %s of more than %zu characters",
                   rolls ? "windows" : "strings", count - 1 - (rolls ? failing->given.rolls : 0));
  return true;
}

/* Finds a pattern in the lengths from the finding's on, and tests it on later ones. */
static bool diagnose_tail(inquiry *state) {
  size_t count = state->found->tested.hash.count;
  if (count + 3 * LONGEST_PERIOD > state->task->longest ||
      state->found->tested.hash.given.length != 0)
    return false;
  bool fails[LONGEST_PERIOD] = {0};
  state->asked = 0;
  if (at_length(state, count) != ANSWER_FAILS_ALIKE) return false;
  for (size_t length = count; length < count + LONGEST_PERIOD; length++) {
    answer_kind kind = at_length(state, length);
    if (kind == ANSWER_UNCLEAR) return false;
    fails[length % LONGEST_PERIOD] = kind == ANSWER_FAILS_ALIKE;
  }
  size_t period = period_of(fails, LONGEST_PERIOD);
  if (period == 1) return false;
  for (size_t i = 0; i < LONGEST_PERIOD; i++) {
    size_t length = count + LONGEST_PERIOD * (1 + i % 2) + i;
    if (at_length(state, length) != (fails[length % period] ? ANSWER_FAILS_ALIKE : ANSWER_PASSES))
      return false;
  }
  AUTO_FREE char *pattern = describe_pattern(fails, period, 1);
  inquiry_conclude(state, state->asked, "from length %zu on, only when the length %s", count,
                   pattern);
  return true;
}

static bool diagnose_one_length(inquiry *state) {
  const size_t count = state->found->tested.hash.count;
  state->asked = 0;
  for (size_t i = 1; i <= FURTHER_TRIALS / 2; i++)
    if (count < i || count + i > state->task->longest ||
        at_length(state, count) != ANSWER_FAILS_ALIKE ||
        at_length(state, count - i) != ANSWER_PASSES ||
        at_length(state, count + i) != ANSWER_PASSES)
      return false;
  inquiry_conclude(state, state->asked,
                   "at length %zu whatever the characters, and at none near it", count);
  return true;
}

bool diagnose_length(inquiry *state) {
  return (state->found->kind != FINDING_HANG && diagnose_tail(state)) ||
         diagnose_threshold(state) ||
         (state->found->tested.hash.given.length == 0 && diagnose_one_length(state));
}

bool diagnose_high_characters(inquiry *state) {
  const hash_case *failing = &state->found->tested.hash;
  uint64_t top_bit = UINT64_C(1) << (failing->width - 1), seen = 0;
  for (size_t i = 0; i < failing->count; i++) seen |= failing->chars[i];
  if ((seen & top_bit) == 0 || failing->count > LONGEST_SAMPLE) return false;
  size_t failures = 0;
  state->asked = 0;
  for (size_t i = 0; i < 2 * FURTHER_TRIALS; i++) {
    test_case fresh;
    case_copy(&state->found->tested, &fresh);
    size_t count = failing->count + i / 2;
    task_draw_chars(state->task, count < state->task->longest ? count : state->task->longest,
                    &state->rng, &fresh.hash);
    failures += inquiry_ask(state, &fresh).kind == ANSWER_FAILS_ALIKE;
    for (size_t j = 0; j < fresh.hash.count; j++)
      fresh.hash.chars[j] = fresh.hash.chars[j] == top_bit ? 1 : fresh.hash.chars[j] & ~top_bit;
    answer_kind without = inquiry_ask(state, &fresh).kind;
    case_release(&fresh);
    if (without != ANSWER_PASSES) return false;
  }
  if (failures < FURTHER_TRIALS / 4) return false;
  inquiry_conclude(state, state->asked,
                   "only with a character of 0x%" PRIx64 " or more: look for a signed type",
                   top_bit);
  return true;
}
