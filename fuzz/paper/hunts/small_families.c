#include "fuzz/paper/hunts/small_families.h"

#include "fuzz/paper/attacks/collision/collision.h"
#include "fuzz/paper/attacks/collision/keys.h"
#include "fuzz/paper/hunts/hunts.h"
#include "fuzz/support/memory.h"
#include "fuzz/support/text.h"
#include "reference/exact/keys.h"

/* Inputs choose by position, and the searched ones come first. */
static const small_family small_families[] = {
    {"power-of-two-3", "power-of-two:bits=3", 4, JOINT_NOTHING},
    {"power-of-two-4-binary", "power-of-two:bits=4,alphabet=2", 8, JOINT_NOTHING},
    {"power-of-two-8-binary", "power-of-two:bits=8,init=1,alphabet=2", 12, JOINT_NOTHING},
    {"cwpoly-p7", "cwpoly:p=7", 4, JOINT_NOTHING},
    {"cwpoly-p13", "cwpoly:p=13", 6, JOINT_NOTHING},
    {"cwpoly-3", "cwpoly:bits=3", 3, JOINT_NOTHING},
    {"cwpoly-4", "cwpoly:bits=4", 5, JOINT_NOTHING},
    {"cwpoly-zeta-p7", "cwpoly-zeta:p=7", 3, JOINT_ALMOST_INDEPENDENT},
    {"division-6", "division:bits=6", 3, JOINT_NOTHING},
    {"shoup-4", "shoup:bits=4,k=2", 3, JOINT_NOTHING},
    {"pearson-2", "pearson:bits=2", 4, JOINT_NOTHING},
    {"generalized-pearson-2", "generalized-pearson:bits=2,init=0", 4, JOINT_NOTHING},
    {"tabulated-2", "tabulated:bits=2,alphabet=2", 3, JOINT_INDEPENDENT_UP_TO_L},
    {"shift-tabulated-2", "shift-tabulated:bits=2,alphabet=2", 2, JOINT_INDEPENDENT_IN_LOW_BITS},
    {"fnv1a-6", "fnv1a:bits=6,mul=19,alphabet=4", 8, JOINT_NOTHING},
    {"sax-6", "sax:bits=6,left=2,right=1,alphabet=4", 6, JOINT_NOTHING},
    {"tabulated-3", "tabulated:bits=3,alphabet=2", 3, JOINT_INDEPENDENT_UP_TO_L},
    {"shift-tabulated-3", "shift-tabulated:bits=3,alphabet=2", 3, JOINT_INDEPENDENT_IN_LOW_BITS},
    {"multilinear-p3", "multilinear:p=3,length=3", 3, JOINT_INDEPENDENT_WITHOUT_TRAILING_ZERO},
    {"multilinear-2", "multilinear:bits=2,length=2", 2, JOINT_INDEPENDENT_WITHOUT_TRAILING_ZERO},
    {"zobrist-1", "zobrist:bits=1,length=3,alphabet=2", 3, JOINT_INDEPENDENT},
};

/* These last as long as the process. */
static struct prepared {
  iterhash_params params;
  iterhash_t *hashers[SMALL_FAMILY_MAX_KEYS];
  size_t keys;
  size_t best_collisions, best_length;
} prepared[COUNT_OF(small_families)];

/* All at once: an input that had to set one up would seem, to an engine, to reach new code. */
static void prepare_all(void) {
  for (size_t i = 0; i < COUNT_OF(small_families); i++) {
    struct prepared *held = &prepared[i];
    exact_keys keys;
    if (iterhash_params_parse(small_families[i].spec, 0, &held->params, NULL) != ITERHASH_OK ||
        exact_keys_count(&held->params, held->params.table_size) > SMALL_FAMILY_MAX_KEYS ||
        !exact_keys_open(&keys, &held->params, NULL, held->params.table_size))
      abort();
    do held->hashers[held->keys++] = hasher_of(&keys.key);
    while (exact_keys_next(&keys));
    exact_keys_close(&keys);
  }
}

