/* Specs, `NAME[:key=value,...]`, and the keys that fill their open parameters. */
#ifndef ITERHASH_SPEC_H
#define ITERHASH_SPEC_H

#include "iterhash/error.h"
#include "iterhash/linkage.h"
#include "iterhash/params.h"
#include "iterhash/random.h"

ITERHASH_BEGIN_API

/* For specs from strangers: refuses `table=@FILE` and `seed=random`. */
#define ITERHASH_PARSE_SELF_CONTAINED 1u

/* Parses and validates a spec, which may leave parameters open. `flags` is 0 or the flag above.
 * After success, release `params`. */
iterhash_status iterhash_params_parse(const char *spec, uint32_t flags, iterhash_params *params,
                                      iterhash_error *error);

/* Validates parameters that were filled in by hand. Open ones are not looked at. */
iterhash_status iterhash_params_check(const iterhash_params *params, iterhash_error *error);

/* Writes a self-contained spec that parses back to the valid `params`, `utf16_text` aside. As
 * snprintf does, it writes at most `size` bytes and returns the length of the whole text. */
size_t iterhash_params_format(const iterhash_params *params, char *buffer, size_t size);

/* A deep copy. After success, release `copy`. */
iterhash_status iterhash_params_copy(const iterhash_params *params, iterhash_params *copy);

/* Frees the table. Safe on a zeroed or already released struct. */
void iterhash_params_release(iterhash_params *params);

/* The largest hash value: p - 1, mod - 1 in karp-rabin, or 2^bits - 1. For a digest, that of a
 * word. */
uint64_t iterhash_params_max_value(const iterhash_params *params);

/* The longest string: `length` where the family has one, otherwise UINT64_MAX. */
uint64_t iterhash_params_max_length(const iterhash_params *params);

/* The name in specs of one ITERHASH_PARAM_ bit; NULL for anything else. */
const char *iterhash_param_name(uint32_t param);

/* A key is the values of the parameters in the mask `which`, in key order, tables flattened. */
size_t iterhash_key_size(const iterhash_params *params, uint32_t which);
void iterhash_key_get(const iterhash_params *params, uint32_t which, uint64_t *key);

/* Each of these gives every open parameter a value. After a failure they are all still open. */
iterhash_status iterhash_key_set(iterhash_params *params, const uint64_t *key,
                                 iterhash_error *error);
iterhash_status iterhash_key_draw(iterhash_params *params, iterhash_rng *rng,
                                  iterhash_error *error);
iterhash_status iterhash_key_from_entropy(iterhash_params *params, iterhash_error *error);

/* Parses and validates `p=PRIME` or `bits=L[,poly=LOW]`. */
iterhash_status iterhash_field_parse(const char *text, iterhash_field_params *params,
                                     iterhash_error *error);

/* The reverse, as snprintf. ITERHASH_FIELD_TEXT_SIZE bytes always suffice. */
#define ITERHASH_FIELD_TEXT_SIZE 40
size_t iterhash_field_format(const iterhash_field_params *params, char *buffer, size_t size);

ITERHASH_END_API

#endif
