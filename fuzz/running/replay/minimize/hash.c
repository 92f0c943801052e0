/* The passes that shrink a hash case. An arithmetic fault needs one exact state, which almost any
 * edit destroys, so several passes put the state back: through `init`, the next character, or
 * the solvers that steer. */
#include <string.h>

#include "fuzz/cases/steer/steer.h"
#include "fuzz/running/replay/minimize/shrinker.h"

#define LONGEST_WITH_STATE 16384 /* each edit follows the state from the start */
#define LONGEST_ONE_BY_ONE 16
#define LONGEST_SOLVED 64
#define LONGEST_SOLVED_SUMS 1024

/* A subject was written for one spec, and only its key may change. */
static uint32_t free_parameters(const shrinker *state) {
  if (has_subject(&state->found->subject)) return state->found->subject.key;
  return iterhash_family_at(state->best.hash.params.family)->accepts;
}

static size_t char_count(const test_case *tested) {
  return tested->hash.count;
}

static size_t cut_count(const test_case *tested) {
  return tested->hash.cut_count;
}

static size_t batch_count(const test_case *tested) {
  return tested->hash.batch_count;
}

static size_t table_size(const test_case *tested) {
  return tested->hash.params.table_size;
}

static bool remove_positions(size_t *positions, size_t *total, size_t start, size_t count) {
  *total -= count;
  memmove(positions + start, positions + start + count, (*total - start) * sizeof *positions);
  return count != 0;
}

static bool fill(uint64_t *values, size_t count, uint64_t value) {
  bool changed = false;
  for (size_t i = 0; i < count; i++) {
    changed |= values[i] != value;
    values[i] = value;
  }
  return changed;
}

static bool remove_cuts(test_case *edited, size_t start, size_t count) {
  return remove_positions(edited->hash.cuts, &edited->hash.cut_count, start, count);
}

static bool remove_batch_strings(test_case *edited, size_t start, size_t count) {
  return remove_positions(edited->hash.batch, &edited->hash.batch_count, start, count);
}

static bool remove_chars(test_case *edited, size_t start, size_t count) {
  /* Removing the range before it has just given the same string. */
  const uint64_t *range = edited->hash.chars + start;
  if (start >= count && memcmp(range - count, range, count * sizeof *range) == 0) return false;
  case_remove_chars(&edited->hash, start, count);
  return true;
}

static bool clear_chars(test_case *edited, size_t start, size_t count) {
  return fill(edited->hash.chars + start, count, 0);
}

static bool clear_table(test_case *edited, size_t start, size_t count) {
  return fill(edited->hash.params.table + start, count, 0);
}

/* Where zeros hide a fault, a run of the largest character may not, and is as short to write. */
static bool level_chars(test_case *edited, size_t start, size_t count) {
  uint64_t *chars = edited->hash.chars + start, largest = 0;
  for (size_t i = 0; i < count; i++) {
    if (chars[i] == 0 && i > 0 && chars[i - 1] == 0) return false;
    if (chars[i] > largest) largest = chars[i];
  }
  return count >= LONGEST_ONE_BY_ONE && fill(chars, count, largest);
}

/* False if the case has no states to follow. */
static bool state_after(const hash_case *hash, size_t count, stepper *steps, wide *state) {
  if (hash->count > LONGEST_WITH_STATE || !case_has_hash(hash) ||
      !stepper_start(steps, algebra_of(&hash->params)))
    return false;
  *state = run_wide(steps, initial_state(steps), hash->chars, 0, count);
  return true;
}

static bool fold_prefix_into_init(test_case *edited, size_t start, size_t count) {
  stepper steps;
  wide state;
  if (start != 0 || !state_after(&edited->hash, count, &steps, &state)) return false;
  edited->hash.params.init = state.words[0];
  return remove_chars(edited, 0, count);
}

/* Chooses the character at `position` so that the state after it is what it was before an edit. */
static bool restore_state(hash_case *hash, const stepper *steps, size_t position, wide wanted) {
  last_step last;
  if (!last_step_start(steps, position, wanted.words[0], &last))
    return wide_equals(run_wide(steps, initial_state(steps), hash->chars, 0, position + 1), wanted);
  uint64_t before = run_wide(steps, initial_state(steps), hash->chars, 0, position).words[0];
  return last_step_char(steps, &last, before, case_largest_char(hash), &hash->chars[position]);
}

