/* Solves for the hashes that mix XOR with arithmetic. The empty string gives their init. */
#include <inttypes.h>

#include "fuzz/check/infer/quiz.h"
#include "fuzz/models/ring.h"

#define SIZE_AND_INIT "bits=%" PRIu32 ",init=%" PRIu64

/* Flipping a character's lowest bit moves what is next multiplied by 1, up or down. */
void guess_xor_and_multiply(quiz *held) {
  const uint64_t init = quiz_ask_empty(held), mask = low_mask(held->bits);
  const uint64_t xor_first = ASK(held, 'b') - ASK(held, 'c'),
                 xor_last = (ASK(held, 'b', 'a') ^ 'a') - (ASK(held, 'c', 'a') ^ 'a');
  for (int sign = 1; sign >= -1; sign -= 2) {
    const uint64_t mul = (uint64_t)sign * xor_last & mask;
    quiz_guess_spec(held, "bernstein:" SIZE_AND_INIT ",shift=%" PRIu32, held->bits, init,
                    bit_length(mul - 1) - 1);
    quiz_guess_spec(held, "fnv1:" SIZE_AND_INIT ",mul=%" PRIu64, held->bits, init, mul);
    quiz_guess_spec(held, "fnv1a:" SIZE_AND_INIT ",mul=%" PRIu64, held->bits, init,
                    (uint64_t)sign * xor_first & mask);
  }
}

/* Few pairs of shifts can take one state to the next, so each is tried. */
void guess_shifts(quiz *held) {
  const uint64_t init = quiz_ask_empty(held), mask = low_mask(held->bits);
  uint64_t chars[25];
  quiz_draw_ascii(held, chars, 25);
  const uint64_t y = quiz_ask(held, chars, 24), step = y ^ quiz_ask(held, chars, 25), c = chars[24];
  for (uint32_t left = 0; left < held->bits; left++)
    for (uint32_t right = 0; right < held->bits; right++) {
      const char *const names[] = {"sax", "sxx"};
      const uint64_t mixed[] = {(y << left) + (y >> right) + c, y << left ^ y >> right ^ c};
      for (size_t i = 0; i < 2; i++)
        if ((mixed[i] & mask) == step)
          quiz_guess_spec(held, "%s:" SIZE_AND_INIT ",left=%" PRIu32 ",right=%" PRIu32, names[i],
                          held->bits, init, left, right);
    }
}
