#include "fuzz/attacks/attacks.h"

#include "core/text/names.h"
#include "fuzz/support/memory.h"

static const attack attacks[] = {
    {.name = "tau", .summary = "cwpoly: a difference with as many roots as the length allows"},
};

const attack *attack_at(size_t index) {
  return index < COUNT_OF(attacks) ? &attacks[index] : NULL;
}

static const char *attack_name(const void *context, size_t index) {
  (void)context;
  return index < COUNT_OF(attacks) ? attacks[index].name : NULL;
}

const attack *attack_find(const char *name, iterhash_error *error) {
  size_t index = 0;
  iterhash_status status =
      iterhash_name_find(iterhash_span_of(name), "attack", attack_name, NULL, &index, error);
  return status == ITERHASH_OK ? attack_at(index) : NULL;
}
