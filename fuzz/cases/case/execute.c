#include "fuzz/cases/case/execute.h"

#include "fuzz/cases/case/derived.h"
#include "fuzz/cases/case/placement.h"
#include "fuzz/cases/case/tally.h"
#include "fuzz/support/memory.h"
#include "reference/reference.h"

#define EVERY_PLACEMENT 4096 /* longer strings meet a guard page in one call only */
#define SHORT_PIECE 7
#define LONGEST_DERIVED (1 << 17)

typedef struct string_view {
  const uint64_t *chars;
  size_t count;
} string_view;

/* One case on its way through the kernels. */
typedef struct trial {
  const hash_case *tested;
  case_results *results;
  uint32_t skipped_kernels; /* a mask of 1 << kernel */
  bool guarded_only;
  iterhash_t *hashers[ITERHASH_KERNEL_COUNT]; /* NULL where the CPU lacks the kernel */
  outcome expected;
  uint64_t *doubled; /* the characters twice over, which holds every rotation */
  outcome batch_expected[CASE_MAX_BATCH];
} trial;

/* Moves on to the next kernel that has a hasher. `cursor` starts at 0. */
static const iterhash_t *next_hasher(const trial *run, iterhash_kernel *cursor) {
  while (*cursor < ITERHASH_KERNEL_COUNT && run->hashers[*cursor] == NULL) (*cursor)++;
  if (*cursor == ITERHASH_KERNEL_COUNT) return NULL;
  run->results->kernel = *cursor;
  return run->hashers[(*cursor)++];
}

static string_view batch_string(const trial *run, size_t index) {
  size_t count = run->tested->count;
  return (string_view){run->doubled + (count == 0 ? 0 : index % count), run->tested->batch[index]};
}

static placed_string place(const trial *run, string_view string, size_t offset,
                           placement_kind kind) {
  const hash_case *tested = run->tested;
  uint32_t alignment = (uint32_t)((tested->alignment + offset * (tested->width / 8)) % 64);
  return place_string(string.chars, string.count, tested->width, alignment, kind);
}

/* A string that is wrong in both ways may be refused for either, so the two count as one. */
static outcome settled(const trial *run, outcome actual) {
  const hash_case *tested = run->tested;
  if (actual.status == ITERHASH_TOO_LONG && run->expected.status == ITERHASH_BAD_CHARACTER &&
      tested->count > iterhash_params_max_length(&tested->params))
    actual.status = ITERHASH_BAD_CHARACTER;
  return actual;
}

static outcome hash_in_short_pieces(const trial *run, string_view string) {
  run->results->kernel = ITERHASH_KERNEL_PORTABLE;
  any_stream stream;
  any_stream_start(&stream, run->hashers[ITERHASH_KERNEL_PORTABLE]);
  for (size_t done = 0; done < string.count; done += SHORT_PIECE) {
    size_t piece = string.count - done < SHORT_PIECE ? string.count - done : SHORT_PIECE;
    iterhash_status status = any_stream_add(&stream, string.chars + done, piece, 64, NULL);
    if (status != ITERHASH_OK) return outcome_of_word(status, 0);
  }
  return any_stream_hash(&stream);
}

/* With `on_gmp`, the stand-in oracle is put to the test if `test_pieces` is set too. */
static outcome expect(const trial *run, string_view string, bool on_gmp, bool test_pieces) {
  const iterhash_params *params = &run->tested->params;
  for (size_t i = 0; i < string.count; i++)
    if (string.chars[i] > params->max_char) return outcome_of_word(ITERHASH_BAD_CHARACTER, 0);
  if (string.count > iterhash_params_max_length(params))
    return outcome_of_word(ITERHASH_TOO_LONG, 0);
  if (!on_gmp) return hash_in_short_pieces(run, string);
  run->results->in_reference = true;
  outcome truth = outcome_of_hash(params, reference_digest(params, string.chars, string.count));
  run->results->in_reference = false;
  if (test_pieces)
    results_record(run->results, ROUTE_PIECES, 0, truth, hash_in_short_pieces(run, string));
  return truth;
}

