/* The passes that shrink a hash case. An arithmetic fault needs one exact state, which almost any
 * edit destroys, so several passes put the state back: through `init`, the next character, or
 * the solvers that steer. */
#include <string.h>

#include "fuzz/replay/minimize/shrinker.h"
#include "fuzz/steer/steer.h"
#include "reference/reference.h"

#define LONGEST_WITH_STATE 16384 /* following the state takes GMP */
#define LONGEST_ONE_BY_ONE 16
#define LONGEST_SOLVED 64

/* A subject was written for one spec, and only its key may change. */
static uint32_t free_parameters(const shrinker *state) {
  if (state->found->subject.sources.count != 0) return state->found->subject.key;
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
  return true;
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

static bool can_follow_state(const hash_case *hash) {
  return hash->count <= LONGEST_WITH_STATE && case_has_hash(hash);
}

static reference_stream stream_over(const hash_case *hash, size_t count) {
  reference_stream stream;
  reference_stream_start(&stream, &hash->params);
  reference_stream_add(&stream, hash->chars, count);
  return stream;
}

static uint64_t state_after(reference_stream stream, uint64_t character) {
  reference_stream_add(&stream, &character, 1);
  return stream.state;
}

static bool fold_prefix_into_init(test_case *edited, size_t start, size_t count) {
  hash_case *hash = &edited->hash;
  if (start != 0 || !can_follow_state(hash)) return false;
  hash->params.init = stream_over(hash, count).state;
  return remove_chars(edited, 0, count);
}

/* Chooses the character at `position` so that the state after it is what it was before an edit.
 * Every step adds or XORs the character, before or after its other work. */
static bool restore_state(hash_case *hash, size_t position, reference_stream before_edit) {
  uint64_t old = hash->chars[position], wanted = state_after(before_edit, old);
  reference_stream stream = stream_over(hash, position);
  uint64_t base = state_after(stream, 0), modulus = iterhash_params_max_value(&hash->params) + 1;
  uint64_t guesses[] = {wanted ^ base, wanted - base + (wanted < base ? modulus : 0),
                        old ^ before_edit.state ^ stream.state};
  for (size_t i = 0; i < sizeof guesses / sizeof *guesses; i++) {
    bool fits =
        guesses[i] <= hash->params.max_char && guesses[i] <= UINT64_MAX >> (64 - hash->width);
    if (!fits || state_after(stream, guesses[i]) != wanted) continue;
    hash->chars[position] = guesses[i];
    return true;
  }
  return false;
}

static bool remove_keeping_state(test_case *edited, size_t start, size_t count) {
  hash_case *hash = &edited->hash;
  if (start + count == hash->count) count--;
  if (count == 0 || !can_follow_state(hash)) return false;
  reference_stream before_edit = stream_over(hash, start + count);
  case_remove_chars(hash, start, count);
  return restore_state(hash, start, before_edit);
}

/* The range's last character makes up for the others. */
static bool clear_keeping_state(test_case *edited, size_t start, size_t count) {
  hash_case *hash = &edited->hash;
  if (!can_follow_state(hash)) return false;
  reference_stream before_edit = stream_over(hash, start + count - 1);
  return clear_chars(edited, start, count - 1) &&
         restore_state(hash, start + count - 1, before_edit);
}

static bool offer_prefix(shrinker *state, size_t length) {
  test_case candidate;
  case_copy(&state->best, &candidate);
  case_remove_chars(&candidate.hash, length, candidate.hash.count - length);
  return shrinker_offer(state, &candidate);
}

/* Short prefixes are cheap, so it doubles up from them, and then bisects down to a threshold. */
static void shrink_to_prefix(shrinker *state) {
  size_t low = 0;
  for (size_t length = 0; length < state->best.hash.count; length += length < 4 ? 1 : length) {
    if (offer_prefix(state, length)) break;
    low = length + 1;
  }
  /* A threshold mostly lies at a power of two or just past it, which saves a long bisection. */
  if (low + 1 < state->best.hash.count && !offer_prefix(state, low) &&
      !offer_prefix(state, state->best.hash.count - 1))
    return;
  while (low < state->best.hash.count && shrinker_goes_on(state)) {
    size_t middle = low + (state->best.hash.count - low) / 2;
    if (!offer_prefix(state, middle)) low = middle + 1;
  }
}

/* Replaces all but the last `kept` characters by `length` that lead to the same state. */
static bool offer_solved_start(shrinker *state, size_t kept, size_t length) {
  const hash_case *best = &state->best.hash;
  size_t replaced = best->count - kept;
  uint64_t widest = UINT64_MAX >> (64 - best->width);
  /* A string without zeros may be for a function that stops at one. */
  steer_limits limits = {.open = free_parameters(state) & ITERHASH_PARAM_TABLE,
                         .low = best->params.max_char != 0,
                         .high = best->params.max_char < widest ? best->params.max_char : widest};
  for (size_t i = 0; i < best->count; i++)
    if (best->chars[i] == 0) limits.low = 0;
  test_case candidate;
  case_copy(&state->best, &candidate);
  case_remove_chars(&candidate.hash, length, replaced - length);
  helm steering;
  if (helm_start(&steering, &candidate.hash, limits, &(iterhash_rng){length}) &&
      helm_reach(&steering, length, stream_over(best, replaced).state))
    return shrinker_offer(state, &candidate);
  case_release(&candidate);
  return false;
}

/* Once cut to a prefix, a case fails at its last state or the one before. Short lengths are tried
 * in turn, and longer ones where a block could end. */
static void shrink_by_solving(shrinker *state) {
  if (!can_follow_state(&state->best.hash)) return;
  for (size_t length = 1; length <= LONGEST_SOLVED && shrinker_goes_on(state);
       length += length < LONGEST_ONE_BY_ONE ? 1 : length)
    for (size_t kept = 0; kept <= 1 && length + kept < state->best.hash.count; kept++)
      if (offer_solved_start(state, kept, length)) return;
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
  bool per_character = iterhash_family_at(params->family)->table != ITERHASH_TABLE_BY_POSITION;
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
  if (changeable & ITERHASH_PARAM_TABLE) shrink_ranges(state, table_size, clear_table);
  uint32_t scalars =
      ITERHASH_PARAM_T | ITERHASH_PARAM_ZETA | ITERHASH_PARAM_MUL | ITERHASH_PARAM_INIT;
  for (uint32_t left = changeable & scalars; left != 0; left &= left - 1)
    shrink_number(state, locate_parameter, left & -left);
  if (state->best.hash.count > LONGEST_ONE_BY_ONE) return;
  for (size_t i = 0; i < state->best.hash.count; i++) shrink_number(state, locate_char, i);
}

void shrink_hash_case(shrinker *state) {
  shrink_alignment(state);
  shrink_length(state, free_parameters(state));
  shrink_values(state, free_parameters(state));
}
