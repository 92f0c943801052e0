#include "cli/views/collide.h"

#include <inttypes.h>

#include "fuzz/paper/attacks/collision/file.h"
#include "fuzz/support/memory.h"

enum { LINE_WIDTH = 100, LABEL_WIDTH = 13, LARGEST_TABLE_SHOWN = 16 };

static void print_field(const char *label, const char *text) {
  while (*text != '\0') {
    size_t size = strlen(text);
    if (size > LINE_WIDTH - LABEL_WIDTH) {
      const char *space = memrchr(text, ' ', LINE_WIDTH - LABEL_WIDTH + 1);
      size = space != NULL ? (size_t)(space - text) : strcspn(text, " ");
    }
    printf("%-*s%.*s\n", LABEL_WIDTH, label, (int)size, text);
    label = "";
    text += size + (text[size] == ' ');
  }
}

static char *explanation_of(const collide_view *view) {
  const string_set *set = &view->result->strings;
  if (set->slot_count < 2) return text_copy(view->result->explanation);
  return text_format(
      "%s A collision survives any common suffix, so %zu such blocks were set end to "
      "end, and their alternatives combine freely.",
      view->result->explanation, set->slot_count);
}

static char *probability_text(const collide_view *view, const collision *pair) {
  const iterhash_params *params = view->request->params;
  uint32_t all_open = 0;
  for (size_t i = 0; i <= pair->more_specs; i++) all_open |= params[i].open;
  if (all_open == 0)
    return text_copy(pair->more_specs == 0 ? "1, as the key is known" : "1, as the keys are known");
  text_builder text;
  text_builder_open(&text);
  gmp_fprintf(text.stream, "%Qd", pair->probability);
  if (!attack_result_is_certain(view->result))
    fprintf(text.stream, " (%.3g)", mpq_get_d(pair->probability));
  for (uint32_t open = all_open; open != 0; open &= open - 1)
    fprintf(text.stream, "%s %s", open == all_open ? " over" : " and",
            iterhash_param_name(open & -open));
  if (mpq_cmp_ui(pair->bound, 1, 1) < 0)
    gmp_fprintf(text.stream, "; the proven bound at this length is %Qd", pair->bound);
  FRACTION(narrower);
  string_shape shape = shape_of_strings(pair->strings, pair->count);
  collision_bound(params, shape, narrower);
  if (pair->modulo == 0 && mpq_cmp(narrower, pair->bound) < 0)
    gmp_fprintf(text.stream, "; for %s only, at most %Qd",
                shape.unary ? "runs of one letter"
                            : "strings that are equally long or do not end in 0",
                narrower);
  return text_builder_take(&text);
}

static char *hash_and_key_text(const collide_view *view, size_t spec) {
  const collide_request *request = view->request;
  const iterhash_params *params = &request->params[spec];
  const wide value = view->evidence.sample.hashes[spec];
  AUTO_FREE char *hash =
      request->modulo == 0
          ? hash_text(params, value)
          : text_format("%" PRIu64 " modulo %" PRIu64, hash_modulo(value, request->modulo).words[0],
                        request->modulo);
  text_builder text;
  text_builder_open(&text);
  fputs(hash, text.stream);
  if (request->more_specs != 0) fprintf(text.stream, " under %s", view->specs->items[spec]);
  if (params->open == 0) return text_builder_take(&text);
  if (view->result->key.count == 0 || attack_result_is_certain(view->result)) {
    fprintf(text.stream, " with seed=%d, for example", STAND_IN_SEED);
  } else if (params->table_size > LARGEST_TABLE_SHOWN) {
    fputs(" under the key that --json gives", text.stream);
  } else {
    iterhash_params keyed = collide_key(request, view->result);
    AUTO_FREE char *whole = text_of_params(&keyed);
    iterhash_params_release(&keyed);
    fprintf(text.stream, " under %s", whole);
  }
  return text_builder_take(&text);
}

static char *evidence_text(const collide_view *view) {
  const collide_evidence *evidence = &view->evidence;
  text_builder text;
  text_builder_open(&text);
  if (evidence->sample_size < view->request->count)
    fprintf(text.stream, "all on the core, and %zu of them ", evidence->sample_size);
  fputs("on every kernel and the reference", text.stream);
  if (evidence->sample.keys > 1) fprintf(text.stream, ", with %zu keys", evidence->sample.keys);
  if (evidence->sample.recounted && request_open_parameter(view->request, UINT32_MAX) != NULL)
    fputs("; the probability was counted again", text.stream);
  return text_builder_take(&text);
}

static void print_owned_field(const char *label, char *text) {
  print_field(label, text);
  free(text);
}

