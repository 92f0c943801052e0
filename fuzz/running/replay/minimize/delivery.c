/* The passes that simplify how a user's code gets a string. */
#include "fuzz/running/replay/minimize/shrinker.h"

static uint64_t *locate_in_join(test_case *edited, size_t index) {
  hash_join *join = &edited->hash.given.join;
  uint64_t *const numbers[] = {&join->size,           &join->first_size,
                               &join->first.words[0], &join->second.words[0],
                               &join->first.words[1], &join->second.words[1]};
  return numbers[index];
}

static uint64_t *locate_piece_limit(test_case *edited, size_t index) {
  (void)index;
  return &edited->hash.given.piece_limit;
}

/* The string stays at the address modulo 64 that it had. */
static bool move_to_heap(test_case *edited, size_t start, size_t count) {
  hash_case *hash = &edited->hash;
  placement_kind was = hash->given.placement;
  hash->alignment =
      was == PLACE_AFTER_GUARD ? 0 : (uint32_t)((start - count) * (hash->width / 8) % 64);
  hash->given.placement = PLACE_ON_HEAP;
  return was != PLACE_ON_HEAP;
}

static bool align_context(test_case *edited, size_t start, size_t count) {
  edited->hash.given.context_alignment = 0;
  return start != count;
}

/* Where a fault needs only pieces of one size, it mostly shows by the second. */
static bool limit_to_cut(test_case *edited, size_t start, size_t limit) {
  hash_case *hash = &edited->hash;
  if (limit == 0 || limit > hash->count || hash->cut_count != 0) return false;
  hash->cuts[hash->cut_count++] = limit;
  hash->given.piece_limit = start;
  return true;
}

static size_t roll_count(const test_case *tested) {
  return tested->hash.given.length == 0 && tested->hash.given.rolls < tested->hash.count
             ? tested->hash.given.rolls
             : 0;
}

/* Drops the first steps of a window, or else its last. */
static bool remove_rolls(test_case *edited, size_t start, size_t count) {
  hash_case *hash = &edited->hash;
  if (start != 0 && start + count != hash->given.rolls) return false;
  case_remove_chars(hash, start == 0 ? 0 : hash->count - count, count);
  hash->given.rolls -= count;
  return true;
}

static uint64_t *locate_rolls(test_case *edited, size_t index) {
  (void)index;
  return &edited->hash.given.rolls;
}

void shrink_delivery(shrinker *state) {
  const delivery *given = &state->best.hash.given;
  for (size_t i = 0; given->join.size != 0 && i < 6; i++) shrink_number(state, locate_in_join, i);
  shrink_whole(state, state->best.hash.count, move_to_heap);
  shrink_whole(state, given->context_alignment, align_context);
  if (given->length == 0) shrink_number(state, locate_piece_limit, 0);
  shrink_whole(state, given->piece_limit, limit_to_cut);
  shrink_ranges(state, roll_count, remove_rolls);
  if (given->length == 0) shrink_number(state, locate_rolls, 0);
}
