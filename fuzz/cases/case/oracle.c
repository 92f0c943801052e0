#include "fuzz/cases/case/oracle.h"

/* Up to each length, GMP judges one string in so many. On longer ones it looks like a hang. */
static const struct {
  size_t longest;
  uint64_t odds;
} shares[] = {{64, 1}, {4096, 8}, {1 << 17, 32}};

bool gmp_judges(const hash_case *tested) {
  size_t count = tested->count, row = 0;
  while (count > shares[row].longest)
    if (++row == sizeof shares / sizeof shares[0]) return false;
  if (shares[row].odds == 1) return true;
  iterhash_rng mixer = {count + tested->params.init + tested->chars[0] +
                        3 * tested->chars[count / 2] + 5 * tested->chars[count - 1]};
  return iterhash_rng_next(&mixer) % shares[row].odds == 0;
}
