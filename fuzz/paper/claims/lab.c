#include "fuzz/paper/claims/lab.h"

#include "fuzz/support/failure.h"
#include "fuzz/support/params.h"
#include "fuzz/support/text.h"
#include "iterhash/family.h"
#include "iterhash/spec.h"
#include "reference/exact/keys.h"

#define MOST_CHARS_SPELLED 12

static void *own(claim_lab *lab, void *memory) {
  lab->owned = reallocate(lab->owned, lab->owned_count + 1, sizeof *lab->owned);
  lab->owned[lab->owned_count++] = memory;
  return memory;
}

bool lab_close(claim_lab *lab, const char *what, iterhash_error *error) {
  bool sound = lab->trouble == NULL || FAILURE(error, "%s: %s", what, lab->trouble);
  for (size_t i = 0; i < lab->owned_count; i++) free(lab->owned[i]);
  free(lab->owned);
  return sound;
}

const char *lab_text(claim_lab *lab, const char *format, ...) {
  char *text = NULL;
  va_list arguments;
  va_start(arguments, format);
  if (vasprintf(&text, format, arguments) < 0) out_of_memory();
  va_end(arguments);
  return own(lab, text);
}

uint64_t *lab_chars(claim_lab *lab, size_t count) {
  return own(lab, allocate(count, sizeof(uint64_t)));
}

exact_string lab_unary(claim_lab *lab, size_t count) {
  return (exact_string){lab_chars(lab, count), count};
}

void lab_record(claim_lab *lab, claim_evidence evidence, bool passed, const char *sizes,
                const char *finding) {
  claim_outcome *outcome = lab->outcome;
  outcome->checks = reallocate(outcome->checks, outcome->check_count + 1, sizeof *outcome->checks);
  outcome->checks[outcome->check_count++] =
      (claim_check){evidence, lab->repairing, passed, text_copy(sizes), text_copy(finding)};
  if (!passed) *(lab->repairing ? &outcome->repair_holds : &outcome->holds) = false;
}

void lab_attach(claim_lab *lab, const char *name, json_t *value) {
  if (lab->outcome->attachments == NULL) lab->outcome->attachments = json_object();
  json_object_set_new(lab->outcome->attachments, name, value);
}

static bool parse(claim_lab *lab, const char *spec, iterhash_params *family) {
  iterhash_error error;
  if (iterhash_params_parse(spec, 0, family, &error) == ITERHASH_OK) return true;
  lab->trouble = lab_text(lab, "%s: %s", spec, error.message);
  return false;
}

static const char *spell(claim_lab *lab, exact_string string) {
  size_t zeros = 0;
  while (zeros < string.count && string.chars[zeros] == 0) zeros++;
  if (zeros == string.count && zeros > 4) return lab_text(lab, "%zu zeros", zeros);
  if (string.count > MOST_CHARS_SPELLED) return lab_text(lab, "%zu characters", string.count);
  const char *text = "";
  for (size_t i = 0; i < string.count; i++)
    text = lab_text(lab, "%s%s%" PRIu64, text, i == 0 ? "" : ",", string.chars[i]);
  return text;
}

/* As in "P[h(0) = 1, h(1) = 3] = 1/64". */
static const char *describe(claim_lab *lab, exact_property property, const exact_result *result) {
  const char *event = "";
  for (size_t i = 0; i < exact_arity(property); i++) {
    const char *joint = property == EXACT_COLLISION ? " = "
                        : property == EXACT_XOR     ? " xor "
                                                    : ", ";
    event = lab_text(lab, "%s%sh(%s)", event, i == 0 ? "" : joint, spell(lab, result->witness[i]));
    if (property >= EXACT_VALUE) event = lab_text(lab, "%s = %" PRIu64, event, result->values[i]);
  }
  if (property == EXACT_XOR) event = lab_text(lab, "%s = %" PRIu64, event, result->values[0]);
  return lab_text(lab, "P[%s] = %s", event, result->text);
}

static const char *sizes_of(claim_lab *lab, const trial *tried, const exact_result *result) {
  const char *sizes = tried->spec;
  if (tried->variant != NULL) sizes = lab_text(lab, "%s %s", sizes, tried->variant_name);
  sizes = lab_text(lab, "%s, %" PRIu64 " key%s", sizes, result->key_count,
                   result->key_count == 1 ? "" : "s");
  if (tried->max_length != 0)
    sizes = lab_text(lab, "%s, lengths 1 to %" PRIu64 "%s", sizes, tried->max_length,
                     tried->no_trailing_zeros ? " without a trailing zero" : "");
  if (tried->output_mask != 0)
    sizes = lab_text(lab, "%s, on the bits of 0x%" PRIx64, sizes, tried->output_mask);
  return sizes;
}

