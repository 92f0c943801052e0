#include "fuzz/check/subject/adapter.h"

#include <inttypes.h>

#include "fuzz/support/failure.h"
#include "fuzz/support/memory.h"

static const char *const role_names[] = {"key",  "chars", "count", "bytes", "end",     "string",
                                         "view", "seed",  "a",     "b",     "modulus", NULL};

static const value_type *parameter_with(const adapter *fitted, role wanted) {
  for (size_t i = 0; i < fitted->function.parameter_count; i++)
    if (fitted->roles[i] == wanted) return &fitted->function.parameters[i];
  return NULL;
}

bool adapter_has(const adapter *fitted, role wanted) {
  return parameter_with(fitted, wanted) != NULL;
}

static value_class class_of(role given) {
  if (given == ROLE_VIEW) return VALUE_CXX_STRING;
  bool points =
      given == ROLE_KEY || given == ROLE_CHARS || given == ROLE_END || given == ROLE_STRING;
  return points ? VALUE_POINTER : VALUE_INTEGER;
}

static bool is_named_like_seed(const value_type *parameter) {
  static const char *const words[] = {"seed", "init", "basis", "hval", "state", "salt", "start"};
  for (size_t i = 0; i < COUNT_OF(words); i++)
    if (strcasestr(parameter->name, words[i]) != NULL) return true;
  return strcmp(parameter->name, "h") == 0 || strcmp(parameter->name, "hash") == 0;
}

static size_t find_class(const declaration *function, value_class class, size_t *indexes) {
  size_t count = 0;
  for (size_t i = 0; i < function->parameter_count; i++)
    if (function->parameters[i].class == class) indexes[count++] = i;
  return count;
}

/* Of two integers, the length is the one not named like a seed, or else the one after the pointer.
 */
static void infer_integer_roles(adapter *fitted, size_t chars, bool needs_length) {
  const value_type *parameters = fitted->function.parameters;
  size_t integers[DECLARATION_MAX_PARAMETERS], length = SIZE_MAX;
  size_t count = find_class(&fitted->function, VALUE_INTEGER, integers);
  for (size_t i = 0; needs_length && i < count; i++)
    if (!is_named_like_seed(&parameters[integers[i]]) &&
        (length == SIZE_MAX || integers[i] == chars + 1))
      length = integers[i];
  for (size_t i = 0; i < count; i++)
    fitted->roles[integers[i]] = integers[i] == length ? ROLE_COUNT : ROLE_SEED;
  if (needs_length && length == SIZE_MAX) fitted->roles[chars] = ROLE_STRING;
}

static void infer_hash_roles(adapter *fitted) {
  const value_type *parameters = fitted->function.parameters;
  size_t pointers[DECLARATION_MAX_PARAMETERS], others[DECLARATION_MAX_PARAMETERS];
  size_t count = find_class(&fitted->function, VALUE_POINTER, pointers);
  if (find_class(&fitted->function, VALUE_CXX_STRING, others) != 0) {
    fitted->roles[others[0]] = ROLE_VIEW;
    if (count != 0) fitted->roles[pointers[0]] = ROLE_KEY;
    infer_integer_roles(fitted, others[0], false);
    return;
  }
  if (count == 0) return;
  size_t chars = pointers[0];
  if (count > 1) {
    const value_type *first = &parameters[pointers[0]], *second = &parameters[pointers[1]];
    bool is_range =
        strcmp(first->base, second->base) == 0 &&
        (first->bits != 64 || find_class(&fitted->function, VALUE_INTEGER, others) == 0) &&
        first->bits != 0;
    bool key_is_first = !is_range && (first->bits == 64 || second->bits != 64);
    chars = pointers[key_is_first];
    fitted->roles[pointers[!key_is_first]] = is_range ? ROLE_END : ROLE_KEY;
  }
  fitted->roles[chars] = ROLE_CHARS;
  infer_integer_roles(fitted, chars, !adapter_has(fitted, ROLE_END));
}

static bool parse_signature(adapter *fitted, const char *text, iterhash_error *error) {
  size_t count = 0;
  for (; *text != '\0'; count++) {
    iterhash_span word = {text, strcspn(text, ",")};
    text += word.size + (text[word.size] == ',');
    size_t index = 0;
    if (iterhash_name_find(iterhash_span_trim(word), "role", iterhash_name_in_array, role_names,
                           &index, error) != ITERHASH_OK)
      return false;
    if (count < DECLARATION_MAX_PARAMETERS) fitted->roles[count] = (role)index;
  }
  return count == fitted->function.parameter_count ||
         FAILURE(error, "the signature has %zu roles for %zu parameters", count,
                 fitted->function.parameter_count);
}

