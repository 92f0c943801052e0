/* Findings and cases as text. Whatever came from a file is made safe for a terminal. */
#ifndef CLI_VIEWS_FINDING_VIEW_H
#define CLI_VIEWS_FINDING_VIEW_H

#include "fuzz/cases/case/finding.h"
#include "fuzz/cases/case/results.h"

/* One indented line: a label, and a value in a column. */
__attribute__((format(printf, 2, 3))) void view_row(const char *label, const char *format, ...);

/* A line of its own, with no label. */
__attribute__((format(printf, 2, 3))) void view_line(FILE *stream, const char *format, ...);

/* Each kernel's value by each route, under the reference's. */
void view_results(const case_results *results, bool of_subject);
json_t *results_to_json(const case_results *results, bool of_subject);

/* The case, with the earlier one if there is one. */
void view_finding_cases(const finding *shown);

/* The diagnoses, and the sanitizer's report. */
void view_finding_evidence(const finding *shown);

#endif
