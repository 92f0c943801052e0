/* Runs of one letter. The states that they visit lead into a cycle: runs of k and k + gap letters
 * collide exactly when the cycle is reached within k steps and its length divides the gap. */
#include <inttypes.h>

#include "fuzz/paper/attacks/catalog.h"
#include "fuzz/paper/attacks/chain.h"
#include "fuzz/paper/attacks/collision/follow.h"
#include "fuzz/paper/attacks/searches/guess.h"
#include "fuzz/support/memory.h"
#include "reference/bounds/bounds.h"

enum {
  USUAL_GAP = 32,
  MAX_CHARS_WEIGHED = 1 << 26,
  MAX_RANDOM_RUN = 1 << 12, /* each character adds L bits to the exact fraction */
  MAX_WORD_LCM = 42         /* LCM(1..43) is more than 2^63 */
};

static bool has_few_states(algebra step, iterhash_error *why) {
  if (!family_is_iterated(step.params)) return FAILURE(why, "it needs one step for all positions");
  return can_follow_long_runs(step.params) ||
         FAILURE(why, "it is for at most %d hash values", FOLLOW_MAX_STATES);
}

static bool build_lcm(const attack_job *job, attack_result *result, iterhash_error *why) {
  uint64_t states = iterhash_params_max_value(job->params) + 1;
  if (states > MAX_WORD_LCM && job->room != UINT64_MAX)
    return FAILURE(why, "it needs more than 2^63 characters");
  NUMBER(lcm);
  bounds_lcm(lcm, states);
  /* The paper's pair starts at the number of states. One less is enough, if room is short. */
  uint64_t letter = letter_at(job->letters, 0);
  bool ok = chain_runs(job, letter, states, lcm, &result->strings, why) ||
            chain_runs(job, letter, states - 1, lcm, &result->strings, why);
  return ok && EXPLAINED(result,
                         "With %" PRIu64 " states, a run of one letter is soon in a cycle "
                         "of at most that length. The lengths differ by LCM(1..%" PRIu64 "), which "
                         "every such cycle divides. No iterated hash of this size escapes.",
                         states, states);
}

const attack unary_lcm_attack = {
    .name = "unary-lcm",
    .summary = "any iterated hash: runs of 2^L and 2^L + LCM(1..2^L) letters",
    .applies = has_few_states,
    .build = build_lcm,
};

static bool cycle_applies(algebra step, iterhash_error *why) {
  return has_few_states(step, why) && key_is_known_or_guessable(step, why);
}

static bool build_cycle(const attack_job *job, attack_result *result, iterhash_error *why) {
  uint64_t letter = letter_at(job->letters, 0), max = iterhash_params_max_value(job->params);
  iterhash_stream hash;
  iterhash_stream_start(&hash, job->stand_in);
  iterhash_stream_add(&hash, job->request->prefix.chars, job->request->prefix.count, 64, NULL);
  run_cycle found = follow_to_cycle(&hash, letter);
  if (!chain_short_runs(job, letter, found.entry, found.period, &result->strings, why))
    return false;
  uint64_t chars = result->strings.count * string_set_longest(&result->strings);
  if (!key_is_known(job->params) && (max > GUESS_MAX_VALUE || max * chars > MAX_CHARS_WEIGHED))
    return FAILURE(why, "its runs are too long to try under every init");
  return EXPLAINED(result,
                   "Under this key, a run of one letter takes the state round a cycle of "
                   "length %" PRIu32 ".",
                   found.period) &&
         weigh_guess(job, result);
}

const attack cycle_attack = {
    .name = "cycle",
    .summary = "a known key and few states: runs of one letter that differ by a whole cycle",
    .applies = cycle_applies,
    .build = build_cycle,
};

static bool pearson_applies(algebra step, iterhash_error *why) {
  return step.form == STEP_LOOKUP || FAILURE(why, "it is for pearson and generalized-pearson");
}

/* Under a random table, each way to take `steps` steps to new states and then return to a given
 * one of them has the probability (N-1)/N * (N-2)/N * ... * 1/N, with `steps` + 1 factors. */
static void random_table_odds(uint64_t states, uint64_t first, uint64_t gap, mpq_t odds) {
  NUMBER(ways);
  mpz_set_ui(ways, 1);
  mpq_set_ui(odds, 0, 1);
  word cycles = {0};
  for (uint64_t length = 1; length <= gap; length++)
    if (gap % length == 0) word_push(&cycles, length);
  for (uint64_t visited = 1; visited <= smaller(states, first + gap); visited++) {
    uint64_t returns = 0;
    for (size_t i = 0; i < cycles.count; i++)
      returns += cycles.chars[i] <= visited && visited - cycles.chars[i] <= first;
    mpz_mul_ui(mpq_numref(odds), mpq_numref(odds), states);
    mpz_mul_ui(mpq_denref(odds), mpq_denref(odds), states);
    mpz_addmul_ui(mpq_numref(odds), ways, returns);
    mpz_mul_ui(ways, ways, states - visited);
  }
  mpq_canonicalize(odds);
  word_release(&cycles);
}

