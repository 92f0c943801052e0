#include "fuzz/running/replay/crash_report.h"

#include <fcntl.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "fuzz/running/replay/worker/meter.h"
#include "fuzz/support/memory.h"

#define CAUSE_FRAMES 2
#define QUARANTINE_MB 32 /* more than one case frees; the default costs many page faults */
#define LONGEST_REPORT 16384
#define LOG_TAIL ((size_t)1 << 18)

#define COMMON_OPTIONS                                                                             \
  "symbolize=1:color=never:handle_abort=1:handle_sigill=1:handle_sigtrap=1:abort_on_error=0:"      \
  "strip_path_prefix=/proc/self/cwd/"

void crash_report_ask(text_list *environment, bool finds_leaks) {
  text_list_format(environment,
                   "ASAN_OPTIONS=" COMMON_OPTIONS ":detect_leaks=%d:max_allocation_size_mb=%d:"
                   "detect_stack_use_after_return=1:quarantine_size_mb=%d",
                   finds_leaks, WORKER_MEMORY_LIMIT_MB, QUARANTINE_MB);
  text_list_add(environment, "MSAN_OPTIONS=" COMMON_OPTIONS);
  text_list_add(environment, "UBSAN_OPTIONS=print_stacktrace=1:report_error_type=1");
  text_list_add(environment, "LSAN_OPTIONS");
}

int crash_log_open(void) {
  int log = memfd_create("log", MFD_CLOEXEC);
  if (log >= 0) fcntl(log, F_SETFL, O_APPEND);
  return log;
}

char *crash_log_read(int log) {
  struct stat status = {0};
  size_t size = fstat(log, &status) == 0 ? (size_t)status.st_size : 0;
  size_t kept = size < LOG_TAIL ? size : LOG_TAIL;
  char *text = allocate(kept + 1, 1);
  ssize_t got = pread(log, text, kept, (off_t)(size - kept));
  for (ssize_t i = 0; i < got; i++)
    if (text[i] == '\0') text[i] = ' ';
  return text;
}

static const char *next_line(const char *line) {
  line += strcspn(line, "\n");
  return *line == '\0' ? line : line + 1;
}

static char *copy_line(const char *line) {
  return text_format("%.*s", (int)strcspn(line, "\n"), line);
}

static bool line_has(const char *line, const char *part) {
  return memmem(line, strcspn(line, "\n"), part, strlen(part)) != NULL;
}

static bool opens_report(const char *line) {
  return line_has(line, ": runtime error: ") ||
         ((line_has(line, "==ERROR: ") || line_has(line, "==WARNING: Memory")) &&
          line_has(line, "Sanitizer"));
}

static bool explains_abort(const char *line) {
  return line_has(line, "Assertion") || line_has(line, "terminate called") ||
         line_has(line, "iterhash: ");
}

static bool is_frame(const char *line) {
  return line[0] == ' ' && line[strspn(line, " ")] == '#';
}

/* The frames from here down are the same in every report. */
static bool enters_worker(const char *frame) {
  return line_has(frame, " in iterhash_adapter") || line_has(frame, " in place_string ") ||
         line_has(frame, "fuzz/running/replay/worker/") ||
         line_has(frame, "fuzz/programs/worker.c");
}

static void print_line(FILE *stream, const char *line) {
  fwrite(line, 1, (size_t)(next_line(line) - line), stream);
}

char *crash_report_extract(const char *log) {
  const char *start = NULL, *reason = "";
  for (const char *line = log; *line != '\0'; line = next_line(line)) {
    if (opens_report(line)) start = line;
    if (explains_abort(line)) reason = line;
  }
  size_t size = strlen(log);
  if (start == NULL) return text_copy(log + (size > LONGEST_REPORT ? size - LONGEST_REPORT : 0));
  text_builder builder;
  text_builder_open(&builder);
  print_line(builder.stream, reason);
  bool in_worker = false;
  for (const char *line = start; *line != '\0'; line = next_line(line)) {
    bool is_last = text_starts_with(line, "SUMMARY: ");
    in_worker = is_frame(line) && (in_worker || enters_worker(line));
    if (is_last || (!in_worker && line - start < LONGEST_REPORT)) print_line(builder.stream, line);
    if (is_last) break;
  }
  return text_builder_take(&builder);
}

