#include "fuzz/check/subject/pieces.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

#include "fuzz/models/model.h"
#include "fuzz/support/memory.h"

const char *const piece_names[PIECE_KINDS] = {"call",  "context", "running", "combine", "roll",
                                              "setup", "init",    "update",  "final",   "declare"};

/* A misspelt function must be an error, and a signed result stands for its bits, as in Java. */
static const char opening[] =
    "#include <stddef.h>\n#include <stdint.h>\n\n"
    "#ifdef __cplusplus\n"
    "#define ITERHASH_AUTO auto\n"
    "#else\n"
    "#define ITERHASH_AUTO __auto_type\n"
    "#pragma GCC diagnostic error \"-Wimplicit-function-declaration\"\n"
    "#pragma GCC diagnostic error \"-Wint-conversion\"\n"
    "#endif\n"
    "#define ITERHASH_GIVE(value) \\\n"
    "  typedef char the_result_must_fit_in_64_bits[sizeof value <= 8 ? 1 : -1]; \\\n"
    "  ih_given->ih_value = (uint64_t)(value | 0) & ~(uint64_t)0 >> (64 - 8 * sizeof value)\n";

typedef struct writer {
  FILE *code;
  const piece_set *pieces;
  const check_task *task;
  char char_type[16];
  char *boxed; /* the context's name, while it stands for what ih_context points to */
} writer;

static bool is_name_letter(char letter) {
  return isalnum((unsigned char)letter) || letter == '_';
}

/* The next use of a name that is no member, tag or part of a literal; NULL if there is none. */
static const char *find_variable(const char *text, const char *name) {
  const char *before = "";
  for (const char *at = text, *end = NULL; *at != '\0'; at = end) {
    end = at + 1;
    while (is_name_letter(*at) && is_name_letter(*end)) end++;
    while ((*at == '"' || *at == '\'') && *end != '\0' && *end++ != *at)
      end += end[-1] == '\\' && *end != '\0';
    if (text_starts_with(at, "->") || text_starts_with(at, "::")) end++;
    bool is_member = *before == '.' || text_starts_with(before, "->") ||
                     text_starts_with(before, "::") || text_starts_with(before, "struct ") ||
                     text_starts_with(before, "union ");
    if (!is_member && (size_t)(end - at) == strlen(name) && text_starts_with(at, name)) return at;
    if (!isspace((unsigned char)*at)) before = at;
  }
  return NULL;
}

bool pieces_use(const piece_set *pieces, const char *name) {
  for (size_t i = 0; i < PIECE_KINDS; i++)
    if (pieces->code[i] != NULL && find_variable(pieces->code[i], name) != NULL) return true;
  return false;
}

uint32_t pieces_routes(const piece_set *pieces) {
  uint32_t routes = 0;
  for (uint32_t i = 0; i < ROUTE_KINDS; i++) routes |= (uint32_t)(pieces->code[i] != NULL) << i;
  return routes;
}

/* The compiler's messages then name the option. A last semicolon is dropped. */
static void print_piece(const writer *out, piece_kind kind) {
  const char *at = out->pieces->code[kind], *end = at + strlen(at);
  while (end > at && (end[-1] == ';' || isspace((unsigned char)end[-1]))) end--;
  fprintf(out->code, "#line 1 \"--%s\"\n", piece_names[kind]);
  for (const char *use = NULL; out->boxed != NULL && (use = find_variable(at, out->boxed)) != NULL;
       at = use + strlen(out->boxed))
    fprintf(out->code, "%.*s(*ih_context)", (int)(use - at), at);
  fprintf(out->code, "%.*s\n", (int)(end - at), at);
}

static void print_statement(const writer *out, piece_kind kind) {
  if (out->pieces->code[kind] == NULL) return;
  print_piece(out, kind);
  fputs("  ;\n", out->code);
}

/* The subject's macros may well have these names. */
static void declare(const writer *out, const char *type, const char *name, const char *member) {
  fprintf(out->code, "#undef %s\n  %s %s = (%s)ih_given->ih_%s;\n", name, type, name, type, member);
}

