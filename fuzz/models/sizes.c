/* Functions of a given size, for all that go through every family. */
#include <inttypes.h>

#include "fuzz/models/model.h"
#include "fuzz/support/text.h"

static char *crc_settings(uint32_t bits, uint64_t variant, uint64_t any) {
  return text_format("bits=%" PRIu32 ",poly=0x%" PRIx64 ",refin=%d,refout=%d,xorout=0x%" PRIx64,
                     bits, (any | 1) & low_mask(bits), variant % 2 == 1,
                     variant % 4 == 1 || variant % 4 == 2, variant == 0 ? 0 : any >> (64 - bits));
}

/* Just below a power of two, that power, or any number in the upper half. */
static uint64_t largest_residue(uint32_t bits, uint64_t variant, uint64_t any) {
  const uint64_t shortfalls[] = {1, 0, any & low_mask(bits - 1)};
  return larger(1, low_mask(bits) - shortfalls[variant % 3]);
}

char *size_settings(const iterhash_family *family, uint32_t bits, uint64_t variant) {
  uint64_t any = iterhash_rng_next(&(iterhash_rng){variant + bits});
  if ((family->accepts & ITERHASH_PARAM_KEY) != 0) return text_copy("key=random");
  if ((family->accepts & ITERHASH_PARAM_REFIN) != 0) return crc_settings(bits, variant, any);
  if ((family->accepts & ITERHASH_PARAM_MOD) == 0) return text_format("bits=%" PRIu32, bits);
  uint32_t half = (bits + 1) / 2;
  if ((family->accepts & ITERHASH_PARAM_BITS) != 0)
    return text_format("bits=%" PRIu32 ",mod=%" PRIu64 "+1", 2 * half,
                       largest_residue(half, variant, any));
  return text_format("mod=%" PRIu64 "+1,offset=-%" PRIu64 ",ascending=%d",
                     largest_residue(bits, variant, any), variant % 4 < 2 ? 0 : any % 256,
                     variant % 2 == 1);
}
