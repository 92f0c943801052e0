/* The deployed families agree with the libraries that deploy them, and with published values. */
#include "tests/interop/libraries.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "fuzz/support/memory.h"
#include "reference/reference.h"
#include "tests/support/unit.h"

enum { EVERY_LENGTH = 700, RANDOM_LENGTHS = 60, LONGEST = 1 << 18, CATALOGUED = 112 };

static iterhash_t *keyed_hasher(const char *spec, iterhash_kernel kernel, iterhash_rng *rng) {
  iterhash_params params;
  assert_int_equal(iterhash_params_parse(spec, 0, &params, NULL), ITERHASH_OK);
  assert_int_equal(iterhash_key_draw(&params, rng, NULL), ITERHASH_OK);
  iterhash_t *hasher = iterhash_from_params(&params, kernel, NULL);
  iterhash_params_release(&params);
  return hasher;
}

/* The second half is all ones, which is what overflows a sum. */
static uint8_t *noise_then_ones(iterhash_rng *rng) {
  uint8_t *bytes = allocate(2 * LONGEST, 1);
  for (size_t i = 0; i < 2 * LONGEST; i++)
    bytes[i] = i < LONGEST ? (uint8_t)iterhash_rng_next(rng) : UINT8_MAX;
  return bytes;
}

TEST(random_strings_agree_on_every_kernel) {
  iterhash_rng rng = {1};
  AUTO_FREE uint8_t *bytes = noise_then_ones(&rng);
  const library_hash *theirs;
  for (size_t i = 0; (theirs = library_hash_at(i)) != NULL; i++) {
    for (size_t round = 0; round < EVERY_LENGTH + RANDOM_LENGTHS; round++) {
      size_t size = round < EVERY_LENGTH ? round : iterhash_rng_up_to(&rng, LONGEST >> round % 6);
      const uint8_t *start = bytes + iterhash_rng_up_to(&rng, 2 * LONGEST - size);
      for (iterhash_kernel kernel = 0; kernel < ITERHASH_KERNEL_COUNT; kernel++) {
        if (!iterhash_kernel_available(kernel)) continue;
        iterhash_t *ours = keyed_hasher(theirs->spec, kernel, &rng);
        if (!library_agrees(theirs, ours, start, size))
          fail_msg("%s, %s: %zu bytes on %s", theirs->name, theirs->spec, size,
                   iterhash_kernel_name(kernel));
        iterhash_free(ours);
      }
    }
  }
}

TEST(another_function_does_not_agree) {
  const library_hash *theirs;
  for (size_t i = 0; (theirs = library_hash_at(i)) != NULL; i++) {
    iterhash_t *other = keyed_hasher(theirs->of_string != NULL ? "crc-32/mef"
                                     : theirs->spec[0] == 'g'  ? "polyval"
                                                               : "poly1305:alphabet=2",
                                     iterhash_kernel_best(), &(iterhash_rng){i});
    assert_false(library_agrees(theirs, other, (const uint8_t *)"123456789", 9));
    iterhash_free(other);
  }
}

TEST(joined_hashes_agree_with_zlib) {
  iterhash_rng rng = {2};
  iterhash_t *crc = iterhash_new("crc32", NULL), *adler = iterhash_new("adler32", NULL);
  for (uint32_t round = 0; round < 1000; round++) {
    uint64_t count = iterhash_rng_next(&rng) >> (1 + round % 63), joined = 0, sums[2];
    for (size_t i = 0; i < 2; i++)
      sums[i] = iterhash_rng_up_to(&rng, 65520) << 16 | iterhash_rng_up_to(&rng, 65520);
    assert_int_equal(iterhash_combine(crc, sums[0], 0, sums[1], count, &joined, NULL), ITERHASH_OK);
    assert_int_equal(joined, crc32_combine(sums[0], sums[1], (z_off_t)count));
    assert_int_equal(iterhash_combine(adler, sums[0], 0, sums[1], count, &joined, NULL),
                     ITERHASH_OK);
    assert_int_equal(joined, adler32_combine(sums[0], sums[1], (z_off_t)count));
  }
  iterhash_free(crc);
  iterhash_free(adler);
}

static void expect_check_value(const char *name, uint64_t check) {
  static const uint64_t digits[] = {'1', '2', '3', '4', '5', '6', '7', '8', '9'};
  for (iterhash_kernel kernel = 0; kernel < ITERHASH_KERNEL_COUNT; kernel++) {
    if (!iterhash_kernel_available(kernel)) continue;
    iterhash_t *hasher = keyed_hasher(name, kernel, &(iterhash_rng){0});
    uint64_t hash = ~check;
    iterhash_hash(hasher, "123456789", 9, 8, &hash);
    if (hash != check || reference_hash(iterhash_get_params(hasher), digits, 9) != check)
      fail_msg("%s does not give 0x%" PRIx64, name, check);
    iterhash_free(hasher);
  }
}

TEST(every_crc_preset_gives_its_catalogued_check_value) {
  FILE *file = fopen("tests/data/crc-checks.txt", "r");
  if (file == NULL) abort();
  size_t checked = 0, listed = 0;
  for (char line[128]; fgets(line, sizeof line, file) != NULL;) {
    if (line[0] == '#') continue;
    char *check = strchr(line, ' ');
    *check = '\0';
    expect_check_value(line, strtoull(check + 1, NULL, 16));
    checked++;
  }
  fclose(file);
  for (size_t i = 0; iterhash_preset_at(i) != NULL; i++)
    listed += strncmp(iterhash_preset_at(i)->name, "crc-", 4) == 0;
  assert_int_equal(checked, CATALOGUED);
  assert_int_equal(listed, CATALOGUED);
  expect_check_value("crc32", 0xcbf43926);
  expect_check_value("crc32c", 0xe3069283);
  expect_check_value("CRC-16/CCITT-FALSE", 0x29b1);
}

/* No library here has POLYVAL. This is the example of RFC 8452, appendix A. */
TEST(polyval_gives_its_published_value) {
  iterhash_t *hasher = iterhash_new("polyval:key=25629347589242761d31f826ba4b757b", NULL);
  uint8_t digest[ITERHASH_DIGEST_SIZE];
  assert_int_equal(
      iterhash_digest(hasher,
                      "\x4f\x4f\x95\x66\x8c\x83\xdf\xb6\x40\x17\x62\xbb\x2d\x01\xa2\x62"
                      "\xd1\xa2\x4d\xdd\x27\x21\xd0\x06\xbb\xe4\x5f\x20\xd3\xc9\xf3\x62",
                      32, digest),
      ITERHASH_OK);
  assert_memory_equal(digest, "\xf7\xa3\xb4\x7b\x84\x61\x19\xfa\xe5\xb7\x86\x6c\xf5\xe5\xb7\x7e",
                      sizeof digest);
  iterhash_free(hasher);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(random_strings_agree_on_every_kernel),
      cmocka_unit_test(another_function_does_not_agree),
      cmocka_unit_test(joined_hashes_agree_with_zlib),
      cmocka_unit_test(every_crc_preset_gives_its_catalogued_check_value),
      cmocka_unit_test(polyval_gives_its_published_value),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
