/* The whole driver as one unit, for every build that has no engine. */
/* NOLINTBEGIN(bugprone-suspicious-include) */
#include "fuzz/cases/case/reserve.c"
#include "fuzz/check/calling/invoke.c"
#include "fuzz/check/calling/repeat.c"
#include "fuzz/check/calling/serve.c"
/* NOLINTEND(bugprone-suspicious-include) */

int main(void) {
  driver_serve();
}
