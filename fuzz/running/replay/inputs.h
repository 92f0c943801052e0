/* Finds what can be replayed in the files, folders and logs that people hand over. */
#ifndef FUZZ_RUNNING_REPLAY_INPUTS_H
#define FUZZ_RUNNING_REPLAY_INPUTS_H

#include "fuzz/cases/targets/target.h"
#include "fuzz/support/json_file.h"
#include "fuzz/support/text.h"

/* Adds the file, or the files of a folder that are worth replaying: the crashes and hangs of
 * AFL++'s output, the findings and collisions of a campaign, and otherwise all but its notes. */
bool inputs_list_files(const char *path, text_list *files, iterhash_error *error);

/* Whether it is a campaign's folder or AFL++'s, where nothing to replay means that nothing failed.
 */
bool inputs_keeps_failures(const char *folder);

/* The target that the nearest folder or file name on a path starts with; NULL if none does. */
const fuzz_target *inputs_infer_target(const target_set *targets, const char *path);

typedef struct raw_input {
  char *name;
  uint8_t *data;
  size_t size;
} raw_input;

/* Either one JSON document, or the inputs of an engine: several if they come from a log. */
typedef struct replay_inputs {
  json_file document; /* its root is NULL if there is none */
  raw_input *raw;
  size_t raw_count;
} replay_inputs;

/* `path` may be "-" for standard input. `target` is NULL if unknown. Release the inputs anyway. */
bool inputs_read(const char *path, const fuzz_target *target, replay_inputs *inputs,
                 iterhash_error *error);

/* Whether a word on the command line is libFuzzer's Base64 line, and not a file's name. */
bool inputs_is_base64(const char *word);

/* From that line, with or without its label. */
bool inputs_from_base64(const char *line, replay_inputs *inputs, iterhash_error *error);

void inputs_release(replay_inputs *inputs);

#endif
