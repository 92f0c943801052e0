/* The near end of a driver. calling/serve.h describes what passes between them. */
#ifndef FUZZ_CHECK_RUNNER_DRIVER_H
#define FUZZ_CHECK_RUNNER_DRIVER_H

#include "fuzz/check/runner/callee.h"

/* Takes the plan over, and starts nothing yet. `swapped` says that its byte order is the other. */
callee *driver_new(const check_task *task, process_plan plan, bool swapped);

#endif
