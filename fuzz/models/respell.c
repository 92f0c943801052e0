#include "fuzz/models/respell.h"

#include "core/text/text.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/memory.h"
#include "fuzz/support/text.h"

/* What goes before a value in karp-rabin, for each name that people give the parameter. */
static const struct {
  const char *key, *opening;
} polynomial_keys[] = {{"p", "mod="},       {"mod", "mod="},    {"m", "mod="},
                       {"modulus", "mod="}, {"bits", "mod=2^"}, {"t", "t="},
                       {"mul", "t="},       {"base", "t="},     {"init", "init="}};

typedef struct respelling {
  iterhash_family_id family;
  text_list pairs;
} respelling;

/* A later value takes the place of an earlier one, as a spec's does of its preset's. */
static void put_pair(respelling *made, const char *opening, iterhash_span value) {
  AUTO_FREE char *pair = text_format("%s%.*s", opening, (int)value.size, value.start);
  for (size_t i = 0; i < made->pairs.count; i++) {
    if (strncmp(made->pairs.items[i], pair, strcspn(pair, "=") + 1) != 0) continue;
    text_replace(&made->pairs.items[i], pair);
    return;
  }
  text_list_add(&made->pairs, pair);
}

static void put_pairs(respelling *made, const char *spec) {
  for (const char *at = strchr(spec, ':'); at != NULL; at = strchr(at, ',')) {
    const size_t size = strcspn(++at, ","), key_size = strcspn(at, ",=");
    const iterhash_span key = iterhash_span_trim((iterhash_span){at, key_size});
    size_t i = 0;
    while (i < COUNT_OF(polynomial_keys) && !iterhash_name_equals(key, polynomial_keys[i].key)) i++;
    /* cwpoly's `bits` is a binary field, and no modulus. */
    const bool keeps_key = i == COUNT_OF(polynomial_keys) || key_size == size ||
                           (made->family == ITERHASH_CWPOLY && iterhash_name_equals(key, "bits"));
    const size_t skipped = keeps_key ? 0 : key_size + 1;
    put_pair(made, keeps_key ? "" : polynomial_keys[i].opening,
             iterhash_span_trim((iterhash_span){at + skipped, size - skipped}));
  }
}

static bool names(const char *spec, const char *name) {
  return iterhash_name_equals(iterhash_span_trim((iterhash_span){spec, strcspn(spec, ":")}), name);
}

/* NULL unless the family is a special case of karp-rabin. */
static char *as_karp_rabin(const char *spec) {
  const char *whole = spec;
  for (size_t i = 0; iterhash_preset_at(i) != NULL; i++)
    if (names(spec, iterhash_preset_at(i)->name)) whole = iterhash_preset_at(i)->spec;
  static const struct {
    iterhash_family_id family;
    const char *plainest;
  } special_cases[] = {{ITERHASH_CWPOLY, "cwpoly:p=2"},
                       {ITERHASH_POWER_OF_TWO, "power-of-two:bits=1"},
                       {ITERHASH_KARP_RABIN, "karp-rabin:mod=2"}};
  for (size_t i = 0; i < COUNT_OF(special_cases); i++) {
    iterhash_params defaults;
    if (!names(whole, iterhash_family_at(special_cases[i].family)->name) ||
        iterhash_params_parse(special_cases[i].plainest, 0, &defaults, NULL) != ITERHASH_OK)
      continue;
    respelling made = {.family = special_cases[i].family};
    put_pairs(&made, whole);
    put_pairs(&made, spec);
    text_builder text;
    text_builder_open(&text);
    bool has_init = defaults.init == 0;
    for (size_t j = 0; j < made.pairs.count; j++) {
      fprintf(text.stream, "%s%s", j == 0 ? "karp-rabin:" : ",", made.pairs.items[j]);
      has_init |= text_starts_with(made.pairs.items[j], "init=");
    }
    if (!has_init) fprintf(text.stream, ",init=%u", (unsigned)defaults.init);
    text_list_release(&made.pairs);
    iterhash_params_release(&defaults);
    return text_builder_take(&text);
  }
  return NULL;
}

bool params_parse_or_respell(const char *spec, iterhash_params *params, iterhash_error *error) {
  if (iterhash_params_parse(spec, 0, params, error) == ITERHASH_OK) return true;
  AUTO_FREE char *other = names(spec, "pearson")
                              ? text_format("generalized-%s", strcasestr(spec, "pearson"))
                              : as_karp_rabin(spec);
  iterhash_params taken;
  if (other == NULL || iterhash_params_parse(other, 0, &taken, NULL) != ITERHASH_OK) return false;
  iterhash_params_release(&taken);
  return FAILURE(error, "%s; this spec takes such values: %s", error->message, other);
}
