/* Plain descriptions of fields and hash functions. No arithmetic lives here, which is why the
 * reference implementation may share this header. */
#ifndef ITERHASH_PARAMS_H
#define ITERHASH_PARAMS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The most entries in any table: 256 MiB of key. */
#define ITERHASH_MAX_TABLE_SIZE ((size_t)1 << 25)

/* In bytes: the hash of poly1305, ghash and polyval, and each block that they take in. */
#define ITERHASH_DIGEST_SIZE 16

/* Every family: its id, and the stem of the symbols that implement it. New rows go last, so an id
 * never changes, and ITERHASH_FAMILY_COUNT grows. */
#define ITERHASH_FAMILIES(ROW)                                                                     \
  ROW(ITERHASH_CWPOLY, cwpoly)                                                                     \
  ROW(ITERHASH_CWPOLY_ZETA, cwpoly_zeta)                                                           \
  ROW(ITERHASH_MULTILINEAR, multilinear)                                                           \
  ROW(ITERHASH_ZOBRIST, zobrist)                                                                   \
  ROW(ITERHASH_TABULATED, tabulated)                                                               \
  ROW(ITERHASH_SHIFT_TABULATED, shift_tabulated)                                                   \
  ROW(ITERHASH_PEARSON, pearson)                                                                   \
  ROW(ITERHASH_GENERALIZED_PEARSON, generalized_pearson)                                           \
  ROW(ITERHASH_DIVISION, division)                                                                 \
  ROW(ITERHASH_SHOUP, shoup)                                                                       \
  ROW(ITERHASH_BERNSTEIN, bernstein)                                                               \
  ROW(ITERHASH_FNV1, fnv1)                                                                         \
  ROW(ITERHASH_FNV1A, fnv1a)                                                                       \
  ROW(ITERHASH_SAX, sax)                                                                           \
  ROW(ITERHASH_SXX, sxx)                                                                           \
  ROW(ITERHASH_POWER_OF_TWO, power_of_two)                                                         \
  ROW(ITERHASH_CYCLIC_COUNTER, cyclic_counter)                                                     \
  ROW(ITERHASH_GEAR, gear)                                                                         \
  ROW(ITERHASH_CRC, crc)                                                                           \
  ROW(ITERHASH_FLETCHER, fletcher)                                                                 \
  ROW(ITERHASH_KARP_RABIN, karp_rabin)                                                             \
  ROW(ITERHASH_POLY1305, poly1305)                                                                 \
  ROW(ITERHASH_GHASH, ghash)                                                                       \
  ROW(ITERHASH_POLYVAL, polyval)                                                                   \
  /* end of the table */

#define ITERHASH_FAMILY_ID(id, stem) id,
typedef enum iterhash_family_id {
  ITERHASH_FAMILIES(ITERHASH_FAMILY_ID) ITERHASH_FAMILY_COUNT
} iterhash_family_id;

/* One bit for each parameter of a spec. Those that can be open are in key order. */
typedef enum iterhash_param {
  ITERHASH_PARAM_T = 1 << 0,
  ITERHASH_PARAM_ZETA = 1 << 1,
  ITERHASH_PARAM_MUL = 1 << 2,
  ITERHASH_PARAM_PERIOD = 1 << 3,
  ITERHASH_PARAM_POLY = 1 << 4,
  ITERHASH_PARAM_TABLE = 1 << 5,
  ITERHASH_PARAM_INIT = 1 << 6,
  ITERHASH_PARAM_P = 1 << 7,
  ITERHASH_PARAM_BITS = 1 << 8,
  ITERHASH_PARAM_K = 1 << 9,
  ITERHASH_PARAM_LENGTH = 1 << 10,
  ITERHASH_PARAM_SHIFT = 1 << 11,
  ITERHASH_PARAM_LEFT = 1 << 12,
  ITERHASH_PARAM_RIGHT = 1 << 13,
  ITERHASH_PARAM_SIGNED = 1 << 14,
  ITERHASH_PARAM_ALPHABET = 1 << 15,
  ITERHASH_PARAM_MOD = 1 << 16,
  ITERHASH_PARAM_OFFSET = 1 << 17,
  ITERHASH_PARAM_ASCENDING = 1 << 18,
  ITERHASH_PARAM_REFIN = 1 << 19,
  ITERHASH_PARAM_REFOUT = 1 << 20,
  ITERHASH_PARAM_XOROUT = 1 << 21,
  ITERHASH_PARAM_KEY = 1 << 22
} iterhash_param;

