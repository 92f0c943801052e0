/* Colliding strings as input for other programs. */
#include <inttypes.h>

#include "cli/views/collide.h"
#include "core/text/text.h"
#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"
#include "fuzz/support/progress.h"

enum { MAX_FILES = 1 << 20 };

static bool can_spell(const collide_view *view, iterhash_error *error) {
  return string_set_longest(&view->result->strings) <= WORD_MAX_LENGTH ||
         FAILURE(error, "the strings are too long to write out; they can be shown as run lengths");
}

/* Encodes the character at `*index`, or the surrogate pair there, and moves on. 0 if it is no part
 * of a line of text. */
static size_t encode(const word *string, size_t *index, bool utf16, uint8_t bytes[4]) {
  uint64_t value = string->chars[(*index)++];
  bytes[0] = (uint8_t)value;
  if (value == 0 || value == '\n' || value == '\r' || value > (utf16 ? 0xffff : 0xff)) return 0;
  if (!utf16 || value < 0x80) return 1;
  if (value >> 11 == 0xd800 >> 11) {
    if (value >= 0xdc00 || *index == string->count || string->chars[*index] >> 10 != 0xdc00 >> 10)
      return 0;
    value = 0x10000 + ((value & 0x3ff) << 10) + (string->chars[(*index)++] & 0x3ff);
  }
  return iterhash_utf8_put((uint32_t)value, bytes);
}

typedef struct line_writer {
  bool utf16;
  FILE *stream; /* NULL to check only */
} line_writer;

static bool write_line(void *context, uint64_t index, run_string *whole, iterhash_error *error) {
  const word *string = run_string_flatten(whole);
  const line_writer *writer = context;
  for (size_t at = 0; at < string->count;) {
    uint8_t bytes[4];
    uint64_t value = string->chars[at];
    size_t size = encode(string, &at, writer->utf16, bytes);
    if (size == 0)
      return FAILURE(error,
                     "--raw: string %" PRIu64 " holds the character %" PRIu64 ", which no "
                     "line of text can; choose a --charset, or use --out or --json",
                     index + 1, value);
    for (size_t i = 0; writer->stream != NULL && i < size; i++)
      putc_unlocked(bytes[i], writer->stream);
  }
  if (writer->stream != NULL) putc_unlocked('\n', writer->stream);
  return collide_output_works(error);
}

bool collide_print_raw(collide_view *view, iterhash_error *error) {
  line_writer writer = {.utf16 = view->request->params->utf16_text};
  if (!can_spell(view, error) ||
      !string_set_each_kind(&view->result->strings, write_line, &writer, error))
    return false;
  writer.stream = stdout;
  return collide_each(view->request, view->result, &view->evidence, write_line, &writer, error);
}

typedef struct file_writer {
  const char *folder;
  int digits;
  uint32_t width;
} file_writer;

static bool widen(void *context, uint64_t index, run_string *whole, iterhash_error *error) {
  const word *string = run_string_flatten(whole);
  (void)index;
  (void)error;
  file_writer *writer = context;
  for (size_t i = 0; i < string->count; i++)
    while (string->chars[i] > low_mask(writer->width)) writer->width *= 2;
  return true;
}

static bool write_file(void *context, uint64_t index, run_string *whole, iterhash_error *error) {
  const word *string = run_string_flatten(whole);
  const file_writer *writer = context;
  progress_show("writing file %" PRIu64, index + 1);
  size_t step = writer->width / 8;
  AUTO_FREE uint8_t *bytes = allocate(string->count + 1, step);
  for (size_t i = 0; i < string->count * step; i++)
    bytes[i] = (uint8_t)(string->chars[i / step] >> i % step * 8);
  AUTO_FREE char *path =
      text_format("%s/%0*" PRIu64 ".bin", writer->folder, writer->digits, index + 1);
  return file_write(path, bytes, string->count * step, false, error);
}

bool collide_write_files(collide_view *view, const char *folder, uint32_t *width,
                         iterhash_error *error) {
  if (view->request->count > MAX_FILES)
    return FAILURE(error, "--out writes at most %d files; --raw and --json take more", MAX_FILES);
  file_writer writer = {
      .folder = folder, .digits = (int)digits_of(view->request->count, 9), .width = 8};
  text_list present = {0};
  bool ok = can_spell(view, error) &&
            string_set_each_kind(&view->result->strings, widen, &writer, error) &&
            folder_create(folder, error) && folder_list(folder, &present, error) &&
            (present.count == 0 || FAILURE(error, "--out: %s is not empty", folder)) &&
            collide_each(view->request, view->result, &view->evidence, write_file, &writer, error);
  progress_end();
  text_list_release(&present);
  *width = writer.width;
  return ok;
}
