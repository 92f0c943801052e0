/* The remainder of the string modulo a polynomial, over GF(2) or over GF(2^k). */
#include "core/families/descriptor.h"
#include "core/field/tower.h"

/* Modulo x^bits + poly, x^bits is poly. */
static iterhash_plan plan_division(const iterhash_params *params) {
  return plan_over(params, METHOD_BINARY_HORNER, params->poly, params->poly);
}

const iterhash_descriptor iterhash_division_descriptor = {
    {ITERHASH_DIVISION, "division", "y*x^L + c modulo poly",
     "strings of up to n characters collide under at most n polynomials, if init is 1",
     TAKES(PARAM(INIT), PARAM(POLY)), .max_bits = 64},
    .default_init = 1,
    .plan = plan_division};

static uint64_t tower_product(const iterhash_t *hasher, uint64_t a, uint64_t b) {
  return iterhash_tower_mul(hasher->params.bits, hasher->params.k, hasher->params.poly, a, b);
}

static uint64_t tower_jump(const iterhash_t *hasher, uint64_t count) {
  return iterhash_power_by(tower_product, hasher, hasher->params.poly, count);
}

static const iterhash_linearity tower_linearity = {iterhash_xor, iterhash_xor, tower_jump,
                                                   tower_product};

/* At either extreme of k, the tower is a plain binary field. */
static iterhash_plan plan_shoup(const iterhash_params *params) {
  if (params->k == 1) return plan_division(params);
  if (params->k == params->bits)
    return plan_over(params, METHOD_BINARY_HORNER, iterhash_default_poly(params->k), params->poly);
  return (iterhash_plan){
      .method = METHOD_TOWER_HORNER, .start = params->init, .linear = &tower_linearity};
}

const iterhash_descriptor iterhash_shoup_descriptor = {
    {ITERHASH_SHOUP, "shoup", "y*x^(L/k) + c in GF(2^k)[x] modulo poly",
     "strings of up to n characters collide under at most n polynomials, if init is 1",
     TAKES(PARAM(K) | PARAM(INIT), PARAM(POLY)), .max_bits = 64},
    .default_init = 1,
    .plan = plan_shoup};
