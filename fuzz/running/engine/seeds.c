#include "fuzz/running/engine/seeds.h"

#include "fuzz/support/failure.h"
#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"
#include "iterhash/random.h"

#define DRAWN_SEEDS 8
#define SMALLEST_DRAWN_SEED ((size_t)8)

/* More lie just below the largest size, where a target may choose what to test by size. */
#define TOP_SEEDS 12
#define TOP_SEED_STEP ((size_t)16)

bool engine_read_seed(const char *path, size_t max_input, uint8_t *bytes, size_t *size,
                      iterhash_error *error) {
  FILE *file = fopen(path, "rbe");
  if (file == NULL) return SYSTEM_FAILURE(error, "read", path);
  *size = fread(bytes, 1, max_input, file);
  bool ok = !ferror(file) || SYSTEM_FAILURE(error, "read", path);
  fclose(file);
  return ok;
}

static bool draw_seeds(const engine_plan *plan, const char *folder, uint8_t *bytes,
                       text_list *drawn, iterhash_error *error) {
  iterhash_rng rng = {plan->seed};
  for (size_t index = 0; index < DRAWN_SEEDS + TOP_SEEDS; index++) {
    size_t below_top = index < DRAWN_SEEDS ? 0 : (index - DRAWN_SEEDS + 1) * TOP_SEED_STEP;
    if (below_top >= plan->max_input) break;
    size_t size = plan->max_input - below_top;
    if (index < DRAWN_SEEDS && size > SMALLEST_DRAWN_SEED << index)
      size = SMALLEST_DRAWN_SEED << index;
    for (size_t i = 0; i < size; i++) bytes[i] = (uint8_t)iterhash_rng_next(&rng);
    text_list_format(drawn, "%s/drawn-%zu", folder, index);
    if (!file_write(drawn->items[drawn->count - 1], bytes, size, false, error)) return false;
  }
  return true;
}

bool seeds_stage(const engine_plan *plan, const char *folder, text_list *drawn,
                 iterhash_error *error) {
  const text_list *sources = &plan->seed_files;
  bool ok = folder_create(folder, error);
  AUTO_FREE uint8_t *bytes = allocate(plan->max_input, 1);
  size_t staged = 0;
  for (size_t i = 0, size = 0; ok && i < sources->count; i++) {
    if (path_is_folder(sources->items[i])) continue;
    ok = engine_read_seed(sources->items[i], plan->max_input, bytes, &size, error);
    if (!ok || size == 0) continue;
    AUTO_FREE char *copy = text_format("%s/%08zu", folder, staged++);
    ok = file_write(copy, bytes, size, false, error);
  }

  return ok && (staged > 0 || draw_seeds(plan, folder, bytes, drawn, error));
}
