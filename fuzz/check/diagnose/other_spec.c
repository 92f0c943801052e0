/* "It matches another spec": the subject is right, but about a neighbouring function. */
#include <inttypes.h>
#include <string.h>

#include "fuzz/check/diagnose/inquiry.h"
#include "fuzz/support/memory.h"
#include "reference/reference.h"

#define LEAST_TELLING_CASES 8 /* on which the two specs differ */
#define SIGNED_MAX_CHAR 255

/* What may differ from the spec. Each is tried with and without the other signedness. */
typedef struct variant {
  iterhash_family_id family;
  bool flips_sign;
  bool sets_init;
  uint64_t init;
  const iterhash_params *preset; /* replaces all else */
} variant;

static const iterhash_family_id look_alikes[][2] = {{ITERHASH_FNV1, ITERHASH_FNV1A},
                                                    {ITERHASH_SAX, ITERHASH_SXX},
                                                    {ITERHASH_BERNSTEIN, ITERHASH_POWER_OF_TWO},
                                                    {ITERHASH_FNV1, ITERHASH_POWER_OF_TWO},
                                                    {ITERHASH_TABULATED, ITERHASH_SHIFT_TABULATED}};

/* The result shares its table with `spec`. False if there is no such function. */
static bool apply_variant(const variant *tried, const iterhash_params *spec,
                          iterhash_params *other) {
  *other = tried->preset != NULL ? *tried->preset : *spec;
  if (tried->preset == NULL && tried->family != spec->family) {
    other->family = tried->family;
    /* Bernstein's (y << shift) + y is a multiplication. */
    if (spec->family == ITERHASH_BERNSTEIN) {
      other->mul = (UINT64_C(1) << spec->shift) + 1;
      other->shift = 0;
    } else if (other->family == ITERHASH_BERNSTEIN) {
      if (__builtin_popcountll(spec->mul - 1) != 1) return false;
      other->shift = (uint32_t)__builtin_ctzll(spec->mul - 1);
      other->mul = 0;
    } else if (other->family == ITERHASH_TABULATED) {
      other->poly = iterhash_default_poly(other->bits);
    } else if (other->family == ITERHASH_SHIFT_TABULATED) {
      other->poly = 0;
    }
  }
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
  return given.kind != ANSWER_UNCLEAR && apply_variant(tried, &tested->params, &other.params) &&
         case_has_hash(&other) &&
         reference_hash(&other.params, other.chars, other.count) == given.actual;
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
  for (size_t i = 0; i < COUNT_OF(look_alikes); i++) {
    for (size_t side = 0; side < 2; side++) {
      iterhash_family_id other = look_alikes[i][1 - side];
      if (look_alikes[i][side] == family &&
          try_variant(state, (variant){.family = other}, iterhash_family_at(other)->name, contrast))
        return true;
    }
  }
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
  variant same = {.family = state->task->params.family};
  if (try_variant(state, same, "this spec", "") || try_look_alikes(state) || try_presets(state))
    return true;
  /* The first sample is the empty string, whose hash is where most families start. */
  same.sets_init = true;
  same.init = state->sampled[0].actual;
  AUTO_FREE char *subject = text_format("this spec with init=0x%" PRIx64, same.init);
  return try_variant(state, same, subject, "");
}
