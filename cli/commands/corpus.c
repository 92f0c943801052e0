#include "fuzz/running/campaign/corpus.h"
#include "cli/commands.h"
#include "core/text/text.h"
#include "fuzz/programs/all_targets.h"
#include "fuzz/running/campaign/findings.h"
#include "fuzz/support/memory.h"

typedef enum action { ACTION_MERGE, ACTION_MINIMIZE, ACTION_PROMOTE } action;

/* Merges `paths` into the corpus at `root`, or with none minimizes it. */
static bool change_corpus(const char *root, char *const *paths, corpus_change *total,
                          iterhash_error *error) {
  store opened;
  bool is_campaign = store_exists(root);
  if (is_campaign && !store_open(root, &all_targets, &opened, error)) return false;
  bool ok = *paths != NULL || corpus_minimize(&all_targets, root, total, error);
  for (size_t i = 0; ok && paths[i] != NULL; i++) {
    corpus_change change;
    ok = corpus_merge(&all_targets, paths[i], root, &change, error);
    if (i == 0) total->before = change.before;
    total->after = change.after;
    total->left_alone += change.left_alone;
  }
  if (is_campaign) store_close(&opened);
  return ok;
}

static exit_status promote(char *const *files, const char *folder, bool json) {
  exit_status status = EXIT_WELL;
  json_t *saved = json_array();
  for (; *files != NULL; files++) {
    AUTO_FREE char *path = NULL;
    iterhash_error error;
    if (!findings_promote(*files, folder, &path, &error)) {
      status = cli_fail("%s", error.message);
      continue;
    }
    AUTO_FREE char *shown = text_printable(path, false);
    if (!json) puts(shown);
    json_array_append_new(saved, json_text(path));
  }
  if (json) cli_print_json(json_pack("{s:O}", "regressions", saved));
  json_decref(saved);
  return status;
}

static exit_status run(const cli_args *args) {
  static const char *const actions[] = {"merge", "minimize", "promote", NULL};
  char *const *paths = args->operands.items + 1;
  const char *out = cli_value(args, "out");
  iterhash_error error;
  size_t chosen = 0;
  if (iterhash_name_find(iterhash_span_of(args->operands.items[0]), "action",
                         iterhash_name_in_array, actions, &chosen, &error) != ITERHASH_OK)
    return cli_fail("%s", error.message);
  if (chosen == ACTION_PROMOTE)
    return promote(paths, out != NULL ? out : "corpus/regressions", args->json);
  if (chosen == ACTION_MERGE && out == NULL) return cli_fail("merge needs --out DIR");
  if (chosen == ACTION_MINIMIZE && (out != NULL || paths[1] != NULL))
    return cli_fail("minimize changes one folder in place; merge into a new one first");
  corpus_change total = {0};
  if (!(chosen == ACTION_MERGE ? change_corpus(out, paths, &total, &error)
                               : change_corpus(paths[0], paths + 1, &total, &error)))
    return cli_fail("%s", error.message);
  if (args->json) {
    cli_print_json(json_pack("{s:I, s:I, s:I}", "before", (json_int_t)total.before, "after",
                             (json_int_t)total.after, "left_alone", (json_int_t)total.left_alone));
  } else {
    printf("%zu inputs before, %zu after\n", total.before, total.after);
    if (total.left_alone != 0)
      printf(
          "left alone: %zu %s\n", total.left_alone,
          chosen == ACTION_MERGE
              ? "folders or special files"
              : "files or folders that are not named after their bytes, and so may not be inputs");
  }
  return EXIT_WELL;
}

const cli_command corpus_command = {
    .name = "corpus",
    .summary = "merge or minimize corpora, or keep a fixed finding as a regression",
    .usage = "merge --out DIR CORPUS...\nminimize CORPUS\npromote FINDING... [--out DIR]",
    .description = "A CORPUS is a campaign folder, or a folder with a subfolder for each target. "
                   "merge adds every input that DIR lacks. minimize removes the inputs that add no "
                   "coverage, if they are named after their bytes, and leaves every other file. "
                   "promote replays findings and, if they pass, copies them to "
                   "corpus/regressions, which every campaign replays first.",
    .examples = "iterhash corpus merge --out seeds campaign\niterhash corpus minimize seeds\n"
                "iterhash corpus promote campaign/fixed/*.json",
    .options =
        (const cli_option[]){{.name = "out", .values = "DIR", .help = "where the result goes"},
                             {0}},
    .min_operands = 2,
    .max_operands = SIZE_MAX,
    .run = run,
};
