/* Division and Shoup's generalization: the string, after y, as one polynomial modulo the key. */
#include "reference/families/definition.h"

static wide division(const piece *in) {
  return remainder_of_sum(in, 1, in->key->poly, in->key->bits, NULL);
}

static wide shoup(const piece *in) {
  return remainder_of_sum(in, in->key->k, in->key->poly, in->key->bits, NULL);
}

const definition division_definition = {.closed_form = division};
const definition shoup_definition = {.closed_form = shoup};
