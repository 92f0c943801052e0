/* The kernels, and which of them this CPU can run. */
#include "core/kernels/backend.h"
#include "core/text/text.h"

#ifdef ITERHASH_X86
#define ON_X86(name) (&iterhash_##name##_backend)
#else
#define ON_X86(name) NULL
#endif

#ifdef ITERHASH_ARM
#define ON_ARM(name) (&iterhash_##name##_backend)
#else
#define ON_ARM(name) NULL
#endif

/* Slowest first. The backend is NULL where the build is for another architecture. */
static const struct kernel {
  const char *name, *needs;
  const iterhash_backend *backend;
} kernels[ITERHASH_KERNEL_COUNT] = {
    [ITERHASH_KERNEL_PORTABLE] = {"portable", "any CPU", &iterhash_portable_backend},
    [ITERHASH_KERNEL_PCLMUL] = {"pclmul", "x86-64 with SSE4.2 and PCLMULQDQ", ON_X86(pclmul)},
    [ITERHASH_KERNEL_AVX2] = {"avx2", "x86-64 with AVX2, BMI2, LZCNT and PCLMULQDQ", ON_X86(avx2)},
    [ITERHASH_KERNEL_AVX512] =
        {"avx512", "x86-64 with AVX-512 (BW, DQ, VL, IFMA, VBMI, VNNI), GFNI and VPCLMULQDQ",
         ON_X86(avx512)},
    [ITERHASH_KERNEL_NEON] = {"neon", "AArch64 with NEON and PMULL", ON_ARM(neon)},
};

const char *iterhash_kernel_name(iterhash_kernel kernel) {
  return (unsigned)kernel < ITERHASH_KERNEL_COUNT ? kernels[kernel].name : NULL;
}

const char *iterhash_kernel_needs(iterhash_kernel kernel) {
  return (unsigned)kernel < ITERHASH_KERNEL_COUNT ? kernels[kernel].needs : NULL;
}

bool iterhash_kernel_available(iterhash_kernel kernel) {
  if ((unsigned)kernel >= ITERHASH_KERNEL_COUNT) return false;
  return kernels[kernel].backend != NULL && kernels[kernel].backend->is_available();
}

iterhash_kernel iterhash_kernel_best(void) {
  unsigned kernel = ITERHASH_KERNEL_COUNT - 1;
  while (!iterhash_kernel_available((iterhash_kernel)kernel)) kernel--;
  return (iterhash_kernel)kernel;
}

const iterhash_backend *iterhash_backend_of(iterhash_kernel kernel, iterhash_error *error) {
  if (iterhash_kernel_available(kernel)) return kernels[kernel].backend;
  if ((unsigned)kernel >= ITERHASH_KERNEL_COUNT) {
    iterhash_set_error(error, ITERHASH_NO_KERNEL, "there is no kernel number %d", (int)kernel);
  } else {
    iterhash_set_error(error, ITERHASH_NO_KERNEL, "this CPU cannot run the %s kernel: it needs %s",
                       kernels[kernel].name, kernels[kernel].needs);
  }
  return NULL;
}

const iterhash_backend *iterhash_backend_for(const iterhash_backend *backend,
                                             iterhash_method method) {
  for (;; backend = backend->fallback) {
    const iterhash_routine *routine = backend->routines[method];
    if (routine != NULL && (routine->is_available == NULL || routine->is_available()))
      return backend;
  }
}

static const char *kernel_name(const void *unused, size_t index) {
  (void)unused;
  return iterhash_kernel_name((iterhash_kernel)index);
}

iterhash_status iterhash_kernel_parse(const char *name, iterhash_kernel *kernel,
                                      iterhash_error *error) {
  size_t index = 0;
  iterhash_error cause;
  if (iterhash_name_find(iterhash_span_of(name), "kernel", kernel_name, NULL, &index, &cause) !=
      ITERHASH_OK)
    return ITERHASH_FAIL(error, ITERHASH_NO_KERNEL, "%s", cause.message);
  *kernel = (iterhash_kernel)index;
  return ITERHASH_OK;
}
