/* The commands' declarations, rendered on standard output for people, man and shells. */
#ifndef CLI_HELP_HELP_H
#define CLI_HELP_HELP_H

#include "cli/command.h"

#define HELP_TAGLINE "fuzzing and differential testing for iterated string hashing"
#define HELP_SPECS                                                                                 \
  "A SPEC is NAME[:key=value,...], such as djb2:signed=1 or cwpoly:bits=64,seed=1. "               \
  "'iterhash list' shows the names and their keys."
#define HELP_EXIT_STATUS                                                                           \
  "The exit status is 0 if all is well, 1 for a finding, and 2 for bad usage, bad input or a "     \
  "tool that could not run."

void help_print_overview(FILE *out);
void help_print_usage(FILE *out, const cli_command *command);
void help_print_command(const cli_command *command);
void help_print_man_page(void);

/* For bash, and for zsh through bashcompinit. */
void help_print_completion(void);

/* Gives the line at `*text` and moves past it. False at the end of the text. */
bool help_next_line(const char **text, const char **line, int *size);

#endif
