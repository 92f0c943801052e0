/* The inside of an iterhash_field. */
#ifndef CORE_FIELD_FIELD_H
#define CORE_FIELD_FIELD_H

#include "core/field/binary.h"
#include "core/field/prime.h"
#include "iterhash/field.h"

struct iterhash_backend;

/* A prime field if `prime.p` is not 0, otherwise a binary one. */
struct iterhash_field {
  iterhash_binary binary;
  iterhash_prime prime;
  const struct iterhash_backend *backend;
};

/* Checks nothing, so that it serves for reducible polynomials too. */
iterhash_field iterhash_field_of(iterhash_field_params params,
                                 const struct iterhash_backend *backend);

#endif
