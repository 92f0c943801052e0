#include "fuzz/paper/attacks/collide.h"

#include <inttypes.h>

#include "fuzz/models/step.h"
#include "fuzz/paper/attacks/contest.h"
#include "fuzz/paper/attacks/obstacle.h"
#include "fuzz/support/memory.h"

/* What a search for all the strings gets before a search for one tail is tried. */
enum { WORK_BEFORE_A_TAIL = 1 << 25 };

static bool is_in_alphabet(const word *affix, const char *what, const iterhash_params *params,
                           iterhash_error *error) {
  for (size_t i = 0; i < affix->count; i++)
    if (affix->chars[i] > params->max_char)
      return FAILURE(error,
                     "the character %" PRIu64 " at position %zu of the %s is outside the alphabet",
                     affix->chars[i], i, what);
  return true;
}

static bool has_room(const collide_request *request, iterhash_error *error) {
  const uint64_t limit = smaller(request_max_length(request), WORD_MAX_LENGTH);
  return request->prefix.count + request->suffix.count < limit ||
         FAILURE(error, "the prefix and the suffix leave no room in %" PRIu64 " characters", limit);
}

static bool are_targets_sound(const collide_request *request, iterhash_error *error) {
  if (request->targets == NULL) return true;
  const char *open = request_open_parameter(request, UINT32_MAX);
  if (open != NULL)
    return FAILURE(error, "a chosen hash needs %s to be known: give it, or a seed", open);
  for (size_t i = 0; i <= request->more_specs; i++) {
    const algebra step = algebra_of(&request->params[i]);
    const uint64_t target = request->targets[i].words[0],
                   max = iterhash_params_max_value(step.params);
    if (!is_digest(step.params) && target > max)
      return FAILURE(error, "no string has the hash 0x%" PRIx64 ": the largest is 0x%" PRIx64,
                     target, max);
    if (step.form == STEP_TWO_SUMS && state_of_sums(&step, sums_of(&step, target)) != target)
      return FAILURE(error, "no string has the hash 0x%" PRIx64 ": each half is at most 0x%" PRIx64,
                     target, step.sums.max);
  }
  return true;
}

static bool is_attack_sound(const collide_request *request, iterhash_error *error) {
  const attack *named = request->named;
  if (request->roots.count != 0 &&
      (named != NULL ? !named->takes_roots
                     : model_of(request->params)->modulus == 0 && !is_digest(request->params)))
    return FAILURE(error, "roots are for the attacks tau and irreducibles");
  if (request->roots.count != 0 && request_has_goal(request))
    return FAILURE(error, "roots go with one spec, and with neither a modulus nor a target");
  if (named != NULL && request->count == 1 && !named->takes_goals)
    return FAILURE(error, "the attack %s gives two strings or more", named->name);
  return named == NULL || attack_suits(named, request, error) ||
         FAILURE(error, "the attack %s does not apply: %s", named->name, error->message);
}

/* Strings that reach one state, and then one tail that takes them all to the targets. */
static bool add_tail(const collide_request *request, attack_result *result, search_notes *notes,
                     text_list *reasons) {
  run_string first, whole;
  run_string_init(&first);
  run_string_init(&whole);
  string_set_at(&result->strings, 0, &first);
  collide_request aimed = *request;
  aimed.named = NULL;
  aimed.count = 1;
  aimed.prefix = first.head;
  /* If the tail is not that of the string to be avoided, no head can make up that string. */
  word avoided = {0};
  word_append(&avoided, first.head.chars, first.head.count);
  if (request->avoided != NULL && request->avoided->count > avoided.count)
    word_append(&avoided, request->avoided->chars + avoided.count,
                request->avoided->count - avoided.count);
  aimed.avoided = &avoided;
  attack_result tail;
  const bool found = has_room(&aimed, NULL) && contest_run(&aimed, &tail, notes, reasons);
  if (found) {
    string_set_at(&tail.strings, 0, &whole);
    word_append(&result->strings.suffix, whole.head.chars + first.head.count,
                whole.head.count - first.head.count);
    attack_result_remark(
        result, "A common tail, from the attack %s, then gives them the hash that was asked for.",
        tail.used->name);
    attack_result_release(&tail);
  }
  word_release(&avoided);
  run_string_release(&first);
  run_string_release(&whole);
  return found;
}

