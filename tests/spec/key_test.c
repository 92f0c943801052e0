#include "iterhash/iterhash.h"
#include "reference/reference.h"
#include "tests/support/unit.h"

enum { LARGEST_KEY = 300 };

static const char *const open_specs[] = {
    "cwpoly:p=7,init=random",
    "cwpoly-zeta:p=2",
    "cwpoly-zeta:bits=64",
    "multilinear:p=5,length=9",
    "zobrist:bits=33,length=1",
    "tabulated:bits=9",
    "pearson:bits=8",
    "generalized-pearson:bits=3",
    "division:bits=61,init=random",
    "shoup:bits=24,k=4",
    "power-of-two:bits=64",
    "cyclic-counter:bits=2",
};

static iterhash_params parsed(const char *spec) {
  iterhash_params params;
  assert_int_equal(iterhash_params_parse(spec, 0, &params, NULL), ITERHASH_OK);
  return params;
}

TEST(the_generator_is_splitmix64) {
  iterhash_rng rng = {0};
  assert_int_equal(iterhash_rng_next(&rng), 0xe220a8397b1dcdaf);
  assert_int_equal(iterhash_rng_next(&rng), 0x6e789e6aa1b965f4);
  assert_int_equal(iterhash_rng_up_to(&rng, 0xffff), 0x454f);
}

TEST(a_seed_draws_the_key_that_the_reference_draws) {
  for (size_t i = 0; i < sizeof open_specs / sizeof open_specs[0]; i++) {
    for (uint64_t seed = 0; seed < 8; seed++) {
      iterhash_params ours = parsed(open_specs[i]), theirs = ours;
      uint64_t our_key[LARGEST_KEY] = {0}, their_key[LARGEST_KEY] = {0}, table[LARGEST_KEY];
      uint32_t open = ours.open;
      theirs.table = table;
      assert_int_equal(iterhash_key_draw(&ours, &(iterhash_rng){seed}, NULL), ITERHASH_OK);
      assert_int_equal(iterhash_params_check(&ours, NULL), ITERHASH_OK);
      reference_key_draw(&theirs, seed);
      iterhash_key_get(&ours, open, our_key);
      iterhash_key_get(&theirs, open, their_key);
      assert_memory_equal(our_key, their_key, sizeof our_key);
      iterhash_params_release(&ours);
    }
  }
}

TEST(entropy_gives_valid_keys_that_differ) {
  for (size_t i = 0; i < sizeof open_specs / sizeof open_specs[0]; i++) {
    iterhash_params params = parsed(open_specs[i]);
    assert_int_equal(iterhash_key_from_entropy(&params, NULL), ITERHASH_OK);
    assert_int_equal(params.open, 0);
    assert_int_equal(iterhash_params_check(&params, NULL), ITERHASH_OK);
    iterhash_params_release(&params);
  }
  assert_int_not_equal(parsed("sax:bits=64,seed=random").init,
                       parsed("sax:bits=64,seed=random").init);
}

TEST(a_key_is_in_key_order_and_a_bad_one_leaves_the_parameters_open) {
  iterhash_params params = parsed("pearson:bits=1");
  assert_int_equal(iterhash_key_size(&params, params.open), 3);
  assert_int_equal(iterhash_key_set(&params, (uint64_t[]){1, 1, 0}, NULL), ITERHASH_BAD_SPEC);
  assert_int_equal(params.open, ITERHASH_PARAM_TABLE | ITERHASH_PARAM_INIT);
  assert_int_equal(iterhash_key_set(&params, (uint64_t[]){1, 0, 1}, NULL), ITERHASH_OK);
  assert_int_equal(params.table[0], 1);
  assert_int_equal(params.init, 1);
  iterhash_params_release(&params);

  params = parsed("cwpoly-zeta:p=7,init=random");
  assert_int_equal(iterhash_key_set(&params, (uint64_t[]){2, 3, 4}, NULL), ITERHASH_OK);
  assert_true(params.t == 2 && params.zeta == 3 && params.init == 4);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_generator_is_splitmix64),
      cmocka_unit_test(a_seed_draws_the_key_that_the_reference_draws),
      cmocka_unit_test(entropy_gives_valid_keys_that_differ),
      cmocka_unit_test(a_key_is_in_key_order_and_a_bad_one_leaves_the_parameters_open),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
