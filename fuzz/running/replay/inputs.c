#include "fuzz/running/replay/inputs.h"

#include <sys/stat.h>
#include <unistd.h>

#include "fuzz/cases/case/finding.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"

#define BASE64_LABEL "Base64:"
#define BASE64_DIGITS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"
#define WRITTEN_LABEL "Test unit written to "
#define SPACE " \t\r\n"
#define LONGEST_RAW_INPUT ((size_t)1 << 24)
#define DEEPEST_FOLDER 16
#define SHA1_OF_NOTHING "da39a3ee5e6b4b0d3255bfef95601890afd80709"

static bool folder_has(const char *folder, const char *name) {
  AUTO_FREE char *path = path_join(folder, name);
  return access(path, F_OK) == 0;
}

static bool is_note(const char *name) {
  static const char *const endings[] = {".md", ".dict", ".c", ".cc", ".input", ".html", ".xml"};
  for (size_t i = 0; i < COUNT_OF(endings); i++)
    if (text_ends_with(name, endings[i])) return true;
  return text_starts_with(name, "README") || strcmp(name, "BUILD") == 0 ||
         strstr(name, ".json.orig") != NULL;
}

static bool is_from_afl(const char *folder) {
  return folder_has(folder, "queue") && folder_has(folder, "crashes");
}

bool inputs_keeps_failures(const char *folder) {
  AUTO_FREE char *instance = path_join(folder, "default");
  return folder_has(folder, "campaign.json") || is_from_afl(folder) || is_from_afl(instance);
}

static bool is_wanted(const char *folder, const char *name) {
  if (is_from_afl(folder))
    return text_starts_with(name, "crashes") || text_starts_with(name, "hangs");
  if (folder_has(folder, "campaign.json"))
    return strcmp(name, "findings") == 0 || strcmp(name, "collisions") == 0;
  return !is_note(name);
}

static bool list_folder(const char *folder, uint32_t depth, text_list *files,
                        iterhash_error *error) {
  if (depth > DEEPEST_FOLDER)
    return FAILURE(error, "folders nest more than %d deep at %s", DEEPEST_FOLDER, folder);
  text_list entries = {0};
  bool ok = folder_list(folder, &entries, error);
  for (size_t i = 0; ok && i < entries.count; i++) {
    const char *entry = entries.items[i];
    struct stat status;
    if (!is_wanted(folder, path_name(entry))) continue;
    /* What cannot be looked at is listed, so that reading it names the cause. */
    if (stat(entry, &status) != 0 || S_ISREG(status.st_mode)) {
      text_list_add(files, entry);
    } else if (S_ISDIR(status.st_mode)) {
      ok = list_folder(entry, depth + 1, files, error);
    }
  }
  text_list_release(&entries);
  return ok;
}

bool inputs_list_files(const char *path, text_list *files, iterhash_error *error) {
  if (path_is_folder(path)) return list_folder(path, 0, files, error);
  text_list_add(files, path);
  return true;
}

static const fuzz_target *target_named(const target_set *targets, const char *name) {
  const fuzz_target *longest = NULL;
  for (const fuzz_target *target = targets->items; target < targets->items + targets->count;
       target++) {
    bool matches =
        text_starts_with(name, target->name) && strchr("-_.", name[strlen(target->name)]) != NULL;
    if (matches && (longest == NULL || strlen(target->name) > strlen(longest->name)))
      longest = target;
  }
  return longest;
}

static bool reads_findings(const fuzz_target *target) {
  return target != NULL && target->takes_documents;
}

const fuzz_target *inputs_infer_target(const target_set *targets, const char *path) {
  AUTO_FREE char *rest = text_copy(path);
  for (bool is_folder = false;; is_folder = true) {
    const fuzz_target *target = target_named(targets, path_name(rest));
    /* A file called finding.txt is a finding, and not an input for the reader of findings. */
    if (!is_folder && reads_findings(target)) target = NULL;
    char *slash = strrchr(rest, '/');
    if (target != NULL || slash == NULL) return target;
    *slash = '\0';
  }
}

static raw_input *add_raw(replay_inputs *inputs, const char *name, const uint8_t *data,
                          size_t size) {
  inputs->raw = reallocate(inputs->raw, inputs->raw_count + 1, sizeof *inputs->raw);
  raw_input *added = &inputs->raw[inputs->raw_count++];
  *added = (raw_input){text_copy(name), duplicate(data, size, 1), size};
  return added;
}

/* Reads to the end of the line. */
static bool add_base64(replay_inputs *inputs, const char *name, const char *text,
                       iterhash_error *error) {
  text += strspn(text, " \t");
  size_t digits = strspn(text, BASE64_DIGITS), padding = strspn(text + digits, "=");
  const char *rest = text + digits + padding;
  rest += strspn(rest, " \t\r");
  if (*rest != '\0' && *rest != '\n')
    return FAILURE(error, "%s: character %zu is not Base64", name, (size_t)(rest - text) + 1);
  if (digits % 4 == 1 || (padding != 0 && (digits + padding) % 4 != 0))
    return FAILURE(error, "%s: the Base64 is cut short", name);
  raw_input *added = add_raw(inputs, name, (const uint8_t *)text, digits * 6 / 8);
  uint32_t pending = 0, bits = 0;
  for (size_t i = 0, size = 0; i < digits; i++) {
    static const char alphabet[] = BASE64_DIGITS;
    pending = pending << 6 | (uint32_t)(strchr(alphabet, text[i]) - alphabet);
    bits += 6;
    if (bits < 8) continue;
    bits -= 8;
    added->data[size++] = (uint8_t)(pending >> bits);
  }
  return true;
}