static bool remove_keeping_state(test_case *edited, size_t start, size_t count) {
  hash_case *hash = &edited->hash;
  stepper steps;
  wide wanted;
  if (start + count == hash->count) count--;
  if (count == 0 || !state_after(hash, start + count + 1, &steps, &wanted)) return false;
  case_remove_chars(hash, start, count);
  return restore_state(hash, &steps, start, wanted);
}

/* The range's last character makes up for the others. */
static bool clear_keeping_state(test_case *edited, size_t start, size_t count) {
  stepper steps;
  wide wanted;
  return count != 0 && state_after(&edited->hash, start + count, &steps, &wanted) &&
         clear_chars(edited, start, count - 1) &&
         restore_state(&edited->hash, &steps, start + count - 1, wanted);
}

static bool offer_prefix(shrinker *state, size_t length) {
  test_case candidate;
  case_copy(&state->best, &candidate);
  case_truncate(&candidate.hash, length);
  return shrinker_offer(state, &candidate);
}

/* Short prefixes are cheap, so it doubles up from them, and then bisects down to a threshold. */
static void shrink_to_prefix(shrinker *state) {
  size_t low = 0;
  for (size_t length = 0; length < case_length(&state->best.hash);
       length += length < 4 ? 1 : length) {
    if (offer_prefix(state, length)) break;
    low = length + 1;
  }
  /* A threshold mostly lies at a power of two or just past it, which saves a long bisection. */
  if (low + 1 < case_length(&state->best.hash) && !offer_prefix(state, low) &&
      !offer_prefix(state, case_length(&state->best.hash) - 1))
    return;
  while (low < case_length(&state->best.hash) && shrinker_goes_on(state)) {
    size_t middle = low + (case_length(&state->best.hash) - low) / 2;
    if (!offer_prefix(state, middle)) low = middle + 1;
  }
}

/* Replaces all but the last `kept` characters by `length` that lead to the same state. */
static bool offer_solved_start(shrinker *state, size_t kept, size_t length) {
  const hash_case *best = &state->best.hash;
  size_t replaced = best->count - kept;
  stepper steps;
  wide wanted;
  if (!state_after(best, replaced, &steps, &wanted)) return false;
  /* A string without zeros may be for a function that stops at one. */
  steer_limits limits = {.open = free_parameters(state) & ITERHASH_PARAM_TABLE,
                         .low = best->params.max_char != 0,
                         .high = case_largest_char(best)};
  for (size_t i = 0; i < best->count; i++)
    if (best->chars[i] == 0) limits.low = 0;
  test_case candidate;
  case_copy(&state->best, &candidate);
  case_remove_chars(&candidate.hash, length, replaced - length);
  steerer steering;
  if (steering_start(&steering, algebra_of(&candidate.hash.params), &candidate.hash, limits,
                     &(iterhash_rng){length}) &&
      steering_reach(&steering, length, wanted))
    return shrinker_offer(state, &candidate);
  case_release(&candidate);
  return false;
}

/* Once cut to a prefix, a case fails at its last state or the one before. Short lengths are tried
 * in turn, and longer ones where a block could end. A digest's steps are blocks, and its partial
 * one is kept. */
static void shrink_by_solving(shrinker *state) {
  const size_t unit = is_digest(&state->best.hash.params) ? WIDE_BLOCK : 1,
               partial = state->best.hash.count % unit;
  const size_t longest = algebra_of(&state->best.hash.params).form == STEP_TWO_SUMS
                             ? LONGEST_SOLVED_SUMS
                             : LONGEST_SOLVED;
  for (size_t steps = 1; steps <= longest && shrinker_goes_on(state);
       steps += steps < LONGEST_ONE_BY_ONE ? 1 : steps)
    for (size_t kept = 0; kept <= 1 && (steps + kept) * unit + partial < state->best.hash.count;
         kept++)
      if (offer_solved_start(state, kept * unit + partial, steps * unit)) return;
}

