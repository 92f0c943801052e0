#include "cli/views/collide.h"

#include <inttypes.h>

#include "cli/commands.h"
#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"
#include "fuzz/support/progress.h"

#define MAX_EFFORT 48

typedef struct inputs {
  iterhash_params params;
  letter_set letters;
  collide_request request;
} inputs;

static void show_progress(uint64_t tried, uint64_t expected) {
  progress_show("%.3g strings hashed, of about %.3g", (double)tried, (double)expected);
}

static bool read_list(const cli_args *args, const char *option, word *list, iterhash_error *error) {
  if (!cli_has(args, option)) return true;
  if (!cli_chars(cli_value(args, option), &list->chars, &list->count, error))
    return FAILURE(error, "--%s: %s", option, error->message);
  list->capacity = list->count;
  return list->count != 0 || FAILURE(error, "--%s: the list is empty", option);
}

static bool exclude(const cli_args *args, const char *one, const char *other,
                    iterhash_error *error) {
  return !cli_has(args, one) || !cli_has(args, other) ||
         FAILURE(error, "give only one of --%s and --%s", one, other);
}

static bool read_affix(const cli_args *args, const char *as_text, const char *as_list,
                       const iterhash_params *params, word *affix, iterhash_error *error) {
  const char *text = cli_value(args, as_text);
  return exclude(args, as_text, as_list, error) && read_list(args, as_list, affix, error) &&
         (text == NULL || word_append_text(affix, params, text, error) ||
          FAILURE(error, "--%s: %s", as_text, error->message));
}

static bool read_letters(const cli_args *args, inputs *given, iterhash_error *error) {
  const char *charset = cli_value(args, "charset");
  if (charset == NULL && !cli_has(args, "letters")) return true;
  word values = {0};
  if (!exclude(args, "charset", "letters", error) || !read_list(args, "letters", &values, error))
    return false;
  bool ok = charset != NULL ? letters_of_text(&given->params, charset, &given->letters, error)
                            : letters_of_values(&given->params, values.chars, values.count,
                                                &given->letters, error);
  word_release(&values);
  given->request.letters = &given->letters;
  return ok || FAILURE(error, "--%s: %s", charset != NULL ? "charset" : "letters", error->message);
}

static bool read_inputs(const cli_args *args, inputs *given, iterhash_error *error) {
  collide_request *request = &given->request;
  *request = (collide_request){.params = &given->params, .count = 2, .progress = show_progress};
  if (args->json && cli_has(args, "raw"))
    return FAILURE(error, "give only one of --raw and --json");
  const char *name = cli_value(args, "attack");
  if (name != NULL && (request->named = attack_find(name, error)) == NULL) return false;
  uint64_t effort = COLLIDE_DEFAULT_EFFORT;
  if (!cli_number(args, "count", 2, COLLIDE_MAX_COUNT, &request->count, error) ||
      !cli_number(args, "length", 1, UINT64_MAX, &request->max_length, error) ||
      !cli_number(args, "effort", 1, MAX_EFFORT, &effort, error))
    return false;
  request->max_work = UINT64_C(1) << effort;
  if (cli_has(args, "save") && request->count > COLLISION_MAX_STRINGS)
    return FAILURE(error, "--save takes at most %d strings", COLLISION_MAX_STRINGS);
  if (cli_has(args, "save") && !output_check(cli_value(args, "save"), COLLISION_MARK, error))
    return false;
  return iterhash_params_parse(args->operands.items[0], 0, &given->params, error) == ITERHASH_OK &&
         read_letters(args, given, error) && read_list(args, "roots", &request->roots, error) &&
         read_affix(args, "prefix", "prefix-chars", &given->params, &request->prefix, error) &&
         read_affix(args, "suffix", "suffix-chars", &given->params, &request->suffix, error);
}

static bool save(collide_view *view, const char *path, iterhash_error *error) {
  if (!collide_each(view->request, view->result, &view->evidence, NULL, NULL, error)) return false;
  collision known;
  collide_sample(view->request, view->result, COLLISION_MAX_STRINGS, &known);
  bool ok = collision_write(path, &known, error);
  collision_release(&known);
  return ok;
}

