/* The roots of a polynomial modulo a wide prime. */
#ifndef FUZZ_MODELS_SOLVE_ROOTS_H
#define FUZZ_MODELS_SOLVE_ROOTS_H

#include <stddef.h>

#include "reference/wide.h"

/* Modulo max + 1, with the lowest coefficient first and not all of them 0. `roots` needs room for
 * `count`. Returns how many there are. */
size_t roots_modulo(wide max, const wide *coefficients, size_t count, wide *roots);

#endif