static void declare_key(const writer *out) {
  declare(out, is_digest(&out->task->params) ? "const uint8_t *" : "const uint64_t *", "key",
          "key");
}

static void declare_string(const writer *out) {
  AUTO_FREE char *pointer = text_format("const %s *", out->char_type);
  declare(out, pointer, "data", "data");
  declare(out, "size_t", "size", "size");
}

static void declare_hash(const writer *out, const char *name, size_t index) {
  bool is_wide = is_digest(&out->task->params);
  AUTO_FREE char *member = text_format("%s[%zu]", is_wide ? "digests" : "words", index);
  declare(out, is_wide ? "const uint8_t *" : "uint64_t", name, member);
}

static void declare_step(const writer *out) {
  declare(out, out->char_type, "leaving", "leaving");
  declare(out, out->char_type, "entering", "entering");
}

/* It starts as the running value, or else as zeros. */
static void declare_out(const writer *out) {
  if (is_digest(&out->task->params))
    fputs("#undef out\n  uint8_t out[16] __attribute__((aligned(16)));\n  __builtin_memcpy(out, "
          "ih_given->ih_out, 16);\n",
          out->code);
}

static void print_result(const writer *out, piece_kind kind) {
  if (is_digest(&out->task->params)) {
    print_statement(out, kind);
    fputs("  __builtin_memcpy(ih_given->ih_out, out, 16);\n", out->code);
    return;
  }
  fputs("  ITERHASH_AUTO ih_result = (\n", out->code);
  print_piece(out, kind);
  fputs("  );\n  ITERHASH_GIVE(ih_result);\n", out->code);
}

/* The name, to be freed, in a plain declaration of one variable that does not refer to itself. */
static char *movable_name(const char *declaration) {
  size_t end = strcspn(declaration, "=[");
  const char *semicolon = strchr(declaration, ';');
  if (strcspn(declaration, "({,&") < end ||
      (semicolon != NULL && semicolon[strspn(semicolon, "; \n\t")] != '\0'))
    return NULL;
  while (end != 0 && !is_name_letter(declaration[end - 1])) end--;
  size_t start = end;
  while (start != 0 && is_name_letter(declaration[start - 1])) start--;
  char *name = text_format("%.*s", (int)(end - start), declaration + start);
  if (start != 0 && find_variable(declaration + end, name) == NULL) return name;
  free(name);
  return NULL;
}

/* The stack offers few alignments, so the context moves to the heap. A C++ object stays, unless no
 * constructor can have seen its address. Without a value it gets junk, or zeros if it has no
 * --init. An array of bytes may be meant for any type. */
static void print_box(writer *out) {
  const char *declaration = out->pieces->code[PIECE_CONTEXT],
             *name = out->boxed = movable_name(declaration);
  if (name == NULL) return;
  bool has_value = strchr(declaration, '=') != NULL;
  fprintf(out->code,
          "  __typeof__(%s) *ih_context = &%s;\n"
          "#ifdef __cplusplus\n  if (%s__is_trivial(__typeof__(%s)))\n#endif\n  {\n"
          "    void *ih_room = ih_given->ih_place(ih_given, sizeof %s, __alignof__(%s) < %d ? %d : "
          "__alignof__(%s));\n"
          "    if (ih_room != 0) ih_context = (__typeof__(%s) *)",
          name, name, has_value ? "0 && " : "", name, name, name,
          1 + 15 * (strchr(declaration, '[') != NULL), 1 + 15 * (strchr(declaration, '[') != NULL),
          name, name);
  if (has_value || find_variable(declaration, "static") != NULL) {
    fprintf(out->code, "__builtin_memcpy(ih_room, (const void *)&%s, sizeof %s);\n  }\n", name,
            name);
  } else {
    fprintf(out->code, "__builtin_memset(ih_room, %s, sizeof %s);\n  }\n",
            out->pieces->code[PIECE_INIT] != NULL ? "0xaa" : "0", name);
  }
}

