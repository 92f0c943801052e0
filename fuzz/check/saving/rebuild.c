#include "fuzz/check/saving/rebuild.h"

#include "fuzz/check/runner/lines.h"
#include "fuzz/check/saving/pieces_file.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"
#include "fuzz/support/params.h"

static bool is_promised(const check_task *task, const test_case *tested, iterhash_error *error) {
  const hash_case *hash = &tested->hash;
  if (tested->kind != task->kind) return FAILURE(error, "the earlier case is of another kind");
  if (tested->kind == CASE_HASH && (!case_has_hash(hash) || case_length(hash) > task->longest))
    return FAILURE(error, "the case is too long, or holds a character outside the alphabet");
  if (tested->kind == CASE_HASH &&
      (hash->width != task->width || hash->params.family != task->params.family))
    return FAILURE(error, "the earlier case has another family or width");
  for (size_t i = 0; task->terminated && i < hash->count; i++)
    if (hash->chars[i] == 0) return FAILURE(error, "character %zu is 0, which ends the string", i);
  bool suits = false;
  for (uint32_t taken = 0; taken < ROUTE_KINDS && !suits; taken++) {
    prepared_call call;
    suits = trial_prepare(task, tested, taken, false, &call);
    prepared_call_release(&call);
  }
  return suits || FAILURE(error, tested->kind == CASE_FIELD
                                     ? "the operation is undefined for these operands"
                                     : "none of the subject's routes takes this case");
}

static bool read_task(const finding *found, check_task *task, iterhash_error *error) {
  const test_case *tested = &found->tested;
  const subject_recipe *recipe = &found->subject;
  if (tested->kind == CASE_BYTES) return FAILURE(error, "a subject takes no case of bytes");
  *task = (check_task){.kind = tested->kind,
                       .width = tested->hash.width,
                       .longest = recipe->program.count != 0 ? LINE_MAX_BYTES : UINT64_MAX,
                       .routes = recipe->routes.count == 0 ? 1U << ITERHASH_BY_CALL : 0,
                       .terminated = recipe->terminated,
                       .window = recipe->window,
                       .block = recipe->block,
                       .field = tested->field.field,
                       .op = tested->field.op,
                       .unreduced = tested->field.unreduced,
                       .largest_count = UINT64_MAX};
  if (tested->kind == CASE_HASH) task->params = params_copy(&tested->hash.params);
  task->params.open = recipe->key;
  if (tested->kind == CASE_HASH &&
      (recipe->key & ~iterhash_family_at(task->params.family)->accepts) != 0)
    return FAILURE(error, "\"key\" names a parameter that the family lacks");
  for (size_t i = 0, taken = 0; i < recipe->routes.count; i++) {
    if (iterhash_name_find(iterhash_span_of(recipe->routes.items[i]), "route",
                           iterhash_name_in_array, call_route_names, &taken, error) != ITERHASH_OK)
      return false;
    task->routes |= 1U << taken;
  }
  return (task->kind == CASE_HASH && recipe->program.count == 0) ||
         task->routes == 1U << ITERHASH_BY_CALL ||
         FAILURE(error, "such a subject has no route but \"call\"");
}

/* A function's declaration is enough to write its pieces anew. */
static bool find_pieces(rebuilt_subject *again, const char *path, const finding *found,
                        iterhash_error *error) {
  AUTO_FREE char *file = pieces_file_of(path, found);
  if (again->recipe.program.count != 0) return true;
  if (file != NULL && (path_exists(file) || again->recipe.symbol == NULL ||
                       again->task.routes != 1U << ITERHASH_BY_CALL))
    return pieces_file_read(file, &again->built.source, error);
  return calling_source_make(&again->built.clang, &(piece_set){0}, true, &again->task,
                             &again->built.source, error);
}

/* A fix must hold in the usual builds too, and wherever the string lies. */
static bool find_failing_build(rebuilt_subject *again, finding *found, double hang_seconds,
                               iterhash_error *error) {
  const build_kind order[] = {again->failing, AS_SANITIZED, AS_PLAIN};
  const size_t count = found->tested.hash.given.length > DEFAULT_LONGEST ? 1 : COUNT_OF(order);
  for (size_t i = 0; i < count; i++) {
    if (!subject_runs(&again->built, order[i]) || (i != 0 && order[i] == order[0])) continue;
    run_plan plan = {replay_plan_of(found, hang_seconds), FRESH_PROCESS, order[i] != AS_PROGRAM};
    run_report report;
    bool ok = runner_run(&again->built.builds[order[i]].run, &plan, &report, error);
    replay_release(&report.result);
    if (!ok) return false;
    if (!report.result.failed) continue;
    again->failing = order[i];
    found->tested.hash.given.placement = report.placement;
    break;
  }
  return true;
}

bool subject_rebuild(rebuilt_subject *again, const char *path, finding *found, double hang_seconds,
                     iterhash_error *error) {
  *again = (rebuilt_subject){0};
  subject_recipe *recipe = &again->recipe;
  subject_recipe_copy(&found->subject, recipe);
  size_t own = AS_SANITIZED;
  if (recipe->build != NULL && iterhash_name_find(iterhash_span_of(recipe->build), "build",
                                                  build_name_at, NULL, &own, error) != ITERHASH_OK)
    return false;
  if (own == AS_PROGRAM && recipe->program.count == 0)
    return FAILURE(error, "\"subject\" names no \"program\"");
  again->failing = recipe->program.count != 0 ? AS_PROGRAM : (build_kind)own;
  const uint32_t needed = 1U << AS_SANITIZED | 1U << own;
  build_wishes wishes = {needed | 1U << AS_PLAIN, needed, .engines = 1U << ENGINE_LIBFUZZER};
  if (!read_task(found, &again->task, error) || !subject_open(&again->built, recipe, error) ||
      !find_pieces(again, path, found, error) ||
      !is_promised(&again->task, &found->tested, error) ||
      (found->earlier != NULL && !is_promised(&again->task, found->earlier, error)) ||
      !subject_make(&again->built, &again->task, wishes, error))
    return false;
  if (again->built.builds[own].same_as_plain) again->failing = AS_PLAIN;
  return find_failing_build(again, found, hang_seconds, error);
}

void rebuilt_subject_release(rebuilt_subject *released) {
  subject_release(&released->built);
  subject_recipe_release(&released->recipe);
  iterhash_params_release(&released->task.params);
}
