#include "fuzz/running/campaign/turn.h"

#include "fuzz/cases/decode/enumeration.h"
#include "tests/support/unit.h"

TEST(a_later_turn_waits_for_its_own_engine) {
  engine_job later = {.deadline = 10, .hang_seconds = 10, .progress = {.running = true}};
  assert_false(engine_job_is_over(&later, 11));
  later.progress.counts.executions = 1;
  assert_false(engine_job_is_over(&later, 9));
  assert_true(engine_job_is_over(&later, 11));
  later.progress.stalled_seconds = 1;
  assert_false(engine_job_is_over(&later, 11));
  assert_true(engine_job_is_over(&later, 40));
}

TEST(the_enumeration_reaches_every_routine_at_every_width_and_length) {
  enumeration cases = enumeration_new(7);
  const char *name;
  for (size_t i = 0; (name = iterhash_routine_name_at(i)) != NULL; i++) {
    size_t routine = 0;
    while (routine < cases.routine_count && strcmp(cases.routines[routine].info.name, name) != 0)
      routine++;
    if (routine == cases.routine_count) fail_msg("nothing reaches %s", name);
  }
  assert_int_equal(cases.length_cases, cases.routine_count * 4 * 22);
  assert_true(cases.case_count > cases.length_cases);
  for (size_t number = 0; number < cases.case_count; number++) {
    test_case made;
    enumeration_case_at(&cases, number, &made);
    size_t routine = enumeration_routine_of(&cases, &made.hash.params);
    assert_true(routine < cases.routine_count);
    if (number < cases.length_cases) {
      enumeration_cell cell = enumeration_cell_at(&cases, number);
      assert_int_equal(routine, cell.routine);
      assert_int_equal(made.hash.width, 8U << cell.width_index);
      assert_int_equal(2 * made.hash.count >> cell.length_class, cell.length_class != 0);
      assert_true(case_has_hash(&made.hash));
    }
    case_release(&made);
  }
  enumeration_release(&cases);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_later_turn_waits_for_its_own_engine),
      cmocka_unit_test(the_enumeration_reaches_every_routine_at_every_width_and_length),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
