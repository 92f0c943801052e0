#include <string.h>
#include <sys/random.h>

#include "cli/commands.h"
#include "cli/views/campaign.h"
#include "fuzz/programs/all_targets.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/memory.h"
#include "fuzz/support/process.h"

enum { DEFAULT_SECONDS = 60, MOST_JOBS = 1024 };

static bool read_targets(const text_list *names, campaign_plan *plan, iterhash_error *error) {
  for (size_t i = 0; i < names->count; i++) {
    const fuzz_target *target = target_find(&all_targets, names->items[i], error);
    if (target == NULL) return false;
    text_list_add(&plan->targets, target->name);
  }
  return true;
}

static bool read_plan(const cli_args *args, campaign_plan *plan, iterhash_error *error) {
  static const char *const engines[] = {"libfuzzer", "afl", "both", NULL};
  size_t engine = ENGINE_COUNT;
  uint64_t jobs = process_cores();
  if (getentropy(&plan->seed, sizeof plan->seed) != 0)
    return SYSTEM_FAILURE(error, "draw", "a seed");
  if (!cli_seconds(args, "time", &plan->seconds, error) ||
      !cli_choice(args, "engine", engines, &engine, error) ||
      !cli_number(args, "jobs", 1, MOST_JOBS, &jobs, error) ||
      !cli_number(args, "seed", 0, UINT64_MAX, &plan->seed, error))
    return false;
  for (size_t i = 0; i < ENGINE_COUNT; i++)
    plan->engines[i] = engine == i || engine == ENGINE_COUNT;
  plan->jobs = (uint32_t)jobs;
  plan->msan = cli_has(args, "msan");
  plan->without_shipped_corpus = cli_has(args, "no-corpus");
  return (!cli_has(args, "shard") ||
          shard_parse(cli_value(args, "shard"), "--shard", &plan->part, error)) &&
         read_targets(cli_values(args, "target"), plan, error);
}

static exit_status run_in(const store *opened, const campaign_plan *plan, bool json) {
  AUTO_FREE char *folder = text_printable(opened->root, false);
  fprintf(stderr, "fuzzing for %g s, %u at a time, in %s\n", plan->seconds, plan->jobs, folder);
  iterhash_error error;
  bool ok = campaign_run(plan, opened, &error);
  exit_status status = view_campaign_result(opened, false, json);
  return ok ? status : cli_fail("%s", error.message);
}

static exit_status run(const cli_args *args) {
  campaign_plan plan = {.seconds = DEFAULT_SECONDS, .part = {1, 1}, .show = view_campaign_progress};
  store opened;
  iterhash_error error;
  bool ready = read_plan(args, &plan, &error) &&
               store_open(cli_value(args, "out"), &all_targets, &opened, &error);
  exit_status status = ready ? run_in(&opened, &plan, args->json) : cli_fail("%s", error.message);
  if (ready) store_close(&opened);
  text_list_release(&plan.targets);
  return status;
}

const cli_command fuzz_command = {
    .name = "fuzz",
    .summary = "run a fuzzing campaign against the GMP reference",
    .usage =
        "[--time SECONDS] [--engine libfuzzer|afl|both] [--target NAME] [--jobs N] [--out DIR]",
    .description =
        "Shares the time among the targets and engines, and saves the corpus, the findings and the "
        "reports in a campaign folder. Given such a folder again, it resumes. With the target "
        "hash, it also gives each routine of each kernel one string of each width and class of "
        "length.\n"
        "It exits with 1 if a finding is open, and with 2 if an engine failed or a target ran "
        "nothing.",
    .examples = "iterhash fuzz\niterhash fuzz --time 600 --target hash --out campaign",
    .options =
        (const cli_option[]){
            {.name = "time", .values = "SECONDS", .help = "total wall time (default 60)"},
            {.name = "engine",
             .values = "libfuzzer|afl|both",
             .help = "which to run (default both)"},
            {.name = "target",
             .values = "NAME",
             .help = "only this target; may be repeated",
             .repeats = true},
            {.name = "jobs",
             .values = "N",
             .help = "engines at a time (default: one for each core)"},
            {.name = "out",
             .values = "DIR",
             .help = "the campaign folder (default: a new one under ~/.local/state/iterhash)"},
            {.name = "shard", .values = "I/N", .help = "run part I of N, counted from 1"},
            {.name = "seed", .values = "N", .help = "seed the engines (default: from entropy)"},
            {.name = "msan", .help = "also run the MemorySanitizer build, on libFuzzer"},
            {.name = "no-corpus", .help = "start without the corpus that comes with iterhash"},
            {0}},
    .run = run,
};
