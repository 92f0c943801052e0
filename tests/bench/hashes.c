/* Times one hash function at each size, on each kernel, beside its peers. */
#include <stdio.h>
#include <string.h>

#include "fuzz/support/memory.h"
#include "tests/bench/bench.h"
#include "tests/bench/peers.h"
#include "tests/interop/libraries.h"

enum { SHORT_SIZE = 32, PIECE_SIZE = 4 << 10, LONG_SIZE = 64 << 10, HUGE_SIZE = 16 << 20 };
enum { BATCH_STRINGS = 64, MOST_RIVALS = 4 };

/* The first rows are the kernels. */
enum {
  STREAM = ITERHASH_KERNEL_COUNT,
  BATCH,
  PLAIN,
  XXH3,
  CRC64,
  RIVALS,
  ROW_COUNT = RIVALS + MOST_RIVALS
};
static const char *const row_names[ROW_COUNT] = {[STREAM] = "4 KiB pieces",
                                                 [BATCH] = "batch of 64",
                                                 [PLAIN] = "plain loop",
                                                 [XXH3] = "XXH3",
                                                 [CRC64] = "ISA-L CRC-64"};

static const struct column {
  size_t size;
  const char *title;
} columns[] = {{8, "8 B"},
               {SHORT_SIZE, "32 B"},
               {256, "256 B"},
               {PIECE_SIZE, "4 KiB"},
               {LONG_SIZE, "64 KiB"},
               {HUGE_SIZE, "16 MiB"}};
enum { COLUMN_COUNT = COUNT_OF(columns) };

typedef struct workload {
  const subject *timed;
  iterhash_params params;
  iterhash_t *hashers[ITERHASH_KERNEL_COUNT]; /* NULL where the CPU lacks the kernel */
  void *chars;
  const char *rival_names[MOST_RIVALS];       /* NULL past the last */
  const library_hash *libraries[MOST_RIVALS]; /* NULL where the rival is another subject */
  iterhash_t *as_rivals;                      /* the function that the rivals compute */
} workload;

static void run_hash(const contender *self, size_t repeats) {
  const contender job = *self;
  uint64_t hash;
  while (repeats-- > 0) iterhash_hash(job.context, job.data, job.count, job.width, &hash);
}

static void run_digest(const contender *self, size_t repeats) {
  const contender job = *self;
  uint8_t digest[ITERHASH_DIGEST_SIZE];
  while (repeats-- > 0) iterhash_digest(job.context, job.data, job.count, digest);
}

static void run_digest_stream(const contender *self, size_t repeats) {
  uint8_t digest[ITERHASH_DIGEST_SIZE];
  while (repeats-- > 0) {
    iterhash_digest_stream stream;
    iterhash_digest_start(&stream, self->context, NULL);
    for (size_t i = 0; i < self->count; i += PIECE_SIZE)
      iterhash_digest_add(&stream, (const char *)self->data + i, PIECE_SIZE, NULL);
    iterhash_digest_finish(&stream, digest);
  }
}

/* A library that has a key is timed without its start and its finish. */
static void run_library(const contender *self, size_t repeats) {
  const contender job = *self;
  const library_hash library = *(const library_hash *)self->context;
  while (repeats-- > 0) {
    if (library.add != NULL) library.add(job.data, job.count);
    if (library.add == NULL) library.of_string(job.data, job.count);
  }
}

static void run_stream(const contender *self, size_t repeats) {
  size_t piece = PIECE_SIZE * 8 / self->width;
  while (repeats-- > 0) {
    iterhash_stream stream;
    iterhash_stream_start(&stream, self->context);
    for (size_t i = 0; i < self->count / piece; i++)
      iterhash_stream_add(&stream, (const char *)self->data + i * PIECE_SIZE, piece, self->width,
                          NULL);
    iterhash_stream_hash(&stream);
  }
}

/* The strings lie one after another. */
static void run_batch(const contender *self, size_t repeats) {
  const void *strings[BATCH_STRINGS];
  size_t counts[BATCH_STRINGS];
  uint64_t hashes[BATCH_STRINGS];
  for (size_t i = 0; i < BATCH_STRINGS; i++) {
    strings[i] = (const char *)self->data + i * self->count * self->width / 8;
    counts[i] = self->count;
  }
  while (repeats-- > 0)
    iterhash_hash_batch(self->context, strings, counts, BATCH_STRINGS, self->width, hashes);
}

static void run_plain(const contender *self, size_t repeats) {
  const contender job = *self;
  const workload *work = self->context;
  plain_loop *plain = work->timed->plain;
  while (repeats-- > 0) plain(&work->params, job.data, job.count);
}