static void shrink_alignment(shrinker *state) {
  uint32_t step = state->best.hash.width / 8;
  for (uint32_t alignment = 0; alignment < state->best.hash.alignment;
       alignment += alignment == 0 ? step : alignment) {
    test_case candidate;
    case_copy(&state->best, &candidate);
    candidate.hash.alignment = alignment;
    shrinker_offer(state, &candidate);
  }
}

/* Cuts a key that is indexed by position down to the string. */
static void shrink_key_length(shrinker *state) {
  const hash_case *best = &state->best.hash;
  uint64_t length = best->count == 0 ? 1 : best->count;
  if (length >= best->params.length) return;
  test_case candidate;
  case_copy(&state->best, &candidate);
  iterhash_params *params = &candidate.hash.params;
  bool per_character = table_kind(params) != ITERHASH_TABLE_BY_POSITION;
  params->table_size = per_character ? length * (params->max_char + 1) : length + 1;
  params->length = length;
  shrinker_offer(state, &candidate);
}

static uint64_t *locate_char(test_case *edited, size_t index) {
  return &edited->hash.chars[index];
}

static uint64_t *locate_parameter(test_case *edited, size_t param) {
  iterhash_params *params = &edited->hash.params;
  return param == ITERHASH_PARAM_T      ? &params->t
         : param == ITERHASH_PARAM_ZETA ? &params->zeta
         : param == ITERHASH_PARAM_MUL  ? &params->mul
                                        : &params->init;
}

static void shrink_length(shrinker *state, uint32_t changeable) {
  shrink_ranges(state, batch_count, remove_batch_strings);
  shrink_ranges(state, cut_count, remove_cuts);
  shrink_to_prefix(state);
  /* If only the length matters, this spares the later passes nearly all their tries. */
  shrink_whole(state, state->best.hash.count, clear_chars);
  if (changeable & ITERHASH_PARAM_LENGTH) shrink_key_length(state);
  if (state->best.hash.count > LONGEST_WITH_STATE) shrink_ranges(state, char_count, clear_chars);
  if (changeable & ITERHASH_PARAM_INIT) shrink_ranges(state, char_count, fold_prefix_into_init);
  shrink_by_solving(state);
  shrink_ranges(state, char_count, clear_keeping_state);
  shrink_ranges(state, char_count, remove_keeping_state);
  shrink_ranges(state, char_count, remove_chars);
}

static void shrink_values(shrinker *state, uint32_t changeable) {
  shrink_ranges(state, char_count, clear_chars);

  shrink_ranges(state, char_count, level_chars);
  if (changeable & (ITERHASH_PARAM_TABLE | ITERHASH_PARAM_KEY))
    shrink_ranges(state, table_size, clear_table);
  uint32_t scalars =
      ITERHASH_PARAM_T | ITERHASH_PARAM_ZETA | ITERHASH_PARAM_MUL | ITERHASH_PARAM_INIT;
  for (uint32_t left = changeable & scalars; left != 0; left &= left - 1)
    shrink_number(state, locate_parameter, left & -left);
  if (state->best.hash.count > LONGEST_ONE_BY_ONE) return;
  for (size_t i = 0; i < state->best.hash.count; i++) shrink_number(state, locate_char, i);
}

/* One character that repeats is the shortest to write. */
static bool repeat_first(test_case *edited, size_t start, size_t count) {
  case_remove_chars(&edited->hash, start + 1, count - 1);
  return count > 1;
}

void shrink_hash_case(shrinker *state) {
  if (state->best.hash.given.length != 0) shrink_to_prefix(state);
  shrink_delivery(state);
  if (state->best.hash.given.length != 0) {
    shrink_whole(state, cut_count(&state->best), remove_cuts);
    shrink_whole(state, state->best.hash.count, repeat_first);
    shrink_whole(state, state->best.hash.count, clear_chars);
    return;
  }
  shrink_alignment(state);
  shrink_length(state, free_parameters(state));
  shrink_values(state, free_parameters(state));
}
