/* Solves for a CRC, which is linear over GF(2) in its bytes and in its init. */
#include <inttypes.h>

#include "fuzz/check/harness/expected.h"
#include "fuzz/check/infer/quiz.h"
#include "fuzz/models/ring.h"
#include "fuzz/models/solve/xor_basis.h"

static uint64_t hash_of_letters(const iterhash_params *params, size_t count) {
  return expected_hash(&(hash_case){*params, &(uint64_t){'a'}, count, .width = 8}, 0, count, false)
      .words[0];
}

/* The XOR of the hashes of "" and "a", in which xorout has no part. */
static uint64_t step_from(iterhash_params params, uint64_t init) {
  params.init = init;
  return hash_of_letters(&params, 0) ^ hash_of_letters(&params, 1);
}

/* Several values of init may give one function, so the two usual ones are tried first. */
static bool solve_init(iterhash_params *params, uint64_t step) {
  const uint64_t from_zero = step_from(*params, 0);
  params->init = from_zero == step ? 0 : low_mask(params->bits);
  if (step_from(*params, params->init) == step) return true;
  xor_basis basis = {0};
  uint64_t bits[64] = {0}, chosen = 0;
  for (uint32_t i = 0; i < params->bits; i++)
    if (xor_basis_add(&basis, step_from(*params, UINT64_C(1) << i) ^ from_zero))
      bits[basis.rank - 1] = UINT64_C(1) << i;
  if (!xor_basis_solve(&basis, step ^ from_zero, &chosen)) return false;
  params->init = 0;
  for (uint32_t i = 0; i < basis.rank; i++) params->init |= chosen >> i & 1 ? bits[i] : 0;
  return true;
}

/* The last bit to go in stands for x^L, which is the polynomial's own low part. */
void guess_crc(quiz *held) {
  if (held->task->width != 8) return;
  const uint64_t of_empty = quiz_ask_empty(held), of_letter = ASK(held, 'a');
  for (uint32_t choice = 0; choice < 4; choice++) {
    const uint32_t refin = choice % 2, refout = refin ^ choice / 2;
    uint64_t poly = of_letter ^ ASK(held, 'a' ^ (refin ? 0x80 : 0x01));
    if (refout) poly = __builtin_bitreverse64(poly) >> (64 - held->bits);
    char spec[96];
    snprintf(spec, sizeof spec,
             "crc:bits=%" PRIu32 ",poly=%" PRIu64 ",refin=%" PRIu32 ",refout=%" PRIu32, held->bits,
             poly, refin, refout);
    iterhash_params guess;
    if (iterhash_params_parse(spec, 0, &guess, NULL) != ITERHASH_OK) continue;
    if (solve_init(&guess, of_empty ^ of_letter)) {
      guess.xorout = of_empty ^ hash_of_letters(&guess, 0);
      quiz_guess(held, &guess);
    }
    iterhash_params_release(&guess);
  }
}
