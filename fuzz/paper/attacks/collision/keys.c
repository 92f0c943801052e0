#include "fuzz/paper/attacks/collision/keys.h"

#include "fuzz/support/memory.h"

iterhash_params params_copy(const iterhash_params *params) {
  iterhash_params copy;
  if (iterhash_params_copy(params, &copy) != ITERHASH_OK) out_of_memory();
  return copy;
}

iterhash_params params_drawn(const iterhash_params *params, uint64_t seed) {
  iterhash_params keyed = params_copy(params);
  if (keyed.open != 0 && iterhash_key_draw(&keyed, &(iterhash_rng){seed}, NULL) != ITERHASH_OK)
    out_of_memory();
  return keyed;
}

iterhash_t *hasher_of(const iterhash_params *keyed) {
  iterhash_error error;
  iterhash_t *hasher = iterhash_from_params(keyed, iterhash_kernel_best(), &error);
  if (hasher != NULL) return hasher;
  if (error.status == ITERHASH_NO_MEMORY) out_of_memory();
  fprintf(stderr, "iterhash: the core refuses a valid key: %s\n", error.message);
  abort();
}

void key_of(const iterhash_params *params, const iterhash_params *keyed, word *key) {
  key->count = 0;
  iterhash_key_get(keyed, params->open, word_extend(key, iterhash_key_size(params, params->open)));
}