bool trial_run(hunt_input *input, bool searched_only, trial *tried) {
  if (prepared[0].keys == 0) prepare_all();
  tried->index = choose(input, (searched_only ? SEARCHED_FAMILIES : COUNT_OF(small_families)) - 1);
  const struct prepared *held = &prepared[tried->index];
  tried->place = &small_families[tried->index];
  tried->params = &held->params;
  size_t lengths[2];
  for (size_t side = 0; side < 2; side++) {
    run_string_init(&tried->strings[side]);
    lengths[side] = tried->place->max_length - choose(input, tried->place->max_length - 1);
  }
  /* The strings take turns, so that a change of length moves no character. */
  for (size_t i = 0; i < 2 * tried->place->max_length; i++) {
    uint64_t letter = choose(input, held->params.max_char);
    if (i / 2 < lengths[i % 2]) word_push(&tried->strings[i % 2].head, letter);
  }
  if (word_equals(&tried->strings[0].head, &tried->strings[1].head)) {
    trial_release(tried);
    return false;
  }
  tried->keys = held->keys;
  tried->collisions = 0;
  for (size_t key = 0; key < held->keys; key++) {
    for (size_t side = 0; side < 2; side++)
      tried->hashes[key][side] = word_hash(held->hashers[key], &tried->strings[side].head);
    tried->collisions += tried->hashes[key][0] == tried->hashes[key][1];
  }
  return true;
}

void trial_release(trial *tried) {
  for (size_t side = 0; side < 2; side++) run_string_release(&tried->strings[side]);
}

bool trial_fail(const trial *tried, const char *promise, const char *detail, verdict *failure) {
  text_builder pair;
  text_builder_open(&pair);
  run_string_print(pair.stream, &tried->strings[0], false);
  fputs(" and ", pair.stream);
  run_string_print(pair.stream, &tried->strings[1], false);
  AUTO_FREE char *strings = text_builder_take(&pair);
  AUTO_FREE char *cause =
      text_format("%s %s", iterhash_family_at(tried->params->family)->name, promise);
  return verdict_fail(failure, cause, "%s: %s: %s", tried->place->spec, strings, detail);
}

bool trial_keeps_bound(const trial *tried, verdict *failure) {
  FRACTION(bound);
  collision_bound(tried->params, shape_of_strings(tried->strings, 2), bound);
  if (mpq_cmp_ui(bound, tried->collisions, tried->keys) >= 0) return true;
  AUTO_FREE char *proven = fraction_text(bound);
  AUTO_FREE char *detail =
      text_format("they collide under %zu of %zu keys, but the proven bound is %s",
                  tried->collisions, tried->keys, proven);
  return trial_fail(tried, "collision bound", detail, failure);
}

/* MemorySanitizer would mistake what Jansson writes for uninitialised memory. */
static const char *results_folder(void) {
#if __has_feature(memory_sanitizer)
  return NULL;
#else
  const char *folder = getenv(RESULTS_VARIABLE);
  return folder != NULL && *folder != '\0' ? folder : NULL;
#endif
}

static void save(const trial *tried, const char *folder) {
  collision found;
  collision_init(&found, tried->params, "hunt-search");
  for (size_t side = 0; side < 2; side++) {
    const word *string = &tried->strings[side].head;
    word_append(&collision_add_string(&found)->head, string->chars, string->count);
  }
  mpq_set_ui(found.probability, tried->collisions, tried->keys);
  mpq_canonicalize(found.probability);
  collision_set_bound(&found);
  size_t key = 0;
  while (tried->hashes[key][0] != tried->hashes[key][1]) key++;
  if (tried->collisions < tried->keys)
    key_of(tried->params, iterhash_get_params(prepared[tried->index].hashers[key]), &found.key);
  AUTO_FREE char *path = text_format("%s/%s.json", folder, tried->place->name);
  iterhash_error error;
  if (!collision_keep_best(path, &found, &error)) fprintf(stderr, "iterhash: %s\n", error.message);
  collision_release(&found);
}

void trial_record(const trial *tried) {
  struct prepared *held = &prepared[tried->index];
  size_t length = larger(tried->strings[0].head.count, tried->strings[1].head.count);
  if (tried->collisions < held->best_collisions ||
      (tried->collisions == held->best_collisions && length >= held->best_length))
    return;
  const char *folder = results_folder();
  if (folder == NULL) return;
  held->best_collisions = tried->collisions;
  held->best_length = length;
  save(tried, folder);
}
