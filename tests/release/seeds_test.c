/* An input that the release saved still stands for a case on the same path. */
#include <stdio.h>
#include <stdlib.h>

#include "core/text/text.h"
#include "fuzz/cases/decode/decode.h"
#include "fuzz/support/memory.h"
#include "fuzz/support/text.h"
#include "tests/support/unit.h"

TEST(released_seeds_keep_their_meaning) {
  FILE *file = fopen("tests/release/hash-seeds.txt", "r");
  if (file == NULL) abort();
  size_t seeds = 0;
  for (char line[1024]; fgets(line, sizeof line, file) != NULL; seeds++) {
    uint8_t data[sizeof line / 2];
    size_t size = 0;
    for (; line[2 * size] != ' '; size++)
      data[size] = (uint8_t)(16 * iterhash_hex_digit(line[2 * size]) +
                             iterhash_hex_digit(line[2 * size + 1]));
    test_case decoded;
    decode_hash_case(data, size, &(decode_scope){0}, &decoded);
    const hash_case *hash = &decoded.hash;
    AUTO_FREE char *meaning =
        text_format(" %s %u %u %zu\n", iterhash_family_at(hash->params.family)->name,
                    hash->params.bits, hash->width, hash->count);
    assert_string_equal(meaning, line + 2 * size);
    case_release(&decoded);
  }
  fclose(file);
  assert_int_equal(seeds, 307);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(released_seeds_keep_their_meaning)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
