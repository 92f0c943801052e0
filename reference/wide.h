/* A state or a hash of up to 192 bits. Nearly all fit the first word. */
#ifndef REFERENCE_WIDE_H
#define REFERENCE_WIDE_H

#include <stdbool.h>
#include <stdint.h>

#define WIDE_WORDS 3

typedef struct wide {
  uint64_t words[WIDE_WORDS]; /* lowest first */
} wide;

static inline wide wide_of(uint64_t word) {
  return (wide){{word}};
}

static inline bool wide_equals(wide a, wide b) {
  return a.words[0] == b.words[0] && a.words[1] == b.words[1] && a.words[2] == b.words[2];
}

static inline bool wide_is_word(wide value) {
  return wide_equals(value, wide_of(value.words[0]));
}

#endif
