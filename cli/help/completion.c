#include <string.h>

#include "cli/arguments.h"
#include "cli/commands.h"
#include "cli/help/help.h"

/* Names are asked of the program when they are needed, so the script cannot go stale. */
static const char script_end[] =
    "  esac\n"
    "  if ((COMP_CWORD == 1)); then\n"
    "    words=\"$commands --help --version\"\n"
    "  elif [[ $current == -* ]]; then\n"
    "    words=$options\n"
    "  else\n"
    "    case $previous in\n"
    "    help) words=$commands ;;\n"
    "    list) words='families presets kernels targets attacks' ;;\n"
    "    --kernel | --target | --attack) words=$(\"$1\" list --names \"${previous#--}s\") ;;\n"
    "    hash | collide | exact | --as) words=$(\"$1\" list --names families presets) ;;\n"
    "    *) words=$choices ;;\n"
    "    esac\n"
    "  fi\n"
    "  mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$current\")\n"
    "}\n"
    "complete -o default -F _iterhash iterhash\n";

/* Offers the lower-case words of a value that is declared as "this|that". */
static void print_choices(const cli_option *option) {
  if (option->values == NULL || strchr(option->values, '|') == NULL) return;
  printf("    [[ $previous != --%s ]] || choices='", option->name);
  for (const char *word = option->values; *word != '\0';) {
    int size = (int)strcspn(word, "|");
    if (*word < 'A' || *word > 'Z') printf(" %.*s", size, word);
    word += size + (word[size] == '|');
  }
  puts("'");
}

void help_print_completion(void) {
  const cli_command *command;
  const cli_option *option;
  fputs("# shellcheck shell=bash\n_iterhash() {\n"
        "  local current=$2 previous=$3 options='' choices='' words\n  local commands='",
        stdout);
  for (size_t i = 0; (command = cli_command_at(i)) != NULL; i++) printf(" %s", command->name);
  puts("'\n  case ${COMP_WORDS[1]} in");
  for (size_t i = 0; (command = cli_command_at(i)) != NULL; i++) {
    printf("  %s)\n    options='", command->name);
    for (size_t j = 0; (option = cli_option_at(command, j)) != NULL; j++)
      printf(" --%s", option->name);
    puts("'");
    for (size_t j = 0; (option = cli_option_at(command, j)) != NULL; j++) print_choices(option);
    puts("    ;;");
  }
  fputs(script_end, stdout);
}
