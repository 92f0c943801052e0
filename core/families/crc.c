/* CRCs, in Williams's model. */
#include <inttypes.h>

#include "core/families/descriptor.h"
#include "core/text/text.h"

iterhash_status iterhash_check_poly_size(const iterhash_params *params, iterhash_error *error) {
  if (params->poly <= state_mask(params)) return ITERHASH_OK;
  return ITERHASH_FAIL(error, ITERHASH_BAD_SPEC,
                       "poly=0x%" PRIx64 " does not fit %" PRIu32
                       " bits: leave out the leading term",
                       params->poly, params->bits);
}

/* Between the register and the output, without `xorout`, in either direction. */
static uint64_t reflect_out(const iterhash_params *params, uint64_t value) {
  return params->refout != 0 ? reverse_bits(value) >> (64 - params->bits) : value;
}

static uint64_t jump(const iterhash_t *hasher, uint64_t count) {
  return iterhash_binary_linearity.jump(hasher, count);
}

static uint64_t apply(const iterhash_t *hasher, uint64_t power, uint64_t difference) {
  const iterhash_params *params = &hasher->params;
  return reflect_out(
      params, iterhash_binary_linearity.apply(hasher, power, reflect_out(params, difference)));
}

static const iterhash_linearity linearity = {iterhash_xor, iterhash_xor, jump, apply};

static iterhash_plan plan_crc(const iterhash_params *params) {
  iterhash_plan plan = plan_over(params, params->refin != 0 ? METHOD_REFLECTED_CRC : METHOD_CRC,
                                 params->poly, power_of_x(params->bits, params->poly, 8));
  plan.start = reflect_out(params, params->init) ^ params->xorout;
  plan.linear = &linearity;
  return plan;
}

const iterhash_descriptor iterhash_crc_descriptor = {
    {ITERHASH_CRC, "crc", "y*x^8 + c*x^L modulo poly",
     "if poly is odd, strings of one length that differ only within L bits in a row never collide",
     TAKES(PARAM(POLY) | PARAM(INIT) | PARAM(REFIN) | PARAM(REFOUT) | PARAM(XOROUT), 0),
     .max_bits = 64},
    .max_char = UINT8_MAX,
    .check_modulus = iterhash_check_poly_size,
    .plan = plan_crc};
