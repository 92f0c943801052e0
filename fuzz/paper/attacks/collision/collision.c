#include "fuzz/paper/attacks/collision/collision.h"

#include <inttypes.h>
#include <string.h>

#include "fuzz/cases/case/any_hash.h"
#include "fuzz/paper/attacks/collision/keys.h"
#include "fuzz/support/memory.h"
#include "fuzz/support/text.h"

void collision_init(collision *known, const iterhash_params *params, const char *source) {
  *known = (collision){.params = params_copy(params), .source = text_copy(source)};
  mpq_inits(known->probability, known->bound, NULL);
  mpq_set_ui(known->probability, 1, 1);
  mpq_set_ui(known->bound, 1, 1);
}

run_string *collision_add_string(collision *known) {
  known->strings = reallocate(known->strings, known->count + 1, sizeof *known->strings);
  run_string *added = &known->strings[known->count++];
  run_string_init(added);
  return added;
}

void collision_release(collision *known) {
  for (size_t i = 0; i < known->count; i++) run_string_release(&known->strings[i]);
  free(known->strings);
  free(known->source);
  word_release(&known->key);
  for (size_t i = 0; i <= known->more_specs; i++) iterhash_params_release(&known->specs[i]);
  mpq_clears(known->probability, known->bound, NULL);
}

uint64_t collision_longest(const collision *known) {
  uint64_t longest = 0;
  for (size_t i = 0; i < known->count; i++) {
    uint64_t length = run_string_length(&known->strings[i]);
    if (length > longest) longest = length;
  }
  return longest;
}

bool collision_is_better(const collision *candidate, const collision *held) {
  int order = mpq_cmp(candidate->probability, held->probability);
  return order != 0 ? order > 0 : collision_longest(candidate) < collision_longest(held);
}

char *collision_string_text(const collision *known, size_t index) {
  text_builder builder;
  text_builder_open(&builder);
  run_string_print(builder.stream, &known->strings[index], known->params.utf16_text);
  return text_builder_take(&builder);
}

char *number_text(const mpz_t number) {
  char *text = allocate(number_text_size(number), 1);
  number_write(text, number);
  return text;
}

char *fraction_text(const mpq_t fraction) {
  char *text =
      allocate(number_text_size(mpq_numref(fraction)) + number_text_size(mpq_denref(fraction)), 1);
  fraction_write(text, fraction);
  return text;
}

char *collision_specs_text(const collision *known) {
  text_builder text;
  text_builder_open(&text);
  for (size_t i = 0; i <= known->more_specs; i++) {
    AUTO_FREE char *spec = text_of_params(&known->specs[i]);
    fprintf(text.stream, "%s%s", i == 0 ? "" : " and ", spec);
  }
  if (known->modulo != 0) fprintf(text.stream, ", modulo %" PRIu64, known->modulo);
  return text_builder_take(&text);
}

char *hash_text(const iterhash_params *params, wide hash) {
  char text[OUTCOME_TEXT_SIZE];
  outcome_format(outcome_of_hash(params, hash), text);
  return text_copy(text);
}

void collision_set_bound(collision *known) {
  if (known->modulo != 0) return;
  collision_bound(&known->params, (string_shape){.longest = collision_longest(known)},
                  known->bound);
}
