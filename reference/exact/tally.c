#include "reference/exact/tally.h"

#include <stdlib.h>

bool tally_open(tally *t, uint64_t capacity) {
  *t = (tally){.slot_bits = 4};
  while (((uint64_t)1 << t->slot_bits) < 2 * capacity) t->slot_bits++;
  t->classes = calloc(capacity + 1, sizeof *t->classes);
  t->slots = calloc((size_t)1 << t->slot_bits, sizeof *t->slots);
  return t->classes != NULL && t->slots != NULL;
}

void tally_close(tally *t) {
  free(t->classes);
  free(t->slots);
  *t = (tally){0};
}

void tally_clear(tally *t) {
  for (uint32_t i = 0; i < t->class_count; i++) t->slots[t->classes[i].slot] = 0;
  t->class_count = 0;
}
