/* The syntax of a spec: which family it names, and the text given for each key. */
#ifndef CORE_SPEC_SETTINGS_H
#define CORE_SPEC_SETTINGS_H

#include "core/spec/params.h"
#include "core/text/text.h"

/* The one key that is not a parameter. */
#define ITERHASH_KEY_SEED (UINT32_C(1) << ITERHASH_PARAM_COUNT)

/* The spans point into the spec, or into the preset that it names. */
typedef struct iterhash_settings {
  const iterhash_family *family;
  bool utf16_text;
  uint32_t given;       /* ITERHASH_PARAM_ bits and ITERHASH_KEY_SEED */
  uint32_t from_preset; /* those of them that the spec did not override */
  iterhash_span values[ITERHASH_PARAM_COUNT + 1];
} iterhash_settings;

/* `NAME[:key=value,...]` */
iterhash_status iterhash_settings_read(const char *spec, iterhash_settings *settings,
                                       iterhash_error *error);

/* Adds `key=value,...`, where only the keys in `allowed` may appear. */
iterhash_status iterhash_settings_add(const char *pairs, uint32_t allowed,
                                      iterhash_settings *settings, iterhash_error *error);

static inline iterhash_span iterhash_setting(const iterhash_settings *settings, uint32_t key) {
  return settings->values[__builtin_ctz(key)];
}

#endif
