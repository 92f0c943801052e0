/* Appendix A.4, which reports a measurement: hash tables are filled, and their collisions compared
 * with those of a random function. The word lists and the tolerance are this project's own. */
#include <math.h>

#include "fuzz/paper/claims/topics/paper.h"
#include "iterhash/random.h"

#define WORDS 1000
#define SLOTS 1024
#define MAX_WORD_LENGTH 16
#define DRAWS_PER_SHIFTS 10
#define TOLERANCE 1.5

/* Standard errors on each side of a 99% confidence interval. */
#define NORMAL_QUANTILE 2.576

typedef struct word_list {
  const char *name;
  void (*spell)(uint32_t index, char word[MAX_WORD_LENGTH]); /* into zeroed memory */
} word_list;

static void random_word(uint32_t index, char word[MAX_WORD_LENGTH]) {
  iterhash_rng rng = {index};
  uint64_t length = 6 + iterhash_rng_up_to(&rng, 6);
  for (uint64_t i = 0; i < length; i++) word[i] = (char)('a' + iterhash_rng_up_to(&rng, 25));
}

static void counting_last(uint32_t index, char word[MAX_WORD_LENGTH]) {
  for (uint32_t i = 5; i-- > 0; index /= 26) word[i] = (char)('a' + index % 26);
}

static void counting_first(uint32_t index, char word[MAX_WORD_LENGTH]) {
  for (uint32_t i = 0; i < 5; i++, index /= 26) word[i] = (char)('a' + index % 26);
}

static void numbered_name(uint32_t index, char word[MAX_WORD_LENGTH]) {
  snprintf(word, MAX_WORD_LENGTH, "item%04" PRIu32 ".txt", index % 10000);
}

static void two_letters(uint32_t index, char word[MAX_WORD_LENGTH]) {
  for (uint32_t i = 0; i < 10; i++) word[i] = (char)('a' + (index >> i & 1));
}

static const word_list lists[] = {
    {"random words", random_word},
    {"words aaaaa, aaaab, ...", counting_last},
    {"words aaaaa, baaaa, ...", counting_first},
    {"names item0000.txt, ...", numbered_name},
    {"words of ten a's and b's", two_letters},
};

typedef struct sample {
  exact_string words[WORDS];
  double count, sum, sum_of_squares;
} sample;

static void fill_table(claim_lab *lab, const iterhash_params *key, void *context) {
  sample *taken = context;
  uint32_t loads[SLOTS] = {0}, colliding_pairs = 0;
  for (size_t i = 0; i < WORDS; i++)
    colliding_pairs += loads[lab_hash(lab, key, taken->words[i]) % SLOTS]++;
  double ratio = colliding_pairs / (WORDS * (WORDS - 1.0) / 2 / SLOTS);
  taken->count++;
  taken->sum += ratio;
  taken->sum_of_squares += ratio * ratio;
}

typedef struct interval {
  double mean, radius;
} interval;

/* Over the initial values, and the shifts for which the claim is made. */
static interval measure(claim_lab *lab, const char *family, sample *taken) {
  taken->count = taken->sum = taken->sum_of_squares = 0;
  for (uint32_t left = 4; left <= 7; left++)
    for (uint32_t right = 1; right <= 3; right++)
      lab_visit_keys(
          lab, lab_text(lab, "%s:bits=32,left=%" PRIu32 ",right=%" PRIu32, family, left, right),
          DRAWS_PER_SHIFTS, fill_table, taken);
  double mean = taken->sum / taken->count;
  double variance = fmax(0, taken->sum_of_squares - taken->sum * mean) / (taken->count - 1);
  return (interval){mean, NORMAL_QUANTILE * sqrt(variance / taken->count)};
}

static void spell_list(claim_lab *lab, const word_list *list, sample *taken) {
  uint64_t *chars = lab_chars(lab, WORDS * MAX_WORD_LENGTH);
  for (uint32_t index = 0; index < WORDS; index++, chars += MAX_WORD_LENGTH) {
    char word[MAX_WORD_LENGTH] = {0};
    list->spell(index, word);
    size_t length = 0;
    for (; word[length] != '\0'; length++) chars[length] = (uint8_t)word[length];
    taken->words[index] = (exact_string){chars, length};
  }
}

void test_sax(claim_lab *lab) {
  AUTO_FREE sample *taken = allocate(1, sizeof *taken);
  size_t sxx_failures = 0;
  for (size_t i = 0; i < COUNT_OF(lists); i++) {
    spell_list(lab, &lists[i], taken);
    interval sax = measure(lab, "sax", taken), sxx = measure(lab, "sxx", taken);
    sxx_failures += sxx.mean - sxx.radius > TOLERANCE;
    lab_record(
        lab, CLAIM_SAMPLE, sax.mean + sax.radius < TOLERANCE,
        lab_text(lab, "L = 32, %.0f keys and shifts, %d slots, %d %s", taken->count, SLOTS, WORDS,
                 lists[i].name),
        lab_text(lab,
                 "times the ideal collisions, at 99%% confidence: SAX %.2f +- %.2f, SXX %.2f "
                 "+- %.2f; SAX must stay below %.1f",
                 sax.mean, sax.radius, sxx.mean, sxx.radius, TOLERANCE));
  }
  lab_record(lab, CLAIM_SAMPLE, sxx_failures > 0, "the same lists",
             lab_text(lab, "SXX is above %.1f on %zu of %zu; it must be on at least one", TOLERANCE,
                      sxx_failures, COUNT_OF(lists)));
}
