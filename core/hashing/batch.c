/* Hashes many strings. Where each step waits for the one before, several strings run side by side
 * in lanes, and a lane whose string has ended takes the next. */
#include "core/kernels/hasher.h"

/* Shorter strings overlap in the CPU without help. */
enum { MIN_LANE_LENGTH = 4 * ITERHASH_LANE_STEP };

typedef struct lanes {
  size_t busy; /* they come first in the arrays */
  uint64_t states[ITERHASH_MAX_LANES];
  const void *chars[ITERHASH_MAX_LANES];
  size_t left[ITERHASH_MAX_LANES];
  uint64_t *hashes[ITERHASH_MAX_LANES];
} lanes;

static void copy_lane(lanes *all, size_t to, size_t from) {
  all->states[to] = all->states[from];
  all->chars[to] = all->chars[from];
  all->left[to] = all->left[from];
  all->hashes[to] = all->hashes[from];
}

/* Finishes, one at a time, the strings that have fewer than `limit` characters left. */
static void retire(const iterhash_t *hasher, lanes *all, size_t limit, unsigned width) {
  iterhash_absorb *absorb = hasher->routine.absorb[width_index(width)];
  for (size_t i = all->busy; i-- > 0;) {
    if (all->left[i] >= limit) continue;
    absorb(hasher, all->chars[i], all->left[i], all->states[i], all->hashes[i], 0);
    copy_lane(all, i, --all->busy);
  }
}

/* Runs until the shortest string ends. Idle lanes repeat the work of the first. */
static void advance(const iterhash_t *hasher, lanes *all, unsigned width) {
  size_t count = SIZE_MAX;
  for (size_t i = 0; i < all->busy; i++) count = smaller(count, all->left[i]);
  count -= count % ITERHASH_LANE_STEP;
  for (size_t i = all->busy; i < hasher->routine.lane_count; i++) copy_lane(all, i, 0);
  hasher->routine.absorb_lanes(hasher, all->states, all->chars, count, width);
  for (size_t i = 0; i < all->busy; i++) {
    VERIFY(all->states[i] <= hasher->mask);
    all->chars[i] = skip_chars(all->chars[i], count, width);
    all->left[i] -= count;
  }
  retire(hasher, all, MIN_LANE_LENGTH, width);
}

iterhash_status iterhash_hash_batch(const iterhash_t *hasher, const void *const *strings,
                                    const size_t *counts, size_t string_count, unsigned width,
                                    uint64_t *hashes) {
  if (hasher == NULL || !is_width(width)) return ITERHASH_BAD_ARGUMENT;
  if (string_count != 0 && (strings == NULL || counts == NULL || hashes == NULL))
    return ITERHASH_BAD_ARGUMENT;
  lanes all;
  all.busy = 0;
  for (size_t i = 0; i < string_count; i++) {
    if (hasher->routine.lane_count == 0 || counts[i] < MIN_LANE_LENGTH || strings[i] == NULL) {
      iterhash_status status = iterhash_hash(hasher, strings[i], counts[i], width, &hashes[i]);
      if (status != ITERHASH_OK) return status;
      continue;
    }
    if (!in_alphabet(hasher, strings[i], counts[i], width)) return ITERHASH_BAD_CHARACTER;
    all.states[all.busy] = hasher->plan.start;
    all.chars[all.busy] = strings[i];
    all.left[all.busy] = counts[i];
    all.hashes[all.busy] = &hashes[i];
    if (++all.busy == hasher->routine.lane_count) advance(hasher, &all, width);
  }
  while (all.busy >= ITERHASH_MIN_LANES) advance(hasher, &all, width);
  retire(hasher, &all, SIZE_MAX, width);
  return ITERHASH_OK;
}
