/* Sorts words into classes of equal ones, in the order in which they are first met. */
#ifndef REFERENCE_EXACT_TALLY_H
#define REFERENCE_EXACT_TALLY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define GOLDEN_MULTIPLIER 0x9e3779b97f4a7c15u

/* An upper bound, for estimates. */
#define TALLY_BYTES_PER_CLASS 40.0

typedef struct tally_class {
  uint64_t value;
  uint32_t size;
  uint32_t note; /* the caller's */
  size_t slot;
} tally_class;

typedef struct tally {
  tally_class *classes;
  uint32_t class_count;
  uint32_t *slots; /* open addressing: 0, or 1 more than the index of a class */
  uint32_t slot_bits;
} tally;

/* For at most `capacity` classes, below 2^31. False without memory; close it in either case. */
bool tally_open(tally *t, uint64_t capacity);
void tally_close(tally *t);
void tally_clear(tally *t);

/* The class of a value, which starts with size 0. */
static inline tally_class *tally_find(tally *t, uint64_t value) {
  size_t slot = value * GOLDEN_MULTIPLIER >> (64 - t->slot_bits);
  for (; t->slots[slot] != 0; slot = (slot + 1) & (((size_t)1 << t->slot_bits) - 1))
    if (t->classes[t->slots[slot] - 1].value == value) return &t->classes[t->slots[slot] - 1];
  tally_class *added = &t->classes[t->class_count];
  *added = (tally_class){.value = value, .slot = slot};
  t->slots[slot] = ++t->class_count;
  return added;
}

#endif
