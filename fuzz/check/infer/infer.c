#include "fuzz/check/infer/infer.h"

#include <string.h>

#include "fuzz/check/infer/likeness.h"
#include "fuzz/check/infer/quiz.h"
#include "fuzz/models/model.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/memory.h"
#include "fuzz/support/params.h"

/* A function with a fault is still the one that it mostly agrees with. The search finds the rest.
 */
enum { MOST_MISSES = QUESTIONS / 4 };

/* With a mask of 0, Poly1305 starts from 0 as the others do. */
static const uint64_t digest_key[4] = {UINT64_C(0x0123456789abcdef), UINT64_C(0x9e3779b97f4a7c15)};

bool infer_stand_in(check_plan *plan, iterhash_error *error) {
  const char *const *code = plan->pieces.code;
  const bool fills_out = pieces_use(&plan->pieces, "out") && pieces_use(&plan->pieces, "key");
  if (!fills_out && pieces_use(&plan->pieces, "key"))
    return FAILURE(error, "only a spec can say what `key` holds: add --as SPEC");
  if (pieces_routes(&plan->pieces) != 0 && plan->recipe.symbol == NULL &&
      code[PIECE_CALL] == NULL && code[PIECE_RUNNING] == NULL &&
      (code[PIECE_CONTEXT] == NULL || code[PIECE_ROLL] != NULL))
    return FAILURE(error, "without --as SPEC, the function is worked out from whole strings: add "
                          "--call, --running or a context that does not roll");
  return iterhash_params_parse(fills_out ? "poly1305" : "power-of-two:bits=32,mul=1,init=0", 0,
                               &plan->task.params, error) == ITERHASH_OK;
}

static void guess_standards(quiz *held) {
  const iterhash_preset *preset = NULL;
  for (size_t i = 0; !is_digest(&held->keyed) && (preset = iterhash_preset_at(i)) != NULL; i++)
    quiz_guess_spec(held, "%s", preset->spec);
  for (iterhash_family_id id = 0; is_digest(&held->keyed) && id < ITERHASH_FAMILY_COUNT; id++) {
    iterhash_params guess;
    if (iterhash_family_at(id)->max_bits <= 64 ||
        iterhash_params_parse(iterhash_family_at(id)->name, 0, &guess, NULL) != ITERHASH_OK)
      continue;
    if (iterhash_key_set(&guess, digest_key, NULL) == ITERHASH_OK) quiz_guess(held, &guess);
    iterhash_params_release(&guess);
  }
}

/* True if the best guess holds on strings that it owes nothing to. */
static bool hold_quiz(quiz *held) {
  static void (*const solvers[])(quiz *) = {guess_crc,        guess_two_sums,
                                            guess_polynomial, guess_xor_and_multiply,
                                            guess_shifts,     guess_table};
  quiz_draw_sample(held);
  if (held->bits == 0) return false;
  guess_standards(held);
  for (size_t i = 0;
       i < COUNT_OF(solvers) && held->best_marks != QUESTIONS && !is_digest(&held->keyed); i++)
    solvers[i](held);
  if (held->best_marks + MOST_MISSES < QUESTIONS) return false;
  held->silences = 0;
  quiz_draw_sample(held);
  return quiz_mark(held, &held->best, MOST_MISSES) != 0;
}

/* The short spec is taken only if it parses to the same function. */
static bool adopt(const quiz *held, check_plan *plan, check_result *result, iterhash_error *error) {
  const char *family = iterhash_family_at(held->best.family)->name;
  likeness found = is_digest(&held->best) ? (likeness){text_copy(family), text_copy(family), false}
                                          : likeness_of(&held->best);
  plan->spec = found.spec;
  result->likeness = found.words;
  result->is_variant = found.is_variant;
  iterhash_params *params = &plan->task.params;
  iterhash_params_release(params);
  if (iterhash_params_parse(plan->spec, 0, params, NULL) == ITERHASH_OK &&
      (is_digest(params) ||
       quiz_mark(held, params, QUESTIONS) == quiz_mark(held, &held->best, QUESTIONS)))
    return true;
  free(plan->spec);
  plan->spec = text_of_params(&held->best);
  iterhash_params_release(params);
  return iterhash_params_parse(plan->spec, 0, params, error) == ITERHASH_OK;
}

static bool explain_failure(const quiz *held, iterhash_error *error) {
  if (held->silences != 0)
    return FAILURE(error,
                   "no spec could be worked out, because a call failed: %s. Say what the code "
                   "should compute with --as SPEC",
                   held->silence.detail);
  if (held->best_marks == 0)
    return FAILURE(error, "the answers fit no preset, and no CRC, sum, polynomial, FNV, Bernstein "
                          "or table hash. Say what the code should compute with --as SPEC");
  likeness nearest = likeness_of(&held->best);
  (void)FAILURE(error,
                "the answers fit no spec. The nearest is %s, which gives %zu of %d. If that is "
                "what the code should compute, say so with --as SPEC",
                nearest.words, held->best_marks, QUESTIONS);
  free(nearest.spec);
  free(nearest.words);
  return false;
}

/* A fault may stop the sanitized build and yet leave the plain one its answers. But that one would
 * also read a key that is not there. */
bool infer_spec(check_plan *plan, subject *built, check_result *result, iterhash_error *error) {
  const bool may_read_key = built->source.call != NULL && strstr(built->source.call, "key") != NULL;
  const build_kind order[] = {AS_PROGRAM, AS_SANITIZED, may_read_key ? AS_PROGRAM : AS_PLAIN};
  iterhash_params keyed = params_copy(&plan->task.params);
  if (iterhash_key_set(&keyed, digest_key, NULL) != ITERHASH_OK) out_of_memory();
  bool found = false, broken = false;
  for (size_t i = 0; i < COUNT_OF(order) && !found && !broken; i++) {
    if (!subject_runs(built, order[i])) continue;
    AUTO_FREE quiz *held = allocate(1, sizeof *held);
    *held = (quiz){&built->builds[order[i]].run, &plan->task,  keyed,
                   plan->task.longest,           {plan->seed}, .error = error};
    if (plan->max_length != 0) held->longest = smaller(plan->task.longest, plan->max_length);
    found = hold_quiz(held);
    broken = held->broken || (found && !adopt(held, plan, result, error));
    if (!found && !broken) explain_failure(held, error);
    quiz_release(held);
  }
  iterhash_params_release(&keyed);
  return found && !broken;
}
