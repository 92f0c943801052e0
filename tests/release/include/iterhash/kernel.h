/* Kernels: implementations for one instruction set each. All give the same values. */
#ifndef ITERHASH_KERNEL_H
#define ITERHASH_KERNEL_H

#include <stdbool.h>

#include "iterhash/error.h"
#include "iterhash/linkage.h"

ITERHASH_BEGIN_API

/* Every build knows every name, whatever it can run. */
typedef enum iterhash_kernel {
  ITERHASH_KERNEL_PORTABLE,
  ITERHASH_KERNEL_PCLMUL,
  ITERHASH_KERNEL_AVX2,
  ITERHASH_KERNEL_AVX512,
  ITERHASH_KERNEL_NEON,
  ITERHASH_KERNEL_COUNT
} iterhash_kernel;

/* NULL if `kernel` is out of range. */
const char *iterhash_kernel_name(iterhash_kernel kernel);

/* The instruction sets that it needs, in words; NULL if `kernel` is out of range. */
const char *iterhash_kernel_needs(iterhash_kernel kernel);

bool iterhash_kernel_available(iterhash_kernel kernel);

/* The fastest kernel that this CPU can run. */
iterhash_kernel iterhash_kernel_best(void);

/* Finds a kernel by name, available or not. */
iterhash_status iterhash_kernel_parse(const char *name, iterhash_kernel *kernel,
                                      iterhash_error *error);

ITERHASH_END_API

#endif
