/* A hash table of fixed size from 64-bit numbers to 32-bit values other than 0. */
#ifndef FUZZ_PAPER_ATTACKS_SEARCHES_NUMBER_MAP_H
#define FUZZ_PAPER_ATTACKS_SEARCHES_NUMBER_MAP_H

#include "fuzz/paper/attacks/digits.h"
#include "fuzz/support/memory.h"

typedef struct __attribute__((packed, aligned(4))) number_entry {
  uint64_t key;
  uint32_t value;
} number_entry;

typedef struct number_map {
  number_entry *entries; /* to be freed */
  size_t size;
} number_map;

/* For at most `capacity` keys. */
static inline number_map number_map_new(size_t capacity) {
  size_t size = capacity + capacity / 2 + 1;
  return (number_map){.entries = allocate(size, sizeof(number_entry)), .size = size};
}

/* The key's entry. A value of 0 means that it is absent, and any other value stored adds it. */
static inline number_entry *number_map_at(const number_map *map, uint64_t key) {
  uint64_t mixed = key * SCATTER;
  mixed = (mixed ^ mixed >> 32) * SCATTER;
  size_t index = (size_t)((double_word)mixed * map->size >> 64);
  while (map->entries[index].value != 0 && map->entries[index].key != key)
    index = index + 1 == map->size ? 0 : index + 1;
  map->entries[index].key = key;
  return &map->entries[index];
}

#endif
