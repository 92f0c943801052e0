/* Primality, irreducibility and seeded keys, against the reference; and joins of any length. */
#include <inttypes.h>
#include <string.h>

#include "fuzz/cases/case/any_hash.h"
#include "fuzz/cases/decode/moduli.h"
#include "fuzz/cases/decode/params.h"
#include "fuzz/cases/targets/byte_targets.h"
#include "fuzz/models/model.h"
#include "fuzz/support/memory.h"
#include "fuzz/support/text.h"
#include "reference/reference.h"

/* Drawing an irreducible polynomial takes as long as testing dozens. */
enum { ODDS_DRAWN_POLYNOMIAL = 16 };

/* The least numbers that pass Miller-Rabin for the first 1 to 9 primes (OEIS A014233). */
static const uint64_t strong_pseudoprimes[] = {
    2047,          1373653,       25326001,        3215031751,
    2152302898747, 3474749660383, 341550071728321, 3825123056546413051};

/* Products of this shape, and squares, are the composites that most often pass for primes. */
static uint64_t choose_candidate(choices *from) {
  uint64_t factor = draw_small(&from->rng, UINT32_MAX / 4) | 1, literal = 0;
  literal_word(from, 0, sizeof literal, &literal);
  const uint64_t candidates[] = {
      literal, choose_value(from, low_mask(choose_bits(from, 64))), choose_field(from).p,
      factor * (1 + (factor - 1) * (1 + draw_up_to(&from->rng, 7))),
      strong_pseudoprimes[draw_up_to(&from->rng, COUNT_OF(strong_pseudoprimes) - 1)]};
  return candidates[decide(from, DECIDE_LITERAL, COUNT_OF(candidates))];
}

static bool test_primality(choices *from, verdict *failure) {
  uint64_t n = choose_candidate(from);
  return iterhash_is_prime(n) == reference_is_prime(n) ||
         verdict_fail(failure, "is_prime", "the core is wrong about %" PRIu64, n);
}

static bool test_irreducibility(choices *from, verdict *failure) {
  uint32_t bits = choose_bits(from, 64), k = 1 + (uint32_t)draw_small(&from->rng, bits - 1);
  while (bits % k != 0) k--;
  iterhash_rng rng = {draw_word(&from->rng)};
  bool drawn = one_in(&from->rng, ODDS_DRAWN_POLYNOMIAL);
  uint64_t low =
      drawn ? iterhash_draw_irreducible(bits, k, &rng) : choose_value(from, low_mask(bits));
  bool irreducible = reference_is_irreducible(bits, k, low);
  if (iterhash_is_irreducible(bits, k, low) != irreducible || (drawn && !irreducible))
    return verdict_fail(failure, "is_irreducible",
                        "the core is wrong about bits=%" PRIu32 ",k=%" PRIu32 ",poly=0x%" PRIx64,
                        bits, k, low);
  return !drawn || iterhash_default_poly(bits) == reference_default_poly(bits) ||
         verdict_fail(failure, "default_poly", "the core is wrong for bits=%" PRIu32, bits);
}

static bool test_seeded_key(choices *from, verdict *failure) {
  iterhash_params ours;
  size_t count = draw_up_to(&from->rng, 8);
  choose_family(from, ALGEBRA_INPUT_SIZE, &ours, &count);
  uint32_t fixed =
      ours.open & ~iterhash_family_at(ours.family)->random & ~(uint32_t)ITERHASH_PARAM_INIT;
  uint32_t open = ours.open & ~fixed;
  ours.open = fixed;
  choose_key(from, &ours);
  ours.open = open;
  iterhash_params theirs = ours;
  theirs.table = allocate(ours.table_size, sizeof(uint64_t));
  uint64_t seed = choose_value(from, UINT64_MAX);
  reference_key_draw(&theirs, seed);
  size_t words = iterhash_key_size(&ours, open);
  AUTO_FREE uint64_t *keys = allocate(2 * words, sizeof *keys);
  bool drew = iterhash_key_draw(&ours, &(iterhash_rng){seed}, NULL) == ITERHASH_OK;
  if (drew) iterhash_key_get(&ours, open, keys);
  iterhash_key_get(&theirs, open, keys + words);
  iterhash_params_release(&ours);
  iterhash_params_release(&theirs);
  return (drew && memcmp(keys, keys + words, words * sizeof *keys) == 0) ||
         verdict_fail(failure, "key_draw", "seed=%" PRIu64 " draws another key for %s", seed,
                      iterhash_family_at(ours.family)->name);
}

