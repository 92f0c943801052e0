/* Sums of products of powers, as moduli are usually written. There are no brackets. */
#include "core/text/text.h"

/* No part of a formula may exceed this, which leaves room to add many. */
#define LARGEST_PART ((iterhash_integer)1 << 100)
#define LARGEST_VALUE ((iterhash_integer)1 << 64)

typedef struct reader {
  iterhash_span left;
  bool malformed, too_large;
} reader;

static bool take(reader *in, const char *sign) {
  size_t size = iterhash_span_of(sign).size;
  if (in->left.size < size || !iterhash_name_equals((iterhash_span){in->left.start, size}, sign) ||
      in->left.start[0] == '_')
    return false;
  in->left = (iterhash_span){in->left.start + size, in->left.size - size};
  return true;
}

static void skip_space(reader *in) {
  for (size_t size; (size = iterhash_space_size(in->left.start, in->left.size)) != 0;)
    in->left = (iterhash_span){in->left.start + size, in->left.size - size};
}

static iterhash_integer bounded(reader *in, iterhash_integer value) {
  bool fits = value <= LARGEST_PART && value >= -LARGEST_PART;
  in->too_large |= !fits;
  return fits ? value : 0;
}

/* Factors are never negative. */
static iterhash_integer times(reader *in, iterhash_integer a, iterhash_integer b) {
  return bounded(in, b != 0 && a > LARGEST_PART / b ? LARGEST_PART + 1 : a * b);
}

static iterhash_integer power_of(reader *in, iterhash_integer base, iterhash_integer exponent) {
  iterhash_integer power = 1;
  for (; exponent != 0; exponent /= 2) {
    if (exponent % 2 == 1) power = times(in, power, base);
    if (exponent > 1) base = times(in, base, base);
  }
  return power;
}

static iterhash_integer read_digits(reader *in, int32_t base) {
  iterhash_integer value = 0;
  const char *first = in->left.start;
  for (; in->left.size != 0; in->left.start++, in->left.size--) {
    int32_t digit = iterhash_hex_digit(in->left.start[0]);
    if (digit < 0 || digit >= base) break;
    value = bounded(in, value * base + digit);
  }
  in->malformed |= in->left.start == first;
  return value;
}

static iterhash_integer read_number(reader *in) {
  skip_space(in);
  bool hex = take(in, "0x");
  iterhash_integer value = read_digits(in, hex ? 16 : 10);
  if (!hex && take(in, "e")) value = times(in, value, power_of(in, 10, read_digits(in, 10)));
  skip_space(in);
  return value;
}

static iterhash_integer read_product(reader *in) {
  iterhash_integer product = 1;
  do {
    iterhash_integer factor = read_number(in);
    if (take(in, "^") || take(in, "**")) factor = power_of(in, factor, read_number(in));
    product = times(in, product, factor);
  } while (take(in, "*"));
  return product;
}

static iterhash_status refuse_size(iterhash_span text, const char *what, iterhash_error *error) {
  return ITERHASH_FAIL(error, ITERHASH_BAD_SPEC, "%s: %.*s is too large: it overflows 64 bits",
                       what, iterhash_span_shown(text), text.start);
}

iterhash_status iterhash_parse_formula(iterhash_span text, const char *what,
                                       iterhash_integer *value, iterhash_error *error) {
  text = iterhash_span_trim(text);
  if (text.size == 0) return ITERHASH_FAIL(error, ITERHASH_BAD_SPEC, "%s: no number given", what);
  reader in = {.left = text};
  *value = 0;
  for (bool negative = take(&in, "-");;) {
    iterhash_integer term = read_product(&in);
    *value = bounded(&in, negative ? *value - term : *value + term);
    negative = take(&in, "-");
    if (!negative && !take(&in, "+")) break;
  }
  if (in.malformed || in.left.size != 0)
    return ITERHASH_FAIL(error, ITERHASH_BAD_SPEC,
                         "%s: '%.*s' is not a number: write an unsigned decimal or 0x hex, or a "
                         "formula such as 1e9+7 or 2^61-1",
                         what, iterhash_span_shown(text), text.start);
  bool fits = !in.too_large && *value <= LARGEST_VALUE && *value >= -LARGEST_VALUE;
  return fits ? ITERHASH_OK : refuse_size(text, what, error);
}

iterhash_status iterhash_parse_word_formula(iterhash_span text, const char *what, uint64_t *value,
                                            iterhash_error *error) {
  iterhash_integer parsed = 0;
  iterhash_status status = iterhash_parse_formula(text, what, &parsed, error);
  if (status != ITERHASH_OK) return status;
  if (parsed == LARGEST_VALUE) return refuse_size(text, what, error);
  if (parsed < 0)
    return ITERHASH_FAIL(error, ITERHASH_BAD_SPEC,
                         "%s: '%.*s' is not a number that it can take: it must not be negative",
                         what, iterhash_span_shown(text), text.start);
  *value = (uint64_t)parsed;
  return ITERHASH_OK;
}
