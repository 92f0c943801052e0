/* Lets an engine climb towards likely collisions. It is told how well two strings did, and nothing
 * of how to make them. */
#include "fuzz/hunts/arenas.h"
#include "fuzz/hunts/hunts.h"
#include "fuzz/support/memory.h"

enum { COLLISION_RUNGS = 24, RUNGS = 32 };

/* Engines keep an input that reaches new code. So each arena has a function of its own, with a
 * branch for each score. The empty assembly keeps the compiler from merging the branches. */
/* clang-format off */
#define RUNG(n) case n: __asm__ volatile("" : : "i"(n)); break;
#define RUNGS_4(n) RUNG(n) RUNG((n) + 1) RUNG((n) + 2) RUNG((n) + 3)
#define RUNGS_16(n) RUNGS_4(n) RUNGS_4((n) + 4) RUNGS_4((n) + 8) RUNGS_4((n) + 12)
#define DEFINE_LADDER(n) \
  static void ladder_##n(size_t rung) { switch (rung) { RUNGS_16(0) RUNGS_16(16) default: break; } }
#define LIST_LADDER(n) ladder_##n,
#define EACH_LADDER(DO) \
  DO(0) DO(1) DO(2) DO(3) DO(4) DO(5) DO(6) DO(7) \
  DO(8) DO(9) DO(10) DO(11) DO(12) DO(13) DO(14) DO(15)

EACH_LADDER(DEFINE_LADDER)
static void (*const ladders[])(size_t rung) = {EACH_LADDER(LIST_LADDER)};
/* clang-format on */

_Static_assert(COUNT_OF(ladders) == SEARCHED_ARENAS, "each arena needs a ladder");

static void score(const trial *tried) {
  void (*reach)(size_t rung) = ladders[tried->index];
  size_t top = COLLISION_RUNGS - 1;
  reach(tried->keys <= top ? tried->collisions : tried->collisions * top / tried->keys);
  /* Low bits that agree under every key are a step towards a collision under every key. */
  uint64_t differing = UINT64_C(1) << (RUNGS - COLLISION_RUNGS - 1);
  for (size_t key = 0; key < tried->keys; key++)
    differing |= tried->hashes[key][0] ^ tried->hashes[key][1];
  reach(COLLISION_RUNGS + (size_t)__builtin_ctzll(differing));
}

bool hunt_search(const uint8_t *data, size_t size, verdict *failure) {
  trial tried;
  if (!trial_run(&(hunt_input){data, size}, true, &tried)) return true;
  bool ok = trial_keeps_bound(&tried, failure);
  if (ok) {
    score(&tried);
    trial_record(&tried);
  }
  trial_release(&tried);
  return ok;
}
