/* What the library refuses, and what it says then. */
#include "fuzz/cases/case/placement.h"
#include "fuzz/support/memory.h"
#include "tests/core/samples.h"
#include "tests/support/unit.h"

static void check_stray_character(const iterhash_t *hasher, uint64_t stray, size_t count,
                                  size_t position, unsigned width) {
  AUTO_FREE uint64_t *chars = allocate(count, sizeof *chars);
  for (size_t i = 0; i < count; i++)
    chars[i] = i == position ? stray : iterhash_get_params(hasher)->max_char;
  placed_string string = place_string(chars, count, width, 0, PLACE_BEFORE_GUARD);
  uint64_t hash = 7;
  assert_int_equal(iterhash_hash(hasher, string.start, count, width, &hash),
                   ITERHASH_BAD_CHARACTER);
  assert_int_equal(hash, 7);
  assert_int_equal(
      iterhash_hash_batch(hasher, &(const void *){string.start}, &count, 1, width, &hash),
      ITERHASH_BAD_CHARACTER);
  iterhash_stream stream;
  iterhash_error error;
  iterhash_stream_start(&stream, hasher);
  assert_int_equal(iterhash_stream_add(&stream, "\0\0\0", 3, 8, NULL), ITERHASH_OK);
  const iterhash_stream before = stream;
  assert_int_equal(iterhash_stream_add(&stream, string.start, count, width, &error),
                   ITERHASH_BAD_CHARACTER);
  assert_memory_equal(&stream, &before, sizeof stream);
  AUTO_FREE char *where = text_format("at position %zu ", position + 3);
  assert_contains(error.message, where);
  placed_string_release(&string);
}

static void check_alphabet(iterhash_kernel kernel, uint64_t max_char, unsigned width) {
  static const size_t counts[] = {1, ITERHASH_FEW_CHARS + 1, 64, 131, ITERHASH_CHECK_BLOCK + 70};
  iterhash_params params = parse_or_exit("fnv1a-64");
  params.max_char = max_char;
  iterhash_t *hasher = iterhash_from_params(&params, kernel, NULL);
  for (size_t i = 0; i < COUNT_OF(counts); i++)
    for (size_t from_end = 1; from_end <= counts[i]; from_end += 1 + from_end / 8) {
      check_stray_character(hasher, max_char + 1, counts[i], counts[i] - from_end, width);
      check_stray_character(hasher, UINT64_MAX >> (64 - width), counts[i], from_end - 1, width);
    }
  iterhash_free(hasher);
}

TEST(a_character_outside_the_alphabet_is_found_wherever_it_is) {
  EACH_KERNEL(kernel) for (unsigned width = 8; width <= 64; width *= 2) {
    uint64_t top_bit = UINT64_C(1) << (width - 1);
    const uint64_t largest[] = {0, 100, top_bit - 1, top_bit, top_bit + (top_bit - 2)};
    for (size_t i = 0; i < COUNT_OF(largest); i++) check_alphabet(kernel, largest[i], width);
  }
}

TEST(a_string_longer_than_its_key) {
  iterhash_t *hasher = iterhash_new("zobrist:bits=8,length=3,seed=1", NULL);
  uint64_t hash;
  assert_int_equal(iterhash_hash(hasher, "abc", 3, 8, &hash), ITERHASH_OK);
  assert_int_equal(iterhash_hash(hasher, "abcd", 4, 8, &hash), ITERHASH_TOO_LONG);
  iterhash_stream stream;
  iterhash_error error;
  iterhash_stream_start(&stream, hasher);
  assert_int_equal(iterhash_stream_add(&stream, "ab", 2, 8, &error), ITERHASH_OK);
  assert_int_equal(iterhash_stream_add(&stream, "cd", 2, 8, &error), ITERHASH_TOO_LONG);
  assert_contains(error.message, "length=3");
  assert_int_equal(iterhash_stream_add(&stream, "c", 1, 8, &error), ITERHASH_OK);
  assert_int_equal(iterhash_stream_hash(&stream), hash);
  iterhash_free(hasher);
}

