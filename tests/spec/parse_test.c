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
    {"poly1305:key=00", "poly1305 needs 32 bytes"},
    {"ghash:key=000102030405060708090a0b0c0d0e0f10", "not 34"},
    {"ghash:key=0x0102030405060708090a0b0c0d0e0f", "without 0x"},
    {"polyval:bits=128", "unknown key 'bits'"},
    {"crc:bits=8", "needs poly"},
    {"crc:bits=8,poly=0x107", "does not fit 8 bits"},
    {"crc:bits=8,poly=7,init=0x100", "no wider than bits"},
    {"crc:bits=8,poly=7,xorout=0x100", "xorout=256"},
    {"crc:bits=8,poly=7,refin=2", "the largest is 1"},
    {"crc:bits=82,poly=7", "1 to 64"},
    {"crc32:alphabet=257", "alphabet is too large"},
    {"crc-16/modbas", "did you mean 'crc-16/modbus'"},
    {"zzzzzzzzzzzzzzzzzzzz", ", and more"},
    {"fletcher:bits=15", "is odd"},
    {"fletcher:bits=1", "is odd"},
    {"fletcher:bits=2", "at least 2"},
    {"fletcher:bits=16,mod=257", "at most 2^8"},
    {"fletcher:bits=64,mod=2^64", "at most 2^32"},
    {"karp-rabin", "needs mod"},
    {"karp-rabin:mod=1", "at least 2"},
    {"karp-rabin:mod=0", "at least 2"},
    {"karp-rabin:mod=-5", "at least 2"},
    {"karp-rabin:mod=2^64+1", "overflows"},
    {"karp-rabin:mod=9^9^9", "not a number"},
    {"karp-rabin:mod=7^1000", "overflows"},
    {"karp-rabin:mod=1e9+", "not a number"},
    {"karp-rabin:mod=1_000", "not a number"},
    {"karp-rabin:mod=1.5e3", "not a number"},
    {"karp-rabin:mod=7,init=7", "init=7 is out of range"},
    {"djb2:signed=64", "0, 1 for bytes, 16 or 32"},
    {"djb2:signed=16,alphabet=65537", "alphabet is too large"},
};

TEST(each_bad_spec_names_its_cause) {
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

TEST(formulas_aliases_and_keys_come_to_one_spelling) {
  static const char *const spellings[][2] = {
      {"cwpoly:p=1e9+7,t=2^3", "cwpoly:p=1000000007,t=0x8,init=0x1"},
      {"cwpoly:p=119 * 2**23 + 1", "cwpoly:p=998244353,init=0x1"},
      {"cwpoly:p=2^64-2^32+1,t=0x1e9+7", "cwpoly:p=18446744069414584321,t=0x1f0,init=0x1"},
      {"gear:bits=8,table=2^8-1/1e2", "gear:bits=8,alphabet=2,init=0x0,table=0xff/0x64"},
      {"karp-rabin:mod=2^64,offset=-96,t=131",
       "karp-rabin:mod=0x10000000000000000,offset=-96,t=0x83,init=0x0"},
      {"karp-rabin:mod=101,offset=103,t=256,ascending=1",
       "karp-rabin:mod=101,offset=2,ascending=1,t=0x100,init=0x0"},
      {"fletcher32:signed=16", "fletcher:bits=32,mod=65535,signed=16,init=0x0"},
      {"crc:bits=8,poly=7,refin=true", "crc:bits=8,poly=0x7,init=0x0,refin=1,refout=1,xorout=0x0"},
      {"XMODEM", "crc:bits=16,poly=0x1021,init=0x0,refin=0,refout=0,xorout=0x0"},
      {"ghash:key=00:01:02:03:04:05:06:07 08090A0B0C0D0E0F",
       "ghash:key=000102030405060708090a0b0c0d0e0f"},
      {"ghash:seed=0", "ghash:key=afcd1d7b39a820e2f465b9a16a9e786e"},
  };
  for (size_t i = 0; i < sizeof spellings / sizeof spellings[0]; i++) {
    iterhash_params params;
    char text[128];
    assert_int_equal(iterhash_params_parse(spellings[i][0], 0, &params, NULL), ITERHASH_OK);
    iterhash_params_format(&params, text, sizeof text);
    assert_string_equal(text, spellings[i][1]);
    iterhash_params_release(&params);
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
      cmocka_unit_test(formulas_aliases_and_keys_come_to_one_spelling),
      cmocka_unit_test(a_self_contained_spec_reads_neither_files_nor_entropy),
      cmocka_unit_test(parameters_filled_in_by_hand_are_checked),
      cmocka_unit_test(formatting_stops_at_the_end_of_a_short_buffer),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
