#include "fuzz/cases/decode/enumeration.h"

#include <inttypes.h>
#include <string.h>

#include "core/kernels/limits.h"
#include "fuzz/cases/decode/choices.h"
#include "fuzz/cases/steer/boundary.h"
#include "fuzz/cases/steer/lazy_sum.h"
#include "fuzz/support/memory.h"

enum {
  LONGEST_TAIL = 2 * ITERHASH_LARGEST_BLOCK,
  LONGEST_FIRST_PIECE = 7, /* so that the second starts off a block's edge and is still long */
  LONG_RUN = 3 << 16,      /* past what any lane of 32 bits can sum */
  STEERED_SIZES = 1 + ITERHASH_FAMILY_COUNT - FIRST_FAMILIES,
  STEERED_CASES = 8000,    /* for each of those */
  LONGEST_STEERED = 12000, /* two of the runs that overflow Adler's sums */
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

/* For each function: every width and size, with each limit and each of a lazy_sum's three flags,
 * and once with every factor the largest. */
enum { SUM_GUESSES = SUM_LIMIT_COUNT * 8 + 1 };
#define SUM_CASES (ENUMERATED_WIDTHS * COUNT_OF(sum_sizes) * SUM_GUESSES)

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

size_t enumeration_routine_of(const enumeration *cases, const iterhash_params *params) {
  const char *name = iterhash_routine_info_of(params).name;
  size_t index = 0;
  while (index < cases->routine_count && strcmp(cases->routines[index].info.name, name) != 0)
    index++;
  return index;
}

static void add_function(enumeration *cases, const char *spec) {
  iterhash_params params = draw_function(spec, 0, &(iterhash_rng){0});
  size_t index = enumeration_routine_of(cases, &params);
  if (index == cases->routine_count) {
    cases->routines = reallocate(cases->routines, ++cases->routine_count, sizeof *cases->routines);
    cases->routines[index] = (enumerated_routine){.info = iterhash_routine_info_of(&params)};
  }
  iterhash_params_release(&params);
  text_list_add(&cases->routines[index].specs, spec);
}

static size_t sum_cases(const enumeration *cases) {
  return cases->over_primes.count * SUM_CASES;
}

static size_t run_cases(const enumeration *cases) {
  return cases->routine_count * ENUMERATED_WIDTHS;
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
      if (sizes[i] <= family->max_bits) add_function(&cases, spec);
    }
    const char *prime = family->accepts & ITERHASH_PARAM_P        ? "p"
                        : family->accepts & ITERHASH_PARAM_OFFSET ? "offset=1,mod"
                                                                  : NULL;
    for (size_t i = 0; prime != NULL && i < COUNT_OF(primes); i++) {
      AUTO_FREE char *spec = text_format("%s:%s=%" PRIu64, family->name, prime, primes[i]);
      add_function(&cases, spec);
      text_list_add(&cases.over_primes, spec);
    }
  }
  cases.length_cases = cases.routine_count * ENUMERATED_WIDTHS * ENUMERATED_CLASSES;
  cases.case_count =
      cases.length_cases + run_cases(&cases) + sum_cases(&cases) + STEERED_SIZES * STEERED_CASES;
  return cases;
}

void enumeration_release(enumeration *released) {
  for (size_t i = 0; i < released->routine_count; i++)
    text_list_release(&released->routines[i].specs);
  free(released->routines);
  text_list_release(&released->over_primes);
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

/* The powers of -1 are largest where they are odd, and so is the state's if the length is. */
static void make_largest(hash_case *made) {
  iterhash_params *params = &made->params;
  uint32_t accepts = iterhash_family_at(params->family)->accepts;
  uint64_t max = iterhash_params_max_value(params);
  if (accepts & ITERHASH_PARAM_T) params->t = params->init = max;
  for (size_t i = 0; i < params->table_size; i++) params->table[i] = max;
  case_remove_chars(made, 0, 1);
  made->cuts[0] = 0;
  for (size_t i = 0; i < made->count; i++) made->chars[i] = case_largest_char(made);
}

static void draw_lazy_sum(const enumeration *cases, size_t number, iterhash_rng *rng,
                          hash_case *made) {
  size_t guess = number / ENUMERATED_WIDTHS % SUM_GUESSES;
  made->count = sum_sizes[number / ENUMERATED_WIDTHS / SUM_GUESSES % COUNT_OF(sum_sizes)];
  draw_case(cases->over_primes.items[number / SUM_CASES], false, rng, made);
  if (guess == SUM_GUESSES - 1) {
    make_largest(made);
    return;
  }
  lazy_sum wanted = {made->count, (sum_limit)(guess / 8), .with_state = guess & 1,
                     .wraps = guess & 2, .stays = guess & 4};
  steer_limits limits = {.high = case_largest_char(made)};
  steerer steering;
  if (steering_start(&steering, algebra_of(&made->params), made, limits, rng))
    steer_lazy_sum(&steering, wanted);
}

/* The sizes take turns, so that a fault in any family shows early. */
static void draw_steered(size_t number, iterhash_rng *rng, test_case *made) {
  uint8_t input[LONGEST_INPUT(HASH_INPUT_SIZE)] = {0};
  for (size_t i = 0; i < DECISION_COUNT + sizeof(uint64_t); i++) input[i] = (uint8_t)draw_word(rng);
  size_t size = HASH_INPUT_SIZE + (1 + number % STEERED_SIZES) * SIZES_PER_FAMILY;
  decode_hash_case(input, size, &(decode_scope){.longest = LONGEST_STEERED}, made);
}

enumeration_cell enumeration_cell_at(const enumeration *cases, size_t number) {
  size_t row = number / ENUMERATED_WIDTHS;
  return (enumeration_cell){row % cases->routine_count, number % ENUMERATED_WIDTHS,
                            row / cases->routine_count};
}

static void draw_in_cell(const enumeration *cases, enumeration_cell cell, iterhash_rng *rng,
                         hash_case *made) {
  const enumerated_routine *routine = &cases->routines[cell.routine];
  bool is_run = cell.length_class == ENUMERATED_CLASSES;
  made->count = is_run ? LONG_RUN : draw_length(cell.length_class, rng);
  /* The functions take turns. With an odd stride, none stays with one width. A run gets the first,
   * which is the largest. */
  size_t turn = cases->seed % routine->specs.count + cell.length_class * (ENUMERATED_WIDTHS + 1) +
                cell.width_index;
  draw_case(routine->specs.items[is_run ? 0 : turn % routine->specs.count], routine->info.has_lanes,
            rng, made);
  for (size_t i = 0; is_run && i < made->count; i++) made->chars[i] = case_largest_char(made);
}

void enumeration_case_at(const enumeration *cases, size_t number, test_case *made) {
  iterhash_rng rng = {draw_word(&(iterhash_rng){cases->seed}) + number};
  const size_t first_sum = cases->length_cases + run_cases(cases),
               first_steered = first_sum + sum_cases(cases);
  *made = (test_case){.kind = CASE_HASH, .hash.width = 8U << number % ENUMERATED_WIDTHS};
  if (number < first_sum) {
    draw_in_cell(cases, enumeration_cell_at(cases, number), &rng, &made->hash);
  } else if (number < first_steered) {
    draw_lazy_sum(cases, number - first_sum, &rng, &made->hash);
  } else {
    draw_steered(number - first_steered, &rng, made);
  }
}