/* Equal hashes agree under any modulus, and can be led to any target together. */
static bool aim_equal_hashes(const collide_request *request, attack_result *result,
                             search_notes *notes, text_list *reasons) {
  collide_request plain = *request;
  plain.modulo = 0;
  plain.targets = NULL;
  plain.avoided = NULL;
  plain.is_part = request->targets != NULL;
  if (plain.is_part) plain.suffix = (word){0};
  search_notes partial = {0};
  bool found = contest_run(&plain, result, &partial, reasons);
  partial.is_complete = false;
  if (found && !attack_result_is_certain(result))
    text_list_format(
        reasons,
        "%s: its strings collide under only some keys, and the odds for residues are not counted",
        result->used->name);
  if (found && (!attack_result_is_certain(result) ||
                (plain.is_part && !add_tail(request, result, &partial, reasons)))) {
    attack_result_release(result);
    found = false;
  }
  notes->wants_effort |= partial.wants_effort;
  return found;
}

static bool aim(const collide_request *request, attack_result *result, search_notes *notes,
                text_list *reasons) {
  if (request->count == 1) return contest_run(request, result, notes, reasons);
  collide_request brief = *request;
  brief.max_work = smaller(request->max_work, WORK_BEFORE_A_TAIL);
  if (contest_run(&brief, result, notes, reasons)) return true;
  if (notes->is_complete) return false;
  text_list others = {0};
  bool found = aim_equal_hashes(request, result, notes, &others);
  if (!found && brief.max_work != request->max_work) {
    text_list_release(reasons);
    *notes = (search_notes){0};
    found = contest_run(request, result, notes, reasons);
  }
  for (size_t i = 0; i < others.count; i++)
    text_list_format(reasons, "by way of equal hashes, %s", others.items[i]);
  text_list_release(&others);
  return found;
}

/* An open `mul` is odd, but code with an unknown multiplier may have any. After L more characters,
 * an even one has forgotten the difference. */
static void defeat_even_multipliers(const collide_request *request, attack_result *result) {
  uint32_t bits = 0;
  for (size_t i = 0; i <= request->more_specs; i++)
    if (is_open(&request->params[i], ITERHASH_PARAM_MUL) && request->params[i].bits > bits)
      bits = request->params[i].bits;
  if (bits == 0 || request->named != NULL || request->is_part || result->strings.slot_count == 0)
    return;
  if (attack_result_pad(result, request, false, bits, result->strings.blocks[0].chars.chars[0])) {
    attack_result_remark(
        result,
        "The last %" PRIu32
        " characters are the same in each string, so they collide under every even multiplier too.",
        bits);
  } else {
    attack_result_remark(result,
                         "An even multiplier would need a common suffix of %" PRIu32
                         " characters, for which there is no room.",
                         bits);
  }
}

bool collide(const collide_request *request, attack_result *result, text_list *reasons) {
  const iterhash_params *narrowest = request_narrowest_spec(request);
  iterhash_error error;
  if (!is_in_alphabet(&request->prefix, "prefix", narrowest, &error) ||
      !is_in_alphabet(&request->suffix, "suffix", narrowest, &error) ||
      !has_room(request, &error) || !are_targets_sound(request, &error) ||
      !is_attack_sound(request, &error)) {
    text_list_add(reasons, error.message);
    return false;
  }
  search_notes notes = {0};
  text_list failures = {0};
  const bool found =
      (request_is_aimed(request) ? aim : contest_run)(request, result, &notes, &failures);
  if (found) {
    defeat_even_multipliers(request, result);
  } else {
    text_list_add(reasons,
                  request->named != NULL ? "the attack cannot give such strings"
                  : failures.count == 0 && request_open_parameter(request, UINT32_MAX) != NULL
                      ? "no attack applies while so much of the key is open"
                      : "no attack gives such strings");
    text_list_extend(reasons, &failures);
    describe_obstacle(request, &notes, reasons);
  }
  text_list_release(&failures);
  return found;
}
