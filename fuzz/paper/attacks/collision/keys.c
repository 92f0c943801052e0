#include "fuzz/paper/attacks/collision/keys.h"

#include "fuzz/support/memory.h"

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
