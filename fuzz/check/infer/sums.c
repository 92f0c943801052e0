/* Solves for hashes that are sums of their characters, with weights, modulo some number. */
#include <inttypes.h>

#include "fuzz/check/infer/quiz.h"
#include "fuzz/models/ring.h"
#include "fuzz/support/memory.h"

enum { SWAP_TRIALS = 24 };

/* Let two strings trade some of their characters. The sum of their hashes then stays the same
 * modulo m, and so, as an integer, changes by 0 or by m. Only the bits from `shift` up are looked
 * at. The result is m - 1; if the sum never wraps, that of 2^bits. */
static uint64_t largest_residue(quiz *held, uint32_t shift, uint32_t bits) {
  static const size_t lengths[] = {12, 96, 4096, 1 << 15};
  for (size_t i = 0; i < COUNT_OF(lengths); i++) {
    const size_t count = smaller(lengths[i], held->longest);
    AUTO_FREE uint64_t *a = allocate(2 * count, sizeof *a);
    uint64_t *b = a + count;
    for (size_t tried = 0; tried < SWAP_TRIALS; tried++) {
      quiz_draw_ascii(held, a, 2 * count);
      double_word before =
          (double_word)(quiz_ask(held, a, count) >> shift) + (quiz_ask(held, b, count) >> shift);
      for (size_t j = 0; j < count; j++) {
        uint64_t traded = iterhash_rng_next(&held->rng) % 2 == 0 ? 0 : a[j] ^ b[j];
        a[j] ^= traded;
        b[j] ^= traded;
      }
      double_word after =
          (double_word)(quiz_ask(held, a, count) >> shift) + (quiz_ask(held, b, count) >> shift);
      if (before != after)
        return (uint64_t)((before > after ? before - after : after - before) - 1);
    }
  }
  return low_mask(bits);
}

static uint64_t difference(const ring *in, uint64_t a, uint64_t b) {
  return ring_sub(in, ring_reduce(in, a), ring_reduce(in, b));
}

/* One more in the first of two characters adds t, or in the second where the powers ascend. */
void guess_polynomial(quiz *held) {
  const uint64_t max = largest_residue(held, 0, held->bits <= 32 ? 32 : 64);
  if (max == 0) return;
  const ring in = ring_modulo(max);
  const uint64_t init = quiz_ask_empty(held), of_one = ASK(held, 'a'), of_two = ASK(held, 'a', 'a');
  const uint64_t t = difference(&in, ASK(held, 'b', 'a'), of_two),
                 rising = difference(&in, ASK(held, 'a', 'b'), of_two);
  const uint64_t term = difference(&in, of_one, 'a');
  if ((max & (max + 1)) == 0)
    quiz_guess_spec(held, "power-of-two:bits=%" PRIu32 ",mul=%" PRIu64 ",init=%" PRIu64,
                    bit_length(max), t, init);
  AUTO_FREE char *modulus =
      max == UINT64_MAX ? text_copy("2^64") : text_format("%" PRIu64, max + 1);
  for (int ascends = 0; ascends <= 1; ascends++)
    quiz_guess_spec(
        held, "karp-rabin:mod=%s,t=%" PRIu64 ",init=%" PRIu64 ",offset=%" PRIu64 ",ascending=%d",
        modulus, ascends ? rising : t, init,
        difference(&in, term, ascends ? init : ring_mul(&in, t, init)), ascends);
}

/* One more in a lone character adds 1 to each half, unless one of them wraps. */
void guess_two_sums(quiz *held) {
  for (uint64_t c = 1; c <= 3; c++) {
    const uint64_t upper_one = ASK(held, c + 1) - ASK(held, c) - 1;
    const uint32_t half = bit_length(upper_one) - 1;
    if (upper_one < 2 || half > 32 || upper_one != UINT64_C(1) << half) continue;
    quiz_guess_spec(held, "fletcher:bits=%" PRIu32 ",mod=%" PRIu64 ",init=%" PRIu64, 2 * half,
                    largest_residue(held, half, half) + 1, quiz_ask_empty(held));
    return;
  }
}
