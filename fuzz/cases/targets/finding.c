/* The finding reader: whatever it accepts, it must write and read back unchanged. */
#include "fuzz/cases/case/finding.h"

#include <string.h>

#include "fuzz/cases/targets/byte_targets.h"
#include "fuzz/support/memory.h"

/* A few bytes of JSON can describe millions of characters, or a key of that size. */
enum { LARGEST_CASE = 1 << 12 };

static char *text_of(const finding *written) {
  json_t *document = finding_to_json(written);
  char *text = json_dumps(document, 0);
  json_decref(document);
  if (text == NULL) out_of_memory();
  return text;
}

static bool survives_round_trip(const finding *first, verdict *failure) {
  AUTO_FREE char *text = text_of(first);
  finding second;
  iterhash_error error;
  if (!finding_parse((const uint8_t *)text, strlen(text), &second, &error))
    return verdict_fail(failure, "finding refused once written", "%s", error.message);
  AUTO_FREE char *again = text_of(&second);
  finding_release(&second);
  return strcmp(text, again) == 0 || verdict_fail(failure, "finding round trip", "%s", again);
}

bool run_finding_target(const uint8_t *data, size_t size, verdict *failure) {
  finding read;
  iterhash_error error = {0};
  if (!finding_parse(data, size, &read, &error))
    return error.message[0] != '\0' || verdict_fail(failure, "refusal without a reason", "finding");
  const hash_case *hash = &read.tested.hash;
  bool ok =
      hash->count + hash->params.table_size > LARGEST_CASE || survives_round_trip(&read, failure);
  finding_release(&read);
  return ok;
}
