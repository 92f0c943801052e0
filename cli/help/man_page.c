#include <stdlib.h>
#include <string.h>

#include "cli/arguments.h"
#include "cli/commands.h"
#include "cli/help/help.h"
#include "iterhash/iterhash.h"

/* Prints up to the end of the line, so that roff takes none of it for markup. */
static void print_escaped(const char *text) {
  fputs("\\&", stdout);
  for (; *text != '\0' && *text != '\n'; text++) {
    static const char special[] = "-\\'^~";
    static const char *const escapes[] = {"\\-", "\\e", "\\(aq", "\\(ha", "\\(ti"};
    const char *found = strchr(special, *text);
    if (found == NULL) putchar(*text);
    if (found != NULL) fputs(escapes[found - special], stdout);
  }
}

static void print_lines(const char *text, const char *before) {
  const char *line;
  int size;
  while (help_next_line(&text, &line, &size)) {
    if (size == 0) continue;
    fputs(before, stdout);
    print_escaped(line);
    putchar('\n');
  }
}

static void print_command(const cli_command *command) {
  printf(".SS %s\n", command->name);
  char *lead = text_format(".PP\n.B iterhash %s\n", command->name);
  print_lines(command->usage, lead);
  free(lead);
  print_lines(command->description, ".PP\n");
  for (const cli_option *option = command->options; option != NULL && option->name != NULL;
       option++) {
    fputs(".TP\n\\fB\\-\\-", stdout);
    print_escaped(option->name);
    fputs("\\fR \\fI", stdout);
    print_escaped(option->values == NULL ? "" : option->values);
    puts("\\fR");
    print_lines(option->help, "");
  }
  puts(".PP\nExamples:\n.PP\n.RS\n.EX");
  print_lines(command->examples, "");
  puts(".EE\n.RE");
}

void help_print_man_page(void) {
  puts(".TH ITERHASH 1 \"\" \"iterhash " ITERHASH_VERSION "\" \"User Commands\"\n"
       ".nh\n.ad l\n.SH NAME\niterhash \\- " HELP_TAGLINE "\n"
       ".SH SYNOPSIS\n.B iterhash\n.I COMMAND\n.RI [ OPTION ...]\n.SH DESCRIPTION");
  print_lines(HELP_SPECS, "");
  print_lines("Every command takes --help, and --json to print one object. Results go to standard "
              "output; progress and errors go to standard error.",
              ".PP\n");
  puts(".SH COMMANDS");
  const cli_command *command;
  for (size_t i = 0; (command = cli_command_at(i)) != NULL; i++) print_command(command);
  puts(".SH EXIT STATUS");
  print_lines(HELP_EXIT_STATUS, "");
  puts(".SH SEE ALSO\nThe manual, in\n.I share/doc/iterhash\nunder the installation's prefix.");
}
