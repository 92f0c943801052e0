#include "fuzz/support/memory.h"
#include "reference/reference.h"
#include "tests/core/samples.h"
#include "tests/reference/specs.h"

static size_t longest_vector[ITERHASH_FAMILY_COUNT];

static void check_vector(const vector *line) {
  iterhash_params params = parsed(line->spec);
  const uint64_t *chars = line->chars;
  size_t count = line->count, stride = count <= 40 ? 1 : count / 2 + 1;
  if (count > longest_vector[params.family]) longest_vector[params.family] = count;
  for (size_t cut = 0; cut <= count; cut += stride) {
    reference_stream stream;
    reference_stream_start(&stream, &params);
    reference_stream_add(&stream, chars, cut);
    assert_int_equal(reference_stream_digest(&stream).words[0],
                     reference_hash(&params, chars, cut));
    reference_stream_add(&stream, chars + cut, count - cut);
    if (!wide_equals(reference_stream_digest(&stream), line->hash))
      fail_msg("%s, cut at %zu", line->spec, cut);
  }
  iterhash_params_release(&params);
}

TEST(gives_every_vector_whole_and_in_two_pieces) {
  assert_in_range(visit_vectors(ALL_VECTORS, check_vector), LEAST_VECTORS, SIZE_MAX);
  for (size_t family = 0; family < ITERHASH_FAMILY_COUNT; family++)
    assert_true(longest_vector[family] > 2 * (size_t)ITERHASH_LARGEST_BLOCK);
}

/* Long division takes a long string a few characters at a time. */
TEST(long_strings_equal_their_characters_one_by_one) {
  static const char *const specs[] = {"tabulated:bits=64,alphabet=4,seed=1",
                                      "shift-tabulated:bits=7,alphabet=4,seed=1",
                                      "division:bits=3,seed=1",
                                      "shoup:bits=64,k=16,seed=1",
                                      "cwpoly-zeta:bits=64,seed=1",
                                      "cyclic-counter:bits=5,period=7"};
  uint64_t chars[1100];
  iterhash_rng rng = {3};
  for (size_t i = 0; i < COUNT_OF(specs); i++) {
    iterhash_params params = parsed(specs[i]);
    reference_stream stream;
    reference_stream_start(&stream, &params);
    for (size_t k = 0; k < COUNT_OF(chars); k++) {
      chars[k] = iterhash_rng_up_to(&rng, params.max_char);
      reference_stream_add(&stream, &chars[k], 1);
    }
    assert_int_equal(reference_hash(&params, chars, COUNT_OF(chars)),
                     reference_stream_digest(&stream).words[0]);
    iterhash_params_release(&params);
  }
}

static uint64_t hash_of(const char *spec, uint64_t first, uint64_t second) {
  iterhash_params params = parsed(spec);
  uint64_t hash = reference_hash(&params, (uint64_t[]){first, second}, 2);
  iterhash_params_release(&params);
  return hash;
}

TEST(parameters_at_their_extremes) {
  assert_int_equal(hash_of("division:bits=1,poly=0", 1, 0), 0); /* x^2 + x modulo x */
  assert_int_equal(hash_of("division:bits=1,poly=1", 1, 1), 1); /* x^2 + x + 1 at x = 1 */
  assert_int_equal(hash_of("shoup:bits=8,k=8,poly=0x83,init=0", 0x57, 0), 0xc1);
  assert_int_equal(hash_of("bernstein:bits=4,shift=63,init=9", 1, 2), 9 ^ 1 ^ 2);
  assert_int_equal(hash_of("sxx:bits=4,left=63,right=63,init=9", 1, 2), 9 ^ 1 ^ 2);
  assert_int_equal(hash_of("power-of-two:bits=3,mul=3,init=0,signed=1", 255, 0x7e), 3);
  assert_int_equal(hash_of("fnv1:bits=64,mul=1,init=0,signed=1", 0, 128), (uint64_t)-128);

  iterhash_params counter = parsed("cyclic-counter:bits=64,period=18446744073709551616");
  reference_stream stream = {.params = &counter, .state = wide_of(UINT64_MAX)};
  reference_stream_add(&stream, (uint64_t[]){0, 0}, 2);
  assert_int_equal(reference_stream_digest(&stream).words[0], 1);
}

static void check_draws(const char *spec) {
  for (uint64_t seed = 0; seed < 20; seed++) {
    iterhash_params ours = parsed(spec), theirs = parsed(spec);
    uint32_t open = ours.open;
    if (ours.table == NULL) ours.table = allocate(ours.table_size + 1, sizeof *ours.table);
    reference_key_draw(&ours, seed);
    assert_int_equal(iterhash_key_draw(&theirs, &(iterhash_rng){seed}, NULL), ITERHASH_OK);
    size_t size = iterhash_key_size(&theirs, open);
    AUTO_FREE uint64_t *keys = allocate(2 * size + 1, sizeof *keys);
    iterhash_key_get(&ours, open, keys);
    iterhash_key_get(&theirs, open, keys + size);
    if (ours.open != 0 || memcmp(keys, keys + size, size * sizeof *keys) != 0) fail_msg("%s", spec);
    iterhash_params_release(&ours);
    iterhash_params_release(&theirs);
  }
}

TEST(draws_the_keys_that_the_core_does) {
  static const char *const large[] = {"cwpoly-zeta:p=18446744073709551557,init=random",
                                      "cwpoly-zeta:p=2",
                                      "division:bits=64",
                                      "shoup:bits=64,k=8",
                                      "pearson:bits=8",
                                      "power-of-two:bits=64",
                                      "cyclic-counter:bits=64",
                                      "karp-rabin:mod=1e9+7,init=random",
                                      "adler32:init=random",
                                      "poly1305",
                                      "ghash"};
  for (size_t i = 0; i < COUNT_OF(small_specs); i++) check_draws(small_specs[i]);
  for (size_t i = 0; i < COUNT_OF(large); i++) check_draws(large[i]);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(gives_every_vector_whole_and_in_two_pieces),
      cmocka_unit_test(long_strings_equal_their_characters_one_by_one),
      cmocka_unit_test(parameters_at_their_extremes),
      cmocka_unit_test(draws_the_keys_that_the_core_does),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
