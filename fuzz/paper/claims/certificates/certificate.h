/* Solutions of the linear programs that settle the paper's open problem over two letters. Nothing
 * here is trusted: verify.h computes what each one proves. */
#ifndef FUZZ_PAPER_CLAIMS_CERTIFICATES_CERTIFICATE_H
#define FUZZ_PAPER_CLAIMS_CERTIFICATES_CERTIFICATE_H

#include <stddef.h>
#include <stdint.h>

#define CERTIFICATE_MAX_BITS 3
#define CERTIFICATE_MAX_LENGTH 4

/* An automaton that starts in state 0. Its probability is its weight over the sum of all. */
typedef struct weighted_member {
  uint8_t table[2 << CERTIFICATE_MAX_BITS]; /* entry 2y + c is the state after y on the letter c */
  const char *weight;                       /* a decimal integer of any size */
} weighted_member;

typedef struct weighted_pair {
  const char *first, *second; /* such as "010" */
  const char *weight;
} weighted_pair;

/* A family shows what can be done, and a dual vector what cannot. Either may be empty. */
typedef struct certificate {
  const weighted_member *members;
  size_t member_count;
  const weighted_pair *pairs;
  size_t pair_count;
} certificate;

/* Each list ends with a zeroed certificate. The optima are for the lengths 2, 3 and 4. */
extern const certificate independence_certificates[], obstacle_certificates[],
    optimum_certificates[];

#endif
