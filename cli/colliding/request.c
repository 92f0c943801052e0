#include "cli/colliding/request.h"

#include "fuzz/cases/case/any_hash.h"
#include "fuzz/models/respell.h"
#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"
#include "fuzz/support/progress.h"

enum { DIGEST_DIGITS = 2 * ITERHASH_DIGEST_SIZE };

static void show_progress(uint64_t tried, uint64_t expected) {
  progress_show("%.3g strings hashed, of about %.3g", (double)tried, (double)expected);
}

static bool read_list(const cli_args *args, const char *option, word *list, iterhash_error *error) {
  if (!cli_has(args, option)) return true;
  if (!cli_chars(cli_value(args, option), &list->chars, &list->count, error))
    return FAILURE(error, "--%s: %s", option, error->message);
  list->capacity = list->count;
  return list->count != 0 || FAILURE(error, "--%s: the list is empty", option);
}

static bool exclude(const cli_args *args, const char *one, const char *other,
                    iterhash_error *error) {
  return !cli_has(args, one) || !cli_has(args, other) ||
         FAILURE(error, "give only one of --%s and --%s", one, other);
}

/* Text is UTF-16 for one spec and bytes for another, which agree on ASCII alone. */
static bool read_text(const collide_request *request, const char *option, const char *text,
                      word *read, iterhash_error *error) {
  if (!word_append_text(read, request->params, text, error))
    return FAILURE(error, "--%s: %s", option, error->message);
  for (size_t i = 1; i <= request->more_specs; i++)
    if (request->params[i].utf16_text != request->params->utf16_text &&
        word_largest(read) > INT8_MAX)
      return FAILURE(error, "--%s: the specs read text differently, so it must be ASCII", option);
  return true;
}

static bool read_affix(const cli_args *args, const char *as_text, const char *as_list,
                       const collide_request *request, word *affix, iterhash_error *error) {
  const char *text = cli_value(args, as_text);
  return exclude(args, as_text, as_list, error) && read_list(args, as_list, affix, error) &&
         (text == NULL || read_text(request, as_text, text, affix, error));
}

static bool read_letters(const cli_args *args, collide_inputs *given, iterhash_error *error) {
  const iterhash_params *narrowest = request_narrowest_spec(&given->request);
  const char *charset = cli_value(args, "charset");
  if (charset == NULL && !cli_has(args, "letters")) return true;
  word values = {0};
  if (!exclude(args, "charset", "letters", error) || !read_list(args, "letters", &values, error))
    return false;
  bool ok = charset != NULL
                ? letters_of_text(narrowest, charset, &given->letters, error)
                : letters_of_values(narrowest, values.chars, values.count, &given->letters, error);
  word_release(&values);
  given->request.letters = &given->letters;
  AUTO_FREE char *doubt = charset != NULL && ok ? letters_doubt(charset) : NULL;
  if (doubt != NULL) fprintf(stderr, "iterhash: warning: --charset: %s\n", doubt);
  return ok || FAILURE(error, "--%s: %s", charset != NULL ? "charset" : "letters", error->message);
}

/* A preset stands for real code, which takes bytes or UTF-16 whatever its family allows. Its sums
 * take characters as wide as their alphabet says. */
static uint64_t largest_letter_of(const char *spec, const iterhash_params *params) {
  const iterhash_span name = iterhash_span_trim((iterhash_span){spec, strcspn(spec, ":")});
  const bool is_preset = !iterhash_name_equals(name, iterhash_family_at(params->family)->name);
  if (!is_preset || strcasestr(spec, "alphabet") != NULL || params->signed_bits != 0)
    return UINT64_MAX;
  if (params->utf16_text) return UINT16_MAX;
  return strcasestr(spec, "fletcher") != NULL ? UINT64_MAX : UINT8_MAX;
}

static bool read_specs(const cli_args *args, collide_inputs *given, iterhash_error *error) {
  collide_request *request = &given->request;
  request->largest_letter = UINT64_MAX;
  for (size_t i = 0; i < args->operands.count; i++) {
    if (!params_parse_or_respell(args->operands.items[i], &given->specs[i], error))
      return args->operands.count > 1 && FAILURE(error, "spec %zu: %s", i + 1, error->message);
    request->more_specs = i;
    request->largest_letter = smaller(request->largest_letter,
                                      largest_letter_of(args->operands.items[i], &given->specs[i]));
  }
  return true;
}

/* A negative number stands for its two's complement, as Java and C print a signed hash. */
static bool read_hash(const char *text, const iterhash_params *params, wide *hash,
                      iterhash_error *error) {
  outcome digest;
  if (is_digest(params)) {
    if (!digest_from_hex(text, &digest))
      return FAILURE(error, "--target: this hash is %d hex digits, without 0x", DIGEST_DIGITS);
    *hash = digest.value;
    return true;
  }
  iterhash_integer value = 0;
  if (iterhash_parse_formula(iterhash_span_trim(iterhash_span_of(text)), "--target", &value,
                             error) != ITERHASH_OK)
    return false;
  const iterhash_integer size = (iterhash_integer)1 << params->bits;
  *hash = wide_of((uint64_t)(value < 0 ? value + size : value));
  return (value >= -size / 2 && value < size) ||
         FAILURE(error, "--target: %s does not fit a hash of %u bits", text, params->bits);
}

