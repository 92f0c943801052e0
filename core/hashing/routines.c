#include "core/hashing/routines.h"

#include "core/families/descriptor.h"

static const char *const names[] = {
    [METHOD_BINARY_HORNER] = "binary_horner",
    [METHOD_PRIME_HORNER] = "prime_horner",
    [METHOD_WORD_HORNER] = "word_horner",
    [METHOD_HALF_HORNER] = "half_horner",
    [METHOD_TOWER_HORNER] = "tower_horner",
    [METHOD_BINARY_DOT] = "binary_dot",
    [METHOD_PRIME_DOT] = "prime_dot",
    [METHOD_ROLLING] = "rolling",
    [METHOD_ROTATING] = "rotating",
    [METHOD_KARP_RABIN] = "karp_rabin",
    [METHOD_CRC] = "crc",
    [METHOD_REFLECTED_CRC] = "reflected_crc",
    [METHOD_FLETCHER] = "fletcher",
    [METHOD_POLY1305] = "poly1305",
    [METHOD_POLYVAL] = "polyval",
    [METHOD_GHASH] = "ghash",

    [METHOD_BERNSTEIN] = "bernstein",
    [METHOD_FNV1] = "fnv1",
    [METHOD_FNV1A] = "fnv1a",
    [METHOD_SAX] = "sax",
    [METHOD_SXX] = "sxx",
    [METHOD_SMALL_PEARSON] = "small_pearson",
    [METHOD_LARGE_PEARSON] = "large_pearson",

};
_Static_assert(sizeof names / sizeof names[0] == METHOD_COUNT, "every method needs a name");

const char *iterhash_routine_name_at(size_t index) {
  return index < METHOD_COUNT ? names[index] : NULL;
}

static iterhash_kernel kernel_of(const iterhash_backend *backend) {
  iterhash_kernel kernel = ITERHASH_KERNEL_PORTABLE;
  while (iterhash_backend_of(kernel, NULL) != backend) kernel++;
  return kernel;
}

iterhash_routine_info iterhash_routine_info_of(const iterhash_params *params) {
  iterhash_plan plan = iterhash_plan_of(params);
  iterhash_routine_info info = {
      .name = plan.routine != NULL ? iterhash_family_at(params->family)->name : names[plan.method]};
  for (iterhash_kernel kernel = 0; kernel < ITERHASH_KERNEL_COUNT; kernel++) {
    const iterhash_backend *backend = iterhash_backend_of(kernel, NULL);
    info.owners[kernel] = ITERHASH_KERNEL_COUNT;
    if (backend == NULL) continue;
    backend = plan.routine != NULL ? &iterhash_portable_backend
                                   : iterhash_backend_for(backend, plan.method);
    info.owners[kernel] = kernel_of(backend);
    info.has_lanes |=
        (plan.routine != NULL ? plan.routine : backend->routines[plan.method])->lane_count != 0;
  }
  return info;
}
