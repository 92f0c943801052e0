#include "fuzz/check/coverage/advice.h"

#include <ctype.h>
#include <string.h>

#include "fuzz/support/memory.h"

#define MOST_NESTED 64

static const char *first_held(const char *text, const char *const *words) {
  for (; *words != NULL; words++)
    if (strcasestr(text, *words) != NULL) return strcasestr(text, *words);
  return NULL;
}

#define HELD(text, ...) first_held(text, (const char *const[]){__VA_ARGS__, NULL})

bool source_asks_the_processor(const char *text) {
  return HELD(text, "__builtin_cpu_", "cpuid", "getauxval", "target_clones") != NULL;
}

char *advise_on_function(const check_reach *reach, const char *name) {
  if (strcmp(name, "main") == 0) return NULL;
  if (HELD(name, "combine", "concat") && (reach->routes >> ITERHASH_BY_COMBINE & 1) == 0)
    return text_copy("--combine");
  if (HELD(name, "roll", "slide") && !HELD(name, "unroll") &&
      (reach->routes >> ITERHASH_BY_ROLL & 1) == 0)
    return text_copy("--roll");
  bool is_path = HELD(name, "sse", "avx", "clmul", "neon", "fallback", "generic", "portable",
                      "scalar", "soft", "_sw");
  if (!is_path && HELD(name, "update", "final", "finish") &&
      (reach->routes >> ITERHASH_BY_CONTEXT & 1) == 0)
    return text_copy("--context");
  if (reach->asks_the_processor && !reach->had_older_x86) return text_copy("--portable");
  return text_format("--call '%s(...)'", name);
}

/* "__SSE4_2__" is set by -msse4.2. */
static char *instruction_flag(const char *macro, bool is_wanted) {
  char *flag =
      text_format("-- -m%s%.*s", is_wanted ? "" : "no-",
                  (int)strspn(macro + 2, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_"), macro + 2);
  for (char *at = flag; *at != '\0'; at++)
    *at = (char)(*at == '_' ? (at[1] == '_' ? '\0' : '.') : tolower(*at));
  return flag;
}

/* `holds` says whether the branch is for where the condition's macro is set. */
static char *advise_on_condition(const check_reach *reach, const char *condition, bool holds) {
  const char *instructions = HELD(condition, "__AVX512", "__VPCLMUL", "__AVX", "__PCLMUL", "__SSE4",
                                  "__SSSE3", "__SSE3", "__BMI", "__GFNI");
  if (instructions != NULL) return instruction_flag(instructions, holds);
  if (!holds && HELD(condition, "__SIZEOF_INT128__")) return text_copy("-- -U__SIZEOF_INT128__");
  bool is_elsewhere = holds
                          ? HELD(condition, "__aarch64__", "__ARM_", "BIG_ENDIAN", "__s390") != NULL
                          : HELD(condition, "__x86_64__", "__SSE2__", "LITTLE_ENDIAN") != NULL;
  return is_elsewhere && !reach->had_other_processors ? text_copy("--portable") : NULL;
}

typedef struct branch {
  char *condition; /* its own line, or for an #else the one before */
  bool is_else, has_code, was_compiled;
  size_t line;
} branch;

static void close_branch(const check_reach *reach, const source_lines *file, const branch *closed,
                         json_t *left_out) {
  bool holds = closed->is_else == (HELD(closed->condition, "ifndef", "!") != NULL);
  AUTO_FREE char *option = closed->has_code && !closed->was_compiled
                               ? advise_on_condition(reach, closed->condition, holds)
                               : NULL;
  AUTO_FREE char *shown =
      text_format("%s%s", closed->is_else ? "#else of " : "", closed->condition);
  if (option != NULL)
    json_array_append_new(left_out, json_pack("{s:o, s:I, s:o, s:o}", "file", json_text(file->path),
                                              "line", (json_int_t)closed->line, "condition",
                                              json_text(shown), "option", json_text(option)));
}

void advise_on_branches(const check_reach *reach, const source_lines *file, const char *text,
                        json_t *left_out) {
  branch open[MOST_NESTED];
  size_t depth = 0;
  for (size_t number = 1; *text != '\0' && depth < MOST_NESTED; number++) {
    AUTO_FREE char *line = text_format("%.*s", (int)strcspn(text, "\r\n"), text);
    text += strcspn(text, "\n");
    text += *text == '\n';
    const char *start = line + strspn(line, " \t"),
               *directive = *start == '#' ? start + 1 + strspn(start + 1, " \t") : "";
    if (text_starts_with(directive, "if")) {
      open[depth++] = (branch){text_copy(start), .line = number};
    } else if (depth != 0 &&
               (text_starts_with(directive, "el") || text_starts_with(directive, "endif"))) {
      branch *last = &open[depth - 1];
      close_branch(reach, file, last, left_out);
      *last = (branch){last->condition, text_starts_with(directive, "else"), .line = number};
      if (!last->is_else)
        text_replace(&last->condition, text_starts_with(directive, "elif") ? start : NULL);
      depth -= last->condition == NULL;
    } else if (*start != '#' && !text_ends_with(line, "\\")) {
      for (size_t i = 0; i < depth; i++) {
        open[i].has_code |= HELD(line, "return ", "for (", "for(", "while (", "while(") != NULL &&
                            strpbrk(line, ";{") != NULL;
        open[i].was_compiled |= state_of_line(file, number) != LINE_NO_CODE;
      }
    }
  }
  while (depth != 0) free(open[--depth].condition);
}