/* `count` is the kernel. */
static void run_set_up(const contender *self, size_t repeats) {
  while (repeats-- > 0)
    iterhash_free(iterhash_from_params(self->context, (iterhash_kernel)self->count, NULL));
}

static iterhash_params keyed(const char *spec) {
  iterhash_error error;
  iterhash_params params;
  if (iterhash_params_parse(spec, 0, &params, &error) != ITERHASH_OK ||
      iterhash_key_draw(&params, &(iterhash_rng){1}, &error) != ITERHASH_OK)
    bench_fail(spec, error.message);
  return params;
}

static void find_rivals(workload *work, iterhash_kernel kernel) {
  const speed_goals *goals = &work->timed->goals;
  if (goals->rival == NULL) return;
  iterhash_params params =
      keyed(goals->rival_spec != NULL ? goals->rival_spec : subject_named(goals->rival)->spec);
  work->as_rivals = iterhash_from_params(&params, kernel, NULL);
  iterhash_params_release(&params);
  work->rival_names[0] = goals->rival;
  const library_hash *library;
  for (size_t i = 0, found = 0; goals->rival_spec != NULL && (library = library_hash_at(i)) != NULL;
       i++) {
    if (strcmp(library->spec, goals->rival_spec) != 0 || found == MOST_RIVALS) continue;
    work->rival_names[found] = library->name;
    work->libraries[found++] = library;
  }
}

static void enter_rivals(const workload *work, contender *rows) {
  for (size_t i = 0; i < MOST_RIVALS && work->rival_names[i] != NULL; i++) {
    const library_hash *library = work->libraries[i];
    if (library != NULL && !library_agrees(library, work->as_rivals, rows[i].data, rows[i].count))
      bench_fail(library->name, "it disagrees with the core");
    if (library != NULL && library->start != NULL) library->start(work->chars);
    rows[i].context = library != NULL ? (const void *)library : work->as_rivals;
    rows[i].run = library != NULL ? run_library : run_hash;
  }
}

static void prepare(workload *work, size_t size) {
  iterhash_rng rng = {2};
  work->params = keyed(work->timed->spec);
  for (int kernel = 0; kernel < ITERHASH_KERNEL_COUNT; kernel++)
    work->hashers[kernel] = iterhash_from_params(&work->params, (iterhash_kernel)kernel, NULL);
  uint64_t *words = work->chars = aligned_alloc(64, size);
  if (words == NULL) out_of_memory();
  uint64_t max = work->timed->width == 64 ? work->params.max_char : UINT64_MAX;
  for (size_t i = 0; i < size / sizeof *words; i++) words[i] = iterhash_rng_up_to(&rng, max);
}

/* A figure is worth nothing if the values differ. Digests are held to the portable kernel's. */
static bool is_right(const workload *work, const contender *job) {
  uint64_t hash = 0;
  uint8_t digest[ITERHASH_DIGEST_SIZE], expected[ITERHASH_DIGEST_SIZE];
  if (work->timed->plain != NULL)
    return iterhash_hash(job->context, job->data, job->count, job->width, &hash) == ITERHASH_OK &&
           hash == work->timed->plain(&work->params, job->data, job->count);
  return iterhash_digest(job->context, job->data, job->count, digest) == ITERHASH_OK &&
         iterhash_digest(work->hashers[ITERHASH_KERNEL_PORTABLE], job->data, job->count,
                         expected) == ITERHASH_OK &&
         memcmp(digest, expected, sizeof digest) == 0;
}

static void time_column(const workload *work, size_t size, const bench_options *options,
                        contender *rows) {
  const subject *timed = work->timed;
  const contender job = {
      .data = work->chars, .count = size * 8 / timed->width, .width = timed->width};
  if (job.count > iterhash_params_max_length(&work->params)) return;
  bool is_digest = timed->plain == NULL;
  for (int row = 0; row < ROW_COUNT; row++) {
    rows[row] = job;
    rows[row].context = work->hashers[row < STREAM ? row : (int)options->kernel];
    if (row >= STREAM || rows[row].context == NULL) continue;
    if (!is_right(work, &rows[row])) bench_fail(timed->name, "a kernel gives a wrong hash");
    rows[row].run = is_digest ? run_digest : run_hash;
  }
  if (size == LONG_SIZE) rows[STREAM].run = is_digest ? run_digest_stream : run_stream;
  if (size <= LONG_SIZE && timed->goals.batch != 0) rows[BATCH].run = run_batch;
  if (!is_digest) rows[PLAIN].run = run_plain;
  rows[PLAIN].context = work;
  rows[XXH3].run = run_xxh3;
  rows[CRC64].run = run_crc64;
  enter_rivals(work, rows + RIVALS);
  measure(rows, ROW_COUNT, options->budget);
  rows[BATCH].seconds /= (double)BATCH_STRINGS;
}

