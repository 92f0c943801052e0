/* Diagnoses from the values alone: a result that is not reduced, or one result that is wrong. */
#include <inttypes.h>

#include "fuzz/check/diagnose/inquiry.h"
#include "fuzz/support/clock.h"
#include "reference/reference.h"

#define MOST_DRAWS 4000
#define DRAWING_SECONDS 1.0
#define WANTED_KIN 12
#define LEAST_FURTHER_FAILURES 2

typedef struct evidence {
  answer answers[SAMPLE_SIZE + WANTED_KIN];
  size_t count;
} evidence;

static uint64_t expected_value(const test_case *tested) {
  const field_case *field = &tested->field;
  if (tested->kind == CASE_HASH)
    return reference_hash(&tested->hash.params, tested->hash.chars, tested->hash.count);
  uint64_t value = 0;
  reference_field_apply(&field->field, field->op, field->a, field->b, &value);
  return value;
}

/* Enough to tell two cases apart, so that a repeat is not taken for further evidence. */
static uint64_t fingerprint(const test_case *tested) {
  iterhash_rng mixer = {tested->field.a + tested->hash.params.t + tested->hash.params.init};
  for (size_t i = 0; i < tested->hash.count; i++)
    mixer.state = iterhash_rng_next(&mixer) ^ tested->hash.chars[i];
  return iterhash_rng_next(&mixer) ^ tested->field.b;
}

/* A rare wrong value does not recur by chance, but the decoder steers other cases to the same
 * result. */
static void gather_kin(inquiry *state, evidence *gathered) {
  uint64_t seen[WANTED_KIN + 1] = {fingerprint(&state->found->tested)};
  size_t kin = 0;
  check_task task = *state->task;
  if (task.longest > LONGEST_SAMPLE) task.longest = LONGEST_SAMPLE;
  double deadline = state->task->repeatable ? state->deadline : clock_seconds() + DRAWING_SECONDS;
  for (size_t i = 0; i < MOST_DRAWS && kin < WANTED_KIN && clock_seconds() < deadline; i++) {
    test_case drawn;
    task_draw(&task, &state->rng, &drawn);
    if (expected_value(&drawn) == state->failing.expected) {
      size_t match = 0;
      seen[kin + 1] = fingerprint(&drawn);
      while (seen[match] != seen[kin + 1]) match++;
      if (match == kin + 1) gathered->answers[gathered->count + kin++] = inquiry_ask(state, &drawn);
    }
    case_release(&drawn);
  }
  gathered->count += kin;
}

typedef struct modulus {
  uint64_t p;    /* 0 unless the values lie in a prime field */
  uint64_t poly; /* 0 unless they lie in a binary field */
  uint32_t bits;
} modulus;

typedef bool (*relation)(const modulus *ring, answer given, answer failing);

static bool equal_modulo_p(const modulus *ring, answer given, answer failing) {
  (void)failing;
  return ring->p != 0 && given.actual % ring->p == given.expected;
}

static bool equal_in_low_bits(const modulus *ring, answer given, answer failing) {
  (void)failing;
  return ring->p == 0 && (given.actual & UINT64_MAX >> (64 - ring->bits)) == given.expected;
}

static bool equal_modulo_poly(const modulus *ring, answer given, answer failing) {
  (void)failing;
  if (ring->poly == 0) return false;
  for (uint32_t bit = 63; bit >= ring->bits; bit--)
    if (given.actual >> bit & 1)
      given.actual ^= UINT64_C(1) << bit ^ ring->poly << (bit - ring->bits);
  return given.actual == given.expected;
}

static bool cut_to_32_bits(const modulus *ring, answer given, answer failing) {
  (void)ring;
  (void)failing;
  return given.actual == (uint32_t)given.expected;
}

static bool wrong_just_there(const modulus *ring, answer given, answer failing) {
  (void)ring;
  return (given.kind == ANSWER_FAILS_ALIKE) == (given.expected == failing.expected);
}

static bool holds(const inquiry *state, const evidence *gathered, relation claim) {
  const test_case *tested = &state->found->tested;
  const iterhash_params *params = &tested->hash.params;
  const iterhash_field_params *field = &tested->field.field;
  modulus ring = tested->kind == CASE_HASH ? (modulus){params->p, params->poly, params->bits}
                                           : (modulus){field->p, field->poly, field->bits};
  /* An open polynomial differs from case to case. */
  if (state->found->subject.key & ITERHASH_PARAM_POLY) ring.poly = 0;
  size_t failures = 0;
  for (size_t i = 0; i < gathered->count; i++) {
    answer given = gathered->answers[i];
    if (given.kind == ANSWER_UNCLEAR || !claim(&ring, given, state->failing)) return false;
    failures += given.kind == ANSWER_FAILS_ALIKE;
  }
  return failures >= LEAST_FURTHER_FAILURES && claim(&ring, state->failing, state->failing);
}

bool diagnose_result(inquiry *state) {
  evidence gathered = {.count = SAMPLE_SIZE};
  size_t failures = 0;
  for (size_t i = 0; i < SAMPLE_SIZE; i++) {
    gathered.answers[i] = state->sampled[i];
    failures += state->sampled[i].kind == ANSWER_FAILS_ALIKE;
  }
  if (failures < WANTED_KIN && state->found->tested.hash.count <= LONGEST_SAMPLE)
    gather_kin(state, &gathered);
  static const struct {
    relation claim;
    const char *text;
  } claims[] = {{equal_modulo_p, "right modulo p but not reduced"},
                {equal_in_low_bits, "right in its low bits, but those above them are not cleared"},
                {equal_modulo_poly, "right modulo the polynomial but not reduced"},
                {cut_to_32_bits, "right in its low 32 bits, but the rest is cut off"}};
  size_t before = state->found->diagnoses.count;
  for (size_t i = 0; i < sizeof claims / sizeof *claims; i++) {
    if (!holds(state, &gathered, claims[i].claim)) continue;
    inquiry_conclude(state, gathered.count, "%s", claims[i].text);
    break;
  }
  if (holds(state, &gathered, wrong_just_there))
    inquiry_conclude(state, gathered.count, "only when the right result is 0x%" PRIx64,
                     state->failing.expected);
  return state->found->diagnoses.count != before;
}
