#include "fuzz/check/harness/task.h"

#include "fuzz/support/failure.h"
#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"

#define TASK_FILE_LIMIT ((size_t)1 << 30)

const char *const call_route_names[] = {"call", "context", "running", "combine", "roll", NULL};

/* The struct is followed by its spec, which stands for the table that it points to. */
bool task_write(const char *path, const check_task *task, iterhash_error *error) {
  AUTO_FREE char *spec = task->kind == CASE_HASH ? text_of_params(&task->params) : text_copy("");
  text_builder builder;
  text_builder_open(&builder);
  fwrite(task, sizeof *task, 1, builder.stream);
  fputs(spec, builder.stream);
  AUTO_FREE char *bytes = text_builder_take(&builder);
  return file_write(path, bytes, builder.size, false, error);
}

bool task_read(const char *path, check_task *task, iterhash_error *error) {
  AUTO_FREE uint8_t *bytes = NULL;
  size_t size = 0;
  if (!file_read(path, TASK_FILE_LIMIT, &bytes, &size, error)) return false;
  if (size < sizeof *task) return FAILURE(error, "%s is truncated", path);
  memcpy(task, bytes, sizeof *task);
  const char *spec = (const char *)bytes + sizeof *task;
  return task->kind != CASE_HASH ||
         iterhash_params_parse(spec, 0, &task->params, error) == ITERHASH_OK;
}
