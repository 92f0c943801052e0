#include "core/text/text.h"

#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { LONGEST_SHOWN = 60, LONGEST_COMPARED = 40 };

iterhash_span iterhash_span_of(const char *text) {
  return (iterhash_span){text, strlen(text)};
}

size_t iterhash_space_size(const char *at, size_t size) {
  if (size >= 1 && (*at == ' ' || (*at >= '\t' && *at <= '\r'))) return 1;
  return size >= 2 && memcmp(at, ITERHASH_NO_BREAK_SPACE, 2) == 0 ? 2 : 0;
}

iterhash_span iterhash_span_trim(iterhash_span text) {
  size_t first = text.size, end = 0;
  for (size_t i = 0; i < text.size;) {
    size_t space = iterhash_space_size(text.start + i, text.size - i);
    if (space == 0 && i < first) first = i;
    i += space == 0 ? 1 : space;
    if (space == 0) end = i;
  }
  return (iterhash_span){text.start + first, end > first ? end - first : 0};
}

int iterhash_span_shown(iterhash_span text) {
  return text.size < LONGEST_SHOWN ? (int)text.size : LONGEST_SHOWN;
}

/* Not tolower, whose answer depends on the locale. */
static int32_t folded(char letter) {
  if (letter == '_') return '-';
  return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

bool iterhash_name_equals(iterhash_span typed, const char *name) {
  if (typed.size != strlen(name)) return false;
  for (size_t i = 0; i < typed.size; i++)
    if (folded(typed.start[i]) != folded(name[i])) return false;
  return true;
}

static size_t smaller(size_t a, size_t b) {
  return a < b ? a : b;
}

/* Insertions, deletions, replacements and swaps of neighbours, over the start of each name. */
static size_t edit_distance(iterhash_span typed, const char *name) {
  size_t rows = smaller(typed.size, LONGEST_COMPARED);
  size_t columns = smaller(strlen(name), LONGEST_COMPARED);
  uint8_t distance[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1] = {{0}};
  for (size_t i = 0; i <= rows; i++) distance[i][0] = (uint8_t)i;
  for (size_t j = 0; j <= columns; j++) distance[0][j] = (uint8_t)j;
  for (size_t i = 1; i <= rows; i++) {
    for (size_t j = 1; j <= columns; j++) {
      int32_t ours = folded(typed.start[i - 1]), theirs = folded(name[j - 1]);
      size_t best = smaller(distance[i - 1][j], distance[i][j - 1]) + 1;
      best = smaller(best, distance[i - 1][j - 1] + (ours == theirs ? 0U : 1U));
      if (i > 1 && j > 1 && ours == folded(name[j - 2]) && theirs == folded(typed.start[i - 2]))
        best = smaller(best, distance[i - 2][j - 2] + 1U);
      distance[i][j] = (uint8_t)best;
    }
  }
  return distance[rows][columns];
}

/* NULL unless some name is within one edit for every three letters. */
const char *iterhash_name_nearest(iterhash_span typed, iterhash_name_at name_at,
                                  const void *context) {
  const char *nearest = NULL, *name;
  size_t least = (smaller(typed.size, LONGEST_COMPARED) + 1) / 3 + 1;
  for (size_t i = 0; (name = name_at(context, i)) != NULL; i++) {
    size_t distance = edit_distance(typed, name);
    if (distance >= least) continue;
    least = distance;
    nearest = name;
  }
  return nearest;
}

iterhash_status iterhash_name_find(iterhash_span typed, const char *what, iterhash_name_at name_at,
                                   const void *context, size_t *index, iterhash_error *error) {
  const char *name;
  for (size_t i = 0; (name = name_at(context, i)) != NULL; i++) {
    if (!iterhash_name_equals(typed, name)) continue;
    *index = i;
    return ITERHASH_OK;
  }
  char advice[400] = "the choices are";
  const char *nearest = iterhash_name_nearest(typed, name_at, context);
  if (nearest != NULL) snprintf(advice, sizeof advice, "did you mean '%s'?", nearest);
  for (size_t i = 0; nearest == NULL && (name = name_at(context, i)) != NULL; i++) {
    size_t used = strlen(advice);
    bool fits = used + strlen(name) + sizeof ", , and more" <= sizeof advice;
    snprintf(advice + used, sizeof advice - used, "%s %s", i == 0 ? "" : ",",
             fits ? name : "and more");
    if (!fits) break;
  }
  return ITERHASH_FAIL(error, ITERHASH_BAD_SPEC, "unknown %s '%.*s'; %s", what,
                       iterhash_span_shown(typed), typed.start, advice);
}

const char *iterhash_name_in_array(const void *names, size_t index) {
  return ((const char *const *)names)[index];
}
