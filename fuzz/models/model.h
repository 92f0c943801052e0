/* One description of each family for all who reason about it: decoding, steering, minimizing,
 * attacks, bounds and diagnoses. They ask the model, and never test a family's id. Which parameters
 * a family takes is in its iterhash_family. */
#ifndef FUZZ_MODELS_MODEL_H
#define FUZZ_MODELS_MODEL_H

#include "fuzz/models/wide_field.h"
#include "iterhash/iterhash.h"
#include "reference/number.h"

/* How a step makes the next state from the state y and the character's term. The family's kind of
 * table says what the term is: the character, its entry, or its product with the position's weight.
 */
typedef enum step_form {
  STEP_COUNT,         /* ignores the character */
  STEP_MULTIPLY_ADD,  /* multiplier * y + term, among integers */
  STEP_MATRIX_XOR,    /* a GF(2)-linear map of y, XOR the term */
  STEP_MULTIPLY_XOR,  /* (multiplier * y) ^ term */
  STEP_XOR_MULTIPLY,  /* (y ^ term) * multiplier */
  STEP_LOOKUP,        /* table[y ^ term] */
  STEP_SHIFT_ADD_XOR, /* y ^ ((y << left) + (y >> right) + term) */
  STEP_TWO_SUMS,      /* a + term, and b + that, where a and b are the halves of y */
  STEP_WIDE           /* (y + block) * multiplier, in a field of 128 bits or more */
} step_form;

enum { WIDE_BLOCK = ITERHASH_DIGEST_SIZE };

/* For a state wider than a word, which starts at 0 and moves on by a block of bytes at a time. */
typedef struct wide_steps {
  const wide_field *field;
  /* The element that 1 to WIDE_BLOCK bytes stand for. */
  wide (*read)(const uint64_t *bytes, size_t count);
  /* The whole block that stands for an element or, if there is none, any bytes. */
  void (*write)(wide element, uint64_t *bytes);
  /* A last state that gives this hash. Where there are several, `choice` picks one. */
  wide (*state_of_hash)(const iterhash_params *params, wide hash, uint64_t choice);
  /* Where the key has a part that only the last step uses, sets that so that the state gives the
   * hash. Otherwise NULL. */
  void (*set_mask)(iterhash_params *params, wide state, wide hash);
} wide_steps;

/* The step of one function, or of all that an open key allows. It borrows the parameters. */
typedef struct algebra {
  const iterhash_params *params;
  step_form form;
  ring ring;
  uint64_t multiplier; /* an open `mul` is odd, and is given as 1 */
  bool permutes;       /* under every key, each character permutes the states */
  /* For a matrix that is no multiplication in the ring: writes the image of each bit of y. */
  void (*columns)(const iterhash_params *params, uint64_t columns[64]);
  /* Where the term is more than the character: what it is, given the character's value in the ring.
   */
  uint64_t (*term)(const struct algebra *step, uint64_t value);
  bool ascends; /* the term at position i is also multiplied by rise^i */
  uint64_t rise;
  /* Where the hash is not the last state, and no step follows the string: that state. */
  uint64_t (*state_of_hash)(const iterhash_params *params, uint64_t hash);
  ring sums; /* of each half, with STEP_TWO_SUMS */
  const wide_steps *wide;
  wide wide_multiplier;
} algebra;

/* Plain sums of words, for letters that must differ as integers. */
algebra algebra_of_words(void);

/* What a proof needs to know of two strings. Zeroed but for `longest`, it covers any strings. */
typedef struct string_shape {
  uint64_t longest;
  bool unary;            /* all repeat one and the same character */
  bool no_trailing_zero; /* they are equally long, or none ends in 0 */
} string_shape;

typedef struct family_model {
  algebra (*describe)(const iterhash_params *params);
  /* ITERHASH_PARAM_T or _POLY, if the hash is the string as a polynomial modulo x - t or `poly`. */
  uint32_t modulus;
  /* Lowers `bound` from 1 where something is proven. NULL if nothing is. */
  void (*bound)(const iterhash_params *params, string_shape shape, mpq_t bound);
  uint64_t max_char; /* the default, where it is neither a table's nor the largest hash */
  size_t key_words;  /* where the key is bytes */
  /* A family that code meant for this one may compute by mistake, or the reverse; may be NULL. */
  const struct family_model *mistaken_for;
} family_model;

