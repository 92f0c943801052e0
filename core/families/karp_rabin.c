/* The string as a polynomial modulo any number. */
#include "core/families/descriptor.h"
#include "core/text/text.h"

static iterhash_status check_modulus(const iterhash_params *params, iterhash_error *error) {
  if (params->mod == 1)
    return ITERHASH_FAIL(error, ITERHASH_BAD_SPEC,
                         "mod=1 is too small: a modulus must be at least 2");
  if ((params->mod - 1) >> (params->bits - 1) == 1) return ITERHASH_OK;
  return ITERHASH_FAIL(error, ITERHASH_BAD_SPEC, "in karp-rabin, bits is the length of mod - 1");
}

/* The plainest cases are those of cwpoly and power-of-two, whose routines take any character. */
static iterhash_plan plan_karp_rabin(const iterhash_params *params) {
  bool power_of_two = (params->mod & (params->mod - 1)) == 0;
  iterhash_plan plan = {.method = METHOD_KARP_RABIN,
                        .multiplier =
                            power_of_two ? params->t & (params->mod - 1) : params->t % params->mod,
                        .start = params->init,
                        .ascends = params->ascending != 0,
                        .linear = &iterhash_integer_linearity};
  if (!power_of_two) plan.modulus = (iterhash_field_params){.p = params->mod, .bits = params->bits};
  if (plan.ascends || params->offset != 0) return plan;
  if (power_of_two) plan.method = params->bits <= 32 ? METHOD_HALF_HORNER : METHOD_WORD_HORNER;
  if (!power_of_two && !params->signed_chars) plan.method = METHOD_PRIME_HORNER;
  return plan;
}

const iterhash_descriptor iterhash_karp_rabin_descriptor = {
    {ITERHASH_KARP_RABIN, "karp-rabin", "t*y + c + offset modulo mod",
     "as cwpoly for strings of one length, if mod is a prime above every character",
     TAKES_ONLY(PARAM(MOD) | PARAM(INIT) | PARAM(OFFSET) | PARAM(ASCENDING) | PARAM(SIGNED),
                PARAM(T)),
     .max_bits = 64},
    .max_char = UINT64_MAX,
    .check_modulus = check_modulus,
    .plan = plan_karp_rabin};
