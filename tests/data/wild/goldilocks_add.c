// check: --op add --field p=18446744069414584321 --unreduced both --call 'add(a, b)'
// Fault: the correction for a carry can carry too, if both operands are unreduced.
#include <stddef.h>
#include <stdint.h>
#ifndef FAULT
#define FAULT 1
#endif

uint64_t add(uint64_t a, uint64_t b) {
  uint64_t sum;
  if (__builtin_add_overflow(a, b, &sum) && __builtin_add_overflow(sum, 0xffffffffu, &sum) &&
      !FAULT)
    sum += 0xffffffffu;
  return sum;
}
