/* Reads the values of options. */
#include <inttypes.h>

#include "cli/command.h"
#include "fuzz/support/failure.h"
#include "fuzz/support/memory.h"

#define MAX_LISTED_CHARS ((size_t)1 << 24)
#define MAX_SECONDS (366 * 24 * 3600)

bool cli_number(const cli_args *args, const char *option, uint64_t min, uint64_t max,
                uint64_t *number, iterhash_error *error) {
  const char *text = cli_value(args, option);
  if (text == NULL) return true;
  uint64_t value = 0;
  if (iterhash_parse_number(iterhash_span_of(text), option, &value, error) != ITERHASH_OK)
    return FAILURE(error, "--%s", error->message);
  if (value < min || value > max)
    return FAILURE(error, "--%s must be %" PRIu64 " to %" PRIu64 ", not %" PRIu64, option, min, max,
                   value);
  *number = value;
  return true;
}

bool cli_seconds(const cli_args *args, const char *option, double *seconds, iterhash_error *error) {
  const char *text = cli_value(args, option);
  if (text == NULL) return true;
  char *end = NULL;
  double value = strtod(text, &end);
  if (*end != '\0' || !(value > 0 && value <= MAX_SECONDS))
    return FAILURE(error, "--%s must be a number of seconds above 0 and up to %d, not '%s'", option,
                   MAX_SECONDS, text);
  *seconds = value;
  return true;
}

bool cli_choice(const cli_args *args, const char *option, const char *const *choices, size_t *index,
                iterhash_error *error) {
  const char *text = cli_value(args, option);
  return text == NULL || iterhash_name_find(iterhash_span_of(text), option, iterhash_name_in_array,
                                            choices, index, error) == ITERHASH_OK;
}

bool cli_width(const cli_args *args, uint32_t *width, iterhash_error *error) {
  if (!cli_has(args, "width")) return true;
  uint64_t value = 0;
  if (!cli_number(args, "width", 8, 64, &value, error) || (value & (value - 1)) != 0)
    return FAILURE(error, "--width must be 8, 16, 32 or 64, not '%s'", cli_value(args, "width"));
  *width = (uint32_t)value;
  return true;
}

bool cli_chars(const char *text, uint64_t **chars, size_t *count, iterhash_error *error) {
  static const char byte_order_mark[] = "\xef\xbb\xbf";
  if (text_starts_with(text, byte_order_mark)) text += strlen(byte_order_mark);
  iterhash_number_list list = {0};
  iterhash_status status = text[0] == '@'
                               ? iterhash_read_list(text + 1, MAX_LISTED_CHARS, &list, error)
                               : iterhash_parse_list(iterhash_span_of(text), "characters",
                                                     MAX_LISTED_CHARS, &list, error);
  *chars = list.values;
  *count = list.count;
  return status == ITERHASH_OK;
}
