/* Other libraries' code for the deployed families, behind one interface. Not for several threads.
 */
#ifndef TESTS_INTEROP_LIBRARIES_H
#define TESTS_INTEROP_LIBRARIES_H

#include "iterhash/iterhash.h"

typedef struct library_hash {
  const char *name;
  const char *spec; /* of what it computes, with any key open */
  /* Either this, */
  uint64_t (*of_string)(const uint8_t *bytes, size_t size);
  /* or these three, with one piece between the first and the last. */
  void (*start)(const uint8_t *key);
  void (*add)(const uint8_t *bytes, size_t size);
  void (*finish)(uint8_t out[ITERHASH_DIGEST_SIZE]);
  bool adds_lengths; /* it is GCM's tag of associated data, which ends in a block of lengths */
} library_hash;

/* NULL past the last. */
const library_hash *library_hash_at(size_t index);

/* Requires a hasher of the library's spec. */
bool library_agrees(const library_hash *theirs, const iterhash_t *ours, const uint8_t *bytes,
                    size_t size);

#endif
