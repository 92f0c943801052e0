/* Refuses work that would take too long, with its estimate in words. */
#include <math.h>

#include "reference/exact/rows.h"

#define PHRASE_SIZE 48

/* Beyond these, no limit on time helps: counts are held in 64 bits, and rows in 32. */
#define MAX_KEY_BITS 62.0
#define MAX_ROWS 2147483647.0

static const char *amount(char phrase[PHRASE_SIZE], double value, const char *unit) {
  if (isfinite(value))
    snprintf(phrase, PHRASE_SIZE, value >= 10 && value < 1e7 ? "%.0f %s" : "%.2g %s", value, unit);
  else
    snprintf(phrase, PHRASE_SIZE, "10^300 or more %s", unit);
  return phrase;
}

static const char *duration(char phrase[PHRASE_SIZE], double seconds) {
  const double hour = 3600, day = 24 * hour, year = 365.25 * day;
  if (seconds < 2 * hour) return amount(phrase, seconds, "s");
  if (seconds < 2 * day) return amount(phrase, seconds / hour, "hours");
  if (seconds < 2 * year) return amount(phrase, seconds / day, "days");
  return amount(phrase, seconds / year, "years");
}

bool job_can_afford(const job *j, cost whole) {
  double limit = j->query->max_seconds > 0 ? j->query->max_seconds : EXACT_DEFAULT_SECONDS;
  double rows = rows_count(j, j->length);
  bool countable = j->result->method != EXACT_BY_KEYS || j->key_bits <= MAX_KEY_BITS;
  if (whole.seconds <= limit && whole.bytes <= EXACT_MAX_BYTES && rows <= MAX_ROWS && countable)
    return true;
  char keys[PHRASE_SIZE], strings[PHRASE_SIZE], time[PHRASE_SIZE], memory[PHRASE_SIZE];
  char allowed[PHRASE_SIZE];
  if (j->key_bits < 23)
    amount(keys, exp2(j->key_bits), j->key_bits == 0 ? "key" : "keys");
  else
    snprintf(keys, sizeof keys, "2^%.0f keys", j->key_bits);
  j->result->too_large = true;
  return job_refuse(j,
                    "too large: %s under %s need an estimated %s and %s of memory, and the limits "
                    "are %s and %.0f GiB",
                    amount(strings, rows, "strings"), keys, duration(time, whole.seconds),
                    amount(memory, ceil(whole.bytes / 0x1p20), "MiB"), duration(allowed, limit),
                    EXACT_MAX_BYTES / 0x1p30);
}
