/* Sections 3 and 4: how independent iterated hashing can be, and permuting steps. */
#include "fuzz/paper/claims/topics/paper.h"
#include "reference/reference.h"

/* The strings of one or two characters below 4. */
#define SHORT_STRINGS 20

static size_t put_short_string(uint64_t *chars, size_t index) {
  chars[0] = index % 4;
  if (index < 4) return 1;
  chars[1] = index / 4 - 1;
  return 2;
}

typedef struct extensions {
  uint64_t tried, parted;
} extensions;

static void extend_collisions(claim_lab *lab, const iterhash_params *key, void *context) {
  extensions *total = context;
  uint64_t chars[4], hashes[SHORT_STRINGS], extended[SHORT_STRINGS][SHORT_STRINGS];
  size_t lengths[SHORT_STRINGS];
  for (size_t i = 0; i < SHORT_STRINGS; i++) {
    lengths[i] = put_short_string(chars, i);
    hashes[i] = lab_hash(lab, key, (exact_string){chars, lengths[i]});
    for (size_t suffix = 0; suffix < SHORT_STRINGS; suffix++) {
      size_t length = lengths[i] + put_short_string(chars + lengths[i], suffix);
      extended[i][suffix] = lab_hash(lab, key, (exact_string){chars, length});
    }
    for (size_t other = 0; other < i; other++) {
      if (hashes[other] != hashes[i]) continue;
      if (family_is_generalized(key->family) && lengths[other] != lengths[i]) continue;
      total->tried += SHORT_STRINGS;
      for (size_t suffix = 0; suffix < SHORT_STRINGS; suffix++)
        total->parted += extended[other][suffix] != extended[i][suffix];
    }
  }
}

static void test_suffix(claim_lab *lab) {
  extensions total = {0};
  for (iterhash_family_id family = 0; family <= LAST_PAPER_FAMILY; family++)
    lab_visit_keys(lab, lab_small_spec(lab, family, 4), 16, extend_collisions, &total);
  lab_record(lab, CLAIM_SAMPLE, total.tried > 0 && total.parted == 0,
             "every family at L = 4, 16 keys each, strings and suffixes of 1 or 2 of 4 characters",
             lab_text(lab, "%" PRIu64 " of %" PRIu64 " extended collisions came apart",
                      total.parted, total.tried));
}

static bool stays_once_stuck(claim_lab *lab, const iterhash_params *key, const void *context) {
  (void)context;
  uint64_t y = lab_hash(lab, key, STRING(0));
  return lab_hash(lab, key, STRING(0, 0)) != y || lab_hash(lab, key, STRING(0, 0, 0)) == y;
}

static bool stays_at_init(claim_lab *lab, const iterhash_params *key, const void *context) {
  (void)context;
  return lab_hash(lab, key, STRING(0)) != key->init ||
         lab_hash(lab, key, STRING(0, 0)) == key->init;
}

static void test_pairwise_at_best(claim_lab *lab) {
  lab_expect_of_keys(lab, ALL_UNARY_FUNCTIONS, EVERY_KEY,
                     (key_test){"h(a) = h(aa) forces h(aaa) = h(a)", stays_once_stuck, NULL});
  lab_expect(lab,
             (trial){"tabulated:bits=3,alphabet=2", EXACT_TRIPLE,
                     .strings = {STRING(0), STRING(0, 1), STRING(0, 1, 1)}},
             ABOVE, 1, 512);
  lab_expect_of_keys(lab, ALL_UNARY_FUNCTIONS, EVERY_KEY,
                     (key_test){"h(a) = init forces h(aa) = init", stays_at_init, NULL});
  lab_expect(lab,
             (trial){"tabulated:bits=3,alphabet=2,init=5", EXACT_PAIR,
                     .strings = {STRING(0), STRING(0, 0)}},
             AT_LEAST, 1, 8);
}

/* In a binary field, where the hash of the empty string is m1. */
static uint64_t hash_without_m1(const void *lab, const iterhash_params *key, exact_string string) {
  return lab_hash(lab, key, string) ^ lab_hash(lab, key, (exact_string){0});
}

static void test_multilinear(claim_lab *lab) {
  trial prime = {"multilinear:p=5,length=3", EXACT_PAIR, 3, .no_trailing_zeros = true};
  trial binary = {"multilinear:bits=2,length=3", EXACT_PAIR, 3, .no_trailing_zeros = true};
  lab_expect(lab, prime, EXACTLY, 1, 25);
  lab_expect(lab, binary, EXACTLY, 1, 16);
  lab_expect_certain(lab, prime.spec, STRING(1), STRING(1, 0));
  binary.variant = &(exact_hasher){hash_without_m1, lab};
  binary.variant_name = "with m1 = 0";
  lab_expect(lab, binary, ABOVE, 1, 16);
  binary.property = EXACT_XOR;
  lab_expect(lab, binary, EXACTLY, 1, 4);
}

