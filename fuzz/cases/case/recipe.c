#include "fuzz/cases/case/recipe.h"

#include "fuzz/support/failure.h"
#include "fuzz/support/memory.h"
#include "iterhash/spec.h"

#define TEXTS(APPLY)                                                                               \
  APPLY(folder) APPLY(compiler) APPLY(symbol) APPLY(signature) APPLY(pieces) APPLY(build)
#define LISTS(APPLY) APPLY(sources) APPLY(flags) APPLY(program) APPLY(routes)

static const uint32_t key_parameters[] = {
    ITERHASH_PARAM_T,    ITERHASH_PARAM_ZETA,  ITERHASH_PARAM_MUL,  ITERHASH_PARAM_PERIOD,
    ITERHASH_PARAM_POLY, ITERHASH_PARAM_TABLE, ITERHASH_PARAM_INIT, ITERHASH_PARAM_KEY};

void subject_recipe_release(subject_recipe *released) {
#define FREE_TEXT(name) free(released->name);
#define FREE_LIST(name) text_list_release(&released->name);
  TEXTS(FREE_TEXT)
  LISTS(FREE_LIST)
  *released = (subject_recipe){0};
}

void subject_recipe_copy(const subject_recipe *source, subject_recipe *copy) {
  *copy = (subject_recipe){.terminated = source->terminated,
                           .window = source->window,
                           .block = source->block,
                           .key = source->key};
#define COPY_TEXT(name) text_replace(&copy->name, source->name);
#define COPY_LIST(name) text_list_extend(&copy->name, &source->name);
  TEXTS(COPY_TEXT)
  LISTS(COPY_LIST)
}

json_t *recipe_to_json(const subject_recipe *recipe) {
  json_t *object = json_pack("{s:o, s:o}", "sources", json_texts(&recipe->sources), "flags",
                             json_texts(&recipe->flags));
#define PUT_TEXT(name) json_put_text(object, #name, recipe->name);
  TEXTS(PUT_TEXT)
  if (recipe->program.count != 0)
    json_object_set_new(object, "program", json_texts(&recipe->program));
  if (recipe->routes.count != 0) json_object_set_new(object, "routes", json_texts(&recipe->routes));
  if (recipe->terminated) json_object_set_new(object, "terminated", json_true());
  if (recipe->window != 0)
    json_object_set_new(object, "window", json_integer((json_int_t)recipe->window));
  if (recipe->block != 0)
    json_object_set_new(object, "block", json_integer((json_int_t)recipe->block));
  json_t *key = json_array();
  for (size_t i = 0; i < COUNT_OF(key_parameters); i++)
    if (recipe->key & key_parameters[i])
      json_array_append_new(key, json_string(iterhash_param_name(key_parameters[i])));
  json_object_set_new(object, "key", key);
  return object;
}

static const char *key_parameter_at(const void *context, size_t index) {
  (void)context;
  return index < COUNT_OF(key_parameters) ? iterhash_param_name(key_parameters[index]) : NULL;
}

static bool read_key(json_file *file, const json_t *object, uint32_t *key, iterhash_error *error) {
  text_list names = {0};
  bool ok = json_get_texts(file, object, "key", &names, error);
  for (size_t i = 0; ok && i < names.count; i++) {
    size_t index = 0;
    ok = iterhash_name_find(iterhash_span_of(names.items[i]), "key parameter", key_parameter_at,
                            NULL, &index, error) == ITERHASH_OK;
    if (ok) *key |= key_parameters[index];
  }
  text_list_release(&names);
  return ok;
}

static bool read_size(json_file *file, const json_t *object, const char *key, uint64_t *size,
                      iterhash_error *error) {
  const json_t *value = json_member(file, object, key);
  return value == NULL || (json_get_number(value, key, size, error) &&
                           (*size <= UINT32_MAX || FAILURE(error, "\"%s\" is too large", key)));
}

bool recipe_from_json(json_file *file, const json_t *object, subject_recipe *recipe,
                      iterhash_error *error) {
  bool ok = json_get_flag(file, object, "terminated", &recipe->terminated, error) &&
            read_size(file, object, "window", &recipe->window, error) &&
            read_size(file, object, "block", &recipe->block, error) &&
            read_key(file, object, &recipe->key, error);
#define GET_TEXT(name) ok = ok && json_copy_text(file, object, #name, &recipe->name, error);
#define GET_LIST(name) ok = ok && json_get_texts(file, object, #name, &recipe->name, error);
  TEXTS(GET_TEXT)
  LISTS(GET_LIST)
  if (!ok) return false;
  if (recipe->pieces != NULL && strchr(recipe->pieces, '/') != NULL)
    return FAILURE(error, "\"pieces\" must name a file beside the finding");
  return recipe->program.count != 0 || recipe->pieces != NULL ||
         (recipe->sources.count != 0 && recipe->symbol != NULL) ||
         FAILURE(error,
                 "\"subject\" needs \"sources\" and a \"symbol\", or \"pieces\", or a \"program\"");
}
