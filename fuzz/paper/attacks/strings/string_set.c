#include "fuzz/paper/attacks/strings/string_set.h"

#include "fuzz/paper/attacks/digits.h"

void block_reset(block *emptied, size_t length, size_t width) {
  emptied->chars.count = 0;
  emptied->length = length;
  emptied->skipped = 0;
  word_repeat(&emptied->chars, 0, length * width);
}

void block_copy(const block *source, block *copy) {
  block_reset(copy, source->length, 0);
  copy->skipped = source->skipped;
  word_append(&copy->chars, source->chars.chars, source->chars.count);
}

void string_set_init(string_set *set, uint64_t count, const word *prefix, const word *suffix) {
  *set = (string_set){.count = count};
  word_append(&set->prefix, prefix->chars, prefix->count);
  word_append(&set->suffix, suffix->chars, suffix->count);
  mpz_inits(set->first, set->step, NULL);
}

void string_set_drop_blocks(string_set *set) {
  for (size_t i = 0; i < set->block_count; i++) word_release(&set->blocks[i].chars);
  set->block_count = set->slot_count = 0;
}

void string_set_release(string_set *set) {
  string_set_drop_blocks(set);
  word_release(&set->prefix);
  word_release(&set->suffix);
  mpz_clears(set->first, set->step, NULL);
}

void string_set_at(const string_set *set, uint64_t index, run_string *string) {
  string->head.count = string->tail.count = 0;
  string->letter = set->letter;
  mpz_set(string->times, set->first);
  word_append(&string->head, set->prefix.chars, set->prefix.count);
  if (set->slot_count == 0) {
    mpz_addmul_ui(string->times, set->step, index);
    word_append(&string->tail, set->suffix.chars, set->suffix.count);
    return;
  }
  size_t choices[STRING_SET_MAX_SLOTS];
  for (size_t slot = set->slot_count; slot-- > 0;)
    choices[slot] = take_digit(&index, block_width(string_set_slot(set, slot)) - 1);
  for (size_t slot = 0; slot < set->slot_count; slot++) {
    const block *chosen = string_set_slot(set, slot);
    size_t skipped = choices[slot] == 0 ? chosen->skipped : 0;
    word_append(&string->head, block_alternative(chosen, choices[slot]) + skipped,
                chosen->length - skipped);
  }
  word_append(&string->head, set->suffix.chars, set->suffix.count);
}

bool string_set_each_kind(const string_set *set, string_taker *take, void *context,
                          iterhash_error *error) {
  run_string string;
  run_string_init(&string);
  string_set_at(set, set->count - 1, &string);
  bool ok = take(context, set->count - 1, &string, error);
  uint64_t stride = 1;
  for (size_t slot = set->slot_count; slot-- > 0 && stride < set->count;) {
    size_t width = block_width(string_set_slot(set, slot));
    for (uint64_t i = 0; ok && i < width && i * stride < set->count; i++) {
      string_set_at(set, i * stride, &string);
      ok = take(context, i * stride, &string, error);
    }
    stride *= width;
  }
  run_string_release(&string);
  return ok;
}

uint64_t string_set_longest(const string_set *set) {
  run_string last;
  run_string_init(&last);
  string_set_at(set, set->count - 1, &last);
  uint64_t length = run_string_length(&last);
  run_string_release(&last);
  return length;
}

bool string_set_is_typeable(const string_set *set, bool utf16) {
  for (const block *tested = set->blocks; tested < set->blocks + set->block_count; tested++)
    for (size_t i = tested->skipped; i < tested->chars.count; i++)
      if (!char_is_typeable(tested->chars.chars[i], utf16)) return false;
  return set->slot_count != 0 || char_is_typeable(set->letter, utf16);
}

uint64_t string_set_largest_varied_char(const string_set *set) {
  uint64_t largest = set->letter;
  for (const block *tested = set->blocks; tested < set->blocks + set->block_count; tested++)
    largest = larger(largest, word_largest(&tested->chars));
  return largest;
}
