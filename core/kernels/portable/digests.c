/* Poly1305, POLYVAL and GHASH, a block at a time. */
#include "core/field/poly1305.h"
#include "core/field/polyval.h"
#include "core/kernels/portable/portable.h"

void iterhash_poly1305_blocks(const iterhash_t *hasher, uint64_t state[3], const uint8_t *blocks,
                              size_t count) {
  const iterhash_u128 r = hasher->plan.wide_multiplier;
  iterhash_sum held = load_sum(state);
  for (; count != 0; count--, blocks += 16) held = poly1305_step(held, load_block(blocks), 1, r);
  store_sum(poly1305_reduce(held), state);
}

const iterhash_routine iterhash_portable_poly1305 = {.absorb_wide = iterhash_poly1305_blocks};

/* Montgomery's product of the key with each value of each four bits. */
typedef struct nibble_key {
  iterhash_u128 images[32][16];
} nibble_key;

/* The image of x^127 is the key over x, and each lower bit has another x less. */
ITERHASH_UNTRACED static void prepare_nibbles(const iterhash_t *hasher, void *memory) {
  iterhash_u128 image = hasher->plan.wide_multiplier;
  for (size_t nibble = 32; nibble-- > 0;) {
    iterhash_u128 *images = ((nibble_key *)memory)->images[nibble];
    images[0] = 0;
    for (size_t bit = 8; bit != 0; bit /= 2) {
      image = polyval_over_x(image);
      for (size_t higher = 0; higher < 16; higher += 2 * bit)
        images[higher + bit] = images[higher] ^ image;
    }
  }
}

static void by_nibbles(const iterhash_t *hasher, uint64_t state[3], const uint8_t *blocks,
                       size_t count) {
  const nibble_key *key = key_of(hasher);
  const bool reversed = hasher->plan.method == METHOD_GHASH;
  iterhash_u128 held = load_sum(state).low;
  for (; count != 0; count--, blocks += 16) {
    iterhash_u128 sum = held ^ (reversed ? reverse_block(load_block(blocks)) : load_block(blocks));
    iterhash_u128 of_low = 0, of_high = 0;
    ITERHASH_UNROLL
    for (size_t i = 0; i < 16; i++) {
      of_low ^= key->images[i][(uint64_t)sum >> 4 * i & 15];
      of_high ^= key->images[16 + i][high_word(sum) >> 4 * i & 15];
    }
    held = of_low ^ of_high;
  }
  store_sum((iterhash_sum){.low = held}, state);
}

const iterhash_routine iterhash_portable_polyval = {
    .key_size = sizeof(nibble_key), .prepare = prepare_nibbles, .absorb_wide = by_nibbles};
