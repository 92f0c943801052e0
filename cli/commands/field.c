#include <inttypes.h>

#include "cli/commands.h"
#include "cli/implementation.h"
#include "fuzz/support/failure.h"
#include "iterhash/iterhash.h"
#include "reference/reference.h"

static bool read_operands(const text_list *words, iterhash_op op, uint64_t operands[2],
                          iterhash_error *error) {
  const iterhash_op_info *info = iterhash_op_at(op);
  if (words->count - 2 != info->operands)
    return FAILURE(error, "%s takes %s", info->name,
                   info->operands == 1 ? "one operand" : "two operands");
  for (size_t i = 0; i < info->operands; i++)
    if (iterhash_parse_number(iterhash_span_of(words->items[2 + i]), i == 0 ? "A" : "B",
                              &operands[i], error) != ITERHASH_OK)
      return false;
  return true;
}

static bool compute(const cli_args *args, uint64_t *value, iterhash_error *error) {
  iterhash_field_params params;
  iterhash_op op;
  uint64_t operands[2] = {0};
  implementation chosen;
  if (iterhash_field_parse(args->operands.items[0], &params, error) != ITERHASH_OK ||
      iterhash_op_parse(args->operands.items[1], &op, error) != ITERHASH_OK ||
      !read_operands(&args->operands, op, operands, error) ||
      !implementation_choose(args, &chosen, error))
    return false;
  iterhash_field *field = iterhash_field_new(&params, chosen.kernel, error);
  if (field == NULL) return false;
  /* The core runs either way, because it is what checks the operands. */
  iterhash_status status = iterhash_field_apply(field, op, operands[0], operands[1], value, error);
  iterhash_field_free(field);
  if (status != ITERHASH_OK) return false;
  return !chosen.reference || reference_field_apply(&params, op, operands[0], operands[1], value) ||
         FAILURE(error, "the reference finds this operation undefined");
}

static exit_status run(const cli_args *args) {
  uint64_t value = 0;
  iterhash_error error;
  if (!compute(args, &value, &error)) return cli_fail("%s", error.message);
  if (args->json) {
    cli_print_json(json_pack("{s:o}", "value", json_hex(value)));
  } else {
    printf("0x%" PRIx64 "\n", value);
  }
  return EXIT_WELL;
}

const cli_command field_command = {
    .name = "field",
    .summary = "compute in a prime or binary field",
    .usage = "FIELD OP A [B]",
    .description =
        "FIELD is p=PRIME, for any prime below 2^64, or bits=L[,poly=LOW], for GF(2)[x] modulo "
        "x^L + LOW.\n"
        "OP is add, sub, neg, mul, sqr, inv, div or pow. Binary fields also have mulx, which "
        "multiplies by x, and rotl, which rotates the L bits left by B. The B of pow and rotl is "
        "any 64-bit number; all other operands must be elements of the field.",
    .examples = "iterhash field bits=8 mul 0x57 0x83\niterhash field p=2305843009213693951 inv 3",
    .options = (const cli_option[]){IMPLEMENTATION_OPTIONS, {0}},
    .min_operands = 3,
    .max_operands = 4,
    .run = run,
};
