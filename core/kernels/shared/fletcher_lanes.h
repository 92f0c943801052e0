/* Fletcher's sums on vectors. The kernel provides these, each of which adds to the halves of `sums`
 * in any way that keeps their total, at most eight bytes to a half:
 *
 *   add_bytes(sums, bytes)                    every byte
 *   add_weighted_bytes(sums, bytes, weights)  every byte times its weight, up to VECTOR_BYTES */
#ifndef CORE_KERNELS_SHARED_FLETCHER_LANES_H
#define CORE_KERNELS_SHARED_FLETCHER_LANES_H

#include "core/kernels/shared/fletcher.h"
#include "core/kernels/shared/vectors.h"

/* Enough vectors to hide the latency of the multiplier. */
enum { FLETCHER_CHAINS = 4, FLETCHER_ROUND = FLETCHER_CHAINS * VECTOR_BYTES };

VECTOR_INLINE uint64_t sum_halves(halves vector) {
  return sum_words(((words)vector & UINT32_MAX) + ((words)vector >> 32));
}

/* A round is `chains` vectors of V bytes. Of R rounds, byte j of vector v of round q has the weight
 *
 *   chains V (R - 1 - q) + V (chains - 1 - v) + (V - j).
 *
 * `earlier` gathers the first term: before each round, it gains all bytes so far. A round adds at
 * most 32 bytes to a half of that, so it stays below 32 * 255 * R (R - 1) / 2, which fits for R up
 * to 1024. */
VECTOR_INLINE fletcher_totals total_rounds(const uint8_t *bytes, size_t rounds, size_t chains,
                                           uint64_t sign) {
  _Static_assert(FLETCHER_BYTE_RUN / FLETCHER_ROUND <= 1024, "the halves must not wrap");
  words weights = {0};
  ITERHASH_UNROLL
  for (uint64_t lane = 0; lane < WORD_LANES; lane++)
    weights[lane] = (VECTOR_BYTES - 8 * lane) * EVERY_BYTE - UINT64_C(0x0706050403020100);
  halves plain[FLETCHER_CHAINS] = {0}, weighted[FLETCHER_CHAINS] = {0}, earlier = {0};
  for (; rounds != 0; rounds--) {
    earlier += (plain[0] + plain[1]) + (plain[2] + plain[3]);
    ITERHASH_UNROLL
    for (size_t v = 0; v < FLETCHER_CHAINS; v++) {
      if (v >= chains) continue;
      words loaded = load_words(bytes) ^ sign * EVERY_BYTE;
      plain[v] = add_bytes(plain[v], loaded);
      weighted[v] = add_weighted_bytes(weighted[v], loaded, weights);
      bytes += VECTOR_BYTES;
    }
  }
  halves all = {0}, within_round = {0};
  ITERHASH_UNROLL
  for (size_t v = 0; v < FLETCHER_CHAINS; v++) {
    if (v >= chains) continue;
    within_round += all * VECTOR_BYTES + weighted[v];
    all += plain[v];
  }
  return (fletcher_totals){sum_halves(all),
                           chains * VECTOR_BYTES * sum_halves(earlier) + sum_halves(within_round)};
}

VECTOR_INLINE fletcher_totals total_bytes(const uint8_t *bytes, size_t count, uint64_t sign) {
  size_t rest = count % FLETCHER_ROUND;
  fletcher_totals first = {0}, last = {0};
  if (count != rest) first = total_rounds(bytes, count / FLETCHER_ROUND, FLETCHER_CHAINS, sign);
  if (rest != 0) last = total_rounds(bytes + count - rest, rest / VECTOR_BYTES, 1, sign);
  return (fletcher_totals){first.plain + last.plain,
                           first.weighted + rest * first.plain + last.weighted};
}

/* Each lane keeps Fletcher's sums of its own characters. With L lanes, the character in lane l that
 * counts k times there has the weight L k - l. */
VECTOR_INLINE fletcher_totals total_lanes(const iterhash_t *hasher, const void *chars, size_t count,
                                          uint64_t sign, unsigned width) {
  (void)hasher;
  VERIFY(count % VECTOR_BYTES == 0);
  if (width == 8) return total_bytes(chars, count, sign);
  words plain = {0}, weighted = {0}, numbers = {0};
  for (size_t i = 0; i < count; i += WORD_LANES) {
    plain += load_chars(skip_chars(chars, i, width), width) ^ sign;
    weighted += plain;
  }
  ITERHASH_UNROLL
  for (uint64_t lane = 0; lane < WORD_LANES; lane++) numbers[lane] = lane;
  return (fletcher_totals){sum_words(plain), sum_words(weighted * WORD_LANES - plain * numbers)};
}

VECTOR_INLINE uint64_t fletcher(const iterhash_t *hasher, uint64_t state, const void *chars,
                                size_t count, unsigned width) {
  return fletcher_by(total_lanes, hasher, state, chars, count, width);
}
NARROW_WIDTHS(ABSORB_BLOCKS_AT, KERNEL_TARGET static, fletcher)

static const iterhash_routine fletcher_routine = {
    .extends = &iterhash_portable_fletcher,
    .absorb_blocks = {fletcher_8, fletcher_16, fletcher_32},
    .block = VECTOR_BYTES};

#endif
