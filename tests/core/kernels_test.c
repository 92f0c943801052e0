/* Every kernel against the reference, around each block size, with strings that touch a page which
 * cannot be read: the sanitizers do not see masked vector loads. */
#include "fuzz/cases/case/placement.h"
#include "fuzz/support/memory.h"
#include "reference/reference.h"
#include "tests/core/samples.h"
#include "tests/support/unit.h"

enum { BATCH_SIZE = 2 * ITERHASH_MAX_LANES + ITERHASH_MIN_LANES + 1 };

typedef struct trial {
  const char *spec;
  const iterhash_params *params;
  const uint64_t *chars;
  unsigned width;
  iterhash_t *hashers[ITERHASH_KERNEL_COUNT];
} trial;

static void expect(const trial *run, iterhash_kernel kernel, size_t count, outcome hash,
                   wide expected) {
  if (hash.status != ITERHASH_OK || !wide_equals(hash.value, expected))
    fail_msg("%s on %s, %zu characters of %u bits", run->spec, iterhash_kernel_name(kernel), count,
             run->width);
}

static void check_whole(const trial *run, size_t count, wide expected) {
  for (placement_kind kind = PLACE_BEFORE_GUARD; kind <= PLACE_AFTER_GUARD; kind++) {
    placed_string string = place_string(run->chars, count, run->width, 0, kind);
    EACH_KERNEL(kernel) {
      expect(run, kernel, count, any_hash(run->hashers[kernel], string.start, count, run->width),
             expected);
    }
    placed_string_release(&string);
  }
}

/* Pieces that double in size, and so start at odd positions and leave a tail behind each block. */
static void check_pieces(const trial *run, size_t count, wide expected) {
  placed_string string = place_string(run->chars, count, run->width, 0, PLACE_BEFORE_GUARD);
  EACH_KERNEL(kernel) {
    any_stream stream;
    any_stream_start(&stream, run->hashers[kernel]);
    for (size_t piece = 0; any_stream_count(&stream) < count; piece = 2 * piece + 1) {
      size_t left = count - any_stream_count(&stream);
      const char *next = (const char *)string.start + any_stream_count(&stream) * run->width / 8;
      assert_int_equal(any_stream_add(&stream, next, piece < left ? piece : left, run->width, NULL),
                       0);
    }
    expect(run, kernel, count, any_stream_hash(&stream), expected);
  }
  placed_string_release(&string);
}

/* Suffixes of unequal lengths, so that lanes end at different times and all at the guard page. */
static void check_batch(const trial *run) {
  enum { LONGEST = 200 };
  placed_string string = place_string(run->chars, LONGEST, run->width, 0, PLACE_BEFORE_GUARD);
  const void *strings[BATCH_SIZE];
  size_t counts[BATCH_SIZE];
  uint64_t hashes[BATCH_SIZE], expected[BATCH_SIZE];
  for (size_t i = 0; i < BATCH_SIZE; i++) {
    counts[i] = i * 37 % LONGEST;
    strings[i] = (const char *)string.start + (LONGEST - counts[i]) * run->width / 8;
    iterhash_hash(run->hashers[ITERHASH_KERNEL_PORTABLE], strings[i], counts[i], run->width,
                  &expected[i]);
  }
  EACH_KERNEL(kernel) {
    memset(hashes, 0xa5, sizeof hashes);
    assert_int_equal(
        iterhash_hash_batch(run->hashers[kernel], strings, counts, BATCH_SIZE, run->width, hashes),
        0);
    for (size_t i = 0; i < BATCH_SIZE; i++)
      expect(run, kernel, counts[i], outcome_of_word(ITERHASH_OK, hashes[i]), wide_of(expected[i]));
  }
  placed_string_release(&string);
}

static bool is_worth_trying(size_t count) {
  for (size_t near = count - 1; count > 70 && near <= count + 1; near++)
    if ((near & (near - 1)) == 0) return true;
  return count <= 70 || count == SAMPLE_LENGTH;
}

static void check_string(const trial *run) {
  reference_stream truth;
  reference_stream_start(&truth, run->params);
  for (size_t count = 0; count <= SAMPLE_LENGTH; count++) {
    if (!is_worth_trying(count)) continue;
    reference_stream_add(&truth, run->chars + truth.count, count - truth.count);
    check_whole(run, count, reference_stream_digest(&truth));
  }
  check_pieces(run, SAMPLE_LENGTH, reference_stream_digest(&truth));
  if (run->params->bits <= 64) check_batch(run);
}

/* With `saturated`, every character is the largest. */
static void check_params(const char *spec, const iterhash_params *params, bool saturated) {
  trial run = {.spec = spec, .params = params};
  EACH_KERNEL(kernel) {
    run.hashers[kernel] = iterhash_from_params(params, kernel, NULL);
    assert_non_null(run.hashers[kernel]);
  }
  for (unsigned width = 8; width <= 64; width *= 2) {
    AUTO_FREE uint64_t *chars = sample_chars(largest_char(params, width), width);
    for (size_t i = 0; saturated && i < SAMPLE_LENGTH; i++) chars[i] = largest_char(params, width);
    run.chars = chars;
    run.width = width;
    check_string(&run);
  }
  EACH_KERNEL(kernel) iterhash_free(run.hashers[kernel]);
}

TEST(blocks_tails_pieces_and_batches_match_the_reference) {
  text_list specs = sample_specs();
  assert_true(specs.count > ITERHASH_FAMILY_COUNT);
  for (size_t i = 0; i < specs.count; i++) {
    iterhash_params params = parse_or_exit(specs.items[i]);
    check_params(specs.items[i], &params, false);
    iterhash_params_release(&params);
  }
  text_list_release(&specs);
}

TEST(lazy_sums_hold_the_largest_weights_times_the_largest_characters) {
  text_list specs = sample_specs();
  for (size_t i = 0; i < specs.count; i++) {
    iterhash_params params = parse_or_exit(specs.items[i]);
    uint64_t max = iterhash_params_max_value(&params);
    uint32_t accepts = iterhash_family_at(params.family)->accepts;
    for (size_t entry = 0; entry < params.table_size; entry++) params.table[entry] = max;
    if ((accepts & ITERHASH_PARAM_T) != 0) params.t = max;
    if (params.p != 0 || (accepts & (ITERHASH_PARAM_MOD | ITERHASH_PARAM_KEY)) != 0)
      check_params(specs.items[i], &params, true);
    iterhash_params_release(&params);
  }
  text_list_release(&specs);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(blocks_tails_pieces_and_batches_match_the_reference),
      cmocka_unit_test(lazy_sums_hold_the_largest_weights_times_the_largest_characters)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
