#include <stdio.h>

#include "fuzz/cases/case/execute.h"
#include "fuzz/cases/case/tally.h"
#include "reference/reference.h"

static uint64_t apply_unchecked(const iterhash_field *field, const field_case *tested) {
  typedef uint64_t (*unary)(const iterhash_field *, uint64_t);
  typedef uint64_t (*binary)(const iterhash_field *, uint64_t, uint64_t);
  static const unary unaries[ITERHASH_OP_COUNT] = {[ITERHASH_OP_NEG] = iterhash_field_neg,
                                                   [ITERHASH_OP_SQR] = iterhash_field_sqr,
                                                   [ITERHASH_OP_INV] = iterhash_field_inv,
                                                   [ITERHASH_OP_MULX] = iterhash_field_mulx};
  static const binary binaries[ITERHASH_OP_COUNT] = {
      [ITERHASH_OP_ADD] = iterhash_field_add, [ITERHASH_OP_SUB] = iterhash_field_sub,
      [ITERHASH_OP_MUL] = iterhash_field_mul, [ITERHASH_OP_DIV] = iterhash_field_div,
      [ITERHASH_OP_POW] = iterhash_field_pow, [ITERHASH_OP_ROTL] = iterhash_field_rotl};
  if (unaries[tested->op] != NULL) return unaries[tested->op](field, tested->a);
  return binaries[tested->op](field, tested->a, tested->b);
}

static outcome expect(const field_case *tested) {
  uint64_t value = 0;
  if (reference_field_apply(&tested->field, tested->op, tested->a, tested->b, &value))
    return outcome_of_word(ITERHASH_OK, value);
  bool divides = tested->op == ITERHASH_OP_INV || tested->op == ITERHASH_OP_DIV;
  return outcome_of_word(divides ? ITERHASH_DIVISION_BY_ZERO : ITERHASH_BAD_ARGUMENT, 0);
}

static void try_kernel(const field_case *tested, outcome expected, case_results *results) {
  iterhash_error error;
  error.status = ITERHASH_BAD_SPEC;
  iterhash_field *field = iterhash_field_new(&tested->field, results->kernel, &error);
  iterhash_status status = error.status;
  uint64_t value = 0;
  if (field != NULL)
    status = iterhash_field_apply(field, tested->op, tested->a, tested->b, &value, &error);
  results_record(results, ROUTE_CHECKED, 0, expected, (outcome){status, wide_of(value), false});
  if (field != NULL && expected.status == ITERHASH_OK)
    results_record(results, ROUTE_UNCHECKED, 0, expected,
                   outcome_of_word(ITERHASH_OK, apply_unchecked(field, tested)));
  iterhash_field_free(field);
}

bool compare_field_case(const field_case *tested, case_results *results, verdict *failure) {
  *results = (case_results){0};
  outcome expected = expect(tested);
  for (iterhash_kernel kernel = 0; kernel < ITERHASH_KERNEL_COUNT; kernel++) {
    if (!iterhash_kernel_available(kernel)) continue;
    results->kernel = kernel;
    try_kernel(tested, expected, results);
    tally_current()->operations[tested->op][kernel]++;
  }
  char topic[32];
  snprintf(topic, sizeof topic, "%s %s", tested->field.p != 0 ? "prime" : "binary",
           iterhash_op_at(tested->op)->name);
  return results_judge(results, topic, failure);
}

bool execute_field_case(const field_case *tested, verdict *failure) {
  case_results results;
  return compare_field_case(tested, &results, failure);
}
