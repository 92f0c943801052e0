/* What passes to the code that calls a subject. Findings are saved with that code, so members and
 * routes are only ever added, at the end. No header is included, lest it precede the subject's. */
#ifndef FUZZ_CHECK_CALLING_ARGUMENTS_H
#define FUZZ_CHECK_CALLING_ARGUMENTS_H

enum iterhash_route {
  ITERHASH_BY_CALL,
  ITERHASH_BY_CONTEXT,
  ITERHASH_BY_RUNNING,
  ITERHASH_BY_COMBINE,
  ITERHASH_BY_ROLL,
  ITERHASH_SETUP
};

/* The names have a prefix, since the subject's macros are in force where they are used. */
struct iterhash_arguments {
  const void *ih_key, *ih_data;
  __UINT64_TYPE__ ih_size, ih_first_size, ih_window, ih_leaving, ih_entering, ih_modulus;
  __UINT64_TYPE__ ih_words[2];      /* the hash so far, two hashes to combine, or two operands */
  __UINT8_TYPE__ ih_digests[2][16]; /* the same where a hash has 128 bits */
  __UINT64_TYPE__ ih_value;         /* the result, */
  __UINT8_TYPE__ ih_out[16];        /* or this one */
  /* These move on to the next piece, or the next step of the window. 0 if there is none. */
  int (*ih_next_piece)(struct iterhash_arguments *);
  int (*ih_next_roll)(struct iterhash_arguments *);
  /* Room for a context. NULL if it must stay where it is. */
  void *(*ih_place)(struct iterhash_arguments *, __SIZE_TYPE__ ih_bytes,
                    __SIZE_TYPE__ ih_alignment);
};

#ifdef __cplusplus
extern "C" {
#endif
void iterhash_adapter(enum iterhash_route ih_route, struct iterhash_arguments *ih_given);
#ifdef __cplusplus
}
#endif

#endif