bool collide_output_works(iterhash_error *error) {
  return !ferror(stdout) || SYSTEM_FAILURE(error, "write to", "standard output");
}

static bool print_for_people(void *view, uint64_t index, run_string *string,
                             iterhash_error *error) {
  (void)index;
  run_string_print(stdout, string, ((const collide_view *)view)->request->params->utf16_text);
  putchar('\n');
  return collide_output_works(error);
}

bool collide_print_text(collide_view *view, iterhash_error *error) {
  if (!collide_each(view->request, view->result, &view->evidence, print_for_people, view, error))
    return false;
  putchar('\n');
  collision pair;
  collide_sample(view->request, view->result, 2, &pair);
  for (size_t i = 0; i <= view->request->more_specs; i++)
    print_owned_field(i == 0 ? "hash" : "", hash_and_key_text(view, i));
  print_owned_field("probability", probability_text(view, &pair));
  print_field("attack", view->result->used->name);
  print_owned_field("why", explanation_of(view));
  print_owned_field("verified", evidence_text(view));
  collision_release(&pair);
  return true;
}

static void print_value(json_t *value) {
  if (value == NULL) out_of_memory();
  json_dumpf(value, stdout, JSON_ENCODE_ANY);
  json_decref(value);
}

/* By hand, as millions of characters through printf or Jansson would take many times as long. */
static void print_hex(uint64_t value, bool first) {
  char text[sizeof ",\"0xffffffffffffffff\""], *end = text + sizeof text, *at = end;
  *--at = '"';
  do *--at = "0123456789abcdef"[value % 16];
  while ((value /= 16) != 0);
  for (const char *opening = first ? "x0\"" : "x0\","; *opening != '\0'; opening++)
    *--at = *opening;
  for (; at < end; at++) putchar_unlocked(*at);
}

static bool print_json_string(void *context, uint64_t index, run_string *string,
                              iterhash_error *error) {
  const collide_view *view = context;
  fputs(index == 0 ? "\n    " : ",\n    ", stdout);
  if (view->result->strings.slot_count == 0 &&
      string_set_longest(&view->result->strings) > WORD_MAX_LENGTH) {
    print_value(run_string_to_json(string));
    return collide_output_works(error);
  }
  const word *chars = run_string_flatten(string);
  putchar('[');
  for (size_t i = 0; i < chars->count; i++) print_hex(chars->chars[i], i == 0);
  putchar(']');
  return collide_output_works(error);
}

static void print_member(const char *name, json_t *value) {
  printf("  \"%s\": ", name);
  print_value(value);
  puts(",");
}

static void print_hashes(const collide_view *view) {
  const collide_request *request = view->request;
  json_t *hashes = json_array(), *residues = json_array();
  for (size_t i = 0; i <= request->more_specs; i++) {
    const wide hash = view->evidence.sample.hashes[i];
    AUTO_FREE char *text = hash_text(&request->params[i], hash);
    json_array_append_new(hashes, json_string(text));
    json_array_append_new(residues, json_hex(hash_modulo(hash, request->modulo).words[0]));
  }
  print_member("hash", json_incref(json_array_get(hashes, 0)));
  print_member("hashes", hashes);
  if (request->modulo != 0) {
    print_member("modulo", json_hex(request->modulo));
    print_member("residues", json_incref(residues));
  }
  json_decref(residues);
}

bool collide_print_json(collide_view *view, iterhash_error *error) {
  collision pair;
  collide_sample(view->request, view->result, 2, &pair);
  iterhash_params keyed = collide_key(view->request, view->result);
  key_of(view->request->params, &keyed, &pair.key);
  AUTO_FREE char *explanation = explanation_of(view);
  puts("{");
  print_member("spec", json_text(view->specs->items[0]));
  print_member("specs", json_texts(view->specs));
  print_member("attack", json_string(view->result->used->name));
  print_member("probability", fraction_to_json(pair.probability));
  print_member("bound", fraction_to_json(pair.bound));
  print_member("explanation", json_string(explanation));
  print_member("key", json_hex_array(pair.key.chars, pair.key.count));
  print_hashes(view);
  print_member("count", json_integer((json_int_t)view->request->count));
  print_member("verified",
               json_pack("{s:I, s:I, s:I, s:b}", "core", (json_int_t)view->request->count,
                         "reference", (json_int_t)view->evidence.sample_size, "keys",
                         (json_int_t)view->evidence.sample.keys, "recounted",
                         view->evidence.sample.recounted));
  fputs("  \"strings\": [", stdout);
  bool ok =
      collide_each(view->request, view->result, &view->evidence, print_json_string, view, error);
  if (ok) puts("\n  ]\n}");
  iterhash_params_release(&keyed);
  collision_release(&pair);
  return ok;
}