/* A hash function, or a family of them while `open` is not 0. Members that the family does not use
 * are 0, and the values of open parameters mean nothing. The layout is fixed for good, so
 * parameters that no family takes together share their place. */
typedef struct iterhash_params {
  iterhash_family_id family;
  uint32_t open; /* the ITERHASH_PARAM_ bits that have no value yet */
  /* L, 1 to 64. In a prime field it is the bit length of p, in karp-rabin that of mod - 1, and
   * where the hash is a digest, 128. */
  uint32_t bits;
  __extension__ union {
    uint32_t k;           /* shoup: bits per coefficient, a divisor of `bits` */
    uint32_t signed_bits; /* with signed_chars: 16 or 32, or 0 for bytes */
  };
  __extension__ union {
    uint32_t shift;     /* bernstein: 0 to 63 */
    uint32_t ascending; /* karp-rabin: 0 or 1 */
  };
  __extension__ union {
    uint32_t left;  /* sax and sxx: 0 to 63 */
    uint32_t refin; /* crc: 0 or 1 */
  };
  __extension__ union {
    uint32_t right;  /* sax and sxx: 0 to 63 */
    uint32_t refout; /* crc: 0 or 1 */
  };
  bool signed_chars; /* characters are in two's complement: bytes, unless signed_bits says more */
  bool utf16_text;   /* text is to be hashed as UTF-16 code units; changes no arithmetic */
  uint64_t p;        /* the prime of a prime field, otherwise 0 */
  uint64_t poly;     /* the modulus without its leading term */
  uint64_t init;
  uint64_t t;
  __extension__ union {
    uint64_t zeta;
    uint64_t xorout;
    uint64_t offset; /* karp-rabin: below `mod`, so that -1 is mod - 1 */
  };
  uint64_t mul;
  __extension__ union {
    uint64_t period; /* 1 to 2^bits, where 0 stands for 2^64 */
    uint64_t mod;    /* from 2, where 0 stands for 2^64 */
  };
  uint64_t max_char; /* the alphabet's size less 1, so that 2^64 fits */
  uint64_t length;   /* multilinear and zobrist: the longest string */
  /* From malloc and owned by this struct; may be NULL while open. It also holds `key`: each entry
   * is the little-endian value of eight of its bytes. */
  uint64_t *table;
  size_t table_size; /* in entries; set even while the table is open */
} iterhash_params;

/* F_p if `p` is not 0, otherwise GF(2)[x] modulo x^bits + poly. */
typedef struct iterhash_field_params {
  uint64_t p;
  uint64_t poly;
  uint32_t bits; /* 1 to 64; in a prime field, the bit length of p */
} iterhash_field_params;

/* Operands are field elements, except that the b of POW and ROTL is any 64-bit count. 0^0 is 1. */
typedef enum iterhash_op {
  ITERHASH_OP_ADD,
  ITERHASH_OP_SUB,
  ITERHASH_OP_NEG,
  ITERHASH_OP_MUL,
  ITERHASH_OP_SQR,
  ITERHASH_OP_INV,
  ITERHASH_OP_DIV,
  ITERHASH_OP_POW,
  ITERHASH_OP_MULX, /* binary fields: a times x */
  ITERHASH_OP_ROTL, /* binary fields: the L bits of a, rotated left by b modulo L */
  ITERHASH_OP_COUNT
} iterhash_op;

#endif
