#include "fuzz/paper/attacks/strings/letters.h"

#include <inttypes.h>

#include "fuzz/paper/attacks/digits.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/memory.h"
#include "fuzz/support/text.h"

#define LOWER "abcdefghijklmnopqrstuvwxyz"
#define UPPER "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define DIGITS "0123456789"
#define PRINTABLE LOWER UPPER DIGITS "!#$%&()*+,-./:;<=>?@[]^_{|}~`'\"\\ "

static const struct {
  const char *name, *letters;
} named_sets[] = {
    {"lower", LOWER},         {"upper", UPPER},         {"digits", DIGITS},
    {"hex", DIGITS "abcdef"}, {"alpha", LOWER UPPER},   {"alnum", LOWER UPPER DIGITS},
    {"printable", PRINTABLE}, {"lowercase", LOWER},     {"uppercase", UPPER},
    {"digit", DIGITS},        {"numbers", DIGITS},      {"numeric", DIGITS},
    {"ascii", PRINTABLE},     {"letters", LOWER UPPER}, {"alphanumeric", LOWER UPPER DIGITS},
};

static int compare_letters(const void *left, const void *right) {
  uint64_t a = *(const uint64_t *)left, b = *(const uint64_t *)right;
  return (a > b) - (a < b);
}

/* Takes over a list without repeats. */
static void adopt(word listed, letter_set *letters) {
  *letters = (letter_set){.listed = listed, .last = listed.count - 1};
  word_append(&letters->sorted, listed.chars, listed.count);
  qsort(letters->sorted.chars, listed.count, sizeof *listed.chars, compare_letters);
}

void letters_of_alphabet(const iterhash_params *params, letter_set *letters) {
  *letters = (letter_set){.last = params->max_char};
  if (!params->signed_chars) return;
  /* Signed characters are no range of values. Bytes are listed, and wider ones lose their
   * negatives. */
  if (params->signed_bits != 0) letters->last = smaller(letters->last, sign_bit(params) - 1);
  if (params->signed_bits != 0) return;
  word listed = {0};
  for (uint64_t letter = 0; letter <= params->max_char; letter++) word_push(&listed, letter);
  adopt(listed, letters);
}

bool letters_of_values(const iterhash_params *params, const uint64_t *values, size_t count,
                       letter_set *letters, iterhash_error *error) {
  if (count == 0) return FAILURE(error, "there are no letters");
  for (size_t i = 0; i < count; i++)
    if (values[i] > params->max_char)
      return FAILURE(error,
                     "the character %" PRIu64 " at position %zu is outside the alphabet, "
                     "which ends at %" PRIu64,
                     values[i], i, params->max_char);
  word listed = {0};
  for (size_t i = 0; i < count && listed.count <= LETTERS_MAX_LISTED; i++)
    if (!word_has(&listed, values[i])) word_push(&listed, values[i]);
  if (listed.count > LETTERS_MAX_LISTED) {
    word_release(&listed);
    return FAILURE(error, "there can be at most %d letters", LETTERS_MAX_LISTED);
  }
  adopt(listed, letters);
  return true;
}

/* With `whole`, a letter that would take several characters is an error. */
static bool append_text(word *extended, const iterhash_params *params, const char *text, bool whole,
                        iterhash_error *error) {
  const uint8_t *start = (const uint8_t *)text, *end = start + strlen(text);
  for (const uint8_t *at = start; at < end;) {
    uint32_t code_point = 0;
    size_t size = iterhash_utf8_next(at, (size_t)(end - at), &code_point);
    if (size == 0 && params->utf16_text)
      return FAILURE(error, "invalid UTF-8 at offset %td", at - start);
    if (whole && size != 0 && code_point > (params->utf16_text ? 0xffff : 0x7f))
      return FAILURE(error, "'%.*s' is hashed as several characters; --letters takes values",
                     (int)size, (const char *)at);
    if (!params->utf16_text) {
      word_push(extended, *at++);
      continue;
    }
    if (code_point > 0xffff) word_push(extended, 0xd800 + ((code_point - 0x10000) >> 10));
    word_push(extended, code_point > 0xffff ? 0xdc00 + (code_point & 0x3ff) : code_point);
    at += size;
  }
  return true;
}

bool word_append_text(word *extended, const iterhash_params *params, const char *text,
                      iterhash_error *error) {
  return append_text(extended, params, text, false, error);
}

static bool expand_ranges(const word *typed, word *values, iterhash_error *error) {
  for (size_t i = 0; i < typed->count && values->count <= UINT16_MAX; i++) {
    const uint64_t first = typed->chars[i];
    if (i + 2 < typed->count && typed->chars[i + 1] == '-') i += 2;
    if (typed->chars[i] < first)
      return FAILURE(
          error,
          "the range at position %zu runs backwards; put a '-' that is a letter first or last",
          i - 2);
    for (uint64_t letter = first; letter <= typed->chars[i]; letter++) word_push(values, letter);
  }
  return values->count <= UINT16_MAX ||
         FAILURE(error, "there can be at most %d letters", LETTERS_MAX_LISTED);
}

static const char *set_name(const void *context, size_t index) {
  (void)context;
  return index < COUNT_OF(named_sets) ? named_sets[index].name : NULL;
}