#define DECLARE_MODEL(id, stem) extern const family_model stem##_model;
ITERHASH_FAMILIES(DECLARE_MODEL)

const family_model *model_of(const iterhash_params *params);
algebra algebra_of(const iterhash_params *params);

/* For `describe`: multiplier * y + term in the family's field or binary ring, and a step modulo
 * 2^L. */
algebra field_step(const iterhash_params *params, uint64_t multiplier, bool permutes);
algebra integer_step(const iterhash_params *params, step_form form, uint64_t multiplier);

static inline bool is_open(const iterhash_params *params, uint32_t which) {
  return (params->open & which) != 0;
}

static inline iterhash_table_kind table_kind(const iterhash_params *params) {
  return iterhash_family_at(params->family)->table;
}

static inline bool is_digest(const iterhash_params *params) {
  return params->bits > 64;
}

/* The sign bit of a signed character, and otherwise 0. */
static inline uint64_t sign_bit(const iterhash_params *params) {
  return !params->signed_chars      ? 0
         : params->signed_bits == 0 ? 0x80
                                    : UINT64_C(1) << (params->signed_bits - 1);
}

/* What a character is modulo max + 1, and the reverse for a signed one. */
uint64_t char_value(const iterhash_params *params, uint64_t max, uint64_t c);
uint64_t signed_char_of(const iterhash_params *params, const ring *in, uint64_t value);

/* If so, the term is not linear in the character. */
static inline bool looks_up_characters(const iterhash_params *params) {
  return table_kind(params) == ITERHASH_TABLE_BY_CHARACTER ||
         table_kind(params) == ITERHASH_TABLE_BY_POSITION_AND_CHARACTER;
}

/* For STEP_MULTIPLY_XOR and STEP_XOR_MULTIPLY: the multipliers on either side of the XOR. */
typedef struct xor_multiply {
  uint64_t before, after;
} xor_multiply;

static inline bool is_xor_multiply(algebra step) {
  return step.form == STEP_MULTIPLY_XOR || step.form == STEP_XOR_MULTIPLY;
}

static inline xor_multiply xor_multiply_of(algebra step) {
  return step.form == STEP_XOR_MULTIPLY ? (xor_multiply){1, step.multiplier}
                                        : (xor_multiply){step.multiplier, 1};
}

/* Right in the low L bits. */
static inline uint64_t xor_multiply_step(xor_multiply step, uint64_t state, uint64_t term) {
  return ((state * step.before) ^ term) * step.after;
}

/* Whether the steps permute, and different characters take one state to different states. */
bool steps_permute_strongly(const iterhash_params *params);

/* The most that the proofs allow the collision probability of two different, non-empty strings. */
void collision_bound(const iterhash_params *params, string_shape shape, mpq_t bound);

/* The nearest function in the family `id`, which borrows the table and may be invalid. False unless
 * one of the two families is mistaken for the other. */
bool look_alike(const iterhash_params *params, iterhash_family_id id, iterhash_params *other);

/* An engine's input chooses among the first FIRST_FAMILIES by its bytes. So do the SIZES_PER_FAMILY
 * sizes past the target's `usual_size`, which may also make choices that the first release could
 * not. Each later family has as many further sizes to itself. No input that was saved before was
 * that long, so none changes its meaning. */
enum { FIRST_FAMILIES = 17, SIZES_PER_FAMILY = 16 };
#define LONGEST_INPUT(usual_size)                                                                  \
  ((usual_size) + SIZES_PER_FAMILY * (1 + ITERHASH_FAMILY_COUNT - FIRST_FAMILIES))

/* From malloc: the settings of a spec that give a function of about `bits` bits, such as "bits=8".
 * The variant 0 is the plainest. It leaves out `k`, `length` and a fixed `mul`. */
char *size_settings(const iterhash_family *family, uint32_t bits, uint64_t variant);

/* NULL where the bytes choose. */
const iterhash_family *family_by_size(size_t size, size_t usual_size);

#endif
