#include "cli/help/help.h"
#include "cli/arguments.h"
#include "cli/commands.h"

static json_t *command_json(const cli_command *command) {
  json_t *options = json_array();
  const cli_option *option;
  for (size_t i = 0; (option = cli_option_at(command, i)) != NULL; i++)
    json_array_append_new(options, json_pack("{s:s, s:s?, s:s}", "name", option->name, "values",
                                             option->values, "help", option->help));
  return json_pack("{s:s, s:s, s:s, s:s, s:o}", "name", command->name, "summary", command->summary,
                   "usage", command->usage, "examples", command->examples, "options", options);
}

static json_t *overview_json(void) {
  json_t *commands = json_array();
  for (size_t i = 0; cli_command_at(i) != NULL; i++)
    json_array_append_new(commands, command_json(cli_command_at(i)));
  return json_pack("{s:o}", "commands", commands);
}

static exit_status run(const cli_args *args) {
  const cli_command *command = NULL;
  iterhash_error error;
  if (args->operands.count != 0) {
    command = cli_command_find(args->operands.items[0], &error);
    if (command == NULL) return cli_fail("%s", error.message);
  }
  if (args->json) {
    cli_print_json(command == NULL ? overview_json() : command_json(command));
  } else if (cli_has(args, "man")) {
    help_print_man_page();
  } else if (cli_has(args, "completion")) {
    help_print_completion();
  } else if (command != NULL) {
    help_print_command(command);
  } else {
    help_print_overview(stdout);
  }
  return EXIT_WELL;
}

const cli_command help_command = {
    .name = "help",
    .summary = "explain a command, or print the man page or shell completion",
    .usage = "[COMMAND | --man | --completion]",
    .description = "Explains one command, or lists them all.",
    .examples = "iterhash help collide\niterhash help --completion > iterhash.bash",
    .options = (const cli_option[]){{.name = "man", .help = "print the man page, in roff"},
                                    {.name = "completion", .help = "print completion for bash"},
                                    {0}},
    .max_operands = 1,
    .run = run,
};
