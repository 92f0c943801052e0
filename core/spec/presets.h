/* Other names of presets, which specs take and lists leave out. */
#ifndef CORE_SPEC_PRESETS_H
#define CORE_SPEC_PRESETS_H

#include <stddef.h>

typedef struct iterhash_alias {
  const char *name, *preset;
} iterhash_alias;

/* NULL past the last. */
const iterhash_alias *iterhash_alias_at(size_t index);

#endif