static bool is_blank(const char *text) {
  return text[strspn(text, SPACE)] == '\0';
}

bool inputs_is_base64(const char *word) {
  word += strspn(word, SPACE);
  const char *padding = word + strspn(word, BASE64_DIGITS);
  const char *rest = padding + strspn(padding, "=");
  return text_starts_with(word, BASE64_LABEL) ||
         (padding > word && rest > padding && (rest - word) % 4 == 0 &&
          rest[strspn(rest, SPACE)] == '\0');
}

bool inputs_from_base64(const char *line, replay_inputs *inputs, iterhash_error *error) {
  *inputs = (replay_inputs){0};
  line += strspn(line, SPACE);
  if (text_starts_with(line, BASE64_LABEL)) line += strlen(BASE64_LABEL);
  if (is_blank(line)) return FAILURE(error, "the Base64 line is empty");
  return add_base64(inputs, "the Base64 line", line, error);
}

static bool read_log(const char *path, const char *log, replay_inputs *inputs,
                     iterhash_error *error) {
  size_t line = 1;
  for (const char *at = log; *at != '\0'; at++) {
    line += *at == '\n';
    if (!text_starts_with(at, BASE64_LABEL)) continue;
    AUTO_FREE char *name = text_format("%s, line %zu", path, line);
    if (!add_base64(inputs, name, at + strlen(BASE64_LABEL), error)) return false;
  }
  if (inputs->raw_count != 0) return true;
  const char *written = strstr(log, WRITTEN_LABEL);
  if (written == NULL) return FAILURE(error, "%s is a libFuzzer log with no failing input", path);
  written += strlen(WRITTEN_LABEL);
  return FAILURE(error, "%s has no Base64 line, as the input was long: replay the file %.*s", path,
                 (int)strcspn(written, "\n"), written);
}

static bool is_log(const char *text) {
  return strstr(text, BASE64_LABEL) != NULL || strstr(text, WRITTEN_LABEL) != NULL ||
         strstr(text, "INFO: Seed: ") != NULL;
}

/* Few raw inputs name a format or open like an object, and a damaged finding must not pass. */
static bool is_document(const char *text, bool is_text) {
  if (strstr(text, "\"iterhash-") != NULL && !is_log(text)) return true;
  text += strspn(text, SPACE);
  if (!is_text || *text != '{') return false;
  size_t space = strspn(text + 1, SPACE);
  return text[1 + space] == '"' || (space != 0 && text[1 + space] == '\0');
}

/* An engine can save the empty input, but then the file's name or its target says so. Otherwise
 * whatever should have written the file or fed the pipe has failed. */
static bool may_be_blank(const char *path, const fuzz_target *target) {
  struct stat status;
  bool is_file = strcmp(path, "-") != 0 && stat(path, &status) == 0 && S_ISREG(status.st_mode);
  return is_file && (target != NULL || text_ends_with(path, SHA1_OF_NOTHING));
}

bool inputs_read(const char *path, const fuzz_target *target, replay_inputs *inputs,
                 iterhash_error *error) {
  *inputs = (replay_inputs){0};
  AUTO_FREE uint8_t *bytes = NULL;
  AUTO_FREE char *text = NULL;
  size_t size = 0;
  if (!file_read(strcmp(path, "-") == 0 ? "/dev/stdin" : path, FINDING_MAX_FILE_SIZE, &bytes, &size,
                 error))
    return false;
  bool is_text = iterhash_text_decode(bytes, size, &text, NULL) == ITERHASH_OK;
  /* A log or a damaged finding may hold bytes that are not text. */
  const char *content = is_text ? text : (const char *)bytes;
  if (is_text && is_blank(text) && !may_be_blank(path, target))
    return FAILURE(error, "%s is empty, so there is nothing to replay",
                   strcmp(path, "-") == 0 ? "standard input" : path);
  if (text_ends_with(path, ".json") || (!reads_findings(target) && is_document(content, is_text))) {
    return json_file_parse(bytes, size, &inputs->document, error) ||
           FAILURE(error, "%s: %s", path, error->message);
  }
  if (is_log(content)) return read_log(path, content, inputs, error);
  if (is_text && !reads_findings(target) && inputs_is_base64(text))
    return add_base64(inputs, path, text + strspn(text, SPACE), error);
  if (size > LONGEST_RAW_INPUT)
    return FAILURE(error, "%s is not a finding, and an engine's input is at most %zu bytes", path,
                   LONGEST_RAW_INPUT);
  add_raw(inputs, path, bytes, size);
  return true;
}

void inputs_release(replay_inputs *inputs) {
  json_file_release(&inputs->document);
  for (size_t i = 0; i < inputs->raw_count; i++) {
    free(inputs->raw[i].name);
    free(inputs->raw[i].data);
  }
  free(inputs->raw);
  *inputs = (replay_inputs){0};
}
