/* Reads JSON that people may have edited. Jansson keeps no positions, so a file remembers which
 * value was fetched last, and an error about that value can name its line. */
#ifndef FUZZ_SUPPORT_JSON_FILE_H
#define FUZZ_SUPPORT_JSON_FILE_H

#include "fuzz/support/json.h"
#include "fuzz/support/text.h"

typedef struct json_file {
  json_t *root;
  char *text;
  const json_t *holder; /* the object or list that the last value was fetched from, */
  const char *key;      /* by this key or, if it is NULL, */
  size_t index;         /* by this index */
} json_file;

/* Takes any encoding that iterhash_text_decode does, and a comma before a closing bracket. Release
 * the file either way. */
bool json_file_parse(const uint8_t *bytes, size_t size, json_file *file, iterhash_error *error);
void json_file_release(json_file *file);

/* Parses the file at `path` and gives it to `read`. An error names the path. */
typedef bool json_reader(json_file *file, void *result, iterhash_error *error);
bool json_file_read(const char *path, size_t limit, json_reader *read, void *result,
                    iterhash_error *error);

/* NULL if there is none. `key` must outlive the file. */
json_t *json_member(json_file *file, const json_t *object, const char *key);
json_t *json_item(json_file *file, const json_t *list, size_t index);

/* Fails with the line of the last value fetched and then the cause. For a missing
 * value, that is the line on which its object starts. */
bool json_blame(const json_file *file, const iterhash_error *cause, iterhash_error *error);

/* Whether `value` is there and has the type; JSON_TRUE stands for either truth value, and JSON_REAL
 * for any number. `what` names it in a message. */
bool json_expect(const json_t *value, json_type type, const char *what, iterhash_error *error);

/* Reads a string in decimal or hex, or a plain integer. */
bool json_get_number(const json_t *value, const char *what, uint64_t *number,
                     iterhash_error *error);

/* A member of one type. If it is absent and not `required`, `*value` is NULL. */
bool json_get(json_file *file, const json_t *object, const char *key, json_type type, bool required,
              const json_t **value, iterhash_error *error);

/* A string that must be there. It lasts as long as the file. */
bool json_get_text(json_file *file, const json_t *object, const char *key, const char **text,
                   iterhash_error *error);

/* For members that may be absent, which leaves the text as it is and clears the flag. */
bool json_copy_text(json_file *file, const json_t *object, const char *key, char **text,
                    iterhash_error *error);
bool json_get_flag(json_file *file, const json_t *object, const char *key, bool *flag,
                   iterhash_error *error);

/* Adds the strings of a list that may be absent. */
bool json_get_texts(json_file *file, const json_t *object, const char *key, text_list *texts,
                    iterhash_error *error);

/* Checks the "format" and the "version". A later version is refused. */
bool json_check_document(json_file *file, const char *format, uint32_t latest_version,
                         iterhash_error *error);

#endif
