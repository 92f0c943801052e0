#include "core/field/tower.h"
#include "core/kernels/backend.h"
#include "iterhash/field.h"

/* Rabin's test: x^(2^bits) is x, and x^(2^d) - x is invertible for each proper divisor d of bits.
 * Requires bits >= 2. */
ITERHASH_UNTRACED static bool passes_rabin_test(uint32_t bits, uint64_t low) {
  const iterhash_backend *backend = iterhash_backend_of(iterhash_kernel_best(), NULL);
  const iterhash_binary ring = iterhash_binary_of(bits, low);
  const uint64_t x = 2;
  uint64_t power = x, product = 1;
  for (uint32_t d = 1; d <= bits; d++) {
    power = backend->binary_mul(&ring, power, power);
    if (2 * d <= bits && bits % d == 0) product = backend->binary_mul(&ring, product, power ^ x);
  }
  return power == x && backend->binary_inv(&ring, product) != 0;
}

bool iterhash_is_irreducible(uint32_t bits, uint32_t k, uint64_t low) {
  VERIFY(bits >= 1 && bits <= 64 && k >= 1 && bits % k == 0 && low <= low_mask(bits));
  if (k == bits) return true;
  if (k > 1) return iterhash_tower_is_field(bits, k, low);
  bool has_root = low % 2 == 0 || __builtin_parityll(low) == 1;
  return !has_root && (low == iterhash_default_poly(bits) || passes_rabin_test(bits, low));
}

uint64_t iterhash_draw_irreducible(uint32_t bits, uint32_t k, iterhash_rng *rng) {
  uint64_t low;
  do low = iterhash_rng_up_to(rng, low_mask(bits));
  while (!iterhash_is_irreducible(bits, k, low));
  return low;
}
