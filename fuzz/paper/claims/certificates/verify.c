#include "fuzz/paper/claims/certificates/verify.h"

#include <string.h>

#include "fuzz/support/memory.h"

/* A string's code is a 1 followed by its letters, in binary. So the empty string is 1, the others
 * run on from 2 without a gap, and half a code is the string without its last letter. */
enum { EMPTY_CODE = 1, FIRST_CODE = 2, MOST_CODES = 2 << CERTIFICATE_MAX_LENGTH };

static uint32_t end_of_codes(problem_size size) {
  return UINT32_C(2) << size.longest;
}

static uint32_t count_entries(problem_size size) {
  return UINT32_C(2) << size.bits;
}

uint64_t count_pairs(problem_size size) {
  uint64_t strings = end_of_codes(size) - FIRST_CODE;
  return strings * (strings - 1) / 2;
}

uint64_t count_automata(problem_size size) {
  return UINT64_C(1) << size.bits * (count_entries(size) + 1);
}

static void hash_all(const uint8_t *table, uint8_t start, problem_size size, uint8_t *hashes) {
  hashes[EMPTY_CODE] = start;
  for (uint32_t code = FIRST_CODE; code < end_of_codes(size); code++)
    hashes[code] = table[2 * (uint32_t)hashes[code / 2] + code % 2];
}

static bool read_weight(const char *text, mpz_t weight) {
  return mpz_set_str(weight, text, 10) == 0;
}

bool family_total(const certificate *given, problem_size size, mpz_t total) {
  NUMBER(weight);
  mpz_set_ui(total, 0);
  for (size_t i = 0; i < given->member_count; i++) {
    const weighted_member *member = &given->members[i];
    if (!read_weight(member->weight, weight) || mpz_sgn(weight) <= 0) return false;
    for (uint32_t entry = 0; entry < count_entries(size); entry++)
      if (member->table[entry] >> size.bits != 0) return false;
    mpz_add(total, total, weight);
  }
  return given->member_count > 0;
}

/* Requires a family. */
static void weigh_collision(const certificate *given, problem_size size, uint32_t first,
                            uint32_t second, mpz_t sum) {
  NUMBER(weight);
  mpz_set_ui(sum, 0);
  for (size_t i = 0; i < given->member_count; i++) {
    uint8_t hashes[MOST_CODES] = {0};
    hash_all(given->members[i].table, 0, size, hashes);
    if (hashes[first] == hashes[second] && read_weight(given->members[i].weight, weight))
      mpz_add(sum, sum, weight);
  }
}

bool family_collisions(const certificate *given, problem_size size, mpq_t least, mpq_t most) {
  NUMBER(total);
  FRACTION(probability);
  if (!family_total(given, size, total)) return false;
  mpq_set_ui(least, 1, 1);
  mpq_set_ui(most, 0, 1);
  for (uint32_t first = FIRST_CODE; first < end_of_codes(size); first++)
    for (uint32_t second = first + 1; second < end_of_codes(size); second++) {
      weigh_collision(given, size, first, second, mpq_numref(probability));
      mpq_set_den(probability, total);
      mpq_canonicalize(probability);
      if (mpq_cmp(probability, least) < 0) mpq_set(least, probability);
      if (mpq_cmp(probability, most) > 0) mpq_set(most, probability);
    }
  return true;
}

bool dual_is_nonnegative(const certificate *given) {
  NUMBER(weight);
  for (size_t i = 0; i < given->pair_count; i++)
    if (!read_weight(given->pairs[i].weight, weight) || mpz_sgn(weight) < 0) return false;
  return true;
}

typedef struct coded_pair {
  uint32_t first, second;
  mpz_t weight;
} coded_pair;

static bool read_code(const char *string, problem_size size, uint32_t *code) {
  size_t length = strlen(string);
  if (length == 0 || length > size.longest || strspn(string, "01") != length) return false;
  *code = EMPTY_CODE;
  for (size_t i = 0; i < length; i++) *code = 2 * *code + (string[i] == '1');
  return true;
}

static bool read_pair(const weighted_pair *stored, problem_size size, coded_pair *pair) {
  return read_code(stored->first, size, &pair->first) &&
         read_code(stored->second, size, &pair->second) && pair->first != pair->second &&
         read_weight(stored->weight, pair->weight);
}

/* The digits of `index` in base 2^bits are the table and then the initial state. No symmetry is
 * used, and automata with unreachable states are among the rest. */
static void hash_with_automaton(uint64_t index, problem_size size, uint8_t *hashes) {
  uint8_t table[2 << CERTIFICATE_MAX_BITS] = {0};
  for (uint32_t entry = 0; entry < count_entries(size); entry++, index >>= size.bits)
    table[entry] = (uint8_t)(index % (UINT64_C(1) << size.bits));
  hash_all(table, (uint8_t)index, size, hashes);
}

static void find_least_score(const coded_pair *pairs, size_t count, problem_size size,
                             mpz_t least) {
  NUMBER(score);
  uint8_t hashes[MOST_CODES] = {0};
  for (uint64_t index = 0; index < count_automata(size); index++) {
    hash_with_automaton(index, size, hashes);
    mpz_set_ui(score, 0);
    for (const coded_pair *pair = pairs; pair < pairs + count; pair++)
      if (hashes[pair->first] == hashes[pair->second]) mpz_add(score, score, pair->weight);
    if (index == 0 || mpz_cmp(score, least) < 0) mpz_set(least, score);
  }
}

bool dual_scores(const certificate *given, problem_size size, mpz_t least, mpz_t total) {
  AUTO_FREE coded_pair *pairs = allocate(given->pair_count, sizeof *pairs);
  bool readable = true;
  mpz_set_ui(total, 0);
  for (size_t i = 0; i < given->pair_count; i++) {
    mpz_init(pairs[i].weight);
    readable &= read_pair(&given->pairs[i], size, &pairs[i]);
    mpz_add(total, total, pairs[i].weight);
  }
  if (readable) find_least_score(pairs, given->pair_count, size, least);
  for (size_t i = 0; i < given->pair_count; i++) mpz_clear(pairs[i].weight);
  return readable;
}
