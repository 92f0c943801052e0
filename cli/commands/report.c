#include "cli/commands.h"
#include "cli/views/campaign.h"
#include "fuzz/programs/all_targets.h"
#include "fuzz/running/campaign/merge.h"

static exit_status run(const cli_args *args) {
  const text_list *sources = &args->operands;
  const char *out = cli_value(args, "out");
  if (out == NULL && sources->count > 1) return cli_fail("merging several folders needs --out DIR");
  iterhash_error error;
  for (size_t i = 0; i < sources->count; i++)
    if (!store_check(sources->items[i], &error)) return cli_fail("%s", error.message);
  store opened;
  if (!store_open(out != NULL ? out : sources->items[0], &all_targets, &opened, &error))
    return cli_fail("%s", error.message);
  bool ok = true;
  for (size_t i = 0; ok && out != NULL && i < sources->count; i++)
    ok = campaign_merge(&opened, sources->items[i], &error);
  exit_status status =
      ok ? view_campaign_result(&opened, true, args->json) : cli_fail("%s", error.message);
  store_close(&opened);
  return status;
}

const cli_command report_command = {
    .name = "report",
    .summary = "write a campaign's reports, or merge shards into one",
    .usage = "DIR\n--out DIR CAMPAIGN...",
    .description =
        "Writes report.json, junit.xml, summary.md and report.html. With --out, it first "
        "merges the campaigns' findings, corpora and history into that folder. The exit status is "
        "that of fuzz, and 2 if a shard is missing.",
    .examples = "iterhash report campaign\niterhash report --out merged shard-1 shard-2",
    .options =
        (const cli_option[]){
            {.name = "out", .values = "DIR", .help = "the campaign folder to merge into"}, {0}},
    .min_operands = 1,
    .max_operands = SIZE_MAX,
    .run = run,
};
