/* One interface to both kinds of field. */
#include "core/field/field.h"

#include <stdlib.h>

#include "core/kernels/backend.h"
#include "core/text/text.h"
#include "iterhash/spec.h"

iterhash_field iterhash_field_of(iterhash_field_params params, const iterhash_backend *backend) {
  if (params.p != 0)
    return (iterhash_field){.prime = iterhash_prime_of(params.p), .backend = backend};
  return (iterhash_field){.binary = iterhash_binary_of(params.bits, params.poly),
                          .backend = backend};
}

iterhash_field *iterhash_field_new(const iterhash_field_params *params, iterhash_kernel kernel,
                                   iterhash_error *error) {
  if (params == NULL) {
    iterhash_set_error(error, ITERHASH_BAD_ARGUMENT, "the field's parameters are NULL");
    return NULL;
  }
  /* A field is valid exactly when cwpoly over it is. */
  iterhash_params as_family = {
      .family = ITERHASH_CWPOLY, .p = params->p, .bits = params->bits, .poly = params->poly};
  if (iterhash_params_check(&as_family, error) != ITERHASH_OK) return NULL;
  const iterhash_backend *backend = iterhash_backend_of(kernel, error);
  if (backend == NULL) return NULL;
  iterhash_field *field = malloc(sizeof *field);
  if (field == NULL) iterhash_set_error(error, ITERHASH_NO_MEMORY, "out of memory");
  if (field != NULL) *field = iterhash_field_of(*params, backend);
  return field;
}

void iterhash_field_free(iterhash_field *field) {
  free(field);
}

uint64_t iterhash_field_add(const iterhash_field *field, uint64_t a, uint64_t b) {
  return field->prime.p != 0 ? prime_add(&field->prime, a, b) : a ^ b;
}

uint64_t iterhash_field_sub(const iterhash_field *field, uint64_t a, uint64_t b) {
  return field->prime.p != 0 ? prime_sub(&field->prime, a, b) : a ^ b;
}

uint64_t iterhash_field_neg(const iterhash_field *field, uint64_t a) {
  return iterhash_field_sub(field, 0, a);
}

uint64_t iterhash_field_mul(const iterhash_field *field, uint64_t a, uint64_t b) {
  if (field->prime.p != 0) return iterhash_prime_mul(&field->prime, a, b);
  return field->backend->binary_mul(&field->binary, a, b);
}

uint64_t iterhash_field_sqr(const iterhash_field *field, uint64_t a) {
  return iterhash_field_mul(field, a, a);
}

uint64_t iterhash_field_inv(const iterhash_field *field, uint64_t a) {
  if (field->prime.p != 0) return iterhash_prime_inv(&field->prime, a);
  return field->backend->binary_inv(&field->binary, a);
}

uint64_t iterhash_field_div(const iterhash_field *field, uint64_t a, uint64_t b) {
  return iterhash_field_mul(field, a, iterhash_field_inv(field, b));
}

uint64_t iterhash_field_pow(const iterhash_field *field, uint64_t a, uint64_t exponent) {
  uint64_t power = 1;
  for (; exponent != 0; exponent >>= 1) {
    if ((exponent & 1) != 0) power = iterhash_field_mul(field, power, a);
    a = iterhash_field_sqr(field, a);
  }
  return power;
}

uint64_t iterhash_field_mulx(const iterhash_field *field, uint64_t a) {
  return binary_mulx(&field->binary, a);
}

uint64_t iterhash_field_rotl(const iterhash_field *field, uint64_t a, uint64_t count) {
  const iterhash_binary *ring = &field->binary;
  count %= ring->bits;
  return count == 0 ? a : (a << count | a >> (ring->bits - count)) & ring->mask;
}
