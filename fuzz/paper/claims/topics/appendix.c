/* Appendices A.2 to A.6: the hash functions in common use. */
#include "fuzz/paper/claims/topics/paper.h"

#define DRAWS 256

static void test_strongly_permuting(claim_lab *lab) {
  for (uint32_t shift = 1; shift <= 5; shift += 2)
    expect_strongly_permuting(lab, lab_text(lab, "bernstein:bits=6,shift=%" PRIu32, shift));
  expect_strongly_permuting(lab, "fnv1:bits=6,mul=19");
  expect_strongly_permuting(lab, "fnv1a:bits=6,mul=19");
  expect_strongly_permuting(lab, "power-of-two:bits=6");
}

typedef struct hashed_text {
  exact_string string;
  uint64_t hash;
} hashed_text;

static void hash_text(claim_lab *lab, const iterhash_params *key, void *context) {
  hashed_text *text = context;
  text->hash = lab_hash(lab, key, text->string);
}

static void test_languages(claim_lab *lab) {
  hashed_text one = {STRING('z'), 0}, six = {STRING('z', 'z', 'z', 'z', 'z', 'z'), 0};
  lab_visit_keys(lab, "gcc4", EVERY_KEY, hash_text, &one);
  lab_record(lab, CLAIM_CONSTRUCTION, one.hash == 122, "gcc4",
             lab_text(lab, "h(z) = %" PRIu64 "; claimed 122", one.hash));
  lab_visit_keys(lab, "java", EVERY_KEY, hash_text, &six);
  int32_t as_int = (int32_t)six.hash;
  lab_record(lab, CLAIM_CONSTRUCTION, as_int < 0, "java",
             lab_text(lab, "h(zzzzzz) = %" PRId32 " as an int; claimed negative", as_int));
}

/* Tries every even multiplier and every first character, whatever the key's own multiplier. */
static bool forgets_first(claim_lab *lab, const iterhash_params *key, const void *context) {
  (void)context;
  iterhash_params even = *key;
  for (even.mul = 0; even.mul <= key->max_char; even.mul += 2)
    for (uint64_t first = 1; first <= key->max_char; first++) {
      exact_string pair[] = {STRING(0, 3, 1, 4, 1), STRING(first, 3, 1, 4, 1)};
      if (!strings_collide(lab, &even, pair)) return false;
    }
  return true;
}

static exact_string binomial_string(claim_lab *lab, uint32_t bits) {
  uint64_t *chars = lab_chars(lab, bits + 1);
  NUMBER(binomial);
  for (uint32_t k = 0; k <= bits; k++) {
    mpz_bin_uiui(binomial, bits, k);
    chars[k] = number_get(binomial); /* below 2^L already */
  }
  return (exact_string){chars, bits + 1};
}

static exact_string thue_morse(claim_lab *lab, size_t length, uint64_t even, uint64_t odd) {
  uint64_t *chars = lab_chars(lab, length);
  for (size_t i = 0; i < length; i++) chars[i] = __builtin_parityll(i) ? odd : even;
  return (exact_string){chars, length};
}

static void expect_full_size_collisions(claim_lab *lab, uint32_t bits, size_t thue_morse_length) {
  const char *spec = lab_text(lab, "power-of-two:bits=%" PRIu32, bits);
  exact_string binomial[] = {binomial_string(lab, bits), lab_unary(lab, bits + 1)};
  lab_expect_of_keys(
      lab, spec, DRAWS,
      (key_test){"the binomial string collides with zeros", strings_collide, binomial});
  exact_string letters[] = {thue_morse(lab, thue_morse_length, 'a', 'b'),
                            thue_morse(lab, thue_morse_length, 'b', 'a')};
  const char *statement =
      lab_text(lab, "the two Thue-Morse strings of %zu letters collide", thue_morse_length);
  lab_expect_of_keys(lab, spec, DRAWS, (key_test){statement, strings_collide, letters});
}

static void test_power_of_two(claim_lab *lab) {
  lab_expect_of_keys(lab, "power-of-two:bits=4,mul=0", EVERY_KEY,
                     (key_test){"with each even multiplier, the first of 5 characters is forgotten",
                                forgets_first, NULL});
  for (uint32_t bits = 4; bits <= 8; bits += 4)
    lab_expect_certain(lab, lab_text(lab, "power-of-two:bits=%" PRIu32, bits),
                       binomial_string(lab, bits), lab_unary(lab, bits + 1));
  uint64_t middle = binomial_string(lab, 32).chars[16];
  lab_record(lab, CLAIM_CONSTRUCTION, middle > UINT16_MAX, "L = 32",
             lab_text(lab, "C(32,16) = %" PRIu64 ", and a Java char ends at 65535", middle));
  expect_full_size_collisions(lab, 32, 128);
  expect_full_size_collisions(lab, 64, 1024);
}

const claim appendix_claims[] = {
    {"strongly-permuting", "A.2, A.3, A.6",
     "Bernstein, FNV and PowerOfTwo with an odd multiplier are strongly permuting.",
     .test = test_strongly_permuting},
    {"sax", "A.4", "SAX is empirically universal, and SXX is not competitive.", .test = test_sax},
    {"languages", "A.5", "GCC 4 hashes z to 122, and Java hashes zzzzzz to a negative number.",
     .test = test_languages},
    {"power-of-two", "A.6",
     "An even multiplier forgets the first of more than L characters. For every odd one, the "
     "binomial string collides with zeros.",
     .test = test_power_of_two},
    {0},
};
