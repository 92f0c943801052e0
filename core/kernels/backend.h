/* What a kernel provides. Each family comes down to one of a few methods, and a kernel has a
 * routine for each method that it can speed up. */
#ifndef CORE_KERNELS_BACKEND_H
#define CORE_KERNELS_BACKEND_H

#include "core/field/binary.h"
#include "core/kernels/limits.h"
#include "iterhash/iterhash.h"

typedef enum iterhash_method {
  METHOD_BINARY_HORNER, /* multiplier*y + c in a binary field */
  METHOD_PRIME_HORNER,  /* the same in a prime field */
  METHOD_WORD_HORNER,   /* the same modulo 2^bits */
  METHOD_TOWER_HORNER,  /* x^(bits/k)*y + c in a tower of binary fields */
  METHOD_BINARY_DOT,    /* y + table[position + 1]*c in a binary field */
  METHOD_PRIME_DOT,     /* the same in a prime field */
  METHOD_ROLLING,       /* x*y + table[c] modulo a binary polynomial */
  METHOD_ROTATING,      /* the same modulo x^bits + 1, for bits that divide 64 */
  METHOD_ZOBRIST,
  METHOD_BERNSTEIN,
  METHOD_FNV1,
  METHOD_FNV1A,
  METHOD_SAX,
  METHOD_SXX,
  METHOD_SMALL_PEARSON, /* up to 8 bits */
  METHOD_LARGE_PEARSON,
  METHOD_COUNTER,
  METHOD_COUNT
} iterhash_method;

/* Arrays by width are indexed by log2(width / 8). */
enum { WIDTH_COUNT = 4 };

/* Gives the state after `count` more characters, where `position` came before them. Both states
 * are fully reduced. The characters are in the alphabet, `chars` is not NULL, and the key is long
 * enough. Reads nothing outside the string. */
typedef uint64_t iterhash_absorb(const iterhash_t *hasher, uint64_t state, const void *chars,
                                 size_t count, uint64_t position);

/* The same for a routine's `lane_count` strings at once, by a multiple of ITERHASH_LANE_STEP. */
typedef void iterhash_absorb_lanes(const iterhash_t *hasher, uint64_t *states,
                                   const void *const *chars, size_t count);

/* Whether no character exceeds `max`, which is below the largest value of the width. */
typedef bool iterhash_within(const void *chars, size_t count, uint64_t max);

typedef struct iterhash_routine {
  /* Installed first, so that it provides whatever is NULL here. Its key starts this one's. */
  const struct iterhash_routine *extends;
  size_t key_size;
  void (*prepare)(const iterhash_t *hasher, void *key);
  iterhash_absorb *absorb[WIDTH_COUNT];
  iterhash_absorb_lanes *absorb_lanes[WIDTH_COUNT];
  size_t lane_count;
} iterhash_routine;

typedef struct iterhash_backend {
  const struct iterhash_backend *fallback; /* for the routines that are NULL */
  bool (*is_available)(void);
  uint64_t (*binary_mul)(const iterhash_binary *ring, uint64_t a, uint64_t b);
  uint64_t (*binary_inv)(const iterhash_binary *ring, uint64_t a);
  iterhash_within *within[WIDTH_COUNT];
  const iterhash_routine *routines[METHOD_COUNT];
} iterhash_backend;

extern const iterhash_backend iterhash_portable_backend;

/* NULL, with an error, if there is no such kernel or this CPU cannot run it. */
const iterhash_backend *iterhash_backend_of(iterhash_kernel kernel, iterhash_error *error);

/* Each DEFINE macro turns an inline function whose last parameter is the width into NAME_8,
 * NAME_16, NAME_32 and NAME_64, which BY_WIDTH lists. `linkage` is `static`, with any attributes.
 */
#define BY_WIDTH(name)                                                                             \
  { name##_8, name##_16, name##_32, name##_64 }

#define EACH_WIDTH(define, linkage, name)                                                          \
  define(linkage, name, 8) define(linkage, name, 16) define(linkage, name, 32)                     \
      define(linkage, name, 64)

#define ABSORB_AT(linkage, name, width)                                                            \
  linkage uint64_t name##_##width(const iterhash_t *hasher, uint64_t state, const void *chars,     \
                                  size_t count, uint64_t position) {                               \
    (void)position;                                                                                \
    return name(hasher, state, chars, count, width);                                               \
  }
#define DEFINE_ABSORB(linkage, name) EACH_WIDTH(ABSORB_AT, linkage, name)

#define POSITIONAL_ABSORB_AT(linkage, name, width)                                                 \
  linkage uint64_t name##_##width(const iterhash_t *hasher, uint64_t state, const void *chars,     \
                                  size_t count, uint64_t position) {                               \
    return name(hasher, state, chars, count, position, width);                                     \
  }
#define DEFINE_POSITIONAL_ABSORB(linkage, name) EACH_WIDTH(POSITIONAL_ABSORB_AT, linkage, name)

#define ABSORB_LANES_AT(linkage, name, width)                                                      \
  linkage void name##_##width(const iterhash_t *hasher, uint64_t *states,                          \
                              const void *const *chars, size_t count) {                            \
    name(hasher, states, chars, count, width);                                                     \
  }
#define DEFINE_ABSORB_LANES(linkage, name) EACH_WIDTH(ABSORB_LANES_AT, linkage, name)

#define WITHIN_AT(linkage, name, width)                                                            \
  linkage bool name##_##width(const void *chars, size_t count, uint64_t max) {                     \
    return name(chars, count, max, width);                                                         \
  }
#define DEFINE_WITHIN(linkage, name) EACH_WIDTH(WITHIN_AT, linkage, name)

#endif
