/* All the strings that have one alternative for each of some slots, and searches through them. A
 * slot may be as small as one letter. */
#ifndef FUZZ_PAPER_ATTACKS_SEARCHES_LINEUP_H
#define FUZZ_PAPER_ATTACKS_SEARCHES_LINEUP_H

#include "fuzz/paper/attacks/order.h"

#define LINEUP_MAX_SLOTS 320
#define LINEUP_MAX_LETTERS (1 << 16)

/* It borrows its blocks. Strings are numbered with the last slot counting fastest. */
typedef struct lineup {
  const block *slots[LINEUP_MAX_SLOTS];
  size_t count;
} lineup;

/* A slot with each of the letters, or the first LINEUP_MAX_LETTERS. Release its characters. */
block slot_of_letters(const letter_set *letters);
lineup lineup_repeating(const block *slot, size_t times);

/* UINT64_MAX if there are at least so many. */
uint64_t lineup_size(const lineup *strings);

/* Appends a string. */
void lineup_spell(const lineup *strings, uint64_t number, word *spelled);

/* Gives `visit` the hashes after each string in turn, until it returns false. */
typedef bool string_visitor(void *context, uint64_t number, const joint_stream *hashes);
void lineup_walk(const lineup *strings, const joint_stream *start, string_visitor *visit,
                 void *context);

/* Looks for the order's strings by their hashes, of which `bits` are still to be matched. It spends
 * from `*work`. `*is_complete` says that no string has the targets. */
bool lineup_find(const block_order *order, const lineup *strings, uint32_t bits, uint64_t *work,
                 bool *is_complete, block *made);

/* About what that costs if the strings do not run out first. */
uint64_t lineup_find_cost(const block_order *order, const lineup *strings, uint32_t bits);

/* Finds two strings that meet the order, with a table of them all. Requires fingerprints of up to
 * 64 bits, and fewer than 2^32 strings. */
bool lineup_find_pair(const block_order *order, const lineup *strings, block *made);

#endif
