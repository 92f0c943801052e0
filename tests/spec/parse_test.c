#include "iterhash/iterhash.h"
#include "tests/support/unit.h"

static void assert_canonical(const char *spec, const char *expected) {
  iterhash_params params;
  iterhash_error error;
  if (iterhash_params_parse(spec, 0, &params, &error) != ITERHASH_OK)
    fail_msg("%s: %s", spec, error.message);
  char text[256];
  assert_int_equal(iterhash_params_format(&params, text, sizeof text), strlen(expected));
  assert_string_equal(text, expected);
  iterhash_params_release(&params);
}

TEST(defaults_are_filled_in_and_the_result_parses_back) {
  static const char *const forms[][2] = {
      {"cwpoly:bits=64", "cwpoly:bits=64,poly=0x1b,init=0x1"},
      {"cwpoly:bits=32,t=2,", "cwpoly:bits=32,poly=0x8d,t=0x2,init=0x1"},
      {"cwpoly:bits=1,poly=0,init=random", "cwpoly:bits=1,poly=0x0,init=random"},
      {" CWPoly_Zeta : P = 0X11 , T=0xA ", "cwpoly-zeta:p=17,t=0xa,init=0x1"},
      {"division:bits=8", "division:bits=8,init=0x1"},
      {"sax:bits=3", "sax:bits=3,left=5,right=2"},
      {"cdb:init=random", "bernstein:bits=32,shift=5"},
      {"djb2:signed=1", "power-of-two:bits=32,signed=1,mul=0x21,init=0x1505"},
      {"djb2:bits=8", "power-of-two:bits=8,mul=0x21,init=0x5"},
      {"java:mul=random,bits=64", "power-of-two:bits=64,init=0x0"},
      {"fnv1:bits=4,mul=3,signed=1,alphabet=200", "fnv1:bits=4,alphabet=200,signed=1,mul=0x3"},
      {"sxx:bits=64,alphabet=18446744073709551616", "sxx:bits=64,left=5,right=2"},
      {"cyclic-counter:bits=64,period=18446744073709551616",
       "cyclic-counter:bits=64,period=0x10000000000000000"},
      {"pearson:table=1/0", "pearson:bits=1,table=0x1/0x0"},
      {"tabulated:bits=2,table=1/2/3/", "tabulated:bits=2,poly=0x3,alphabet=3,table=0x1/0x2/0x3"},
      {"multilinear:p=5,table=1/2/3", "multilinear:p=5,length=2,table=0x1/0x2/0x3"},
      {"zobrist:bits=2,length=3", "zobrist:bits=2,length=3"},
      {"zobrist:bits=2,length=1,table=1/2", "zobrist:bits=2,length=1,alphabet=2,table=0x1/0x2"},
      {"zobrist:bits=2,alphabet=1,table=1/2", "zobrist:bits=2,length=2,alphabet=1,table=0x1/0x2"},
  };
  for (size_t i = 0; i < sizeof forms / sizeof forms[0]; i++) {
    assert_canonical(forms[i][0], forms[i][1]);
    assert_canonical(forms[i][1], forms[i][1]);
  }
}