static bool check_roles(const adapter *fitted, case_kind kind, iterhash_error *error) {
  const declaration *function = &fitted->function;
  if (function->result.class != VALUE_INTEGER)
    return FAILURE(error, "it must return an integer of at most 64 bits");
  for (size_t i = 0; i < function->parameter_count; i++) {
    role given = fitted->roles[i];
    if (given == ROLE_NONE || (given >= ROLE_A) != (kind == CASE_FIELD) ||
        class_of(given) != function->parameters[i].class ||
        parameter_with(fitted, given) != &function->parameters[i])
      return FAILURE(error, "parameter %zu has no role that suits its type", i + 1);
  }
  return true;
}

static bool check_holds(const adapter *fitted, role checked, uint32_t bits, iterhash_error *error) {
  const value_type *parameter = parameter_with(fitted, checked);
  return parameter == NULL || parameter->bits >= bits ||
         FAILURE(error, "its %s has %" PRIu32 " bits, too few for values of %" PRIu32,
                 role_names[checked], parameter->bits, bits);
}

static bool fit_operands(const adapter *fitted, const check_task *task, iterhash_error *error) {
  const iterhash_op_info *info = iterhash_op_at(task->op);
  if (!adapter_has(fitted, ROLE_A) || (info->operands == 2 && !adapter_has(fitted, ROLE_B)))
    return FAILURE(error, "%s takes %s", info->name,
                   info->operands == 2 ? "two operands" : "an operand");
  return check_holds(fitted, ROLE_A, task->field.bits, error) &&
         check_holds(fitted, ROLE_B, info->b_is_count ? 64 : task->field.bits, error) &&
         check_holds(fitted, ROLE_MODULUS, task->field.bits, error);
}

static bool fit_key(const adapter *fitted, const iterhash_params *params, iterhash_error *error) {
  const value_type *key = parameter_with(fitted, ROLE_KEY);
  size_t key_size = iterhash_key_size(params, params->open);
  if (key != NULL && key->bits != 64 && key->bits != 0)
    return FAILURE(error, "a key is an array of uint64_t");
  if (key == NULL && key_size > adapter_has(fitted, ROLE_SEED))
    return FAILURE(error, "the spec leaves %s open, and it takes no key to hold that",
                   iterhash_param_name(params->open & -params->open));
  return check_holds(fitted, ROLE_SEED, params->bits, error);
}

static void limit_length(const value_type *length, uint32_t units_per_char, check_task *task) {
  if (length == NULL) return;
  uint64_t most = (UINT64_MAX >> (64 - length->bits + length->is_signed)) / units_per_char;
  if (task->longest > most) task->longest = (size_t)most;
}

static bool fit_string(const adapter *fitted, check_task *task, iterhash_error *error) {
  const value_type *chars = parameter_with(fitted, ROLE_CHARS);
  bool has_length = adapter_has(fitted, ROLE_COUNT) || adapter_has(fitted, ROLE_BYTES) ||
                    adapter_has(fitted, ROLE_END);
  if (chars != NULL && !has_length) return FAILURE(error, "it takes characters but no length");
  task->terminated = adapter_has(fitted, ROLE_STRING);
  if (chars == NULL) chars = parameter_with(fitted, task->terminated ? ROLE_STRING : ROLE_VIEW);
  if (chars == NULL) return FAILURE(error, "it takes no characters");
  if (task->width == 0) task->width = chars->bits == 0 ? 8 : chars->bits;
  if (chars->bits != task->width && (chars->bits > 8 || chars->class == VALUE_CXX_STRING))
    return FAILURE(error, "it takes characters of %" PRIu32 " bits, and the width is %" PRIu32,
                   chars->bits, task->width);
  if (task->terminated && task->params.max_char == 0)
    return FAILURE(error, "a string that ends in a zero needs an alphabet of more than zero");
  uint64_t keyed = iterhash_params_max_length(&task->params);
  task->longest = keyed < CASE_MAX_CHARS ? (size_t)keyed : CASE_MAX_CHARS;
  limit_length(parameter_with(fitted, ROLE_COUNT), 1, task);
  limit_length(parameter_with(fitted, ROLE_BYTES), task->width / 8, task);
  return true;
}

