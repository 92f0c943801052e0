#include "fuzz/cases/case/finding.h"

#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"
#include "tests/support/unit.h"

#define SAMPLE "tests/case/finding-v1.json"

static bool parse_case(const char *members, finding *read, iterhash_error *error) {
  AUTO_FREE char *text = text_format(
      "{\"format\": \"iterhash-finding\", \"version\": 1, \"kind\": \"crash\", \"case\": {%s}}",
      members);
  return finding_parse((const uint8_t *)text, strlen(text), read, error);
}

/* Replaces a finding by what its own file reads back as, and returns the file's size. */
static size_t write_and_read(finding *found) {
  json_t *first = finding_to_json(found);
  AUTO_FREE char *text = json_dumps(first, JSON_INDENT(2));
  finding_release(found);
  assert_true(finding_parse((const uint8_t *)text, strlen(text), found, NULL));
  json_t *second = finding_to_json(found);
  assert_true(json_equal(first, second));
  json_decref(first);
  json_decref(second);
  return strlen(text);
}

TEST(version_1_opens_and_survives_being_written) {
  finding found;
  assert_true(finding_read(SAMPLE, &found, NULL));
  assert_in_range(write_and_read(&found), 500, 1500);
  const hash_case *hash = &found.tested.hash;
  assert_int_equal(found.kind, FINDING_MISMATCH);
  assert_int_equal(found.kernel, ITERHASH_KERNEL_AVX2);
  assert_true(found.minimized && found.build == BUILD_MSAN && found.unconfirmed);
  assert_int_equal(found.subject.key, ITERHASH_PARAM_T | ITERHASH_PARAM_INIT);
  assert_string_equal(found.subject.sources.items[0], "/src/my hash.c");
  assert_int_equal(found.earlier->field.b, 0x83);
  assert_int_equal(hash->params.t, 3);
  assert_int_equal(hash->count, 1002);
  assert_int_equal(hash->chars[1000], 0xfff0);
  assert_int_equal(hash->chars[1001], 7);
  assert_int_equal(hash->alignment, 6);
  assert_int_equal(hash->cuts[1], 500);
  assert_int_equal(hash->batch[1], 1002);
  finding_release(&found);
}

TEST(every_truncation_is_refused) {
  AUTO_FREE uint8_t *bytes = NULL;
  size_t size = 0;
  assert_true(file_read(SAMPLE, FINDING_MAX_FILE_SIZE, &bytes, &size, NULL));
  finding found;
  iterhash_error error;
  for (size_t cut = 0; cut + 1 < size; cut++)
    assert_false(finding_parse(bytes, cut, &found, &error));
  assert_contains(error.message, "truncated");
}

TEST(bytes_of_every_value_survive) {
  uint8_t data[256];
  for (size_t i = 0; i < sizeof data; i++) data[i] = (uint8_t)i;
  finding found = {.cause = text_copy("../a b/\xff")};
  case_from_bytes("spec", data, sizeof data, &found.tested);
  AUTO_FREE char *name = finding_name(&found);
  assert_true(text_starts_with(name, "mismatch-a-b-"));
  write_and_read(&found);
  assert_memory_equal(found.tested.bytes.data, data, sizeof data);
  finding_release(&found);
}

#define HASH(spec, rest) "\"kind\": \"hash\", \"spec\": \"" spec "\", \"width\": 8, " rest

TEST(edited_characters_read_as_clean_ones) {
  finding found;
  assert_true(parse_case(HASH("DJB2", "\"chars\": [97, \" 0XFF, 2*2 \",\r\n],"), &found, NULL));
  assert_int_equal(found.tested.hash.count, 4);
  assert_memory_equal(found.tested.hash.chars, ((uint64_t[]){97, 255, 2, 2}), 32);
  finding_release(&found);
}

TEST(each_bad_case_names_its_cause) {
  static const char *const rows[][2] = {
      {HASH("djb2", "\"chars\": [256]"), "does not fit in 8 bits"},
      {HASH("djb2", "\"chars\": [\"0*2097153\"]"), "at most 2097152"},
      {HASH("djb2", "\"chars\": [1, \"zz\"]"), "item 2"},
      {HASH("djb2", "\"chars\": [1], \"cuts\": [2]"), "only 1 characters"},
      {HASH("djb2", "\"chars\": [1], \"cuts\": [1, 0]"), "ascend"},
      {HASH("djb2", "\"chars\": [], \"alignment\": 64"), "alignment"},
      {HASH("cwpoly:p=13", "\"chars\": []"), "leaves t open"},
      {HASH("pearson:bits=2,init=0,table=@" SAMPLE, "\"chars\": []"), "\"spec\""},
      {"\"kind\": \"field\", \"field\": \"p=13\", \"op\": \"add\", \"a\": 1, \"b\": 13", "operand"},
      {"\"kind\": \"bytes\", \"target\": \"spec\", \"hex\": [\"abc\"]", "byte 1"},
      {"\"kind\": \"hsah\"", "'hash'"},
  };
  for (size_t i = 0; i < COUNT_OF(rows); i++) {
    finding found;
    iterhash_error error;
    assert_false(parse_case(rows[i][0], &found, &error));
    assert_contains(error.message, rows[i][1]);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(version_1_opens_and_survives_being_written),
      cmocka_unit_test(every_truncation_is_refused),
      cmocka_unit_test(bytes_of_every_value_survive),
      cmocka_unit_test(edited_characters_read_as_clean_ones),
      cmocka_unit_test(each_bad_case_names_its_cause),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
