#include "fuzz/paper/attacks/constructions/key_ring.h"

#include "fuzz/paper/attacks/digits.h"
#include "fuzz/support/memory.h"

void key_ring_init(key_ring *polynomials, const iterhash_params *params) {
  iterhash_field_params field = {.p = params->p, .poly = params->poly, .bits = params->bits};
  uint32_t modulus = model_of(params)->modulus;
  if (modulus == ITERHASH_PARAM_POLY) {
    field.bits = params->k != 0 ? params->k : 1;
    field.poly = iterhash_default_poly(field.bits);
  }
  *polynomials = (key_ring){
      .field = iterhash_field_new(&field, iterhash_kernel_best(), NULL),
      .degree = params->bits / field.bits,
      .coefficient_bits = field.bits,
      .key_param = modulus,
      .zero_is_key = params->bits == field.bits && !iterhash_family_at(params->family)->nonzero_t,
  };
  if (polynomials->field == NULL) out_of_memory();
}

void key_ring_release(key_ring *polynomials) {
  iterhash_field_free(polynomials->field);
}

bool key_ring_has(const key_ring *polynomials, const iterhash_params *params, uint64_t key) {
  if (key == 0) return polynomials->zero_is_key;
  return key <= iterhash_params_max_value(params) &&
         (polynomials->degree == 1 ||
          iterhash_is_irreducible(params->bits, polynomials->coefficient_bits, key));
}

void key_ring_unpack(const key_ring *polynomials, const uint64_t *chars, size_t count,
                     word *polynomial) {
  uint32_t bits = polynomials->coefficient_bits;
  polynomial->count = 0;
  while (count-- > 0)
    for (uint32_t i = 0; i < polynomials->degree; i++)
      word_push(polynomial, chars[count] >> i * bits & low_mask(bits));
}

void key_ring_pack(const key_ring *polynomials, const word *polynomial, uint64_t *chars,
                   size_t count) {
  uint32_t degree = polynomials->degree;
  for (size_t i = 0; i < count; i++) chars[i] = 0;
  for (size_t i = 0; i < smaller(polynomial->count, count * degree); i++)
    chars[count - 1 - i / degree] |= polynomial->chars[i]
                                     << i % degree * polynomials->coefficient_bits;
}

static void add_multiple(const iterhash_field *field, const word *added, uint64_t factor,
                         uint64_t *sum) {
  for (size_t i = 0; factor != 0 && i < added->count; i++) {
    uint64_t term = added->chars[i];
    if (factor != 1) term = iterhash_field_mul(field, term, factor);
    sum[i] = iterhash_field_add(field, sum[i], term);
  }
}

void key_ring_multiply(const key_ring *polynomials, const word *left, const word *right,
                       word *product) {
  product->count = 0;
  word_repeat(product, 0, left->count + right->count - 1);
  for (size_t i = 0; i < left->count; i++)
    add_multiple(polynomials->field, right, left->chars[i], product->chars + i);
}

void key_ring_product_of_keys(const key_ring *polynomials, const word *keys, word *product) {
  word factor = {0}, so_far = {0};
  product->count = 0;
  word_push(product, 1);
  for (size_t i = 0; i < keys->count; i++) {
    uint64_t low = keys->chars[i];
    if (polynomials->key_param == ITERHASH_PARAM_T)
      low = iterhash_field_neg(polynomials->field, low);
    key_ring_unpack(polynomials, &low, 1, &factor);
    word_push(&factor, 1);
    word spare = so_far;
    so_far = *product;
    *product = spare;
    key_ring_multiply(polynomials, &factor, &so_far, product);
  }
  word_release(&factor);
  word_release(&so_far);
}

void key_ring_reduce(const key_ring *polynomials, const word *monic, word *polynomial) {
  for (; polynomial->count >= monic->count; polynomial->count--) {
    uint64_t leading = polynomial->chars[polynomial->count - 1];
    add_multiple(polynomials->field, monic, iterhash_field_neg(polynomials->field, leading),
                 polynomial->chars + polynomial->count - monic->count);
  }
}
