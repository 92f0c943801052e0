#include "fuzz/running/campaign/turn.h"

#include <inttypes.h>
#include <math.h>
#include <sys/stat.h>

#include "fuzz/running/campaign/corpus.h"
#include "fuzz/support/clock.h"
#include "fuzz/support/layout.h"
#include "fuzz/support/memory.h"

#define HANG_SECONDS 10
#define SHIPPED_CORPUS_SECONDS 0.7 /* a turn this long has time for all of it */

/* How many of the folder's inputs an engine may load for each second of its turn. AFL++ runs each
 * several times before it starts to fuzz. */
static const double seeds_per_second[ENGINE_COUNT] = {[ENGINE_LIBFUZZER] = 200, [ENGINE_AFL] = 20};

/* Takes about `most` of a folder's inputs, without those known to fail. */
static void add_seeds(engine_plan *engine, const pairing *whose, const char *folder, double most) {
  text_list files = {0};
  folder_list(folder, &files, NULL);
  size_t stride = 1 + (size_t)((double)files.count / (most + 1));
  for (size_t i = engine->seed % stride; i < files.count; i += stride) {
    AUTO_FREE char *name = whose->failing.count == 0 ? NULL : corpus_name_of(files.items[i], NULL);
    if (name == NULL || !text_list_has(&whose->failing, name))
      text_list_add(&engine->seed_files, files.items[i]);
  }
  text_list_release(&files);
}

static char *find_shipped(const char *subfolder, const char *target, const char *suffix) {
  AUTO_FREE char *relative = text_format(LAYOUT_SHARE "corpus/%s%s%s", subfolder, target, suffix);
  return layout_find(relative, NULL);
}

engine_plan turn_engine_plan(const fuzz_target *target, engine_kind kind, uint32_t seed) {
  engine_plan plan = {
      .kind = kind, .max_input = target->max_input, .seed = seed, .hang_seconds = HANG_SECONDS};
  text_list_format(&plan.environment, TARGET_VARIABLE "=%s", target->name);
  return plan;
}

void turn_start(turn *started, engine_job *job, pairing *whose, double seconds,
                const campaign_plan *plan, const store *opened, uint32_t seed) {
  const char *target = whose->target->name;
  iterhash_error error;
  AUTO_FREE char *name = text_format(LAYOUT_LIBEXEC "fuzz-%s", pairing_engine_name(whose));
  AUTO_FREE char *program = layout_find(name, &error);
  AUTO_FREE char *shipped = find_shipped("", target, "");
  AUTO_FREE char *dictionary = find_shipped("dictionaries/", target, ".dict");
  AUTO_FREE char *corpus = corpus_folder(opened->root, target);
  char *scratch = text_format("%s/" STORE_WORK "/%s-%s-%" PRIu32, opened->root, target,
                              pairing_engine_name(whose), whose->turns++);
  engine_plan engine = turn_engine_plan(whose->target, whose->engine, seed);
  engine.program = program;
  engine.scratch = scratch;
  engine.dictionary = dictionary;
  text_list_format(&engine.environment, RESULTS_VARIABLE "=%s/" STORE_COLLISIONS, opened->root);
  double sample = seconds * seeds_per_second[whose->engine];
  if (shipped != NULL && !plan->without_shipped_corpus)
    add_seeds(&engine, whose, shipped, seconds < SHIPPED_CORPUS_SECONDS ? sample : INFINITY);
  add_seeds(&engine, whose, corpus, sample);
  *started = (turn){.job = job, .start = clock_seconds(), .seconds = seconds};
  job->run = program == NULL ? NULL : engine_start(&engine, &error);
  job->deadline = started->start + seconds;
  job->hang_seconds = HANG_SECONDS;
  job->awaits_coverage = whose->edges == 0;
  if (job->run != NULL) {
    started->whose = whose;
    started->scratch = scratch;
    whose->promised += seconds;
  } else {
    whose->error = text_copy(error.message);
    free(scratch);
  }
  text_list_release(&engine.environment);
  text_list_release(&engine.seed_files);
}

void turn_count(turn *running, tally *total) {
  const engine_progress *latest = &running->job->progress;
  pairing *whose = running->whose;
  double spent = clock_seconds() - running->start;
  whose->seconds += spent - running->spent;
  whose->executions += latest->counts.executions - running->counted.executions;
  if (latest->edges > whose->edges) whose->edges = latest->edges;
  tally_add(total, &running->counted, &latest->counts);
  running->counted = latest->counts;
  running->spent = spent;
}

static bool save_findings(turn *ended, findings *kept, iterhash_error *error) {
  pairing *whose = ended->whose;
  triage_plan triage = {.target = whose->target,
                        .engine = pairing_engine_name(whose),
                        .build = whose->msan ? BUILD_MSAN : BUILD_ASAN,
                        .engine_log = engine_log(ended->job->run)};
  text_list inputs = {0};
  engine_failing_inputs(ended->job->run, &inputs);
  size_t known = kept->new_count;
  bool ok = true;
  for (size_t i = 0; ok && i < inputs.count; i++) {
    AUTO_FREE char *name = corpus_name_of(inputs.items[i], error);
    ok = name != NULL && findings_keep_input(kept, &triage, inputs.items[i], error);
    if (ok) text_list_add(&whose->failing, name);
  }
  whose->repeats = inputs.count == 0 || kept->new_count != known ? 0 : whose->repeats + 1;
  text_list_release(&inputs);
  return ok;
}

bool turn_save_inputs(turn *running, const store *opened, iterhash_error *error) {
  AUTO_FREE char *corpus = corpus_folder(opened->root, running->whose->target->name);
  /* A file's time comes from a coarser clock, and may lag. */
  time_t since = running->saved_at - 1;
  running->saved_at = time(NULL);
  text_list inputs = {0};
  engine_new_inputs(running->job->run, &inputs);
  bool ok = true;
  for (size_t i = 0; ok && i < inputs.count; i++) {
    struct stat status;
    if (stat(inputs.items[i], &status) != 0 || status.st_mtime < since) continue;
    ok = corpus_add(corpus, inputs.items[i], error) || !path_exists(inputs.items[i]);
  }
  text_list_release(&inputs);
  return ok;
}

bool turn_finish(turn *running, const char *trouble, findings *kept, tally *total,
                 iterhash_error *error) {
  pairing *whose = running->whose;
  if (trouble != NULL && whose->error == NULL) whose->error = text_copy(trouble);
  turn_count(running, total);
  whose->promised += running->spent - running->seconds;
  running->saved_at = 0;
  bool ok = save_findings(running, kept, error) && turn_save_inputs(running, kept->opened, error);

  folder_remove(running->scratch);
  free(running->scratch);
  *running = (turn){0};
  return ok;
}
