/* Calls that the public API must refuse, and tables read from files. */
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "core/text/text.h"
#include "fuzz/cases/decode/moduli.h"
#include "fuzz/cases/targets/byte_targets.h"
#include "fuzz/models/ring.h"
#include "fuzz/support/memory.h"
#include "fuzz/support/text.h"

static bool expect(const char *cause, iterhash_status status, iterhash_status wanted,
                   verdict *failure) {
  const char *text = iterhash_status_text(status);
  return status == wanted || verdict_fail(failure, cause, "it gave \"%s\", not \"%s\"", text,
                                          iterhash_status_text(wanted));
}

/* Exactly one argument is wrong. */
static bool misuse_hasher(choices *from, verdict *failure) {
  iterhash_t *hasher = iterhash_new(coin_flip(&from->rng) ? "java" : "cdb", NULL);
  if (hasher == NULL) return verdict_fail(failure, "preset", "a preset was refused");
  uint64_t word = 0, hash = 0, wrong = decide(from, DECIDE_WIDTH, 7);
  unsigned width = wrong != 0 ? 8 : (unsigned)choose_value(from, UINT32_MAX);
  if (wrong == 0 && (width == 8 || width == 16 || width == 32 || width == 64)) width++;
  const void *chars = wrong == 1 ? NULL : &word;
  const iterhash_t *used = wrong == 2 ? NULL : hasher;
  uint64_t *result = wrong == 3 ? NULL : &hash;
  size_t count = 1;
  iterhash_status one = iterhash_hash(used, chars, count, width, result);
  iterhash_status batch = iterhash_hash_batch(used, wrong == 4 ? NULL : &chars,
                                              wrong == 5 ? NULL : &count, 1, width, result);
  iterhash_free(hasher);
  return expect("hash arguments", one, wrong < 4 ? ITERHASH_BAD_ARGUMENT : ITERHASH_OK, failure) &&
         expect("batch arguments", batch, wrong < 6 ? ITERHASH_BAD_ARGUMENT : ITERHASH_OK, failure);
}

static bool misuse_field(choices *from, verdict *failure) {
  iterhash_field_params params = choose_field(from);
  iterhash_kernel kernel = (iterhash_kernel)draw_up_to(&from->rng, ITERHASH_KERNEL_COUNT);
  iterhash_error error = {0};
  bool no_params = one_in(&from->rng, 8);
  iterhash_field *field = iterhash_field_new(no_params ? NULL : &params, kernel, &error);
  if (no_params) return expect("no field", error.status, ITERHASH_BAD_ARGUMENT, failure);
  bool can_run = iterhash_kernel_name(kernel) != NULL && iterhash_kernel_available(kernel);
  if (field == NULL)
    return expect("field kernel", error.status, can_run ? ITERHASH_OK : ITERHASH_NO_KERNEL,
                  failure);
  iterhash_op op = (iterhash_op)draw_up_to(&from->rng, ITERHASH_OP_COUNT);
  const iterhash_op_info *info = iterhash_op_at(op);
  uint64_t max = ring_of_field(&params).max, result = 0,
           *where = one_in(&from->rng, 8) ? NULL : &result;
  uint64_t a = coin_flip(&from->rng) ? 1 : max + (max != UINT64_MAX),
           b = coin_flip(&from->rng) ? 1 : UINT64_MAX;
  bool valid = info != NULL && where != NULL && !(info->binary_only && params.p != 0) && a <= max &&
               (b <= max || info->operands == 1 || info->b_is_count);
  iterhash_status status = iterhash_field_apply(field, op, a, b, where, &error);
  iterhash_field_free(field);
  return expect("field arguments", status, valid ? ITERHASH_OK : ITERHASH_BAD_ARGUMENT, failure);
}

