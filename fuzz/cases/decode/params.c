#include "fuzz/cases/decode/params.h"

#include <string.h>

#include "fuzz/cases/decode/moduli.h"
#include "fuzz/cases/decode/shapes.h"
#include "fuzz/models/model.h"
#include "fuzz/support/memory.h"

/* Every kernel copies the table for every case, so large ones are rationed. */
enum { USUAL_TABLE_BITS = 8, LARGEST_TABLE_BITS = 17, USUAL_GRID = 1 << 11 };

enum {
  ODDS_BYTE_STATE = 3,     /* for a table by state, as in all deployed code */
  ODDS_SIGNED = 4,         /* signed characters are only bytes */
  ODDS_SMALL_ALPHABET = 4, /* one of another size than the default */
  ODDS_LARGE_GRID = 64,    /* a table by position and character beyond the usual size */
  ODDS_ODD_CRC = 6, /* an even polynomial, or a reflection of the input or the output alone */
  ODDS_ASCENDING = 3,
  ODDS_EXTREME_KEY = 3 /* for each 16 bytes, and then again for all ones */
};

static uint32_t choose_divisor(choices *from, uint32_t number) {
  uint32_t divisor = 1 + (uint32_t)draw_small(&from->rng, number - 1);
  while (number % divisor != 0) divisor++;
  return divisor;
}

static uint32_t choose_shift(choices *from, uint32_t usual, uint32_t bits) {
  if (coin_flip(&from->rng)) return usual;
  return (uint32_t)choose_value(from, coin_flip(&from->rng) || bits == 64 ? 63 : bits);
}

/* Each bit past the usual halves the chance. */
static uint32_t ration_table_bits(choices *from, uint32_t bits) {
  if (bits <= USUAL_TABLE_BITS + 1) return bits;
  if (bits > LARGEST_TABLE_BITS) bits = LARGEST_TABLE_BITS;
  return one_in(&from->rng, UINT64_C(1) << (bits - USUAL_TABLE_BITS - 1)) ? bits : USUAL_TABLE_BITS;
}

static void choose_crc(choices *from, iterhash_params *params) {
  uint64_t max = low_mask(params->bits);
  params->poly = choose_value(from, max) | !one_in(&from->rng, ODDS_ODD_CRC);
  params->refin = decide(from, DECIDE_FIELD_KIND, 2);
  params->refout = params->refin ^ one_in(&from->rng, ODDS_ODD_CRC);
  params->xorout = coin_flip(&from->rng)   ? choose_value(from, max)
                   : coin_flip(&from->rng) ? max
                                           : 0;
}

/* From 2 to 2^bits: that power, one less, a prime or any. */
static uint64_t choose_mod(choices *from, uint32_t bits) {
  uint64_t max = low_mask(bits);
  uint32_t kind = bits == 1 ? 0 : decide(from, DECIDE_FIELD_KIND, 5);
  if (kind < 2) return max + 1 - kind;
  return kind < 4 ? choose_prime(from, bits) : 2 + choose_value(from, max - 1);
}

static void choose_karp_rabin(choices *from, iterhash_params *params) {
  params->mod = coin_flip(&from->rng) ? choose_field(from).p : 0;
  if (params->mod == 0) params->mod = choose_mod(from, choose_bits(from, 64));
  params->bits = bit_length(params->mod - 1);
  params->ascending = one_in(&from->rng, ODDS_ASCENDING);
  params->offset = coin_flip(&from->rng) ? choose_value(from, params->mod - 1) : 0;
}

