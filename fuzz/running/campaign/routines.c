#include "fuzz/running/campaign/routines.h"

#include <inttypes.h>
#include <signal.h>
#include <sys/mman.h>
#include <unistd.h>

#include "fuzz/models/ring.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/layout.h"
#include "fuzz/support/memory.h"

enum { LONGEST_MESSAGE = 4096 };

void routines_start(routine_run *run, const fuzz_target *target, uint64_t seed) {
  *run = (routine_run){.target = target,
                       .cases = enumeration_new(seed),
                       .output = memfd_create("enumeration", MFD_CLOEXEC)};
  run->failures = allocate(run->cases.routine_count, sizeof *run->failures);
  for (size_t i = 0; i < run->cases.routine_count; i++) run->failures[i] = SIZE_MAX;
}

void routines_release(routine_run *run) {
  process_stop(&run->child, SIGKILL, 0);
  if (run->failures != NULL && run->output >= 0) close(run->output);
  enumeration_release(&run->cases);
  free(run->failures);
}

static bool start_child(routine_run *run, iterhash_error *error) {
  AUTO_FREE char *program = layout_find(LAYOUT_LIBEXEC "enumerate", error);
  if (program == NULL) return false;
  if (ftruncate(run->output, 0) != 0 || lseek(run->output, 0, SEEK_SET) != 0)
    return SYSTEM_FAILURE(error, "start", program);
  run->first = run->done;
  process_plan plan = {0};
  text_list_add(&plan.arguments, program);
  text_list_format(&plan.arguments, "%" PRIu64, run->cases.seed);
  text_list_format(&plan.arguments, "%zu", run->first);
  for (size_t i = 0; i < run->cases.routine_count; i++)
    if (run->failures[i] != SIZE_MAX)
      text_list_add(&plan.arguments, run->cases.routines[i].info.name);
  bool ok = process_start(&plan, run->output, &run->child, error);
  process_plan_release(&plan);
  return ok;
}

static bool keep_failure(routine_run *run, size_t number, findings *kept, iterhash_error *error) {
  finding found = {.target = text_copy(run->target->name), .engine = text_copy("enumeration")};
  enumeration_case_at(&run->cases, number, &found.tested);
  run->failures[enumeration_routine_of(&run->cases, &found.tested.hash.params)] = number;
  bool ok = triage_case(&kept->workers, &found, error) && findings_keep(kept, &found, error);
  run->met_hang = found.kind == FINDING_HANG;
  finding_release(&found);
  return ok;
}

bool routines_poll(routine_run *run, findings *kept, iterhash_error *error) {
  if (routines_are_finished(run)) return true;
  if (run->child.id == 0) return start_child(run, error);
  bool ended = process_wait(&run->child, 0);
  size_t room = run->cases.case_count + LONGEST_MESSAGE;
  AUTO_FREE char *output = allocate(room + 1, 1);
  ssize_t size = pread(run->output, output, room, 0);
  output[size > 0 ? size : 0] = '\0';
  size_t begun = strspn(output, ".");
  if (begun != 0) run->done = run->first + begun - 1;
  if (!ended) return true;
  if (begun == 0)
    return FAILURE(error, "the enumeration did not start: %s", text_last_line(output));
  size_t last = run->done++;
  if (process_succeeded(run->child.status)) return true;

  return keep_failure(run, last, kept, error);
}

static json_t *passed_by_width(const routine_run *run, size_t routine) {
  int passed[ENUMERATED_WIDTHS] = {0};
  size_t end = smaller(run->cases.length_cases, smaller(run->done, run->failures[routine]));
  for (size_t number = 0; number < end; number++) {
    enumeration_cell cell = enumeration_cell_at(&run->cases, number);
    passed[cell.width_index] += cell.routine == routine;
  }
  return json_pack("{s:i, s:i, s:i, s:i}", "8", passed[0], "16", passed[1], "32", passed[2], "64",
                   passed[3]);
}

json_t *routines_to_json(const routine_run *run) {
  json_t *routines = json_object();
  for (size_t i = 0; i < run->cases.routine_count; i++) {
    const iterhash_routine_info *info = &run->cases.routines[i].info;
    json_t *kernels = json_object(), *passed = passed_by_width(run, i);
    for (iterhash_kernel kernel = 0; kernel < ITERHASH_KERNEL_COUNT; kernel++)
      if (info->owners[kernel] == kernel)
        json_object_set(kernels, iterhash_kernel_name(kernel), passed);
    json_decref(passed);
    json_object_set_new(routines, info->name, kernels);
  }
  return routines;
}
