#include "cli/commands.h"

#include "core/text/text.h"
#include "fuzz/support/memory.h"

static const cli_command *const commands[] = {
    &fuzz_command,    &repro_command, &check_command,  &report_command, &corpus_command,
    &collide_command, &exact_command, &bounds_command, &claims_command, &hash_command,
    &field_command,   &list_command,  &help_command,
};

const cli_command *cli_command_at(size_t index) {
  return index < COUNT_OF(commands) ? commands[index] : NULL;
}

static const char *command_name(const void *context, size_t index) {
  (void)context;
  const cli_command *command = cli_command_at(index);
  return command == NULL ? NULL : command->name;
}

const cli_command *cli_command_find(const char *name, iterhash_error *error) {
  size_t index = 0;
  iterhash_status status =
      iterhash_name_find(iterhash_span_of(name), "command", command_name, NULL, &index, error);
  return status == ITERHASH_OK ? cli_command_at(index) : NULL;
}
