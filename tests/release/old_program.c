/* A user's program from the time of the release. It prints one line for each preset and family. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <iterhash/iterhash.h>

enum { CANARY = 0xa5, RELEASED_FAMILIES = 17 };

/* A library that took a struct to be larger would write into the bytes behind it. */
typedef struct fenced {
  iterhash_params params;
  uint8_t after_params[64];
  iterhash_stream stream;
  uint8_t after_stream[64];
} fenced;

static void require(bool condition, const char *what) {
  if (condition) return;
  fprintf(stderr, "failed: %s\n", what);
  exit(1);
}

static void print_hash(const char *name, const char *spec) {
  static const uint8_t chars[] = {1, 0, 1, 1, 0};
  fenced held;
  memset(&held, CANARY, sizeof held);
  iterhash_error error;
  require(iterhash_params_parse(spec, 0, &held.params, &error) == ITERHASH_OK &&
              iterhash_key_draw(&held.params, &(iterhash_rng){1}, &error) == ITERHASH_OK,
          spec);
  iterhash_t *hasher = iterhash_from_params(&held.params, iterhash_kernel_best(), &error);
  uint64_t hash = 0, in_batch = 0;
  require(hasher != NULL && iterhash_hash(hasher, chars, sizeof chars, 8, &hash) == ITERHASH_OK,
          spec);
  iterhash_hash_batch(hasher, (const void *[]){chars}, (size_t[]){sizeof chars}, 1, 8, &in_batch);
  iterhash_stream_start(&held.stream, hasher);
  iterhash_stream_add(&held.stream, chars, sizeof chars, 8, &error);
  require(iterhash_stream_hash(&held.stream) == hash && in_batch == hash &&
              held.stream.count == sizeof chars,
          spec);
  for (size_t i = 0; i < sizeof held.after_params; i++)
    require(held.after_params[i] == CANARY && held.after_stream[i] == CANARY, "the structs' sizes");
  printf("%s %d %" PRIu32 " %" PRIx64 " %" PRIx64 "\n", name, (int)held.params.family,
         held.params.bits, held.params.init, hash);
  iterhash_free(hasher);
  iterhash_params_release(&held.params);
}

int main(void) {
  const iterhash_preset *preset;
  for (size_t i = 0; (preset = iterhash_preset_at(i)) != NULL; i++)
    print_hash(preset->name, preset->spec);
  for (int id = 0; id < RELEASED_FAMILIES; id++) {
    const iterhash_family *family = iterhash_family_at((iterhash_family_id)id);
    char spec[128];
    snprintf(spec, sizeof spec, "%s:bits=8%s%s%s", family->name,
             family->accepts & ITERHASH_PARAM_K ? ",k=2" : "",
             family->accepts & ITERHASH_PARAM_LENGTH ? ",length=5" : "",
             family->accepts & ITERHASH_PARAM_MUL ? ",mul=19" : "");
    print_hash(family->name, spec);
  }
  iterhash_field *field = iterhash_field_new(&(iterhash_field_params){.poly = 0x1b, .bits = 8},
                                             ITERHASH_KERNEL_PORTABLE, NULL);
  uint64_t product = 0;
  require(iterhash_field_apply(field, ITERHASH_OP_MUL, 0x57, 0x83, &product, NULL) == ITERHASH_OK &&
              product == 0xc1,
          "a product");
  iterhash_field_free(field);
  return 0;
}
