#include "fuzz/models/solve/roots.h"

#include <flint/fmpz.h>
#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/fmpz_mod_poly_factor.h>

#include "fuzz/models/solve/lattice.h"
#include "reference/number.h"

CALLS_FLINT size_t roots_modulo(wide max, const wide *coefficients, size_t count, wide *roots) {
  fmpz_t number;
  fmpz_init(number);
  fmpz_set_ui_array(number, max.words, WIDE_WORDS);
  fmpz_add_ui(number, number, 1);
  fmpz_mod_ctx_t field;
  fmpz_mod_ctx_init(field, number);
  fmpz_mod_poly_t polynomial;
  fmpz_mod_poly_init(polynomial, field);
  for (size_t i = count; i-- > 0;) {
    fmpz_set_ui_array(number, coefficients[i].words, WIDE_WORDS);
    fmpz_mod_poly_set_coeff_fmpz(polynomial, (slong)i, number, field);
  }
  fmpz_mod_poly_factor_t factors;
  fmpz_mod_poly_factor_init(factors, field);
  fmpz_mod_poly_roots(factors, polynomial, 0, field);
  const size_t found = (size_t)factors->num;
  for (size_t i = 0; i < found; i++) {
    wide root;
    fmpz_mod_neg(number, factors->poly[i].coeffs, field);
    fmpz_get_ui_array(root.words, WIDE_WORDS, number);
    roots[i] = root;
    MARK_INITIALISED(roots[i]);
  }
  fmpz_mod_poly_factor_clear(factors, field);
  fmpz_mod_poly_clear(polynomial, field);
  fmpz_mod_ctx_clear(field);
  fmpz_clear(number);
  return found;
}
