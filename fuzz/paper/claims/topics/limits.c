/* Sections 6 and 7: the limits on the length of strings. */
#include <math.h>

#include "fuzz/paper/claims/topics/paper.h"
#include "reference/bounds/bounds.h"

/* Requires a limit that fits a word. */
static uint64_t limit_of(bounds_id id, uint32_t bits, mpq_srcptr epsilon) {
  bounds_number number;
  bounds_compute(id, bits, epsilon, &number);
  uint64_t limit = number_get(number.value);
  bounds_number_release(&number);
  return limit;
}

static void expect_printed_table(claim_lab *lab) {
  static const struct {
    uint32_t bits;
    uint64_t universal, strong, by_periods;
  } printed[] = {
      {2, 20, 8, 5}, {4, 136, 87, 17}, {8, 4112, 3366, 257}, {16, 2097184, 1908072, 65537}};
  for (size_t i = 0; i < COUNT_OF(printed); i++) {
    uint32_t bits = printed[i].bits;
    uint64_t universal = limit_of(BOUNDS_COUNTING_UNIVERSAL, bits, NULL);
    uint64_t strong = limit_of(BOUNDS_COUNTING_STRONG, bits, NULL);
    uint64_t by_periods = limit_of(BOUNDS_PERIOD_UNIVERSAL, bits, NULL);
    bounds_number counting, periods;
    bounds_compute(BOUNDS_COUNTING_ALMOST, bits, NULL, &counting);
    bounds_compute(BOUNDS_PERIOD_ALMOST, bits, NULL, &periods);
    lab_record(
        lab, CLAIM_CONSTRUCTION,
        universal == printed[i].universal && strong == printed[i].strong &&
            by_periods == printed[i].by_periods && mpz_cmp(periods.value, counting.value) < 0,
        lab_text(lab, "L = %" PRIu32, bits),
        lab_text(lab,
                 "%" PRIu64 ", %" PRIu64 ", %" PRIu64 "; printed %" PRIu64 ", %" PRIu64 ", %" PRIu64
                 ". Almost universal: %" PRIu64 " digits by periods, %" PRIu64 " by counting",
                 universal, strong, by_periods, printed[i].universal, printed[i].strong,
                 printed[i].by_periods, number_get(periods.digits), number_get(counting.digits)));
    bounds_number_release(&counting);
    bounds_number_release(&periods);
  }
}

static void record_family_size(claim_lab *lab, measurement found, const char *whose, double least) {
  lab_record(lab, CLAIM_EXHAUSTIVE, (double)found.key_count >= least, found.sizes,
             lab_text(lab, "%s; for that %s needs %g keys", found.text, whose, least));
}

/* Families that come near each bound on the number of functions. */
static void expect_family_sizes(claim_lab *lab) {
  measurement found = lab_measure(lab, (trial){"cwpoly:bits=3", .max_length = 3});
  double digits = ceil(floor(log2((double)found.string_count)) / 3 - 1);
  record_family_size(lab, found, "Nguyen and Roscoe's bound",
                     digits * (double)found.denominator / (double)found.numerator);
  trial multilinear = {"multilinear:bits=2,length=3", EXACT_PAIR, 3, .no_trailing_zeros = true};
  found = lab_measure(lab, multilinear);
  bool independent = found.numerator == 1 && found.denominator == 16;
  record_family_size(lab, found, "Stinson's bound",
                     independent ? 1 + (double)found.string_count * 3 : INFINITY);
}

/* A string of `longest` zeros, and shorter ones. */
typedef struct rivals {
  exact_string longest;
  uint64_t gaps[4];
  size_t count;
} rivals;

static bool collides_with_a_rival(claim_lab *lab, const iterhash_params *key, const void *context) {
  const rivals *set = context;
  for (size_t i = 0; i < set->count; i++) {
    exact_string pair[] = {set->longest, {set->longest.chars, set->longest.count - set->gaps[i]}};
    if (strings_collide(lab, key, pair)) return true;
  }
  return false;
}

/* If every function collides one of m pairs, then in any family one pair has probability 1/m. At
 * L = 2, one pair catches the periods up to 5 - m, and each longer period has a pair of its own. */
static void expect_period_limit(claim_lab *lab, uint64_t pairs) {
  FRACTION(epsilon);
  mpq_set_ui(epsilon, 1, pairs + 1);
  uint64_t length = limit_of(BOUNDS_PERIOD_ALMOST, 2, epsilon) + 1;
  rivals set = {lab_unary(lab, length), {length - 4, 4, 3}, pairs};
  const char *statement = lab_text(lab,
                                   "%" PRIu64 " zeros collide with one of %" PRIu64
                                   " shorter strings, so no family has epsilon "
                                   "below 1/%" PRIu64 " there",
                                   length, pairs, pairs);
  lab_expect_of_keys(lab, ALL_UNARY_FUNCTIONS, EVERY_KEY,
                     (key_test){statement, collides_with_a_rival, &set});
}

