/* n characters add their total to the first sum, and to the second, beside n times the first, the
 * total of (n - i) c_i. So the first is met by spreading the right total evenly. Moving a unit from
 * one character to another that is d earlier then keeps that total, and adds d to the second sum.
 */
#include <stdlib.h>

#include "fuzz/cases/steer/solvers.h"

/* Characters that have consecutive values: the first, and how many follow it. */
typedef struct run_of_chars {
  uint64_t first, span, mask;
} run_of_chars;

static run_of_chars usable_chars(const steer_problem *problem) {
  uint64_t sign = sign_bit(problem->steps->is.params), most = problem->steps->is.sums.max;
  if (sign != 0 && problem->low == 0 && problem->high == 2 * sign - 1)
    return (run_of_chars){sign, smaller(problem->high, most), problem->high};
  return (run_of_chars){problem->low,
                        smaller(smaller(problem->high, sign - 1) - problem->low, most), UINT64_MAX};
}

/* Moves as many units between two places as fit, each from 0 to `span`, and bring `*wanted` nearer
 * 0. True if the earlier place can take no further part. */
static bool move_units(uint64_t *earlier, size_t distance, uint64_t span, int64_t *wanted) {
  const bool rises = *wanted > 0;
  uint64_t *gains = rises ? earlier : earlier + distance,
           *loses = rises ? earlier + distance : earlier;
  uint64_t moved = smaller((uint64_t)llabs(*wanted) / distance, smaller(span - *gains, *loses));
  *gains += moved;
  *loses -= moved;
  *wanted -= (rises ? 1 : -1) * (int64_t)(moved * distance);
  return *earlier == (rises ? span : 0);
}

/* From the two ends inwards, and then one unit over the distance that is left. */
static void shift_weight(uint64_t *units, size_t count, uint64_t span, int64_t wanted) {
  size_t first = 0, distance = count - 1;
  for (; distance != 0 && (uint64_t)llabs(wanted) >= distance; distance--)
    first += move_units(units + first, distance, span, &wanted);
  for (size_t i = 0; wanted != 0 && i + (uint64_t)llabs(wanted) < count; i++)
    move_units(units + i, (size_t)llabs(wanted), span, &wanted);
}

/* With units u and v, the sums gain u + v and 2u + v. */
static void solve_two(const ring *in, two_sums lacking, uint64_t units[2]) {
  units[0] = ring_sub(in, lacking.b, lacking.a);
  units[1] = ring_sub(in, lacking.a, units[0]);
}

static void solve_many(const ring *in, two_sums lacking, uint64_t span, uint64_t *units,
                       size_t count) {
  /* Of the totals that fit, the one nearest the middle leaves the most room to move. */
  uint64_t modulus = in->max + 1, middle = count * span / 2, total = lacking.a, weighted = 0;
  if (middle > total) total += (middle - total + modulus / 2) / modulus * modulus;
  total = smaller(total, count * span);
  for (size_t i = 0; i < count; i++) {
    units[i] = total / count + (i < total % count);
    weighted += (count - i) * units[i];
  }
  uint64_t wanted = ring_sub(in, lacking.b, ring_reduce(in, weighted));
  shift_weight(units, count, span, (int64_t)(wanted > modulus / 2 ? wanted - modulus : wanted));
}

bool solve_by_spreading(const steer_problem *problem) {
  const algebra *step = &problem->steps->is;
  const ring *in = &step->sums;
  run_of_chars usable = usable_chars(problem);
  size_t room = problem->end - problem->first;
  if (usable.span == 0) return false;
  /* Twice what one modulus takes puts a total in the middle half of the range. */
  size_t count = smaller(room, usable.span == in->max ? 2 : 2 * (in->max / usable.span) + 12);
  size_t start = problem->end - count;
  uint64_t *units = problem->chars + start, before = problem_state_at(problem, start);
  for (size_t i = 0; i < count; i++) units[i] = usable.first;
  two_sums reached =
      sums_of(step, run_steps(problem->steps, before, problem->chars, start, problem->end));
  two_sums wanted = sums_of(step, problem->target);
  two_sums lacking = {ring_sub(in, wanted.a, reached.a), ring_sub(in, wanted.b, reached.b)};
  if (count == 2 && usable.span == in->max) {
    solve_two(in, lacking, units);
  } else {
    solve_many(in, lacking, usable.span, units, count);
  }
  for (size_t i = 0; i < count; i++) units[i] = (usable.first + units[i]) & usable.mask;
  return run_steps(problem->steps, before, problem->chars, start, problem->end) == problem->target;
}
