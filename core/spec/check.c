/* The one place that decides whether parameters are valid. */
#include <inttypes.h>

#include "core/spec/params.h"
#include "core/text/text.h"
#include "iterhash/field.h"

#define INVALID(error, ...) ITERHASH_FAIL(error, ITERHASH_BAD_SPEC, __VA_ARGS__)

enum { MAX_PERMUTATION_BITS = 16 };

static bool has_value(const iterhash_params *params, uint32_t param) {
  return (iterhash_family_at(params->family)->accepts & ~params->open & param) != 0;
}

static iterhash_status check_membership(const iterhash_params *params, iterhash_error *error) {
  const iterhash_family *family = iterhash_family_at(params->family);
  if (family == NULL) return INVALID(error, "there is no family number %d", (int)params->family);
  if ((params->open & ~iterhash_openable_params(family)) != 0)
    return INVALID(error, "only the random parameters of %s and init can be open", family->name);
  uint32_t unused = ~family->accepts & (2 * ITERHASH_LAST_PARAM - 1);
  for (; unused != 0; unused &= unused - 1) {
    uint32_t param = unused & -unused;
    if (iterhash_param_get(params, param) != 0)
      return INVALID(error, "%s takes no %s", family->name, iterhash_param_name(param));
  }
  if (params->bits < 1 || params->bits > family->max_bits)
    return INVALID(error, "bits=%" PRIu32 " is out of range: it must be 1 to %" PRIu32,
                   params->bits, family->max_bits);
  return ITERHASH_OK;
}

static iterhash_status check_modulus(const iterhash_params *params, iterhash_error *error) {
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
  if (params->poly > iterhash_params_max_value(params))
    return INVALID(error,
                   "poly=0x%" PRIx64 " does not fit %" PRIu32 " bits: leave out the leading term",
                   params->poly, params->bits);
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
    if (value > max)
      return INVALID(error, "%s=%" PRIu64 " is out of range: the largest is %" PRIu64,
                     iterhash_param_name(param), value, max);
  }
  return ITERHASH_OK;
}

static iterhash_status check_scalars(const iterhash_params *params, iterhash_error *error) {
  const iterhash_family *family = iterhash_family_at(params->family);
  uint64_t max = iterhash_params_max_value(params);
  uint32_t values =
      ITERHASH_PARAM_T | ITERHASH_PARAM_ZETA | ITERHASH_PARAM_MUL | ITERHASH_PARAM_INIT;
  uint32_t shifts = ITERHASH_PARAM_SHIFT | ITERHASH_PARAM_LEFT | ITERHASH_PARAM_RIGHT;
  iterhash_status status = check_range(params, values, max, error);
  if (status == ITERHASH_OK) status = check_range(params, shifts, 63, error);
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
  if (!has_value(params, ITERHASH_PARAM_TABLE)) return ITERHASH_OK;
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