static bool fit(adapter *fitted, const char *signature, check_task *task, iterhash_error *error) {
  if (fitted->function.parameter_count > DECLARATION_MAX_PARAMETERS)
    return FAILURE(error, "it has more than %d parameters", DECLARATION_MAX_PARAMETERS);
  for (size_t i = 0; i < DECLARATION_MAX_PARAMETERS; i++)
    fitted->roles[i] = task->kind == CASE_FIELD ? (role)(ROLE_A + i) : ROLE_NONE;
  if (signature != NULL && !parse_signature(fitted, signature, error)) return false;
  if (signature == NULL && task->kind == CASE_HASH) infer_hash_roles(fitted);
  if (!check_roles(fitted, task->kind, error)) return false;
  if (task->kind == CASE_FIELD) return fit_operands(fitted, task, error);
  return fit_string(fitted, task, error) && fit_key(fitted, &task->params, error);
}

bool adapter_fit(adapter *fitted, const subject_recipe *recipe, check_task *task,
                 iterhash_error *error) {
  return fit(fitted, recipe->signature, task, error) ||
         FAILURE(error, "cannot call %s, of type %s: %s. See --signature, or wrap it in %s",
                 recipe->symbol, fitted->function.type, error->message,
                 task->kind == CASE_HASH ? "subject_hash" : "subject_op");
}

char *adapter_signature(const adapter *fitted) {
  text_builder builder;
  text_builder_open(&builder);
  for (size_t i = 0; i < fitted->function.parameter_count; i++)
    fprintf(builder.stream, "%s%s", i == 0 ? "" : ",", role_names[fitted->roles[i]]);
  return text_builder_take(&builder);
}

static void print_type(FILE *stream, const value_type *type) {
  bool is_word = strcmp(type->base, "unsigned long") == 0;
  fprintf(stream, "%s%s%s", type->is_const ? "const " : "", is_word ? "uint64_t" : type->base,
          type->class == VALUE_POINTER ? " *" : "");
}

char *adapter_prototype(const adapter *fitted, const char *symbol) {
  text_builder builder;
  text_builder_open(&builder);
  print_type(builder.stream, &fitted->function.result);
  fprintf(builder.stream, " %s(", symbol);
  for (size_t i = 0; i < fitted->function.parameter_count; i++) {
    const value_type *type = &fitted->function.parameters[i];
    fputs(i == 0 ? "" : ", ", builder.stream);
    print_type(builder.stream, type);
    fprintf(builder.stream, "%s%s", type->class == VALUE_POINTER ? "" : " ",
            role_names[fitted->roles[i]]);
  }
  fputs(");", builder.stream);
  return text_builder_take(&builder);
}

static void print_argument(FILE *stream, const value_type *type, role given, uint32_t width) {
  if (given == ROLE_VIEW) {
    fputs("{(const char *)chars, count}", stream);
    return;
  }
  if (type->class == VALUE_POINTER || type->bits != 64 || type->is_signed) {
    fputc('(', stream);
    print_type(stream, type);
    fputc(')', stream);
  }
  if (given == ROLE_END) {
    fprintf(stream, "((const char *)chars + count * %" PRIu32 ")", width / 8);
  } else if (given == ROLE_BYTES) {
    fprintf(stream, "(count * %" PRIu32 ")", width / 8);
  } else {
    fputs(role_names[given == ROLE_STRING    ? ROLE_CHARS
                     : given == ROLE_MODULUS ? ROLE_SEED
                                             : given],
          stream);
  }
}

char *adapter_call(const adapter *fitted, const char *symbol, uint32_t width) {
  const declaration *function = &fitted->function;
  text_builder builder;
  text_builder_open(&builder);
  /* A negative int stands for its 32 bits, as in Java. */
  if (function->result.is_signed)
    fprintf(builder.stream, "(uint%" PRIu32 "_t)", function->result.bits);
  fprintf(builder.stream, "%s(", symbol);
  for (size_t i = 0; i < function->parameter_count; i++) {
    fputs(i == 0 ? "" : ", ", builder.stream);
    print_argument(builder.stream, &function->parameters[i], fitted->roles[i], width);
  }
  fputc(')', builder.stream);
  return text_builder_take(&builder);
}
