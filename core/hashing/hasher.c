/* Builds hashers. */
#include "core/families/descriptor.h"

#include <stdlib.h>
#include <string.h>

#include "core/text/text.h"

static size_t key_size_of(const iterhash_routine *routine) {
  while (routine->key_size == 0 && routine->extends != NULL) routine = routine->extends;
  return routine->key_size;
}

static void install(iterhash_t *hasher, const iterhash_routine *routine) {
  if (routine->extends != NULL) install(hasher, routine->extends);
  if (routine->prepare != NULL) routine->prepare(hasher, hasher->key);
  iterhash_routine *merged = &hasher->routine;
  for (int i = 0; i < WIDTH_COUNT; i++) {
    if (routine->absorb[i] != NULL) merged->absorb[i] = routine->absorb[i];
    merged->absorb_blocks[i] = routine->absorb_blocks[i];
  }
  merged->block = routine->block;
  merged->absorb_lanes = routine->absorb_lanes;
  merged->lane_count = routine->lane_count;
  merged->absorb_wide = routine->absorb_wide;
}

static struct iterhash_shortcut shortcut_for(const iterhash_t *hasher, unsigned width) {
  const iterhash_routine *routine = &hasher->routine;
  int index = width_index(width);
  size_t limit = routine->absorb_blocks[index] != NULL ? routine->block : SIZE_MAX;
  if (hasher->max_length < limit) limit = (size_t)hasher->max_length + 1;
  if (hasher->params.max_char >= low_mask(width))
    return (struct iterhash_shortcut){limit, routine->absorb[index]};
  return (struct iterhash_shortcut){smaller(limit, ITERHASH_CHECK_BLOCK),
                                    iterhash_checked_absorb[index]};
}

static iterhash_status check_closed(const iterhash_params *params, iterhash_error *error) {
  if (params->open == 0) return ITERHASH_OK;
  const char *name = iterhash_param_name(params->open & -params->open);
  return ITERHASH_FAIL(error, ITERHASH_OPEN_PARAMETER,
                       "the parameter %s of %s is open: give %s=VALUE, or draw it with seed=N or "
                       "seed=random",
                       name, iterhash_family_at(params->family)->name, name);
}

/* NULL if memory ran out. */
static void *allocate_aligned(size_t size) {
  void *memory = NULL;
  return posix_memalign(&memory, KEY_ALIGNMENT, size) == 0 ? memory : NULL;
}

/* Entry 1 is aligned, because that is where multilinear's weights start. */
static bool copy_table(iterhash_t *hasher) {
  const size_t padding = KEY_ALIGNMENT / sizeof(uint64_t) - 1, entries = hasher->params.table_size;
  const uint64_t *source = hasher->params.table;
  hasher->params.table = NULL;
  if (entries == 0) return true;
  hasher->table_memory = allocate_aligned((padding + entries) * sizeof *source);
  if (hasher->table_memory == NULL) return false;
  hasher->params.table = memcpy(hasher->table_memory + padding, source, entries * sizeof *source);
  return true;
}

/* From valid parameters with none open. NULL if memory ran out. */
static iterhash_t *build(const iterhash_params *params, const iterhash_backend *backend) {
  iterhash_plan plan = iterhash_plan_of(params);
  const iterhash_routine *routine =
      plan.routine != NULL ? plan.routine
                           : iterhash_backend_for(backend, plan.method)->routines[plan.method];
  size_t key_size = key_size_of(routine);
  iterhash_t *hasher = allocate_aligned(sizeof *hasher + key_size);
  if (hasher == NULL) return NULL;
  *hasher = (iterhash_t){.plan = plan,
                         .mask = state_mask(params),
                         .sign = sign_bit(params),
                         .max_length = iterhash_params_max_length(params),
                         .field = {.backend = backend},
                         .routine = {.key_size = key_size},
                         .params = *params};
  bool has_table = copy_table(hasher);
  if (!has_table) free(hasher);
  if (!has_table) return NULL;
  if (plan.modulus.bits != 0) hasher->field = iterhash_field_of(plan.modulus, backend);
  install(hasher, routine);
  for (unsigned width = 8; width <= 64 && !plan.appends_zeta && plan.digest == NULL; width *= 2)
    hasher->shortcuts[width / 8] = shortcut_for(hasher, width);
  return hasher;
}

static iterhash_t *from_valid_params(const iterhash_params *params, iterhash_kernel kernel,
                                     iterhash_error *error) {
  const iterhash_backend *backend = iterhash_backend_of(kernel, error);
  if (backend == NULL || check_closed(params, error) != ITERHASH_OK) return NULL;
  iterhash_t *hasher = build(params, backend);
  if (hasher == NULL) iterhash_set_error(error, ITERHASH_NO_MEMORY, "out of memory");
  return hasher;
}

iterhash_t *iterhash_new(const char *spec, iterhash_error *error) {
  iterhash_params params;
  if (spec == NULL) iterhash_set_error(error, ITERHASH_BAD_ARGUMENT, "the spec is NULL");
  if (spec == NULL || iterhash_params_parse(spec, 0, &params, error) != ITERHASH_OK) return NULL;
  iterhash_t *hasher = from_valid_params(&params, iterhash_kernel_best(), error);
  iterhash_params_release(&params);
  return hasher;
}

iterhash_t *iterhash_from_params(const iterhash_params *params, iterhash_kernel kernel,
                                 iterhash_error *error) {
  if (params == NULL) iterhash_set_error(error, ITERHASH_BAD_ARGUMENT, "the parameters are NULL");
  if (params == NULL || iterhash_params_check(params, error) != ITERHASH_OK) return NULL;
  return from_valid_params(params, kernel, error);
}

void iterhash_free(iterhash_t *hasher) {
  if (hasher != NULL) free(hasher->table_memory);
  free(hasher);
}

const iterhash_params *iterhash_get_params(const iterhash_t *hasher) {
  return &hasher->params;
}

size_t iterhash_memory_size(const iterhash_t *hasher) {
  return sizeof *hasher + hasher->routine.key_size + hasher->params.table_size * sizeof(uint64_t);
}