char *crash_report_stack(const char *report) {
  const char *start = report;
  while (*start != '\0' && !is_frame(start)) start = next_line(start);
  const char *end = start;
  while (is_frame(end)) end = next_line(end);
  return text_format("%.*s", (int)(end - start), start);
}

/* The runtimes and system libraries either have no source position, or one of their own. */
static bool is_own_frame(const char *function) {
  static const char *const foreign[] = {"+0x", " /usr/", "compiler-rt", "/sysdeps/", "/./"};
  static const char *const folders[] = {" /", " ./", " core/", " fuzz/", " reference/", " tests/"};
  if (text_starts_with(function, "__")) return false;
  for (size_t i = 0; i < COUNT_OF(foreign); i++)
    if (line_has(function, foreign[i])) return false;
  for (size_t i = 0; i < COUNT_OF(folders); i++)
    if (line_has(function, folders[i])) return true;
  return false;
}

/* A frame reads "#0 0x1234 in FUNCTION FILE:LINE". */
static void print_top_frames(FILE *stream, const char *report) {
  AUTO_FREE char *stack = crash_report_stack(report);
  size_t printed = 0;
  for (const char *line = stack; *line != '\0' && printed < CAUSE_FRAMES; line = next_line(line)) {
    if (!line_has(line, " in ")) continue;
    const char *function = strstr(line, " in ") + strlen(" in ");
    if (text_starts_with(function, "(anonymous namespace)::"))
      function += strlen("(anonymous namespace)::");
    if (is_own_frame(function))
      fprintf(stream, "%s%.*s", printed++ == 0 ? " in " : " from ", (int)strcspn(function, " (\n"),
              function);
  }
}

/* The summary reads "SUMMARY: AddressSanitizer: FAULT ...". */
static char *fault_name(const char *summary) {
  if (line_has(summary, " leaked in ")) return text_copy("memory-leak");
  char name[64] = "unknown";
  (void)sscanf(summary, "SUMMARY: %*s %63s", name);
  /* What one stray access is called depends on where in its 8-byte granule it lands. */
  bool stray = strcmp(name, "unknown-crash") == 0 || strcmp(name, "use-after-poison") == 0;
  return text_copy(stray ? "heap-buffer-overflow" : name);
}

static finding_kind classify_without_report(const char *log, int status, verdict *failure) {
  if (strstr(log, "iterhash: out of memory") != NULL) {
    verdict_fail(failure, "allocation failed", "an allocation failed");
    return FINDING_OUT_OF_MEMORY;
  }
  if (WIFSIGNALED(status)) {
    const char *name = strsignal(WTERMSIG(status));
    verdict_fail(failure, name, "killed by signal %d (%s)", WTERMSIG(status), name);
  } else {
    verdict_fail(failure, "exit", "the program exited with status %d instead of returning",
                 WEXITSTATUS(status));
  }
  return FINDING_CRASH;
}

finding_kind crash_report_classify(const char *report, int status, verdict *failure) {
  const char *summary = strstr(report, "SUMMARY: ");
  if (summary == NULL) return classify_without_report(report, status, failure);
  AUTO_FREE char *fault = fault_name(summary);
  text_builder builder;
  text_builder_open(&builder);
  fputs(fault, builder.stream);
  print_top_frames(builder.stream, report);
  AUTO_FREE char *cause = text_builder_take(&builder);
  bool first_says_more = explains_abort(report) || line_has(report, ": runtime error: ");
  AUTO_FREE char *line = copy_line(first_says_more ? report : summary + strlen("SUMMARY: "));
  /* A summary that points into the runtime says less than the cause does. */
  verdict_fail(failure, cause, "%s", line_has(line, "+0x") ? cause : line);
  bool memory =
      strcmp(fault, "out-of-memory") == 0 || strcmp(fault, "allocation-size-too-big") == 0;
  return memory ? FINDING_OUT_OF_MEMORY : FINDING_CRASH;
}
