#include "cli/arguments.h"

#include "fuzz/support/failure.h"
#include "fuzz/support/memory.h"

static const cli_option common_options[] = {
    {.name = "json", .help = "print one JSON object"},
    {.name = "help", .help = "show this help"},
};

static size_t own_option_count(const cli_command *command) {
  size_t count = 0;
  while (command->options != NULL && command->options[count].name != NULL) count++;
  return count;
}

const cli_option *cli_option_at(const cli_command *command, size_t index) {
  size_t own = own_option_count(command);
  if (index < own) return &command->options[index];
  return index - own < COUNT_OF(common_options) ? &common_options[index - own] : NULL;
}

static const char *option_name(const void *command, size_t index) {
  const cli_option *option = cli_option_at(command, index);
  return option == NULL ? NULL : option->name;
}

static size_t value_count(const cli_option *option) {
  if (option->values == NULL) return 0;
  size_t count = 1;
  for (const char *at = option->values; *at != '\0'; at++) count += *at == ' ';
  return count;
}

/* Takes the option at `*words` with its values, and leaves `*words` at the last word taken. */
static bool take_option(char *const **words, cli_args *args, iterhash_error *error) {
  const char *word = strcmp(**words, "-h") == 0 ? "--help" : **words;
  if (word[1] != '-')
    return FAILURE(error, "unknown option '%s': options start with two dashes", word);
  iterhash_span name = {word + 2, strcspn(word + 2, "=")};
  const char *attached = name.start[name.size] == '=' ? name.start + name.size + 1 : NULL;
  size_t index = 0;
  if (iterhash_name_find(name, "option", option_name, args->command, &index, error) != ITERHASH_OK)
    return false;
  const cli_option *option = cli_option_at(args->command, index);
  text_list *values = &args->given[index];
  size_t needed = value_count(option);
  if (needed == 0) {
    text_list_add(values, "");
    return attached == NULL || FAILURE(error, "--%s takes no value", option->name);
  }
  if (values->count != 0 && !option->repeats)
    return FAILURE(error, "--%s is given twice", option->name);
  for (size_t i = 0; i < needed; i++) {
    const char *value = i == 0 && attached != NULL ? attached : *++*words;
    if (value == NULL) return FAILURE(error, "--%s needs %s", option->name, option->values);
    text_list_add(values, value);
  }
  return true;
}

/* "-" is standard input, and "-1" should be refused as a number. */
static bool looks_like_option(const char *word) {
  return word[0] == '-' && word[1] != '\0' && (word[1] < '0' || word[1] > '9');
}

bool cli_args_parse(const cli_command *command, char *const *words, cli_args *args,
                    iterhash_error *error) {
  *args = (cli_args){.command = command};
  args->given = allocate(own_option_count(command) + COUNT_OF(common_options), sizeof(text_list));
  for (bool options_ended = false; *words != NULL; words++) {
    if (options_ended) {
      text_list_add(command->passes_rest ? &args->rest : &args->operands, *words);
    } else if (strcmp(*words, "--") == 0) {
      options_ended = true;
    } else if (!looks_like_option(*words)) {
      text_list_add(&args->operands, *words);
    } else if (!take_option(&words, args, error)) {
      return false;
    }
  }
  args->json = cli_has(args, "json");
  if (cli_has(args, "help")) return true;
  if (args->operands.count < command->min_operands) return FAILURE(error, "an argument is missing");
  if (args->operands.count > command->max_operands)
    return command->max_operands > 2
               ? FAILURE(error, "there can be at most %zu arguments, so '%s' is one too many",
                         (size_t)command->max_operands, args->operands.items[command->max_operands])
               : FAILURE(error, "unexpected argument '%s'",
                         args->operands.items[command->max_operands]);
  return true;
}

void cli_args_release(cli_args *args) {
  for (size_t i = 0; cli_option_at(args->command, i) != NULL; i++)
    text_list_release(&args->given[i]);
  free(args->given);
  text_list_release(&args->operands);
  text_list_release(&args->rest);
}

const text_list *cli_values(const cli_args *args, const char *option) {
  size_t index = 0;
  if (iterhash_name_find(iterhash_span_of(option), "option", option_name, args->command, &index,
                         NULL) != ITERHASH_OK)
    abort();
  return &args->given[index];
}

bool cli_has(const cli_args *args, const char *option) {
  return cli_values(args, option)->count != 0;
}

const char *cli_value(const cli_args *args, const char *option) {
  return cli_has(args, option) ? cli_values(args, option)->items[0] : NULL;
}
