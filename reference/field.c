/* The operations of a field. */
#include "reference/reference.h"
#include "reference/ring.h"

static uint64_t rotate_left(uint64_t word, uint64_t count, uint32_t bits) {
  NUMBER(rotated);
  NUMBER(overflow);
  number_set(rotated, word);
  mpz_mul_2exp(rotated, rotated, number_input(count) % bits);
  mpz_tdiv_q_2exp(overflow, rotated, bits);
  mpz_tdiv_r_2exp(rotated, rotated, bits);
  mpz_ior(rotated, rotated, overflow);
  return number_get(rotated);
}

/* Only the operations that have a second operand read `b_word`. */
static uint64_t apply(ring *field, iterhash_op op, uint64_t a_word, uint64_t b_word) {
  NUMBER(a);
  NUMBER(b);
  ring_set(field, a, a_word);
  switch (op) {
  case ITERHASH_OP_ADD:
    ring_set(field, b, b_word);
    ring_add(field, a, a, b);
    break;
  case ITERHASH_OP_SUB:
    ring_set(field, b, b_word);
    ring_subtract(field, a, a, b);
    break;
  case ITERHASH_OP_NEG:
    ring_set(field, b, 0);
    ring_subtract(field, a, b, a);
    break;
  case ITERHASH_OP_MUL:
    ring_set(field, b, b_word);
    ring_multiply(field, a, a, b);
    break;
  case ITERHASH_OP_SQR:
    ring_multiply(field, a, a, a);
    break;
  case ITERHASH_OP_INV:
    ring_invert(field, a, a);
    break;
  case ITERHASH_OP_DIV:
    ring_set(field, b, b_word);
    ring_invert(field, b, b);
    ring_multiply(field, a, a, b);
    break;
  case ITERHASH_OP_POW:
    ring_power(field, a, a, b_word);
    break;
  case ITERHASH_OP_MULX:
    ring_set(field, b, 2);
    ring_multiply(field, a, a, b);
    break;
  case ITERHASH_OP_ROTL:
    return rotate_left(a_word, b_word, field->degree);
  case ITERHASH_OP_COUNT:
    break;
  }
  return ring_get(field, a);
}

bool reference_field_apply(const iterhash_field_params *field, iterhash_op op, uint64_t a,
                           uint64_t b, uint64_t *result) {
  if (op >= ITERHASH_OP_COUNT) return false;
  if ((op == ITERHASH_OP_INV && a == 0) || (op == ITERHASH_OP_DIV && b == 0)) return false;
  if ((op == ITERHASH_OP_MULX || op == ITERHASH_OP_ROTL) && field->p != 0) return false;
  ring r;
  ring_open_field(&r, field);
  *result = apply(&r, op, a, b);
  ring_close(&r);
  return true;
}
