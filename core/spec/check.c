/* The one place that decides whether parameters are valid. */
#include <inttypes.h>

#include "core/families/descriptor.h"
#include "core/spec/params.h"
#include "core/text/text.h"
#include "iterhash/field.h"

#define INVALID(error, ...) ITERHASH_FAIL(error, ITERHASH_BAD_SPEC, __VA_ARGS__)

enum {
  MAX_PERMUTATION_BITS = 16,
  STATE_SIZED = PARAM(T) | PARAM(ZETA) | PARAM(MUL) | PARAM(INIT) | PARAM(XOROUT) | PARAM(OFFSET),
  SHIFTS = PARAM(SHIFT) | PARAM(LEFT) | PARAM(RIGHT),
  SWITCHES = PARAM(ASCENDING) | PARAM(REFIN) | PARAM(REFOUT)
};

static bool has_value(const iterhash_params *params, uint32_t param) {
  return (iterhash_family_at(params->family)->accepts & ~params->open & param) != 0;
}

static iterhash_status check_membership(const iterhash_params *params, iterhash_error *error) {
  const iterhash_family *family = iterhash_family_at(params->family);
  if (family == NULL) return INVALID(error, "there is no family number %d", (int)params->family);
  if ((params->open & ~iterhash_openable_params(family)) != 0)
    return INVALID(error, "only the random parameters of %s and init can be open", family->name);
  /* A family that takes no `bits` has them all the same. */
  uint32_t unused = ~(family->accepts | PARAM(BITS)) & (2 * ITERHASH_LAST_PARAM - 1);
  for (; unused != 0; unused &= unused - 1) {
    uint32_t param = unused & -unused;
    if (iterhash_param_get(params, param) != 0 && !iterhash_param_is_overlaid(params, param))
      return INVALID(error, "%s takes no %s", family->name, iterhash_param_name(param));
  }
  if (params->bits < 1 || params->bits > family->max_bits)
    return INVALID(error, "bits=%" PRIu32 " is out of range: it must be 1 to %" PRIu32,
                   params->bits, family->max_bits);
  if (family->table == ITERHASH_TABLE_KEY && params->bits != family->max_bits)
    return INVALID(error, "bits must be %" PRIu32 " for %s", family->max_bits, family->name);
  uint32_t signed_bits = params->signed_chars ? params->signed_bits : 0;
  if (signed_bits != 0 && signed_bits != 16 && signed_bits != 32)
    return INVALID(error, "signed=%" PRIu32 " is out of range: it must be 0, 1 for bytes, 16 or 32",
                   signed_bits);
  return ITERHASH_OK;
}

static iterhash_status check_modulus(const iterhash_params *params, iterhash_error *error) {
  const iterhash_descriptor *descriptor = iterhash_descriptor_of(params->family);
  if (descriptor->check_modulus != NULL) return descriptor->check_modulus(params, error);
  if (params->p != 0) {
    if (!iterhash_is_prime(params->p))
      return INVALID(error, "p=%" PRIu64 " is not prime%s", params->p,
                     params->p > 1 ? ": it is composite" : "");
    if (params->p >> (params->bits - 1) != 1 || params->poly != 0)
      return INVALID(error, "in a prime field, bits is the length of p and there is no poly");
    return ITERHASH_OK;
  }
  uint32_t k = has_value(params, ITERHASH_PARAM_K) ? params->k : 1;
  if (k == 0 || params->bits % k != 0)
    return INVALID(error, "k=%" PRIu32 " does not divide bits=%" PRIu32, k, params->bits);
  if (!has_value(params, ITERHASH_PARAM_POLY)) return ITERHASH_OK;
  if (iterhash_check_poly_size(params, error) != ITERHASH_OK) return ITERHASH_BAD_SPEC;
  if (!iterhash_is_irreducible(params->bits, k, params->poly))
    return INVALID(error,
                   "poly=0x%" PRIx64 " is reducible with bits=%" PRIu32 "; it must be irreducible",
                   params->poly, params->bits);
  return ITERHASH_OK;
}

