/* Assertions on ranges. They exist only under -DITERHASH_VERIFY, which the fuzz builds set. */
#ifndef CORE_BASE_VERIFY_H
#define CORE_BASE_VERIFY_H

#ifdef ITERHASH_VERIFY

#include <stdio.h>
#include <stdlib.h>

__attribute__((noreturn, cold)) static inline void
iterhash_verify_failed(const char *file, int line, const char *condition) {
  fprintf(stderr, "%s:%d: VERIFY failed: %s\n", file, line, condition);
  abort();
}

#define VERIFY(condition)                                                                          \
  ((condition) ? (void)0 : iterhash_verify_failed(__FILE__, __LINE__, #condition))

/* The same for each lane of a vector: `condition` refers to the index `lane`. */
#define VERIFY_LANES(lanes, condition)                                                             \
  for (int lane = 0; lane < (lanes); lane++) VERIFY(condition)

#else

#define VERIFY(condition) ((void)0)
#define VERIFY_LANES(lanes, condition) ((void)0)

#endif

#endif