measurement lab_measure(claim_lab *lab, trial tried) {
  measurement found = {.denominator = 1, .sizes = tried.spec, .text = "not measured"};
  iterhash_params family;
  if (!parse(lab, tried.spec, &family)) return found;
  exact_query query = {.family = &family,
                       .property = tried.property,
                       .strings = tried.max_length == 0 ? tried.strings : NULL,
                       .string_count = exact_arity(tried.property),
                       .max_length = tried.max_length,
                       .no_trailing_zeros = tried.no_trailing_zeros,
                       .output_mask = tried.output_mask,
                       .hasher = tried.variant != NULL ? tried.variant : &lab->hasher};
  exact_result result;
  if (exact_solve(&query, &result))
    found = (measurement){number_get(mpq_numref(result.probability)),
                          number_get(mpq_denref(result.probability)),
                          result.key_count,
                          result.string_count,
                          sizes_of(lab, &tried, &result),
                          lab_text(lab, "%s%s", tried.max_length != 0 ? "at worst " : "",
                                   describe(lab, tried.property, &result))};
  else
    lab->trouble = lab_text(lab, "%s: %s", tried.spec, result.refusal);
  exact_result_release(&result);
  iterhash_params_release(&family);
  return found;
}

void lab_expect(claim_lab *lab, trial tried, relation claimed, uint64_t numerator,
                uint64_t denominator) {
  static const char *const words[] = {"below ", "at most ", "", "at least ", "above "};
  measurement found = lab_measure(lab, tried);
  FRACTION(limit);
  mpq_set_ui(limit, numerator, denominator);
  mpq_canonicalize(limit);
  int order = mpq_cmp_ui(limit, found.numerator, found.denominator);
  bool passed = order > 0   ? claimed <= AT_MOST
                : order < 0 ? claimed >= AT_LEAST
                            : claimed != BELOW && claimed != ABOVE;
  AUTO_FREE char *fraction = mpq_get_str(NULL, 10, limit);
  lab_record(lab, tried.max_length != 0 ? CLAIM_EXHAUSTIVE : CLAIM_CONSTRUCTION, passed,
             found.sizes, lab_text(lab, "%s; claimed %s%s", found.text, words[claimed], fraction));
}

void lab_expect_certain(claim_lab *lab, const char *spec, exact_string first, exact_string second) {
  lab_expect(lab, (trial){.spec = spec, .strings = {first, second}}, EXACTLY, 1, 1);
}

void lab_visit_keys(claim_lab *lab, const char *spec, uint64_t draws, key_visitor *visit,
                    void *context) {
  iterhash_params family;
  if (!parse(lab, spec, &family)) return;
  if (draws == EVERY_KEY) {
    exact_keys keys;
    if (!exact_keys_open(&keys, &family, NULL, family.table_size)) out_of_memory();
    do visit(lab, &keys.key, context);
    while (exact_keys_next(&keys));
    exact_keys_close(&keys);
  }
  iterhash_rng rng = {1};
  for (uint64_t i = 0; i < draws; i++) {
    iterhash_params key = params_drawn_from(&family, &rng);
    visit(lab, &key, context);
    iterhash_params_release(&key);
  }
  iterhash_params_release(&family);
}

typedef struct score {
  key_test test;
  uint64_t tried, failed;
} score;

static void score_key(claim_lab *lab, const iterhash_params *key, void *context) {
  score *so_far = context;
  so_far->tried++;
  so_far->failed += !so_far->test.passes(lab, key, so_far->test.context);
}

void lab_expect_of_keys(claim_lab *lab, const char *spec, uint64_t draws, key_test test) {
  score total = {.test = test};
  lab_visit_keys(lab, spec, draws, score_key, &total);
  lab_record(lab, draws == EVERY_KEY ? CLAIM_EXHAUSTIVE : CLAIM_SAMPLE, total.failed == 0,
             lab_text(lab, "%s, %" PRIu64 " key%s", spec, total.tried, total.tried == 1 ? "" : "s"),
             total.failed == 0 ? test.statement
                               : lab_text(lab, "false for %" PRIu64 " of them: %s", total.failed,
                                          test.statement));
}

bool strings_collide(claim_lab *lab, const iterhash_params *key, const void *pair) {
  const exact_string *strings = pair;
  return lab_hash(lab, key, strings[0]) == lab_hash(lab, key, strings[1]);
}

const char *lab_small_spec(claim_lab *lab, iterhash_family_id family, uint32_t bits) {
  const iterhash_family *info = iterhash_family_at(family);
  bool needs_mul = info->accepts & ~info->random & ITERHASH_PARAM_MUL;
  return lab_text(lab, "%s:bits=%" PRIu32 ",alphabet=4%s%s%s", info->name, bits,
                  family_is_generalized(family) ? ",length=4" : "",
                  info->accepts & ITERHASH_PARAM_K ? (bits % 2 == 0 ? ",k=2" : ",k=1") : "",
                  needs_mul ? ",mul=3" : "");
}

bool family_is_generalized(iterhash_family_id family) {
  return iterhash_family_at(family)->accepts & ITERHASH_PARAM_LENGTH;
}
