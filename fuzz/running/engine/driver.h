/* What differs between the engines. */
#ifndef FUZZ_RUNNING_ENGINE_DRIVER_H
#define FUZZ_RUNNING_ENGINE_DRIVER_H

#include "fuzz/running/engine/engine.h"
#include "fuzz/running/engine/guard.h"

/* In the scratch folder. The engines get these plain names, so no user's path can confuse them. */
#define SCRATCH_SEEDS "seeds"
#define SCRATCH_DICTIONARY "dictionary"
#define SCRATCH_TALLY "tally"

/* Faults are replayed later for a full report, so here they only have to be quick. */
#define SANITIZER_SETTINGS                                                                         \
  "symbolize=0:halt_on_error=1:malloc_context_size=2:allocator_may_return_null=0"

/* Takes the memory limit: libFuzzer checks single allocations only while it looks for leaks. */
#define ASAN_SETTINGS SANITIZER_SETTINGS ":quarantine_size_mb=16:max_allocation_size_mb=%d"

typedef struct engine_driver {
  const char *name;
  /* Adds the arguments and variables. The plan's `program` and `scratch` are absolute. */
  bool (*prepare)(const engine_plan *plan, guard_plan *guarded, iterhash_error *error);
  uint64_t (*edges)(const char *scratch, const char *log);
  /* `log` is NULL while the engine runs. */
  void (*failing_inputs)(const char *scratch, const char *log, text_list *paths);
  void (*new_inputs)(const char *scratch, text_list *paths);
} engine_driver;

extern const engine_driver libfuzzer_driver, afl_driver;

/* Adds the files in a subfolder of `scratch` whose names lack `unwanted`, which may be NULL. */
void driver_list(const char *scratch, const char *subfolder, const char *unwanted,
                 text_list *paths);

/* What follows the last `marker` in `text`; NULL if there is none. */
const char *driver_after_last(const char *text, const char *marker);

#endif
