/* The families: what each takes, and the method that computes it. */
#include "core/families/hasher.h"

static iterhash_plan plan_over(const iterhash_params *params, iterhash_method method, uint64_t poly,
                               uint64_t multiplier) {
  return (iterhash_plan){.method = method,
                         .modulus = {.p = params->p, .poly = poly, .bits = params->bits},
                         .multiplier = multiplier,
                         .start = params->init};
}

static iterhash_plan plan_cwpoly(const iterhash_params *params) {
  iterhash_method method = params->p != 0 ? METHOD_PRIME_HORNER : METHOD_BINARY_HORNER;
  iterhash_plan plan = plan_over(params, method, params->poly, params->t);
  plan.appends_zeta = params->family == ITERHASH_CWPOLY_ZETA;
  return plan;
}

static iterhash_plan plan_multilinear(const iterhash_params *params) {
  iterhash_method method = params->p != 0 ? METHOD_PRIME_DOT : METHOD_BINARY_DOT;
  iterhash_plan plan = plan_over(params, method, params->poly, 0);
  plan.start = params->table[0];
  return plan;
}

static iterhash_plan plan_tabulated(const iterhash_params *params) {
  return plan_over(params, METHOD_ROLLING, params->poly, 0);
}

/* A rotation is a multiplication by x modulo x^bits + 1. */
static iterhash_plan plan_shift_tabulated(const iterhash_params *params) {
  return plan_over(params, 64 % params->bits == 0 ? METHOD_ROTATING : METHOD_ROLLING, 1, 0);
}

static iterhash_plan plan_pearson(const iterhash_params *params) {
  return (iterhash_plan){.method = params->bits <= 8 ? METHOD_SMALL_PEARSON : METHOD_LARGE_PEARSON,
                         .start = params->init};
}

/* Modulo x^bits + poly, x^bits is poly. */
static iterhash_plan plan_division(const iterhash_params *params) {
  return plan_over(params, METHOD_BINARY_HORNER, params->poly, params->poly);
}

/* At either extreme of k, the tower is a plain binary field. */
static iterhash_plan plan_shoup(const iterhash_params *params) {
  if (params->k == 1) return plan_division(params);
  if (params->k == params->bits)
    return plan_over(params, METHOD_BINARY_HORNER, iterhash_default_poly(params->k), params->poly);
  return (iterhash_plan){.method = METHOD_TOWER_HORNER, .start = params->init};
}

static iterhash_plan plan_power_of_two(const iterhash_params *params) {
  return (iterhash_plan){.method = params->bits <= 32 ? METHOD_HALF_HORNER : METHOD_WORD_HORNER,
                         .multiplier = params->mul,
                         .start = params->init};
}

#define P(name) ITERHASH_PARAM_##name

/* Every family takes `bits`, `alphabet` and its own random parameters. */
#define TAKES(fixed, random_parameters)                                                            \
  .accepts = P(BITS) | P(ALPHABET) | (fixed) | (random_parameters), .random = (random_parameters)

