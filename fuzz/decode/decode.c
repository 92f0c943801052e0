#include "fuzz/decode/decode.h"

#include <stdio.h>

#include "fuzz/support/memory.h"

static iterhash_rng seeded_by(const uint8_t *data, size_t size) {
  iterhash_rng rng = {size};
  for (size_t i = 0; i < size; i++) rng.state = iterhash_rng_next(&rng) ^ data[i];
  return rng;
}

static uint64_t edgy(iterhash_rng *rng, uint64_t max) {
  uint64_t kind = iterhash_rng_up_to(rng, 7);
  return kind == 0 ? 0 : kind == 1 ? max : iterhash_rng_up_to(rng, max);
}

void decode_hash_case(const uint8_t *data, size_t size, const decode_scope *scope,
                      test_case *decoded) {
  iterhash_rng rng = seeded_by(data, size);
  *decoded = (test_case){.kind = CASE_HASH};
  hash_case *made = &decoded->hash;
  if (scope->params != NULL) {
    if (iterhash_params_copy(scope->params, &made->params) != ITERHASH_OK) out_of_memory();
  } else {
    const iterhash_family *family =
        iterhash_family_at((iterhash_family_id)iterhash_rng_up_to(&rng, ITERHASH_FAMILY_COUNT - 1));
    uint32_t fixed = family->accepts & ~family->random;
    char spec[100];
    snprintf(spec, sizeof spec, "%s:bits=%d%s%s%s", family->name,
             1 + (int)iterhash_rng_up_to(&rng, family->max_bits == 64 ? 63 : 7),
             fixed & ITERHASH_PARAM_MUL ? ",mul=1" : "", fixed & ITERHASH_PARAM_K ? ",k=1" : "",
             fixed & ITERHASH_PARAM_LENGTH ? ",length=16" : "");
    if (iterhash_params_parse(spec, 0, &made->params, NULL) != ITERHASH_OK) abort();
  }
  if (iterhash_key_draw(&made->params, &rng, NULL) != ITERHASH_OK) abort();
  made->width = scope->width != 0 ? scope->width : 8U << iterhash_rng_up_to(&rng, 3);
  uint64_t longest = UINT64_C(1) << iterhash_rng_up_to(&rng, 8);
  if (longest > iterhash_params_max_length(&made->params)) longest = made->params.length;
  uint64_t max = UINT64_MAX >> (64 - made->width);
  if (max > made->params.max_char) max = made->params.max_char;
  made->count = iterhash_rng_up_to(&rng, longest);
  made->chars = allocate(made->count, sizeof *made->chars);
  for (size_t i = 0; i < made->count; i++) made->chars[i] = edgy(&rng, max);
  made->alignment = (uint32_t)iterhash_rng_up_to(&rng, 63) & -(made->width / 8);
}

void decode_field_case(const uint8_t *data, size_t size, const decode_scope *scope,
                       test_case *decoded) {
  iterhash_rng rng = seeded_by(data, size);
  *decoded = (test_case){.kind = CASE_FIELD};
  field_case *made = &decoded->field;
  if (scope->field != NULL) {
    made->field = *scope->field;
    made->op = scope->op;
  } else {
    made->field.bits = 1 + (uint32_t)iterhash_rng_up_to(&rng, 63);
    made->field.poly = iterhash_default_poly(made->field.bits);
    made->op = (iterhash_op)iterhash_rng_up_to(&rng, ITERHASH_OP_COUNT - 1);
  }
  uint64_t max = made->field.p != 0 ? made->field.p - 1 : UINT64_MAX >> (64 - made->field.bits);
  made->a = 1 + edgy(&rng, max - 1);
  made->b = 1 + edgy(&rng, max - 1);
}