static void print_context(writer *out) {
  const bool rolls = out->pieces->code[PIECE_ROLL] != NULL;
  if (rolls) declare(out, "size_t", "window", "window");
  fputs("  {\n", out->code);
  print_statement(out, PIECE_CONTEXT);
  print_box(out);
  print_statement(out, PIECE_INIT);
  fputs("  while (ih_given->ih_next_piece(ih_given)) {\n", out->code);
  declare_string(out);
  print_statement(out, PIECE_UPDATE);
  if (rolls) {
    fputs("  }\n  while (ih_given->ih_next_roll(ih_given)) {\n", out->code);
    declare_step(out);
    print_statement(out, PIECE_ROLL);
  }
  fputs("  }\n", out->code);
  print_result(out, PIECE_FINAL);
  fputs("  }\n", out->code);
  text_replace(&out->boxed, NULL);
}

static void declare_inputs(const writer *out, piece_kind kind) {
  if (out->task->kind == CASE_FIELD) {
    declare(out, "uint64_t", "a", "words[0]");
    declare(out, "uint64_t", "b", "words[1]");
    declare(out, "uint64_t", "modulus", "modulus");
    return;
  }
  declare_key(out);
  declare_out(out);
  if (kind == PIECE_CALL || kind == PIECE_RUNNING) declare_string(out);
  if (kind == PIECE_RUNNING || kind == PIECE_ROLL) declare_hash(out, "hash", 0);
  if (kind == PIECE_ROLL) {
    declare_step(out);
    declare(out, "size_t", "window", "window");
  } else if (kind == PIECE_COMBINE) {
    declare_hash(out, "first", 0);
    declare_hash(out, "second", 1);
    declare(out, "uint64_t", "size", "size");
    declare(out, "uint64_t", "first_size", "first_size");
  }
}

static bool has_function(const piece_set *pieces, piece_kind kind) {
  return pieces->code[kind] != NULL && (kind != PIECE_ROLL || pieces->code[PIECE_CONTEXT] == NULL);
}

char *pieces_code(const piece_set *pieces, const check_task *task) {
  /* Those that take the name `hash` from the subject come last. */
  static const piece_kind order[] = {PIECE_SETUP,   PIECE_CALL,    PIECE_CONTEXT,
                                     PIECE_COMBINE, PIECE_RUNNING, PIECE_ROLL};
  text_builder builder;
  text_builder_open(&builder);
  writer out = {builder.stream, pieces, .task = task};
  snprintf(out.char_type, sizeof out.char_type, "uint%" PRIu32 "_t", task->width);
  fputs(opening, out.code);
  print_statement(&out, PIECE_DECLARE);
  for (size_t i = 0; i < COUNT_OF(order); i++) {
    piece_kind kind = order[i];
    if (!has_function(pieces, kind)) continue;
    fprintf(out.code, "\nstatic void iterhash_adapter_%s(struct iterhash_arguments *ih_given) {\n",
            piece_names[kind]);
    if (kind != PIECE_SETUP) declare_inputs(&out, kind);
    if (kind == PIECE_CONTEXT) {
      print_context(&out);
    } else {
      (kind == PIECE_SETUP ? print_statement : print_result)(&out, kind);
    }
    fputs("}\n", out.code);
  }
  fputs("\nvoid iterhash_adapter(enum iterhash_route ih_route, struct iterhash_arguments "
        "*ih_given) {\n",
        out.code);
  for (piece_kind kind = 0; kind <= PIECE_SETUP; kind++)
    if (has_function(pieces, kind))
      fprintf(out.code, "  if (ih_route == %d) iterhash_adapter_%s(ih_given);\n", (int)kind,
              piece_names[kind]);
  fputs("}\n", out.code);
  return text_builder_take(&builder);
}

_Static_assert((int)PIECE_ROLL == ITERHASH_BY_ROLL && (int)PIECE_SETUP == ITERHASH_SETUP,
               "a piece's number is its route's");
