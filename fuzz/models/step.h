/* Takes the steps that a model describes, forwards and backwards. */
#ifndef FUZZ_MODELS_STEP_H
#define FUZZ_MODELS_STEP_H

#include "fuzz/models/model.h"

/* It follows later changes to the table and to `init`, but to no other parameter. */
typedef struct stepper {
  algebra is;
  iterhash_table_kind table;
  uint64_t columns[64];    /* STEP_MATRIX_XOR: the image of each bit of y, */
  uint64_t images[16][16]; /* and of each value of each four bits */
} stepper;

/* False for STEP_COUNT, which has no steps to take. */
bool stepper_start(stepper *steps, algebra described);

wide initial_state(const stepper *steps);

/* The state after the characters from `first` up to `end`, given the one before them. With
 * STEP_WIDE, `first` is the start of a block, and a partial block counts as a string's last. */
wide run_wide(const stepper *steps, wide state, const uint64_t *chars, size_t first, size_t end);

/* All that follows is for states that fit a word. */

uint64_t run_steps(const stepper *steps, uint64_t state, const uint64_t *chars, size_t first,
                   size_t end);
uint64_t take_step(const stepper *steps, uint64_t state, uint64_t c, size_t position);

/* With STEP_TWO_SUMS: a state's halves, reduced, and the reverse. */
typedef struct two_sums {
  uint64_t a, b;
} two_sums;

two_sums sums_of(const algebra *step, uint64_t state);
uint64_t state_of_sums(const algebra *step, two_sums sums);

/* What multiplies the character at `position`, apart from the steps that follow. */
uint64_t position_weight(const stepper *steps, size_t position);

/* What the character at `position` brings to the step. */
uint64_t term_of(const stepper *steps, uint64_t c, size_t position);

/* Where steps multiply and add, n of them take y to y m^n + the sum of weights[i] c_i, with m the
 * multiplier. Lists the weights of the n characters from `position` on, and returns m^n. An XOR
 * counts as an addition here, and what zeros would add is left out. */
uint64_t list_weights(const stepper *steps, size_t position, size_t n, uint64_t *weights);

/* The reverse of run_steps. False if the steps cannot be undone. */
bool run_back(const stepper *steps, uint64_t *state, const uint64_t *chars, size_t first,
              size_t end);

/* The state that one more step with the character `c` takes to `*state`. */
bool step_back(const stepper *steps, uint64_t *state, uint64_t c);

/* A step whose result is known, and whose character is sought. */
typedef struct last_step {
  size_t position;
  uint64_t target;
  uint64_t before_finish; /* y ^ term, for the forms that XOR first */
  uint64_t over_weight;   /* turns a term into its character */
} last_step;

/* False if no formula gives the character, as where it is looked up. */
bool last_step_start(const stepper *steps, size_t position, uint64_t target, last_step *last);

/* Writes the one candidate. True if it is at most `high` and takes `state` to the target. */
bool last_step_char(const stepper *steps, const last_step *last, uint64_t state, uint64_t high,
                    uint64_t *c);

#endif