static bool misuse_params(choices *from, verdict *failure) {
  static const char *const specs[] = {"sax:bits=8", "sax:bits=3", "sax:bits=3",
                                      "cwpoly:p=7", "cwpoly:p=7", "pearson:bits=1"};
  size_t wrong = draw_up_to(&from->rng, COUNT_OF(specs) - 1);
  iterhash_params params;
  iterhash_params_parse(specs[wrong], 0, &params, NULL);
  if (wrong == 0) params.family = ITERHASH_FAMILY_COUNT;
  if (wrong == 1) params.p = 7;
  if (wrong == 2) params.open = ITERHASH_PARAM_BITS;
  if (wrong == 3) params.bits++;
  if (wrong == 4) params.poly = 3;
  if (wrong == 5) params.open = 0;
  iterhash_error error = {0};
  iterhash_free(iterhash_from_params(&params, ITERHASH_KERNEL_PORTABLE, &error));
  iterhash_field_params field;
  return expect("params", error.status, ITERHASH_BAD_SPEC, failure) &&
         expect("key", iterhash_key_set(&params, NULL, NULL), ITERHASH_BAD_SPEC, failure) &&
         expect("key", iterhash_key_from_entropy(&params, NULL), ITERHASH_BAD_SPEC, failure) &&
         expect("no spec", iterhash_params_parse(NULL, 0, &params, NULL), ITERHASH_BAD_ARGUMENT,
                failure) &&
         expect("no field", iterhash_field_parse(NULL, &field, NULL), ITERHASH_BAD_ARGUMENT,
                failure);
}

/* A digest's functions on a hasher of words, the reverse, and streams that do not join. */
static bool misuse_digest(verdict *failure) {
  iterhash_t *wide_hasher = iterhash_new("ghash:seed=1", NULL),
             *other = iterhash_new("polyval:seed=1", NULL),
             *word_hasher = iterhash_new("crc32", NULL);
  uint8_t out[ITERHASH_DIGEST_SIZE] = {0};
  uint64_t hash = 0;
  iterhash_digest_stream empty, partial, foreign, huge;
  iterhash_digest_start(&empty, wide_hasher, NULL);
  iterhash_digest_start(&foreign, other, NULL);
  partial = huge = empty;
  iterhash_digest_add(&partial, out, 1, NULL);
  huge.size = UINT64_C(1) << 63;
  const iterhash_status statuses[] = {iterhash_hash(wide_hasher, out, 1, 8, &hash),
                                      iterhash_digest(word_hasher, out, 1, out),
                                      iterhash_digest(NULL, out, 1, out),
                                      iterhash_digest(wide_hasher, NULL, 1, out),
                                      iterhash_digest(wide_hasher, out, 1, NULL),
                                      iterhash_digest_start(NULL, wide_hasher, NULL),
                                      iterhash_digest_start(&empty, NULL, NULL),
                                      iterhash_digest_start(&empty, word_hasher, NULL),
                                      iterhash_digest_add(&empty, NULL, 1, NULL),
                                      iterhash_digest_join(&empty, &foreign, NULL),
                                      iterhash_digest_join(&partial, &empty, NULL),
                                      iterhash_combine(wide_hasher, 0, 0, 0, 0, &hash, NULL)};
  bool ok = expect("digest too long", iterhash_digest_join(&huge, &huge, NULL), ITERHASH_TOO_LONG,
                   failure);
  for (size_t i = 0; ok && i < COUNT_OF(statuses); i++)
    ok = expect("digest arguments", statuses[i], ITERHASH_BAD_ARGUMENT, failure);
  iterhash_free(wide_hasher);
  iterhash_free(other);
  iterhash_free(word_hasher);
  return ok;
}

