/* "It matches another spec": the subject is right, but about a neighbouring function. */
#include <inttypes.h>
#include <string.h>

#include "fuzz/check/diagnose/inquiry.h"
#include "fuzz/models/model.h"
#include "fuzz/support/memory.h"
#include "reference/reference.h"

#define LEAST_TELLING_CASES 8 /* on which the two specs differ */
#define SIGNED_MAX_CHAR 255

/* What may differ from the spec. Each is tried with and without the other signedness. */
typedef struct variant {
  bool is_look_alike;
  iterhash_family_id family;
  bool flips_sign;
  bool sets_init;
  uint64_t init;
  const iterhash_params *preset; /* replaces all else */
} variant;

/* The result shares its table with `spec`. False if there is no such function. */
static bool apply_variant(const variant *tried, const iterhash_params *spec,
                          iterhash_params *other) {
  *other = tried->preset != NULL ? *tried->preset : *spec;
  if (tried->is_look_alike && !look_alike(spec, tried->family, other)) return false;
  if (tried->sets_init) other->init = tried->init;
  if (tried->flips_sign) {
    other->signed_chars = !other->signed_chars;
    other->max_char = SIGNED_MAX_CHAR;
  }
  uint32_t needs = (tried->flips_sign ? ITERHASH_PARAM_SIGNED : 0) |
                   (tried->sets_init ? ITERHASH_PARAM_INIT : 0);
  return (iterhash_family_at(other->family)->accepts & needs) == needs &&
         iterhash_params_check(other, NULL) == ITERHASH_OK;
}

static bool predicts(const variant *tried, const hash_case *tested, answer given) {
  hash_case other = *tested;
  if (tested->given.join.size != 0) return true;
  return given.kind != ANSWER_UNCLEAR && apply_variant(tried, &tested->params, &other.params) &&
         case_has_hash(&other) &&
         wide_equals(reference_digest(&other.params, other.chars, other.count), given.actual);
}

static bool explains_all(const inquiry *state, const variant *tried) {
  size_t telling = 0;
  for (size_t i = 0; i < SAMPLE_SIZE; i++) {
    if (!predicts(tried, &state->samples[i].hash, state->sampled[i])) return false;
    telling += state->sampled[i].kind == ANSWER_FAILS_ALIKE;
  }
  return telling >= LEAST_TELLING_CASES &&
         predicts(tried, &state->found->tested.hash, state->failing);
}

/* `subject` is what it matches, apart from the signedness. */
static bool try_variant(inquiry *state, variant tried, const char *subject, const char *contrast) {
  const iterhash_params *base = tried.preset != NULL ? tried.preset : &state->task->params;
  const char *sign = "";
  if (!explains_all(state, &tried)) {
    tried.flips_sign = true;
    if (!explains_all(state, &tried)) return false;
    sign = base->signed_chars ? " with signed=0" : " with signed=1";
  }
  inquiry_conclude(state, SAMPLE_SIZE, "matches %s%s%s", subject, sign, contrast);
  return true;
}

static bool try_look_alikes(inquiry *state) {
  iterhash_family_id family = state->task->params.family;
  AUTO_FREE char *contrast = text_format(", not %s", iterhash_family_at(family)->name);
  for (iterhash_family_id id = 0; id < ITERHASH_FAMILY_COUNT; id++)
    if (try_variant(state, (variant){.is_look_alike = true, .family = id},
                    iterhash_family_at(id)->name, contrast))
      return true;
  return false;
}

static bool try_presets(inquiry *state) {
  const iterhash_preset *preset = NULL;
  bool found = false;
  for (size_t i = 0; !found && (preset = iterhash_preset_at(i)) != NULL; i++) {
    iterhash_params params;
    if (iterhash_params_parse(preset->spec, 0, &params, NULL) != ITERHASH_OK) continue;
    found = try_variant(state, (variant){.preset = &params}, preset->name, "");
    iterhash_params_release(&params);
  }
  return found;
}

bool diagnose_other_spec(inquiry *state) {
  variant same = {0};
  if (try_variant(state, same, "this spec", "") || try_look_alikes(state) || try_presets(state))
    return true;
  /* The first sample is the empty string, whose hash is where most families start. */
  same.sets_init = true;
  same.init = state->sampled[0].actual.words[0];
  AUTO_FREE char *subject = text_format("this spec with init=0x%" PRIx64, same.init);
  return try_variant(state, same, subject, "");
}
