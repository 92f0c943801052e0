#include <string.h>

#include "cli/commands.h"
#include "core/text/text.h"
#include "fuzz/paper/attacks/attacks.h"
#include "fuzz/programs/all_targets.h"
#include "fuzz/support/memory.h"
#include "iterhash/iterhash.h"

/* Each gives the entry at `index`, with at least a name and a summary, or NULL past the last. */
typedef json_t *(*entry_at)(size_t index);

static json_t *param_names(uint32_t params) {
  json_t *names = json_array();
  for (; params != 0; params &= params - 1)
    json_array_append_new(names, json_string(iterhash_param_name(params & -params)));
  return names;
}

static json_t *family_entry(size_t index) {
  const iterhash_family *family = iterhash_family_at((iterhash_family_id)index);
  if (family == NULL) return NULL;
  return json_pack("{s:s, s:s, s:s, s:o, s:o}", "name", family->name, "summary", family->step,
                   "guarantee", family->guarantee, "fixed",
                   param_names(family->accepts & ~family->random), "random",
                   param_names(family->random));
}

static json_t *preset_entry(size_t index) {
  const iterhash_preset *preset = iterhash_preset_at(index);
  if (preset == NULL) return NULL;
  return json_pack("{s:s, s:s+, s:s}", "name", preset->name, "summary", preset->spec,
                   preset->utf16_text ? ", text as UTF-16" : "", "spec", preset->spec);
}

static json_t *kernel_entry(size_t index) {
  if (index == ITERHASH_KERNEL_COUNT) return NULL;
  iterhash_kernel kernel = (iterhash_kernel)index;
  bool available = iterhash_kernel_available(kernel), best = kernel == iterhash_kernel_best();
  const char *state = available ? "available; needs " : "not on this CPU; needs ";
  return json_pack("{s:s, s:s+, s:b, s:b}", "name", iterhash_kernel_name(kernel), "summary",
                   best ? "the default here; needs " : state, iterhash_kernel_needs(kernel),
                   "available", available, "default", best);
}

static json_t *target_entry(size_t index) {
  if (index == all_targets.count) return NULL;
  const fuzz_target *target = &all_targets.items[index];
  return json_pack("{s:s, s:s}", "name", target->name, "summary", target->summary);
}

static json_t *attack_entry(size_t index) {
  const attack *listed = attack_at(index);
  if (listed == NULL) return NULL;
  return json_pack("{s:s, s:s}", "name", listed->name, "summary", listed->summary);
}

static const char *const kinds[] = {"families", "presets", "kernels", "targets", "attacks", NULL};
static const entry_at entries_of[] = {family_entry, preset_entry, kernel_entry, target_entry,
                                      attack_entry};

static const char *member(const json_t *entry, const char *key) {
  return json_string_value(json_object_get(entry, key));
}

static void print_names(const char *lead, const json_t *names) {
  for (size_t i = 0; i < json_array_size(names); i++)
    printf("%s%s", i == 0 ? lead : ", ", json_string_value(json_array_get(names, i)));
}

static void print_entry(const json_t *entry) {
  printf("  %-20s %s\n", member(entry, "name"), member(entry, "summary"));
  if (member(entry, "guarantee") == NULL) return;
  printf("%23s", "");
  print_names("random: ", json_object_get(entry, "random"));
  print_names(json_array_size(json_object_get(entry, "random")) != 0 ? "; fixed: " : "fixed: ",
              json_object_get(entry, "fixed"));
  printf("\n%23s%s\n", "", member(entry, "guarantee"));
}

static void print_lists(json_t *lists, bool names_only) {
  const char *kind, *gap = "";
  json_t *entries;
  json_object_foreach(lists, kind, entries) {
    if (!names_only) printf("%s%s:\n", gap, kind);
    for (size_t i = 0; i < json_array_size(entries); i++) {
      if (names_only) puts(member(json_array_get(entries, i), "name"));
      if (!names_only) print_entry(json_array_get(entries, i));
    }
    gap = "\n";
  }
}

static exit_status run(const cli_args *args) {
  bool wanted[COUNT_OF(entries_of)] = {false};
  for (size_t i = 0; i < args->operands.count; i++) {
    iterhash_error error;
    size_t kind = 0;
    if (iterhash_name_find(iterhash_span_of(args->operands.items[i]), "list",
                           iterhash_name_in_array, kinds, &kind, &error) != ITERHASH_OK)
      return cli_fail("%s", error.message);
    wanted[kind] = true;
  }
  json_t *lists = json_object();
  for (size_t kind = 0; kind < COUNT_OF(entries_of); kind++) {
    if (args->operands.count != 0 && !wanted[kind]) continue;
    json_t *entries = json_array(), *entry;
    while ((entry = entries_of[kind](json_array_size(entries))) != NULL)
      json_array_append_new(entries, entry);
    json_object_set_new(lists, kinds[kind], entries);
  }
  if (args->json) {
    cli_print_json(lists);
  } else {
    print_lists(lists, cli_has(args, "names"));
    json_decref(lists);
  }
  return EXIT_WELL;
}

const cli_command list_command = {
    .name = "list",
    .summary = "list families, presets, kernels, targets and attacks",
    .usage = "[families|presets|kernels|targets|attacks]... [--names]",
    .description = "Lists what this build offers: every kind, or those named.",
    .examples = "iterhash list\niterhash list targets --names",
    .options =
        (const cli_option[]){{.name = "names", .help = "print names alone, one to a line"}, {0}},
    .max_operands = SIZE_MAX,
    .run = run,
};
