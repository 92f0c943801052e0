#include "fuzz/support/params.h"

#include "fuzz/support/memory.h"

iterhash_params params_copy(const iterhash_params *params) {
  iterhash_params copy;
  if (iterhash_params_copy(params, &copy) != ITERHASH_OK) out_of_memory();
  return copy;
}

iterhash_params params_drawn_from(const iterhash_params *params, iterhash_rng *rng) {
  iterhash_params keyed = params_copy(params);
  if (keyed.open != 0 && iterhash_key_draw(&keyed, rng, NULL) != ITERHASH_OK) out_of_memory();
  return keyed;
}

iterhash_params params_drawn(const iterhash_params *params, uint64_t seed) {
  return params_drawn_from(params, &(iterhash_rng){seed});
}
