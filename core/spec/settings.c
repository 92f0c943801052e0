#include "core/spec/settings.h"

#include <string.h>

#include "core/spec/presets.h"
#include "core/text/text.h"

static const char *family_or_preset_name(const void *context, size_t index) {
  (void)context;
  if (index < ITERHASH_FAMILY_COUNT) return iterhash_family_at((iterhash_family_id)index)->name;
  const iterhash_preset *preset = iterhash_preset_at(index - ITERHASH_FAMILY_COUNT);
  return preset == NULL ? NULL : preset->name;
}

/* The set bit of `keys` that has `index` others below it, or 0. */
static uint32_t nth_key(uint32_t keys, size_t index) {
  for (; index > 0; index--) keys &= keys - 1;
  return keys & -keys;
}

static const char *key_name(const void *allowed, size_t index) {
  uint32_t key = nth_key(*(const uint32_t *)allowed, index);
  return key == ITERHASH_KEY_SEED ? "seed" : iterhash_param_name(key);
}

static iterhash_status add_pair(iterhash_span pair, uint32_t allowed, iterhash_settings *settings,
                                iterhash_error *error) {
  const char *equals = memchr(pair.start, '=', pair.size);
  if (equals == NULL)
    return ITERHASH_FAIL(error, ITERHASH_BAD_SPEC, "expected key=value, but found '%.*s'%s",
                         iterhash_span_shown(pair), pair.start,
                         settings->given & ITERHASH_PARAM_TABLE ? ": write a table as 3/1/0/2"
                                                                : "");
  size_t name_size = (size_t)(equals - pair.start), index = 0;
  iterhash_span name = iterhash_span_trim((iterhash_span){pair.start, name_size});
  iterhash_status status = iterhash_name_find(name, "key", key_name, &allowed, &index, error);
  if (status != ITERHASH_OK) return status;
  uint32_t key = nth_key(allowed, index);
  if ((settings->given & ~settings->from_preset & key) != 0)
    return ITERHASH_FAIL(error, ITERHASH_BAD_SPEC, "%s is given twice", key_name(&allowed, index));
  settings->given |= key;
  settings->from_preset &= ~key;
  settings->values[__builtin_ctz(key)] =
      iterhash_span_trim((iterhash_span){equals + 1, pair.size - name_size - 1});
  return ITERHASH_OK;
}

iterhash_status iterhash_settings_add(const char *pairs, uint32_t allowed,
                                      iterhash_settings *settings, iterhash_error *error) {
  for (;;) {
    size_t size = strcspn(pairs, ",");
    bool is_last = pairs[size] == '\0';
    iterhash_span pair = iterhash_span_trim((iterhash_span){pairs, size});
    if (is_last && pair.size == 0) return ITERHASH_OK;
    iterhash_status status = add_pair(pair, allowed, settings, error);
    if (is_last || status != ITERHASH_OK) return status;
    pairs += size + 1;
  }
}

/* Returns any other name as it is. */
static iterhash_span resolve_alias(iterhash_span name) {
  const iterhash_alias *alias;
  for (size_t i = 0; (alias = iterhash_alias_at(i)) != NULL; i++)
    if (iterhash_name_equals(name, alias->name)) return iterhash_span_of(alias->preset);
  return name;
}

iterhash_status iterhash_settings_read(const char *spec, iterhash_settings *settings,
                                       iterhash_error *error) {
  size_t name_size = strcspn(spec, ":"), index = 0;
  iterhash_span name = resolve_alias(iterhash_span_trim((iterhash_span){spec, name_size}));
  iterhash_status status =
      iterhash_name_find(name, "family or preset", family_or_preset_name, NULL, &index, error);
  if (status != ITERHASH_OK) return status;
  if (index < ITERHASH_FAMILY_COUNT) {
    *settings = (iterhash_settings){.family = iterhash_family_at((iterhash_family_id)index)};
  } else {
    const iterhash_preset *preset = iterhash_preset_at(index - ITERHASH_FAMILY_COUNT);
    status = iterhash_settings_read(preset->spec, settings, error);
    settings->from_preset = settings->given;
    settings->utf16_text = preset->utf16_text;
  }
  if (status != ITERHASH_OK || spec[name_size] == '\0') return status;
  uint32_t allowed = settings->family->accepts | ITERHASH_KEY_SEED;
  return iterhash_settings_add(spec + name_size + 1, allowed, settings, error);
}
