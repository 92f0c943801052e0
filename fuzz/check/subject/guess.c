#include "fuzz/check/subject/guess.h"

#include <string.h>

#include "fuzz/support/memory.h"

static bool name_holds(const value_type *parameter, const char *const *words) {
  for (; *words != NULL; words++)
    if (strcasestr(parameter->name, *words) != NULL) return true;
  return false;
}

#define NAME_HOLDS(parameter, ...) name_holds(parameter, (const char *const[]){__VA_ARGS__, NULL})

static bool is_named_like_seed(const value_type *parameter) {
  return NAME_HOLDS(parameter, "seed", "init", "basis", "hval", "state", "salt", "start", "crc",
                    "adler", "prev") ||
         strcmp(parameter->name, "h") == 0 || strcmp(parameter->name, "hash") == 0;
}

static bool is_named_like_length(const value_type *parameter) {
  return NAME_HOLDS(parameter, "len", "size", "count", "num") || strcmp(parameter->name, "n") == 0;
}

static bool is_named_like_key(const value_type *parameter) {
  return NAME_HOLDS(parameter, "key", "tab", "secret") || strcmp(parameter->name, "k") == 0;
}

/* Of an integer that is not the length. With a key, it may be the one value of that. */
static bool is_no_seed(const value_type *parameter, bool has_key) {
  return !is_named_like_seed(parameter) &&
         (is_named_like_length(parameter) ||
          NAME_HOLDS(parameter, "mod", "bits", "flag", "bucket", "align", "stride", "off", "mask",
                     "shift", "pos", "end", "max") ||
          (!has_key && NAME_HOLDS(parameter, "base", "mul", "prime", "poly")));
}

static size_t find_class(const declaration *function, value_class class, size_t *indexes) {
  size_t count = 0;
  for (size_t i = 0; i < function->parameter_count; i++)
    if (function->parameters[i].class == class) indexes[count++] = i;
  return count;
}

/* Of two integers, the length is the one not named like a seed, or else the one after the pointer.
 */
static void guess_integer_roles(adapter *fitted, size_t chars, bool needs_length, bool has_key) {
  const value_type *parameters = fitted->function.parameters;
  size_t integers[DECLARATION_MAX_PARAMETERS], length = SIZE_MAX;
  size_t count = find_class(&fitted->function, VALUE_INTEGER, integers);
  for (size_t i = 0; needs_length && i < count; i++)
    if (!is_named_like_seed(&parameters[integers[i]]) &&
        (length == SIZE_MAX || integers[i] == chars + 1))
      length = integers[i];
  for (size_t i = 0; i < count; i++)
    fitted->roles[integers[i]] = integers[i] == length                           ? ROLE_COUNT
                                 : is_no_seed(&parameters[integers[i]], has_key) ? ROLE_NONE
                                                                                 : ROLE_SEED;
  /* As in hash(const char *text, unsigned buckets). */
  if (length != SIZE_MAX &&
      NAME_HOLDS(&parameters[length], "mod", "bucket", "table", "bits", "mask", "base", "prime"))
    fitted->roles[length] = ROLE_NONE;
  if (needs_length && length == SIZE_MAX) fitted->roles[chars] = ROLE_STRING;
}

void guess_hash_roles(adapter *fitted, bool has_key) {
  const value_type *parameters = fitted->function.parameters;
  size_t pointers[DECLARATION_MAX_PARAMETERS], others[DECLARATION_MAX_PARAMETERS];
  size_t count = find_class(&fitted->function, VALUE_POINTER, pointers);
  if (find_class(&fitted->function, VALUE_CXX_STRING, others) != 0) {
    fitted->roles[others[0]] = ROLE_VIEW;
    if (count != 0) fitted->roles[pointers[0]] = ROLE_KEY;
    guess_integer_roles(fitted, others[0], false, has_key);
    return;
  }
  if (count == 0) return;
  size_t chars = pointers[0];
  bool is_range = false;
  if (count > 1) {
    const value_type *first = &parameters[pointers[0]], *second = &parameters[pointers[1]];
    is_range = !is_named_like_length(second) && first->is_const == second->is_const &&
               strcmp(first->base, second->base) == 0 &&
               (first->bits != 64 || find_class(&fitted->function, VALUE_INTEGER, others) == 0) &&
               first->bits != 0;
    bool key_is_first = !is_range && (first->bits == 64 || second->bits != 64);
    chars = pointers[key_is_first];
    /* A pointer to a word may just as well be to a length, or to a result. */
    const value_type *other = key_is_first ? first : second;
    bool is_key = is_named_like_key(other)
                      ? !is_named_like_length(other)
                      : !is_named_like_length(other) && !NAME_HOLDS(other, "out", "res") &&
                            (other->is_const || has_key);
    is_key &= other->bits == 64 || find_class(&fitted->function, VALUE_INTEGER, others) != 0;
    fitted->roles[pointers[!key_is_first]] = is_range ? ROLE_END : is_key ? ROLE_KEY : ROLE_NONE;
  }
  fitted->roles[chars] = ROLE_CHARS;
  guess_integer_roles(fitted, chars, !is_range, has_key);
}

/* Only one shape is plain enough: an output, a key, and characters just before their length. */
void guess_digest_roles(adapter *fitted) {
  const declaration *function = &fitted->function;
  for (size_t i = 0; i < function->parameter_count; i++) {
    const value_type *parameter = &function->parameters[i];
    bool has_length =
        i + 1 < function->parameter_count && function->parameters[i + 1].class == VALUE_INTEGER;
    if (parameter->class != VALUE_POINTER || parameter->bits > 8) continue;
    fitted->roles[i] = !parameter->is_const                          ? ROLE_OUT
                       : has_length && !is_named_like_key(parameter) ? ROLE_CHARS
                                                                     : ROLE_KEY;
    if (fitted->roles[i] == ROLE_CHARS) fitted->roles[i + 1] = ROLE_COUNT;
  }
}

char *guess_call(const declaration *function, const char *symbol, bool of_field, bool of_digest) {
  static const char *const operands[] = {"a", "b", "modulus"};
  text_list words = {0};
  for (size_t i = 0; i < function->parameter_count && i < DECLARATION_MAX_PARAMETERS; i++) {
    const value_type *parameter = &function->parameters[i];
    bool points = parameter->class == VALUE_POINTER, counts = is_named_like_length(parameter);
    const char *word = parameter->class == VALUE_OTHER ? NULL
                       : of_field ? (points || i >= COUNT_OF(operands) ? NULL : operands[i])
                       : !points  ? (is_named_like_seed(parameter)             ? "0"
                                     : counts || !is_no_seed(parameter, false) ? "size"
                                                                               : NULL)
                       : counts || (parameter->bits == 64 && !parameter->is_const &&
                                    !is_named_like_key(parameter) && parameter->name[0] == '\0')
                           ? "&size"
                       : of_digest && !parameter->is_const ? "out"
                       : is_named_like_key(parameter) && (of_digest || parameter->bits == 64)
                           ? "key"
                           : "data";
    if (word != NULL && (strcmp(word, "0") == 0 || !text_list_has(&words, word))) {
      text_list_add(&words, word);
    } else {
      text_list_format(&words, "/* %s */", parameter->name[0] != '\0' ? parameter->name : "?");
    }
  }
  AUTO_FREE char *arguments = text_list_join(&words, ", ");
  text_list_release(&words);
  return text_format("%s(%s)", symbol, arguments);
}
