#include <string.h>

#include "cli/arguments.h"
#include "cli/commands.h"
#include "cli/help/help.h"

enum { PAGE_WIDTH = 80, OPTION_COLUMN = 24 };

bool help_next_line(const char **text, const char **line, int *size) {
  if (*text == NULL || **text == '\0') return false;
  *line = *text;
  *size = (int)strcspn(*text, "\n");
  *text += *size + ((*text)[*size] == '\n');
  return true;
}

/* Prints up to the end of the line, from the column `indent`, where the cursor already is. */
static void print_wrapped(FILE *out, const char *text, int indent) {
  for (int column = indent; *text != '\0' && *text != '\n';) {
    int size = (int)strcspn(text, " \n");
    if (column > indent && column + 1 + size > PAGE_WIDTH) {
      fprintf(out, "\n%*s", indent, "");
      column = indent;
    }
    column += fprintf(out, "%s%.*s", column > indent ? " " : "", size, text);
    text += size + (text[size] == ' ');
  }
  fputc('\n', out);
}

void help_print_overview(FILE *out) {
  fputs("iterhash: " HELP_TAGLINE "\n\nusage: iterhash COMMAND [OPTION...]\n"
        "       iterhash --version\n\n",
        out);
  const cli_command *command;
  for (size_t i = 0; (command = cli_command_at(i)) != NULL; i++)
    print_wrapped(out, command->summary, fprintf(out, "  %-9s", command->name));
  fputc('\n', out);
  print_wrapped(out, HELP_SPECS " " HELP_EXIT_STATUS, 0);
  fputs("\nexamples:\n  iterhash fuzz --time 60\n  iterhash collide java\n"
        "  iterhash check --help\n",
        out);
}

void help_print_usage(FILE *out, const cli_command *command) {
  const char *text = *command->usage == '\0' ? "\n" : command->usage, *line;
  int size;
  for (const char *lead = "usage:"; help_next_line(&text, &line, &size); lead = "")
    print_wrapped(out, line, fprintf(out, "%-6s iterhash %s ", lead, command->name));
}

void help_print_command(const cli_command *command) {
  help_print_usage(stdout, command);
  const char *text = command->description, *line;
  int size;
  while (help_next_line(&text, &line, &size)) {
    if (size == 0) continue;
    putchar('\n');
    print_wrapped(stdout, line, 0);
  }
  puts("\noptions:");
  const cli_option *option;
  for (size_t i = 0; (option = cli_option_at(command, i)) != NULL; i++) {
    int column = printf("  --%s %s", option->name, option->values == NULL ? "" : option->values);
    if (column >= OPTION_COLUMN) putchar('\n');
    printf("%*s", column >= OPTION_COLUMN ? OPTION_COLUMN : OPTION_COLUMN - column, "");
    print_wrapped(stdout, option->help, OPTION_COLUMN);
  }
  puts("\nexamples:");
  for (text = command->examples; help_next_line(&text, &line, &size);)
    printf("  %.*s\n", size, line);
}
