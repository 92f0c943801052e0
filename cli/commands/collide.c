#include "cli/views/collide.h"

#include <inttypes.h>

#include "cli/colliding/request.h"
#include "cli/commands.h"
#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"
#include "fuzz/support/progress.h"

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
  collide_view view = {.specs = &args->operands, .request = request, .result = &result};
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
  collide_inputs given = {0};
  iterhash_error error;
  exit_status status = collide_inputs_read(args, &given, &error) ? answer(args, &given.request)
                                                                 : cli_fail("%s", error.message);
  collide_inputs_release(&given);
  return status;
}

const cli_command collide_command = {
    .name = "collide",
    .summary = "build strings that collide, and say why they do",
    .usage =
        "SPEC... [--count N] [--length N] [--charset SET] [--modulo N] [--target HASH] [OPTION...]",
    .description =
        "Prints different strings with one hash, after verifying them on the core and the "
        "reference. Random parameters that SPEC leaves out stay unknown, and the probability is "
        "the exact one over them. With several specs, the strings collide under all at once.\n"
        "Without --attack, it picks the strings that are likeliest to collide, then those that can "
        "be typed, then the shortest. Where no attack can serve, it says why and exits with 2. "
        "'iterhash list attacks' names them all.",
    .examples =
        "iterhash collide java\n"
        "iterhash collide fnv1a-64 --charset lower --count 1000 --raw\n"
        "iterhash collide karp-rabin:mod=1e9+7,t=31 karp-rabin:mod=998244353,t=37 --charset a-z\n"
        "iterhash collide djb2 --modulo 1024 --count 100\n"
        "iterhash collide crc32 --target 0xdeadbeef --prefix note_\n"
        "iterhash collide power-of-two:bits=32 --attack thue-morse --charset xy\n"
        "iterhash collide cwpoly:p=101 --attack tau --length 5",
    .options =
        (const cli_option[]){
            {.name = "attack", .values = "NAME", .help = "use this attack (default: the best)"},
            {.name = "count", .values = "N", .help = "how many strings (default 2)"},
            {.name = "length", .values = "N", .help = "the longest string allowed"},
            {.name = "charset",
             .values = "lower|upper|digits|hex|alpha|alnum|printable|CHARS",
             .help = "the letters to use: a named set, or letters and ranges, as in a-z0-9_"},
            {.name = "letters", .values = "LIST", .help = "the same by value, as in 0,1,255"},
            {.name = "prefix", .values = "S", .help = "text that every string starts with"},
            {.name = "suffix", .values = "S", .help = "text that every string ends with"},
            {.name = "prefix-chars", .values = "LIST", .help = "the prefix by value"},
            {.name = "suffix-chars", .values = "LIST", .help = "the suffix by value"},
            {.name = "modulo",
             .values = "N",
             .help = "the hashes need only agree modulo N, a table's size"},
            {"target", "HASH", "the hash that the strings are to have; one for each spec", true},
            {.name = "like",
             .values = "TEXT",
             .help = "the strings are to have the hash of this text"},
            {.name = "roots",
             .values = "LIST",
             .help = "the values of t, poly or key under which the strings are to collide"},
            {.name = "effort",
             .values = "BITS",
             .help = "let one search hash up to 2^BITS strings (default 36)"},
            {.name = "raw", .help = "print only the strings, as lines of text"},
            {.name = "out", .values = "DIR", .help = "also write each string to a file in DIR"},
            {.name = "save", .values = "FILE", .help = "also write a collision file, for repro"},
            {0}},
    .min_operands = 1,
    .max_operands = COLLISION_MAX_SPECS,
    .run = run,
};
