/* The table of definitions, and the sums and loops that they share. */
#include "reference/families/definition.h"
#include "reference/polynomial.h"

#define DECLARE(id, stem) extern const definition stem##_definition;
#define LIST(id, stem) &stem##_definition,
ITERHASH_FAMILIES(DECLARE)
static const definition *const definitions[] = {ITERHASH_FAMILIES(LIST)};

static void sign_extend(mpz_t c, const iterhash_params *key) {
  if (key->signed_chars && number_get(c) >= 128) mpz_sub_ui(c, c, 256);
}

wide polynomial_at(const piece *in, ring *r, uint64_t point) {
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
  ring_set(r, coefficient, in->y.words[0]);
  ring_add_product(r, sum, coefficient, power);
  uint64_t value = ring_get(r, sum);
  ring_close(r);
  return wide_of(value);
}

/* Long division is quadratic, so the sum is taken over a few characters at a time. */
wide remainder_of_sum(const piece *in, uint32_t k, uint64_t low, uint32_t z_bits,
                      const uint64_t *table) {
  size_t most_at_a_time = 256 / z_bits;
  divisor modulus;
  divisor_open(&modulus, in->key->bits, k, low);
  NUMBER(term);
  NUMBER(sum);
  number_set(sum, in->y.words[0]);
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
  return number_get_wide(sum);
}

/* H_i = F(H_(i-1), s_i) modulo 2^L */
static wide iterate(const piece *in, compression *compress) {
  NUMBER(y);
  NUMBER(c);
  NUMBER(term);
  number_set(y, in->y.words[0]);
  for (size_t i = 0; i < in->n; i++) {
    number_set(c, in->s[i]);
    sign_extend(c, in->key);
    compress(in->key, y, c, term);
    mpz_fdiv_r_2exp(y, y, number_input(in->key->bits));
  }
  return number_get_wide(y);
}

void reference_stream_start(reference_stream *stream, const iterhash_params *params) {
  const definition *family = definitions[params->family];
  *stream = (reference_stream){.params = params,
                               .state = family->start != NULL ? family->start(params)
                                                              : wide_of(params->init)};
}

void reference_stream_add(reference_stream *stream, const uint64_t *chars, size_t count) {
  const definition *family = definitions[stream->params->family];
  piece in = {stream->params, stream->state, stream->count, chars, count};
  stream->state =
      family->closed_form != NULL ? family->closed_form(&in) : iterate(&in, family->compress);
  stream->count += count;
}

wide reference_stream_digest(const reference_stream *stream) {
  const definition *family = definitions[stream->params->family];
  return family->finish == NULL
             ? stream->state
             : family->finish(&(piece){stream->params, stream->state, stream->count, NULL, 0});
}

wide reference_digest(const iterhash_params *params, const uint64_t *chars, size_t count) {
  reference_stream stream;
  reference_stream_start(&stream, params);
  reference_stream_add(&stream, chars, count);
  return reference_stream_digest(&stream);
}

uint64_t reference_hash(const iterhash_params *params, const uint64_t *chars, size_t count) {
  return reference_digest(params, chars, count).words[0];
}
