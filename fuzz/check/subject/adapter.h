/* How to call the user's function: what each of its parameters is for. */
#ifndef FUZZ_CHECK_SUBJECT_ADAPTER_H
#define FUZZ_CHECK_SUBJECT_ADAPTER_H

#include "fuzz/check/harness/task.h"
#include "fuzz/check/subject/declaration.h"

typedef enum role {
  ROLE_KEY,
  ROLE_CHARS,
  ROLE_COUNT,
  ROLE_BYTES,  /* the size of the characters in bytes */
  ROLE_END,    /* a pointer past the last character */
  ROLE_STRING, /* characters that end in a zero */
  ROLE_VIEW,   /* a std::string or std::string_view */
  ROLE_SEED,   /* the one value of the key, or else the spec's init */
  ROLE_A,
  ROLE_B,
  ROLE_MODULUS, /* p, or the polynomial without its leading term */
  ROLE_NONE
} role;

typedef struct adapter {
  declaration function;
  role roles[DECLARATION_MAX_PARAMETERS];
} adapter;

/* Gives the roles from the recipe's signature, or else from types and names, and checks that they
 * suit the task. Sets the task's `longest` and `terminated`, and its width if that is 0. */
bool adapter_fit(adapter *fitted, const subject_recipe *recipe, check_task *task,
                 iterhash_error *error);

bool adapter_has(const adapter *fitted, role wanted);

/* All to be freed: the roles as --signature takes them, a C prototype, and an expression of type
 * uint64_t that calls the function on the variables key, chars, count, seed, a and b. */
char *adapter_signature(const adapter *fitted);
char *adapter_prototype(const adapter *fitted, const char *symbol);
char *adapter_call(const adapter *fitted, const char *symbol, uint32_t width);

#endif
