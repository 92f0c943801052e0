/* The string as a polynomial in t. With zeta, t is never 0, and one more step follows the string.
 */
#include "fuzz/models/odds.h"

static algebra describe(const iterhash_params *params) {
  bool never_zero = is_open(params, ITERHASH_PARAM_T)
                        ? iterhash_family_at(params->family)->nonzero_t
                        : params->t != 0;
  return field_step(params, params->t, never_zero);
}

const family_model cwpoly_model = {describe, .modulus = ITERHASH_PARAM_T, .bound = bound_by_roots};
const family_model cwpoly_zeta_model = {describe, .modulus = ITERHASH_PARAM_T,
                                        .bound = bound_by_roots};
