#include "cli/implementation.h"

#include "fuzz/support/failure.h"

bool implementation_choose(const cli_args *args, implementation *chosen, iterhash_error *error) {
  *chosen = (implementation){iterhash_kernel_best(), cli_has(args, "reference")};
  const char *name = cli_value(args, "kernel");
  if (name == NULL) return true;
  if (chosen->reference) return FAILURE(error, "choose either --kernel or --reference");
  return iterhash_kernel_parse(name, &chosen->kernel, error) == ITERHASH_OK;
}
