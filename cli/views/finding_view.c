#include "cli/views/finding_view.h"

#include <inttypes.h>
#include <stdarg.h>
#include <string.h>

#include "fuzz/cases/case/case_json.h"
#include "fuzz/support/memory.h"
#include "fuzz/support/progress.h"

#define LONGEST_SPEC 240
#define MOST_WORDS 48
#define MOST_BYTES 120

__attribute__((format(printf, 2, 0))) static void print_safely(FILE *stream, const char *format,
                                                               va_list arguments) {
  AUTO_FREE char *text = NULL;
  if (vasprintf(&text, format, arguments) < 0) out_of_memory();
  AUTO_FREE char *safe = text_printable(text, true);
  fprintf(stream, "%s%s", safe, text_ends_with(safe, "\n") ? "" : "\n");
}

void view_row(const char *label, const char *format, ...) {
  printf("  %-11s ", label);
  va_list arguments;
  va_start(arguments, format);
  print_safely(stdout, format, arguments);
  va_end(arguments);
}

void view_line(FILE *stream, const char *format, ...) {
  progress_end();
  va_list arguments;
  va_start(arguments, format);
  print_safely(stream, format, arguments);
  va_end(arguments);
}

static void view_chars(const hash_case *hash) {
  text_builder builder;
  text_builder_open(&builder);
  size_t shown = 0;
  for (size_t words = 0; shown < hash->count && words < MOST_WORDS; words++) {
    size_t run = case_run_length(hash, shown);
    fprintf(builder.stream, "%s0x%" PRIx64, words == 0 ? ": " : " ", hash->chars[shown]);
    if (run > 3) fprintf(builder.stream, "*%zu", run);
    shown += run > 3 ? run : 1;
  }
  if (shown < hash->count) fprintf(builder.stream, " and %zu more", hash->count - shown);
  AUTO_FREE char *words = text_builder_take(&builder);
  AUTO_FREE char *place =
      hash->given.length != 0
          ? text_format("repeated up to a length of %" PRIu64, hash->given.length)
      : hash->given.placement == PLACE_ON_HEAP
          ? text_format("at alignment %" PRIu32, hash->alignment)
          : text_format("%s a guard page",
                        hash->given.placement == PLACE_BEFORE_GUARD ? "before" : "after");
  view_row("characters", "%zu of %" PRIu32 " bits, %s%s", hash->count, hash->width, place, words);
}

static void view_join(const hash_case *hash) {
  const hash_join *join = &hash->given.join;
  char text[OUTCOME_TEXT_SIZE];
  outcome_format(outcome_of_hash(&hash->params, join->first), text);
  view_row("first", "%s", text);
  if (join->first_size != 0) view_row("first_size", "%" PRIu64, join->first_size);
  outcome_format(outcome_of_hash(&hash->params, join->second), text);
  view_row("second", "%s", text);
  view_row("size", "%" PRIu64, join->size);
}

static void view_delivery(const delivery *given) {
  if (given->piece_limit != 0)
    view_row("pieces", "of at most %" PRIu64 " characters", given->piece_limit);
  if (given->rolls != 0)
    view_row("rolls", "%" PRIu64 ", up to the end of the string", given->rolls);
  if (given->context_alignment != 0)
    view_row("context", "at alignment %" PRIu32 ", rounded down to suit its type",
             given->context_alignment);
}

static void view_positions(const char *label, const size_t *positions, size_t count) {
  if (count == 0) return;
  printf("  %-11s", label);
  for (size_t i = 0; i < count; i++) printf(" %zu", positions[i]);
  putchar('\n');
}

static void view_bytes(const bytes_case *bytes) {
  text_builder builder;
  text_builder_open(&builder);
  for (size_t i = 0; i < bytes->size && i < MOST_BYTES; i++) {
    uint8_t byte = bytes->data[i];
    fprintf(builder.stream, byte >= ' ' && byte <= '~' && byte != '\\' ? "%c" : "\\x%02x", byte);
  }
  AUTO_FREE char *text = text_builder_take(&builder);
  view_row("input", "%zu bytes for %s: %s%s", bytes->size, bytes->target, text,
           bytes->size > MOST_BYTES ? "..." : "");
}

