#include "fuzz/running/engine/plot.h"

#include "tests/support/unit.h"

TEST(columns_are_found_by_name_wherever_they_stand) {
  const char *older = "# relative_time, total_execs, edges_found\n5, 100, 7\n10, 250, 9\n";
  const char *newer = "# relative_time, total_execs_new, edges_found, total_crashes, total_execs\n"
                      "10, 1, 9, 3, 250\n";
  for (size_t i = 0; i < 2; i++) {
    const char *plot = i == 0 ? older : newer;
    assert_int_equal(plot_latest(plot, "relative_time"), 10);
    assert_int_equal(plot_latest(plot, "total_execs"), 250);
    assert_int_equal(plot_latest(plot, "edges_found"), 9);
    assert_int_equal(plot_latest(plot, "total"), 0);
  }
}

TEST(a_row_that_is_still_being_written_is_not_read) {
  assert_int_equal(plot_latest("# time, execs\n5, 100\n10, 2", "execs"), 100);
  assert_int_equal(plot_latest("# time, execs\n5, 1", "execs"), 0);
  assert_int_equal(plot_latest("# time, execs\n5\n", "execs"), 0);
  assert_int_equal(plot_latest("", "execs"), 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(columns_are_found_by_name_wherever_they_stand),
      cmocka_unit_test(a_row_that_is_still_being_written_is_not_read),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
