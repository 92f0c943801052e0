/* The string as a polynomial over a field, evaluated at t. */
#include "core/families/descriptor.h"

static iterhash_plan plan_cwpoly(const iterhash_params *params) {
  iterhash_method method = params->p != 0 ? METHOD_PRIME_HORNER : METHOD_BINARY_HORNER;
  iterhash_plan plan = plan_over(params, method, params->poly, params->t);
  plan.appends_zeta = params->family == ITERHASH_CWPOLY_ZETA;
  return plan;
}

const iterhash_descriptor iterhash_cwpoly_descriptor = {
    {ITERHASH_CWPOLY, "cwpoly", "t*y + c",
     "strings of up to n characters collide with probability at most n/p, if init is not 0",
     TAKES(PARAM(P) | PARAM(POLY) | PARAM(INIT), PARAM(T)), .max_bits = 64},
    .default_init = 1,
    .plan = plan_cwpoly};

const iterhash_descriptor iterhash_cwpoly_zeta_descriptor = {
    {ITERHASH_CWPOLY_ZETA, "cwpoly-zeta", "t*y + c, with zeta appended",
     "(n+1)/(p-1)-almost strongly universal up to n characters, if init is not 0",
     TAKES(PARAM(P) | PARAM(POLY) | PARAM(INIT), PARAM(T) | PARAM(ZETA)), .max_bits = 64,
     .nonzero_t = true},
    .default_init = 1,
    .plan = plan_cwpoly};
