/* Poly1305, as in RFC 8439. The key is r, which is clamped, and then s. */
#include "core/field/poly1305.h"

#include "core/families/descriptor.h"

/* A partial block has its marker bit just after its bytes. */
static iterhash_u128 finish(const iterhash_t *hasher, const uint64_t state[3], iterhash_u128 tail,
                            size_t size) {
  iterhash_sum last = load_sum(state);
  if (size != 0)
    last = poly1305_reduce(
        poly1305_step(last, tail | (iterhash_u128)1 << 8 * size, 0, hasher->plan.wide_multiplier));
  return last.low + join_words(hasher->params.table[3], hasher->params.table[2]);
}

static iterhash_sum join(const iterhash_t *hasher, iterhash_sum first, iterhash_sum second,
                         uint64_t blocks) {
  for (iterhash_sum square = {.low = hasher->plan.wide_multiplier}; blocks != 0; blocks >>= 1) {
    if ((blocks & 1) != 0) first = iterhash_poly1305_mul(first, square);
    square = iterhash_poly1305_mul(square, square);
  }
  first.top += second.top;
  sum_add(&first, second.low);
  return poly1305_reduce(first);
}

static const iterhash_digest_form form = {finish, join};

static iterhash_plan plan_poly1305(const iterhash_params *params) {
  return (iterhash_plan){.method = METHOD_POLY1305,
                         .digest = &form,
                         .wide_multiplier = join_words(params->table[1] & 0x0ffffffc0ffffffc,
                                                       params->table[0] & 0x0ffffffc0fffffff)};
}

const iterhash_descriptor iterhash_poly1305_descriptor = {
    {ITERHASH_POLY1305, "poly1305", "(y + block)*r modulo 2^130 - 5, and at last + s",
     "strings of up to n blocks collide with probability at most 8n/2^106",
     TAKES_ONLY(0, PARAM(KEY)), .max_bits = 128, .table = ITERHASH_TABLE_KEY},
    .max_char = UINT8_MAX,
    .key_bytes = 32,
    .plan = plan_poly1305};
