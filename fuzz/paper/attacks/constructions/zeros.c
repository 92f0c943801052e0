/* Zeros that leave no trace. */
#include "fuzz/paper/attacks/catalog.h"
#include "fuzz/paper/attacks/chain.h"

static bool has_zero(const attack_job *job, iterhash_error *why) {
  return letters_contain(job->letters, 0) || FAILURE(why, "it needs the character 0");
}

static bool leading_applies(algebra step, iterhash_error *why) {
  const iterhash_params *params = step.params;
  const iterhash_family *family = iterhash_family_at(params->family);
  if (step.form == STEP_WIDE && wide_equals(step.wide->read((uint64_t[]){0}, 1), wide_of(0)))
    return true;
  if (family->table != ITERHASH_TABLE_NONE || (family->accepts & ITERHASH_PARAM_INIT) == 0 ||
      step.ascends || (step.term != NULL && step.term(&step, 0) != 0))
    return FAILURE(why, "it is for families in which the character 0 keeps the state 0");
  return (!is_open(params, ITERHASH_PARAM_INIT) && params->init == 0) ||
         FAILURE(why, "it needs init=0");
}

static bool build_leading(const attack_job *job, attack_result *result, iterhash_error *why) {
  if (job->request->prefix.count != 0) return FAILURE(why, "the zeros cannot follow a prefix");
  if (!has_zero(job, why)) return false;
  if (job->step.form == STEP_WIDE)
    return chain_short_runs(job, 0, 1, job->request->suffix.count == 0 ? 1 : WIDE_BLOCK,
                            &result->strings, why) &&
           EXPLAINED(result, "The state starts at 0 and a block of zeros keeps it there. This is "
                             "why GCM and GCM-SIV end the message with its length.");
  return chain_short_runs(job, 0, 1, 1, &result->strings, why) &&
         EXPLAINED(result, "The state starts at 0 and the character 0 keeps it there, so leading "
                           "zeros do not count. An initial value other than 0 prevents this.");
}

const attack leading_zeros_attack = {
    .name = "leading-zeros",
    .summary = "with init=0, leading zeros do not count",
    .applies = leading_applies,
    .build = build_leading,
    .takes_digests = true,
};

static bool trailing_applies(algebra step, iterhash_error *why) {
  return table_kind(step.params) == ITERHASH_TABLE_BY_POSITION ||
         FAILURE(why, "it is for multilinear");
}

static bool build_trailing(const attack_job *job, attack_result *result, iterhash_error *why) {
  if (job->request->suffix.count != 0) return FAILURE(why, "the zeros cannot precede a suffix");
  if (job->request->prefix.count == 0)
    word_push(&result->strings.prefix, letter_at(job->letters, job->letters->last > 0));
  return has_zero(job, why) && chain_short_runs(job, 0, 0, 1, &result->strings, why) &&
         EXPLAINED(result, "A last character of 0 adds 0 times its key to the sum. Multilinear is "
                           "pairwise independent only over strings that do not end in 0.");
}

const attack trailing_zero_attack = {
    .name = "trailing-zero",
    .summary = "multilinear: a zero at the end adds nothing",
    .applies = trailing_applies,
    .build = build_trailing,
};
