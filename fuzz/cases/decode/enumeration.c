#include "fuzz/cases/decode/enumeration.h"

#include <inttypes.h>
#include <string.h>

#include "core/kernels/limits.h"
#include "fuzz/cases/steer/boundary.h"
#include "fuzz/cases/steer/lazy_sum.h"
#include "fuzz/models/ring.h"
#include "fuzz/support/memory.h"

enum {
  LONGEST_TAIL = 2 * ITERHASH_LARGEST_BLOCK,
  LONGEST_FIRST_PIECE = 7, /* so that the second starts off a block's edge and is still long */
  LARGEST_KEY = 1 << 21    /* in entries, where there is one for each position and character */
};

/* Whole words, and sizes that leave bits to mask. */
static const uint32_t sizes[] = {64, 61, 32, 29, 16, 13, 8, 7};

/* Each prime that has a reduction of its own, and two that have none. */
static const uint64_t primes[] = {UINT64_MAX - 58, 0xffffffff00000001, (UINT64_C(1) << 61) - 1,
                                  UINT32_MAX - 4,  INT32_MAX,          1000000007,
                                  (1 << 17) - 1};

/* A sum of a few products, of one round of vectors, and of each size of block. */
static const size_t sum_sizes[] = {4, 32, 256, LAZY_SUM_BLOCK};

/* For each function: every width and size, each limit, and each of a lazy_sum's three flags. */
#define SUM_CASES (ENUMERATED_WIDTHS * COUNT_OF(sum_sizes) * SUM_LIMIT_COUNT * 8)

static const iterhash_family *family_of(const char *spec) {
  for (iterhash_family_id id = 0;; id++) {
    const iterhash_family *family = iterhash_family_at(id);
    if (text_starts_with(spec, family->name) && spec[strlen(family->name)] == ':') return family;
  }
}

/* Completes a spec for strings of `count` characters, and draws its key. */
static iterhash_params draw_function(const char *spec, size_t count, iterhash_rng *rng) {
  const iterhash_family *family = family_of(spec);
  text_builder text;
  text_builder_open(&text);
  fputs(spec, text.stream);
  if (family->accepts & ITERHASH_PARAM_LENGTH) fprintf(text.stream, ",length=%zu", count + 1);
  if (family->table == ITERHASH_TABLE_BY_POSITION_AND_CHARACTER && count > LARGEST_KEY / 256)
    fprintf(text.stream, ",alphabet=%zu", LARGEST_KEY / count + 1);
  if (family->accepts & ITERHASH_PARAM_INIT) fputs(",init=random", text.stream);
  fprintf(text.stream, ",seed=%" PRIu64, draw_word(rng));
  AUTO_FREE char *whole = text_builder_take(&text);
  iterhash_params params;
  iterhash_error error;
  if (iterhash_params_parse(whole, 0, &params, &error) == ITERHASH_OK) return params;
  fprintf(stderr, "iterhash: the core refuses %s: %s\n", whole, error.message);
  _Exit(2);
}

static void add_function(enumeration *cases, const char *spec, bool over_prime) {
  iterhash_params params = draw_function(spec, 0, &(iterhash_rng){0});
  iterhash_routine_info info = iterhash_routine_info_of(&params);

  iterhash_params_release(&params);
  size_t index = 0;
  while (index < cases->routine_count && strcmp(cases->routines[index].info.name, info.name) != 0)
    index++;
  if (index == cases->routine_count) {
    cases->routines = reallocate(cases->routines, ++cases->routine_count, sizeof *cases->routines);
    cases->routines[index] = (enumerated_routine){.info = info};
  }
  text_list *specs = &cases->routines[index].specs;
  text_list_add(specs, spec);
  if (!over_prime) return;
  cases->over_primes =
      reallocate(cases->over_primes, ++cases->over_primes_count, sizeof *cases->over_primes);
  cases->over_primes[cases->over_primes_count - 1] =
      (prime_function){index, specs->items[specs->count - 1]};
}

static char *spec_of_size(const iterhash_family *family, uint32_t bits, uint64_t variant) {
  text_builder text;
  text_builder_open(&text);
  AUTO_FREE char *size = size_settings(family, bits, variant);
  fprintf(text.stream, "%s:%s", family->name, size);
  if (family->accepts & ITERHASH_PARAM_K) fprintf(text.stream, ",k=%d", bits % 4 == 0 ? 4 : 1);
  if (family->accepts & ~family->random & ITERHASH_PARAM_MUL)
    fprintf(text.stream, ",mul=%" PRIu64, (draw_word(&(iterhash_rng){bits}) | 1) & low_mask(bits));
  if ((family->accepts & ITERHASH_PARAM_SIGNED) && bits % 2 == 1) fputs(",signed=1", text.stream);
  return text_builder_take(&text);
}