TEST(bad_widths_and_null_pointers) {
  iterhash_t *hasher = iterhash_new("cdb", NULL);
  uint64_t hash = 0, word = 0;
  for (unsigned width = 0; width <= 200; width++) {
    bool valid = width == 8 || width == 16 || width == 32 || width == 64;
    iterhash_status expected = valid ? ITERHASH_OK : ITERHASH_BAD_ARGUMENT;
    assert_int_equal(iterhash_hash(hasher, &word, 1, width, &hash), expected);
    assert_int_equal(iterhash_hash_batch(hasher, NULL, NULL, 0, width, NULL), expected);
  }
  assert_int_equal(iterhash_hash(hasher, NULL, 0, 8, &hash), ITERHASH_OK);
  assert_int_equal(hash, 5381);
  assert_int_equal(iterhash_hash(hasher, NULL, 1, 8, &hash), ITERHASH_BAD_ARGUMENT);
  assert_int_equal(iterhash_hash(hasher, "a", 1, 8, NULL), ITERHASH_BAD_ARGUMENT);
  assert_int_equal(iterhash_hash(NULL, "a", 1, 8, &hash), ITERHASH_BAD_ARGUMENT);
  assert_int_equal(iterhash_hash_batch(hasher, NULL, NULL, 1, 8, &hash), ITERHASH_BAD_ARGUMENT);
  assert_int_equal(iterhash_hash_batch(hasher, &(const void *){NULL}, &(size_t){99}, 1, 8, &hash),
                   ITERHASH_BAD_ARGUMENT);
  assert_null(iterhash_new(NULL, NULL));
  assert_null(iterhash_from_params(NULL, ITERHASH_KERNEL_PORTABLE, NULL));
  assert_null(iterhash_field_new(NULL, ITERHASH_KERNEL_PORTABLE, NULL));
  iterhash_free(hasher);
  iterhash_free(NULL);
}

TEST(an_open_parameter_is_named) {
  iterhash_error error;
  assert_null(iterhash_new("cwpoly-zeta:bits=8,t=3", &error));
  assert_int_equal(error.status, ITERHASH_OPEN_PARAMETER);
  assert_contains(error.message, "zeta=VALUE");
}

TEST(kernels_are_known_by_name_and_refused_where_they_cannot_run) {
  const iterhash_params params = parse_or_exit("java");
  iterhash_error error;
  iterhash_kernel found = ITERHASH_KERNEL_COUNT;
  for (iterhash_kernel kernel = 0; kernel < ITERHASH_KERNEL_COUNT; kernel++) {
    assert_int_equal(iterhash_kernel_parse(iterhash_kernel_name(kernel), &found, NULL), 0);
    assert_int_equal(found, kernel);
    if (iterhash_kernel_available(kernel)) continue;
    assert_null(iterhash_from_params(&params, kernel, &error));
    assert_contains(error.message, iterhash_kernel_needs(kernel));
  }
  assert_null(iterhash_from_params(&params, ITERHASH_KERNEL_COUNT, &error));
  assert_int_equal(error.status, ITERHASH_NO_KERNEL);
  assert_int_equal(iterhash_kernel_parse("avx51", &found, &error), ITERHASH_NO_KERNEL);
  assert_contains(error.message, "avx512");
}

TEST(bad_fields_and_operands) {
  const iterhash_kernel best = iterhash_kernel_best();
  iterhash_error error;
  assert_null(iterhash_field_new(&(iterhash_field_params){.p = 15, .bits = 4}, best, &error));
  assert_contains(error.message, "composite");
  assert_null(iterhash_field_new(&(iterhash_field_params){.poly = 1, .bits = 8}, best, &error));
  assert_contains(error.message, "reducible");
  iterhash_field *field =
      iterhash_field_new(&(iterhash_field_params){.p = 7, .bits = 3}, best, NULL);
  uint64_t value;
  assert_int_equal(iterhash_field_apply(field, ITERHASH_OP_DIV, 1, 0, &value, &error),
                   ITERHASH_DIVISION_BY_ZERO);
  assert_int_equal(iterhash_field_apply(field, ITERHASH_OP_ADD, 1, 7, &value, &error),
                   ITERHASH_BAD_ARGUMENT);
  assert_contains(error.message, "operand 7");
  assert_int_equal(iterhash_field_apply(field, ITERHASH_OP_MULX, 1, 0, &value, &error),
                   ITERHASH_BAD_ARGUMENT);
  assert_contains(error.message, "binary field");
  assert_int_equal(iterhash_field_apply(field, ITERHASH_OP_COUNT, 1, 1, &value, NULL),
                   ITERHASH_BAD_ARGUMENT);
  iterhash_field_free(field);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_character_outside_the_alphabet_is_found_wherever_it_is),
      cmocka_unit_test(a_string_longer_than_its_key),
      cmocka_unit_test(bad_widths_and_null_pointers),
      cmocka_unit_test(an_open_parameter_is_named),
      cmocka_unit_test(kernels_are_known_by_name_and_refused_where_they_cannot_run),
      cmocka_unit_test(bad_fields_and_operands)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
