/* Fletcher's two sums, and so Adler's. */
#include <inttypes.h>

#include "core/families/descriptor.h"
#include "core/text/text.h"

static iterhash_status check_modulus(const iterhash_params *params, iterhash_error *error) {
  if (params->bits % 2 != 0)
    return ITERHASH_FAIL(
        error, ITERHASH_BAD_SPEC,
        "bits=%" PRIu32 " is odd: fletcher needs an even number, half for each sum", params->bits);
  if (params->mod == 1)
    return ITERHASH_FAIL(error, ITERHASH_BAD_SPEC,
                         "mod=1 is too small: a modulus must be at least 2");
  if (params->mod - 1 <= low_mask(params->bits / 2)) return ITERHASH_OK;
  return ITERHASH_FAIL(error, ITERHASH_BAD_SPEC,
                       "mod is too large: with bits=%" PRIu32 " it can be at most 2^%" PRIu32,
                       params->bits, params->bits / 2);
}

static uint64_t first_sum(const iterhash_params *params, uint64_t hash) {
  return hash & low_mask(params->bits / 2);
}

static uint64_t second_sum(const iterhash_params *params, uint64_t hash) {
  return hash >> params->bits / 2;
}

static uint64_t pack(const iterhash_params *params, uint64_t a, uint64_t b) {
  return b % params->mod << params->bits / 2 | a % params->mod;
}

/* x + factor y. With all below 2^32, each sum fits a word. */
static uint64_t add_multiple(const iterhash_params *params, uint64_t x, uint64_t factor,
                             uint64_t y) {
  return pack(params, first_sum(params, x) + factor * first_sum(params, y),
              second_sum(params, x) + factor * second_sum(params, y));
}

static uint64_t add(const iterhash_t *hasher, uint64_t x, uint64_t y) {
  return add_multiple(&hasher->params, x, 1, y);
}

static uint64_t subtract(const iterhash_t *hasher, uint64_t x, uint64_t y) {
  return add_multiple(&hasher->params, x, hasher->params.mod - 1, y);
}

static uint64_t jump(const iterhash_t *hasher, uint64_t count) {
  return count % hasher->params.mod;
}

/* Each step adds the first sum to the second. */
static uint64_t apply(const iterhash_t *hasher, uint64_t count, uint64_t difference) {
  const iterhash_params *params = &hasher->params;
  uint64_t a = first_sum(params, difference);
  return pack(params, a, second_sum(params, difference) + count * a);
}

static const iterhash_linearity linearity = {add, subtract, jump, apply};

static iterhash_plan plan_fletcher(const iterhash_params *params) {
  return (iterhash_plan){.method = METHOD_FLETCHER,
                         .start = add_multiple(params, params->init, 0, 0),
                         .linear = &linearity};
}

const iterhash_descriptor iterhash_fletcher_descriptor = {
    {ITERHASH_FLETCHER, "fletcher", "a += c, b += a, modulo mod", "none; it is a checksum",
     TAKES(PARAM(MOD) | PARAM(INIT) | PARAM(SIGNED), 0), .max_bits = 64},
    .max_char = UINT64_MAX,
    .check_modulus = check_modulus,
    .plan = plan_fletcher};
