/* Sections 5.2 to 5.4: the families that look characters or states up in a table. */
#include "fuzz/paper/claims/topics/paper.h"
#include "reference/bounds/bounds.h"

static const char *binary_tabulated(claim_lab *lab, uint64_t bits) {
  return lab_text(lab, "tabulated:bits=%" PRIu64 ",alphabet=2", bits);
}

static void test_tabulated(claim_lab *lab) {
  for (uint64_t bits = 2; bits <= 4; bits++)
    lab_expect(lab, (trial){binary_tabulated(lab, bits), EXACT_PAIR, .max_length = bits}, EXACTLY,
               1, (uint64_t)1 << 2 * bits);
  lab_expect(lab, (trial){"tabulated:bits=3,alphabet=3", EXACT_PAIR, .max_length = 3}, EXACTLY, 1,
             64);
  lab_expect(lab, (trial){binary_tabulated(lab, 3), .max_length = 4}, EXACTLY, 1, 1);
}

/* Each function as its hashes of the binary strings of 1 to L characters, for L up to 3. */
typedef struct function_set {
  uint64_t members[512];
  size_t count;
} function_set;

static void add_function(claim_lab *lab, const iterhash_params *key, void *context) {
  function_set *set = context;
  uint64_t function = 0;
  for (size_t length = 1; length <= key->bits; length++)
    for (uint64_t i = 0; i >> length == 0; i++) {
      const uint64_t chars[] = {i & 1, i >> 1 & 1, i >> 2};
      function = function << key->bits ^ lab_hash(lab, key, (exact_string){chars, length});
    }
  for (size_t i = 0; i < set->count; i++)
    if (set->members[i] == function) return;
  set->members[set->count++] = function;
}

static void expect_function_count(claim_lab *lab, uint64_t bits_per_bit) {
  for (uint64_t bits = 2; bits <= 3; bits++) {
    function_set set = {0};
    const char *spec = binary_tabulated(lab, bits);
    lab_visit_keys(lab, spec, EVERY_KEY, add_function, &set);
    size_t claimed = (size_t)1 << bits_per_bit * bits;
    lab_record(lab, CLAIM_EXHAUSTIVE, set.count == claimed,
               lab_text(lab, "%s, lengths 1 to %" PRIu64, spec, bits),
               lab_text(lab, "%zu distinct functions; claimed %zu", set.count, claimed));
  }
}

static void test_tabulated_size(claim_lab *lab) {
  expect_function_count(lab, 2);
}

static void repair_tabulated_size(claim_lab *lab) {
  expect_function_count(lab, 3);
}

static void test_shift_tabulated(claim_lab *lab) {
  for (uint64_t n = 2; n <= 4; n++) {
    uint64_t values = (uint64_t)1 << (4 - n + 1);
    trial tried = {"shift-tabulated:bits=4,alphabet=2", EXACT_PAIR, n, .output_mask = values - 1};
    lab_expect(lab, tried, EXACTLY, 1, values * values);
    tried.output_mask <<= n - 1;
    lab_expect(lab, tried, EXACTLY, 1, values * values);
  }
}

static void test_pearson(claim_lab *lab) {
  static const relation by_length[] = {[2] = BELOW, [3] = BELOW, [4] = EXACTLY, [5] = ABOVE};
  for (uint64_t n = 2; n <= 5; n++)
    lab_expect(lab, (trial){"pearson:bits=2", .max_length = n}, by_length[n], 5, 6);
}

uint64_t count_divisors_up_to(uint64_t n, uint64_t most) {
  uint64_t count = 0;
  for (uint64_t divisor = 1; divisor <= most && divisor <= n; divisor++) count += n % divisor == 0;
  return count;
}

static trial unary_gap(claim_lab *lab, const char *spec, uint64_t gap) {
  return (trial){spec, .strings = {lab_unary(lab, 1), lab_unary(lab, 1 + gap)}};
}

static const uint64_t gaps[] = {1, 2, 4, 6, 12};

static void test_pearson_unary(claim_lab *lab) {
  for (size_t i = 0; i < COUNT_OF(gaps); i++)
    lab_expect(lab, unary_gap(lab, "pearson:bits=2", gaps[i]), AT_MOST,
               count_divisors_up_to(gaps[i], gaps[i]), 4);
  const uint64_t n = 13;
  uint64_t most = 0;
  for (uint64_t i = 1; i < n; i++)
    if (count_divisors_up_to(i, i) > most) most = count_divisors_up_to(i, i);
  lab_expect(lab, (trial){"pearson:bits=3,alphabet=1", .max_length = n}, AT_MOST, most, 8);
}

