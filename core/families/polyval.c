/* POLYVAL, as in RFC 8452. Its appendix A shows that GHASH is the same with the bytes of each
 * block, of the key and of the hash reversed, and the key multiplied by x. */
#include "core/field/polyval.h"

#include "core/families/descriptor.h"

static iterhash_u128 finish(const iterhash_t *hasher, const uint64_t state[3], iterhash_u128 tail,
                            size_t size) {
  uint64_t last[3] = {state[0], state[1]};
  if (size != 0) {
    uint8_t padded[ITERHASH_DIGEST_SIZE];
    store_block(tail, padded);
    hasher->routine.absorb_wide(hasher, last, padded, 1);
  }
  return hasher->plan.method == METHOD_GHASH ? reverse_block(load_sum(last).low)
                                             : load_sum(last).low;
}

static iterhash_sum join(const iterhash_t *hasher, iterhash_sum first, iterhash_sum second,
                         uint64_t blocks) {
  for (iterhash_u128 square = hasher->plan.wide_multiplier; blocks != 0; blocks >>= 1) {
    if ((blocks & 1) != 0) first.low = polyval_dot(first.low, square);
    square = polyval_dot(square, square);
  }
  return (iterhash_sum){.low = first.low ^ second.low};
}

static const iterhash_digest_form form = {finish, join};

static iterhash_plan plan_polyval(const iterhash_params *params) {
  return (iterhash_plan){.method = METHOD_POLYVAL,
                         .digest = &form,
                         .wide_multiplier = join_words(params->table[1], params->table[0])};
}

static iterhash_plan plan_ghash(const iterhash_params *params) {
  iterhash_plan plan = plan_polyval(params);
  plan.method = METHOD_GHASH;
  plan.wide_multiplier = polyval_times_x(reverse_block(plan.wide_multiplier));
  return plan;
}

#define GUARANTEE                                                                                  \
  "strings of one length and up to n blocks collide with probability at most n/2^128"

const iterhash_descriptor iterhash_ghash_descriptor = {
    {ITERHASH_GHASH, "ghash", "(y + block)*key in GF(2^128)", GUARANTEE, TAKES_ONLY(0, PARAM(KEY)),
     .max_bits = 128, .table = ITERHASH_TABLE_KEY},
    .max_char = UINT8_MAX,
    .key_bytes = 16,
    .plan = plan_ghash};

const iterhash_descriptor iterhash_polyval_descriptor = {
    {ITERHASH_POLYVAL, "polyval", "(y + block)*key*x^-128 in GF(2^128)", GUARANTEE,
     TAKES_ONLY(0, PARAM(KEY)), .max_bits = 128, .table = ITERHASH_TABLE_KEY},
    .max_char = UINT8_MAX,
    .key_bytes = 16,
    .plan = plan_polyval};