static void choose_state(choices *from, const iterhash_family *family, iterhash_params *params) {
  if (family->table == ITERHASH_TABLE_KEY) {
    params->bits = family->max_bits;
    return;
  }
  if ((family->accepts & ITERHASH_PARAM_OFFSET) != 0) {
    choose_karp_rabin(from, params);
    return;
  }
  if ((family->accepts & ITERHASH_PARAM_P) != 0) {
    iterhash_field_params field = choose_field(from);
    params->p = field.p;
    params->poly = field.poly;
    params->bits = field.bits;
    return;
  }
  params->bits = choose_bits(from, family->max_bits);
  if (family->table == ITERHASH_TABLE_BY_STATE || family->table == ITERHASH_TABLE_PERMUTATION)
    params->bits = ration_table_bits(from, one_in(&from->rng, ODDS_BYTE_STATE) ? 8 : params->bits);
  if ((family->accepts & ITERHASH_PARAM_K) != 0) params->k = choose_divisor(from, params->bits);
  if ((family->accepts & ITERHASH_PARAM_MOD) != 0) {
    params->bits += params->bits % 2;
    params->mod = choose_mod(from, params->bits / 2);
  }
  if ((family->accepts & ITERHASH_PARAM_REFIN) != 0) {
    choose_crc(from, params);
  } else {
    params->open |= family->accepts & ITERHASH_PARAM_POLY;
  }
}

static void choose_alphabet(choices *from, const iterhash_family *family, iterhash_params *params) {
  uint64_t max = model_of(params)->max_char != 0 ? model_of(params)->max_char
                                                 : iterhash_params_max_value(params);
  params->signed_chars = (family->accepts & ITERHASH_PARAM_SIGNED) != 0 &&
                         decide_rarely(from, DECIDE_SIGNED, ODDS_SIGNED);
  bool looks_up = looks_up_characters(params);
  if (params->signed_chars && from->extended)
    params->signed_bits = 16 * (uint32_t)draw_up_to(&from->rng, 2);
  params->max_char = params->signed_chars ? 2 * sign_bit(params) - 1 : looks_up ? UINT8_MAX : max;
  if (!decide_rarely(from, DECIDE_ALPHABET, ODDS_SMALL_ALPHABET)) return;
  /* Few blocks fit a small alphabet, so it leaves little to steer. */
  if (is_digest(params) && !one_in(&from->rng, ODDS_SMALL_ALPHABET)) return;
  if (looks_up)
    params->max_char = low_mask(ration_table_bits(from, choose_bits(from, LARGEST_TABLE_BITS)));
  params->max_char = choose_value(from, params->max_char);
}

static void size_table(choices *from, const iterhash_family *family, iterhash_params *params,
                       size_t *count) {
  size_t largest = (size_t)1 << LARGEST_TABLE_BITS;
  if ((family->accepts & ITERHASH_PARAM_LENGTH) != 0) {
    if (*count > largest + 64) *count = largest + *count % 64;
    params->length = *count + (coin_flip(&from->rng) ? 0 : draw_up_to(&from->rng, 9));
  }
  if (family->table == ITERHASH_TABLE_BY_POSITION_AND_CHARACTER) {
    if (params->length == 0) params->length = 1;
    uint64_t letters =
        (one_in(&from->rng, ODDS_LARGE_GRID) ? largest : USUAL_GRID) / params->length;
    if (params->max_char > letters + 1) params->max_char = letters + 1;
  }
  const size_t sizes[] = {
      [ITERHASH_TABLE_NONE] = 0,
      [ITERHASH_TABLE_BY_CHARACTER] = params->max_char + 1,
      [ITERHASH_TABLE_BY_POSITION] = params->length + 1,
      [ITERHASH_TABLE_BY_POSITION_AND_CHARACTER] = params->length * (params->max_char + 1),
      [ITERHASH_TABLE_BY_STATE] = low_mask(params->bits) + 1,
      [ITERHASH_TABLE_PERMUTATION] = low_mask(params->bits) + 1,
      [ITERHASH_TABLE_KEY] = model_of(params)->key_words,
  };
  params->table_size = sizes[family->table];
}