static const struct descriptor {
  iterhash_family family;
  /* One of these: a function where the parameters decide, otherwise a method modulo 2^bits. */
  iterhash_plan (*plan)(const iterhash_params *params);
  iterhash_method method;
} descriptors[ITERHASH_FAMILY_COUNT] = {
    {{ITERHASH_CWPOLY, "cwpoly", "t*y + c",
      "strings of up to n characters collide with probability at most n/p, if init is not 0",
      TAKES(P(P) | P(POLY) | P(INIT), P(T)), .max_bits = 64},
     .plan = plan_cwpoly},
    {{ITERHASH_CWPOLY_ZETA, "cwpoly-zeta", "t*y + c, with zeta appended",
      "(n+1)/(p-1)-almost strongly universal up to n characters, if init is not 0",
      TAKES(P(P) | P(POLY) | P(INIT), P(T) | P(ZETA)), .max_bits = 64, .nonzero_t = true},
     .plan = plan_cwpoly},
    {{ITERHASH_MULTILINEAR, "multilinear", "m[1] + sum m[i+1]*s[i]",
      "pairwise independent on strings that do not end in 0",
      TAKES(P(P) | P(POLY) | P(LENGTH), P(TABLE)), .max_bits = 64,
      .table = ITERHASH_TABLE_BY_POSITION},
     .plan = plan_multilinear},
    {{ITERHASH_ZOBRIST, "zobrist", "y ^ table[i*alphabet + c]",
      "3-wise independent on non-empty strings", TAKES(P(LENGTH), P(TABLE)), .max_bits = 64,
      .table = ITERHASH_TABLE_BY_POSITION_AND_CHARACTER},
     .method = METHOD_ZOBRIST},
    {{ITERHASH_TABULATED, "tabulated", "x*y + table[c]", "pairwise independent up to L characters",
      TAKES(P(POLY), P(TABLE) | P(INIT)), .max_bits = 64, .table = ITERHASH_TABLE_BY_CHARACTER},
     .plan = plan_tabulated},
    {{ITERHASH_SHIFT_TABULATED, "shift-tabulated", "rotl(y, 1) ^ table[c]",
      "pairwise independent on L-n+1 bits, up to n characters", TAKES(0, P(TABLE) | P(INIT)),
      .max_bits = 64, .table = ITERHASH_TABLE_BY_CHARACTER},
     .plan = plan_shift_tabulated},
    {{ITERHASH_PEARSON, "pearson", "table[y ^ c], a permutation",
      "uniform; strings one character apart never collide", TAKES(0, P(TABLE) | P(INIT)),
      .max_bits = 16, .table = ITERHASH_TABLE_PERMUTATION},
     .plan = plan_pearson},
    {{ITERHASH_GENERALIZED_PEARSON, "generalized-pearson", "table[y ^ c], any table",
      "no general bound on collisions", TAKES(0, P(TABLE) | P(INIT)), .max_bits = 16,
      .table = ITERHASH_TABLE_BY_STATE},
     .plan = plan_pearson},
    {{ITERHASH_DIVISION, "division", "y*x^L + c modulo poly",
      "strings of up to n characters collide under at most n polynomials, if init is 1",
      TAKES(P(INIT), P(POLY)), .max_bits = 64},
     .plan = plan_division},
    {{ITERHASH_SHOUP, "shoup", "y*x^(L/k) + c in GF(2^k)[x] modulo poly",
      "strings of up to n characters collide under at most n polynomials, if init is 1",
      TAKES(P(K) | P(INIT), P(POLY)), .max_bits = 64},
     .plan = plan_shoup},
    {{ITERHASH_BERNSTEIN, "bernstein", "((y << shift) + y) ^ c",
      "uniform if shift is not 0; no bound on collisions", TAKES(P(SHIFT) | P(SIGNED), P(INIT)),
      .max_bits = 64},
     .method = METHOD_BERNSTEIN},
    {{ITERHASH_FNV1, "fnv1", "(y*mul) ^ c", "uniform if mul is odd; no bound on collisions",
      TAKES(P(MUL) | P(SIGNED), P(INIT)), .max_bits = 64},
     .method = METHOD_FNV1},
    {{ITERHASH_FNV1A, "fnv1a", "(y ^ c)*mul", "uniform if mul is odd; no bound on collisions",
      TAKES(P(MUL) | P(SIGNED), P(INIT)), .max_bits = 64},
     .method = METHOD_FNV1A},
    {{ITERHASH_SAX, "sax", "y ^ ((y << left) + (y >> right) + c)", "nothing is proven",
      TAKES(P(LEFT) | P(RIGHT) | P(SIGNED), P(INIT)), .max_bits = 64},
     .method = METHOD_SAX},
    {{ITERHASH_SXX, "sxx", "y ^ (y << left) ^ (y >> right) ^ c", "nothing is proven",
      TAKES(P(LEFT) | P(RIGHT) | P(SIGNED), P(INIT)), .max_bits = 64},
     .method = METHOD_SXX},
    {{ITERHASH_POWER_OF_TWO, "power-of-two", "mul*y + c",
      "uniform if mul is odd; some strings collide for every key",
      TAKES(P(SIGNED), P(MUL) | P(INIT)), .max_bits = 64},
     .plan = plan_power_of_two},
    {{ITERHASH_CYCLIC_COUNTER, "cyclic-counter", "y + 1, but 2^L - period after 2^L - 1",
      "depends on the length alone; lengths below 2^L never collide", TAKES(0, P(PERIOD)),
      .max_bits = 64},
     .method = METHOD_COUNTER},
};

const iterhash_family *iterhash_family_at(iterhash_family_id id) {
  if ((unsigned)id >= ITERHASH_FAMILY_COUNT) return NULL;
  VERIFY(descriptors[id].family.id == id);
  return &descriptors[id].family;
}

iterhash_plan iterhash_plan_of(const iterhash_params *params) {
  const struct descriptor *descriptor = &descriptors[params->family];
  if (descriptor->plan != NULL) return descriptor->plan(params);
  return (iterhash_plan){.method = descriptor->method, .start = params->init};
}
