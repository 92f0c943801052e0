/* A finding: a concrete case that failed, and how. docs/repro.md describes the file. */
#ifndef FUZZ_CASES_CASE_FINDING_H
#define FUZZ_CASES_CASE_FINDING_H

#include "fuzz/cases/case/case.h"
#include "fuzz/cases/case/recipe.h"

#define FINDING_FORMAT "iterhash-finding"
#define FINDING_VERSION 1
#define FINDING_MAX_FILE_SIZE ((size_t)1 << 30)

typedef enum finding_kind {
  FINDING_MISMATCH,
  FINDING_CRASH,
  FINDING_HANG,
  FINDING_OUT_OF_MEMORY,
  FINDING_KIND_COUNT
} finding_kind;

/* "mismatch", "crash", "hang" or "out-of-memory". */
const char *finding_kind_name(finding_kind kind);

/* The builds of the core: with ASan and UBSan, with MemorySanitizer, and as it is shipped. */
typedef enum core_build { BUILD_ASAN, BUILD_MSAN, BUILD_PLAIN, BUILD_COUNT } core_build;

/* Starts zeroed and owns its strings. Only `cause` is never NULL in a finding. */
typedef struct finding {
  finding_kind kind;
  char *cause;  /* equal for every input that meets one fault, on either engine */
  char *detail; /* one line */
  char *report; /* the symbolized sanitizer report, or the engine's log */
  char *target;
  char *engine;
  iterhash_kernel kernel; /* what a CPU must have to replay it */
  core_build build;       /* in which it shows */
  bool minimized;
  bool unconfirmed; /* it failed in the engine, but passed when replayed alone */
  test_case tested;
  subject_recipe subject;
  test_case *earlier; /* or a call that the subject must get first, because it keeps state */
  text_list diagnoses;
} finding;

/* Safe on a zeroed or already released one. */
void finding_release(finding *released);

/* "KIND-CAUSE-DIGEST", to be freed: safe as a file name, and the same for the same cause. */
char *finding_name(const finding *named);

/* "FOLDER/NAME.json", to be freed, with a number added if that file is already there. */
char *finding_unused_path(const char *folder, const finding *named);

json_t *finding_to_json(const finding *written);
bool finding_write(const char *path, const finding *written, iterhash_error *error);

/* After a failure the finding is zeroed. No other file is opened. */
json_reader finding_from_json;
bool finding_parse(const uint8_t *bytes, size_t size, finding *read, iterhash_error *error);
bool finding_read(const char *path, finding *read, iterhash_error *error);

#endif