/* A family over a field has paths for each kind of field, and so gets more of the cases. */
static const iterhash_family *choose_early_family(choices *from) {
  const iterhash_family *family =
      iterhash_family_at((iterhash_family_id)decide(from, DECIDE_SUBJECT, FIRST_FAMILIES));
  while ((family->accepts & ITERHASH_PARAM_P) == 0 && coin_flip(&from->rng))
    family = iterhash_family_at((iterhash_family_id)draw_up_to(&from->rng, FIRST_FAMILIES - 1));
  return family;
}

void choose_family(choices *from, size_t usual_size, iterhash_params *params, size_t *count) {
  const iterhash_family *family = family_by_size(from->size, usual_size);
  from->extended = from->size > usual_size;
  if (family == NULL) family = choose_early_family(from);
  uint32_t free = family->accepts & (ITERHASH_PARAM_INIT | ITERHASH_PARAM_MUL);
  *params = (iterhash_params){.family = family->id, .open = family->random | free};
  choose_state(from, family, params);
  choose_alphabet(from, family, params);
  size_table(from, family, params, count);
  if ((family->accepts & ITERHASH_PARAM_SHIFT) != 0)
    params->shift = choose_shift(from, 5, params->bits);
  if ((family->accepts & ITERHASH_PARAM_LEFT) != 0)
    params->left = choose_shift(from, 5, params->bits);
  if ((family->accepts & ITERHASH_PARAM_RIGHT) != 0)
    params->right = choose_shift(from, 2, params->bits);
}

static void choose_table(choices *from, iterhash_params *params, uint64_t max) {
  uint64_t *table = params->table = reallocate(params->table, params->table_size, sizeof *table);
  if (table_kind(params) != ITERHASH_TABLE_PERMUTATION) {
    fill_values(from, table, params->table_size, 0, max);
    return;
  }
  for (size_t i = 0; i < params->table_size; i++) {
    size_t other = draw_up_to(&from->rng, i);
    table[i] = other == i ? i : table[other];
    table[other] = i;
  }
}

/* Most keys are ordinary, since an extreme one hides as many faults as it shows. */
static void choose_key_bytes(choices *from, iterhash_params *params) {
  iterhash_rng *rng = &from->rng;
  params->table = reallocate(params->table, params->table_size, sizeof *params->table);
  for (size_t i = 0; i < params->table_size; i += 2) {
    wide half = {{draw_word(rng), draw_word(rng)}};
    if (from->steering && one_in(rng, ODDS_EXTREME_KEY))
      half = one_in(rng, ODDS_EXTREME_KEY) ? field_2_128.max
                                           : wide_boundary_value(rng, field_2_128.max);
    /* Code may read a key from either end. */
    if (coin_flip(rng))
      half = (wide){{__builtin_bswap64(half.words[1]), __builtin_bswap64(half.words[0])}};
    memcpy(params->table + i, half.words, 2 * sizeof *params->table);
  }
}

void choose_key(choices *from, iterhash_params *params) {
  uint64_t max = iterhash_params_max_value(params);
  uint32_t open = params->open;
  params->open = 0;
  if ((open & ITERHASH_PARAM_T) != 0) params->t = choose_value(from, max);
  if (params->t == 0 && iterhash_family_at(params->family)->nonzero_t) params->t = max;
  if ((open & ITERHASH_PARAM_ZETA) != 0) params->zeta = choose_value(from, max);
  if ((open & ITERHASH_PARAM_MUL) != 0) params->mul = choose_value(from, max) | 1;
  if ((open & ITERHASH_PARAM_PERIOD) != 0) params->period = choose_value(from, max) + 1;
  if ((open & ITERHASH_PARAM_POLY) != 0)
    params->poly = choose_irreducible(from, params->bits, params->k == 0 ? 1 : params->k);
  if ((open & ITERHASH_PARAM_TABLE) != 0) choose_table(from, params, max);
  if ((open & ITERHASH_PARAM_KEY) != 0) choose_key_bytes(from, params);
  if ((open & ITERHASH_PARAM_INIT) != 0) params->init = choose_value(from, max);
}
