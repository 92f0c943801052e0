/* Reads a probability exactly, as no double could. */
#include <string.h>

#include "reference/bounds/bounds.h"

#define MAX_TEXT_SIZE 100
#define MAX_EXPONENT 300

/* Appends the digits at `*text` to a number, and returns how many there were. */
static size_t read_digits(const char **text, mpz_t number) {
  size_t count = strspn(*text, "0123456789");
  for (size_t i = 0; i < count; i++) {
    mpz_mul_ui(number, number, 10);
    mpz_add_ui(number, number, (unsigned long)(*(*text)++ - '0'));
  }
  return count;
}

static bool skip(const char **text, const char *prefix) {
  if (strncmp(*text, prefix, strlen(prefix)) != 0) return false;
  *text += strlen(prefix);
  return true;
}

bool bounds_parse_epsilon(const char *text, mpq_t epsilon) {
  if (strlen(text) > MAX_TEXT_SIZE) return false;
  NUMBER(numerator);
  NUMBER(denominator);
  if (skip(&text, "2^-")) {
    read_digits(&text, denominator);
    if (mpz_cmp_ui(denominator, MAX_EXPONENT) > 0) return false;
    number_set_power_of_two(denominator, number_get(denominator));
    mpz_set_ui(numerator, 1);
  } else {
    read_digits(&text, numerator);
    if (skip(&text, "/"))
      read_digits(&text, denominator);
    else if (skip(&text, "."))
      mpz_ui_pow_ui(denominator, 10, read_digits(&text, numerator));
  }
  if (*text != '\0' || mpz_sgn(numerator) == 0 || mpz_cmp(numerator, denominator) >= 0)
    return false;
  mpq_set_num(epsilon, numerator);
  mpq_set_den(epsilon, denominator);
  mpq_canonicalize(epsilon);
  return true;
}
