#include <inttypes.h>

#include "cli/commands.h"
#include "cli/hashing/feed.h"
#include "cli/implementation.h"
#include "fuzz/models/respell.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/memory.h"

/* Longer keys would bury the hash. A seed or a file gives them again. */
enum { LARGEST_TABLE_SHOWN = 1 << 16 };

typedef struct request {
  const cli_args *args;
  iterhash_t *hasher;
  implementation chosen;
  byte_format format;
  bool decimal, is_signed;
} request;

/* As it is printed. A signed hash is in two's complement, of the function's own size. */
static void format_hash(const request *asked, const feed *fed, char text[OUTCOME_TEXT_SIZE]) {
  outcome hash = feed_hash(fed);
  outcome_format(hash, text);
  if (!asked->decimal) return;
  uint64_t word = hash.value.words[0], sign = UINT64_C(1)
                                              << (iterhash_get_params(asked->hasher)->bits - 1);
  bool negative = asked->is_signed && word >= sign;
  snprintf(text, OUTCOME_TEXT_SIZE, "%s%" PRIu64, negative ? "-" : "",
           negative ? 2 * sign - word : word);
}

/* Pairs of digits, with white space, colons, commas or 0x allowed between pairs. */
static bool parse_hex(const char *text, uint8_t *bytes, size_t *size, iterhash_error *error) {
  for (const char *at = text; *(at += strspn(at, " \t\r\n:,")) != '\0'; at += 2) {
    if (at[0] == '0' && (at[1] == 'x' || at[1] == 'X')) continue;
    int32_t high = iterhash_hex_digit(at[0]), low = iterhash_hex_digit(at[1]);
    if (high < 0 || (low < 0 && strchr(" \t\r\n:,", at[1]) == NULL))
      return FAILURE(error, "--hex: '%.2s' at offset %td is not hex", at, at - text);
    if (low < 0)
      return FAILURE(error, "--hex: an odd number of digits ends at offset %td", at - text);
    bytes[(*size)++] = (uint8_t)(high << 4 | low);
  }
  return true;
}

static bool feed_option(const request *asked, feed *fed, iterhash_error *error) {
  const char *text = cli_value(asked->args, "text"), *hex = cli_value(asked->args, "hex");
  byte_format format = asked->format;
  size_t size = 0;
  if (text != NULL) {
    format.to_utf16 |= iterhash_get_params(asked->hasher)->utf16_text;
    return feed_bytes(fed, text, strlen(text), format, error);
  }
  if (hex != NULL) {
    uint8_t *bytes = allocate(strlen(hex), 1);
    bool ok = parse_hex(hex, bytes, &size, error) && feed_bytes(fed, bytes, size, format, error);
    free(bytes);
    return ok;
  }
  uint64_t *chars = NULL;
  bool ok = cli_chars(cli_value(asked->args, "chars"), &chars, &size, error) &&
            feed_chars(fed, chars, size, cli_has(asked->args, "width") ? format.width : 64, error);
  free(chars);
  return ok;
}

static bool feed_path(const request *asked, const char *path, feed *fed, iterhash_error *error) {
  bool is_stdin = strcmp(path, "-") == 0;
  FILE *file = is_stdin ? stdin : fopen(path, "rb");
  if (file == NULL) return SYSTEM_FAILURE(error, "read", path);
  bool ok = feed_file(fed, file, asked->format, error);
  if (!is_stdin) fclose(file);
  return ok || FAILURE(error, "%s: %s", is_stdin ? "standard input" : path, error->message);
}

static void print_json(const request *asked, json_t *result) {
  const iterhash_params *params = iterhash_get_params(asked->hasher);
  if (params->table_size <= LARGEST_TABLE_SHOWN) {
    char *spec = text_of_params(params);
    json_object_set_new(result, "spec", json_string(spec));
    free(spec);
  }
  const char *kernel = iterhash_kernel_name(asked->chosen.kernel);
  json_object_set_new(result, "kernel",
                      json_string(asked->chosen.reference ? "reference" : kernel));
  cli_print_json(result);
}

static json_t *result_json(const char *hash, const feed *fed) {
  return json_pack("{s:s, s:I}", "hash", hash, "length", (json_int_t)any_stream_count(&fed->core));
}

/* Hashes the file at `path`, or the option's string if that is NULL. */
static exit_status hash_one(const request *asked, const char *path) {
  feed fed;
  iterhash_error error;
  feed_start(&fed, asked->hasher, asked->chosen.reference);
  if (path == NULL ? !feed_option(asked, &fed, &error) : !feed_path(asked, path, &fed, &error))
    return cli_fail("%s", error.message);
  char hash[OUTCOME_TEXT_SIZE];
  format_hash(asked, &fed, hash);
  if (asked->args->json) {
    print_json(asked, result_json(hash, &fed));
  } else {
    puts(hash);
  }
  return EXIT_WELL;
}