static void record_goals(const workload *work, size_t size, const contender *rows, double seconds) {
  const subject *timed = work->timed;
  const speed_goals *goals = &timed->goals;
  const char *name = timed->name;
  if (size == SHORT_SIZE) {
    goal_record(name, "32 B, of XXH3", rows[XXH3].seconds / seconds, goals->short_xxh3);
    if (timed->plain != NULL)
      goal_record(name, "32 B, of the plain loop", rows[PLAIN].seconds / seconds, 1 / 1.2);
  }
  if (size != LONG_SIZE) return;
  goal_record(name, "64 KiB, of XXH3", rows[XXH3].seconds / seconds, goals->xxh3);
  goal_record(name, "64 KiB, of ISA-L CRC-64", rows[CRC64].seconds / seconds, goals->crc64);
  for (size_t i = 0; i < MOST_RIVALS && work->rival_names[i] != NULL; i++) {
    char what[GOAL_TEXT_SIZE];
    snprintf(what, sizeof what, "64 KiB, of %s %s", goals->rival,
             goals->rival_spec != NULL ? goals->rival_spec : "");
    if (strcmp(work->rival_names[i], goals->rival) == 0)
      goal_record(name, what, rows[RIVALS + i].seconds / seconds, goals->of_rival);
  }
  goal_record(name, "64 KiB, of the plain loop", rows[PLAIN].seconds / seconds, goals->plain);
  goal_record(name, "batch, of the plain loop", rows[PLAIN].seconds / rows[BATCH].seconds,
              goals->batch);
  goal_record(name, "4 KiB pieces, of one piece", seconds / rows[STREAM].seconds, 0.8);
}

static void print_table(const workload *work, contender table[COLUMN_COUNT][ROW_COUNT],
                        const contender *set_ups) {
  printf("\n%s: %s, %u-bit characters\n%-14s", work->timed->name, work->timed->spec,
         work->timed->width, "GB/s");
  for (size_t column = 0; column < COLUMN_COUNT; column++) printf("%9s", columns[column].title);
  printf("%12s%11s\n", "set-up, us", "key bytes");
  for (int row = 0; row < ROW_COUNT; row++) {
    bool took_part = false;
    for (size_t column = 0; column < COLUMN_COUNT; column++)
      took_part |= table[column][row].run != NULL;
    if (!took_part) continue;
    printf("%-14s", row < STREAM   ? iterhash_kernel_name((iterhash_kernel)row)
                    : row < RIVALS ? row_names[row]
                                   : work->rival_names[row - RIVALS]);
    for (size_t column = 0; column < COLUMN_COUNT; column++) {
      const contender *cell = &table[column][row];
      if (cell->run == NULL) printf("%9s", "-");
      if (cell->run != NULL) printf(" %8.2f", (double)columns[column].size / cell->seconds * 1e-9);
    }
    if (row < STREAM)
      printf("%12.2f%11zu", set_ups[row].seconds * 1e6, iterhash_memory_size(work->hashers[row]));
    printf("\n");
  }
}

void bench_hash(const subject *timed, const bench_options *options) {
  workload work = {.timed = timed};
  prepare(&work, options->is_short ? BATCH_STRINGS * LONG_SIZE : HUGE_SIZE);
  find_rivals(&work, options->kernel);
  contender table[COLUMN_COUNT][ROW_COUNT] = {0}, set_ups[ITERHASH_KERNEL_COUNT] = {0};
  for (size_t column = 0; column < COLUMN_COUNT; column++) {
    size_t size = columns[column].size;
    if (options->is_short && size != SHORT_SIZE && size != LONG_SIZE) continue;
    time_column(&work, size, options, table[column]);
    record_goals(&work, size, table[column], table[column][options->kernel].seconds);
  }
  for (size_t kernel = 0; kernel < ITERHASH_KERNEL_COUNT; kernel++)
    if (work.hashers[kernel] != NULL)
      set_ups[kernel] = (contender){.run = run_set_up, .context = &work.params, .count = kernel};
  measure(set_ups, ITERHASH_KERNEL_COUNT, options->budget / 4);
  print_table(&work, table, set_ups);
  for (int kernel = 0; kernel < ITERHASH_KERNEL_COUNT; kernel++)
    iterhash_free(work.hashers[kernel]);
  iterhash_params_release(&work.params);
  iterhash_free(work.as_rivals);
  free(work.chars);
}
