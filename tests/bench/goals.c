#include <stdio.h>

#include "fuzz/support/memory.h"
#include "tests/bench/bench.h"

typedef struct goal {
  const char *name;
  char what[GOAL_TEXT_SIZE];
  double ratio, wanted;
} goal;

static goal *goals;
static size_t goal_count;

void goal_record(const char *name, const char *what, double ratio, double wanted) {
  if (wanted == 0) return;
  goals = reallocate(goals, goal_count + 1, sizeof *goals);
  goals[goal_count] = (struct goal){name, "", ratio, wanted};
  snprintf(goals[goal_count++].what, GOAL_TEXT_SIZE, "%s", what);
}

void goals_print(void) {
  size_t met_count = 0;
  printf("\n%-20s %-32s %9s %6s\n", "goal", "speed, as a multiple", "measured", "wanted");
  for (const struct goal *goal = goals; goal < goals + goal_count; goal++) {
    /* Judged as printed: two loops at the same latency differ only by noise. */
    bool met = goal->ratio + 0.005 >= goal->wanted;
    met_count += met;
    printf("%-20s %-32s %9.2f %6.2f  %s\n", goal->name, goal->what, goal->ratio, goal->wanted,
           met ? "met" : "missed");
  }
  printf("%zu of %zu goals met\n", met_count, goal_count);
}