TEST(each_bad_spec_names_its_cause) {
  static const char *const refusals[][2] = {
      {"", "the choices are cwpoly,"},
      {"dbj2", "did you mean 'djb2'?"},
      {"cwpoly:bist=8", "unknown key 'bist'; did you mean 'bits'?"},
      {"cwpoly:bits=8,signed=1", "unknown key 'signed'"},
      {"cwpoly:bits", "expected key=value"},
      {"cwpoly:bits=8,,t=1", "expected key=value"},
      {"cwpoly:bits=8,bits=8", "bits is given twice"},
      {"cwpoly:t=1", "a field is needed"},
      {"cwpoly:p=7,bits=3", "not both"},
      {"cwpoly:p=0", "not prime"},
      {"cwpoly:p=1", "not prime"},
      {"cwpoly:p=3215031751", "composite"},
      {"cwpoly:bits=8,poly=0x1d1", "leading term"},
      {"cwpoly:bits=8,poly=1", "reducible"},
      {"cwpoly:bits=0", "1 to 64"},
      {"cwpoly:bits=65", "1 to 64"},
      {"cwpoly:bits=0x100000008", "out of range"},
      {"cwpoly:bits=64,t=18446744073709551616", "overflows"},
      {"cwpoly:bits=64,t=0x100000000000000000000000000000001", "overflows"},
      {"cwpoly:p=7,t=7", "t=7 is out of range"},
      {"cwpoly:p=7,t=-1", "not a number"},
      {"cwpoly:p=7,t=0x", "not a number"},
      {"cwpoly:p=7,t=", "no number"},
      {"cwpoly:p=7,alphabet=8", "alphabet is too large"},
      {"cwpoly:p=7,alphabet=0", "at least 1"},
      {"cwpoly:bits=8,poly=random", "cannot be random"},
      {"cwpoly-zeta:p=7,t=0", "must not be 0"},
      {"djb2:signed=2", "out of range"},
      {"djb2:signed=1,alphabet=257", "alphabet is too large"},
      {"djb2:seed=x", "not a number"},
      {"cdb:shift=64", "out of range"},
      {"fnv1:bits=32", "needs mul"},
      {"sax", "needs bits"},
      {"shoup:bits=8", "needs k"},
      {"shoup:bits=8,k=3", "does not divide"},
      {"shoup:bits=8,k=0", "does not divide"},
      {"cyclic-counter:bits=2,period=5", "1 to 2^2"},
      {"pearson:bits=17", "1 to 16"},
      {"pearson:bits=2,table=0/1/2", "has 3 entries"},
      {"pearson:bits=2,table=0/1/2/2", "not a permutation"},
      {"pearson:bits=2,table=0/1/2/4", "entry 3 is out of range"},
      {"pearson:bits=2,table=0,1,2,3", "write a table as"},
      {"pearson:bits=2,table=", "empty"},
      {"pearson:bits=2,table=@/no/such/file", "cannot read /no/such/file"},
      {"multilinear:p=7", "needs length"},
      {"multilinear:p=7,length=0xffffffffffffffff", "too large"},
      {"zobrist:bits=8,length=0", "at least 1"},
      {"zobrist:bits=8,length=0x100000000000000", "too large"},
      {"zobrist:bits=8,table=1/2/3", "alphabet"},
      {"tabulated:bits=8,alphabet=18446744073709551616", "too large"},
      {"\x1b[2J", "'?[2J'"},
  };
  for (size_t i = 0; i < sizeof refusals / sizeof refusals[0]; i++) {
    iterhash_params params;
    iterhash_error error = {0};
    iterhash_status status = iterhash_params_parse(refusals[i][0], 0, &params, &error);
    assert_contains(error.message, refusals[i][1]);
    assert_int_not_equal(status, ITERHASH_OK);
    assert_int_equal(status, error.status);
    assert_int_equal(status, iterhash_params_parse(refusals[i][0], 0, &params, NULL));
  }
}

TEST(a_self_contained_spec_reads_neither_files_nor_entropy) {
  static const char *const specs[] = {"pearson:bits=1,table=@x", "sax:bits=8,seed=random"};
  for (size_t i = 0; i < 2; i++) {
    iterhash_params params;
    iterhash_error error;
    assert_int_equal(
        iterhash_params_parse(specs[i], ITERHASH_PARSE_SELF_CONTAINED, &params, &error),
        ITERHASH_BAD_SPEC);
    assert_contains(error.message, "not allowed");
  }
}

TEST(parameters_filled_in_by_hand_are_checked) {
  static const iterhash_params invalid[] = {
      {.family = ITERHASH_FAMILY_COUNT, .bits = 8},
      {.family = ITERHASH_SAX, .bits = 3, .p = 7},
      {.family = ITERHASH_SAX, .bits = 3, .open = ITERHASH_PARAM_BITS},
      {.family = ITERHASH_CWPOLY, .bits = 4, .p = 7},
      {.family = ITERHASH_PEARSON, .bits = 1, .table_size = 2},
  };
  for (size_t i = 0; i < sizeof invalid / sizeof invalid[0]; i++)
    assert_int_equal(iterhash_params_check(&invalid[i], NULL), ITERHASH_BAD_SPEC);
}

TEST(formatting_stops_at_the_end_of_a_short_buffer) {
  iterhash_field_params field;
  assert_int_equal(iterhash_field_parse("bits=8", &field, NULL), ITERHASH_OK);
  char text[7];
  assert_int_equal(iterhash_field_format(&field, text, sizeof text), strlen("bits=8,poly=0x1b"));
  assert_string_equal(text, "bits=8");
  assert_int_equal(iterhash_field_parse("bits=8,t=1", &field, NULL), ITERHASH_BAD_SPEC);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(defaults_are_filled_in_and_the_result_parses_back),
      cmocka_unit_test(each_bad_spec_names_its_cause),
      cmocka_unit_test(a_self_contained_spec_reads_neither_files_nor_entropy),
      cmocka_unit_test(parameters_filled_in_by_hand_are_checked),
      cmocka_unit_test(formatting_stops_at_the_end_of_a_short_buffer),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
