/* Every command, each defined in the file of its name under commands/. */
#ifndef CLI_COMMANDS_H
#define CLI_COMMANDS_H

#include "cli/command.h"

extern const cli_command fuzz_command, repro_command, check_command, collide_command, exact_command,
    bounds_command, claims_command, hash_command, field_command, list_command, report_command,
    corpus_command, help_command;

/* In the order that help lists them; NULL past the last. */
const cli_command *cli_command_at(size_t index);

/* NULL for an unknown name, and the error suggests one. */
const cli_command *cli_command_find(const char *name, iterhash_error *error);

#endif
