#include "fuzz/check/subject/declaration.h"

#include "fuzz/support/failure.h"
#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"

#define PROBE_SUFFIX "_iterhash_probe"
#define DUMP_LIMIT ((size_t)1 << 29)
#define NAME_LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_"

static const char *text_at(const json_t *node, const char *key) {
  const char *text = json_string_value(json_object_get(node, key));
  return text == NULL ? "" : text;
}

static bool is_kind(const json_t *node, const char *kind) {
  return strcmp(text_at(node, "kind"), kind) == 0;
}

static const char *type_text(const json_t *node) {
  return text_at(json_object_get(node, "type"), "qualType");
}

static const json_t *last_child(const json_t *node) {
  const json_t *children = json_object_get(node, "inner");
  return json_array_get(children, json_array_size(children) - 1);
}

/* A typedef, a reference or any other sugar has what it stands for as its last child. */
static const json_t *desugar(const json_t *node, bool *is_const) {
  while (last_child(node) != NULL && !is_kind(node, "PointerType") &&
         !is_kind(node, "FunctionProtoType")) {
    if (strstr(text_at(node, "qualifiers"), "const") != NULL) *is_const = true;
    node = last_child(node);
  }
  return node;
}

static uint32_t integer_bits(const char *base) {
  static const struct {
    const char *word;
    uint32_t bits;
  } sizes[] = {{"*", 0},         {"128", 0},      {"double", 0}, {"char16_t", 16},
               {"char32_t", 32}, {"wchar_t", 32}, {"char", 8},   {"byte", 8},
               {"short", 16},    {"long", 64},    {"int", 32}};
  for (size_t i = 0; i < COUNT_OF(sizes); i++)
    if (strstr(base, sizes[i].word) != NULL) return sizes[i].bits;
  return 0;
}

static value_type read_type(const json_t *node) {
  value_type type = {0};
  node = desugar(node, &type.is_const);
  bool is_pointer = is_kind(node, "PointerType");
  type.is_const = false;
  if (is_pointer) node = desugar(last_child(node), &type.is_const);
  const char *base = type_text(node);
  snprintf(type.base, sizeof type.base, "%s", base);
  if (is_kind(node, "BuiltinType") || strcmp(base, "std::byte") == 0) {
    type.bits = integer_bits(base);
    type.is_signed = strstr(base, "unsigned") == NULL;
    if (type.bits != 0 || (is_pointer && strcmp(base, "void") == 0))
      type.class = is_pointer ? VALUE_POINTER : VALUE_INTEGER;
  } else if (!is_pointer && strstr(base, "std::") != NULL && strstr(base, "string") != NULL &&
             strstr(base, "wchar_t") == NULL && strstr(base, "char16_t") == NULL) {
    type = (value_type){.class = VALUE_CXX_STRING, .bits = 8, .base = "char"};
  }
  return type;
}

static void read_function_type(const json_t *node, declaration *found) {
  bool is_const = false;
  node = desugar(node, &is_const);
  if (!is_kind(node, "FunctionProtoType")) return;
  snprintf(found->type, sizeof found->type, "%s", type_text(node));
  const json_t *parts = json_object_get(node, "inner");
  found->result = read_type(json_array_get(parts, 0));
  found->parameter_count = json_array_size(parts) - 1;
  for (size_t i = 0; i < found->parameter_count && i < DECLARATION_MAX_PARAMETERS; i++) {
    value_type type = read_type(json_array_get(parts, i + 1));
    memcpy(type.name, found->parameters[i].name, sizeof type.name);
    found->parameters[i] = type;
  }
}

static void read_function(const json_t *node, declaration *found) {
  if (strcmp(text_at(node, "storageClass"), "static") == 0 ||
      json_is_true(json_object_get(node, "inline")) ||
      text_starts_with(text_at(node, "mangledName"), "_Z"))
    found->links_as_c = false;
  const json_t *children = json_object_get(node, "inner");
  for (size_t i = 0; i < DECLARATION_MAX_PARAMETERS; i++) {
    const json_t *child = json_array_get(children, i);
    if (is_kind(child, "ParmVarDecl") && text_at(child, "name")[0] != '\0')
      snprintf(found->parameters[i].name, sizeof found->parameters[i].name, "%s",
               text_at(child, "name"));
  }
}

static void read_tree(const json_t *node, const char *name, declaration *found) {
  const char *declared = text_at(node, "name");
  if (is_kind(node, "TypedefDecl") && text_ends_with(declared, PROBE_SUFFIX)) {
    read_function_type(json_array_get(json_object_get(node, "inner"), 0), found);
  } else if (is_kind(node, "FunctionDecl") || is_kind(node, "CXXMethodDecl")) {
    if (strcmp(declared, name) == 0) read_function(node, found);
  } else if (is_kind(node, "NamespaceDecl") || is_kind(node, "CXXRecordDecl")) {
    const json_t *children = json_object_get(node, "inner");
    for (size_t i = 0; i < json_array_size(children); i++)
      read_tree(json_array_get(children, i), name, found);
  }
}

