#include "tests/bench/measure.h"

#include "fuzz/support/clock.h"

/* Long beside a reading of the clock, and short beside a time slice. */
static const double turn_seconds = 200e-6;

static double take_turn(const contender *runner) {
  double start = clock_seconds();
  runner->run(runner, runner->repeats);
  return (clock_seconds() - start) / (double)runner->repeats;
}

static void calibrate(contender *runner) {
  for (runner->repeats = 1;; runner->repeats *= 2) {
    runner->seconds = take_turn(runner);
    if (runner->seconds * (double)runner->repeats >= turn_seconds / 2) return;
  }
}

void measure(contender *contenders, size_t count, double budget) {
  for (size_t i = 0; i < count; i++)
    if (contenders[i].run != NULL) calibrate(&contenders[i]);
  for (int round = 0; round < 2 || round * turn_seconds < budget; round++) {
    for (contender *runner = contenders; runner < contenders + count; runner++) {
      if (runner->run == NULL || (round >= 2 && round * runner->seconds > budget)) continue;
      double seconds = take_turn(runner);
      if (seconds < runner->seconds) runner->seconds = seconds;
    }
  }
}
