/* The sizes at which the kernels change course. Tests and fuzzers choose their lengths by them. */
#ifndef CORE_KERNELS_LIMITS_H
#define CORE_KERNELS_LIMITS_H

/* In characters. Every block and threshold of every kernel is a power of two up to this. */
#define ITERHASH_LARGEST_BLOCK 2048

/* In characters: a polynomial hash is evaluated this many at a time, from as many powers. */
#define ITERHASH_POWER_BLOCK 256

/* In characters: a string is checked against the alphabet and hashed in pieces of this size, so
 * that it comes from memory only once. */
#define ITERHASH_CHECK_BLOCK ITERHASH_LARGEST_BLOCK

/* Up to this many characters are checked against the alphabet without vectors. */
#define ITERHASH_FEW_CHARS 8

/* A batch advances at most this many strings side by side, */
#define ITERHASH_MAX_LANES 16

/* by multiples of this many characters, */
#define ITERHASH_LANE_STEP 8

/* while at least this many strings have that much left. */
#define ITERHASH_MIN_LANES 4

#endif
