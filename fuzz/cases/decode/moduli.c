#include "fuzz/cases/decode/moduli.h"

#include "fuzz/models/ring.h"
#include "fuzz/support/memory.h"
#include "reference/reference.h"

/* Finding a modulus costs as much as hundreds of cases, so each size has a few that are kept. Rare
 * cases take one beyond those. */
enum { COMMON_VARIANTS = 8, VARIANTS = 1 << 16, RARE_VARIANT_ODDS = 1024, CACHE_SIZE = 1 << 14 };

typedef struct modulus_name {
  uint32_t bits;
  uint32_t k; /* 0 for a prime */
  uint32_t variant;
} modulus_name;

/* The smallest, then in turn: few terms, nearly all terms, the highest term, and any. */
static uint64_t find_irreducible(modulus_name name, iterhash_rng *rng) {
  if (name.variant == 0 && name.k == 1) return reference_default_poly(name.bits);
  uint64_t max = low_mask(name.bits);
  for (uint32_t attempt = 0;; attempt++) {
    uint64_t any = draw_word(rng);
    uint64_t few = any & low_mask(attempt < 4 * 56 ? 8 + attempt / 4 : 64);
    const uint64_t shapes[] = {any, few, ~few, few | (max / 2 + 1)};
    uint64_t low =
        (shapes[attempt < 4 * 64 ? name.variant % 4 : 0] | (name.k == 1 && max > 1)) & max;
    if (reference_is_irreducible(name.bits, name.k, low)) return low;
  }
}

/* The largest, the smallest, one that ends in many zeros and a 1, three that are near a power of
 * two, and then any. A quotient's estimate is worst a little above a power of two. */
static uint64_t find_prime(modulus_name name, iterhash_rng *rng) {
  uint64_t max = low_mask(name.bits), min = max / 2 + 1;
  for (uint64_t attempt = 0;; attempt++) {
    uint64_t offset = draw_word(rng) % min, any = min + offset;
    const uint64_t shapes[] = {
        max - attempt,    min + attempt,      (any & ~low_mask(name.bits / 2)) | 1,
        min + offset / 8, min + offset / 256, max - offset / 256};
    uint64_t candidate =
        name.variant < COUNT_OF(shapes) && attempt < 1000 ? shapes[name.variant] : any;
    if (reference_is_prime(candidate)) return candidate;
  }
}

static uint64_t choose_modulus(choices *from, uint32_t bits, uint32_t k) {
  static struct {
    uint64_t key;
    uint64_t modulus;
  } cache[CACHE_SIZE];
  modulus_name name = {bits, k, decide(from, DECIDE_MODULUS, COMMON_VARIANTS + 2)};
  if (name.variant >= COMMON_VARIANTS) name.variant = 0;
  if (one_in(&from->rng, RARE_VARIANT_ODDS))
    name.variant = (uint32_t)draw_up_to(&from->rng, VARIANTS - 1);
  uint64_t key = (uint64_t)name.variant << 16 | k << 8 | bits;
  iterhash_rng rng = {key};
  size_t slot = draw_word(&rng) % CACHE_SIZE;
  if (cache[slot].key != key)
    cache[slot].modulus = k == 0 ? find_prime(name, &rng) : find_irreducible(name, &rng);
  cache[slot].key = key;
  return cache[slot].modulus;
}

uint64_t choose_irreducible(choices *from, uint32_t bits, uint32_t k) {
  return choose_modulus(from, bits, k);
}

uint64_t choose_prime(choices *from, uint32_t bits) {
  return choose_modulus(from, bits, 0);
}

uint32_t choose_bits(choices *from, uint32_t most) {
  static const uint32_t usual[] = {64, 64, 64, 32, 32, 8, 63, 33};
  uint32_t choice = decide(from, DECIDE_BITS, 128);
  uint32_t bits = choice < 64 ? choice + 1 : usual[choice % COUNT_OF(usual)];
  return (bits - 1) % most + 1;
}

iterhash_field_params choose_field(choices *from) {
  static const uint64_t from_the_paper[] = {(1 << 17) - 1, INT32_MAX, UINT32_MAX - 4,
                                            (UINT64_C(1) << 61) - 1, UINT64_MAX - 58};
  uint32_t kind = decide(from, DECIDE_FIELD_KIND, 16), bits = choose_bits(from, 64);
  if (kind >= 9) return (iterhash_field_params){0, choose_irreducible(from, bits, 1), bits};
  uint64_t p = kind < COUNT_OF(from_the_paper) ? from_the_paper[kind]
                                               : choose_prime(from, bits == 1 ? 2 : bits);
  return (iterhash_field_params){.p = p, .bits = bit_length(p)};
}
