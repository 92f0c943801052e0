/* An engine's bytes as a series of choices. Past their end, every choice is 0. */
#ifndef FUZZ_PAPER_HUNTS_INPUT_H
#define FUZZ_PAPER_HUNTS_INPUT_H

#include "fuzz/paper/attacks/digits.h"
#include "fuzz/paper/attacks/strings/word.h"

typedef struct hunt_input {
  const uint8_t *data;
  size_t size, whole_size;
} hunt_input;

/* 0 to `max`, from as many bytes as `max` has, and at least one. */
static inline uint64_t choose(hunt_input *input, uint64_t max) {
  uint64_t value = 0;
  for (uint32_t shift = 0; input->size > 0 && shift < bit_length(max | 1); shift += 8) {
    value |= (uint64_t)*input->data++ << shift;
    input->size--;
  }
  return take_digit(&value, max);
}

static inline void choose_chars(hunt_input *input, size_t count, uint64_t max, word *extended) {
  for (size_t i = 0; i < count; i++) word_push(extended, choose(input, max));
}

iterhash_family_id choose_family_id(hunt_input *input, bool with_digests);

/* Any family, with up to `max_bits` and a key. Then some of the key is opened again, and keeps its
 * values, which nothing may rely on. Release it afterwards. */
void choose_params(hunt_input *input, iterhash_family_id id, uint32_t max_bits,
                   iterhash_params *params);

#endif
