/* The table of definitions, and the sums and loops that they share. */
#include "reference/families/definition.h"
#include "reference/polynomial.h"

#define DECLARE(id, stem) extern const definition stem##_definition;
#define LIST(id, stem) &stem##_definition,
ITERHASH_FAMILIES(DECLARE)
static const definition *const definitions[] = {ITERHASH_FAMILIES(LIST)};

static void sign_extend(mpz_t c, const iterhash_params *key) {
  if (!key->signed_chars) return;
  uint64_t range = (uint64_t)1 << (key->signed_bits != 0 ? key->signed_bits : 8);
  if (number_get(c) >= range / 2) mpz_sub_ui(c, c, range);
}

void set_character(mpz_t c, const iterhash_params *key, uint64_t character) {
  number_set(c, character);
  sign_extend(c, key);
}

wide block_at(const piece *in, size_t at) {
  wide block = {0};
  for (size_t i = 0; i < BLOCK_SIZE && at + i < in->n; i++)
    block.words[i / 8] |= in->s[at + i] << 8 * (i % 8);
  return block;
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
    set_character(c, in->key, in->s[i]);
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

/* Takes the state over the last n characters that the stream has counted. */
static void advance(reference_stream *stream, const uint64_t *s, size_t n) {
  const definition *family = definitions[stream->params->family];
  piece in = {stream->params, stream->state, stream->count - n, s, n};
  stream->state =
      family->closed_form != NULL ? family->closed_form(&in) : iterate(&in, family->compress);
}

static void add_in_blocks(reference_stream *stream, const uint64_t *chars, size_t count,
                          size_t block_size) {
  for (size_t done = 0; done < count;) {
    size_t held = stream->count % block_size, whole = (count - done) / block_size * block_size;
    if (held == 0 && whole > 0) {
      stream->count += whole;
      advance(stream, chars + done, whole);
      done += whole;
    } else {
      stream->count++;
      stream->pending[held] = chars[done++];
      if (held + 1 == block_size) advance(stream, stream->pending, block_size);
    }
  }
}

void reference_stream_add(reference_stream *stream, const uint64_t *chars, size_t count) {
  size_t block_size = definitions[stream->params->family]->block_size;
  if (block_size != 0) {
    add_in_blocks(stream, chars, count, block_size);
    return;
  }
  stream->count += count;
  advance(stream, chars, count);
}

wide reference_stream_digest(const reference_stream *stream) {
  const definition *family = definitions[stream->params->family];
  if (family->finish == NULL) return stream->state;
  size_t held = family->block_size != 0 ? stream->count % family->block_size : 0;
  return family->finish(
      &(piece){stream->params, stream->state, stream->count - held, stream->pending, held});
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