static void test_zobrist(claim_lab *lab) {
  const char *zobrist = "zobrist:bits=2,alphabet=2,length=3";
  lab_expect(lab, (trial){zobrist, EXACT_TRIPLE, .max_length = 3}, EXACTLY, 1, 64);
  trial square = {zobrist, EXACT_QUAD,
                  .strings = {STRING(0), STRING(1), STRING(0, 1), STRING(1, 1)}};
  lab_expect(lab, square, ABOVE, 1, 256);
  square.spec = "multilinear:bits=2,length=2";
  lab_expect(lab, square, ABOVE, 1, 256);
}

/* Whether the steps from each state with `c`, or else from `y` with each character, all differ. */
static bool steps_differ(claim_lab *lab, iterhash_params key, bool over_states, uint64_t fixed) {
  uint64_t last = over_states ? reference_max_value(&key) : key.max_char, seen = 0;
  for (uint64_t varied = 0; varied <= last; varied++) {
    key.init = over_states ? varied : fixed;
    seen |= (uint64_t)1 << lab_hash(lab, &key, STRING(over_states ? fixed : varied)) % 64;
  }
  return (uint64_t)__builtin_popcountll(seen) == last + 1;
}

/* For at most 6 bits. */
static bool permutes(claim_lab *lab, const iterhash_params *key, const void *context) {
  (void)context;
  for (uint64_t c = 0; c <= key->max_char; c++)
    if (!steps_differ(lab, *key, true, c)) return false;
  return true;
}

static bool permutes_strongly(claim_lab *lab, const iterhash_params *key, const void *context) {
  for (uint64_t y = 0; y <= reference_max_value(key); y++)
    if (!steps_differ(lab, *key, false, y)) return false;
  return permutes(lab, key, context);
}

void expect_strongly_permuting(claim_lab *lab, const char *spec) {
  lab_expect_of_keys(lab, lab_text(lab, "%s,init=0", spec), EVERY_KEY,
                     (key_test){"the step is one to one in the state, and in the character",
                                permutes_strongly, NULL});
}

static void test_permuting_needed(claim_lab *lab) {
  const char *fixed = "tabulated:bits=3,alphabet=2", *merging = "generalized-pearson:bits=2";
  lab_expect(lab, (trial){fixed, EXACT_XOR, .max_length = 3}, EXACTLY, 1, 8);
  lab_expect_of_keys(lab, lab_text(lab, "%s,init=0", fixed), EVERY_KEY,
                     (key_test){"the step is one to one in the state", permutes, NULL});
  /* Steps that merge states raise the probability when a character is appended. */
  lab_expect(lab, (trial){merging, .strings = {STRING(0), STRING(1)}}, EXACTLY, 1, 4);
  lab_expect(lab, (trial){merging, .strings = {STRING(0, 0), STRING(1, 0)}}, ABOVE, 1, 4);
  /* These keys are all the permuting functions of two characters at L = 1. */
  lab_expect_certain(lab, "tabulated:bits=1,alphabet=2", STRING(0, 1), STRING(1, 0));
}

static bool parts_neighbours(claim_lab *lab, const iterhash_params *key, const void *context) {
  (void)context;
  uint64_t hashes[64];
  for (uint64_t i = 0; i < 64; i++) {
    hashes[i] = lab_hash(lab, key, STRING(i % 4, i / 4 % 4, i / 16));
    for (uint64_t place = 1; place < 64; place *= 4)
      for (uint64_t less = 1; less <= i / place % 4; less++)
        if (hashes[i - less * place] == hashes[i]) return false;
  }
  return true;
}

static void test_permuting_uniform(claim_lab *lab) {
  static const char *const permuting[] = {"tabulated:bits=2,alphabet=2", "pearson:bits=2",
                                          "shift-tabulated:bits=2,alphabet=2",
                                          "division:bits=2,init=random"};
  for (size_t i = 0; i < COUNT_OF(permuting); i++)
    lab_expect(lab, (trial){permuting[i], EXACT_VALUE, .max_length = 6}, EXACTLY, 1, 4);
  key_test parts = {"no two strings of 3 that differ in one place collide", parts_neighbours, NULL};
  lab_expect_of_keys(lab, "pearson:bits=2", EVERY_KEY, parts);
  lab_expect_of_keys(lab, "division:bits=4,alphabet=4,init=random", EVERY_KEY, parts);
}

const claim independence_claims[] = {
    {"suffix", "3",
     "A collision survives any common suffix; in generalized families, at equal length.",
     .test = test_suffix},
    {"pairwise-at-best", "3",
     "Iterated hashing is never 3-wise independent, and with a fixed initial value it is not "
     "almost strongly universal.",
     .test = test_pairwise_at_best},
    {"multilinear", "3",
     "Multilinear is pairwise independent without trailing zeros; with m1 = 0 it is only XOR "
     "universal.",
     .test = test_multilinear},
    {"zobrist", "3", "Zobrist is 3-wise independent; no generalized family is 4-wise independent.",
     .test = test_zobrist},
    {"permuting-needed", "4",
     "A fixed collision probability needs permuting steps, which at L = 1 make ab and ba collide.",
     .test = test_permuting_needed},
    {"permuting-uniform", "4",
     "Permuting steps and a random initial value give uniformity; strongly permuting steps part "
     "strings that differ in one character.",
     .test = test_permuting_uniform},
    {0},
};