/* One bad file does not cost the hashes of the others. */
static exit_status hash_several(const request *asked, char *const *paths) {
  exit_status status = EXIT_WELL;
  json_t *files = json_array(), *hashes = json_array();
  for (; *paths != NULL; paths++) {
    feed fed;
    iterhash_error error;
    feed_start(&fed, asked->hasher, asked->chosen.reference);
    bool ok = feed_path(asked, *paths, &fed, &error);
    char hash[OUTCOME_TEXT_SIZE];
    format_hash(asked, &fed, hash);
    json_t *entry =
        ok ? result_json(hash, &fed) : json_pack("{s:o}", "error", json_text(error.message));
    json_object_set_new(entry, "file", json_text(*paths));
    json_array_append_new(files, entry);
    json_array_append_new(hashes, ok ? json_string(hash) : json_null());
    if (!ok) status = cli_fail("%s", error.message);
    if (!ok || asked->args->json) continue;
    char *name = text_printable(*paths, false);
    printf("%s  %s\n", hash, name);
    free(name);
  }
  json_t *result = json_pack("{s:o, s:o}", "hash", hashes, "files", files);
  if (asked->args->json) {
    print_json(asked, result);
  } else {
    json_decref(result);
  }
  return status;
}

static bool read_request(const cli_args *args, request *asked, iterhash_error *error) {
  *asked = (request){.args = args, .format = {.width = 8, .to_utf16 = cli_has(args, "utf16")}};
  asked->is_signed = cli_has(args, "signed");
  asked->decimal = asked->is_signed || cli_has(args, "decimal");
  if (!cli_width(args, &asked->format.width, error) ||
      !implementation_choose(args, &asked->chosen, error))
    return false;
  if (asked->format.to_utf16 && (cli_has(args, "width") || cli_has(args, "chars")))
    return FAILURE(error, "--utf16 goes with neither --width nor --chars");
  iterhash_params params;
  if (!params_parse_or_respell(args->operands.items[0], &params, error)) return false;
  bool printable = !asked->decimal || params.bits <= 64 ||
                   FAILURE(error, "the hash of %s is 16 bytes, so it has no decimal form",
                           iterhash_family_at(params.family)->name);
  if (printable) asked->hasher = iterhash_from_params(&params, asked->chosen.kernel, error);
  iterhash_params_release(&params);
  return asked->hasher != NULL;
}

static exit_status run(const cli_args *args) {
  size_t file_count = args->operands.count - 1;
  int32_t strings = cli_has(args, "text") + cli_has(args, "hex") + cli_has(args, "chars");
  if (strings + (file_count != 0) > 1)
    return cli_fail("give only one of --text, --hex, --chars and files");
  request asked;
  iterhash_error error;
  if (!read_request(args, &asked, &error)) return cli_fail("%s", error.message);
  char *const *paths = args->operands.items + 1;
  exit_status status = file_count > 1
                           ? hash_several(&asked, paths)
                           : hash_one(&asked, strings + (int32_t)file_count == 0 ? "-" : *paths);
  iterhash_free(asked.hasher);
  return status;
}

const cli_command hash_command = {
    .name = "hash",
    .summary = "hash a string, files or standard input",
    .usage = "SPEC (--text S | --hex H | --chars 1,2,3 | FILE...) [OPTION...]",
    .description =
        "Prints the hash in hex: a number after 0x, or the 16 bytes of poly1305, ghash or polyval. "
        "Every random parameter of SPEC needs a value: give each one, or "
        "seed=N to draw them all, or seed=random for the system's entropy.\n"
        "Files are streamed as bytes, exactly as they are. With no input, or with -, it reads "
        "standard input.",
    .examples = "iterhash hash java --text hello --signed\n"
                "iterhash hash crc-16/modbus --hex 010300000002\n"
                "iterhash hash cwpoly:p=7,t=3 --chars 1,2,3 --reference\n"
                "iterhash hash cwpoly:bits=64,seed=1 --width 64 data.bin",
    .options =
        (const cli_option[]){
            {.name = "text",
             .values = "S",
             .help = "the bytes of S; for java, its UTF-16 code units"},
            {.name = "hex", .values = "H", .help = "bytes, as pairs of hex digits"},
            {.name = "chars",
             .values = "LIST",
             .help = "characters by value, or @FILE for a list in a file"},
            {.name = "width",
             .values = "8|16|32|64",
             .help = "read bytes as little-endian words of this many bits (default 8)"},
            {.name = "utf16",
             .help = "read bytes as UTF-8 text and hash its UTF-16 code units, as Java does"},
            {.name = "decimal", .help = "print the hash in decimal"},
            {.name = "signed",
             .help = "print it in decimal, as negative if its top bit is set, as Java does"},
            IMPLEMENTATION_OPTIONS,
            {0}},
    .min_operands = 1,
    .max_operands = SIZE_MAX,
    .run = run,
};
