/* Each family as Lemire's "The universality of iterated hashing over variable-length strings"
 * defines it: in closed form where there is one, and otherwise by its compression function. */
#include "reference/polynomial.h"
#include "reference/reference.h"
#include "reference/ring.h"

/* The string s_1 ... s_n, which follows `position` characters that led to the state y. */
typedef struct piece {
  const iterhash_params *key;
  uint64_t y, position;
  const uint64_t *s;
  size_t n;
} piece;

static void open_field(ring *field, const iterhash_params *key) {
  ring_open_field(field, &(iterhash_field_params){key->p, key->poly, key->bits});
}

static void sign_extend(mpz_t c, const iterhash_params *key) {
  if (key->signed_chars && number_get(c) >= 128) mpz_sub_ui(c, c, 256);
}

/* y t^n + sum of s_i t^(n-i). Closes the ring. */
static uint64_t evaluate(const piece *in, ring *r, uint64_t point) {
  NUMBER(t);
  NUMBER(power);
  NUMBER(coefficient);
  NUMBER(sum);
  ring_set(r, t, point);
  ring_set(r, power, 1);
  for (size_t i = in->n; i-- > 0;) {
    ring_set(r, coefficient, in->s[i]);
    sign_extend(coefficient, in->key);
    ring_add_product(r, sum, coefficient, power);
    ring_multiply(r, power, power, t);
  }
  ring_set(r, coefficient, in->y);
  ring_add_product(r, sum, coefficient, power);
  uint64_t value = ring_get(r, sum);
  ring_close(r);
  return value;
}

static uint64_t cwpoly(const piece *in) {
  ring field;
  open_field(&field, in->key);
  return evaluate(in, &field, in->key->t);
}

static uint64_t power_of_two(const piece *in) {
  ring integers;
  ring_open_power_of_two(&integers, in->key->bits);
  return evaluate(in, &integers, in->key->mul);
}

/* m_1 + sum of m_(i+1) s_i */
static uint64_t multilinear(const piece *in) {
  ring field;
  open_field(&field, in->key);
  NUMBER(m);
  NUMBER(c);
  NUMBER(sum);
  ring_set(&field, sum, in->y);
  for (size_t i = 0; i < in->n; i++) {
    ring_set(&field, m, in->key->table[1 + in->position + i]);
    ring_set(&field, c, in->s[i]);
    ring_add_product(&field, sum, m, c);
  }
  uint64_t value = ring_get(&field, sum);
  ring_close(&field);
  return value;
}

/* h_1(s_1) xor ... xor h_n(s_n) */
static uint64_t zobrist(const piece *in) {
  NUMBER(term);
  NUMBER(sum);
  number_set(sum, in->y);
  for (size_t i = 0; i < in->n; i++) {
    number_set(term, in->key->table[(in->position + i) * (in->key->max_char + 1) + in->s[i]]);
    mpz_xor(sum, sum, term);
  }
  return number_get(sum);
}

/* y z^n + sum of G(s_i) z^(n-i), modulo the monic polynomial `low` over GF(2^k). z is the power of
 * x that shifts by `z_bits`, and G is the table, or the identity without one. Long division is
 * quadratic, so the sum is taken over a few characters at a time. */
static uint64_t remainder_of_sum(const piece *in, uint32_t k, uint64_t low, uint32_t z_bits,
                                 const uint64_t *table) {
  size_t most_at_a_time = 256 / z_bits;
  divisor modulus;
  divisor_open(&modulus, in->key->bits, k, low);
  NUMBER(term);
  NUMBER(sum);
  number_set(sum, in->y);
  for (size_t done = 0; done < in->n; done += most_at_a_time) {
    const uint64_t *s = in->s + done;
    size_t n = in->n - done < most_at_a_time ? in->n - done : most_at_a_time;
    mpz_mul_2exp(sum, sum, n * z_bits);
    for (size_t i = 0; i < n; i++) {
      number_set(term, table != NULL ? table[s[i]] : s[i]);
      mpz_mul_2exp(term, term, (n - 1 - i) * z_bits);
      mpz_xor(sum, sum, term);
    }
    divisor_reduce(&modulus, sum);
  }
  divisor_close(&modulus);
  return number_get(sum);
}

static uint64_t tabulated(const piece *in) {
  return remainder_of_sum(in, 1, in->key->poly, 1, in->key->table);
}

/* Tabulated, modulo x^L + 1. */
static uint64_t shift_tabulated(const piece *in) {
  return remainder_of_sum(in, 1, 1, 1, in->key->table);
}

static uint64_t division(const piece *in) {
  return remainder_of_sum(in, 1, in->key->poly, in->key->bits, NULL);
}

static uint64_t shoup(const piece *in) {
  return remainder_of_sum(in, in->key->k, in->key->poly, in->key->bits, NULL);
}

/* r below 2^L, and 2^L - T + (r - 2^L) mod T from there on. The state y is first met at r = y. */
static uint64_t cyclic_counter(const piece *in) {
  NUMBER(size);
  NUMBER(period);
  NUMBER(r);
  number_set_power_of_two(size, in->key->bits);
  number_set(period, in->key->period - 1); /* 0 stands for 2^64 */
  mpz_add_ui(period, period, 1);
  number_set(r, in->y);
  mpz_add_ui(r, r, number_input(in->n));
  if (mpz_cmp(r, size) >= 0) {
    mpz_sub(r, r, size);
    mpz_mod(r, r, period);
    mpz_add(r, r, size);
    mpz_sub(r, r, period);
  }
  return number_get(r);
}