static iterhash_status check_range(const iterhash_params *params, uint32_t which, uint64_t max,
                                   iterhash_error *error) {
  which &= iterhash_family_at(params->family)->accepts & ~params->open;
  for (; which != 0; which &= which - 1) {
    uint32_t param = which & -which;
    uint64_t value = iterhash_param_get(params, param);
    if (value <= max) continue;
    bool by_bits = max == state_mask(params) && (param & STATE_SIZED) != 0 &&
                   has_value(params, ITERHASH_PARAM_BITS);
    return INVALID(error, "%s=%" PRIu64 " is out of range: the largest is %" PRIu64 "%s",
                   iterhash_param_name(param), value, max,
                   by_bits ? ", as it may be no wider than bits" : "");
  }
  return ITERHASH_OK;
}

static iterhash_status check_scalars(const iterhash_params *params, iterhash_error *error) {
  const iterhash_family *family = iterhash_family_at(params->family);
  uint64_t max = iterhash_params_max_value(params);
  /* With a `mod`, t is reduced. */
  uint32_t values = has_value(params, PARAM(MOD)) ? STATE_SIZED & ~PARAM(T) : STATE_SIZED;
  iterhash_status status = check_range(params, values, max, error);
  if (status == ITERHASH_OK) status = check_range(params, SHIFTS, 63, error);
  if (status == ITERHASH_OK) status = check_range(params, SWITCHES, 1, error);
  if (status != ITERHASH_OK) return status;
  if (family->nonzero_t && has_value(params, ITERHASH_PARAM_T) && params->t == 0)
    return INVALID(error, "t must not be 0 for %s", family->name);
  if (has_value(params, ITERHASH_PARAM_PERIOD) && params->period - 1 > max)
    return INVALID(error, "period is out of range: it must be 1 to 2^%" PRIu32, params->bits);
  uint64_t max_char = iterhash_default_max_char(params);
  if (!iterhash_looks_up_characters(family) && params->max_char > max_char)
    return INVALID(error, "alphabet is too large: characters here can be at most %" PRIu64,
                   max_char);
  return ITERHASH_OK;
}

static iterhash_status check_permutation(const iterhash_params *params, iterhash_error *error) {
  uint8_t seen[(1 << MAX_PERMUTATION_BITS) / 8] = {0};
  for (size_t i = 0; i < params->table_size; i++) {
    uint64_t entry = params->table[i];
    if ((seen[entry / 8] >> entry % 8 & 1) != 0)
      return INVALID(error, "the table is not a permutation: %" PRIu64 " comes again at index %zu",
                     entry, i);
    seen[entry / 8] |= (uint8_t)(1 << entry % 8);
  }
  return ITERHASH_OK;
}

static iterhash_status check_table(const iterhash_params *params, iterhash_error *error) {
  const iterhash_family *family = iterhash_family_at(params->family);
  if (family->table == ITERHASH_TABLE_NONE) return ITERHASH_OK;
  size_t needed = iterhash_needed_table_size(params);
  if (needed == 0) return INVALID(error, "length must be at least 1 for %s", family->name);
  if (needed == SIZE_MAX)
    return INVALID(error, "the table would be too large: the limit is %zu entries",
                   ITERHASH_MAX_TABLE_SIZE);
  if (params->table_size != needed)
    return INVALID(error, "the table has %zu entries, but this %s needs %zu", params->table_size,
                   family->name, needed);
  if (!has_value(params, ITERHASH_TABLE_PARAMS)) return ITERHASH_OK;
  if (params->table == NULL) return INVALID(error, "the table is missing");
  uint64_t max = iterhash_params_max_value(params);
  for (size_t i = 0; max != UINT64_MAX && i < needed; i++)
    if (params->table[i] > max)
      return INVALID(error,
                     "table entry %zu is out of range: it is %" PRIu64 ", the largest is %" PRIu64,
                     i, params->table[i], max);
  return family->table == ITERHASH_TABLE_PERMUTATION ? check_permutation(params, error)
                                                     : ITERHASH_OK;
}

iterhash_status iterhash_params_check(const iterhash_params *params, iterhash_error *error) {
  iterhash_status status = check_membership(params, error);
  if (status == ITERHASH_OK) status = check_modulus(params, error);
  if (status == ITERHASH_OK) status = check_scalars(params, error);
  return status == ITERHASH_OK ? check_table(params, error) : status;
}
