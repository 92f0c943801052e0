/* Times GF(2^64) on each kernel, beside NTL. */
#include <stdio.h>

#include "tests/bench/bench.h"
#include "tests/bench/peers.h"

enum { NTL = ITERHASH_KERNEL_COUNT, ROW_COUNT };

static uint64_t operands[OPERAND_COUNT];

static void run_mul(const contender *self, size_t repeats) {
  for (size_t i = 0; i < repeats; i++)
    iterhash_field_mul(self->context, operands[i % OPERAND_COUNT],
                       operands[(i + 1) % OPERAND_COUNT]);
}

static void run_inv(const contender *self, size_t repeats) {
  for (size_t i = 0; i < repeats; i++)
    iterhash_field_inv(self->context, operands[i % OPERAND_COUNT]);
}

static void check_against_ntl(const iterhash_field *field) {
  run_ntl_mul(NULL, 1);
  bool same = ntl_result() == iterhash_field_mul(field, operands[0], operands[1]);
  run_ntl_inv(NULL, 1);
  if (!same || ntl_result() != iterhash_field_inv(field, operands[0]))
    bench_fail("field", "a kernel and NTL disagree");
}

void bench_field(const bench_options *options) {
  const iterhash_field_params params = {.bits = 64, .poly = iterhash_default_poly(64)};
  iterhash_rng rng = {1};
  for (size_t i = 0; i < OPERAND_COUNT; i++)
    operands[i] = 1 + iterhash_rng_up_to(&rng, UINT64_MAX - 1);
  ntl_prepare(params.poly, operands);
  iterhash_field *fields[ITERHASH_KERNEL_COUNT];
  contender mul[ROW_COUNT] = {[NTL] = {.run = run_ntl_mul}};
  contender inv[ROW_COUNT] = {[NTL] = {.run = run_ntl_inv}};
  for (int kernel = 0; kernel < ITERHASH_KERNEL_COUNT; kernel++) {
    fields[kernel] = iterhash_field_new(&params, (iterhash_kernel)kernel, NULL);
    if (fields[kernel] == NULL) continue;
    check_against_ntl(fields[kernel]);
    mul[kernel] = (contender){.run = run_mul, .context = fields[kernel]};
    inv[kernel] = (contender){.run = run_inv, .context = fields[kernel]};
  }
  measure(mul, ROW_COUNT, options->budget);
  measure(inv, ROW_COUNT, options->budget);
  printf("\nfield: GF(2^64)\n%-14s%9s%9s\n", "ns", "mul", "inv");
  for (int row = 0; row < ROW_COUNT; row++)
    if (mul[row].run != NULL)
      printf("%-14s%9.2f%9.2f\n", row == NTL ? "NTL" : iterhash_kernel_name((iterhash_kernel)row),
             mul[row].seconds * 1e9, inv[row].seconds * 1e9);
  goal_record("field", "mul, of NTL", mul[NTL].seconds / mul[options->kernel].seconds, 3);
  goal_record("field", "inv, of NTL", inv[NTL].seconds / inv[options->kernel].seconds, 3);
  for (int kernel = 0; kernel < ITERHASH_KERNEL_COUNT; kernel++)
    iterhash_field_free(fields[kernel]);
}