char *letters_doubt(const char *text) {
  const size_t size = strlen(text);
  size_t index = 0;
  if (iterhash_name_find(iterhash_span_of(text), "set", set_name, NULL, &index, NULL) ==
      ITERHASH_OK)
    return NULL;
  if (size > 2 && text[0] == '[' && text[size - 1] == ']')
    return text_copy("the brackets count as letters");
  if (size < 3 || strspn(text, LOWER UPPER) != size) return NULL;
  const char *nearest = iterhash_name_nearest(iterhash_span_of(text), set_name, NULL);
  if (nearest != NULL)
    return text_format("'%s' is taken as its own letters; did you mean '%s'?", text, nearest);
  /* Words repeat letters, and sets need not. */
  for (size_t i = 0; i < size; i++)
    if (strchr(text + i + 1, text[i]) != NULL)
      return text_format("'%s' is taken as its own letters; the named sets are lower, upper, "
                         "digits, hex, alpha, alnum and printable",
                         text);
  return NULL;
}

bool letters_of_text(const iterhash_params *params, const char *text, letter_set *letters,
                     iterhash_error *error) {
  word values = {0};
  for (size_t i = 0; i < COUNT_OF(named_sets); i++) {
    if (!iterhash_name_equals(iterhash_span_of(text), named_sets[i].name)) continue;
    for (const char *at = named_sets[i].letters; *at != '\0'; at++)
      if ((uint8_t)*at <= params->max_char) word_push(&values, (uint8_t)*at);
    if (values.count == 0)
      return FAILURE(error, "every letter of %s is outside the alphabet, which ends at %" PRIu64,
                     named_sets[i].name, params->max_char);
    adopt(values, letters);
    return true;
  }
  word typed = {0};
  bool ok = append_text(&typed, params, text, true, error) &&
            expand_ranges(&typed, &values, error) &&
            letters_of_values(params, values.chars, values.count, letters, error);
  word_release(&typed);
  word_release(&values);
  return ok;
}

bool letters_up_to(const letter_set *letters, uint64_t max, letter_set *fewer) {
  if (letters->listed.count == 0) {
    *fewer = (letter_set){.last = smaller(letters->last, max)};
    return fewer->last > 0;
  }
  word listed = {0};
  for (size_t i = 0; i < letters->listed.count; i++)
    if (letter_at(letters, i) <= max) word_push(&listed, letter_at(letters, i));
  if (listed.count < 2) {
    word_release(&listed);
    return false;
  }
  adopt(listed, fewer);
  return true;
}

void letters_release(letter_set *letters) {
  word_release(&letters->listed);
  word_release(&letters->sorted);
}

bool letters_contain(const letter_set *letters, uint64_t letter) {
  const word *sorted = &letters->sorted;
  if (sorted->count == 0) return letter <= letters->last;
  return letter <= sorted->chars[letters->last] &&
         bsearch(&letter, sorted->chars, sorted->count, sizeof letter, compare_letters) != NULL;
}

size_t letters_needed(const letter_set *letters, uint64_t strings) {
  return digits_of(strings - 1, letters->last);
}

void letters_spell_number(const letter_set *letters, uint64_t number, uint64_t *chars,
                          size_t count) {
  while (count > 0) chars[--count] = letter_at(letters, take_digit(&number, letters->last));
}

uint64_t letter_value(const iterhash_params *params, uint64_t letter) {
  return char_value(params, iterhash_params_max_value(params), letter);
}

bool letters_xor_apart(const letter_set *letters, uint64_t difference, uint64_t pair[2]) {
  if (letters->listed.count == 0) {
    pair[1] =
        difference <= letters->last ? difference : UINT64_C(1) << (bit_length(difference) - 1);
    pair[0] = pair[1] ^ difference;
    return pair[1] <= letters->last;
  }
  for (size_t i = 0; i <= letters->last; i++) {
    pair[0] = letter_at(letters, i);
    pair[1] = pair[0] ^ difference;
    if (letters_contain(letters, pair[1])) return true;
  }
  return false;
}

static bool find_value(const letter_set *letters, const iterhash_params *params, uint64_t value,
                       uint64_t *letter) {
  *letter = value;
  if (!params->signed_chars && letters_contain(letters, value)) return true;
  const ring values = ring_modulo(iterhash_params_max_value(params));
  if (params->signed_chars) *letter = signed_char_of(params, &values, value);
  if (letter_value(params, *letter) == value && letters_contain(letters, *letter)) return true;
  /* Several characters have one value if they are wider than the state. */
  for (size_t i = 0; letters->sorted.chars[letters->last] > values.max && i <= letters->last; i++)
    if (letter_value(params, *letter = letters->sorted.chars[i]) == value) return true;
  return false;
}

bool letters_apart(const letter_set *letters, const algebra *step, uint64_t difference,
                   uint64_t pair[2]) {
  if (difference == 0 || step->ring.binary) return letters_xor_apart(letters, difference, pair);
  const iterhash_params *params = step->params;
  if (letters->listed.count == 0) {
    pair[0] = difference <= letters->last ? 0 : ring_sub(&step->ring, 0, difference);
    pair[1] = ring_add(&step->ring, pair[0], difference);
    return pair[0] <= letters->last;
  }
  for (size_t i = 0; i <= letters->last; i++) {
    pair[0] = letter_at(letters, i);
    uint64_t value = ring_add(&step->ring, letter_value(params, pair[0]), difference);
    if (find_value(letters, params, value, &pair[1])) return true;
  }
  return false;
}
