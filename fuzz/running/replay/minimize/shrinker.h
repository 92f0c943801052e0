/* What the passes of minimizing share. Each pass edits copies of the best case and offers them. */
#ifndef FUZZ_RUNNING_REPLAY_MINIMIZE_SHRINKER_H
#define FUZZ_RUNNING_REPLAY_MINIMIZE_SHRINKER_H

#include "fuzz/running/replay/replayer.h"

typedef struct shrinker {
  replayer *worker;
  const finding *found; /* whose kind and cause must stay */
  replay_plan plan;
  double deadline;
  size_t runs_left;
  test_case best;
  size_t improvements;
  bool broken; /* the worker could not run, and `error` says why */
  iterhash_error *error;
} shrinker;

bool shrinker_goes_on(const shrinker *state);

/* Takes the candidate over. True if it still fails, and so became the best. */
bool shrinker_offer(shrinker *state, test_case *candidate);

/* Edits `count` items from `start` on in a copy of the best case. False if nothing would change. */
typedef bool (*range_edit)(test_case *edited, size_t start, size_t count);

/* Offers an edit of each half, then of each quarter, and so on, of the `size(best)` items. */
void shrink_ranges(shrinker *state, size_t (*size)(const test_case *), range_edit edit);

/* Offers one edit, of all `size` items. */
void shrink_whole(shrinker *state, size_t size, range_edit edit);

/* Lowers the uint64_t that `locate` finds in a case: to a small value, or else bit by bit. */
typedef uint64_t *(*number_locator)(test_case *edited, size_t index);
void shrink_number(shrinker *state, number_locator locate, size_t index);

void shrink_hash_case(shrinker *state);

/* For how a user's code gets its string. */
void shrink_delivery(shrinker *state);

#endif
