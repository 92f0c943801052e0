/* One run of `repro`: replays each thing that it is given, and shows how it went. */
#ifndef CLI_REPLAYING_SESSION_H
#define CLI_REPLAYING_SESSION_H

#include "fuzz/running/replay/inputs.h"
#include "fuzz/running/replay/replayer.h"

typedef struct repro_session {
  bool json, minimize, trust_flags;
  core_build build; /* BUILD_ASAN lets a finding choose its own */
  double minimize_seconds;
  const char *out; /* the folder for new findings; NULL for none, or here with `minimize` */
  bool in_folder;  /* the current file was not named, so it is shown only if it fails */
  replayer_pool workers;
  json_t *findings; /* those that still fail */
  json_t *passed;
} repro_session;

/* Each is false if it could not be replayed. A NULL target stands for every target. */
bool repro_document(repro_session *session, const char *path, json_file *document,
                    iterhash_error *error);
bool repro_raw(repro_session *session, const raw_input *input, const fuzz_target *target,
               iterhash_error *error);

/* The part of repro_document for a known collision, which passes while it is as recorded. */
bool repro_collision(repro_session *session, const char *path, json_file *document,
                     iterhash_error *error);

#endif
