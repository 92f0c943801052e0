/* Lets an engine climb towards likely collisions. It is told how well two strings did, and nothing
 * of how to make them. */
#include "fuzz/paper/hunts/hunts.h"
#include "fuzz/paper/hunts/small_families.h"
#include "fuzz/support/memory.h"

enum { COLLISION_SCORES = 24, SCORES = 32 };

/* Engines keep an input that reaches new code. So each small family has a function of its own, with
 * a branch for each score. The empty assembly keeps the compiler from merging the branches. */
/* clang-format off */
#define SCORE(n) case n: __asm__ volatile("" : : "i"(n)); break;
#define SCORES_4(n) SCORE(n) SCORE((n) + 1) SCORE((n) + 2) SCORE((n) + 3)
#define SCORES_16(n) SCORES_4(n) SCORES_4((n) + 4) SCORES_4((n) + 8) SCORES_4((n) + 12)
#define DEFINE_REWARD(n) \
  static void reward_##n(size_t reached) { switch (reached) { SCORES_16(0) SCORES_16(16) default: break; } }
#define LIST_REWARD(n) reward_##n,
#define EACH_REWARD(DO) \
  DO(0) DO(1) DO(2) DO(3) DO(4) DO(5) DO(6) DO(7) \
  DO(8) DO(9) DO(10) DO(11) DO(12) DO(13) DO(14) DO(15)

EACH_REWARD(DEFINE_REWARD)
static void (*const rewards[])(size_t reached) = {EACH_REWARD(LIST_REWARD)};
/* clang-format on */

_Static_assert(COUNT_OF(rewards) == SEARCHED_FAMILIES, "each small family needs a reward");

static void score(const trial *tried) {
  void (*reach)(size_t reached) = rewards[tried->index];
  size_t top = COLLISION_SCORES - 1;
  reach(tried->keys <= top ? tried->collisions : tried->collisions * top / tried->keys);
  /* Low bits that agree under every key are a step towards a collision under every key. */
  uint64_t differing = UINT64_C(1) << (SCORES - COLLISION_SCORES - 1);
  for (size_t key = 0; key < tried->keys; key++)
    differing |= tried->hashes[key][0] ^ tried->hashes[key][1];
  reach(COLLISION_SCORES + (size_t)__builtin_ctzll(differing));
}

bool hunt_search(const uint8_t *data, size_t size, verdict *failure) {
  trial tried;
  if (!trial_run(&(hunt_input){data, size, size}, true, &tried)) return true;
  bool ok = trial_keeps_bound(&tried, failure);
  if (ok) {
    score(&tried);
    trial_record(&tried);
  }
  trial_release(&tried);
  return ok;
}
