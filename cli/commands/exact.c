#include <inttypes.h>

#include "cli/commands.h"
#include "fuzz/models/respell.h"
#include "fuzz/paper/attacks/strings/letters.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/memory.h"
#include "fuzz/support/progress.h"
#include "iterhash/spec.h"
#include "reference/exact/exact.h"

#define MOST_CHARS_SHOWN 64

static const char *const method_names[] = {"enumeration", "roots", "factors"};

/* Called for every key, so it does nothing while the figure stays the same. */
static void show_progress(void *shown, const char *stage, uint64_t length, double done) {
  uint32_t percent = (uint32_t)(100 * done);
  if (percent != 0 && percent == *(uint32_t *)shown) return;
  *(uint32_t *)shown = percent;
  progress_show("%s strings of up to %" PRIu64 " characters, %" PRIu32 "%%", stage, length,
                percent);
}

static bool read_bit(iterhash_span text, uint64_t *bit, iterhash_error *error) {
  return iterhash_parse_number(iterhash_span_trim(text), "bit", bit, error) == ITERHASH_OK &&
         *bit < 64;
}

/* Bits and ranges of bits, as in "0-2,7". */
static bool read_output_bits(const char *text, uint64_t *mask, iterhash_error *error) {
  for (const char *item = text; item != NULL;) {
    size_t size = strcspn(item, ","), dash = strcspn(item, ",-");
    iterhash_span low = {item, dash};
    iterhash_span high = dash < size ? (iterhash_span){item + dash + 1, size - dash - 1} : low;
    uint64_t first = 0, last = 0;
    if (!read_bit(low, &first, error) || !read_bit(high, &last, error) || first > last)
      return FAILURE(error, "--output-bits takes bits 0 to 63 and ranges, as in 0-2,7, not '%s'",
                     text);
    *mask |= UINT64_MAX << first & UINT64_MAX >> (63 - last);
    item = item[size] == ',' ? item + size + 1 : NULL;
  }
  return true;
}

/* What starts as a list does stays one, so that a slip in it is an error and not another string. */
static bool is_text(const char *typed) {
  const char *first = typed + strspn(typed, " \t\n[{(-+,\xef\xbb\xbf");
  return typed[0] != '@' && *first != '\0' && (*first < '0' || *first > '9');
}

static bool read_strings(const text_list *typed, bool as_text, exact_query *query,
                         iterhash_error *error) {
  for (size_t i = 0; i < typed->count; i++) as_text |= is_text(typed->items[i]);
  exact_string *strings = allocate(typed->count, sizeof *strings);
  query->strings = strings;
  query->string_count = typed->count;
  for (size_t i = 0; i < typed->count; i++) {
    word string = {0};
    bool read = as_text && typed->items[i][0] != '@'
                    ? word_append_text(&string, query->family, typed->items[i], error)
                    : cli_chars(typed->items[i], &string.chars, &string.count, error);
    strings[i] = (exact_string){string.chars, string.count};
    if (!read) return FAILURE(error, "string %zu: %s", i + 1, error->message);
    if (as_text && word_largest(&string) > query->family->max_char)
      return FAILURE(error,
                     "string %zu has the character %" PRIu64 ", outside the alphabet 0 to %" PRIu64
                     "; if one string is text, all are read as text",
                     i + 1, word_largest(&string), query->family->max_char);
  }
  return true;
}

static bool read_query(const cli_args *args, exact_query *query, iterhash_error *error) {
  bool has_length = cli_has(args, "max-len"), has_pair = cli_has(args, "pair");
  if (has_length + has_pair + cli_has(args, "string") != 1)
    return FAILURE(error, "exact takes exactly one of --max-len, --pair and --string");
  query->no_trailing_zeros = cli_has(args, "no-trailing-zeros");
  if (query->no_trailing_zeros && !has_length)
    return FAILURE(error, "--no-trailing-zeros goes with --max-len");
  size_t property = EXACT_COLLISION;
  if (!cli_choice(args, "property", exact_property_names, &property, error)) return false;
  query->property = (exact_property)property;
  return cli_number(args, "max-len", 1, UINT32_MAX, &query->max_length, error) &&
         cli_seconds(args, "max-time", &query->max_seconds, error) &&
         read_output_bits(cli_value(args, "output-bits"), &query->output_mask, error) &&
         (has_length || read_strings(cli_values(args, has_pair ? "pair" : "string"),
                                     cli_has(args, "text"), query, error));
}

static void print_json(const exact_query *query, const exact_result *result) {
  json_t *witness = json_array();
  for (size_t i = 0; i < exact_arity(query->property); i++)
    json_array_append_new(witness,
                          json_hex_array(result->witness[i].chars, result->witness[i].count));
  json_t *keys =
      result->method == EXACT_BY_KEYS ? json_integer((json_int_t)result->key_count) : json_null();
  cli_print_json(json_pack("{s:s, s:s, s:o, s:o, s:s, s:o, s:I}", "probability", result->text,
                           "property", exact_property_names[query->property], "witness", witness,
                           "values", json_hex_array(result->values, result->value_count), "method",
                           method_names[result->method], "keys_enumerated", keys,
                           "strings_compared", (json_int_t)result->string_count));
}

