/* `check --suite`: runs each check in a process of its own, and writes the reports. */
#ifndef CLI_CHECKING_SUITE_H
#define CLI_CHECKING_SUITE_H

#include <signal.h>

#include "cli/command.h"

exit_status suite_run(const cli_args *args, const volatile sig_atomic_t *interrupted);

#endif
