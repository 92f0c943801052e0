/* Any other attack's strings, with a common suffix. */
#include "fuzz/paper/attacks/catalog.h"
#include "fuzz/paper/attacks/collide.h"
#include "fuzz/support/memory.h"

enum { SUFFIX_LENGTH = 3 };

static bool build_with_suffix(const attack_job *job, attack_result *result, iterhash_error *why) {
  collide_request extended = *job->request;
  extended.named = NULL;
  extended.letters = job->letters;
  extended.max_work = job->max_work;
  uint64_t usual[SUFFIX_LENGTH];
  for (size_t i = 0; i < SUFFIX_LENGTH; i++)
    usual[i] = letter_at(job->letters, smaller(i, job->letters->last));
  if (extended.suffix.count == 0)
    extended.suffix = (word){.chars = usual, .count = smaller(SUFFIX_LENGTH, job->room / 4 + 1)};
  attack_result found;
  text_list reasons = {0};
  bool ok = collide(&extended, &found, &reasons) ||
            FAILURE(why, "%s, once a suffix is added", reasons.items[0]);
  text_list_release(&reasons);
  if (!ok) return false;
  attack_result_release(result);
  *result = found;
  result->used = &suffix_attack;
  result->explanation = text_format(
      "Strings that reach one state stay together whatever follows, so a collision survives a "
      "common suffix. What precedes it is from the attack %s. %s",
      found.used->name, found.explanation);
  free(found.explanation);
  return true;
}

const attack suffix_attack = {
    .name = "suffix",
    .summary = "any collision survives a common suffix",
    .applies = applies_to_any,
    .build = build_with_suffix,
    .searches = true,
    .takes_roots = true,
    .takes_digests = true,
    .on_request = true,
};
