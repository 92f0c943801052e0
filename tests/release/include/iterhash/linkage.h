/* Brackets the declarations that C++ can call and that the shared library exports. */
#ifndef ITERHASH_LINKAGE_H
#define ITERHASH_LINKAGE_H

#ifdef __cplusplus
#define ITERHASH_BEGIN_API _Pragma("GCC visibility push(default)") extern "C" {
#define ITERHASH_END_API                                                                           \
  }                                                                                                \
  _Pragma("GCC visibility pop")
#else
#define ITERHASH_BEGIN_API _Pragma("GCC visibility push(default)")
#define ITERHASH_END_API _Pragma("GCC visibility pop")
#endif

#endif