static void try_one_shot(const trial *run, placement_kind kind) {
  const hash_case *tested = run->tested;
  placed_string placed = place(run, (string_view){tested->chars, tested->count}, 0, kind);
  /* The library allows NULL for the empty string. */
  const void *start = tested->count == 0 && kind == PLACE_AFTER_GUARD ? NULL : placed.start;
  const iterhash_t *hasher = NULL;
  for (iterhash_kernel cursor = 0; (hasher = next_hasher(run, &cursor)) != NULL;)
    results_record(run->results, ROUTE_ONE_SHOT, 0, run->expected,
                   settled(run, any_hash(hasher, start, tested->count, tested->width)));
  placed_string_release(&placed);
}

static outcome stream_pieces(const trial *run, const iterhash_t *hasher,
                             const placed_string *pieces, const size_t *counts) {
  any_stream stream;
  any_stream_start(&stream, hasher);
  for (size_t i = 0; i <= run->tested->cut_count; i++) {
    any_stream before = stream;
    iterhash_error error;
    iterhash_status status =
        any_stream_add(&stream, pieces[i].start, counts[i], run->tested->width, &error);
    if (status == ITERHASH_OK) continue;
    /* A stream that moved has taken the piece, whatever the status says. */
    if (!wide_equals(any_stream_hash(&stream).value, any_stream_hash(&before).value) ||
        any_stream_count(&stream) != any_stream_count(&before))
      break;
    return settled(run, outcome_of_word(status, 0));
  }
  return any_stream_hash(&stream);
}

static void try_stream(const trial *run, placement_kind kind) {
  const hash_case *tested = run->tested;
  placed_string pieces[CASE_MAX_CUTS + 1];
  size_t counts[CASE_MAX_CUTS + 1];
  for (size_t i = 0, start = 0; i <= tested->cut_count; start += counts[i++]) {
    counts[i] = (i < tested->cut_count ? tested->cuts[i] : tested->count) - start;
    const uint64_t *chars = counts[i] == 0 ? NULL : tested->chars + start;
    pieces[i] = place(run, (string_view){chars, counts[i]}, start, kind);
  }
  const iterhash_t *hasher = NULL;
  for (iterhash_kernel cursor = 0; (hasher = next_hasher(run, &cursor)) != NULL;)
    results_record(run->results, ROUTE_STREAM, 0, run->expected,
                   stream_pieces(run, hasher, pieces, counts));
  for (size_t i = 0; i <= tested->cut_count; i++) placed_string_release(&pieces[i]);
}

static void record_batch(const trial *run, iterhash_status status, const uint64_t *hashes) {
  /* One bad string refuses the whole batch, and any of them may give the reason. */
  size_t count = run->tested->batch_count, refused = count;
  for (size_t i = 0; i < count; i++) {
    iterhash_status expected = run->batch_expected[i].status;
    if (expected != ITERHASH_OK && (refused == count || expected == status)) refused = i;
  }
  for (size_t i = 0; i < count; i++) {
    if (refused != count && i != refused) continue;
    outcome expected = run->batch_expected[i];
    outcome actual = status != ITERHASH_OK && status == expected.status
                         ? expected
                         : settled(run, outcome_of_word(status, hashes[i]));
    results_record(run->results, ROUTE_BATCH, i, expected, actual);
  }
}

static void try_batch(const trial *run, placement_kind kind) {
  const hash_case *tested = run->tested;
  size_t count = tested->batch_count;
  if (count == 0 || tested->params.bits > 64) return;
  placed_string placed[CASE_MAX_BATCH];
  AUTO_FREE const void **strings = allocate(count, sizeof *strings);
  AUTO_FREE size_t *counts = duplicate(tested->batch, count, sizeof *counts);
  for (size_t i = 0; i < count; i++) {
    placed[i] = place(run, batch_string(run, i), i, kind);
    strings[i] = counts[i] == 0 && kind != PLACE_ON_HEAP ? NULL : placed[i].start;
  }
  AUTO_FREE uint64_t *hashes = allocate(count, sizeof *hashes);
  const iterhash_t *hasher = NULL;
  for (iterhash_kernel cursor = 0; (hasher = next_hasher(run, &cursor)) != NULL;) {
    /* So that a hash which is never written cannot pass. */
    for (size_t i = 0; i < count; i++) hashes[i] = ~run->batch_expected[i].value.words[0];
    record_batch(run, iterhash_hash_batch(hasher, strings, counts, count, tested->width, hashes),
                 hashes);
  }
  for (size_t i = 0; i < count; i++) placed_string_release(&placed[i]);
}

