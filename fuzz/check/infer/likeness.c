#include "fuzz/check/infer/likeness.h"

#include <string.h>

#include "fuzz/support/memory.h"
#include "fuzz/support/text.h"
#include "iterhash/iterhash.h"

/* A function is still near a preset with another multiplier or modulus, and one more difference. */
enum { CORE_DIFFERENCE = 3, MOST_DIFFERENCE = CORE_DIFFERENCE + 1, LONGEST_SHOWN = 120 };

/* In a canonical spec, which leaves out some that are 0. To be freed. */
static char *setting_of(const char *spec, const char *name) {
  for (const char *at = strpbrk(spec, ":,"); at != NULL; at = strpbrk(at + 1, ":,"))
    if (text_starts_with(at + 1, name) && at[1 + strlen(name)] == '=')
      return text_format("%.*s", (int)strcspn(at + 1, ","), at + 1);
  return text_format("%s=0", name);
}

/* Adds the settings of `spec` that the preset lacks, and returns how much they weigh. The alphabet
 * is not a matter of the function. */
static size_t list_differences(const iterhash_params *params, const iterhash_preset *preset,
                               text_list *settings) {
  iterhash_params standard;
  if (iterhash_params_parse(preset->spec, 0, &standard, NULL) != ITERHASH_OK) return SIZE_MAX;
  bool is_kin =
      standard.family == params->family && standard.bits == params->bits && params->table_size == 0;
  AUTO_FREE char *theirs = text_of_params(&standard);
  iterhash_params_release(&standard);
  if (!is_kin) return SIZE_MAX;
  AUTO_FREE char *ours = text_of_params(params);
  size_t weight = 0;
  for (uint32_t left =
           iterhash_family_at(params->family)->accepts & ~(uint32_t)ITERHASH_PARAM_ALPHABET;
       left != 0; left &= left - 1) {
    AUTO_FREE char *setting = setting_of(ours, iterhash_param_name(left & -left));
    AUTO_FREE char *usual = setting_of(theirs, iterhash_param_name(left & -left));
    if (strcmp(setting, usual) == 0) continue;
    text_list_add(settings, setting);
    weight += (left & -left & (ITERHASH_PARAM_MUL | ITERHASH_PARAM_POLY | ITERHASH_PARAM_MOD)) != 0
                  ? CORE_DIFFERENCE
                  : 1;
  }
  return weight;
}

static likeness near_preset(const char *name, text_list *settings) {
  if (settings->count == 0) return (likeness){text_copy(name), text_copy(name), false};
  AUTO_FREE char *joined = text_list_join(settings, ",");
  for (size_t i = 0; i < settings->count; i++)
    if (text_starts_with(settings->items[i], "signed="))
      text_replace(&settings->items[i], strcmp(settings->items[i], "signed=0") == 0
                                            ? "unsigned characters"
                                            : "signed characters");
  AUTO_FREE char *told = text_list_join(settings, " and ");
  return (likeness){text_format("%s:%s", name, joined), text_format("%s, but with %s", name, told),
                    true};
}

likeness likeness_of(const iterhash_params *params) {
  const iterhash_preset *preset = NULL, *nearest = NULL;
  text_list settings = {0};
  for (size_t i = 0, least = MOST_DIFFERENCE + 1; (preset = iterhash_preset_at(i)) != NULL; i++) {
    size_t weight = list_differences(params, preset, &settings);
    text_list_release(&settings);
    if (weight >= least) continue;
    least = weight;
    nearest = preset;
  }
  if (nearest == NULL) {
    char *spec = text_of_params(params);
    return (likeness){
        spec, text_format("%.*s%s", LONGEST_SHOWN, spec, strlen(spec) > LONGEST_SHOWN ? "..." : ""),
        false};
  }
  list_differences(params, nearest, &settings);
  likeness found = near_preset(nearest->name, &settings);
  text_list_release(&settings);
  return found;
}
