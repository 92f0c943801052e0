/* Uses every part of the reference under MemorySanitizer. Its argument names one input to leave
 * uninitialised, or is "nothing". */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "reference/exact/exact.h"
#include "reference/reference.h"

static uint64_t results;

/* Branches on the value, which is what the sanitizer reports. */
static void use(uint64_t value) {
  if (value % 2 == 0) fflush(stdout);
  results++;
}

static uint64_t input(const char *chosen, const char *name, uint64_t value) {
#if defined(__has_feature) && __has_feature(memory_sanitizer)
  if (strcmp(chosen, name) == 0) __msan_poison(&value, sizeof value);
#else
  (void)chosen;
  (void)name;
#endif
  return value;
}

static void use_families(const char *chosen) {
  uint64_t chars[] = {1, input(chosen, "character", 2), 3};
  for (iterhash_family_id family = 0; family < ITERHASH_FAMILY_COUNT; family++) {
    uint64_t table[16];
    iterhash_params key = {family,      .bits = 4,      .k = 2,          .max_char = 3,
                           .length = 4, .table = table, .table_size = 16};
    key.open = 2 * ITERHASH_PARAM_INIT - 1;
    if (family > ITERHASH_GEAR)
      key = (iterhash_params){family,
                              .open = ITERHASH_PARAM_T | ITERHASH_PARAM_INIT | ITERHASH_PARAM_KEY,
                              .bits = family < ITERHASH_POLY1305 ? 4 : 128,
                              .poly = 3,
                              .mod = 3,
                              .table = table,
                              .table_size = 4};
    reference_key_draw(&key, input(chosen, "seed", 7));
    key.mul = input(chosen, "multiplier", key.mul);
    use(reference_hash(&key, chars, 3));
  }
}

static void use_fields(const char *chosen) {
  iterhash_field_params fields[] = {{0, reference_default_poly(64), 64}, {251, 0, 8}};
  for (size_t i = 0; i < 2; i++)
    for (iterhash_op op = 0; op < ITERHASH_OP_COUNT; op++) {
      uint64_t result;
      if (reference_field_apply(&fields[i], op, input(chosen, "operand", 200), 77, &result))
        use(result);
    }
  use(reference_is_prime(input(chosen, "prime", 251)));
}

static void use_exact(void) {
  exact_string first = {(uint64_t[]){1, 2}, 2}, second = {(uint64_t[]){3}, 1};
  iterhash_params families[] = {
      {ITERHASH_CWPOLY, ITERHASH_PARAM_T | ITERHASH_PARAM_INIT, 64, .poly = 0x1b, .max_char = 3},
      {ITERHASH_DIVISION, ITERHASH_PARAM_POLY, 64, .max_char = 3},
      {ITERHASH_PEARSON, ITERHASH_PARAM_TABLE, 2, .max_char = 3, .table_size = 4}};
  for (size_t i = 0; i < 3; i++) {
    exact_result result;
    if (!exact_pair(&families[i], first, second, 1, &result)) abort();
    use(strlen(result.text));
    exact_result_release(&result);
  }
}

int main(int count, char **arguments) {
  if (count != 2) return 2;
  use_families(arguments[1]);
  use_fields(arguments[1]);
  use_exact();
  printf("%" PRIu64 " results\n", results);
  return 0;
}
