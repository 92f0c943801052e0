/* Any bytes decode to a valid case, the same each time, and random bytes reach everything. */
#include "fuzz/cases/decode/decode.h"
#include "fuzz/cases/steer/boundary.h"
#include "fuzz/models/model.h"
#include "reference/reference.h"
#include "tests/support/unit.h"

enum { SHORT_INPUT = 64, LONG_INPUT = LONGEST_INPUT(HASH_INPUT_SIZE) };

typedef void decoder(const uint8_t *, size_t, const decode_scope *, test_case *);

static test_case decoded_from(uint64_t seed, decoder *decode, const decode_scope *scope) {
  iterhash_rng rng = {seed};
  uint8_t data[LONG_INPUT];
  for (size_t i = 0; i < sizeof data; i++) data[i] = (uint8_t)draw_word(&rng);
  test_case decoded;
  /* The longest inputs are those of the latest families. */
  decode(data,
         seed % 4 == 0 ? sizeof data - draw_up_to(&rng, sizeof data - HASH_INPUT_SIZE)
                       : draw_up_to(&rng, SHORT_INPUT),
         scope, &decoded);
  return decoded;
}

static void assert_well_formed(const hash_case *made) {
  iterhash_error error;
  if (iterhash_params_check(&made->params, &error) != ITERHASH_OK) fail_msg("%s", error.message);
  assert_int_equal(made->params.open, 0);
  assert_int_equal(made->alignment % (made->width / 8), 0);
  uint64_t bits_used = 0;
  for (size_t i = 0; i < made->count; i++) bits_used |= made->chars[i];
  assert_true(bits_used <= low_mask(made->width));
  for (size_t i = 0; i < made->cut_count; i++)
    assert_in_range(made->cuts[i], i == 0 ? 0 : made->cuts[i - 1], made->count);
  for (size_t i = 0; i < made->batch_count; i++) assert_true(made->batch[i] <= made->count);
}

TEST(hash_cases_cover_every_family_width_and_alignment) {
  enum { CASES = 20000 };
  uint32_t widths[ITERHASH_FAMILY_COUNT] = {0}, refused = 0;
  uint64_t alignments = 0;
  for (uint64_t seed = 0; seed < CASES; seed++) {
    test_case decoded = decoded_from(seed, decode_hash_case, &(decode_scope){0});
    assert_well_formed(&decoded.hash);
    widths[decoded.hash.params.family] |= decoded.hash.width;
    alignments |= UINT64_C(1) << decoded.hash.alignment;
    refused += !case_has_hash(&decoded.hash);
    case_release(&decoded);
  }
  for (iterhash_family_id id = 0; id < ITERHASH_FAMILY_COUNT; id++)
    assert_int_equal(widths[id], iterhash_family_at(id)->max_bits > 64 ? 8 : 8 | 16 | 32 | 64);
  assert_int_equal(alignments, UINT64_MAX);
  assert_in_range(refused, 1, CASES / 20);
}

TEST(caches_never_change_a_case) {
  enum { CASES = 500 };
  static test_case first[CASES];
  for (uint64_t seed = 0; seed < CASES; seed++)
    first[seed] = decoded_from(seed, decode_hash_case, &(decode_scope){.longest = 300});
  for (uint64_t seed = CASES; seed-- > 0;) {
    test_case again = decoded_from(seed, decode_hash_case, &(decode_scope){.longest = 300});
    const hash_case *a = &first[seed].hash, *b = &again.hash;
    assert_int_equal(a->count, b->count);
    assert_true(a->params.poly == b->params.poly && a->params.init == b->params.init);
    assert_memory_equal(a->chars, b->chars, a->count * sizeof *a->chars);
    case_release(&again);
    case_release(&first[seed]);
  }
}

/* How many of the cases hash to 0. It notes which powers of two their lengths pass. */
static uint32_t count_zero_hashes(bool no_steering, uint64_t *lengths) {
  iterhash_params params;
  assert_int_equal(iterhash_params_parse("fnv1a-64", 0, &params, NULL), ITERHASH_OK);
  decode_scope scope = {.params = &params, .width = 8, .no_zero = true, .no_steering = no_steering};
  uint32_t zeros = 0;
  for (uint64_t seed = 0; seed < 20000; seed++) {
    test_case decoded = decoded_from(seed, decode_hash_case, &scope);
    const hash_case *made = &decoded.hash;
    assert_true(case_has_hash(made) && made->params.init == params.init);
    uint64_t hash = params.init;
    for (size_t i = 0; i < made->count; i++) {
      if (made->chars[i] == 0) fail();
      hash = (hash ^ made->chars[i]) * params.mul;
    }
    zeros += hash == 0;
    *lengths |= UINT64_C(1) << bit_length(made->count);
    case_release(&decoded);
  }
  return zeros;
}

TEST(only_steering_reaches_a_boundary_hash_and_every_length_to_a_million) {
  uint64_t plain = 0, steered = 0;
  assert_int_equal(count_zero_hashes(true, &plain), 0);
  assert_true(count_zero_hashes(false, &steered) > 100);
  assert_int_equal(steered, low_mask(22));
  assert_true(plain < steered);
}

TEST(field_cases_are_in_range) {
  uint32_t operations = 0;
  uint64_t binary_sizes = 0;
  for (uint64_t seed = 0; seed < 20000; seed++) {
    field_case made = decoded_from(seed, decode_field_case, &(decode_scope){0}).field;
    iterhash_field *field = iterhash_field_new(&made.field, iterhash_kernel_best(), NULL);
    assert_non_null(field);
    uint64_t result = 0;
    iterhash_status status = iterhash_field_apply(field, made.op, made.a, made.b, &result, NULL);
    assert_true(status == ITERHASH_OK || status == ITERHASH_DIVISION_BY_ZERO);
    iterhash_field_free(field);
    operations |= 1U << made.op;
    if (made.field.p == 0) binary_sizes |= UINT64_C(1) << (made.field.bits - 1);
  }
  assert_int_equal(operations, low_mask(ITERHASH_OP_COUNT));
  assert_int_equal(binary_sizes, UINT64_MAX);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(hash_cases_cover_every_family_width_and_alignment),
      cmocka_unit_test(caches_never_change_a_case),
      cmocka_unit_test(only_steering_reaches_a_boundary_hash_and_every_length_to_a_million),
      cmocka_unit_test(field_cases_are_in_range),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
