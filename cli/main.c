/* Finds the command, parses its arguments and runs it. */
#include <errno.h>
#include <string.h>

#include "cli/arguments.h"
#include "cli/commands.h"
#include "cli/help/help.h"
#include "iterhash/iterhash.h"

static exit_status run_command(const cli_command *command, char *const *words) {
  cli_args args;
  iterhash_error error;
  exit_status status = EXIT_WELL;
  if (!cli_args_parse(command, words, &args, &error)) {
    status = cli_fail("%s", error.message);
    help_print_usage(stderr, command);
  } else if (cli_has(&args, "help")) {
    help_print_command(command);
  } else {
    status = command->run(&args);
  }
  cli_args_release(&args);
  return status;
}

static exit_status run(char *const *words) {
  if (words[0] == NULL) {
    help_print_overview(stderr);
    return EXIT_ERROR;
  }
  if (strcmp(words[0], "--version") == 0) {
    puts("iterhash " ITERHASH_VERSION);
    return EXIT_WELL;
  }
  if (strcmp(words[0], "--help") == 0 || strcmp(words[0], "-h") == 0)
    return run_command(&help_command, words + 1);
  iterhash_error error;
  const cli_command *command = cli_command_find(words[0], &error);
  return command == NULL ? cli_fail("%s", error.message) : run_command(command, words + 1);
}

int main(int argc, char **argv) {
  exit_status status = run(argv + (argc > 0));
  /* A result that was cut short must not look like a success. */
  if (fflush(stdout) != 0 || ferror(stdout))
    status = cli_fail("cannot write to standard output: %s", strerror(errno));
  return (int)status;
}
