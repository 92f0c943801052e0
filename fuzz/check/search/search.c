#include "fuzz/check/search/search.h"

#include <math.h>
#include <string.h>

#include "fuzz/check/search/earlier.h"
#include "fuzz/check/search/engines.h"
#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"

#define NOTES_LIMIT ((size_t)1 << 24)

static void read_notes(const search *state) {
  AUTO_FREE char *path = compiler_path(&state->built->clang, NOTES_NAME);
  AUTO_FREE uint8_t *bytes = NULL;
  size_t size = 0;
  if (!file_read(path, NOTES_LIMIT, &bytes, &size, NULL)) return;
  check_result *result = state->result;
  char *rest = NULL;
  for (char *line = strtok_r((char *)bytes, "\n", &rest); line != NULL;
       line = strtok_r(NULL, "\n", &rest)) {
    if (text_starts_with(line, NOTE_FAILURE) && result->found.unconfirmed) {
      free(result->found.detail);
      result->found.detail = text_format("after many other calls, %s", line + strlen(NOTE_FAILURE));
      result->found.kind = FINDING_MISMATCH;
    } else if (text_starts_with(line, NOTE_WARNING) && result->found.kind != FINDING_CRASH) {
      AUTO_FREE char *warning =
          text_format("undefined behaviour at %s", line + strlen(NOTE_WARNING));
      warn_once(result, warning);
    }
  }
}

/* Up to and with the stage `last`. */
static bool sweep_through(sweeps *all, uint32_t builds, sweep_stage last, iterhash_error *error) {
  bool has_more = false;
  return sweeps_run(all, builds, (2U << last) - 1, INFINITY, &has_more, error);
}

/* An engine and the sweeps run side by side, unless the order must not depend on the clock. */
bool search_for_failure(const check_plan *plan, subject *built, double deadline,
                        check_result *result, iterhash_error *error) {
  const search state = {plan, built, result, deadline};
  const bool in_order = plan->task.repeatable, has_engine = subject_runs(built, AS_SANITIZED);
  AUTO_FREE sweeps *all = allocate(1, sizeof *all);
  sweeps_start(all, &state);
  bool ok = search_earlier_findings(&state, error) &&
            sweep_through(all, 1U << AS_SANITIZED, SWEEP_RAMP, error) &&
            (!in_order || sweep_through(all, UINT32_MAX, SWEEP_LENGTHS, error)) &&
            (!has_engine || search_is_over(&state) ||
             search_with_engines(&state, in_order ? NULL : all, error)) &&
            sweep_through(all, UINT32_MAX, SWEEP_LONG, error) &&
            sweep_through(all, UINT32_MAX, SWEEP_LAST, error);
  if (has_engine) read_notes(&state);
  return ok;
}
