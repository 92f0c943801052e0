#include "fuzz/paper/attacks/contest.h"

#include "fuzz/support/memory.h"

enum {
  QUICK_WORK = 1 << 22,  /* every search gets this much before any gets more */
  POLISH_WORK = 1 << 17, /* for shorter strings with a target, once there are some */
  MOST_LETTER_SETS = 4
};

typedef enum contest_round { ROUND_QUICK, ROUND_LAST_RESORTS, ROUND_LONG } contest_round;

typedef struct contest {
  attack_job job;
  const letter_set *sets; /* each holds the one before */
  size_t set_count;
  bool has_best;
  attack_result *best;
  text_list *reasons;
} contest;

static bool is_writable(const attack_result *result) {
  return string_set_longest(&result->strings) <= WORD_MAX_LENGTH;
}

static bool is_better(const attack_result *candidate, const attack_result *held, bool utf16) {
  if (is_writable(candidate) != is_writable(held)) return is_writable(candidate);
  int order = mpq_cmp(candidate->probability, held->probability);
  if (order != 0) return order > 0;
  bool typeable = string_set_is_typeable(&candidate->strings, utf16);
  if (typeable != string_set_is_typeable(&held->strings, utf16)) return typeable;
  return string_set_longest(&candidate->strings) < string_set_longest(&held->strings);
}

static bool is_settled(const contest *state) {
  return state->has_best && attack_result_is_certain(state->best) && is_writable(state->best);
}

static bool is_acceptable(const collide_request *request, const attack_result *result,
                          iterhash_error *why) {
  const string_set *set = &result->strings;
  if ((request->is_part || request_has_goal(request)) && !attack_result_is_certain(result))
    return FAILURE(why, "its strings collide under only some keys");
  return !request->is_part || (set->slot_count != 0 && set->blocks[0].skipped == 0) ||
         FAILURE(why, "its strings differ in length");
}

static void try_attack(contest *state, const attack *entered, bool gives_reason) {
  attack_job job = state->job;
  const collide_request *request = job.request;
  bool utf16 = job.params->utf16_text;
  if (is_settled(state) && string_set_is_typeable(&state->best->strings, utf16)) {
    /* Only shorter strings can win now, which lets most attacks give up at once. */
    job.room = string_set_longest(&state->best->strings) - request->prefix.count -
               request->suffix.count - 1;
    if (job.room == 0) return;
  }
  if (is_settled(state) && request_has_goal(request))
    job.max_work = smaller(job.max_work, POLISH_WORK);
  attack_result result;
  attack_result_init(&result, &job, entered);
  iterhash_error why;
  bool built = entered->build(&job, &result, &why) && is_acceptable(request, &result, &why);
  if (!built && gives_reason)
    text_list_format(state->reasons, "%s: %s", entered->name, why.message);
  if (!built || (state->has_best && !is_better(&result, state->best, utf16))) {
    attack_result_release(&result);
    return;
  }
  if (state->has_best) attack_result_release(state->best);
  *state->best = result;
  state->has_best = true;
}

bool attack_suits(const attack *considered, const collide_request *request, iterhash_error *why) {
  if (request->more_specs != 0 && !considered->takes_goals)
    return FAILURE(why, "it serves one spec at a time");
  for (const iterhash_params *spec = request->params; spec <= request->params + request->more_specs;
       spec++) {
    if (is_digest(spec) && !considered->takes_digests)
      return FAILURE(why, "it is for hashes of up to 64 bits");
    if (!considered->applies(algebra_of(spec), why)) return false;
  }
  return true;
}

static bool is_entered(const collide_request *request, const attack *considered,
                       contest_round round) {
  if (request_is_aimed(request) && !considered->takes_goals) return false;
  if (round == ROUND_LONG ? !considered->searches
                          : considered->is_last_resort != (round == ROUND_LAST_RESORTS))
    return false;
  if (request->named != NULL) return considered == request->named;
  return !considered->on_request && (considered->is_for == NULL || considered->is_for(request)) &&
         (request->roots.count == 0 || considered->takes_roots) &&
         attack_suits(considered, request, NULL);
}

/* Each attack gives its reason from its last try: with the most letters and the most work. */
static void try_round(contest *state, contest_round round) {
  const collide_request *request = state->job.request;
  search_notes *notes = state->job.notes;
  const bool has_all_work = round != ROUND_QUICK || request->max_work <= QUICK_WORK;
  state->job.max_work = has_all_work ? request->max_work : QUICK_WORK;
  for (size_t set = 0; set < state->set_count && !is_settled(state); set++) {
    const bool is_last_set = set + 1 == state->set_count, was_complete = notes->is_complete;
    state->job.letters = &state->sets[set];
    for (size_t i = 0; attack_at(i) != NULL && !(round != ROUND_QUICK && is_settled(state)); i++) {
      const attack *next = attack_at(i);
      if (is_entered(request, next, round))
        try_attack(state, next, is_last_set && (has_all_work || !next->searches));
    }
    notes->is_complete = was_complete || (is_last_set && notes->is_complete);
  }
}

static size_t list_usual_letters(const collide_request *request,
                                 letter_set sets[MOST_LETTER_SETS]) {
  const iterhash_params *narrowest = request_narrowest_spec(request);
  size_t count = 0;
  count += letters_of_text(narrowest, "alnum", &sets[count], NULL);
  count += letters_of_text(narrowest, "printable", &sets[count], NULL);
  iterhash_params limited = *narrowest;
  if (request->largest_letter != 0)
    limited.max_char = smaller(limited.max_char, request->largest_letter);
  letters_of_alphabet(&limited, &sets[count++]);
  if (request->named != NULL && limited.max_char != narrowest->max_char)
    letters_of_alphabet(narrowest, &sets[count++]);
  return count;
}

bool contest_run(const collide_request *request, attack_result *best, search_notes *notes,
                 text_list *reasons) {
  letter_set usual[MOST_LETTER_SETS];
  size_t usual_count = request->letters == NULL ? list_usual_letters(request, usual) : 0;
  contest state = {job_open(request, notes), usual_count == 0 ? request->letters : usual,
                   larger(usual_count, 1), .best = best, .reasons = reasons};
  const uint64_t limit = request_max_length(request);
  state.job.room =
      limit == UINT64_MAX ? limit : limit - request->prefix.count - request->suffix.count;
  for (contest_round round = ROUND_QUICK;
       round <= (request->max_work > QUICK_WORK ? ROUND_LONG : ROUND_LAST_RESORTS); round++)
    if (!(state.has_best && is_writable(best)) && !notes->is_complete) try_round(&state, round);
  job_close(&state.job);
  while (usual_count > 0) letters_release(&usual[--usual_count]);
  return state.has_best;
}
