/* Operands that put a field operation's result, or a value on the way to it, on a boundary. */
#ifndef FUZZ_CASES_STEER_OPERANDS_H
#define FUZZ_CASES_STEER_OPERANDS_H

#include "fuzz/cases/case/case.h"

/* Changes one operand so that the result is `target`. False where no operand does. */
bool steer_result(field_case *steered, uint64_t target);

/* Changes one operand to aim at a boundary: in the result, in the result's Montgomery form, or in
 * a word, a cross term or the quotient of the double-width product. Operands stay in range. */
void steer_operands(field_case *steered, iterhash_rng *rng);

#endif
