/* Tries every string of a small space, so that a refusal there is a proof. A table holds one share
 * of the hashes at a time, and each share takes a pass through all strings. */
#include <inttypes.h>

#include "fuzz/paper/attacks/catalog.h"
#include "fuzz/paper/attacks/chain.h"
#include "fuzz/paper/attacks/searches/guess.h"
#include "fuzz/paper/attacks/searches/lineup.h"
#include "fuzz/paper/attacks/searches/number_map.h"

enum {
  SHARE = 1 << 23,
  WORK_PER_STRING = 64, /* against one hash of a walk on every core, which needs no table */
  LONGEST = 31,
  MOST_STRINGS = INT32_MAX
};

typedef struct census {
  const block_order *order;
  block letters;
  uint64_t total, passes, pass;
  number_map seen; /* to 1 + a string's rank or, for a group, to its size */
  size_t entries, length;
  uint64_t first_rank; /* of this length */
  uint64_t print;      /* of the group that is wanted */
  bool is_found, overflowed;
  block *made;
} census;

static void spell_rank(const census *work, uint64_t rank, word *spelled) {
  lineup strings = lineup_repeating(&work->letters, 1);
  for (; rank >= lineup_size(&strings); strings.slots[strings.count++] = &work->letters)
    rank -= lineup_size(&strings);
  lineup_spell(&strings, rank, spelled);
}

/* NULL for a string of another share, or if the table is full. */
static number_entry *entry_of(census *work, const joint_stream *hashes) {
  work->print = order_fingerprint(work->order, hashes);
  if ((uint64_t)((double_word)(__builtin_bswap64(work->print * SCATTER) * SCATTER) * work->passes >>
                 64) != work->pass)
    return NULL;
  number_entry *entry = number_map_at(&work->seen, work->print);
  work->entries += entry->value == 0;
  work->overflowed |= work->entries >= work->seen.size - work->seen.size / 8;
  return work->overflowed ? NULL : entry;
}

/* The earlier string may be shorter. */
static bool look_for_pair(void *context, uint64_t number, const joint_stream *hashes) {
  census *work = context;
  number_entry *entry = entry_of(work, hashes);
  if (entry != NULL && entry->value == 0) entry->value = (uint32_t)(work->first_rank + number + 1);
  if (entry == NULL || entry->value == work->first_rank + number + 1) return !work->overflowed;
  word pair[2] = {0};
  spell_rank(work, entry->value - 1, &pair[0]);
  spell_rank(work, work->first_rank + number, &pair[1]);
  work->is_found = order_is_met(work->order, &pair[0], &pair[1]);
  block_reset(work->made, pair[1].count, 0);
  word_repeat(&work->made->chars, pair[0].chars[0],
              work->made->skipped = pair[1].count - pair[0].count);
  for (size_t side = 0; side < 2; side++) {
    word_append(&work->made->chars, pair[side].chars, pair[side].count);
    word_release(&pair[side]);
  }
  return !work->is_found;
}

static bool count_group(void *context, uint64_t number, const joint_stream *hashes) {
  census *work = context;
  (void)number;
  number_entry *entry = entry_of(work, hashes);
  work->is_found = entry != NULL && ++entry->value == work->order->width;
  return !work->is_found && !work->overflowed;
}

static bool collect_group(void *context, uint64_t number, const joint_stream *hashes) {
  census *work = context;
  if (order_fingerprint(work->order, hashes) == work->print)
    spell_rank(work, work->first_rank + number, &work->made->chars);
  return block_width(work->made) < work->order->width;
}

/* A block's alternatives are equally long, but for the first of a pair. */
static void take_pass(census *work, bool mixes_lengths) {
  const block_order *order = work->order;
  work->first_rank = 0;
  for (work->length = 1; work->length <= order->max_length && !work->is_found; work->length++) {
    const lineup strings = lineup_repeating(&work->letters, work->length);
    if (work->length == 1 || !mixes_lengths) {
      free(work->seen.entries);
      work->seen =
          number_map_new((mixes_lengths ? work->total : lineup_size(&strings)) / work->passes + 64);
      work->entries = 0;
    }
    lineup_walk(&strings, &order->starts, order->width == 2 ? look_for_pair : count_group, work);
    if (work->is_found && order->width != 2) {
      block_reset(work->made, work->length, 0);
      lineup_walk(&strings, &order->starts, collect_group, work);
    }
    work->first_rank += lineup_size(&strings);
  }
}

static bool search(const block_order *order, block *made, iterhash_error *why) {
  const attack_job *job = order->job;
  census work = {order, .made = made};
  for (size_t length = 1; length <= smaller(order->max_length, LONGEST + 1); length++)
    work.total += smaller(capped_power(job->letters->last, length), MOST_STRINGS);
  if (work.total >= MOST_STRINGS || job->letters->last >= LINEUP_MAX_LETTERS ||
      (order->width != 2 && order_fingerprint_bits(order) > 64))
    return FAILURE(why, "there are too many strings to try them all");
  work.passes = work.total / SHARE + 1;
  const uint64_t cost = work.passes * work.total * (work.passes == 1 ? 1 : WORK_PER_STRING);
  job->notes->wants_effort |= cost > job->request->max_work;
  if (cost > job->max_work)
    return FAILURE(why, "it needs an effort of %" PRIu32 " to try every string", bit_length(cost));
  const bool mixes_lengths = order->width == 2 && !job->request->is_part;
  work.letters = slot_of_letters(job->letters);
  for (; work.pass < work.passes && !work.is_found; work.pass++) {
    if (work.pass != 0 && job->request->progress != NULL)
      job->request->progress(work.pass * work.total, work.passes * work.total);
    take_pass(&work, mixes_lengths);
  }
  free(work.seen.entries);
  word_release(&work.letters.chars);
  job->notes->is_complete = !work.is_found && mixes_lengths && !work.overflowed;
  return work.is_found || FAILURE(why, "among all %" PRIu64 " strings, no %zu%s collide",
                                  work.total, order->width, mixes_lengths ? "" : " of one length");
}

static bool applies(algebra step, iterhash_error *why) {
  return key_has(step.params, UINT32_MAX, why);
}

static bool build(const attack_job *job, attack_result *result, iterhash_error *why) {
  string_set *set = &result->strings;
  if (job->request->targets != NULL) return FAILURE(why, "it is for strings with any one hash");
  if (!job_has_two_letters(job, why)) return false;
  block_order order = {job, .width = set->count, .max_length = job->room, .slots = 1,
                       .is_final = true};
  order_start_after(&order, &set->prefix);
  set->blocks[0] = (block){0};
  set->block_count = set->slot_count = 1;
  return search(&order, &set->blocks[0], why) &&
         EXPLAINED(result,
                   "There are few strings of these letters and lengths, so all were tried.");
}

const attack exhaustive_attack = {
    .name = "exhaustive",
    .summary = "a known key, few letters and a small --length: tries every string",
    .applies = applies,
    .is_for = request_has_no_target,
    .build = build,
    .takes_goals = true,
    .takes_digests = true,
    .is_last_resort = true,
};
