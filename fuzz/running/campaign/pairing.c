#include "fuzz/running/campaign/pairing.h"

#include <math.h>

#include "fuzz/support/memory.h"

/* Engines see each other's inputs only between turns. */
#define LONGEST_TURN 90.0
#define SHORTEST_TURN 0.7
/* A fault that every turn soon meets again hides whatever lies behind it. */
#define MOST_REPEATS 3

const char *pairing_engine_name(const pairing *named) {
  return named->msan ? "msan" : engine_name(named->engine);
}

bool plan_includes(const campaign_plan *plan, const fuzz_target *target) {
  return plan->targets.count == 0 || text_list_has(&plan->targets, target->name);
}

static void add_engine(pairing_list *list, const target_set *targets, const campaign_plan *plan,
                       engine_kind engine, bool msan) {
  for (const fuzz_target *target = targets->items; target < targets->items + targets->count;
       target++) {
    if (!plan_includes(plan, target)) continue;
    if (msan && target->no_msan) continue;
    list->items = reallocate(list->items, list->count + 1, sizeof *list->items);
    list->items[list->count++] = (pairing){.target = target, .engine = engine, .msan = msan};
  }
}

/* Deals the pairings out like cards. Shards beyond the last card start again from the first. */
static void keep_shard(pairing_list *list, shard part) {
  size_t kept = 0;
  for (size_t i = list->count == 0 ? 0 : (part.number - 1) % list->count; i < list->count;
       i += part.count)
    list->items[kept++] = list->items[i];
  list->count = kept;
}

pairing_list pairings_of(const target_set *targets, const campaign_plan *plan, double seconds) {
  pairing_list list = {0};
  for (engine_kind engine = 0; engine < ENGINE_COUNT; engine++)
    if (plan->engines[engine]) add_engine(&list, targets, plan, engine, false);
  if (plan->msan) add_engine(&list, targets, plan, ENGINE_LIBFUZZER, true);
  keep_shard(&list, plan->part);
  double weights = 0;
  for (size_t i = 0; i < list.count; i++) weights += list.items[i].target->weight;
  for (size_t i = 0; i < list.count; i++)
    list.items[i].quota = seconds * plan->jobs * list.items[i].target->weight / weights;
  return list;
}

void pairings_release(pairing_list *list) {
  for (size_t i = 0; i < list->count; i++) {
    text_list_release(&list->items[i].failing);
    free(list->items[i].error);
  }
  free(list->items);
}

/* Whoever has had least of its quota. Among equals the shortest goes first, so that any overrun is
 * taken from those that can best spare it. */
static bool goes_before(const pairing *a, const pairing *b) {
  if ((a->turns == 0) != (b->turns == 0)) return a->turns == 0;
  double had_a = a->promised / a->quota, had_b = b->promised / b->quota;
  return had_a != had_b ? had_a < had_b : a->quota < b->quota;
}

pairing *pairings_next(pairing_list *list, double left, double *seconds) {
  pairing *next = NULL;
  for (size_t i = 0; i < list->count; i++) {
    pairing *candidate = &list->items[i];
    if (candidate->error != NULL || candidate->repeats >= MOST_REPEATS) continue;
    if (next == NULL || goes_before(candidate, next)) next = candidate;
  }
  if (next == NULL || (next->turns != 0 && left < SHORTEST_TURN)) return NULL;
  double owed = next->quota - next->promised;
  if (next->turns != 0 && owed < SHORTEST_TURN) owed = fmax(next->quota, SHORTEST_TURN);
  *seconds = fmax(0, fmin(fmin(owed, LONGEST_TURN), left));
  return next;
}
