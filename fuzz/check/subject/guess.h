/* Tells what a function's parameters are for, from their types and names. */
#ifndef FUZZ_CHECK_SUBJECT_GUESS_H
#define FUZZ_CHECK_SUBJECT_GUESS_H

#include "fuzz/check/subject/declaration.h"

typedef enum role {
  ROLE_KEY,
  ROLE_CHARS,
  ROLE_COUNT,
  ROLE_BYTES,  /* the size of the characters in bytes */
  ROLE_END,    /* a pointer past the last character */
  ROLE_STRING, /* characters that end in a zero */
  ROLE_VIEW,   /* a std::string or std::string_view */
  ROLE_SEED,   /* without ROLE_KEY the key's one value, if it has just one; otherwise init */
  ROLE_OUT,    /* where a digest goes */
  ROLE_A,
  ROLE_B,
  ROLE_MODULUS, /* p, or the polynomial without its leading term */
  ROLE_NONE
} role;

typedef struct adapter {
  declaration function;
  role roles[DECLARATION_MAX_PARAMETERS];
} adapter;

/* Each leaves ROLE_NONE where a guess could give a false alarm. All roles must be that before. */
void guess_hash_roles(adapter *fitted, bool has_key);
void guess_digest_roles(adapter *fitted);

/* A --call for the user to correct, to be freed. */
char *guess_call(const declaration *function, const char *symbol, bool of_field, bool of_digest);

#endif
