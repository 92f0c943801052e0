#include "fuzz/cases/case/execute.h"

#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

#include "fuzz/cases/case/tally.h"
#include "fuzz/support/memory.h"
#include "tests/support/unit.h"

static test_case make_case(const char *spec, size_t count) {
  test_case made = {.kind = CASE_HASH, .hash = {.count = count, .width = 8}};
  assert_int_equal(iterhash_params_parse(spec, 0, &made.hash.params, NULL), ITERHASH_OK);
  made.hash.chars = allocate(count, sizeof(uint64_t));
  for (size_t i = 0; i < count; i++) made.hash.chars[i] = (i * 37 + 11) % 100;
  return made;
}

/* The case must pass on the real core, and fail with this cause once the fault is planted. */
static void assert_caught(test_case *tested, const char *fault, const char *cause) {
  verdict failure;
  for (size_t round = 0; round < 2; round++) {
    setenv("PLANTED", round == 0 ? "nothing" : fault, 1);
    bool passed = tested->kind == CASE_HASH ? execute_hash_case(&tested->hash, &failure)
                                            : execute_field_case(&tested->field, &failure);
    assert_int_equal(passed, round == 0);
  }
  unsetenv("PLANTED");
  assert_string_equal(failure.cause, cause);
  case_release(tested);
}

TEST(strings_lie_at_their_alignment) {
  test_case tested = make_case("djb2", 9);
  tested.hash.alignment = 5;
  assert_caught(&tested, "alignment", "power-of-two portable one-shot");
}

TEST(streams_are_cut_where_the_case_says) {
  test_case tested = make_case("fnv1a-64", 9);
  tested.hash.cuts[tested.hash.cut_count++] = 3;
  assert_caught(&tested, "stream", "fnv1a portable stream");
}

TEST(every_hash_of_a_batch_is_compared) {
  test_case tested = make_case("cdb", 9);
  for (size_t i = 0; i < 3; i++) tested.hash.batch[tested.hash.batch_count++] = 4 * i;
  assert_caught(&tested, "batch", "bernstein portable batch");
}

TEST(bad_strings_must_be_refused) {
  test_case tested = make_case("cwpoly:p=13,t=2", 9);
  assert_caught(&tested, "accepts", "cwpoly portable one-shot");
  tested = make_case("multilinear:p=251,length=4,seed=1", 5);
  assert_caught(&tested, "accepts", "multilinear portable one-shot");
  tested = make_case("multilinear:p=13,length=4,seed=1", 5);
  tested.hash.batch[tested.hash.batch_count++] = 5;
  assert_caught(&tested, "moves", "multilinear portable stream");
}

TEST(long_strings_have_an_oracle) {
  test_case tested = make_case("sdbm", 140000);
  assert_caught(&tested, "long", "power-of-two portable one-shot");
}

TEST(a_fault_in_every_path_meets_the_ration_of_gmp) {
  setenv("PLANTED", "shared", 1);
  size_t caught = 0;
  for (size_t count = 101; count <= 200; count++) {
    test_case tested = make_case("djb2", count);
    verdict failure;
    case_results results;
    assert_true(compare_hash_case(&tested.hash, ORACLE_CORE, &results, &failure));
    assert_false(compare_hash_case(&tested.hash, ORACLE_REFERENCE, &results, &failure));
    caught += !execute_hash_case(&tested.hash, &failure);
    case_release(&tested);
  }
  unsetenv("PLANTED");
  assert_in_range(caught, 4, 30);
}

TEST(guard_pages_stop_loads_that_sanitizers_miss) {
  const char *faults[] = {"nothing", "masked-overread", "masked-underread"};
  for (size_t i = 0; i < COUNT_OF(faults); i++) {
    pid_t child = fork();
    if (child == 0) {
      signal(SIGSEGV, SIG_DFL);
      setenv("PLANTED", faults[i], 1);
      test_case tested = make_case("djb2", 9);
      _exit(!execute_hash_case(&tested.hash, &(verdict){0}));
    }
    int status = 0;
    waitpid(child, &status, 0);
    assert_int_equal(WIFSIGNALED(status) ? WTERMSIG(status) : status, i == 0 ? 0 : SIGSEGV);
  }
}

TEST(field_operations_are_compared_and_counted) {
  uint64_t before = tally_current()->operations[ITERHASH_OP_MUL][ITERHASH_KERNEL_PORTABLE];
  test_case tested = {.kind = CASE_FIELD,
                      .field = {{.poly = 0x1b, .bits = 64}, ITERHASH_OP_MUL, UINT64_MAX, 3, 0}};
  assert_caught(&tested, "mul", "binary mul portable checked");
  assert_int_equal(tally_current()->operations[ITERHASH_OP_MUL][ITERHASH_KERNEL_PORTABLE],
                   before + 2);
  for (iterhash_op op = 0; op < ITERHASH_OP_COUNT; op++) {
    field_case zeros = {{.p = 13, .bits = 4}, op, 0, 0, 0};
    assert_true(execute_field_case(&zeros, &(verdict){0}));
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(strings_lie_at_their_alignment),
      cmocka_unit_test(streams_are_cut_where_the_case_says),
      cmocka_unit_test(every_hash_of_a_batch_is_compared),
      cmocka_unit_test(bad_strings_must_be_refused),
      cmocka_unit_test(long_strings_have_an_oracle),
      cmocka_unit_test(a_fault_in_every_path_meets_the_ration_of_gmp),
      cmocka_unit_test(guard_pages_stop_loads_that_sanitizers_miss),
      cmocka_unit_test(field_operations_are_compared_and_counted),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