static bool present(const cli_args *args, collide_view *view, iterhash_error *error) {
  const char *folder = cli_value(args, "out"), *path = cli_value(args, "save");
  uint32_t width = 0;
  if (folder != NULL) {
    if (!collide_write_files(view, folder, &width, error)) return false;
    fprintf(stderr, "wrote %" PRIu64 " files, for hash --width %" PRIu32 "\n", view->request->count,
            width);
  }
  if (path != NULL && !save(view, path, error)) return false;
  if (cli_has(args, "raw")) return collide_print_raw(view, error);
  return (args->json ? collide_print_json : collide_print_text)(view, error);
}

static exit_status refuse(text_list *reasons) {
  text_builder message;
  text_builder_open(&message);
  for (size_t i = 0; i < reasons->count; i++)
    fprintf(message.stream, "%s%s", i ? "\n  " : "", reasons->items[i]);
  text_list_release(reasons);
  AUTO_FREE char *text = text_builder_take(&message);
  return cli_fail("%s", text);
}

static exit_status answer(const cli_args *args, const collide_request *request) {
  attack_result result;
  text_list reasons = {0};
  iterhash_error error;
  collide_view view = {.spec = args->operands.items[0], .request = request, .result = &result};
  progress_show("trying the attacks");
  bool found = collide(request, &result, &reasons);
  progress_show("verifying the strings");
  bool verified = found && collide_verify(request, &result, &view.evidence, &error);
  progress_end();
  if (!found) return refuse(&reasons);
  exit_status status = EXIT_WELL;
  bool shown = verified && present(args, &view, &error);
  if (view.evidence.refuted) {
    cli_fail("the strings from %s fail verification, which is a bug in iterhash: %s",
             result.used->name, error.message);
    status = EXIT_FINDING;
  } else if (!shown) {
    status = cli_fail("%s", error.message);
  }
  attack_result_release(&result);
  return status;
}

static exit_status run(const cli_args *args) {
  inputs given = {0};
  iterhash_error error;
  exit_status status = read_inputs(args, &given, &error) ? answer(args, &given.request)
                                                         : cli_fail("%s", error.message);
  word_release(&given.request.prefix);
  word_release(&given.request.suffix);
  word_release(&given.request.roots);
  letters_release(&given.letters);
  iterhash_params_release(&given.params);
  return status;
}

const cli_command collide_command = {
    .name = "collide",
    .summary = "build strings that collide, and say why they do",
    .usage = "SPEC [--attack NAME] [--count N] [--length N] [--charset "
             "lower|alnum|printable|CHARS] [OPTION...]",
    .description =
        "Prints different strings with one hash, after verifying them on the core and the "
        "reference. Random parameters that SPEC leaves out stay unknown, and the probability is "
        "the exact one over them.\n"
        "Without --attack, it picks the strings that are likeliest to collide, then those that can "
        "be typed, then the shortest. Where no attack can serve, it says why and exits with 2. "
        "'iterhash list attacks' names them all.",
    .examples = "iterhash collide java\n"
                "iterhash collide fnv1a-64 --charset lower --count 1000 --raw\n"
                "iterhash collide power-of-two:bits=32 --attack thue-morse --charset xy\n"
                "iterhash collide cwpoly:p=101 --attack tau --length 5",
    .options =
        (const cli_option[]){
            {.name = "attack", .values = "NAME", .help = "use this attack (default: the best)"},
            {.name = "count", .values = "N", .help = "how many strings (default 2)"},
            {.name = "length", .values = "N", .help = "the longest string allowed"},
            {.name = "charset",
             .values = "lower|alnum|printable|CHARS",
             .help = "the letters to use: a named set, or the letters themselves"},
            {.name = "letters", .values = "LIST", .help = "the same by value, as in 0,1,255"},
            {.name = "prefix", .values = "S", .help = "text that every string starts with"},
            {.name = "suffix", .values = "S", .help = "text that every string ends with"},
            {.name = "prefix-chars", .values = "LIST", .help = "the prefix by value"},
            {.name = "suffix-chars", .values = "LIST", .help = "the suffix by value"},
            {.name = "roots",
             .values = "LIST",
             .help = "the values of t, or of poly, under which the strings are to collide"},
            {.name = "effort",
             .values = "BITS",
             .help = "let one search hash up to 2^BITS strings (default 36)"},
            {.name = "raw", .help = "print only the strings, as lines of text"},
            {.name = "out", .values = "DIR", .help = "also write each string to a file in DIR"},
            {.name = "save", .values = "FILE", .help = "also write a collision file, for repro"},
            {0}},
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
