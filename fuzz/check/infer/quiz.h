/* What the solvers share: a way to ask the subject, and to have a guess marked. */
#ifndef FUZZ_CHECK_INFER_QUIZ_H
#define FUZZ_CHECK_INFER_QUIZ_H

#include "fuzz/check/runner/runner.h"

enum { SHORT_QUESTIONS = 64, LONG_QUESTIONS = 6, QUESTIONS = SHORT_QUESTIONS + LONG_QUESTIONS };

typedef struct question {
  hash_case asked; /* it borrows its parameters */
  wide answer;
  bool is_answered;
} question;

typedef struct quiz {
  runner *run;
  const check_task *task;
  iterhash_params keyed; /* what the subject is told; borrowed */
  uint64_t longest;
  iterhash_rng rng;
  size_t silences; /* calls that gave no answer; after a few, no more are made */
  verdict silence; /* why the first of them did not */
  bool broken;     /* the subject could not run, and `error` says why */
  iterhash_error *error;
  question sample[QUESTIONS];
  uint32_t bits; /* of the widest answer */
  iterhash_params best;
  size_t best_marks; /* 0 while there is no guess */
} quiz;

/* 0 if there is no answer. No character may be 0. */
uint64_t quiz_ask(quiz *held, const uint64_t *chars, size_t count);
#define ASK(held, ...)                                                                             \
  quiz_ask(held, (const uint64_t[]){__VA_ARGS__},                                                  \
           sizeof((uint64_t[]){__VA_ARGS__}) / sizeof(uint64_t))

static inline uint64_t quiz_ask_empty(quiz *held) {
  return quiz_ask(held, &(uint64_t){0}, 0);
}

/* Letters and the like, which mean the same whether `char` is signed or not. */
void quiz_draw_ascii(quiz *held, uint64_t *chars, size_t count);

/* Replaces the sample by strings that have not been asked before. */
void quiz_draw_sample(quiz *held);

/* How many of the sample's answers a function gives; 0 once it has missed more than `misses`. */
size_t quiz_mark(const quiz *held, const iterhash_params *guess, size_t misses);

/* Each keeps the guess if it beats the best, as it is or with the other sign of its characters. A
 * spec that is invalid or has a parameter open is passed over. */
void quiz_guess(quiz *held, const iterhash_params *guess);
__attribute__((format(printf, 2, 3))) void quiz_guess_spec(quiz *held, const char *format, ...);

void quiz_release(quiz *held);

/* The solvers. */
void guess_polynomial(quiz *held);
void guess_two_sums(quiz *held);
void guess_crc(quiz *held);
void guess_xor_and_multiply(quiz *held);
void guess_shifts(quiz *held);
void guess_table(quiz *held);

#endif
