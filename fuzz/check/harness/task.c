#include "fuzz/check/harness/task.h"

#include "fuzz/cases/decode/decode.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"

#define SHORTEST_DRAWN_INPUT 32
#define TASK_FILE_LIMIT ((size_t)1 << 30)

void task_decode(const check_task *task, const uint8_t *data, size_t size, test_case *decoded) {
  decode_scope scope = {.no_steering = task->no_steering};
  if (task->kind == CASE_FIELD) {
    scope.field = &task->field;
    scope.op = task->op;
    decode_field_case(data, size, &scope, decoded);
    return;
  }
  scope.params = &task->params;
  scope.width = task->width;
  scope.no_zero = task->terminated;
  scope.longest = task->longest;
  decode_hash_case(data, size, &scope, decoded);
  hash_case *hash = &decoded->hash;
  hash->cut_count = hash->batch_count = 0;
}

size_t task_draw_input(iterhash_rng *rng, uint8_t *data) {
  size_t size = (size_t)SHORTEST_DRAWN_INPUT << iterhash_rng_up_to(rng, 4);
  for (size_t i = 0; i < size; i += sizeof(uint64_t)) {
    uint64_t word = iterhash_rng_next(rng);
    memcpy(data + i, &word, sizeof word);
  }
  return size;
}

void task_draw(const check_task *task, iterhash_rng *rng, test_case *drawn) {
  uint8_t data[TASK_MAX_INPUT];
  size_t size = task_draw_input(rng, data);
  task_decode(task, data, size, drawn);
}

void task_draw_chars(const check_task *task, size_t count, iterhash_rng *rng, hash_case *edited) {
  uint64_t low = task->terminated, high = UINT64_MAX >> (64 - task->width);
  if (high > task->params.max_char) high = task->params.max_char;
  edited->chars = reallocate(edited->chars, count, sizeof(uint64_t));
  edited->count = count;
  for (size_t i = 0; i < count; i++) edited->chars[i] = low + iterhash_rng_up_to(rng, high - low);
}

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
