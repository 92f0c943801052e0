#include "core/kernels/x86/features.h"

#include "core/kernels/backend.h"

#ifdef ITERHASH_X86

#include <cpuid.h>
#include <stdatomic.h>

#define HAS(feature) (__builtin_cpu_supports(feature) != 0)

/* clang has no name for it. The answer is kept, since CPUID is slow in a virtual machine. */
static bool has_lzcnt(void) {
  enum { UNKNOWN, ABSENT, PRESENT };
  static atomic_int answer = UNKNOWN;
  if (atomic_load_explicit(&answer, memory_order_relaxed) == UNKNOWN) {
    unsigned eax = 0, ebx = 0, ecx = 0, edx = 0;
    __get_cpuid(0x80000001, &eax, &ebx, &ecx, &edx);
    atomic_store_explicit(&answer, (ecx & bit_LZCNT) != 0 ? PRESENT : ABSENT, memory_order_relaxed);
  }
  return atomic_load_explicit(&answer, memory_order_relaxed) == PRESENT;
}

bool iterhash_x86_has_pclmul(void) {
  __builtin_cpu_init(); /* in case a constructor calls the library */
  return HAS("sse4.2") & HAS("pclmul");
}

bool iterhash_x86_has_avx2(void) {
  bool base = iterhash_x86_has_pclmul();
  return base & has_lzcnt() & HAS("avx2") & HAS("bmi") & HAS("bmi2");
}

bool iterhash_x86_has_vpclmul(void) {
  bool base = iterhash_x86_has_avx2();
  return base & HAS("vpclmulqdq");
}

bool iterhash_x86_has_avx512(void) {
  bool base = iterhash_x86_has_vpclmul();
  return base & HAS("avx512f") & HAS("avx512bw") & HAS("avx512dq") & HAS("avx512vl") &
         HAS("avx512ifma") & HAS("avx512vbmi") & HAS("avx512vnni") & HAS("gfni");
}

#endif
