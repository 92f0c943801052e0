#include "fuzz/support/text.h"

#include <stdarg.h>
#include <string.h>

#include "core/text/text.h"
#include "fuzz/support/memory.h"
#include "iterhash/spec.h"

__attribute__((format(printf, 1, 0))) static char *format_arguments(const char *format,
                                                                    va_list arguments) {
  char *text = NULL;
  if (vasprintf(&text, format, arguments) < 0) out_of_memory();
  return text;
}

char *text_format(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  char *text = format_arguments(format, arguments);
  va_end(arguments);
  return text;
}

char *text_copy(const char *text) {
  return duplicate(text, strlen(text) + 1, 1);
}

void text_replace(char **member, const char *text) {
  char *copy = text == NULL ? NULL : text_copy(text);
  free(*member);
  *member = copy;
}

bool text_starts_with(const char *text, const char *prefix) {
  return strncmp(text, prefix, strlen(prefix)) == 0;
}

bool text_ends_with(const char *text, const char *suffix) {
  size_t size = strlen(text), suffix_size = strlen(suffix);
  return size >= suffix_size && strcmp(text + size - suffix_size, suffix) == 0;
}

const char *text_last_line(char *text) {
  size_t size = strlen(text);
  while (size > 0 && text[size - 1] == '\n') text[--size] = '\0';
  const char *line_end = strrchr(text, '\n');
  return line_end == NULL ? text : line_end + 1;
}

char *text_of_params(const iterhash_params *params) {
  size_t size = iterhash_params_format(params, NULL, 0) + 1;
  char *spec = allocate(size, 1);
  iterhash_params_format(params, spec, size);
  return spec;
}

char *text_shell_quote(const char *word) {
  static const char plain[] =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,:/@%";
  if (*word != '\0' && word[strspn(word, plain)] == '\0') return text_copy(word);
  text_builder quoted;
  text_builder_open(&quoted);
  fputc('\'', quoted.stream);
  for (; *word != '\0'; word++) {
    if (*word == '\'') fputs("'\\'", quoted.stream);
    fputc(*word, quoted.stream);
  }
  fputc('\'', quoted.stream);
  return text_builder_take(&quoted);
}

static bool is_control(uint32_t code_point) {
  /* The last two are not control characters, but XML forbids them. */
  return code_point < 0x20 || (code_point >= 0x7f && code_point < 0xa0) || code_point == 0xfffe ||
         code_point == 0xffff;
}

char *text_printable(const char *text, bool keep_lines) {
  const uint8_t *at = (const uint8_t *)text, *end = at + strlen(text);
  text_builder safe;
  text_builder_open(&safe);
  while (at < end) {
    uint32_t code_point = 0;
    size_t size = iterhash_utf8_next(at, (size_t)(end - at), &code_point);
    bool is_layout = keep_lines && (*at == '\n' || *at == '\t');
    if (size == 0 || (is_control(code_point) && !is_layout)) {
      fprintf(safe.stream, "\\x%02x", *at++);
    } else {
      fwrite(at, 1, size, safe.stream);
      at += size;
    }
  }
  return text_builder_take(&safe);
}

void text_builder_open(text_builder *builder) {
  *builder = (text_builder){0};
  builder->stream = open_memstream(&builder->text, &builder->size);
  if (builder->stream == NULL) out_of_memory();
}

char *text_builder_take(text_builder *builder) {
  if (fclose(builder->stream) != 0) out_of_memory();
  return builder->text;
}

static void add_owned(text_list *list, char *text) {
  /* The capacity is implicit: twice the count whenever that is a power of two, and the NULL. */
  if ((list->count & (list->count - 1)) == 0)
    list->items = reallocate(list->items, 2 * list->count + 2, sizeof *list->items);
  list->items[list->count++] = text;
  list->items[list->count] = NULL;
}

void text_list_add(text_list *list, const char *text) {
  add_owned(list, text_copy(text));
}

void text_list_format(text_list *list, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  add_owned(list, format_arguments(format, arguments));
  va_end(arguments);
}

void text_list_add_all(text_list *list, const char *const *words) {
  for (; *words != NULL; words++) text_list_add(list, *words);
}

char *text_list_join(const text_list *list, const char *separator) {
  text_builder builder;
  text_builder_open(&builder);
  for (size_t i = 0; i < list->count; i++)
    fprintf(builder.stream, "%s%s", i == 0 ? "" : separator, list->items[i]);
  return text_builder_take(&builder);
}

char *text_list_quote(const text_list *list) {
  text_list quoted = {0};
  for (size_t i = 0; i < list->count; i++) {
    AUTO_FREE char *word = text_shell_quote(list->items[i]);
    text_list_add(&quoted, word);
  }
  char *command = text_list_join(&quoted, " ");
  text_list_release(&quoted);
  return command;
}

void text_list_extend(text_list *list, const text_list *more) {
  for (size_t i = 0; i < more->count; i++) text_list_add(list, more->items[i]);
}

bool text_list_has(const text_list *list, const char *text) {
  for (size_t i = 0; i < list->count; i++)
    if (strcmp(list->items[i], text) == 0) return true;
  return false;
}

static int compare_texts(const void *left, const void *right) {
  return strcmp(*(char *const *)left, *(char *const *)right);
}

void text_list_sort(text_list *list) {
  if (list->count > 1) qsort(list->items, list->count, sizeof *list->items, compare_texts);
}

void text_list_release(text_list *list) {
  for (size_t i = 0; i < list->count; i++) free(list->items[i]);
  free(list->items);
  *list = (text_list){0};
}