/* 0xfff1 is Adler's modulus, and so is no sum. */
static bool misuse_joins(verdict *failure) {
  iterhash_t *hasher = iterhash_new("adler32:alphabet=2", NULL);
  uint64_t hash = 0, no_hash = 0xfff1;
  iterhash_window window;
  iterhash_window_start(&window, hasher, 1, NULL);
  const iterhash_status statuses[] = {iterhash_combine(NULL, 0, 0, 0, 0, &hash, NULL),
                                      iterhash_combine(hasher, 0, 0, 0, 0, NULL, NULL),
                                      iterhash_combine(hasher, no_hash, 0, 0, 0, &hash, NULL),
                                      iterhash_combine(hasher, 0, 0, UINT64_MAX, 0, &hash, NULL),
                                      iterhash_window_start(&window, hasher, 0, NULL),
                                      iterhash_roll(NULL, 0, 0, &hash),
                                      iterhash_roll(&window, 0, 0, NULL),
                                      iterhash_roll(&window, 0, 0, &no_hash)};
  bool ok = expect("roll character", iterhash_roll(&window, 2, 0, &hash), ITERHASH_BAD_CHARACTER,
                   failure) &&
            expect("roll character", iterhash_roll(&window, 0, 2, &hash), ITERHASH_BAD_CHARACTER,
                   failure);
  for (size_t i = 0; ok && i < COUNT_OF(statuses); i++)
    ok = expect("join arguments", statuses[i], ITERHASH_BAD_ARGUMENT, failure);
  iterhash_free(hasher);
  return ok;
}

/* What no spec can say. */
static bool misuse_shared_members(verdict *failure) {
  static const char *const specs[] = {"karp-rabin:mod=7", "karp-rabin:mod=7", "poly1305", "crc32"};
  for (size_t wrong = 0; wrong < COUNT_OF(specs); wrong++) {
    iterhash_params params;
    iterhash_params_parse(specs[wrong], 0, &params, NULL);
    if (wrong == 0) params.mod = 1;
    if (wrong == 1 || wrong == 2) params.bits--;
    if (wrong == 3) params.k = 16;
    if (!expect("params", iterhash_params_check(&params, NULL), ITERHASH_BAD_SPEC, failure))
      return false;
  }
  return true;
}

/* The input after its decisions is the file. Any bytes give a table or an error, never a crash. */
static bool read_table_file(const choices *from, verdict *failure) {
  size_t size = from->size > DECISION_COUNT ? from->size - DECISION_COUNT : 0, got = 0;
  int file = memfd_create("table", MFD_CLOEXEC);
  if (file < 0 || (size != 0 && write(file, from->data + DECISION_COUNT, size) < 0))
    return verdict_fail(failure, "table file", "the file could not be made");
  AUTO_FREE char *spec = text_format("tabulated:bits=64,table=@/proc/self/fd/%d", file);
  const char *path = strchr(spec, '@') + 1;
  iterhash_params params;
  iterhash_status parsed = iterhash_params_parse(spec, 0, &params, NULL);
  iterhash_params_release(&params);
  AUTO_FREE uint8_t *bytes = NULL;
  iterhash_status limited = iterhash_read_file(path, size / 2, &bytes, &got, NULL);
  close(file);
  AUTO_FREE uint8_t *none = NULL;
  return (parsed == ITERHASH_OK || expect("table file", parsed, ITERHASH_BAD_SPEC, failure)) &&
         expect("file limit", limited, size == 0 ? ITERHASH_OK : ITERHASH_SYSTEM, failure) &&
         expect("missing file", iterhash_params_parse(spec, 0, &params, NULL), ITERHASH_SYSTEM,
                failure) &&
         expect("folder", iterhash_read_file("/", 1 << 20, &none, &got, NULL), ITERHASH_SYSTEM,
                failure);
}

bool run_misuse_target(const uint8_t *data, size_t size, verdict *failure) {
  choices from = choices_of(data, size, &(decode_scope){0});
  uint32_t kind = decide(&from, DECIDE_SUBJECT, 4);
  if (kind == 0)
    return misuse_hasher(&from, failure) && misuse_digest(failure) && misuse_joins(failure);
  if (kind == 1) return misuse_field(&from, failure);
  return kind == 2 ? misuse_params(&from, failure) && misuse_shared_members(failure)
                   : read_table_file(&from, failure);
}
