/* Memory and threads. The linker sends the library's allocations through the wrappers below. */
#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>

#include "fuzz/support/memory.h"
#include "tests/core/samples.h"
#include "tests/support/unit.h"

static atomic_long allocations, failing_allocation = -1;

#define WRAP(type, name, failure, parameters, arguments)                                           \
  type __real_##name parameters;                                                                   \
  type __wrap_##name parameters;                                                                   \
  type __wrap_##name parameters {                                                                  \
    return allocations++ == failing_allocation ? (failure) : __real_##name arguments;              \
  }
WRAP(void *, malloc, NULL, (size_t size), (size))
WRAP(void *, calloc, NULL, (size_t count, size_t size), (count, size))
WRAP(void *, realloc, NULL, (void *memory, size_t size), (memory, size))
WRAP(void *, aligned_alloc, NULL, (size_t alignment, size_t size), (alignment, size))
WRAP(int, posix_memalign, ENOMEM, (void **memory, size_t alignment, size_t size),
     (memory, alignment, size))

enum { THREADS = 4, STRINGS = ITERHASH_MAX_LANES + 1 };

typedef struct job {
  const iterhash_t *hasher;
  const uint64_t *chars;
  uint64_t hashes[STRINGS + 2];
  bool failed;
} job;

/* Whole, streamed and in a batch. */
static void *hash_every_way(void *argument) {
  job *work = argument;
  const void *strings[STRINGS];
  size_t counts[STRINGS];
  for (size_t i = 0; i < STRINGS; i++) {
    strings[i] = work->chars + i;
    counts[i] = 100 + i;
  }
  if (iterhash_get_params(work->hasher)->bits > 64) {
    any_stream digest;
    any_stream_start(&digest, work->hasher);
    work->failed = any_stream_add(&digest, work->chars, SAMPLE_LENGTH, 64, NULL);
    memcpy(work->hashes, any_stream_hash(&digest).value.words, sizeof(wide));
    return NULL;
  }
  iterhash_stream stream;
  iterhash_stream_start(&stream, work->hasher);
  work->failed = iterhash_hash(work->hasher, work->chars, SAMPLE_LENGTH, 64, &work->hashes[0]) ||
                 iterhash_stream_add(&stream, work->chars, SAMPLE_LENGTH / 2, 64, NULL) ||
                 iterhash_hash_batch(work->hasher, strings, counts, STRINGS, 64, &work->hashes[2]);
  work->hashes[1] = iterhash_stream_hash(&stream);
  return NULL;
}

static void with_every_hasher(void (*check)(job *work)) {
  text_list specs = sample_specs();
  for (size_t i = 0; i < specs.count; i++) {
    iterhash_params params = parse_or_exit(specs.items[i]);
    AUTO_FREE uint64_t *chars = sample_chars(params.max_char, i);
    EACH_KERNEL(kernel) {
      long before = allocations;
      iterhash_t *hasher = iterhash_from_params(&params, kernel, NULL);
      assert_true(allocations > before);
      check(&(job){.hasher = hasher, .chars = chars});
      iterhash_free(hasher);
    }
    iterhash_params_release(&params);
  }
  text_list_release(&specs);
}

static void check_untouched(job *work) {
  const iterhash_params *params = iterhash_get_params(work->hasher);
  size_t size = iterhash_memory_size(work->hasher) - params->table_size * sizeof(uint64_t);
  AUTO_FREE void *copy = duplicate(work->hasher, 1, size);
  long before = allocations;
  hash_every_way(work);
  assert_false(work->failed);
  assert_int_equal(allocations, before);
  assert_memory_equal(work->hasher, copy, size);
}

TEST(hashing_allocates_nothing_and_leaves_the_hasher_as_it_was) {
  with_every_hasher(check_untouched);
}

static void check_shared(job *work) {
  job jobs[THREADS];
  pthread_t threads[THREADS];
  for (size_t i = 0; i < THREADS; i++) {
    jobs[i] = *work;
    assert_int_equal(pthread_create(&threads[i], NULL, hash_every_way, &jobs[i]), 0);
  }
  hash_every_way(work);
  for (size_t i = 0; i < THREADS; i++) assert_int_equal(pthread_join(threads[i], NULL), 0);
  for (size_t i = 0; i < THREADS; i++)
    assert_memory_equal(jobs[i].hashes, work->hashes, sizeof work->hashes);
}

TEST(threads_share_a_hasher) {
  with_every_hasher(check_shared);
}

TEST(each_failed_allocation_is_reported) {
  iterhash_params params = parse_or_exit("tabulated:bits=64,seed=1");
  iterhash_error error;
  for (long failing = 0; failing < 2; failing++) {
    failing_allocation = allocations + failing;
    error.status = ITERHASH_OK;
    assert_null(iterhash_from_params(&params, iterhash_kernel_best(), &error));
    assert_int_equal(error.status, ITERHASH_NO_MEMORY);
  }
  failing_allocation = allocations;
  error.status = ITERHASH_OK;
  assert_null(iterhash_field_new(&(iterhash_field_params){.p = 7, .bits = 3},
                                 iterhash_kernel_best(), &error));
  assert_int_equal(error.status, ITERHASH_NO_MEMORY);
  iterhash_params_release(&params);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(hashing_allocates_nothing_and_leaves_the_hasher_as_it_was),
      cmocka_unit_test(threads_share_a_hasher),
      cmocka_unit_test(each_failed_allocation_is_reported)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
