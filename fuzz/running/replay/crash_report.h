/* Reads what a sanitizer printed. */
#ifndef FUZZ_RUNNING_REPLAY_CRASH_REPORT_H
#define FUZZ_RUNNING_REPLAY_CRASH_REPORT_H

#include "fuzz/cases/case/finding.h"
#include "fuzz/cases/case/verdict.h"

/* Adds the variables under which the sanitizers print what this module reads. */
void crash_report_ask(text_list *environment, bool finds_leaks);

/* A file in memory for all that a process prints, or -1; and the end of it, to be freed. */
int crash_log_open(void);
char *crash_log_read(int log);

/* The last report in a log, without the worker's frames or the map of shadow memory; to be freed.
 * Without a report, the end of the log. */
char *crash_report_extract(const char *log);

/* Only its first stack, to be freed. */
char *crash_report_stack(const char *report);

/* The cause is the sanitizer's name for the fault and the top functions of the code under test. It
 * holds no address, size or line. `status`, from waitpid, speaks where there is no report. */
finding_kind crash_report_classify(const char *report, int status, verdict *failure);

#endif
