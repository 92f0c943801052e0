#include "fuzz/check/subject/adapter.h"

#include <inttypes.h>

#include "fuzz/models/model.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/memory.h"
#include "reference/reference.h"

static const char *const role_names[] = {"key",    "chars",   "count", "bytes", "end",
                                         "string", "view",    "seed",  "out",   "a",
                                         "b",      "modulus", NULL};

static const value_type *parameter_with(const adapter *fitted, role wanted) {
  for (size_t i = 0; i < fitted->function.parameter_count; i++)
    if (fitted->roles[i] == wanted) return &fitted->function.parameters[i];
  return NULL;
}

static bool adapter_has(const adapter *fitted, role wanted) {
  return parameter_with(fitted, wanted) != NULL;
}

static value_class class_of(role given) {
  if (given == ROLE_VIEW) return VALUE_CXX_STRING;
  bool points = given == ROLE_KEY || given == ROLE_CHARS || given == ROLE_END ||
                given == ROLE_STRING || given == ROLE_OUT;
  return points ? VALUE_POINTER : VALUE_INTEGER;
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

static bool check_roles(const adapter *fitted, const check_task *task, iterhash_error *error) {
  const declaration *function = &fitted->function;
  const case_kind kind = task->kind;
  if (is_digest(&task->params) != adapter_has(fitted, ROLE_OUT))
    return FAILURE(error, "a hash of 128 bits, and no other, goes to an array");
  if (!is_digest(&task->params) && function->result.class != VALUE_INTEGER)
    return FAILURE(error, "it must return an integer of at most 64 bits");
  for (size_t i = 0; i < function->parameter_count; i++) {
    role given = fitted->roles[i];
    if (given == ROLE_NONE || (given >= ROLE_A) != (kind == CASE_FIELD) ||
        class_of(given) != function->parameters[i].class ||
        parameter_with(fitted, given) != &function->parameters[i])
      return FAILURE(error, "parameter %zu has no %s", i + 1,
                     given == ROLE_NONE ? "clear role" : "role that suits its type");
  }
  return true;
}

static bool check_holds(const adapter *fitted, role checked, uint32_t bits, iterhash_error *error) {
  const value_type *parameter = parameter_with(fitted, checked);
  return parameter == NULL || parameter->bits >= bits ||
         FAILURE(error, "its %s has %" PRIu32 " bits, too few for values of %" PRIu32,
                 role_names[checked], parameter->bits, bits);
}

static uint64_t largest_of(const value_type *type) {
  return low_mask(type->bits - type->is_signed);
}

static bool fit_operands(const adapter *fitted, check_task *task, iterhash_error *error) {
  const iterhash_op_info *info = iterhash_op_at(task->op);
  const value_type *a = parameter_with(fitted, ROLE_A), *b = parameter_with(fitted, ROLE_B);
  if (a == NULL || (info->operands == 2 && b == NULL))
    return FAILURE(error, "%s takes %s", info->name,
                   info->operands == 2 ? "two operands" : "an operand");
  if (info->b_is_count && b != NULL) task->largest_count = largest_of(b);
  if (task->width == 0) task->width = bit_length(largest_of(a));
  return check_holds(fitted, ROLE_A, task->field.bits, error) &&
         (info->b_is_count || check_holds(fitted, ROLE_B, task->field.bits, error)) &&
         check_holds(fitted, ROLE_MODULUS, task->field.bits, error);
}

static bool fit_key(const adapter *fitted, const check_task *task, bool is_guessed,
                    iterhash_error *error) {
  const iterhash_params *params = &task->params;
  const value_type *key = parameter_with(fitted, ROLE_KEY);
  size_t key_size = iterhash_key_size(params, params->open);
  if (key != NULL && key->bits != 0 && key->bits != (is_digest(params) ? 8 : 64))
    return FAILURE(error, "a key is an array of %s", is_digest(params) ? "bytes" : "uint64_t");
  if (key == NULL && key_size > adapter_has(fitted, ROLE_SEED))
    return FAILURE(error, "the spec leaves %s open, and it takes no key to hold that",
                   iterhash_param_name(params->open & -params->open));
  /* Some CRC functions start from the register, and others from the hash so far. */
  if (is_guessed && adapter_has(fitted, ROLE_SEED) && params->open == 0 &&
      (iterhash_family_at(params->family)->accepts & ITERHASH_PARAM_XOROUT) != 0) {
    uint64_t empty = reference_hash(params, NULL, 0);
    if (empty != params->init)
      return FAILURE(error,
                     "its seed may be init, 0x%" PRIx64 ", or the empty string's hash, 0x%" PRIx64
                     ", as with --running",
                     params->init, empty);
  }
  return check_holds(fitted, ROLE_SEED, params->bits, error);
}

static void limit_length(const value_type *length, uint32_t units_per_char, check_task *task) {
  if (length == NULL) return;
  uint64_t most = largest_of(length) / units_per_char;
  if (task->longest > most) task->longest = most;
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

  limit_length(parameter_with(fitted, ROLE_COUNT), 1, task);
  limit_length(parameter_with(fitted, ROLE_BYTES), task->width / 8, task);
  return true;
}

static bool fit(adapter *fitted, const char *signature, bool knows_spec, check_task *task,
                iterhash_error *error) {
  if (fitted->function.parameter_count > DECLARATION_MAX_PARAMETERS)
    return FAILURE(error, "it has more than %d parameters", DECLARATION_MAX_PARAMETERS);
  static const role operands[2][3] = {{ROLE_A, ROLE_MODULUS, ROLE_NONE},
                                      {ROLE_A, ROLE_B, ROLE_MODULUS}};
  /* With three parameters, there is a `b` even for an operation that ignores it. */
  const declaration *function = &fitted->function;
  bool has_b = task->kind == CASE_FIELD &&
               (iterhash_op_at(task->op)->operands == 2 || function->parameter_count > 2);
  for (size_t i = 0; i < DECLARATION_MAX_PARAMETERS; i++)
    fitted->roles[i] = task->kind == CASE_FIELD && i < 3 ? operands[has_b][i] : ROLE_NONE;
  if (signature != NULL && !parse_signature(fitted, signature, error)) return false;
  if (signature == NULL && is_digest(&task->params)) guess_digest_roles(fitted);
  if (signature == NULL && task->kind == CASE_HASH && !is_digest(&task->params))
    guess_hash_roles(fitted, task->params.open != 0);
  if (!check_roles(fitted, task, error)) return false;
  if (task->kind == CASE_FIELD) return fit_operands(fitted, task, error);
  return fit_string(fitted, task, error) &&
         (!knows_spec || fit_key(fitted, task, signature == NULL, error));
}

bool adapter_fit(adapter *fitted, const subject_recipe *recipe, bool knows_spec, check_task *task,
                 iterhash_error *error) {
  if (fit(fitted, recipe->signature, knows_spec, task, error)) return true;
  AUTO_FREE char *call = guess_call(&fitted->function, recipe->symbol, task->kind == CASE_FIELD,
                                    is_digest(&task->params));
  return FAILURE(error, "cannot call %s, of type %s: %s. Say how, starting from --call '%s'",
                 recipe->symbol, fitted->function.type, error->message, call);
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

/* Among the words of a key, init comes last. */
static void print_seed(FILE *stream, const adapter *fitted, const iterhash_params *params) {
  size_t key_size = iterhash_key_size(params, params->open);
  if (is_open(params, ITERHASH_PARAM_INIT) || (key_size == 1 && !adapter_has(fitted, ROLE_KEY))) {
    fprintf(stream, "key[%zu]", key_size - 1);
  } else {
    fprintf(stream, "0x%" PRIx64, params->init);
  }
}

static void print_argument(FILE *stream, const adapter *fitted, size_t index,
                           const check_task *task) {
  static const char *const variables[ROLE_NONE] = {
      [ROLE_KEY] = "key",     [ROLE_CHARS] = "data",
      [ROLE_COUNT] = "size",  [ROLE_END] = "(data + size)",
      [ROLE_STRING] = "data", [ROLE_VIEW] = "{(const char *)data, size}",
      [ROLE_OUT] = "out",     [ROLE_A] = "a",
      [ROLE_B] = "b",         [ROLE_MODULUS] = "modulus"};
  const value_type *type = &fitted->function.parameters[index];
  const role given = fitted->roles[index];
  if (given != ROLE_VIEW && (type->class == VALUE_POINTER || type->bits != 64 || type->is_signed)) {
    fputc('(', stream);
    print_type(stream, type);
    fputc(')', stream);
  }
  if (given == ROLE_SEED) {
    print_seed(stream, fitted, &task->params);
  } else if (given == ROLE_BYTES) {
    fprintf(stream, "(size * %" PRIu32 ")", task->width / 8);
  } else {
    fputs(variables[given], stream);
  }
}

char *adapter_call(const adapter *fitted, const char *symbol, const check_task *task) {
  text_builder builder;
  text_builder_open(&builder);
  fprintf(builder.stream, "%s(", symbol);
  for (size_t i = 0; i < fitted->function.parameter_count; i++) {
    fputs(i == 0 ? "" : ", ", builder.stream);
    print_argument(builder.stream, fitted, i, task);
  }
  fputc(')', builder.stream);
  return text_builder_take(&builder);
}
