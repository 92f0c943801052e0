#include "fuzz/paper/attacks/strings/word.h"

#include <inttypes.h>
#include <string.h>

#include "core/text/text.h"
#include "fuzz/support/memory.h"

enum { LONGEST_RUN_SPELLED = 72 };

uint64_t *word_extend(word *extended, size_t count) {
  if (extended->chars == NULL || extended->count + count > extended->capacity) {
    extended->capacity = 2 * extended->capacity + count + 8;
    extended->chars = reallocate(extended->chars, extended->capacity, sizeof *extended->chars);
  }
  extended->count += count;
  return extended->chars + extended->count - count;
}

void word_append(word *extended, const uint64_t *chars, size_t count) {
  if (count != 0) memcpy(word_extend(extended, count), chars, count * sizeof *chars);
}

void word_repeat(word *extended, uint64_t letter, size_t times) {
  uint64_t *added = word_extend(extended, times);
  for (size_t i = 0; i < times; i++) added[i] = letter;
}

void word_push(word *extended, uint64_t letter) {
  *word_extend(extended, 1) = letter;
}

bool word_has(const word *searched, uint64_t letter) {
  for (size_t i = 0; i < searched->count; i++)
    if (searched->chars[i] == letter) return true;
  return false;
}

uint64_t word_largest(const word *searched) {
  uint64_t largest = 0;
  for (size_t i = 0; i < searched->count; i++) largest = larger(largest, searched->chars[i]);
  return largest;
}

bool word_equals(const word *left, const word *right) {
  return left->count == right->count &&
         (left->count == 0 || memcmp(left->chars, right->chars, left->count * 8) == 0);
}

void word_release(word *released) {
  free(released->chars);
  *released = (word){0};
}

uint64_t word_hash(const iterhash_t *hasher, const word *hashed) {
  uint64_t hash = 0;
  if (iterhash_hash(hasher, hashed->chars, hashed->count, 64, &hash) != ITERHASH_OK) abort();
  return hash;
}

void run_string_init(run_string *string) {
  *string = (run_string){0};
  mpz_init(string->times);
}

void run_string_release(run_string *string) {
  word_release(&string->head);
  word_release(&string->tail);
  mpz_clear(string->times);
}

uint64_t run_string_length(const run_string *string) {
  if (mpz_sizeinbase(string->times, 2) > 63) return UINT64_MAX;
  return string->head.count + number_get(string->times) + string->tail.count;
}

void run_string_spell(const run_string *string, word *spelled) {
  spelled->count = 0;
  word_append(spelled, string->head.chars, string->head.count);
  word_repeat(spelled, string->letter, number_get(string->times));
  word_append(spelled, string->tail.chars, string->tail.count);
}

const word *run_string_flatten(run_string *string) {
  word_repeat(&string->head, string->letter, number_get(string->times));
  word_append(&string->head, string->tail.chars, string->tail.count);
  mpz_set_ui(string->times, 0);
  string->tail.count = 0;
  return &string->head;
}

bool char_is_typeable(uint64_t letter, bool utf16) {
  if (letter < 0x7f) return letter >= ' ';
  return utf16 && letter > 0xa0 && letter < 0xfffe && (letter < 0xd800 || letter > 0xdfff);
}

/* Prints a string as stretches that are joined by " + ". */
typedef struct printer {
  FILE *stream;
  bool as_text;
  bool started;
} printer;

static void print_stretch(printer *out, const uint64_t *chars, size_t count) {
  if (count == 0) return;
  if (out->started) fputs(" + ", out->stream);
  out->started = true;
  if (!out->as_text) {
    for (size_t i = 0; i < count; i++) fprintf(out->stream, "%s%" PRIu64, i ? "," : "", chars[i]);
    return;
  }
  fputc('"', out->stream);
  for (size_t i = 0; i < count; i++) {
    uint8_t bytes[4];
    if (chars[i] == '"' || chars[i] == '\\') fputc('\\', out->stream);
    fwrite(bytes, 1, iterhash_utf8_put((uint32_t)chars[i], bytes), out->stream);
  }
  fputc('"', out->stream);
}

static void print_word(printer *out, const word *printed) {
  size_t pending = 0;
  for (size_t start = 0, end = 0; start < printed->count; start = end) {
    while (end < printed->count && printed->chars[end] == printed->chars[start]) end++;
    if (end - start <= LONGEST_RUN_SPELLED) continue;
    print_stretch(out, printed->chars + pending, start - pending);
    print_stretch(out, printed->chars + start, 1);
    fprintf(out->stream, " x %zu", end - start);
    pending = end;
  }
  if (pending < printed->count)
    print_stretch(out, printed->chars + pending, printed->count - pending);
}

static bool all_typeable(const word *tested, bool utf16) {
  for (size_t i = 0; i < tested->count; i++)
    if (!char_is_typeable(tested->chars[i], utf16)) return false;
  return true;
}

void run_string_print(FILE *stream, const run_string *string, bool utf16) {
  bool has_run = mpz_sgn(string->times) != 0;
  printer out = {.stream = stream,
                 .as_text = all_typeable(&string->head, utf16) &&
                            all_typeable(&string->tail, utf16) &&
                            (!has_run || char_is_typeable(string->letter, utf16))};
  if (!has_run) {
    print_word(&out, &string->head);
    print_word(&out, &string->tail);
  } else if (mpz_cmp_ui(string->times, LONGEST_RUN_SPELLED) <= 0) {
    word spelled = {0};
    run_string_spell(string, &spelled);
    print_word(&out, &spelled);
    word_release(&spelled);
  } else {
    print_word(&out, &string->head);
    print_stretch(&out, &string->letter, 1);
    gmp_fprintf(stream, " x %Zd", string->times);
    print_word(&out, &string->tail);
  }
  if (!out.started) fputs("\"\"", stream);
}

static bool holds_only(const word *tested, uint64_t letter) {
  for (size_t i = 0; i < tested->count; i++)
    if (tested->chars[i] != letter) return false;
  return true;
}

/* 0 for the empty string. */
static uint64_t last_char(const run_string *string) {
  if (string->tail.count != 0) return string->tail.chars[string->tail.count - 1];
  if (mpz_sgn(string->times) != 0) return string->letter;
  return string->head.count == 0 ? 0 : string->head.chars[string->head.count - 1];
}

string_shape shape_of_strings(const run_string *strings, size_t count) {
  string_shape shape = {.unary = true, .no_trailing_zero = true};
  uint64_t letter = last_char(&strings[0]);
  bool equally_long = true;
  for (const run_string *string = strings; string < strings + count; string++) {
    uint64_t length = run_string_length(string);
    if (length > shape.longest) shape.longest = length;
    equally_long &= length == run_string_length(&strings[0]);
    shape.no_trailing_zero &= last_char(string) != 0;
    shape.unary &= length != 0 && holds_only(&string->head, letter) &&
                   holds_only(&string->tail, letter) &&
                   (mpz_sgn(string->times) == 0 || string->letter == letter);
  }
  shape.no_trailing_zero |= equally_long;
  return shape;
}