static void test_length_bounds(claim_lab *lab) {
  expect_printed_table(lab);
  expect_family_sizes(lab);
  expect_period_limit(lab, 2);
  expect_period_limit(lab, 3);
}

typedef struct collision_count {
  exact_string pair[2];
  uint64_t tried, collided;
} collision_count;

static void count_collision(claim_lab *lab, const iterhash_params *key, void *context) {
  collision_count *count = context;
  count->tried++;
  count->collided += strings_collide(lab, key, count->pair);
}

static void expect_lcm_pair_in_every_family(claim_lab *lab, uint32_t bits) {
  size_t size = (size_t)1 << bits, length = limit_of(BOUNDS_PERIOD_ALMOST, bits, NULL) + 1;
  collision_count count = {.pair = {lab_unary(lab, size), lab_unary(lab, length)}};
  for (iterhash_family_id family = 0; family <= LAST_PAPER_FAMILY; family++)
    if (!family_is_generalized(family))
      lab_visit_keys(lab, lab_small_spec(lab, family, bits), 16, count_collision, &count);
  lab_record(lab, CLAIM_SAMPLE, count.collided == count.tried,
             lab_text(lab, "every iterated family at L = %" PRIu32 ", 16 keys each", bits),
             lab_text(lab, "%zu and %zu zeros collide under %" PRIu64 " of %" PRIu64 " keys", size,
                      length, count.collided, count.tried));
}

static void test_unary_limit(claim_lab *lab) {
  size_t length = limit_of(BOUNDS_PERIOD_ALMOST, 2, NULL) + 1;
  lab_expect_certain(lab, ALL_UNARY_FUNCTIONS, lab_unary(lab, 4), lab_unary(lab, length));
  lab_expect_certain(lab, ALL_UNARY_FUNCTIONS, lab_unary(lab, 3), lab_unary(lab, length - 1));
  expect_lcm_pair_in_every_family(lab, 3);
  for (uint32_t bits = 2; bits <= 3; bits++) {
    const char *counters = lab_text(lab, "cyclic-counter:bits=%" PRIu32 ",alphabet=1", bits);
    lab_expect(lab, (trial){counters, .max_length = limit_of(BOUNDS_UNARY_ALMOST, bits, NULL)},
               BELOW, 1, 1);
    uint64_t size = limit_of(BOUNDS_UNARY_PERFECT, bits, NULL);
    lab_expect(lab,
               (trial){lab_text(lab, "%s,period=%" PRIu64, counters, size), .max_length = size},
               EXACTLY, 0, 1);
  }
}

static int64_t counter_formula(int64_t size, int64_t period, int64_t r, int64_t sign) {
  return r < size ? r : size - period + sign * ((r - size) % period);
}

static void test_counter_sign(claim_lab *lab) {
  const char *sizes = "L = 2, every T, r up to 16";
  for (int64_t r = 0; r <= 16; r++)
    for (int64_t period = 1; period <= 4; period++) {
      int64_t value = counter_formula(4, period, r, -1);
      if (value >= 0) continue;
      lab_record(
          lab, CLAIM_EXHAUSTIVE, false, sizes,
          lab_text(lab, "it gives %" PRId64 " at T = %" PRId64 ", r = %" PRId64, value, period, r));
      return;
    }
  lab_record(lab, CLAIM_EXHAUSTIVE, true, sizes, "it gives only hash values");
}

static bool follows_formula(claim_lab *lab, const iterhash_params *key, const void *zeros) {
  const exact_string *longest = zeros;
  int64_t size = (int64_t)1 << key->bits, period = (int64_t)key->period, counter = 0;
  for (size_t r = 0; r <= longest->count; r++) {
    if (counter_formula(size, period, (int64_t)r, 1) != counter ||
        lab_hash(lab, key, (exact_string){longest->chars, r}) != (uint64_t)counter)
      return false;
    counter = counter == size - 1 ? size - period : counter + 1;
  }
  return true;
}

static void repair_counter_sign(claim_lab *lab) {
  exact_string zeros = lab_unary(lab, 100);
  key_test follows = {"the formula, the family and a counter that is stepped agree for r up to 100",
                      follows_formula, &zeros};
  lab_expect_of_keys(lab, "cyclic-counter:bits=2", EVERY_KEY, follows);
  lab_expect_of_keys(lab, "cyclic-counter:bits=5", EVERY_KEY, follows);
}

const claim limit_claims[] = {
    {"length-bounds", "6, 7",
     "The bounds of Nguyen and Roscoe, of Stinson and from periods limit the length of strings as "
     "the two tables say.",
     .test = test_length_bounds},
    {"unary-limit", "7",
     "Unary strings of lengths 2^L and 2^L + LCM(1..2^L) always collide. The cyclic counters "
     "nearly "
     "reach that limit, and one full cycle is perfect on 2^L lengths.",
     .test = test_unary_limit},
    {"cyclic-counter-sign", "7",
     "From r = 2^L on, a cyclic counter is 2^L - T - ((r - 2^L) mod T).", test_counter_sign, true,
     "The last sign is a plus.", .test_repair = repair_counter_sign},
    {0},
};
