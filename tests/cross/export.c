/* usage: export VECTORS CORPUS > RECORDS
 *
 * Writes the vectors, a sample of every family and the corpus's cases, each with its right result,
 * for a runner that has no GMP. */
#include <stdio.h>
#include <string.h>

#include "fuzz/cases/case/finding.h"
#include "fuzz/programs/all_targets.h"
#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"
#include "reference/reference.h"
#include "tests/core/samples.h"
#include "tests/cross/records.h"

static size_t corpus_cases;

static _Noreturn void give_up(const char *why) {
  fprintf(stderr, "export: %s\n", why);
  exit(2);
}

static void put_word(uint64_t word) {
  for (int byte = 0; byte < 8; byte++) putchar_unlocked((uint8_t)(word >> 8 * byte));
}

static void put_text(const char *text) {
  put_word(strlen(text));
  fputs(text, stdout);
}

static void put_hash_record(const hash_case *tested, outcome hash) {
  AUTO_FREE char *spec = text_of_params(&tested->params);
  put_word(RECORD_HASH);
  put_text(spec);
  put_word(tested->width);
  put_word(tested->count);
  for (size_t i = 0; i < tested->count; i++) put_word(tested->chars[i]);
  put_word(tested->cut_count);
  for (size_t i = 0; i < tested->cut_count; i++) put_word(tested->cuts[i]);
  put_word(hash.status);
  put_word(hash.value.words[0]);
  put_word(hash.value.words[1]);
}

/* GMP is too slow for the longest strings. For those, this machine's core stands in. */
static void export_hash(const hash_case *tested) {
  iterhash_t *hasher = iterhash_from_params(&tested->params, iterhash_kernel_best(), NULL);
  outcome hash = any_hash(hasher, tested->chars, tested->count, 64);
  iterhash_free(hasher);
  if (hash.status == ITERHASH_OK && tested->count <= SAMPLE_LENGTH)
    hash.value = reference_digest(&tested->params, tested->chars, tested->count);
  put_hash_record(tested, hash);
}

static void export_field(const field_case *tested) {
  char field[ITERHASH_FIELD_TEXT_SIZE];
  iterhash_field_format(&tested->field, field, sizeof field);
  uint64_t value = 0;
  bool defined = reference_field_apply(&tested->field, tested->op, tested->a, tested->b, &value);
  const uint64_t words[] = {tested->op, tested->a, tested->b, defined, defined ? value : 0};
  put_word(RECORD_FIELD);
  put_text(field);
  for (size_t i = 0; i < COUNT_OF(words); i++) put_word(words[i]);
}

static void export_vector(const vector *line) {
  hash_case tested = {
      .params = parse_or_exit(line->spec), .chars = line->chars, .count = line->count};
  for (tested.width = line->narrowest; tested.width <= 64; tested.width *= 2)
    put_hash_record(&tested, outcome_of_hash(&tested.params, line->hash));
  iterhash_params_release(&tested.params);
}

static void export_samples(void) {
  text_list specs = sample_specs();
  for (size_t i = 0; i < specs.count; i++) {
    hash_case tested = {.params = parse_or_exit(specs.items[i]),
                        .count = SAMPLE_LENGTH,
                        .cuts = {1, 4, 303},
                        .cut_count = 3};
    for (unsigned width = 8; width <= 64; width *= 2) {
      AUTO_FREE uint64_t *chars = sample_chars(largest_char(&tested.params, width), i);
      tested.chars = chars;
      tested.width = width;
      export_hash(&tested);
    }
    iterhash_params_release(&tested.params);
  }
  text_list_release(&specs);
}

static void export_case(const test_case *tested) {
  if (tested->kind == CASE_HASH) export_hash(&tested->hash);
  if (tested->kind == CASE_FIELD) export_field(&tested->field);
  corpus_cases += tested->kind != CASE_BYTES;
}

/* A target's folder holds its inputs. In any other, the findings count. */
static void export_folder(const char *folder) {
  const fuzz_target *target = target_find(&all_targets, path_name(folder), NULL);
  text_list paths = {0};
  iterhash_error error;
  if (!folder_list(folder, &paths, &error)) give_up(error.message);
  for (size_t i = 0; i < paths.count; i++) {
    AUTO_FREE uint8_t *bytes = NULL;
    size_t size = 0;
    finding found = {0};
    if (path_is_folder(paths.items[i])) {
      export_folder(paths.items[i]);
    } else if (!file_read(paths.items[i], SIZE_MAX / 2, &bytes, &size, &error)) {
      give_up(error.message);
    } else if (target != NULL) {
      target_decode(target, bytes, size, &found.tested);
      export_case(&found.tested);
    } else if (finding_parse(bytes, size, &found, NULL)) {
      export_case(&found.tested);
    }
    finding_release(&found);
  }
  text_list_release(&paths);
}

int main(int count, char **arguments) {
  if (count != 3) give_up("usage: export VECTORS CORPUS");
  size_t vectors = visit_vectors(arguments[1], export_vector);
  export_samples();
  export_folder(arguments[2]);
  if (vectors == 0 || corpus_cases == 0) give_up("there are no vectors, or no cases in the corpus");
  put_word(RECORD_END);
  if (fclose(stdout) != 0) give_up("cannot write the records");
  fprintf(stderr, "exported %zu vectors, the samples and %zu cases of the corpus\n", vectors,
          corpus_cases);
  return 0;
}