static void print_hash_of(exact_string string) {
  printf("h(");
  for (size_t i = 0; i < string.count && i < MOST_CHARS_SHOWN; i++)
    printf("%s%" PRIu64, i == 0 ? "" : ",", string.chars[i]);
  if (string.count > MOST_CHARS_SHOWN) printf(",... %zu characters in all", string.count);
  putchar(')');
}

static void print_text(const exact_query *query, const exact_result *result) {
  printf("probability  %s", result->text);
  if (strchr(result->text, '/') != NULL) printf(" (%.4g)", mpq_get_d(result->probability));
  printf("\nwitness      ");
  bool joint = query->property >= EXACT_VALUE;
  for (size_t i = 0; i < exact_arity(query->property); i++) {
    if (i > 0) fputs(joint ? " and " : query->property == EXACT_XOR ? " xor " : " = ", stdout);
    print_hash_of(result->witness[i]);
    if (joint) printf(" = 0x%" PRIx64, result->values[i]);
  }
  if (query->property == EXACT_XOR) printf(" = 0x%" PRIx64, result->values[0]);
  if (query->output_mask != 0) printf(", on the bits of 0x%" PRIx64, query->output_mask);
  if (result->method == EXACT_BY_KEYS)
    printf("\nmethod       enumeration of %" PRIu64 " key%s and %" PRIu64 " string%s\n",
           result->key_count, result->key_count == 1 ? "" : "s", result->string_count,
           result->string_count == 1 ? "" : "s");
  else
    printf("\nmethod       counting the %s of the difference\n", method_names[result->method]);
}

static exit_status answer(exact_query query, bool json) {
  query.progress = show_progress;
  query.progress_context = &(uint32_t){0};
  progress_show("counting");
  exact_result result;
  bool solved = exact_solve(&query, &result);
  progress_end();
  if (solved)
    (json ? print_json : print_text)(&query, &result);
  else
    cli_fail("%s%s", result.refusal,
             result.too_large ? "\nTry fewer bits, a smaller alphabet=, shorter strings or values "
                                "for some parameters. --max-time raises the limit on time."
                              : "");
  exact_result_release(&result);
  return solved ? EXIT_WELL : EXIT_ERROR;
}

static exit_status run(const cli_args *args) {
  iterhash_error error;
  iterhash_params family;
  if (!params_parse_or_respell(args->operands.items[0], &family, &error))
    return cli_fail("%s", error.message);
  exact_query query = {.family = &family};
  exit_status status =
      read_query(args, &query, &error) ? answer(query, args->json) : cli_fail("%s", error.message);
  for (size_t i = 0; i < query.string_count; i++) free((uint64_t *)query.strings[i].chars);
  free((exact_string *)query.strings);
  iterhash_params_release(&family);
  return status;
}

const cli_command exact_command = {
    .name = "exact",
    .summary = "compute exact probabilities over a family's open parameters",
    .usage = "SPEC --max-len N [--property NAME]\nSPEC --pair A B [--property NAME]\n"
             "SPEC --string A --string B... [--property NAME]",
    .description =
        "Tries every value of the open parameters, and gives the worst probability as a fraction, "
        "with strings that reach it. For one pair under cwpoly, cwpoly-zeta, division or shoup it "
        "counts roots or factors instead, which works at 64 bits.\n"
        "The property is collision, xor (the likeliest XOR of two hashes), or value, pair, triple "
        "or quad (the likeliest hashes of one to four strings together).\n"
        "Work estimated at more than 600 seconds or 4 GiB is refused, with the estimate.",
    .examples = "iterhash exact generalized-pearson:bits=2 --max-len 5\n"
                "iterhash exact tabulated:bits=3,alphabet=2 --max-len 3 --property pair\n"
                "iterhash exact cwpoly:bits=64 --pair 1,0 0,1",
    .options =
        (const cli_option[]){
            {"max-len", "N", "choose among all strings of 1 to N characters", false},
            {"pair", "A B", "take these two strings, each as text, as 1,2,3 or as @FILE", false},
            {"string", "A", "choose among the strings given this way", true},
            {"text", NULL, "read the strings as text even if all start with digits", false},
            {"property", "NAME", "collision (the default), xor, value, pair, triple or quad",
             false},
            {"output-bits", "BITS", "look only at these bits of each hash, as in 0-2,7", false},
            {"no-trailing-zeros", NULL, "leave out the strings that end in 0", false},
            {"max-time", "SECONDS", "refuse work estimated to take longer (default 600)", false},
            {0}},
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
