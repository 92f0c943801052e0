/* Joins and rolls. With e the hash of the empty string and J_n the jump over n characters, whatever
 * comes before a string of n changes its hash by J_n of its own difference from e:
 *
 *   h(x y) = h(y) + J_n (h(x) - e).
 *
 * Where the powers ascend, x and y trade places. */
#include <inttypes.h>

#include "core/kernels/hasher.h"
#include "core/text/text.h"

#define MISUSED(error, ...) ITERHASH_FAIL(error, ITERHASH_BAD_ARGUMENT, __VA_ARGS__)

static iterhash_status check_linear(const iterhash_t *hasher, const void *result,
                                    iterhash_error *error) {
  if (hasher == NULL || result == NULL) return MISUSED(error, "the hasher or the result is NULL");
  if (hasher->plan.linear != NULL) return ITERHASH_OK;
  return MISUSED(error, "hashes of %s cannot be joined or rolled%s",
                 iterhash_family_at(hasher->params.family)->name,
                 hasher->plan.digest != NULL ? ": iterhash_digest_join joins its streams" : "");
}

/* Adding 0 changes a sum that is not reduced. */
static bool is_hash(const iterhash_t *hasher, uint64_t value) {
  return value <= iterhash_params_max_value(&hasher->params) &&
         hasher->plan.linear->add(hasher, value, 0) == value;
}

static uint64_t empty_hash(const iterhash_t *hasher) {
  return iterhash_stream_hash(&(iterhash_stream){.hasher = hasher, .state = hasher->plan.start});
}

/* J (a - b) */
static uint64_t moved(const iterhash_t *hasher, uint64_t jump, uint64_t a, uint64_t b) {
  const iterhash_linearity *linear = hasher->plan.linear;
  return linear->apply(hasher, jump, linear->subtract(hasher, a, b));
}

iterhash_status iterhash_combine(const iterhash_t *hasher, uint64_t first, uint64_t first_count,
                                 uint64_t second, uint64_t second_count, uint64_t *hash,
                                 iterhash_error *error) {
  iterhash_status status = check_linear(hasher, hash, error);
  if (status != ITERHASH_OK) return status;
  if (!is_hash(hasher, first) || !is_hash(hasher, second))
    return MISUSED(error, "0x%" PRIx64 " is no hash of this function",
                   is_hash(hasher, first) ? second : first);
  const iterhash_linearity *linear = hasher->plan.linear;
  bool ascends = hasher->plan.ascends;
  uint64_t jump = linear->jump(hasher, ascends ? first_count : second_count);
  *hash = linear->add(hasher, ascends ? first : second,
                      moved(hasher, jump, ascends ? second : first, empty_hash(hasher)));
  return ITERHASH_OK;
}

/* Euclid's algorithm: each remainder is its factor times `a`. 0 if there is no inverse. */
static uint64_t inverse_of(uint64_t a, iterhash_integer modulus) {
  iterhash_integer remainder = a, factor = 1, previous = modulus, previous_factor = 0;
  while (remainder > 1) {
    iterhash_integer next = previous % remainder,
                     next_factor = previous_factor - previous / remainder * factor;
    previous = remainder;
    previous_factor = factor;
    remainder = next;
    factor = next_factor;
  }
  return remainder == 0 ? 0 : (uint64_t)(factor < 0 ? factor + modulus : factor);
}

iterhash_status iterhash_window_start(iterhash_window *window, const iterhash_t *hasher,
                                      uint64_t count, iterhash_error *error) {
  iterhash_status status = check_linear(hasher, window, error);
  if (status != ITERHASH_OK) return status;
  if (count == 0) return MISUSED(error, "a window has at least one character");
  const iterhash_linearity *linear = hasher->plan.linear;
  iterhash_window made = {hasher, empty_hash(hasher), linear->jump(hasher, 1),
                          linear->jump(hasher, count - hasher->plan.ascends)};
  if (hasher->plan.ascends) {
    made.near =
        inverse_of(made.near, (iterhash_integer)iterhash_params_max_value(&hasher->params) + 1);
    if (made.near == 0)
      return MISUSED(error, "ascending powers roll only if t and mod have no common factor");
  }
  *window = made;
  return ITERHASH_OK;
}

/* One character is joined to the window's hash, and the other is taken back off:
 *
 *   h' = h(entering) + J_1 (h - e) - J_n (h(leaving) - e),
 *
 * or where the powers ascend, h' = e + J_-1 (h - h(leaving)) + J_(n-1) (h(entering) - e). */
iterhash_status iterhash_roll(const iterhash_window *window, uint64_t leaving, uint64_t entering,
                              uint64_t *hash) {
  if (window == NULL || hash == NULL || !is_hash(window->hasher, *hash))
    return ITERHASH_BAD_ARGUMENT;
  const iterhash_t *hasher = window->hasher;
  uint64_t of_leaving = 0, of_entering = 0, empty = window->empty;
  if (iterhash_hash(hasher, &leaving, 1, 64, &of_leaving) != ITERHASH_OK ||
      iterhash_hash(hasher, &entering, 1, 64, &of_entering) != ITERHASH_OK)
    return ITERHASH_BAD_CHARACTER;
  const iterhash_linearity *linear = hasher->plan.linear;
  bool ascends = hasher->plan.ascends;
  uint64_t kept = moved(hasher, window->near, *hash, ascends ? of_leaving : empty);
  uint64_t far = ascends ? moved(hasher, window->far, of_entering, empty)
                         : moved(hasher, window->far, empty, of_leaving);
  *hash = linear->add(hasher, linear->add(hasher, ascends ? empty : of_entering, kept), far);
  return ITERHASH_OK;
}
