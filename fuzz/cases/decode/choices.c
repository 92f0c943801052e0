#include "fuzz/cases/decode/choices.h"

#include <stdlib.h>
#include <string.h>

enum {
  /* The generator decides, lest a corpus that favours some paths starve the rest. */
  ODDS_OVERRULED = 4,
  /* More often, and most cases would have a key such as 0 that hides faults. */
  ODDS_BOUNDARY_VALUE = 3
};

static bool is_steering_switched_off(void) {
  const char *setting = getenv(STEERING_VARIABLE);
  return setting != NULL && strcmp(setting, "0") == 0;
}

choices choices_of(const uint8_t *data, size_t size, const decode_scope *scope) {
  choices from = {data,
                  size,
                  {size},
                  !scope->no_steering && !is_steering_switched_off(),
                  scope->params != NULL};
  for (size_t i = 0; i < size; i++) from.rng.state = draw_word(&from.rng) ^ data[i];
  return from;
}

uint32_t decide(choices *from, decision which, uint32_t count) {

  if (which >= from->size || one_in(&from->rng, ODDS_OVERRULED))
    return (uint32_t)draw_up_to(&from->rng, count - 1);
  return from->data[which] % count;
}

uint64_t choose_value(choices *from, uint64_t max) {
  return from->steering && one_in(&from->rng, ODDS_BOUNDARY_VALUE) ? boundary_value(&from->rng, max)
                                                                   : draw_up_to(&from->rng, max);
}

bool literal_word(const choices *from, size_t index, size_t size, uint64_t *word) {
  size_t start = DECISION_COUNT + index * size;
  if (start + size > from->size) return false;
  *word = 0;
  for (size_t i = size; i-- > 0;) *word = *word << 8 | from->data[start + i];
  return true;
}
