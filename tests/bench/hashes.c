/* Times one hash function at each size, on each kernel, beside its peers. */
#include <stdio.h>

#include "fuzz/support/memory.h"
#include "tests/bench/bench.h"
#include "tests/bench/peers.h"

enum { SHORT_SIZE = 32, PIECE_SIZE = 4 << 10, LONG_SIZE = 64 << 10, HUGE_SIZE = 16 << 20 };
enum { BATCH_STRINGS = 64 };

/* The first rows are the kernels. */
enum { STREAM = ITERHASH_KERNEL_COUNT, BATCH, PLAIN, XXH3, CRC64, ROW_COUNT };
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
} workload;

static void run_hash(const contender *self, size_t repeats) {
  const contender job = *self;
  uint64_t hash;
  while (repeats-- > 0) iterhash_hash(job.context, job.data, job.count, job.width, &hash);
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

static void prepare(workload *work, size_t size) {
  iterhash_error error;
  iterhash_rng rng = {1};
  if (iterhash_params_parse(work->timed->spec, 0, &work->params, &error) != ITERHASH_OK ||
      iterhash_key_draw(&work->params, &rng, &error) != ITERHASH_OK)
    bench_fail(work->timed->name, error.message);
  for (int kernel = 0; kernel < ITERHASH_KERNEL_COUNT; kernel++)
    work->hashers[kernel] = iterhash_from_params(&work->params, (iterhash_kernel)kernel, NULL);
  uint64_t *words = work->chars = aligned_alloc(64, size);
  if (words == NULL) out_of_memory();
  uint64_t max = work->timed->width == 64 ? work->params.max_char : UINT64_MAX;
  for (size_t i = 0; i < size / sizeof *words; i++) words[i] = iterhash_rng_up_to(&rng, max);
}

/* A figure is worth nothing if the values differ. */
static void time_column(const workload *work, size_t size, const bench_options *options,
                        contender *rows) {
  const subject *timed = work->timed;
  const contender job = {
      .data = work->chars, .count = size * 8 / timed->width, .width = timed->width};
  if (job.count > iterhash_params_max_length(&work->params)) return;
  uint64_t expected = timed->plain(&work->params, job.data, job.count), hash = 0;
  for (int row = 0; row < ROW_COUNT; row++) {
    rows[row] = job;
    rows[row].context = work->hashers[row < STREAM ? row : (int)options->kernel];
    if (row >= STREAM || rows[row].context == NULL) continue;
    if (iterhash_hash(rows[row].context, job.data, job.count, job.width, &hash) != ITERHASH_OK ||
        hash != expected)
      bench_fail(timed->name, "a kernel and the plain loop disagree");
    rows[row].run = run_hash;
  }
  if (size == LONG_SIZE) rows[STREAM].run = run_stream;
  if (size <= LONG_SIZE && timed->goals.batch != 0) rows[BATCH].run = run_batch;
  rows[PLAIN].run = run_plain;
  rows[PLAIN].context = work;
  rows[XXH3].run = run_xxh3;
  rows[CRC64].run = run_crc64;
  measure(rows, ROW_COUNT, options->budget);
  rows[BATCH].seconds /= BATCH_STRINGS;
}

static void record_goals(const subject *timed, size_t size, const contender *rows, double seconds) {
  const speed_goals *goals = &timed->goals;
  const char *name = timed->name;
  if (size == SHORT_SIZE) {
    goal_record(name, "32 B, of XXH3", rows[XXH3].seconds / seconds, goals->short_xxh3);
    goal_record(name, "32 B, of the plain loop", rows[PLAIN].seconds / seconds, 1 / 1.2);
  }
  if (size != LONG_SIZE) return;
  goal_record(name, "64 KiB, of XXH3", rows[XXH3].seconds / seconds, goals->xxh3);
  goal_record(name, "64 KiB, of ISA-L CRC-64", rows[CRC64].seconds / seconds, goals->crc64);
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
    if (row < STREAM ? work->hashers[row] == NULL : row == BATCH && work->timed->goals.batch == 0)
      continue;
    printf("%-14s", row < STREAM ? iterhash_kernel_name((iterhash_kernel)row) : row_names[row]);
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
  contender table[COLUMN_COUNT][ROW_COUNT] = {0}, set_ups[ITERHASH_KERNEL_COUNT] = {0};
  for (size_t column = 0; column < COLUMN_COUNT; column++) {
    size_t size = columns[column].size;
    if (options->is_short && size != SHORT_SIZE && size != LONG_SIZE) continue;
    time_column(&work, size, options, table[column]);
    record_goals(timed, size, table[column], table[column][options->kernel].seconds);
  }
  for (size_t kernel = 0; kernel < ITERHASH_KERNEL_COUNT; kernel++)
    if (work.hashers[kernel] != NULL)
      set_ups[kernel] = (contender){.run = run_set_up, .context = &work.params, .count = kernel};
  measure(set_ups, ITERHASH_KERNEL_COUNT, options->budget / 4);
  print_table(&work, table, set_ups);
  for (int kernel = 0; kernel < ITERHASH_KERNEL_COUNT; kernel++)
    iterhash_free(work.hashers[kernel]);
  iterhash_params_release(&work.params);
  free(work.chars);
}