static bool hash_like(const char *text, collide_inputs *given, iterhash_error *error) {
  collide_request *request = &given->request;
  const char *open = request_open_parameter(request, UINT32_MAX);
  if (open != NULL) return FAILURE(error, "--like needs %s to be known: give it, or a seed", open);
  if (!read_text(request, "like", text, &given->like, error)) return false;
  request->avoided = &given->like;
  bool ok = true;
  for (size_t i = 0; ok && i <= request->more_specs; i++) {
    iterhash_t *hasher = hasher_of(&given->specs[i]);
    any_stream stream;
    any_stream_start(&stream, hasher);
    ok = any_stream_add(&stream, given->like.chars, given->like.count, 64, error) == ITERHASH_OK;
    given->targets[i] = any_stream_hash(&stream).value;
    iterhash_free(hasher);
  }
  return ok || FAILURE(error, "--like: %s", error->message);
}

static bool read_goal(const cli_args *args, collide_inputs *given, iterhash_error *error) {
  collide_request *request = &given->request;
  const text_list *targets = cli_values(args, "target");
  const char *modulo = cli_value(args, "modulo");
  if (modulo != NULL &&
      iterhash_parse_word_formula(iterhash_span_trim(iterhash_span_of(modulo)), "--modulo",
                                  &request->modulo, error) != ITERHASH_OK)
    return false;
  if (modulo != NULL && request->modulo < 2) return FAILURE(error, "--modulo must be at least 2");
  if (!exclude(args, "target", "like", error)) return false;
  if (targets->count != 0 || cli_has(args, "like")) request->targets = given->targets;
  if (cli_has(args, "like")) return hash_like(cli_value(args, "like"), given, error);
  if (targets->count != 0 && targets->count != args->operands.count)
    return FAILURE(error, "give one --target for each spec, in their order");
  for (size_t i = 0; i < targets->count; i++)
    if (!read_hash(targets->items[i], &given->specs[i], &given->targets[i], error)) return false;
  return true;
}

/* A digest's roots are keys. Of a longer key, only the first 16 bytes matter. */
static bool read_roots(const cli_args *args, collide_request *request, iterhash_error *error) {
  if (!is_digest(request->params)) return read_list(args, "roots", &request->roots, error);
  for (const char *at = cli_value(args, "roots"); at != NULL;
       at = strchr(at, ',') == NULL ? NULL : strchr(at, ',') + 1) {
    const iterhash_span key = iterhash_span_trim((iterhash_span){at, strcspn(at, ",")});
    AUTO_FREE char *digits = text_format("%.*s", (int)smaller(key.size, DIGEST_DIGITS), key.start);
    outcome root;
    if ((key.size != DIGEST_DIGITS && key.size != 16 * model_of(request->params)->key_words) ||
        !digest_from_hex(digits, &root))
      return FAILURE(error, "--roots: each key is %d hex digits, without 0x", DIGEST_DIGITS);
    word_append(&request->roots, root.value.words, 2);
  }
  return true;
}

bool collide_inputs_read(const cli_args *args, collide_inputs *given, iterhash_error *error) {
  collide_request *request = &given->request;
  *request = (collide_request){.params = given->specs, .count = 2, .progress = show_progress};
  if (args->json && cli_has(args, "raw"))
    return FAILURE(error, "give only one of --raw and --json");
  const char *name = cli_value(args, "attack"), *path = cli_value(args, "save");
  if (name != NULL && (request->named = attack_find(name, error)) == NULL) return false;
  uint64_t effort = COLLIDE_DEFAULT_EFFORT;
  const uint64_t fewest =
      (cli_has(args, "target") || cli_has(args, "like")) && path == NULL ? 1 : 2;
  if (!cli_number(args, "count", fewest, COLLIDE_MAX_COUNT, &request->count, error) ||
      !cli_number(args, "length", 1, UINT64_MAX, &request->max_length, error) ||
      !cli_number(args, "effort", 1, COLLIDE_MAX_EFFORT, &effort, error))
    return false;
  request->max_work = UINT64_C(1) << effort;
  if (path != NULL && request->count > COLLISION_MAX_STRINGS)
    return FAILURE(error, "--save takes at most %d strings", COLLISION_MAX_STRINGS);
  return (path == NULL || output_check(path, COLLISION_MARK, error)) &&
         read_specs(args, given, error) && read_letters(args, given, error) &&
         read_roots(args, request, error) && read_goal(args, given, error) &&
         read_affix(args, "prefix", "prefix-chars", request, &request->prefix, error) &&
         read_affix(args, "suffix", "suffix-chars", request, &request->suffix, error);
}

void collide_inputs_release(collide_inputs *given) {
  word_release(&given->request.prefix);
  word_release(&given->request.suffix);
  word_release(&given->request.roots);
  word_release(&given->like);
  letters_release(&given->letters);
  for (size_t i = 0; i <= given->request.more_specs; i++) iterhash_params_release(&given->specs[i]);
}
