#include "fuzz/paper/hunts/input.h"

#include <inttypes.h>

#include "fuzz/paper/hunts/hunts.h"
#include "fuzz/support/memory.h"
#include "fuzz/support/text.h"

/* Tables are drawn for every key, so they are kept small. */
enum { SMALL_BITS = 8, MAX_TABLE_BITS = 6, MAX_LOOKED_UP = 16, MAX_KEY_LENGTH = 24 };

static const uint64_t primes[] = {
    2,
    3,
    5,
    7,
    11,
    13,
    17,
    31,
    127,
    251,
    257,
    65537,
    131071,
    2147483647,
    4294967291,
    UINT64_C(2305843009213693951),
    UINT64_C(18446744073709551557),
};

static void write_size(hunt_input *input, const iterhash_family *family, uint32_t max_bits,
                       FILE *spec) {
  if (family->table == ITERHASH_TABLE_BY_STATE || family->table == ITERHASH_TABLE_PERMUTATION)
    max_bits = (uint32_t)smaller(max_bits, MAX_TABLE_BITS);
  uint64_t kind = choose(input, 3);
  uint64_t bits = 1 + choose(input, (kind % 2 == 0 ? smaller(max_bits, SMALL_BITS) : max_bits) - 1);
  if (kind >= 2 && (family->accepts & ITERHASH_PARAM_P) != 0) {
    size_t index = choose(input, COUNT_OF(primes) - 1);
    while (index > 0 && bit_length(primes[index]) > max_bits) index /= 2;
    fprintf(spec, "p=%" PRIu64, primes[index]);
    return;
  }
  AUTO_FREE char *size = size_settings(family, (uint32_t)bits,
                                       family->id < FIRST_FAMILIES ? 0 : choose(input, UINT8_MAX));
  fputs(size, spec);
  if ((family->accepts & ITERHASH_PARAM_K) != 0) {
    uint64_t k = 1 + choose(input, bits - 1);
    while (bits % k != 0) k--;
    fprintf(spec, ",k=%" PRIu64, k);
  }
  if (kind >= 2 && (family->accepts & ITERHASH_PARAM_SIGNED) != 0) fputs(",signed=1", spec);
}

static char *write_spec(hunt_input *input, const iterhash_family *family, uint32_t max_bits) {
  text_builder spec;
  text_builder_open(&spec);
  fprintf(spec.stream, "%s:", family->name);
  if ((family->accepts & ITERHASH_PARAM_KEY) != 0) {
    fprintf(spec.stream, "seed=%" PRIu64, choose(input, UINT8_MAX));
    return text_builder_take(&spec);
  }
  write_size(input, family, max_bits, spec.stream);
  if (family->table == ITERHASH_TABLE_BY_CHARACTER ||
      family->table == ITERHASH_TABLE_BY_POSITION_AND_CHARACTER)
    fprintf(spec.stream, ",alphabet=%" PRIu64, 2 + choose(input, MAX_LOOKED_UP - 2));
  if ((family->accepts & ITERHASH_PARAM_LENGTH) != 0)
    fprintf(spec.stream, ",length=%" PRIu64, 1 + choose(input, MAX_KEY_LENGTH - 1));
  if ((family->accepts & ~family->random & ITERHASH_PARAM_MUL) != 0) fputs(",mul=1", spec.stream);
  fprintf(spec.stream, ",seed=%" PRIu64, choose(input, UINT8_MAX));
  return text_builder_take(&spec);
}

iterhash_family_id choose_family_id(hunt_input *input, bool with_digests) {
  iterhash_family_id early = (iterhash_family_id)choose(input, FIRST_FAMILIES - 1);
  const iterhash_family *later = family_by_size(input->whole_size, HUNT_INPUT_SIZE);
  return later != NULL && (later->max_bits <= 64 || with_digests) ? later->id : early;
}

void choose_params(hunt_input *input, iterhash_family_id id, uint32_t max_bits,
                   iterhash_params *params) {
  const iterhash_family *family = iterhash_family_at(id);
  uint64_t flags = choose(input, UINT8_MAX);
  char *spec = write_spec(input, family, max_bits);
  if (iterhash_params_parse(spec, 0, params, NULL) != ITERHASH_OK) abort();
  free(spec);
  uint64_t max = iterhash_params_max_value(params);
  if ((family->accepts & ITERHASH_PARAM_MUL) != 0) params->mul = choose(input, max) ^ 1;
  if ((family->accepts & ITERHASH_PARAM_SHIFT) != 0)
    params->shift = (uint32_t)choose(input, 63) ^ 5;
  if ((family->accepts & ITERHASH_PARAM_LEFT) != 0) {
    params->left = (uint32_t)choose(input, 63) ^ 5;
    params->right = (uint32_t)choose(input, 63) ^ 2;
  }
  if ((flags & 4) != 0 && (family->accepts & ITERHASH_PARAM_T) != 0 && !family->nonzero_t)
    params->t = choose(input, max);
  if ((flags & 8) != 0 && (family->accepts & ITERHASH_PARAM_INIT) != 0)
    params->init = choose(input, max);
  if ((flags & 1) == 0) params->open = family->random & ~(uint32_t)ITERHASH_PARAM_INIT;
  if ((flags & 2) != 0) params->open |= family->accepts & ITERHASH_PARAM_INIT;
}
