/* The compiler extensions that the core relies on. clang and gcc have them all. */
#ifndef CORE_BASE_COMPILER_H
#define CORE_BASE_COMPILER_H

__extension__ typedef unsigned __int128 iterhash_u128;

/* For code that is written once and specialised by constant arguments, such as a width. */
#define ITERHASH_INLINE static inline __attribute__((always_inline))

#define ITERHASH_NOINLINE __attribute__((noinline))
#define ITERHASH_LIKELY(condition) __builtin_expect(!!(condition), 1)

/* Unrolls a loop of a few fixed steps, so that the arrays that it indexes stay in registers.
 * Verify builds are instrumented, and there it would only cost compile time. */
#if defined(ITERHASH_VERIFY)
#define ITERHASH_UNROLL
#elif defined(__clang__)
#define ITERHASH_UNROLL _Pragma("clang loop unroll(full)")
#else
#define ITERHASH_UNROLL _Pragma("GCC unroll 16")
#endif

/* For set-up loops. Their branches tell a fuzzer nothing, and tracing them would take most of its
 * time. The sanitizers still check them. */
#if defined(__clang__) && __clang_major__ >= 13
#define ITERHASH_UNTRACED __attribute__((noinline, no_sanitize("coverage")))
#else
#define ITERHASH_UNTRACED
#endif

/* Hides how a variable got its value, so that the compiler keeps an order of operations that was
 * chosen for speed. `place` is the assembler constraint for where the variable is to be. */
#ifdef ITERHASH_VERIFY
#define ITERHASH_PIN_IN(place, variable) ((void)0)
#else
#define ITERHASH_PIN_IN(place, variable) __asm__ volatile("" : "+" place(variable))
#endif
#define ITERHASH_PIN(variable) ITERHASH_PIN_IN("r", variable)

#endif
