#include "fuzz/programs/all_targets.h"

#include "fuzz/cases/decode/decode.h"
#include "fuzz/cases/targets/byte_targets.h"
#include "fuzz/models/model.h"
#include "fuzz/paper/attacks/collision/collision.h"
#include "fuzz/paper/hunts/hunts.h"
#include "fuzz/support/memory.h"

static void decode_field(const uint8_t *data, size_t size, test_case *decoded) {
  decode_field_case(data, size, &(decode_scope){0}, decoded);
}

static void decode_hash(const uint8_t *data, size_t size, test_case *decoded) {
  decode_hash_case(data, size, &(decode_scope){0}, decoded);
}

static void decode_short_hash(const uint8_t *data, size_t size, test_case *decoded) {
  decode_hash_case(data, size, &(decode_scope){.longest = 16}, decoded);
}

static const fuzz_target targets[] = {
    {.name = "field",
     .summary = "every field operation on every kernel, against GMP",
     .weight = 4,
     .max_input = 64,
     .decode = decode_field},
    {.name = "hash",
     .summary = "every family on every kernel, against GMP",
     .weight = 13,
     .enumerated = true,
     .max_input = LONGEST_INPUT(HASH_INPUT_SIZE),
     .decode = decode_hash},
    {.name = "short-hash",
     .summary = "the same on strings of up to 16 characters",
     .weight = 1,
     .max_input = LONGEST_INPUT(HASH_INPUT_SIZE),
     .decode = decode_short_hash},
    {.name = "algebra",
     .summary = "primality, irreducibility and seeded keys, against GMP",
     .weight = 1,
     .max_input = LONGEST_INPUT(ALGEBRA_INPUT_SIZE),
     .run = run_algebra_target},
    {.name = "spec",
     .summary = "the readers of specs, fields and lists",
     .weight = 1,
     .max_input = 256,
     .run = run_spec_target},
    {.name = "finding",
     .summary = "the reader of findings",
     .weight = 1,
     .max_input = 2048,
     .run = run_finding_target,
     .takes_documents = true,
     .no_msan = true},
    {.name = "misuse",
     .summary = "calls that the API must refuse, and table files",
     .weight = 1,
     .max_input = 128,
     .run = run_misuse_target},
    {.name = "hunt-constructions",
     .summary = "each construction collides for exactly the predicted keys",
     .weight = 1,
     .max_input = LONGEST_INPUT(HUNT_INPUT_SIZE),
     .run = hunt_constructions},
    {.name = "hunt-search",
     .summary = "looks for likely collisions at small L, unaided",
     .weight = 2,
     .max_input = 32,
     .run = hunt_search},
    {.name = "hunt-guarantees",
     .summary = "no strings beat a proven guarantee",
     .weight = 1,
     .max_input = LONGEST_INPUT(HUNT_INPUT_SIZE),
     .run = hunt_guarantees},
};

/* The length is in decimal, since a run of one character may be longer than any word can count. */
static json_t *string_entry(const collision *known, size_t index) {
  const run_string *string = &known->strings[index];
  NUMBER(count);
  mpz_add_ui(count, string->times, string->head.count + string->tail.count);
  AUTO_FREE char *length = number_text(count);
  AUTO_FREE char *text = collision_string_text(known, index);
  return json_pack("{s:o, s:s}", "text", json_text(text), "length", length);
}

static json_t *collision_entry(const char *path, iterhash_error *error) {
  collision known;
  if (!collision_read(path, &known, error)) return NULL;
  AUTO_FREE char *spec = collision_specs_text(&known);
  AUTO_FREE char *probability = fraction_text(known.probability);
  collision_set_bound(&known);
  AUTO_FREE char *bound = fraction_text(known.bound);
  json_t *strings = json_array();
  for (size_t i = 0; i < known.count; i++) json_array_append_new(strings, string_entry(&known, i));
  collision_release(&known);
  return json_pack("{s:o, s:s, s:s, s:s, s:o}", "file", json_text(path), "spec", spec,
                   "probability", probability, "bound", bound, "strings", strings);
}

static bool merge_collision(const char *source, const char *copy, iterhash_error *error) {
  collision known;
  if (!collision_read(source, &known, error)) return false;
  bool ok = collision_keep_best(copy, &known, error);
  collision_release(&known);
  return ok;
}

const target_set all_targets = {targets, COUNT_OF(targets), collision_entry, merge_collision};