/* The dump is one JSON object for each declaration whose name holds the filter. */
static bool read_dump(const char *path, const char *name, declaration *found,
                      iterhash_error *error) {
  AUTO_FREE uint8_t *bytes = NULL;
  size_t size = 0;
  if (!file_read(path, DUMP_LIMIT, &bytes, &size, error)) return false;
  const char *end = (const char *)bytes + size;
  for (const char *at = strchr((char *)bytes, '{'); at != NULL; at = strchr(at, '{')) {
    json_error_t problem;
    json_t *node = json_loadb(at, (size_t)(end - at),
                              JSON_DISABLE_EOF_CHECK | JSON_DECODE_INT_AS_REAL, &problem);
    /* A body too deep for Jansson costs only the names of parameters. */
    const char *next = node != NULL ? at + problem.position : strstr(at, "\n}");
    read_tree(node, name, found);
    json_decref(node);
    at = next != NULL ? next : end;
  }
  return true;
}

/* Adds a line to the unit that asks for the symbol's type. */
static bool probe(compiler *clang, const unit *tried, declaration *found) {
  const char *symbol = clang->recipe->symbol, *colon = strrchr(symbol, ':');
  const char *name = colon == NULL ? symbol : colon + 1;
  AUTO_FREE char *dump = compiler_path(clang, "probe.json");
  AUTO_FREE char *code =
      text_format("%stypedef __typeof__(%s) %s" PROBE_SUFFIX ";\n", tried->includes, symbol, name);
  AUTO_FREE char *file = unit_write(clang, "probe", tried->language, code, NULL);
  if (file == NULL) return false;
  text_list arguments = {0};
  ADD_WORDS(&arguments, "-fsyntax-only", RENAMED_ENTRY_POINTS, "-Xclang", "-ast-dump=json",
            "-Xclang");
  text_list_format(&arguments, "-ast-dump-filter=%s", name);
  add_user_flags(&clang->clang_flags, tried->language, &arguments);
  text_list_add(&arguments, file);
  /* What a header declares may be a macro's name for something else. */
  *found = (declaration){0};
  const text_list *sources = &clang->recipe->sources;
  for (size_t i = 0; i < sources->count; i++)
    found->links_as_c |=
        !source_is_header(sources->items[i]) && unit_includes(tried->includes, sources->items[i]);
  return compiler_run(clang, &arguments, dump, "", NULL) && read_dump(dump, name, found, NULL) &&
         found->type[0] != '\0';
}

/* Compiles a source alone, to show its own errors or else to learn which functions it defines. */
static bool list_functions(compiler *clang, const char *source, source_kind kind, text_list *names,
                           iterhash_error *error) {
  AUTO_FREE char *listing = compiler_path(clang, "listing.ll");
  AUTO_FREE char *step = text_format("compile error in %s", source);
  text_list arguments = {0};
  ADD_WORDS(&arguments, "-x", kind == SOURCE_CXX ? "c++" : "c", RENAMED_ENTRY_POINTS);
  add_user_flags(&clang->clang_flags, kind, &arguments);
  ADD_WORDS(&arguments, "-O0", "-S", "-emit-llvm", "-o", listing, source);
  AUTO_FREE uint8_t *bytes = NULL;
  size_t size = 0;
  if (!compiler_run(clang, &arguments, NULL, step, error) ||
      !file_read(listing, DUMP_LIMIT, &bytes, &size, error))
    return false;
  for (const char *at = (char *)bytes; (at = strstr(at, "\ndefine ")) != NULL;) {
    at += strcspn(at, "@");
    at += *at == '@';
    if (*at != '_' && !text_starts_with(at, "subject_main("))
      text_list_format(names, "%.*s", (int)strspn(at, NAME_LETTERS), at);
  }
  return true;
}

static bool explain_missing(const char *symbol, const text_list *names, iterhash_error *error) {
  iterhash_error nearest = {0};
  size_t index = 0;
  if (names->count != 0 &&
      iterhash_name_find(iterhash_span_of(symbol), "function", iterhash_name_in_array, names->items,
                         &index, &nearest) == ITERHASH_OK)
    (void)FAILURE(&nearest, "did you mean '%s'?", names->items[index]);
  return FAILURE(
      error,
      "missing symbol: no source has one function called %s. Define it, or name yours "
      "with --symbol (in C++ with its namespace). A macro or an overload needs --call%s%s",
      symbol, names->count != 0 ? ": " : "", nearest.message);
}

bool declaration_find(compiler *clang, const unit_list *units, declaration *found,
                      iterhash_error *error) {
  const subject_recipe *recipe = clang->recipe;
  if (recipe->symbol[0] == '\0' || recipe->symbol[strspn(recipe->symbol, NAME_LETTERS ":")] != '\0')
    return FAILURE(error, "'%s' is not the name of a function", recipe->symbol);
  for (size_t i = 0; i < units->count; i++) {
    if (!probe(clang, &units->items[i], found)) continue;
    found->unit = i;
    return true;
  }
  text_list names = {0};
  bool compiles = true;
  for (size_t i = 0; compiles && i < recipe->sources.count; i++) {
    const char *source = recipe->sources.items[i];
    source_kind kind = source_kind_of(source);
    compiles =
        kind == SOURCE_OBJECT ||
        (text_ends_with(source, ".h") && list_functions(clang, source, SOURCE_CXX, &names, NULL)) ||
        list_functions(clang, source, kind, &names, error);
  }
  /* The first unit has each header that the user named. */
  AUTO_FREE char *headers =
      unit_write(clang, "headers", units->items[0].language, units->items[0].includes, NULL);
  if (compiles && recipe->sources.count == 0 && headers != NULL &&
      !list_functions(clang, headers, units->items[0].language, &names, NULL))
    compiles = FAILURE(error, "compile error in a header");
  if (compiles) explain_missing(recipe->symbol, &names, error);
  text_list_release(&names);
  return false;
}
