#include "cli/checking/suite_file.h"

#include "cli/arguments.h"
#include "cli/checking/plan.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/files.h"
#include "fuzz/support/json_file.h"
#include "fuzz/support/memory.h"

#define SUITE_FILE_LIMIT ((size_t)1 << 22)
#define NAME_LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789._+-"

enum { LONGEST_NAME = 100 };

static bool is_one_of(const char *name, const char *const *names) {
  return iterhash_name_find(iterhash_span_of(name), "", iterhash_name_in_array, names, &(size_t){0},
                            NULL) == ITERHASH_OK;
}

static const char *const own_members[] = {"name", "comment", "sources", "flags", "arguments", NULL};
static const char *const shared_options[] = {"time", "runs",     "seed", "engine",
                                             "cc",   "portable", NULL};
static const char *const suite_options[] = {"suite", "jobs", "out", "json", NULL};

static const char *member_name(const void *command, size_t index) {
  const size_t own = COUNT_OF(own_members) - 1;
  const cli_option *option = index < own ? NULL : cli_option_at(command, index - own);
  return index < own ? own_members[index] : option != NULL ? option->name : NULL;
}

static bool add_option(json_file *file, const cli_option *option, const json_t *value,
                       text_list *words, iterhash_error *error) {
  if (option->values == NULL) {
    if (json_is_true(value)) text_list_format(words, "--%s", option->name);
    return json_is_boolean(value) || FAILURE(error, "\"%s\" must be true or false", option->name);
  }
  const bool is_list = option->repeats && json_is_array(value);
  for (size_t i = 0; i < (is_list ? json_array_size(value) : 1); i++) {
    const json_t *one = is_list ? json_item(file, value, i) : value;
    AUTO_FREE char *number = json_is_number(one) ? json_dumps(one, JSON_ENCODE_ANY) : NULL;
    if (number == NULL && !json_is_string(one))
      return FAILURE(error, "\"%s\" must be a string or a number", option->name);
    text_list_format(words, "--%s=%s", option->name,
                     number != NULL ? number : json_string_value(one));
  }
  return true;
}

/* The command line's options come first, and then the check's, and then the file's defaults. */
static bool add_options(json_file *file, const suite *read, json_t *object, bool is_program,
                        text_list *taken, text_list *words, iterhash_error *error) {
  const cli_command *command = read->args->command;
  const char *key;
  json_t *value;
  json_object_foreach(object, key, value) {
    size_t index = 0;
    json_member(file, object, key);
    if (iterhash_name_find(iterhash_span_of(key), "member", member_name, command, &index, error) !=
        ITERHASH_OK)
      return false;
    const char *name = member_name(command, index);
    if (is_one_of(name, own_members) && strcmp(name, key) != 0)
      return FAILURE(error, "write \"%s\" as \"%s\"", key, name);
    if (is_one_of(name, own_members) || text_list_has(taken, name)) continue;
    if (is_one_of(name, suite_options) ||
        is_one_of(name, (const char *const[]){"replay", "help", NULL}))
      return FAILURE(error, "\"%s\" is not for one check to choose", name);
    text_list_add(taken, name);
    if (is_program && is_one_of(name, (const char *const[]){"engine", "cc", "portable", NULL}))
      continue;
    if (!add_option(file, cli_option_at(command, index - (COUNT_OF(own_members) - 1)), value, words,
                    error))
      return false;
  }
  return true;
}

static json_t *overrides_of(const cli_args *args) {
  json_t *object = json_object();
  for (const char *const *name = shared_options; *name != NULL; name++)
    if (cli_has(args, *name))
      json_object_set_new(object, *name,
                          strcmp(*name, "portable") == 0 ? json_true()
                                                         : json_text(cli_value(args, *name)));
  return object;
}

static bool read_name(json_file *file, const json_t *object, suite *read, iterhash_error *error) {
  char **name = &read->checks[read->count - 1].name;
  *name = text_format("check-%zu", read->count);
  if (!json_copy_text(file, object, "name", name, error)) return false;
  if (**name == '\0' || **name == '.' || strlen(*name) > LONGEST_NAME ||
      (*name)[strspn(*name, NAME_LETTERS)] != '\0')
    return FAILURE(error,
                   "a \"name\" is up to %d letters, digits and \"._+-\", with no dot first, since "
                   "a folder is called after it",
                   LONGEST_NAME);
  for (size_t i = 0; i + 1 < read->count; i++)
    if (strcmp(read->checks[i].name, *name) == 0)
      return FAILURE(error, "two checks are called %s", *name);
  return true;
}

