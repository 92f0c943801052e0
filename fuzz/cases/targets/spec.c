/* The core's readers of text: what they accept must survive a round trip, and what they refuse must
 * come with a reason. */
#include <string.h>

#include "core/text/text.h"
#include "fuzz/cases/targets/byte_targets.h"
#include "fuzz/support/memory.h"
#include "fuzz/support/params.h"
#include "fuzz/support/text.h"
#include "iterhash/iterhash.h"

enum { LARGEST_TABLE = 1 << 12, LONGEST_LIST = 64 };

static bool has_reason(iterhash_status status, const iterhash_error *error, verdict *failure) {
  return (error->status == status && error->message[0] != '\0') ||
         verdict_fail(failure, "refusal without a reason", "%s", iterhash_status_text(status));
}

/* Drawing the key of the largest table would pass for a hang, so a seed is tried only once the spec
 * is known to be small without it. */
static bool would_draw_large_key(const char *spec) {
  const char *seed = strcasestr(spec, "seed");
  if (seed == NULL) return false;
  const char *rest = seed + strcspn(seed, ",");
  AUTO_FREE char *unseeded = text_format("%.*s%s", (int)(seed - spec), spec, rest + (*rest == ','));
  if (strcasestr(unseeded, "seed") != NULL) return true;
  iterhash_params params;
  iterhash_params_parse(unseeded, ITERHASH_PARSE_SELF_CONTAINED, &params, NULL);
  iterhash_params_release(&params);
  return params.table_size > LARGEST_TABLE;
}

/* A key from entropy would make the run unrepeatable, so only its validity is looked at. */
static bool test_key(iterhash_params *params, const char *canonical, verdict *failure) {
  iterhash_params keyed = params_copy(params);
  uint32_t open = params->open;
  AUTO_FREE uint64_t *key = allocate(iterhash_key_size(params, open), sizeof *key);
  iterhash_t *hasher = iterhash_new(canonical, NULL);
  bool ok =
      (hasher == NULL) == (open != 0) &&
      (hasher == NULL || (iterhash_memory_size(hasher) > 0 &&
                          iterhash_get_params(hasher)->family == params->family)) &&
      ((open & ITERHASH_PARAM_POLY) != 0 ? iterhash_key_draw(&keyed, &(iterhash_rng){1}, NULL)
                                         : iterhash_key_from_entropy(&keyed, NULL)) == ITERHASH_OK;
  if (ok) iterhash_key_get(&keyed, open, key);
  ok = ok && iterhash_key_set(params, key, NULL) == ITERHASH_OK;
  iterhash_free(hasher);
  iterhash_params_release(&keyed);
  return ok || verdict_fail(failure, "spec key", "no valid key or hasher for %s", canonical);
}

static bool test_spec(const char *spec, verdict *failure) {
  if (would_draw_large_key(spec)) return true;
  iterhash_params params, again;
  iterhash_error error = {0};
  iterhash_status status =
      iterhash_params_parse(spec, ITERHASH_PARSE_SELF_CONTAINED, &params, &error);
  if (status != ITERHASH_OK) return has_reason(status, &error, failure);
  AUTO_FREE char *canonical = text_of_params(&params);
  status = iterhash_params_parse(canonical, ITERHASH_PARSE_SELF_CONTAINED, &again, &error);
  AUTO_FREE char *repeated =
      status == ITERHASH_OK ? text_of_params(&again) : text_copy(error.message);
  bool same = strcmp(canonical, repeated) == 0 && again.open == params.open &&
              again.max_char == params.max_char && again.table_size == params.table_size;
  bool ok = same ? params.table_size > LARGEST_TABLE || test_key(&params, canonical, failure)
                 : verdict_fail(failure, "spec round trip", "%s became %s", canonical, repeated);
  iterhash_params_release(&params);
  iterhash_params_release(&again);
  return ok;
}

static bool test_field(const char *text, verdict *failure) {
  iterhash_field_params field, again;
  iterhash_error error = {0};
  iterhash_status status = iterhash_field_parse(text, &field, &error);
  if (status != ITERHASH_OK) return has_reason(status, &error, failure);
  char canonical[ITERHASH_FIELD_TEXT_SIZE];
  return (iterhash_field_format(&field, canonical, sizeof canonical) < sizeof canonical &&
          iterhash_field_parse(canonical, &again, NULL) == ITERHASH_OK && again.p == field.p &&
          again.poly == field.poly && again.bits == field.bits) ||
         verdict_fail(failure, "field round trip", "%s", canonical);
}

static bool test_names(const char *text, verdict *failure) {
  iterhash_op op;
  iterhash_kernel kernel;
  iterhash_span typed = iterhash_span_trim(iterhash_span_of(text));
  return ((iterhash_op_parse(text, &op, NULL) != ITERHASH_OK ||
           iterhash_name_equals(typed, iterhash_op_at(op)->name)) &&
          (iterhash_kernel_parse(text, &kernel, NULL) != ITERHASH_OK ||
           (iterhash_name_equals(typed, iterhash_kernel_name(kernel)) &&
            iterhash_kernel_needs(kernel) != NULL))) ||
         verdict_fail(failure, "names", "a name was taken for another");
}

static bool test_list(const uint8_t *data, size_t size, verdict *failure) {
  AUTO_FREE char *text = NULL;
  iterhash_error error = {0};
  iterhash_number_list list = {0};
  iterhash_status status = iterhash_text_decode(data, size, &text, &error);
  if (status == ITERHASH_OK)
    status = iterhash_parse_list(iterhash_span_of(text), "list", LONGEST_LIST, &list, &error);
  free(list.values);
  if (status != ITERHASH_OK) return has_reason(status, &error, failure);
  return (list.count <= LONGEST_LIST && strchr(text, '\r') == NULL) ||
         verdict_fail(failure, "list", "a limit was passed, or a line end was kept");
}

bool run_spec_target(const uint8_t *data, size_t size, verdict *failure) {
  AUTO_FREE char *text = allocate(size + 1, 1);
  if (size != 0) memcpy(text, data, size);
  return test_spec(text, failure) && test_field(text, failure) && test_names(text, failure) &&
         test_list(data, size, failure);
}