/* Each compression function replaces y, on unbounded integers, and may overwrite c and `term`. */
typedef void compression(const iterhash_params *key, mpz_t y, mpz_t c, mpz_t term);

static void pearson(const iterhash_params *key, mpz_t y, mpz_t c, mpz_t term) {
  mpz_xor(term, y, c);
  number_set(y, key->table[number_get(term)]);
}

static void bernstein(const iterhash_params *key, mpz_t y, mpz_t c, mpz_t term) {
  mpz_mul_2exp(term, y, number_input(key->shift));
  mpz_add(term, term, y);
  mpz_xor(y, term, c);
}

static void fnv1(const iterhash_params *key, mpz_t y, mpz_t c, mpz_t term) {
  mpz_mul_ui(term, y, number_input(key->mul));
  mpz_xor(y, term, c);
}

static void fnv1a(const iterhash_params *key, mpz_t y, mpz_t c, mpz_t term) {
  mpz_xor(term, y, c);
  mpz_mul_ui(y, term, number_input(key->mul));
}

static void sax(const iterhash_params *key, mpz_t y, mpz_t c, mpz_t term) {
  mpz_mul_2exp(term, y, number_input(key->left));
  mpz_add(c, c, term);
  mpz_fdiv_q_2exp(term, y, number_input(key->right));
  mpz_add(c, c, term);
  mpz_xor(y, y, c);
}

static void sxx(const iterhash_params *key, mpz_t y, mpz_t c, mpz_t term) {
  mpz_mul_2exp(term, y, number_input(key->left));
  mpz_xor(c, c, term);
  mpz_fdiv_q_2exp(term, y, number_input(key->right));
  mpz_xor(c, c, term);
  mpz_xor(y, y, c);
}

/* H_i = F(H_(i-1), s_i) modulo 2^L */
static uint64_t iterate(const piece *in, compression *compress) {
  NUMBER(y);
  NUMBER(c);
  NUMBER(term);
  number_set(y, in->y);
  for (size_t i = 0; i < in->n; i++) {
    number_set(c, in->s[i]);
    sign_extend(c, in->key);
    compress(in->key, y, c, term);
    mpz_fdiv_r_2exp(y, y, number_input(in->key->bits));
  }
  return number_get(y);
}

/* A family has either a closed form or a compression function. */
static const struct {
  uint64_t (*closed_form)(const piece *in);
  compression *compress;
} families[] = {
    [ITERHASH_CWPOLY] = {.closed_form = cwpoly},
    [ITERHASH_CWPOLY_ZETA] = {.closed_form = cwpoly},
    [ITERHASH_MULTILINEAR] = {.closed_form = multilinear},
    [ITERHASH_ZOBRIST] = {.closed_form = zobrist},
    [ITERHASH_TABULATED] = {.closed_form = tabulated},
    [ITERHASH_SHIFT_TABULATED] = {.closed_form = shift_tabulated},
    [ITERHASH_PEARSON] = {.compress = pearson},
    [ITERHASH_GENERALIZED_PEARSON] = {.compress = pearson},
    [ITERHASH_DIVISION] = {.closed_form = division},
    [ITERHASH_SHOUP] = {.closed_form = shoup},
    [ITERHASH_BERNSTEIN] = {.compress = bernstein},
    [ITERHASH_FNV1] = {.compress = fnv1},
    [ITERHASH_FNV1A] = {.compress = fnv1a},
    [ITERHASH_SAX] = {.compress = sax},
    [ITERHASH_SXX] = {.compress = sxx},
    [ITERHASH_POWER_OF_TWO] = {.closed_form = power_of_two},
    [ITERHASH_CYCLIC_COUNTER] = {.closed_form = cyclic_counter},
};
_Static_assert(sizeof families / sizeof families[0] == ITERHASH_FAMILY_COUNT,
               "every family needs its formula");

void reference_stream_start(reference_stream *stream, const iterhash_params *params) {
  uint64_t initial = params->family == ITERHASH_MULTILINEAR ? params->table[0] : params->init;
  *stream = (reference_stream){.params = params, .state = initial};
}

void reference_stream_add(reference_stream *stream, const uint64_t *chars, size_t count) {
  piece in = {stream->params, stream->state, stream->count, chars, count};
  iterhash_family_id id = stream->params->family;
  stream->state = families[id].closed_form != NULL ? families[id].closed_form(&in)
                                                   : iterate(&in, families[id].compress);
  stream->count += count;
}

uint64_t reference_stream_hash(const reference_stream *stream) {
  reference_stream ended = *stream;
  if (stream->params->family == ITERHASH_CWPOLY_ZETA)
    reference_stream_add(&ended, &stream->params->zeta, 1);
  return ended.state;
}

uint64_t reference_hash(const iterhash_params *params, const uint64_t *chars, size_t count) {
  reference_stream stream;
  reference_stream_start(&stream, params);
  reference_stream_add(&stream, chars, count);
  return reference_stream_hash(&stream);
}
