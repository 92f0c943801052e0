#include "fuzz/paper/attacks/searches/rho.h"

#include <inttypes.h>
#include <math.h>
#include <pthread.h>
#include <stdatomic.h>

#include "fuzz/paper/attacks/searches/number_map.h"
#include "fuzz/support/process.h"

enum {
  MAX_THREADS = 64,
  LANES = 8,        /* walks that one thread interleaves, so that the CPU overlaps their steps */
  MAX_LENGTH = 65,  /* two letters, and one to spare */
  ROUND = 1 << 14,  /* steps of each lane between looks at the shared state */
  TRAIL_BITS = 20,  /* the work allowed yields at most about 2^this many trails */
  LOOP_FACTOR = 24, /* a walk this many times longer than the mean is going round a loop */
  PATIENCE = 4,     /* times the expected work; a random function outlasts that once in 250,000 */
  MAX_SHORTFALL = 1024, /* the states may outnumber the strings by this much */
};

typedef struct trail {
  uint64_t start, steps;
} trail;

typedef struct search {
  const block_order *order;
  const letter_set *letters;
  size_t length;
  uint64_t mean_steps; /* a power of two */
  uint64_t expected, limit;
  atomic_uint_fast64_t tried, starts;
  atomic_bool over;
  pthread_mutex_t lock; /* guards the rest */
  number_map ends;      /* to the number of a trail, from 1 */
  trail *trails;
  uint32_t trail_count;
  block *made;
  bool found;
} search;

/* The leading digits of a fraction, which need no division. */
static void spell(const search *shared, uint64_t state, uint64_t *chars) {
  const letter_set letters = *shared->letters;
  uint64_t fraction = state * SCATTER;
  for (size_t i = 0, length = shared->length; i < length; i++) {
    double_word scaled = (double_word)fraction * (letters.last + 1);
    chars[i] = letter_at(&letters, (uint64_t)(scaled >> 64));
    fraction = (uint64_t)scaled;
  }
}

static uint64_t hash(const search *shared, const uint64_t *chars) {
  iterhash_stream stream = shared->order->start;
  iterhash_stream_add(&stream, chars, shared->length, 64, NULL);
  return stream.state;
}

static uint64_t step(const search *shared, uint64_t state, uint64_t *chars) {
  spell(shared, state, chars);
  return hash(shared, chars);
}

/* Walks two trails that end alike to where they merge. That is no collision if one trail lies
 * within the other, or if two states spell one string. */
static bool retrace(const search *shared, trail one, trail other) {
  uint64_t *first = block_alternative(shared->made, 0),
           *second = block_alternative(shared->made, 1);
  for (; one.steps > other.steps; one.steps--) one.start = step(shared, one.start, first);
  for (; other.steps > one.steps; other.steps--) other.start = step(shared, other.start, second);
  if (one.start == other.start) return false;
  do {
    one.start = step(shared, one.start, first);
    other.start = step(shared, other.start, second);
  } while (one.start != other.start);
  return memcmp(first, second, shared->length * sizeof *first) != 0;
}

static void report_trail(search *shared, trail finished, uint64_t end) {
  pthread_mutex_lock(&shared->lock);
  if (!shared->over) {
    number_entry *entry = number_map_at(&shared->ends, end);
    if (entry->value == 0) {
      shared->trails[shared->trail_count] = finished;
      entry->value = ++shared->trail_count;
    } else {
      shared->found = retrace(shared, finished, shared->trails[entry->value - 1]);
    }
    if (shared->found || shared->trail_count == 1 << TRAIL_BITS) shared->over = true;
  }
  pthread_mutex_unlock(&shared->lock);
}

static trail new_trail(search *shared) {
  return (trail){.start = iterhash_rng_next(&(iterhash_rng){shared->starts++})};
}

static void walk(search *shared, search_progress progress) {
  trail trails[LANES];
  uint64_t states[LANES], chars[LANES][MAX_LENGTH];
  for (size_t lane = 0; lane < LANES; lane++)
    states[lane] = (trails[lane] = new_trail(shared)).start;
  uint64_t rare = UINT64_MAX / shared->mean_steps, max_steps = LOOP_FACTOR * shared->mean_steps;
  while (!shared->over) {
    for (size_t round = 0; round < ROUND; round++) {
      for (size_t lane = 0; lane < LANES; lane++) spell(shared, states[lane], chars[lane]);
      for (size_t lane = 0; lane < LANES; lane++) {
        states[lane] = hash(shared, chars[lane]);
        /* Mixed otherwise than in spelling, or all ends would spell the same first letters. */
        bool distinguished = __builtin_bswap64(states[lane]) * SCATTER + SCATTER <= rare;
        if (++trails[lane].steps < max_steps && !distinguished) continue;
        if (distinguished) report_trail(shared, trails[lane], states[lane]);
        states[lane] = (trails[lane] = new_trail(shared)).start;
      }
    }
    uint64_t tried = atomic_fetch_add(&shared->tried, ROUND * LANES) + ROUND * LANES;
    if (tried >= shared->limit) shared->over = true;
    if (progress != NULL) progress(tried, shared->expected);
  }
}

static void *walk_quietly(void *shared) {
  walk(shared, NULL);
  return NULL;
}

static void walk_on_every_core(search *shared) {
  size_t cores = process_cores();
  pthread_t threads[MAX_THREADS];
  size_t started = 0;
  while (started + 1 < smaller(cores, MAX_THREADS) &&
         pthread_create(&threads[started], NULL, walk_quietly, shared) == 0)
    started++;
  walk(shared, shared->order->job->request->progress);
  while (started > 0) pthread_join(threads[--started], NULL);
}

bool rho_search(const block_order *order, const letter_set *letters, block *made,
                iterhash_error *why) {
  uint64_t max = iterhash_params_max_value(order->job->params), max_work = order->job->max_work;
  if (!block_fits(order, digits_of(max / MAX_SHORTFALL, letters->last), why)) return false;
  search shared = {.order = order,
                   .letters = letters,
                   .made = made,
                   .length = smaller(digits_of(max, letters->last) + 1, order->max_length),
                   .lock = PTHREAD_MUTEX_INITIALIZER};
  shared.expected = (uint64_t)sqrt(M_PI / 2 * (double)max);
  order->job->notes->wants_effort |=
      2 * shared.expected > max_work && max_work >= order->job->request->max_work;
  if (2 * shared.expected > max_work)
    return FAILURE(why, "it needs an effort of %u, and %u is allowed",
                   bit_length(2 * shared.expected), bit_length(max_work) - 1);
  /* Short trails for a short search, but never so short that the table fills too soon. */
  shared.limit = smaller(max_work, PATIENCE * shared.expected);
  shared.mean_steps = UINT64_C(2) << bit_length(shared.limit >> TRAIL_BITS);
  shared.ends = number_map_new(1 << TRAIL_BITS);
  shared.trails = allocate(1 << TRAIL_BITS, sizeof *shared.trails);
  block_reset(made, shared.length, 2);
  walk_on_every_core(&shared);
  free(shared.ends.entries);
  free(shared.trails);
  return shared.found ||
         FAILURE(why, "%" PRIu64 " strings gave no collision", (uint64_t)shared.tried);
}
