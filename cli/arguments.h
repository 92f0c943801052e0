/* Sorts a command's words into options and operands. getopt_long will not do: it takes one value
 * at most, and its abbreviations break whenever an option is added. */
#ifndef CLI_ARGUMENTS_H
#define CLI_ARGUMENTS_H

#include "cli/command.h"

/* The command's own options, then --json and --help; NULL past the last. */
const cli_option *cli_option_at(const cli_command *command, size_t index);

/* `words` ends in NULL. With --help the operands are not counted. Release `args` either way. */
bool cli_args_parse(const cli_command *command, char *const *words, cli_args *args,
                    iterhash_error *error);
void cli_args_release(cli_args *args);

#endif