enumeration enumeration_new(uint64_t seed) {
  enumeration cases = {.seed = seed};
  const iterhash_family *family;
  for (iterhash_family_id id = 0; (family = iterhash_family_at(id)) != NULL; id++) {
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
      AUTO_FREE char *spec = spec_of_size(family, sizes[i], i);
      if (sizes[i] <= family->max_bits) add_function(&cases, spec, false);
    }
    const char *prime = family->accepts & ITERHASH_PARAM_P        ? "p"
                        : family->accepts & ITERHASH_PARAM_OFFSET ? "offset=1,mod"
                                                                  : NULL;
    for (size_t i = 0; prime != NULL && i < COUNT_OF(primes); i++) {
      AUTO_FREE char *spec = text_format("%s:%s=%" PRIu64, family->name, prime, primes[i]);
      add_function(&cases, spec, true);
    }
  }
  cases.length_cases = cases.routine_count * ENUMERATED_WIDTHS * ENUMERATED_CLASSES;
  cases.case_count = cases.length_cases + cases.over_primes_count * SUM_CASES;
  return cases;
}

void enumeration_release(enumeration *released) {
  for (size_t i = 0; i < released->routine_count; i++)
    text_list_release(&released->routines[i].specs);
  free(released->routines);
  free(released->over_primes);
  *released = (enumeration){0};
}

static size_t draw_length(size_t length_class, iterhash_rng *rng) {
  if (length_class == 0) return 0;
  size_t shortest = (size_t)1 << (length_class - 1);
  return shortest + draw_up_to(rng, smaller(shortest, LONGEST_TAIL) - 1);
}

/* Uniform keys and characters, under which any character that is lost or misplaced shows. */
static void draw_case(const char *spec, bool with_batch, iterhash_rng *rng, hash_case *made) {
  made->params = draw_function(spec, made->count, rng);
  made->alignment = (uint32_t)draw_up_to(rng, 63) & -(made->width / 8);
  uint64_t high = case_largest_char(made);
  made->chars = reallocate(NULL, made->count, sizeof *made->chars);
  for (size_t i = 0; i < made->count; i++) made->chars[i] = draw_up_to(rng, high);
  made->cuts[made->cut_count++] = draw_up_to(rng, smaller(made->count, LONGEST_FIRST_PIECE));
  while (with_batch && made->batch_count < ITERHASH_MIN_LANES)
    made->batch[made->batch_count++] = made->count;
}

static const prime_function *summed_at(const enumeration *cases, size_t number) {
  return &cases->over_primes[(number - cases->length_cases) / SUM_CASES];
}

static void draw_lazy_sum(const enumeration *cases, size_t number, iterhash_rng *rng,
                          hash_case *made) {
  size_t guess = (number - cases->length_cases) / ENUMERATED_WIDTHS;
  lazy_sum wanted = {.with_state = guess & 1,
                     .wraps = guess & 2,
                     .stays = guess & 4,
                     .limit = (sum_limit)(guess / 8 % SUM_LIMIT_COUNT),
                     .block = sum_sizes[guess / 8 / SUM_LIMIT_COUNT % COUNT_OF(sum_sizes)]};
  made->count = wanted.block;
  draw_case(summed_at(cases, number)->spec, false, rng, made);
  steer_limits limits = {.high = case_largest_char(made)};
  steerer steering;
  if (steering_start(&steering, algebra_of(&made->params), made, limits, rng))
    steer_lazy_sum(&steering, wanted);
}

enumeration_cell enumeration_cell_at(const enumeration *cases, size_t number) {
  if (number >= cases->length_cases)
    return (enumeration_cell){summed_at(cases, number)->routine, number % ENUMERATED_WIDTHS,
                              ENUMERATED_CLASSES};
  size_t row = number / ENUMERATED_WIDTHS;
  return (enumeration_cell){row % cases->routine_count, number % ENUMERATED_WIDTHS,
                            row / cases->routine_count};
}

void enumeration_case_at(const enumeration *cases, size_t number, test_case *made) {
  enumeration_cell cell = enumeration_cell_at(cases, number);
  const enumerated_routine *routine = &cases->routines[cell.routine];
  iterhash_rng rng = {draw_word(&(iterhash_rng){cases->seed}) + number};
  *made = (test_case){.kind = CASE_HASH, .hash.width = 8U << cell.width_index};
  if (number >= cases->length_cases) {
    draw_lazy_sum(cases, number, &rng, &made->hash);
    return;
  }
  made->hash.count = draw_length(cell.length_class, &rng);
  /* The functions take turns. With an odd stride, none stays with one width. */
  size_t turn = cases->seed % routine->specs.count + cell.length_class * (ENUMERATED_WIDTHS + 1) +
                cell.width_index;
  draw_case(routine->specs.items[turn % routine->specs.count], routine->info.has_lanes, &rng,
            &made->hash);
}
