/* The keys that `seed=N` stands for. */
#include "reference/number.h"
#include "reference/reference.h"

typedef struct generator {
  uint64_t state;
  mpz_ptr word, shifted;
} generator;

/* word = (word xor word >> shift) * factor, modulo 2^64 */
static void mix(generator *source, uint32_t shift, uint64_t factor) {
  mpz_tdiv_q_2exp(source->shifted, source->word, shift);
  mpz_xor(source->word, source->word, source->shifted);
  mpz_mul_ui(source->word, source->word, factor);
  mpz_tdiv_r_2exp(source->word, source->word, 64);
}

/* SplitMix64, by Steele, Lea and Flood. */
static uint64_t next(generator *source) {
  source->state += 0x9e3779b97f4a7c15u;
  number_set(source->word, source->state);
  mix(source, 30, 0xbf58476d1ce4e5b9u);
  mix(source, 27, 0x94d049bb133111ebu);
  mix(source, 31, 1);
  return number_get(source->word);
}

static uint64_t up_to(generator *source, uint64_t max) {
  uint64_t mask = max == 0 ? 0 : UINT64_MAX >> __builtin_clzll(max);
  for (;;) {
    uint64_t drawn = next(source) & mask;
    if (drawn <= max) return drawn;
  }
}

static void draw_permutation(generator *source, uint64_t *table, size_t size) {
  for (size_t i = 0; i < size; i++) table[i] = i;
  for (size_t i = size; i-- > 1;) {
    uint64_t other = up_to(source, i), entry = table[i];
    table[i] = table[other];
    table[other] = entry;
  }
}

uint64_t reference_max_value(const iterhash_params *params) {
  if (params->family == ITERHASH_KARP_RABIN) return params->mod - 1;
  if (params->p != 0) return params->p - 1;
  return params->bits > 64 ? UINT64_MAX : UINT64_MAX >> (64 - params->bits);
}

void reference_key_draw(iterhash_params *params, uint64_t seed) {
  NUMBER(word);
  NUMBER(shifted);
  generator source = {seed, word, shifted};
  uint64_t max = reference_max_value(params);
  uint32_t open = params->open;
  if (open & ITERHASH_PARAM_T) {
    uint64_t least = params->family == ITERHASH_CWPOLY_ZETA ? 1 : 0;
    params->t = least + up_to(&source, max - least);
  }
  if (open & ITERHASH_PARAM_ZETA) params->zeta = up_to(&source, max);
  if (open & ITERHASH_PARAM_MUL) params->mul = up_to(&source, max) | 1;
  if (open & ITERHASH_PARAM_PERIOD) params->period = 1 + up_to(&source, max);
  if (open & ITERHASH_PARAM_POLY) {
    uint32_t k = params->family == ITERHASH_SHOUP ? params->k : 1;
    do params->poly = up_to(&source, max);
    while (!reference_is_irreducible(params->bits, k, params->poly));
  }
  if (open & ITERHASH_PARAM_TABLE) {
    if (params->family == ITERHASH_PEARSON)
      draw_permutation(&source, params->table, params->table_size);
    else
      for (size_t i = 0; i < params->table_size; i++) params->table[i] = up_to(&source, max);
  }
  if (open & ITERHASH_PARAM_INIT) params->init = up_to(&source, max);
  if (open & ITERHASH_PARAM_KEY)
    for (size_t i = 0; i < params->table_size; i++) params->table[i] = next(&source);
  params->open = 0;
}
