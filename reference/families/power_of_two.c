/* PowerOfTwo: y mul^n + sum of s_i mul^(n-i), modulo 2^L. */
#include "reference/families/definition.h"

static wide power_of_two(const piece *in) {
  ring integers;
  ring_open_power_of_two(&integers, in->key->bits);
  return polynomial_at(in, &integers, in->key->mul);
}

const definition power_of_two_definition = {.closed_form = power_of_two};
