/* The choice, by --kernel or --reference, of what computes a value. */
#ifndef CLI_IMPLEMENTATION_H
#define CLI_IMPLEMENTATION_H

#include "cli/command.h"
#include "iterhash/kernel.h"

// clang-format off
#define IMPLEMENTATION_OPTIONS \
  {.name = "kernel", .values = "NAME", .help = "use this kernel, not the fastest for the CPU"}, \
  {.name = "reference", .help = "use the slow GMP reference"}
// clang-format on

typedef struct implementation {
  iterhash_kernel kernel;
  bool reference;
} implementation;

bool implementation_choose(const cli_args *args, implementation *chosen, iterhash_error *error);

#endif