static void view_case(const test_case *shown) {
  if (shown->kind == CASE_BYTES) {
    view_bytes(&shown->bytes);
  } else if (shown->kind == CASE_FIELD) {
    const field_case *field = &shown->field;
    const iterhash_op_info *op = iterhash_op_at(field->op);
    char text[ITERHASH_FIELD_TEXT_SIZE], second[24] = "";
    iterhash_field_format(&field->field, text, sizeof text);
    if (op->operands == 2) snprintf(second, sizeof second, " 0x%" PRIx64, field->b);
    view_row("field", "%s", text);
    view_row("operation", "%s 0x%" PRIx64 "%s", op->name, field->a, second);
  } else {
    const hash_case *hash = &shown->hash;
    AUTO_FREE char *spec = text_of_params(&hash->params);
    view_row("spec", "%.*s%s", LONGEST_SPEC, spec, strlen(spec) > LONGEST_SPEC ? "..." : "");
    (hash->given.join.size != 0 ? view_join : view_chars)(hash);
    view_positions("cuts", hash->cuts, hash->cut_count);
    view_positions("batch", hash->batch, hash->batch_count);
    view_delivery(&hash->given);
  }
}

static void print_comparison(FILE *stream, route taken, const comparison *compared) {
  char actual[OUTCOME_TEXT_SIZE], expected[OUTCOME_TEXT_SIZE];
  outcome_format(compared->actual, actual);
  outcome_format(compared->expected, expected);
  bool differs = comparison_differs(compared);
  /* These two may be about other strings than the case's own. */
  if (taken != ROUTE_BATCH && taken != ROUTE_PIECES) {
    fprintf(stream, "%s %s%s", route_name(taken), actual, differs ? " WRONG" : "");
  } else if (differs) {
    fprintf(stream, "%s %s WRONG (should be %s)", route_name(taken), actual, expected);
  } else {
    fprintf(stream, "%s right", route_name(taken));
  }
}

static const comparison *first_comparison(const case_results *results) {
  const comparison *portable = results->results[ITERHASH_KERNEL_PORTABLE];
  return &portable[portable[ROUTE_CHECKED].made ? ROUTE_CHECKED : ROUTE_ONE_SHOT];
}

void view_results(const case_results *results, bool of_subject) {
  const comparison *first = first_comparison(results);
  if (!first->made) return;
  char text[OUTCOME_TEXT_SIZE];
  outcome_format(first->expected, text);
  view_row("reference", "%s", text);
  if (of_subject) {
    outcome_format(first->actual, text);
    view_row("subject", "%s%s", text, comparison_differs(first) ? " WRONG" : "");
    return;
  }
  for (iterhash_kernel kernel = 0; kernel < ITERHASH_KERNEL_COUNT; kernel++) {
    text_builder builder;
    text_builder_open(&builder);
    for (route taken = 0; taken < ROUTE_COUNT; taken++) {
      if (!results->results[kernel][taken].made) continue;
      if (ftell(builder.stream) != 0) fputs(", ", builder.stream);
      print_comparison(builder.stream, taken, &results->results[kernel][taken]);
    }
    AUTO_FREE char *row = text_builder_take(&builder);
    if (*row != '\0') view_row(iterhash_kernel_name(kernel), "%s", row);
  }
}

static json_t *outcome_to_json(outcome shown) {
  char text[OUTCOME_TEXT_SIZE];
  outcome_format(shown, text);
  return json_string(text);
}

json_t *results_to_json(const case_results *results, bool of_subject) {
  json_t *rows = json_array();
  for (iterhash_kernel kernel = 0; kernel < ITERHASH_KERNEL_COUNT; kernel++) {
    for (route taken = 0; taken < ROUTE_COUNT; taken++) {
      const comparison *compared = &results->results[kernel][taken];
      if (!compared->made) continue;
      json_array_append_new(rows, json_pack("{s:s, s:s, s:o, s:o}", "kernel",
                                            of_subject ? "subject" : iterhash_kernel_name(kernel),
                                            "route", route_name(taken), "value",
                                            outcome_to_json(compared->actual), "reference",
                                            outcome_to_json(compared->expected)));
    }
  }
  return rows;
}

void view_finding_cases(const finding *shown) {
  if (shown->subject.build != NULL) view_row("build", "%s", shown->subject.build);
  if (shown->earlier != NULL) {
    puts("  after a call with");
    view_case(shown->earlier);
    puts("  and then with");
  }
  view_case(&shown->tested);
}

void view_finding_evidence(const finding *shown) {
  for (size_t i = 0; i < shown->diagnoses.count; i++)
    view_row("diagnosis", "%s", shown->diagnoses.items[i]);
  if (shown->report != NULL && shown->report[0] != '\0')
    view_line(stdout, "\n%s%s\n", shown->report, text_ends_with(shown->report, "\n") ? "" : "\n");
}
