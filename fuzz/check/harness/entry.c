/* What the engines call. With a driver's variable set, the same program is a driver instead. */
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "fuzz/cases/case/tally.h"
#include "fuzz/check/calling/serve.h"
#include "fuzz/check/harness/draw.h"
#include "fuzz/check/harness/trial.h"
#include "fuzz/support/clock.h"
#include "fuzz/support/memory.h"

#define LONG_STRING 1024
#define LONG_SHARE 0.5 /* of the time, at most, goes to long strings */

int LLVMFuzzerInitialize(int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t max_size, unsigned seed);
__attribute__((weak)) size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t max_size);
void __ubsan_on_report(void);
void __ubsan_get_current_report_data(const char **kind, const char **message, const char **file,
                                     unsigned *line, unsigned *column, char **address);

static check_task task;

static int open_notes(void) {
  const char *path = getenv(NOTES_VARIABLE);
  return path == NULL ? -1 : open(path, O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, 0600);
}

/* The engines hide what a program prints, and some undefined behaviour is only worth a warning. */
void __ubsan_on_report(void) {
  const char *kind = NULL, *message = NULL, *file = NULL;
  unsigned line = 0, column = 0;
  char *address = NULL;
  __ubsan_get_current_report_data(&kind, &message, &file, &line, &column, &address);
  int notes = open_notes();
  if (notes < 0) return;
  dprintf(notes, NOTE_WARNING "%s:%u:%u: %s\n", file, line, column, kind);
  close(notes);
}

static bool call_here(void *context, const prepared_call *call, invocation_result *result) {
  (void)context;
  *result = invoke_subject(&call->asked, call->key, call->chars);
  return true;
}

/* An engine would count the slow call as a hang, and AFL++ would repeat it with each fork. */
static void make_first_call(void) {
  test_case first;
  trial run = {.task = &task, .caller = call_here};
  task_draw_first(&task, &first);
  trial_perform(&run, &first);
  case_release(&first);
}

int LLVMFuzzerInitialize(int *argc, char ***argv) {
  (void)argc;
  (void)argv;
  const char *path = getenv(TASK_VARIABLE);
  if (path == NULL) driver_serve();
  iterhash_error error;
  if (!task_read(path, &task, &error)) {
    fprintf(stderr, "ERROR: %s\n", error.message);
    _exit(2);
  }
  driver_set_up();
  if (task.slow_start) make_first_call();
  return 0;
}

/* A small subject soon has no coverage left to give, and mutation then stays near a handful of
 * inputs. The decoder puts fresh bytes to better use. */
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t max_size, unsigned seed) {
  iterhash_rng rng = {seed};
  if (max_size < TASK_MAX_INPUT || iterhash_rng_up_to(&rng, 3) == 0)
    return LLVMFuzzerMutate(data, size, max_size);
  return task_draw_input(&rng, data);
}

static void run_or_abort(const test_case *tested) {
  tally *counts = tally_current();
  trial run = {.task = &task, .caller = call_here};
  counts->executions++;
  trial_ending ending = trial_perform(&run, tested);
  counts->by_gmp += run.by_gmp;
  if (ending != TRIAL_FAILED) return;
  int notes = open_notes();
  if (notes >= 0) dprintf(notes, NOTE_FAILURE "%s\n", run.failure.detail);
  abort();
}

/* A slow subject must not spend the whole run on a few long strings. */
static void run_if_in_share(const test_case *tested) {
  static double first_start, spent;
  double start = clock_seconds();
  if (first_start == 0) first_start = start;
  if (spent > LONG_SHARE * (start - first_start)) return;
  run_or_abort(tested);
  spent += clock_seconds() - start;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  tally_note_input(data, size);
  test_case tested;
  task_decode(&task, data, size, &tested);
  if (tested.hash.count > LONG_STRING && !task.repeatable) {
    run_if_in_share(&tested);
  } else {
    run_or_abort(&tested);
  }
  case_release(&tested);
  return 0;
}
