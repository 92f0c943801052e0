/* What a kernel provides. Each family comes down to one of a few methods, and a kernel has a
 * routine for each method that it can speed up. */
#ifndef CORE_KERNELS_BACKEND_H
#define CORE_KERNELS_BACKEND_H

#include "core/field/binary.h"
#include "core/kernels/limits.h"
#include "iterhash/iterhash.h"

/* The architectures that have kernels of their own. */
#if defined(__x86_64__)
#define ITERHASH_X86
#elif defined(__AARCH64EL__) && defined(__linux__)
#define ITERHASH_ARM
#endif

typedef enum iterhash_method {
  METHOD_BINARY_HORNER, /* multiplier*y + c in a binary field */
  METHOD_PRIME_HORNER,  /* the same in a prime field */
  METHOD_WORD_HORNER,   /* the same modulo 2^bits */
  METHOD_HALF_HORNER,   /* the same, up to 32 bits */
  METHOD_TOWER_HORNER,  /* x^(bits/k)*y + c in a tower of binary fields */
  METHOD_BINARY_DOT,    /* y + table[position + 1]*c in a binary field */
  METHOD_PRIME_DOT,     /* the same in a prime field */
  METHOD_ROLLING,       /* x*y + table[c] modulo a binary polynomial */
  METHOD_ROTATING,      /* the same modulo x^bits + 1, for bits that divide 64 */
  METHOD_KARP_RABIN,    /* a polynomial in either direction, with an offset, modulo anything */
  METHOD_CRC,           /* each byte from its top bit */
  METHOD_REFLECTED_CRC,
  METHOD_FLETCHER,
  METHOD_POLY1305,
  METHOD_POLYVAL,
  METHOD_GHASH, /* the same with the bytes of each block reversed */

  METHOD_BERNSTEIN,
  METHOD_FNV1,
  METHOD_FNV1A,
  METHOD_SAX,
  METHOD_SXX,
  METHOD_SMALL_PEARSON, /* up to 8 bits */
  METHOD_LARGE_PEARSON,

  METHOD_COUNT
} iterhash_method;

/* Arrays by width are indexed by log2(width / 8). */
enum { WIDTH_COUNT = 4 };

/* Writes the state after `count` more characters, where `position` came before them. Both states
 * are fully reduced. The characters are in the alphabet, `chars` is not NULL, and the key is long
 * enough. Reads nothing outside the string. It returns ITERHASH_OK, and takes its arguments in this
 * order, so that iterhash_hash can simply jump to it. */
typedef iterhash_status iterhash_absorb(const iterhash_t *hasher, const void *chars, size_t count,
                                        uint64_t state, uint64_t *result, uint64_t position);

/* The same for one or more whole blocks, each of the routine's `block` characters. */
typedef uint64_t iterhash_absorb_blocks(const iterhash_t *hasher, uint64_t state, const void *chars,
                                        size_t count, uint64_t position);

/* The same for the routine's `lane_count` strings at once, by a multiple of ITERHASH_LANE_STEP. */
typedef void iterhash_absorb_lanes(const iterhash_t *hasher, uint64_t *states,
                                   const void *const *chars, size_t count, unsigned width);

/* For a digest: takes in `count` blocks of 16 bytes. The state is fully reduced, before and after.
 */
typedef void iterhash_absorb_wide(const iterhash_t *hasher, uint64_t state[3],
                                  const uint8_t *blocks, size_t count);

typedef struct iterhash_routine {
  /* Installed first, so that it provides any `absorb` that is NULL here. Its key starts this one's.
   */
  const struct iterhash_routine *extends;
  bool (*is_available)(void); /* NULL if it needs no more than its kernel does */
  size_t key_size;
  void (*prepare)(const iterhash_t *hasher, void *key);
  iterhash_absorb *absorb[WIDTH_COUNT];
  iterhash_absorb_blocks *absorb_blocks[WIDTH_COUNT]; /* optional; `absorb` takes what is left */
  size_t block;                                       /* a power of two */
  iterhash_absorb_lanes *absorb_lanes;                /* optional */
  size_t lane_count;
  iterhash_absorb_wide *absorb_wide; /* in place of all the others */
} iterhash_routine;

