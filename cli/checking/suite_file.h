/* Reads the list of checks in a suite. docs/suites.md describes the file. */
#ifndef CLI_CHECKING_SUITE_FILE_H
#define CLI_CHECKING_SUITE_FILE_H

#include "cli/command.h"

#define SUITE_MAX_CHECKS 1000

typedef struct suite_check {
  char *name;
  text_list words; /* its command line, after "check" */
} suite_check;

typedef struct suite {
  const cli_args *args; /* of the whole suite, whose options override each check's own */
  char *findings;       /* the absolute folder below which each check has one */
  suite_check *checks;
  size_t count;
} suite;

/* Requires the first two members. Each check's options are validated. Release the suite either way.
 */
bool suite_read(const char *path, suite *read, iterhash_error *error);
void suite_release(suite *released);

#endif
