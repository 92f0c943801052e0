#include "cli/views/check.h"

#include "cli/checking/plan.h"
#include "cli/checking/suite.h"
#include "cli/commands.h"
#include "cli/views/finding_view.h"

static volatile sig_atomic_t interrupted;

static void note_interruption(int signal_number) {
  (void)signal_number;
  interrupted = 1;
}

static void announce(const char *line) {
  view_line(stderr, "%s", line);
}

static exit_status check_and_print(const cli_args *args, check_plan *plan) {
  plan->interrupted = &interrupted;
  plan->announce = announce;
  check_result result;
  iterhash_error error;
  bool ok = check_run(plan, &result, &error);
  if (result.compiler_output != NULL) view_line(stderr, "%s", result.compiler_output);
  for (size_t i = 0; i < result.warnings.count; i++)
    view_line(stderr, "warning: %s", result.warnings.items[i]);
  if (ok && args->json) cli_print_json(check_to_json(plan, &result));
  if (ok && !args->json) view_check(plan, &result);
  exit_status status = !ok                  ? cli_fail("%s", error.message)
                       : result.has_finding ? EXIT_FINDING
                       : interrupted        ? cli_fail("interrupted before the check was complete")
                                            : EXIT_WELL;
  check_result_release(&result);
  return status;
}

static exit_status run(const cli_args *args) {
  struct sigaction action = {.sa_handler = note_interruption, .sa_flags = SA_RESTART};
  sigaction(SIGINT, &action, NULL);
  sigaction(SIGTERM, &action, NULL);
  if (cli_has(args, "suite")) return suite_run(args, &interrupted);
  check_plan plan;
  iterhash_error error;
  exit_status status = check_plan_read(args, &plan, &error) ? check_and_print(args, &plan)
                                                            : cli_fail("%s", error.message);
  check_plan_release(&plan);
  return status;
}

const cli_command check_command = {
    .name = "check",
    .summary = "fuzz your own code against the reference",
    .usage = "[SOURCE...] [--as SPEC] [OPTION...] [-- CFLAGS]\n"
             "[SOURCE...] --op OP --field FIELD [OPTION...] [-- CFLAGS]\n"
             "--exec PROGRAM [--as SPEC] [OPTION...] [-- ARGUMENTS]\n"
             "--suite FILE [OPTION...]",
    .description =
        "Builds C or C++ with sanitizers, and also as you ship it, and tests it up to the first "
        "mismatch, crash or hang. "
        "The finding is minimized, diagnosed, and saved with a standalone test. A clean run says "
        "what it covered. "
        "Without --as, the spec is worked out from the code's answers.\n"
        "--symbol names a function to be called as its types suggest. Any other call is given as "
        "pieces of C, which are compiled after the "
        "sources and each --include, and may use the names in brackets below. `key` holds the "
        "parameters that the spec leaves open. "
        "For a hash of 128 bits, a piece that gives a hash is a statement that fills out[16].",
    .examples =
        "iterhash check hash.c --as fnv1a-32 --symbol fnv1a\n"
        "iterhash check --include zlib.h --as crc32 --running 'crc32_z(hash, data, size)' -- -lz\n"
        "iterhash check mul.c --op mul --field p=18446744073709551557 -- -Iinclude\n"
        "iterhash check --as adler32 --exec python3 -- adler.py",
    .options =
        (const cli_option[]){
            {.name = "as", .values = "SPEC", .help = "the hash that it should compute"},
            {.name = "width",
             .values = "W",
             .help = "bits in a character (default: from its type, or 8)"},
            {.name = "op", .values = "OP", .help = "the field operation that it should compute"},
            {.name = "field", .values = "FIELD", .help = "p=PRIME or bits=L[,poly=LOW]"},
            {.name = "unreduced",
             .values = "WHICH",
             .help = "in, out or both: operands are any word, or the result is only congruent"},
            {.name = "symbol",
             .values = "NAME",
             .help = "the function to test (default: subject_hash or subject_op)"},
            {.name = "signature",
             .values = "ROLES",
             .help = "its parameters, in order: key, chars, count, bytes, end, string, view, seed, "
                     "out, a, b, modulus"},
            {.name = "call",
             .values = "CODE",
             .help = "the hash of a string (data, size, key), or an operation (a, b, modulus)"},
            {.name = "context", .values = "CODE", .help = "the declaration of a context"},
            {.name = "init", .values = "CODE", .help = "a statement that starts it (key)"},
            {.name = "update",
             .values = "CODE",
             .help = "a statement that adds a piece to it (data, size)"},
            {.name = "final", .values = "CODE", .help = "its hash"},
            {.name = "running",
             .values = "CODE",
             .help = "the hash after one more piece (hash, data, size, key)"},
            {.name = "combine",
             .values = "CODE",
             .help = "the hash of two strings joined (first, second, size, key)"},
            {.name = "roll",
             .values = "CODE",
             .help = "a window's hash one step on (hash, leaving, entering, window, key)"},
            {.name = "window", .values = "N", .help = "the window's size (default: any)"},
            {.name = "block",
             .values = "N",
             .help = "each piece but the last is a multiple of N characters"},
            {.name = "setup",
             .values = "CODE",
             .help = "a statement that runs once, and is not timed"},
            {.name = "declare",
             .values = "CODE",
             .help = "variables and functions for the other pieces to use"},
            {.name = "include",
             .values = "HEADER",
             .help = "compile the pieces after this header",
             .repeats = true},
            {.name = "cc",
             .values = "COMPILER",
             .help = "for the plain build (default: $CC, or clang)"},
            {.name = "portable",
             .help = "also test with unsigned char, and on other processors under qemu-user"},
            {.name = "max-length",
             .values = "N",
             .help = "the longest string (default: just past 2^24)"},
            {.name = "exec",
             .values = "PROGRAM",
             .help = "test a program that reads a string in hex on each line, and prints its hash"},
            {.name = "suite",
             .values = "FILE",
             .help = "run the checks that a JSON file lists, and write reports"},
            {.name = "jobs",
             .values = "N",
             .help = "checks of a suite at a time (default: one for each core)"},
            {.name = "time", .values = "SECONDS", .help = "how long to search (default 10)"},
            {.name = "runs",
             .values = "N",
             .help = "stop each engine and each build after about N cases"},
            {.name = "engine", .values = "NAME", .help = "libfuzzer (default), afl or both"},
            {.name = "seed", .values = "N", .help = "the seed of the search (default: random)"},
            {.name = "replay",
             .values = "DIR",
             .help = "first try the cases of the findings in this folder"},
            {.name = "out",
             .values = "DIR",
             .help = "where a finding goes (default " DEFAULT_FINDINGS ")"},
            {0}},
    .max_operands = SIZE_MAX,
    .passes_rest = true,
    .run = run,
};
