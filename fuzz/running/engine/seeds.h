/* Gathers a run's seeds in the one folder that an engine reads. */
#ifndef FUZZ_RUNNING_ENGINE_SEEDS_H
#define FUZZ_RUNNING_ENGINE_SEEDS_H

#include "fuzz/running/engine/engine.h"

/* Copies the plan's seeds into `folder`. If there are none it draws some, and lists those. */
bool seeds_stage(const engine_plan *plan, const char *folder, text_list *drawn,
                 iterhash_error *error);

#endif
