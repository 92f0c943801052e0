/* The two kinds of linear step that several families share. */
#include "core/families/descriptor.h"
#include "core/kernels/integers.h"

uint64_t iterhash_xor(const iterhash_t *hasher, uint64_t a, uint64_t b) {
  (void)hasher;
  return a ^ b;
}

uint64_t iterhash_power_by(uint64_t (*multiply)(const iterhash_t *hasher, uint64_t a, uint64_t b),
                           const iterhash_t *hasher, uint64_t base, uint64_t exponent) {
  uint64_t power = 1;
  for (; exponent != 0; exponent >>= 1, base = multiply(hasher, base, base))
    if ((exponent & 1) != 0) power = multiply(hasher, power, base);
  return power;
}

static uint64_t binary_product(const iterhash_t *hasher, uint64_t a, uint64_t b) {
  return hasher->field.backend->binary_mul(&hasher->field.binary, a, b);
}

static uint64_t binary_jump(const iterhash_t *hasher, uint64_t count) {
  return iterhash_power_by(binary_product, hasher, hasher->plan.multiplier, count);
}

const iterhash_linearity iterhash_binary_linearity = {iterhash_xor, iterhash_xor, binary_jump,
                                                      binary_product};

static uint64_t integer_sum(const iterhash_t *hasher, uint64_t a, uint64_t b) {
  return integer_subtract(hasher, a, integer_subtract(hasher, 0, b));
}

static uint64_t integer_product(const iterhash_t *hasher, uint64_t a, uint64_t b) {
  return integer_multiply_add(hasher, a, b, 0);
}

const iterhash_linearity iterhash_integer_linearity = {integer_sum, integer_subtract, integer_power,
                                                       integer_product};
