/* Field operations by name or number, with their operands checked. */
#include <inttypes.h>

#include "core/field/field.h"
#include "core/text/text.h"

static const struct operation {
  iterhash_op_info info;
  uint64_t (*unary)(const iterhash_field *field, uint64_t a);
  uint64_t (*binary)(const iterhash_field *field, uint64_t a, uint64_t b);
} operations[ITERHASH_OP_COUNT] = {
    [ITERHASH_OP_ADD] = {{.name = "add", .operands = 2}, .binary = iterhash_field_add},
    [ITERHASH_OP_SUB] = {{.name = "sub", .operands = 2}, .binary = iterhash_field_sub},
    [ITERHASH_OP_NEG] = {{.name = "neg", .operands = 1}, .unary = iterhash_field_neg},
    [ITERHASH_OP_MUL] = {{.name = "mul", .operands = 2}, .binary = iterhash_field_mul},
    [ITERHASH_OP_SQR] = {{.name = "sqr", .operands = 1}, .unary = iterhash_field_sqr},
    [ITERHASH_OP_INV] = {{.name = "inv", .operands = 1}, .unary = iterhash_field_inv},
    [ITERHASH_OP_DIV] = {{.name = "div", .operands = 2}, .binary = iterhash_field_div},
    [ITERHASH_OP_POW] = {{.name = "pow", .operands = 2, .b_is_count = true},
                         .binary = iterhash_field_pow},
    [ITERHASH_OP_MULX] = {{.name = "mulx", .operands = 1, .binary_only = true},
                          .unary = iterhash_field_mulx},
    [ITERHASH_OP_ROTL] = {{.name = "rotl", .operands = 2, .binary_only = true, .b_is_count = true},
                          .binary = iterhash_field_rotl},
};

const iterhash_op_info *iterhash_op_at(iterhash_op op) {
  return (unsigned)op < ITERHASH_OP_COUNT ? &operations[op].info : NULL;
}

static const char *operation_name(const void *unused, size_t index) {
  (void)unused;
  return index < ITERHASH_OP_COUNT ? operations[index].info.name : NULL;
}

iterhash_status iterhash_op_parse(const char *name, iterhash_op *op, iterhash_error *error) {
  size_t index = 0;
  iterhash_status status =
      iterhash_name_find(iterhash_span_of(name), "operation", operation_name, NULL, &index, error);
  if (status == ITERHASH_OK) *op = (iterhash_op)index;
  return status;
}

iterhash_status iterhash_field_apply(const iterhash_field *field, iterhash_op op, uint64_t a,
                                     uint64_t b, uint64_t *result, iterhash_error *error) {
  if (field == NULL || result == NULL)
    return ITERHASH_FAIL(error, ITERHASH_BAD_ARGUMENT, "the field or the result is NULL");
  const iterhash_op_info *info = iterhash_op_at(op);
  if (info == NULL)
    return ITERHASH_FAIL(error, ITERHASH_BAD_ARGUMENT, "there is no operation number %d", (int)op);
  if (info->binary_only && field->prime.p != 0)
    return ITERHASH_FAIL(error, ITERHASH_BAD_ARGUMENT, "%s needs a binary field", info->name);
  uint64_t max = field->prime.p != 0 ? field->prime.p - 1 : field->binary.mask;
  if (a > max || (info->operands == 2 && !info->b_is_count && b > max))
    return ITERHASH_FAIL(error, ITERHASH_BAD_ARGUMENT,
                         "operand %" PRIu64 " is out of range: the largest element is %" PRIu64,
                         a > max ? a : b, max);
  if ((op == ITERHASH_OP_INV && a == 0) || (op == ITERHASH_OP_DIV && b == 0))
    return ITERHASH_FAIL(error, ITERHASH_DIVISION_BY_ZERO, "division by zero");
  *result =
      info->operands == 1 ? operations[op].unary(field, a) : operations[op].binary(field, a, b);
  return ITERHASH_OK;
}
