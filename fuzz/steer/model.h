/* Each family's step, forwards and backwards, and the algebra by which it can be solved. */
#ifndef FUZZ_STEER_MODEL_H
#define FUZZ_STEER_MODEL_H

#include "fuzz/steer/arithmetic.h"

typedef enum step_form {
  STEP_UNKNOWN,      /* a family that has no model yet is still fuzzed, but not steered */
  STEP_MULTIPLY_ADD, /* multiplier * y + term(c) in the ring */
  STEP_MATRIX_XOR,   /* a GF(2)-linear map of y, XOR term(c) */
  STEP_MULTIPLY_XOR, /* (multiplier * y) ^ c */
  STEP_XOR_MULTIPLY, /* (y ^ c) * multiplier */
  STEP_LOOKUP,       /* table[y ^ c] */
  STEP_SHIFT_ADD_XOR
} step_form;

typedef struct hash_model {
  const iterhash_params *params;
  step_form form;
  ring ring;
  uint64_t multiplier;
  bool term_is_looked_up;  /* so it is not linear in the character */
  uint64_t columns[64];    /* STEP_MATRIX_XOR: the image of each bit of y, */
  uint64_t images[16][16]; /* and of each value of each four bits */
} hash_model;

/* The model follows later changes to the table and to init, but to no other parameter. */
void model_start(hash_model *model, const iterhash_params *params);

uint64_t model_initial_state(const hash_model *model);

/* What the character at `position` brings to the step. */
uint64_t model_term(const hash_model *model, uint64_t c, size_t position);

/* The state after the characters from `first` up to `end`, given the one before them. */
uint64_t model_run(const hash_model *model, uint64_t state, const uint64_t *chars, size_t first,
                   size_t end);
uint64_t model_step(const hash_model *model, uint64_t state, uint64_t c, size_t position);

/* The reverse of model_run. False if the steps cannot be undone. */
bool model_run_back(const hash_model *model, uint64_t *state, const uint64_t *chars, size_t first,
                    size_t end);

/* The state that one more step with the character `c` takes to `*state`. */
bool model_step_back(const hash_model *model, uint64_t *state, uint64_t c);

#endif