typedef struct iterhash_backend {
  const struct iterhash_backend *fallback; /* for the routines that are NULL or not available */
  bool (*is_available)(void);
  uint64_t (*binary_mul)(const iterhash_binary *ring, uint64_t a, uint64_t b);
  uint64_t (*binary_inv)(const iterhash_binary *ring, uint64_t a);
  /* Whether no character exceeds `max`, which fits the width. */
  bool (*within)(const void *chars, size_t count, uint64_t max, unsigned width);
  const iterhash_routine *routines[METHOD_COUNT];
} iterhash_backend;

extern const iterhash_backend iterhash_portable_backend, iterhash_pclmul_backend,
    iterhash_avx2_backend, iterhash_avx512_backend, iterhash_neon_backend;

/* NULL, with an error, if there is no such kernel or this CPU cannot run it. */
const iterhash_backend *iterhash_backend_of(iterhash_kernel kernel, iterhash_error *error);

/* This backend or the first below it that has a routine for the method on this CPU. */
const iterhash_backend *iterhash_backend_for(const iterhash_backend *backend,
                                             iterhash_method method);

/* Each DEFINE macro turns an inline function whose last parameter is the width into NAME_8,
 * NAME_16, NAME_32 and NAME_64, which BY_WIDTH lists. `linkage` is `static`, with any attributes.
 */
// clang-format off
#define BY_WIDTH(name) {name##_8, name##_16, name##_32, name##_64}
// clang-format on

#define NARROW_WIDTHS(define, linkage, name)                                                       \
  define(linkage, name, 8) define(linkage, name, 16) define(linkage, name, 32)
#define EACH_WIDTH(define, linkage, name)                                                          \
  NARROW_WIDTHS(define, linkage, name) define(linkage, name, 64)

#define ABSORB_AT(linkage, name, width)                                                            \
  linkage iterhash_status name##_##width(const iterhash_t *hasher, const void *chars,              \
                                         size_t count, uint64_t state, uint64_t *result,           \
                                         uint64_t position) {                                      \
    (void)position;                                                                                \
    *result = name(hasher, state, chars, count, width);                                            \
    return ITERHASH_OK;                                                                            \
  }
#define DEFINE_ABSORB(linkage, name) EACH_WIDTH(ABSORB_AT, linkage, name)

#define POSITIONAL_ABSORB_AT(linkage, name, width)                                                 \
  linkage iterhash_status name##_##width(const iterhash_t *hasher, const void *chars,              \
                                         size_t count, uint64_t state, uint64_t *result,           \
                                         uint64_t position) {                                      \
    *result = name(hasher, state, chars, count, position, width);                                  \
    return ITERHASH_OK;                                                                            \
  }
#define DEFINE_POSITIONAL_ABSORB(linkage, name) EACH_WIDTH(POSITIONAL_ABSORB_AT, linkage, name)

#define ABSORB_BLOCKS_AT(linkage, name, width)                                                     \
  linkage uint64_t name##_##width(const iterhash_t *hasher, uint64_t state, const void *chars,     \
                                  size_t count, uint64_t position) {                               \
    (void)position;                                                                                \
    return name(hasher, state, chars, count, width);                                               \
  }
#define DEFINE_ABSORB_BLOCKS(linkage, name) EACH_WIDTH(ABSORB_BLOCKS_AT, linkage, name)

#define POSITIONAL_BLOCKS_AT(linkage, name, width)                                                 \
  linkage uint64_t name##_##width(const iterhash_t *hasher, uint64_t state, const void *chars,     \
                                  size_t count, uint64_t position) {                               \
    return name(hasher, state, chars, count, position, width);                                     \
  }

#endif
