/* All the strings that have one alternative for each of some slots, and searches through them. A
 * slot may be as small as one letter. */
#ifndef FUZZ_PAPER_ATTACKS_SEARCHES_LAYOUT_H
#define FUZZ_PAPER_ATTACKS_SEARCHES_LAYOUT_H

#include "fuzz/paper/attacks/order.h"

#define LAYOUT_MAX_SLOTS 320
#define LAYOUT_MAX_LETTERS (1 << 16)

/* It borrows its blocks. Strings are numbered with the last slot counting fastest. */
typedef struct layout {
  const block *slots[LAYOUT_MAX_SLOTS];
  size_t count;
} layout;

/* A slot with each of the letters, or the first LAYOUT_MAX_LETTERS. Release its characters. */
block slot_of_letters(const letter_set *letters);
layout layout_repeating(const block *slot, size_t times);

/* UINT64_MAX if there are at least so many. */
uint64_t layout_size(const layout *strings);

/* Appends a string. */
void layout_spell(const layout *strings, uint64_t number, word *spelled);

/* Gives `visit` the hashes after each string in turn, until it returns false. */
typedef bool string_visitor(void *context, uint64_t number, const joint_stream *hashes);
void layout_walk(const layout *strings, const joint_stream *start, string_visitor *visit,
                 void *context);

/* Looks for the order's strings by their hashes, of which `bits` are still to be matched. It spends
 * from `*work`. `*is_complete` says that no string has the targets. */
bool layout_find(const block_order *order, const layout *strings, uint32_t bits, uint64_t *work,
                 bool *is_complete, block *made);

/* About what that costs if the strings do not run out first. */
uint64_t layout_find_cost(const block_order *order, const layout *strings, uint32_t bits);

/* Finds two strings that meet the order, with a table of them all. Requires fingerprints of up to
 * 64 bits, and fewer than 2^32 strings. */
bool layout_find_pair(const block_order *order, const layout *strings, block *made);

#endif
