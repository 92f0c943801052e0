#include "fuzz/paper/attacks/collide.h"

#include <inttypes.h>

#include "fuzz/paper/attacks/catalog.h"
#include "fuzz/paper/attacks/obstacle.h"
#include "fuzz/support/memory.h"

enum {
  QUICK_WORK = 1 << 22, /* every search gets this much before any gets more */
  SUFFIX_LENGTH = 3
};

typedef struct selection {
  attack_job job;
  bool has_best;
  attack_result *best;
  text_list *reasons;
} selection;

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

static bool is_settled(const selection *state) {
  return state->has_best && attack_result_is_certain(state->best) && is_writable(state->best);
}

static void try_attack(selection *state, const attack *entered, bool gives_reason) {
  attack_job job = state->job;
  const collide_request *request = job.request;
  bool utf16 = job.params->utf16_text;
  if (is_settled(state) && string_set_is_typeable(&state->best->strings, utf16)) {
    /* Only shorter strings can win now, which lets most attacks give up at once. */
    job.room = string_set_longest(&state->best->strings) - request->prefix.count -
               request->suffix.count - 1;
    if (job.room == 0) return;
  }
  attack_result result;
  attack_result_init(&result, &job, entered);
  iterhash_error why;
  bool built = entered->build(&job, &result, &why);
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

static bool is_eligible(const collide_request *request, const attack *considered) {
  if (request->named != NULL) return considered == request->named;
  return !considered->on_request && (request->roots.count == 0 || considered->takes_roots) &&
         considered->applies(algebra_of(request->params), NULL);
}

/* Each attack gives its reason from its last try: with the most letters and the most work. */
static void try_round(selection *state, const letter_set *sets, size_t set_count, bool long_round) {
  const collide_request *request = state->job.request;
  bool last_round = long_round || request->max_work <= QUICK_WORK;
  state->job.max_work = long_round ? request->max_work : smaller(request->max_work, QUICK_WORK);
  for (size_t set = 0; set < set_count && !is_settled(state); set++) {
    state->job.letters = &sets[set];
    for (size_t i = 0; attack_at(i) != NULL; i++) {
      const attack *next = attack_at(i);
      if (long_round && (!next->searches || is_settled(state))) continue;
      if (is_eligible(request, next))
        try_attack(state, next, set + 1 == set_count && (last_round || !next->searches));
    }
  }
}

static void try_all_attacks(selection *state) {
  const collide_request *request = state->job.request;
  letter_set usual[3];
  size_t count = 0;
  if (request->letters == NULL) {
    count += letters_of_text(request->params, "alnum", &usual[count], NULL);
    count += letters_of_text(request->params, "printable", &usual[count], NULL);
    letters_of_alphabet(request->params, &usual[count++]);
  }
  const letter_set *sets = count == 0 ? request->letters : usual;
  try_round(state, sets, larger(count, 1), false);
  if (request->max_work > QUICK_WORK && !(state->has_best && is_writable(state->best)))
    try_round(state, sets, larger(count, 1), true);
  state->job.letters = NULL;
  while (count > 0) letters_release(&usual[--count]);
}

static bool is_in_alphabet(const word *affix, const char *what, const iterhash_params *params,
                           iterhash_error *error) {
  for (size_t i = 0; i < affix->count; i++)
    if (affix->chars[i] > params->max_char)
      return FAILURE(error,
                     "the character %" PRIu64 " at position %zu of the %s is outside the alphabet",
                     affix->chars[i], i, what);
  return true;
}

static bool find_room(const collide_request *request, uint64_t *room, iterhash_error *error) {
  uint64_t limit = collide_max_length(request),
           taken = request->prefix.count + request->suffix.count;
  if (taken >= smaller(limit, WORD_MAX_LENGTH))
    return FAILURE(error, "the prefix and the suffix leave no room in %" PRIu64 " characters",
                   smaller(limit, WORD_MAX_LENGTH));
  *room = limit == UINT64_MAX ? limit : limit - taken;
  return true;
}

static bool check_named(const collide_request *request, iterhash_error *error) {
  const attack *named = request->named;
  if (is_digest(request->params))
    return FAILURE(error, "there is no attack on a family of 128 bits");
  if (request->roots.count != 0 &&
      (named != NULL ? !named->takes_roots : model_of(request->params)->modulus == 0))
    return FAILURE(error, "roots are for the attacks tau and irreducibles");
  return named == NULL || named->applies(algebra_of(request->params), error) ||
         FAILURE(error, "the attack %s does not apply: %s", named->name, error->message);
}

bool collide(const collide_request *request, attack_result *result, text_list *reasons) {
  text_list failures = {0};
  selection state = {
      .job = {.request = request, .params = request->params, .step = algebra_of(request->params)},
      .best = result,
      .reasons = &failures};
  iterhash_error error;
  if (!is_in_alphabet(&request->prefix, "prefix", request->params, &error) ||
      !is_in_alphabet(&request->suffix, "suffix", request->params, &error) ||
      !find_room(request, &state.job.room, &error) || !check_named(request, &error)) {
    text_list_add(reasons, error.message);
    return false;
  }
  iterhash_params drawn = params_drawn(request->params, STAND_IN_SEED);
  iterhash_t *stand_in = hasher_of(&drawn);
  iterhash_params_release(&drawn);
  state.job.stand_in = stand_in;
  try_all_attacks(&state);
  iterhash_free(stand_in);
  if (!state.has_best) {
    text_list_add(reasons, failures.count == 0
                               ? "no attack applies while so much of the key is open"
                           : request->named == NULL ? "no attack gives such strings"
                                                    : "the attack cannot give such strings");
    text_list_extend(reasons, &failures);
    describe_obstacle(request, reasons);
  }
  text_list_release(&failures);
  return state.has_best;
}

static bool suffix_applies(algebra step, iterhash_error *why) {
  (void)step;
  (void)why;
  return true;
}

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
    .applies = suffix_applies,
    .build = build_with_suffix,
    .searches = true,
    .takes_roots = true,
    .on_request = true,
};
