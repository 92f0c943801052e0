/* The benchmark's arguments, which ci/bench describes. */
#include <fnmatch.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>

#include "tests/bench/bench.h"

void bench_fail(const char *name, const char *message) {
  fprintf(stderr, "bench: %s: %s\n", name, message);
  exit(2);
}

/* The subjects, then "field", then NULL. */
static const char *name_at(size_t index) {
  if (subject_at(index) != NULL) return subject_at(index)->name;
  return subject_at(index - 1) != NULL ? "field" : NULL;
}

static bool matches_any(const char *name, char *const *patterns) {
  for (; *patterns != NULL; patterns++)
    if (fnmatch(*patterns, name, 0) == 0) return true;
  return false;
}

static void check_pattern(const char *pattern) {
  for (size_t i = 0; name_at(i) != NULL; i++)
    if (fnmatch(pattern, name_at(i), 0) == 0) return;
  bench_fail(pattern, "no benchmark has this name; --list shows them");
}

static bench_options read_options(int count, char **arguments) {
  static const struct option known[] = {{"short", no_argument, NULL, 's'},
                                        {"list", no_argument, NULL, 'l'},
                                        {"kernel", required_argument, NULL, 'k'},
                                        {0}};
  bench_options options = {.kernel = iterhash_kernel_best()};
  iterhash_error error;
  for (int option; (option = getopt_long(count, arguments, "", known, NULL)) != -1;) {
    if (option == '?') exit(2);
    if (option == 's') options.is_short = true;
    if (option == 'k' && iterhash_kernel_parse(optarg, &options.kernel, &error) != ITERHASH_OK)
      bench_fail("--kernel", error.message);
    for (size_t i = 0; option == 'l' && name_at(i) != NULL; i++) puts(name_at(i));
    if (option == 'l') exit(0);
  }
  if (!iterhash_kernel_available(options.kernel))
    bench_fail(iterhash_kernel_name(options.kernel), "this CPU cannot run that kernel");
  options.budget = options.is_short ? 0.008 : 0.03;
  return options;
}

int main(int count, char **arguments) {
  bench_options options = read_options(count, arguments);
  char *const *patterns = arguments + optind;
  for (int i = 0; patterns[i] != NULL; i++) check_pattern(patterns[i]);
  for (iterhash_kernel kernel = 0; kernel < ITERHASH_KERNEL_COUNT; kernel++)
    if (!iterhash_kernel_available(kernel))
      printf("The %s kernel is left out: it needs %s.\n", iterhash_kernel_name(kernel),
             iterhash_kernel_needs(kernel));
  printf("Pieces, batches and goals are on the %s kernel.\n", iterhash_kernel_name(options.kernel));
  for (size_t i = 0; name_at(i) != NULL; i++) {
    if (patterns[0] != NULL && !matches_any(name_at(i), patterns)) continue;
    if (subject_at(i) != NULL) bench_hash(subject_at(i), &options);
    if (subject_at(i) == NULL) bench_field(&options);
    fflush(stdout);
  }
  goals_print();
  return 0;
}
