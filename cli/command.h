/* What a command declares, and what it receives. Help, the man page and shell completion are all
 * made from these declarations. */
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include "fuzz/support/json.h"
#include "fuzz/support/text.h"

typedef enum exit_status { EXIT_WELL = 0, EXIT_FINDING = 1, EXIT_ERROR = 2 } exit_status;

typedef struct cli_option {
  const char *name;   /* without the dashes */
  const char *values; /* a word for each value, as in "N" or "A B"; NULL for a flag */
  const char *help;
  bool repeats;
} cli_option;

typedef struct cli_args cli_args;

/* Every command takes --help and --json without listing them. */
typedef struct cli_command {
  const char *name;
  const char *summary;       /* a phrase that starts with a verb */
  const char *usage;         /* what follows the name; a line for each form */
  const char *description;   /* paragraphs, each on one line */
  const char *examples;      /* whole command lines, one to a line */
  const cli_option *options; /* ends with a zeroed one; may be NULL */
  size_t min_operands, max_operands;
  bool passes_rest; /* what follows "--" goes to `rest`, not to `operands` */
  exit_status (*run)(const cli_args *args);
} cli_command;

struct cli_args {
  const cli_command *command;
  text_list operands;
  text_list rest;
  text_list *given; /* for each option, its values in order; a flag has one empty value */
  bool json;
};

/* `option` must be one that the command declares. */
bool cli_has(const cli_args *args, const char *option);
const text_list *cli_values(const cli_args *args, const char *option);

/* NULL if the option was not given. */
const char *cli_value(const cli_args *args, const char *option);

/* These leave the result alone if the option was not given. `choices` ends in NULL. */
bool cli_number(const cli_args *args, const char *option, uint64_t min, uint64_t max,
                uint64_t *number, iterhash_error *error);
bool cli_seconds(const cli_args *args, const char *option, double *seconds, iterhash_error *error);
bool cli_choice(const cli_args *args, const char *option, const char *const *choices, size_t *index,
                iterhash_error *error);

/* Reads --width: 8, 16, 32 or 64. */
bool cli_width(const cli_args *args, uint32_t *width, iterhash_error *error);

/* Parses "1,2,3", or the list in "@FILE". The characters are to be freed. */
bool cli_chars(const char *text, uint64_t **chars, size_t *count, iterhash_error *error);

/* Prints "iterhash: MESSAGE" on standard error and returns EXIT_ERROR. */
__attribute__((format(printf, 1, 2))) exit_status cli_fail(const char *format, ...);

/* Prints the object on standard output, and releases it. */
void cli_print_json(json_t *object);

#endif