/* Each costs as much as the case's own hash, so only cases with one cut take these routes. */
static void try_derived(const trial *run) {
  if (run->tested->cut_count != 1 || run->tested->count > LONGEST_DERIVED ||
      run->expected.status != ITERHASH_OK)
    return;
  const iterhash_t *hasher = NULL;
  outcome hash;
  for (iterhash_kernel cursor = 0; (hasher = next_hasher(run, &cursor)) != NULL;) {
    if (hash_by_joining(hasher, run->tested, &hash))
      results_record(run->results, ROUTE_JOIN, 0, run->expected, hash);
    if (hash_by_rolling(hasher, run->tested, &hash))
      results_record(run->results, ROUTE_ROLL, 0, run->expected, hash);
  }
}

/* False if a kernel refuses the parameters, which are valid. */
static bool create_hashers(trial *run) {
  for (iterhash_kernel kernel = 0; kernel < ITERHASH_KERNEL_COUNT; kernel++) {
    if (!iterhash_kernel_available(kernel) || (run->skipped_kernels >> kernel & 1) != 0) continue;
    run->results->kernel = kernel;
    iterhash_error error = {.status = ITERHASH_BAD_SPEC};
    run->hashers[kernel] = iterhash_from_params(&run->tested->params, kernel, &error);
    if (run->hashers[kernel] != NULL) continue;
    results_record(run->results, ROUTE_ONE_SHOT, 0, run->expected,
                   outcome_of_word(error.status, 0));
    return false;
  }
  return true;
}

static void try_every_route(trial *run, bool string_on_gmp, bool batch_on_gmp) {
  const hash_case *tested = run->tested;
  string_view whole = {tested->chars, tested->count};
  run->expected = expect(run, whole, string_on_gmp, batch_on_gmp);
  if (tested->batch_count != 0) {
    run->doubled = reallocate(NULL, 2 * tested->count, sizeof(uint64_t));
    for (size_t i = 0; i < tested->count; i++)
      run->doubled[i] = run->doubled[tested->count + i] = tested->chars[i];
  }
  for (size_t i = 0; i < tested->batch_count; i++)
    run->batch_expected[i] = expect(run, batch_string(run, i), batch_on_gmp, true);
  bool is_short = tested->count <= EVERY_PLACEMENT;
  for (placement_kind kind = 0; kind < PLACEMENT_COUNT; kind++) {
    if (run->guarded_only && kind == PLACE_ON_HEAP) continue;
    if (is_short || kind != PLACE_AFTER_GUARD) try_one_shot(run, kind);
    if (kind == PLACE_ON_HEAP || ((is_short || run->guarded_only) && kind == PLACE_BEFORE_GUARD)) {
      try_stream(run, kind);
      try_batch(run, kind);
    }
  }
  try_derived(run);
  free(run->doubled);
}

static bool run_trial(trial run, bool string_on_gmp, bool batch_on_gmp, verdict *failure) {
  const hash_case *tested = run.tested;
  *run.results = (case_results){0};
  if (create_hashers(&run)) try_every_route(&run, string_on_gmp, batch_on_gmp);
  for (iterhash_kernel kernel = 0; kernel < ITERHASH_KERNEL_COUNT; kernel++) {
    if (run.hashers[kernel] != NULL) tally_current()->hashes[tested->params.family][kernel]++;
    iterhash_free(run.hashers[kernel]);
  }
  return results_judge(run.results, iterhash_family_at(tested->params.family)->name, failure);
}

bool compare_hash_case(const hash_case *tested, oracle judge, case_results *results,
                       verdict *failure) {
  trial run = {.tested = tested, .results = results};
  if (judge == ORACLE_CORE) return run_trial(run, false, false, failure);
  if (judge == ORACLE_RATIONED && run_trial(run, gmp_judges(tested), false, failure)) return true;
  return run_trial(run, true, true, failure);
}

bool screen_hash_case(const hash_case *tested, uint32_t skipped_kernels) {
  trial run = {.tested = tested,
               .results = &(case_results){0},
               .skipped_kernels = skipped_kernels,
               .guarded_only = true};
  return run_trial(run, gmp_judges(tested), false, &(verdict){0});
}

bool execute_hash_case(const hash_case *tested, verdict *failure) {
  case_results results;
  return compare_hash_case(tested, ORACLE_RATIONED, &results, failure);
}
