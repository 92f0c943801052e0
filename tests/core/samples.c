#include "tests/core/samples.h"

#include <stdio.h>
#include <string.h>

#include "fuzz/models/model.h"
#include "fuzz/support/json_file.h"
#include "fuzz/support/memory.h"

static _Noreturn void give_up(const char *what, const char *why) {
  fprintf(stderr, "%s: %s\n", what, why);
  exit(2);
}

static void add_spec(text_list *specs, const iterhash_family *family, const char *shape,
                     const char *variant) {
  AUTO_FREE char *length = text_format(",length=%d", SAMPLE_LENGTH);
  bool is_zobrist = family->table == ITERHASH_TABLE_BY_POSITION_AND_CHARACTER;
  text_list_format(specs, "%s:%s%s%s%s,seed=%zu", family->name, shape, variant,
                   (family->accepts & ITERHASH_PARAM_LENGTH) != 0 ? length : "",
                   is_zobrist ? ",alphabet=3" : "", specs->count);
}

static void add_sized(text_list *specs, const iterhash_family *family, uint32_t bits) {
  uint32_t fixed = family->accepts & ~family->random;
  iterhash_rng rng = {specs->count};
  AUTO_FREE char *mul =
      text_format(",mul=%ju", (uintmax_t)(iterhash_rng_next(&rng) >> (64 - bits) | 1));
  AUTO_FREE char *poly =
      text_format(",poly=%ju", (uintmax_t)iterhash_draw_irreducible(bits, 1, &rng));
  AUTO_FREE char *size = size_settings(family, bits, specs->count);
  bool has_field = (fixed & (ITERHASH_PARAM_POLY | ITERHASH_PARAM_REFIN)) == ITERHASH_PARAM_POLY;
  AUTO_FREE char *base = text_format("%s%s%s", size, (fixed & ITERHASH_PARAM_MUL) != 0 ? mul : "",
                                     has_field ? poly : "");
  if ((fixed & ITERHASH_PARAM_K) == 0) add_spec(specs, family, base, "");
  if ((fixed & ITERHASH_PARAM_SIGNED) != 0 && bits % 2 == 0)
    add_spec(specs, family, base, ",signed=1");
  if ((fixed & ITERHASH_PARAM_SIGNED) != 0 && bits % 2 == 1)
    add_spec(specs, family, base, bits < 9 ? ",signed=16" : ",signed=32");
  if (family->table == ITERHASH_TABLE_BY_CHARACTER)
    add_spec(specs, family, base, bits % 2 == 0 ? ",alphabet=130" : ",alphabet=300");
  if ((fixed & ITERHASH_PARAM_LEFT) != 0 && bits == 64)
    add_spec(specs, family, base, ",left=63,right=0");
  for (uint32_t k = 1; (fixed & ITERHASH_PARAM_K) != 0 && k <= bits; k++) {
    AUTO_FREE char *degree = text_format(",k=%u", k);
    if (bits % k == 0) add_spec(specs, family, base, degree);
  }
}

text_list sample_specs(void) {
  static const uint32_t sizes[] = {1, 7, 8, 9, 32, 33, 64};
  static const char *const primes[] = {"p=2",
                                       "p=257",
                                       "p=0x1ffff",
                                       "p=0x7fffffff",
                                       "p=0xfffffffb",
                                       "p=0x1fffffffffffffff",
                                       "p=0xffffffff00000001",
                                       "p=0xffffffffffffffc5"};
  text_list specs = {0};
  for (iterhash_family_id id = 0; id < ITERHASH_FAMILY_COUNT; id++) {
    const iterhash_family *family = iterhash_family_at(id);
    for (size_t i = 0; i < COUNT_OF(sizes) && sizes[i] <= family->max_bits; i++)
      add_sized(&specs, family, sizes[i]);
    for (size_t i = 0; i < COUNT_OF(primes) && (family->accepts & ITERHASH_PARAM_P) != 0; i++)
      add_spec(&specs, family, primes[i], "");
  }
  return specs;
}

iterhash_params parse_or_exit(const char *spec) {
  iterhash_params params;
  iterhash_error error;
  if (iterhash_params_parse(spec, 0, &params, &error) != ITERHASH_OK) give_up(spec, error.message);
  return params;
}

uint64_t largest_char(const iterhash_params *params, unsigned width) {
  uint64_t widest = UINT64_MAX >> (64 - width);
  return params->max_char < widest ? params->max_char : widest;
}

uint64_t *sample_chars(uint64_t max, uint64_t seed) {
  uint64_t *chars = allocate(SAMPLE_LENGTH, sizeof *chars);
  iterhash_rng rng = {seed};
  for (size_t i = 0; i < SAMPLE_LENGTH; i++) {
    size_t stretch = i / (ITERHASH_LARGEST_BLOCK / 2);
    chars[i] = stretch == 2 ? max : stretch == 4 ? 0 : iterhash_rng_up_to(&rng, max);
  }
  return chars;
}

static uint64_t number_in(const json_t *value) {
  uint64_t number = 0;
  iterhash_error error;
  if (!json_get_number(value, "a number", &number, &error)) give_up("a vector", error.message);
  return number;
}

/* A digest is 32 digits without 0x. */
static wide hash_in(const json_t *value) {
  const char *text = json_string_value(value);
  if (strncmp(text, "0x", 2) == 0) return wide_of(number_in(value));
  uint8_t digest[ITERHASH_DIGEST_SIZE];
  if (strlen(text) != 2 * sizeof digest) give_up(text, "is no hash");
  for (size_t i = 0; i < sizeof digest; i++)
    digest[i] =
        (uint8_t)(16 * iterhash_hex_digit(text[2 * i]) + iterhash_hex_digit(text[2 * i + 1]));
  return outcome_of_digest(digest).value;
}

size_t visit_vectors(const char *path, void (*visit)(const vector *line)) {
  FILE *file = fopen(path, "r");
  if (file == NULL) give_up(path, "cannot be opened");
  size_t lines = 0;
  for (json_t *line; (line = json_loadf(file, JSON_DISABLE_EOF_CHECK, NULL)) != NULL; lines++) {
    const json_t *listed = json_object_get(line, "chars");
    size_t count = json_array_size(listed);
    AUTO_FREE uint64_t *chars = allocate(count + 1, sizeof *chars);
    unsigned width = 8;
    for (size_t i = 0; i < count; i++) {
      chars[i] = number_in(json_array_get(listed, i));
      while (chars[i] >> (width - 1) > 1) width *= 2;
    }
    visit(&(vector){json_string_value(json_object_get(line, "spec")), chars, count, width,
                    hash_in(json_object_get(line, "hash"))});
    json_decref(line);
  }
  if (!feof(file)) give_up(path, "is not JSON to its end");
  fclose(file);
  return lines;
}
