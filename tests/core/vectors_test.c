/* The values of an independent model, on every kernel and at every width that holds the string. */
#include "fuzz/cases/case/placement.h"
#include "tests/core/samples.h"
#include "tests/support/unit.h"

static void check_at_width(const iterhash_t *hasher, const vector *line, unsigned width) {
  placed_string string = place_string(line->chars, line->count, width, 0, PLACE_BEFORE_GUARD);
  outcome whole = any_hash(hasher, string.start, line->count, width);
  if (whole.status != ITERHASH_OK || !wide_equals(whole.value, line->hash))
    fail_msg("%s at width %u", line->spec, width);
  any_stream stream;
  any_stream_start(&stream, hasher);
  for (size_t i = 0; i < line->count; i++) {
    const char *next = (const char *)string.start + i * width / 8;
    assert_int_equal(any_stream_add(&stream, next, 1, width, NULL), ITERHASH_OK);
  }
  assert_true(wide_equals(any_stream_hash(&stream).value, line->hash));
  placed_string_release(&string);
}

static void check_vector(const vector *line) {
  iterhash_params params = parse_or_exit(line->spec);
  EACH_KERNEL(kernel) {
    iterhash_t *hasher = iterhash_from_params(&params, kernel, NULL);
    assert_non_null(hasher);
    for (unsigned width = line->narrowest; width <= 64; width *= 2)
      check_at_width(hasher, line, width);
    iterhash_free(hasher);
  }
  iterhash_params_release(&params);
}

TEST(every_vector_holds_whole_and_one_character_at_a_time) {
  assert_in_range(visit_vectors(ALL_VECTORS, check_vector), LEAST_VECTORS, SIZE_MAX);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_vector_holds_whole_and_one_character_at_a_time)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