static void test_pearson_divisors(claim_lab *lab) {
  NUMBER(lcm);
  for (uint32_t bits = 2; bits <= 4; bits++) {
    uint64_t size = (uint64_t)1 << bits, i = 1;
    while (count_divisors_up_to(i, i) < size) i++;
    bounds_lcm(lcm, size);
    lab_record(lab, CLAIM_EXHAUSTIVE, i >= number_get(lcm), lab_text(lab, "L = %" PRIu32, bits),
               lab_text(lab,
                        "d(%" PRIu64 ") = %" PRIu64 "; claimed below %" PRIu64
                        " until the LCM, %" PRIu64,
                        i, count_divisors_up_to(i, i), size, number_get(lcm)));
  }
}

static void repair_pearson_divisors(claim_lab *lab) {
  for (size_t i = 0; i < COUNT_OF(gaps); i++)
    lab_expect(lab, unary_gap(lab, "pearson:bits=2", gaps[i]), EXACTLY,
               count_divisors_up_to(gaps[i], 4), 4);
  lab_expect(lab, unary_gap(lab, "pearson:bits=3", 24), EXACTLY, count_divisors_up_to(24, 8), 8);
}

const printed_row pearson_table[PEARSON_TABLE_ROWS] = {
    {2, 53, false}, {3, 72, false}, {4, 84, false}, {5, 88, false}, {6, 89, false},
    {7, 95, false}, {8, 97, true},  {9, 98, true},  {10, 99, true}, {11, 100, false},
};

measurement measure_pearson_row(claim_lab *lab, uint64_t length) {
  const char *spec = length <= PEARSON_FULL_LENGTH ? "generalized-pearson:bits=2"
                                                   : "generalized-pearson:bits=2,alphabet=2";
  return lab_measure(lab, (trial){spec, .max_length = length});
}

static void test_generalized_pearson(claim_lab *lab) {
  lab_expect_certain(lab, "generalized-pearson:bits=1", STRING(0, 0), STRING(1, 1));
  for (size_t i = 0; i < PEARSON_TABLE_ROWS; i++) {
    printed_row row = pearson_table[i];
    measurement found = measure_pearson_row(lab, row.length);
    uint64_t rounded = (200 * found.numerator / found.denominator + 1) / 2;
    lab_record(lab, CLAIM_EXHAUSTIVE,
               row.lower_bound ? rounded >= row.hundredths : rounded == row.hundredths, found.sizes,
               lab_text(lab, "%s, which rounds to %.2f; printed %s%.2f", found.text,
                        (double)rounded / 100, row.lower_bound ? "at least " : "",
                        (double)row.hundredths / 100));
  }
}

const claim table_claims[] = {
    {"tabulated", "5.2", "Tabulated is pairwise independent up to L characters.",
     .test = test_tabulated},
    {"tabulated-size", "5.2", "Tabulated has 2^(2L) functions over binary strings.",
     test_tabulated_size, true, "It has 2^(3L).", .test_repair = repair_tabulated_size},
    {"shift-tabulated", "5.3",
     "ShiftTabulated is pairwise independent on L-n+1 bits, up to n characters.",
     .test = test_shift_tabulated},
    {"pearson", "5.4", "Pearson at L = 2 is 5/6-almost universal up to four characters.",
     .test = test_pearson},
    {"pearson-unary", "5.4",
     "Under Pearson, unary strings whose lengths differ by i collide with probability at most "
     "d(i)/2^L, where d counts divisors.",
     .test = test_pearson_unary},
    {"pearson-divisors", "5.4", "The divisor bound reaches 2^L only past LCM(1..2^L).",
     test_pearson_divisors, true,
     "Count only the divisors up to 2^L, which gives the exact probability.",
     .test_repair = repair_pearson_divisors},
    {"generalized-pearson", "5.4",
     "Generalized Pearson always collides 00 and 11 at L = 1, and at L = 2 has the probabilities "
     "of the paper's table.",
     .test = test_generalized_pearson},
    {0},
};