static bool read_words(json_file *file, const suite *read, json_t *object, json_t *defaults,
                       text_list *words, iterhash_error *error) {
  const bool is_program = json_object_get(object, "exec") != NULL;
  const char *rest = is_program ? "arguments" : "flags",
             *other = is_program ? "flags" : "arguments";
  if (json_member(file, object, other) != NULL)
    return FAILURE(error, "\"flags\" are a compiler's, and \"arguments\" go with \"exec\"");
  text_list taken = {0}, sources = {0};
  json_t *overrides = overrides_of(read->args);
  bool ok = add_options(file, read, overrides, is_program, &taken, words, error) &&
            add_options(file, read, object, is_program, &taken, words, error) &&
            add_options(file, read, defaults, is_program, &taken, words, error) &&
            (is_program || json_get_texts(file, defaults, "sources", &sources, error)) &&
            json_get_texts(file, object, "sources", &sources, error);
  /* A name must not pass for an option. */
  for (size_t i = 0; i < sources.count; i++)
    text_list_format(words, "%s%s", sources.items[i][0] == '-' ? "./" : "", sources.items[i]);
  text_list_add(words, "--");
  json_decref(overrides);
  text_list_release(&taken);
  text_list_release(&sources);
  return ok && json_get_texts(file, defaults, rest, words, error) &&
         json_get_texts(file, object, rest, words, error);
}

/* A spec may name a file beside the suite, which only the check itself can be sure to find. */
static bool validate(const cli_command *command, const text_list *words, iterhash_error *error) {
  cli_args args;
  check_plan plan = {0};
  bool ok = cli_args_parse(command, words->items, &args, error) &&
            ((cli_has(&args, "as") && strchr(cli_value(&args, "as"), '@') != NULL) ||
             check_plan_read(&args, &plan, error));
  check_plan_release(&plan);
  cli_args_release(&args);
  return ok;
}

static bool read_check(json_file *file, const json_t *list, json_t *defaults, suite *read,
                       iterhash_error *error) {
  const size_t index = read->count++;
  suite_check *check = &read->checks[index];
  json_t *object = json_item(file, list, index);
  if (!json_expect(object, JSON_OBJECT, "a check", error) || !read_name(file, object, read, error))
    return false;
  text_list_add(&check->words, "--json");
  text_list_format(&check->words, "--out=%s/%s", read->findings, check->name);
  text_list_format(&check->words, "--replay=%s/%s", read->findings, check->name);
  if (!read_words(file, read, object, defaults, &check->words, error)) return false;
  json_item(file, list, index);
  return validate(read->args->command, &check->words, error) ||
         FAILURE(error, "%s: %s", check->name, error->message);
}

static bool read_checks(json_file *file, suite *read, iterhash_error *error) {
  static const char *const members[] = {"checks", "defaults", "comment", NULL};
  const json_t *list = file->root, *defaults = NULL;
  const char *key;
  json_t *value;
  json_object_foreach(file->root, key, value) {
    json_member(file, file->root, key);
    if (iterhash_name_find(iterhash_span_of(key), "member", iterhash_name_in_array, members,
                           &(size_t){0}, error) != ITERHASH_OK)
      return false;
  }
  if (!json_is_array(list) &&
      (!json_get(file, file->root, "defaults", JSON_OBJECT, false, &defaults, error) ||
       !json_get(file, file->root, "checks", JSON_ARRAY, true, &list, error)))
    return false;
  if (json_array_size(list) == 0 || json_array_size(list) > SUITE_MAX_CHECKS)
    return FAILURE(error, "a suite has 1 to %d checks", SUITE_MAX_CHECKS);
  read->checks = allocate(json_array_size(list), sizeof *read->checks);
  while (read->count < json_array_size(list))
    if (!read_check(file, list, json_object_get(file->root, "defaults"), read, error)) return false;
  return true;
}

static bool read_file(json_file *file, void *read, iterhash_error *error) {
  iterhash_error cause;
  return read_checks(file, read, &cause) || json_blame(file, &cause, error);
}

bool suite_read(const char *path, suite *read, iterhash_error *error) {
  const cli_args *args = read->args;
  if (args->operands.count + args->rest.count != 0)
    return FAILURE(error, "with --suite, sources and flags go in its file");
  const cli_option *option = NULL;
  for (size_t i = 0; (option = cli_option_at(args->command, i)) != NULL; i++)
    if (cli_has(args, option->name) && !is_one_of(option->name, shared_options) &&
        !is_one_of(option->name, suite_options))
      return FAILURE(error, "with --suite, --%s goes in its file", option->name);
  return json_file_read(path, SUITE_FILE_LIMIT, read_file, read, error);
}

void suite_release(suite *released) {
  for (size_t i = 0; i < released->count; i++) {
    free(released->checks[i].name);
    text_list_release(&released->checks[i].words);
  }
  free(released->checks);
  free(released->findings);
}
