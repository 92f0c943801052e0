/* One run of libFuzzer or AFL++ on one program. */
#ifndef FUZZ_RUNNING_ENGINE_ENGINE_H
#define FUZZ_RUNNING_ENGINE_ENGINE_H

#include "fuzz/cases/case/tally.h"
#include "fuzz/support/text.h"

typedef enum engine_kind { ENGINE_LIBFUZZER, ENGINE_AFL, ENGINE_COUNT } engine_kind;

/* "libfuzzer" or "afl". */
const char *engine_name(engine_kind kind);

/* An input that needs more than this is a failing one. */
#define ENGINE_MEMORY_LIMIT_MB 2048

/* The program runs inside `scratch`, so paths in `environment` must be absolute. The caller's own
 * AFL_ and sanitizer variables never reach it. Without seeds it starts from a few random inputs. */
typedef struct engine_plan {
  engine_kind kind;
  const char *program;    /* built for that engine; counts each input in the tally, then runs it */
  const char *scratch;    /* a new folder for the engine's own files */
  text_list seed_files;   /* only read, and cut to `max_input`; AFL++ cannot run empty ones */
  text_list environment;  /* as in process_plan */
  const char *dictionary; /* or NULL */
  size_t max_input;
  uint32_t seed;           /* not 0 */
  uint32_t hang_seconds;   /* for one input */
  uint64_t max_executions; /* 0 for no bound. With one, a run depends on the clock far less */
} engine_plan;

/* Reads a seed as an engine gets it, into `bytes`, which holds `max_input`. */
bool engine_read_seed(const char *path, size_t max_input, uint8_t *bytes, size_t *size,
                      iterhash_error *error);

typedef struct engine_progress {
  bool
      running; /* false once it has stopped by itself: at a failing input or its bound, or broken */
  tally counts;
  uint64_t edges;
  double stalled_seconds; /* since a poll last saw an execution: a hang in the making, if long */
} engine_progress;

typedef struct engine_run engine_run;

/* NULL on failure. The engine runs until it is stopped or an input fails, a seed included. */
engine_run *engine_start(const engine_plan *plan, iterhash_error *error);
void engine_poll(engine_run *run, engine_progress *progress);

/* Leaves no process behind. False if the engine ended or ran nothing without a failing input to
 * show for it, and the error then quotes its log. */
bool engine_stop(engine_run *run, engine_progress *progress, iterhash_error *error);

/* Once stopped: the files of inputs that crashed, hung or ran out of memory. */
void engine_failing_inputs(const engine_run *run, text_list *paths);

/* The files of inputs that reached new coverage. A running engine may remove some of them. */
void engine_new_inputs(const engine_run *run, text_list *paths);

/* Once stopped: the end of what the engine printed. It lasts as long as the run. */
const char *engine_log(const engine_run *run);

/* Stops the run if need be. The scratch folder is the caller's to remove. */
void engine_free(engine_run *run);

#endif
