/* The Miller-Rabin test, with bases that are known to leave no 64-bit composite undetected. */
#include "core/field/prime.h"
#include "iterhash/field.h"

enum { BASE_COUNT = 7 };

/* Found by Jim Sinclair. */
static const uint64_t bases[BASE_COUNT] = {2, 325, 9375, 28178, 450775, 9780504, 1795265022};

/* Requires an odd n, and a base that is reduced and not 0. */
ITERHASH_UNTRACED static bool is_strong_probable_prime(iterhash_prime ring, uint64_t base) {
  uint64_t minus_one = ring.p - 1, power = 1;
  int twos = __builtin_ctzll(minus_one);
  for (uint64_t exponent = minus_one >> twos; exponent != 0; exponent >>= 1) {
    power = reduce_general(&ring, (iterhash_u128)power * ((exponent & 1) != 0 ? base : 1));
    base = reduce_general(&ring, (iterhash_u128)base * base);
  }
  if (power == 1) return true;
  while (--twos > 0 && power != minus_one)
    power = reduce_general(&ring, (iterhash_u128)power * power);
  return power == minus_one;
}

bool iterhash_is_prime(uint64_t n) {
  if (n < 8) return n == 2 || n == 3 || n == 5 || n == 7;
  if (n % 2 == 0 || n % 3 == 0 || n % 5 == 0 || n % 7 == 0) return false;
  iterhash_prime ring = iterhash_prime_of(n);
  if (ring.form != PRIME_GENERAL) return true;
  for (int i = 0; i < BASE_COUNT; i++) {
    uint64_t base = bases[i] % n;
    if (base != 0 && !is_strong_probable_prime(ring, base)) return false;
  }
  return true;
}
