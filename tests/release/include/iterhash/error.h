/* How the library reports failure. It never prints and never exits. */
#ifndef ITERHASH_ERROR_H
#define ITERHASH_ERROR_H

typedef enum iterhash_status {
  ITERHASH_OK = 0,
  ITERHASH_BAD_SPEC,       /* bad syntax, an unknown name or an invalid parameter */
  ITERHASH_OPEN_PARAMETER, /* a random parameter has no value */
  ITERHASH_BAD_ARGUMENT,   /* a width, operand, operation or pointer that the call cannot take */
  ITERHASH_BAD_CHARACTER,  /* a character outside the alphabet */
  ITERHASH_TOO_LONG,       /* a string longer than its key */
  ITERHASH_DIVISION_BY_ZERO,
  ITERHASH_NO_KERNEL, /* an unknown kernel, or one that this CPU cannot run */
  ITERHASH_NO_MEMORY,
  ITERHASH_SYSTEM /* a file or the source of entropy failed */
} iterhash_status;

/* Written only on failure. Every function that takes one accepts NULL. */
typedef struct iterhash_error {
  iterhash_status status;
  char message[508]; /* one line that names the cause */
} iterhash_error;

#endif
