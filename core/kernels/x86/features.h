/* What this x86-64 CPU and its operating system support. */
#ifndef CORE_KERNELS_X86_FEATURES_H
#define CORE_KERNELS_X86_FEATURES_H

#include <stdbool.h>

/* Each list is what the function below it looks for. */
#define X86_PCLMUL "sse4.2,pclmul"
bool iterhash_x86_has_pclmul(void);

#define X86_AVX2 X86_PCLMUL ",avx2,bmi,bmi2,lzcnt"
bool iterhash_x86_has_avx2(void);

#define X86_VPCLMUL X86_AVX2 ",vpclmulqdq"
bool iterhash_x86_has_vpclmul(void);

#define X86_AVX512                                                                                 \
  X86_VPCLMUL ",avx512f,avx512bw,avx512dq,avx512vl,avx512ifma,avx512vbmi,avx512vnni,gfni"
bool iterhash_x86_has_avx512(void);

#endif