static uint64_t joined(const iterhash_t *hasher, uint64_t first, uint64_t first_count,
                       uint64_t second, uint64_t second_count) {
  uint64_t hash = 0;
  iterhash_combine(hasher, first, first_count, second, second_count, &hash, NULL);
  return hash;
}

/* No reference hashes 2^60 characters. But three such strings must join alike in either order,
 * which they do not if any bit of a length is lost. The hashes of a few characters stand for
 * theirs. */
static bool joins_regroup(choices *from, const iterhash_t *hasher) {
  const iterhash_params *params = iterhash_get_params(hasher);
  uint64_t counts[3], chars[WIDE_BLOCK];
  any_stream parts[3];
  for (size_t i = 0; i < 3; i++) {
    counts[i] = choose_value(from, UINT64_MAX >> draw_up_to(&from->rng, 61) >> 2);
    for (size_t j = 0; j < COUNT_OF(chars); j++)
      chars[j] = draw_up_to(&from->rng, params->max_char);
    any_stream_start(&parts[i], hasher);
    any_stream_add(&parts[i], chars, COUNT_OF(chars), 64, NULL);
    if (parts[i].is_digest) parts[i].digest.size = counts[i] - counts[i] % WIDE_BLOCK;
  }
  if (is_digest(params)) {
    any_stream left = parts[0], right = parts[0];
    iterhash_digest_join(&left.digest, &parts[1].digest, NULL);
    iterhash_digest_join(&left.digest, &parts[2].digest, NULL);
    iterhash_digest_join(&parts[1].digest, &parts[2].digest, NULL);
    iterhash_digest_join(&right.digest, &parts[1].digest, NULL);
    return wide_equals(any_stream_hash(&left).value, any_stream_hash(&right).value);
  }
  uint64_t a = iterhash_stream_hash(&parts[0].word), b = iterhash_stream_hash(&parts[1].word),
           c = iterhash_stream_hash(&parts[2].word);
  return joined(hasher, joined(hasher, a, counts[0], b, counts[1]), counts[0] + counts[1], c,
                counts[2]) == joined(hasher, a, counts[0],
                                     joined(hasher, b, counts[1], c, counts[2]),
                                     counts[1] + counts[2]);
}

static bool test_long_joins(choices *from, verdict *failure) {
  iterhash_params params;
  choose_family(from, ALGEBRA_INPUT_SIZE, &params, &(size_t){1});
  choose_key(from, &params);
  iterhash_t *hasher = iterhash_from_params(&params, iterhash_kernel_best(), NULL);
  AUTO_FREE char *spec = text_of_params(&params);
  iterhash_params_release(&params);
  bool ok = hasher != NULL && joins_regroup(from, hasher);
  iterhash_free(hasher);
  return ok ||
         verdict_fail(failure, "long join",
                      "three long strings join differently in the two orders under %.200s", spec);
}

bool run_algebra_target(const uint8_t *data, size_t size, verdict *failure) {
  choices from = choices_of(data, size, &(decode_scope){0});
  uint32_t kind = decide(&from, DECIDE_BATCH, 8);
  if (size > ALGEBRA_INPUT_SIZE && kind < 7) return test_long_joins(&from, failure);
  if (kind < 4) return test_primality(&from, failure);
  return kind < 7 ? test_irreducibility(&from, failure) : test_seeded_key(&from, failure);
}