static uint64_t first_run(uint64_t states, uint64_t room, uint64_t gaps, uint64_t gap) {
  return smaller(room - gaps * gap, states - 1);
}

/* The same sum in floating point, which is enough to choose by. */
static uint64_t best_random_gap(uint64_t states, uint64_t room, uint64_t gaps) {
  AUTO_FREE double *within = allocate(room + 1, sizeof *within);
  double unvisited = 1, best_odds = 0;
  for (uint64_t visited = 1; visited <= room; visited++) {
    within[visited] = within[visited - 1] + unvisited;
    unvisited *= (double)(states - smaller(visited, states)) / (double)states;
  }
  uint64_t best = 1;
  for (uint64_t gap = 1; gaps * gap < room; gap++) {
    double odds = 0;
    for (uint64_t length = 1; length <= smaller(gap, states); length++)
      if (gap % length == 0)
        odds += within[length + first_run(states, room, gaps, gap)] - within[length - 1];
    if (odds <= best_odds) continue;
    best_odds = odds;
    best = gap;
  }
  return best;
}

static bool predicts(const attack_result *result, const iterhash_params *keyed) {
  AUTO_FREE uint32_t *arrival = allocate(keyed->table_size, sizeof *arrival);
  uint64_t state = keyed->init;
  uint32_t visited = 0;
  for (; arrival[state] == 0; state = keyed->table[state ^ result->strings.letter])
    arrival[state] = ++visited;
  return mpz_cmp_ui(result->strings.first, arrival[state] - 1) >= 0 &&
         result->gap % (visited + 1 - arrival[state]) == 0;
}

/* The stand-in's table, with two entries exchanged so that the letter keeps the initial state. */
static void set_key(const attack_job *job, attack_result *result) {
  const iterhash_params *drawn = iterhash_get_params(job->stand_in);
  size_t kept = drawn->init ^ result->strings.letter;
  attack_result_set_key(result, job, kept, drawn->init);
  for (size_t i = 0; i < drawn->table_size; i++)
    if (i != kept && drawn->table[i] == drawn->init) result->key.chars[i] = drawn->table[kept];
}

static bool build_pearson(const attack_job *job, attack_result *result, iterhash_error *why) {
  if (!is_open(job->params, ITERHASH_PARAM_TABLE)) return build_cycle(job, result, why);
  const collide_request *request = job->request;
  bool permutes = job->step.permutes;
  if (request->prefix.count != 0 || (request->suffix.count != 0 && !permutes))
    return FAILURE(why, "its odds are unknown with a %s",
                   request->prefix.count ? "prefix" : "suffix");
  uint64_t states = job->params->table_size, gaps = request->count - 1, first = 1, divisors = 0;
  uint64_t room =
      smaller(job->room, permutes ? WORD_MAX_LENGTH - request->suffix.count : MAX_RANDOM_RUN);
  room = job_length_to_fill(job, room, USUAL_GAP * gaps);
  if (room <= gaps) return FAILURE(why, "it needs %" PRIu64 " characters", request->count);
  if (permutes) {
    result->gap = gap_with_most_divisors((room - 1) / gaps + 1, states, &divisors);
    fraction_of_states(job->params, divisors, result->probability);
  } else {
    result->gap = best_random_gap(states, room, gaps);
    first = first_run(states, room, gaps, result->gap);
    random_table_odds(states, first, result->gap, result->probability);
  }
  if (!chain_short_runs(job, letter_at(job->letters, 0), first, result->gap, &result->strings, why))
    return false;
  set_key(job, result);
  result->predicts = predicts;
  if (!permutes)
    return EXPLAINED(result,
                     "The runs collide when the states that they visit enter a cycle "
                     "within %" PRIu64 " steps, and its length divides %" PRIu64 ".",
                     first, result->gap);
  return EXPLAINED(result,
                   "A run of one letter takes the state round a cycle, whose length is "
                   "equally likely to be anything from 1 to %" PRIu64
                   ". The runs collide when that "
                   "length divides %" PRIu64 ", as %" PRIu64 " of them do.",
                   states, result->gap, divisors);
}

const attack pearson_unary_attack = {
    .name = "pearson-unary",
    .summary = "pearson: runs of one letter whose lengths differ by a number with many divisors",
    .applies = pearson_applies,
    .build = build_pearson,
};
