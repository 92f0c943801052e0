/* One run of libFuzzer or AFL++ on one program. */
#ifndef FUZZ_ENGINE_ENGINE_H
#define FUZZ_ENGINE_ENGINE_H

#include "fuzz/case/tally.h"
#include "fuzz/support/text.h"

typedef enum engine_kind { ENGINE_LIBFUZZER, ENGINE_AFL, ENGINE_COUNT } engine_kind;

/* "libfuzzer" or "afl". */
const char *engine_name(engine_kind kind);

typedef struct engine_plan {
  engine_kind kind;
  const char *program;    /* built for that engine; counts its executions in the tally */
  const char *scratch;    /* a new folder for the engine's own files */
  text_list seed_folders; /* only read; may be empty */
  text_list environment;  /* as in process_plan */
  const char *dictionary; /* or NULL */
  size_t max_input;
  uint32_t seed;         /* not 0 */
  uint32_t hang_seconds; /* for one input */
} engine_plan;

typedef struct engine_progress {
  bool running; /* false once it has stopped by itself: at a failing input, or unable to start */
  tally counts;
  uint64_t edges;
} engine_progress;

typedef struct engine_run engine_run;

/* NULL on failure. The engine runs until it is stopped or an input fails, a seed included. */
engine_run *engine_start(const engine_plan *plan, iterhash_error *error);
void engine_poll(engine_run *run, engine_progress *progress);

/* Leaves no process behind. False if the engine ended or ran nothing without a failing input to
 * show for it, and the error then quotes its log. */
bool engine_stop(engine_run *run, engine_progress *progress, iterhash_error *error);

/* Once stopped: the files of inputs that crashed, hung or ran out of memory, and of those that
 * reached new coverage. */
void engine_failing_inputs(const engine_run *run, text_list *paths);
void engine_new_inputs(const engine_run *run, text_list *paths);

void engine_free(engine_run *run);

#endif
