/* CWPoly: y t^n + sum of s_i t^(n-i), in a field. */
#include "reference/families/definition.h"

static wide cwpoly(const piece *in) {
  ring field;
  open_field(&field, in->key);
  return polynomial_at(in, &field, in->key->t);
}

static wide append_zeta(const piece *empty) {
  return cwpoly(&(piece){empty->key, empty->y, empty->position, &empty->key->zeta, 1});
}

const definition cwpoly_definition = {.closed_form = cwpoly};
const definition cwpoly_zeta_definition = {.closed_form = cwpoly, .finish = append_zeta};
