#include "fuzz/paper/claims/figures.h"

#include <math.h>

#include "fuzz/paper/claims/topics/paper.h"
#include "fuzz/support/page/chart.h"
#include "fuzz/support/page/html.h"

#define DIVISOR_BITS 4
#define DIVISOR_LENGTH 1000
#define COUNTER_PERIODS 4
#define COUNTER_LENGTH 16

static void write_pearson_table(FILE *out, const measurement *found) {
  html_table_begin(out, (const char *const[]){"n|number", "Computed|number", "Decimal|number",
                                              "Printed|number", NULL});
  for (size_t i = 0; i < PEARSON_TABLE_ROWS; i++) {
    printed_row row = pearson_table[i];
    uint64_t numerator = found[i].numerator, denominator = found[i].denominator;
    fputs("<tr>", out);
    html_element_format(out, "td", "number", "%" PRIu64, row.length);
    if (numerator == denominator)
      html_element(out, "td", "number", "1");
    else
      html_element_format(out, "td", "number", "%s%" PRIu64 "/%" PRIu64,
                          row.length <= PEARSON_FULL_LENGTH ? "" : "≥ ", numerator, denominator);
    html_element_format(out, "td", "number", "%.4f", (double)numerator / (double)denominator);
    html_element_format(out, "td", "number", "%s%.2f", row.lower_bound ? "≥ " : "",
                        (double)row.hundredths / 100);
    fputs("</tr>\n", out);
  }
  html_table_end(out);
}

static void write_pearson(claim_lab *lab, FILE *out) {
  measurement found[PEARSON_TABLE_ROWS];
  chart_point computed[PEARSON_TABLE_ROWS], printed[PEARSON_TABLE_ROWS];
  for (size_t i = 0; i < PEARSON_TABLE_ROWS; i++) {
    double length = (double)pearson_table[i].length;
    found[i] = measure_pearson_row(lab, pearson_table[i].length);
    computed[i] = (chart_point){length, (double)found[i].numerator / (double)found[i].denominator};
    printed[i] = (chart_point){length, (double)pearson_table[i].hundredths / 100};
  }
  chart_series series[] = {{"computed", computed, PEARSON_TABLE_ROWS, .marked = true},
                           {"as printed", printed, PEARSON_TABLE_ROWS, .dashed = true}};
  fputs("<div>", out);
  chart_write(out, &(chart){"Generalized Pearson at L = 2", "longest string, n",
                            "worst collision probability", series, 2, .whole_x = true});
  html_element_format(out, "p", "note",
                      "Every pair of strings under every key. Past n = %d the search keeps to two "
                      "of the four characters, which gives a lower bound.",
                      PEARSON_FULL_LENGTH);
  fputs("</div>\n<div>", out);
  write_pearson_table(out, found);
  fputs("</div>\n", out);
}

/* The corners of the staircase of the most divisors up to `most` of any i < n, over 2^L. */
static size_t trace_divisors(chart_point *corners, uint64_t most) {
  size_t count = 0;
  double record = 0;
  for (uint64_t n = 2; n <= DIVISOR_LENGTH; n++) {
    double share = ldexp((double)count_divisors_up_to(n - 1, most), -DIVISOR_BITS);
    if (share <= record && n < DIVISOR_LENGTH) continue;
    if (count > 0) corners[count++] = (chart_point){(double)n, record};
    record = fmax(record, share);
    corners[count++] = (chart_point){(double)n, record};
  }
  return count;
}

static void write_divisors(FILE *out) {
  AUTO_FREE chart_point *bound = allocate(2 * DIVISOR_LENGTH, sizeof *bound);
  AUTO_FREE chart_point *exact = allocate(2 * DIVISOR_LENGTH, sizeof *exact);
  chart_series series[] = {{"exact: divisors up to 2^L", exact,
                            trace_divisors(exact, 1 << DIVISOR_BITS), .dashed = false},
                           {"the paper's bound: all divisors", bound,
                            trace_divisors(bound, UINT64_MAX), .dashed = true}};
  fputs("<div>", out);
  chart_write(out, &(chart){"The divisor bound at L = 4", "longest string, n",
                            "worst collision probability", series, 2, .whole_x = true});
  html_element(out, "p", "note",
               "Pearson on unary strings: the most divisors of any i < n, over 2^L. The bound "
               "passes 1 long before the probability reaches it.");
  fputs("</div>\n", out);
}

static void trace_counter(claim_lab *lab, const iterhash_params *key, void *context) {
  chart_point(*traces)[COUNTER_LENGTH + 1] = context;
  for (size_t r = 0; r <= COUNTER_LENGTH; r++)
    traces[key->period - 1][r] =
        (chart_point){(double)r, (double)lab_hash(lab, key, lab_unary(lab, r))};
}

/* A chart for each period, since in one chart the counters would hide each other. */
static void write_counters(claim_lab *lab, FILE *out) {
  chart_point traces[COUNTER_PERIODS][COUNTER_LENGTH + 1] = {0};
  lab_visit_keys(lab, "cyclic-counter:bits=2", EVERY_KEY, trace_counter, traces);
  for (size_t i = 0; i < COUNTER_PERIODS; i++) {
    const char *title = lab_text(lab, "Period T = %zu", i + 1);
    chart_series series = {"h_T", traces[i], COUNTER_LENGTH + 1, .marked = true};
    chart_write(
        out, &(chart){title, "length of a unary string, r", "hash", &series, 1, .whole_x = true});
  }
}

void write_figures(claim_lab *lab, FILE *out) {
  fputs("<h2>Pearson hashing</h2>\n<div class=\"grid\">\n", out);
  write_pearson(lab, out);
  write_divisors(out);
  fputs("</div>\n<h2>The cyclic counters at L = 2</h2>\n", out);
  html_element(out, "p", "note", "Each counts up to 3 and then cycles through its last T values.");
  fputs("<div class=\"grid\">\n", out);
  write_counters(lab, out);
  fputs("</div>\n", out);
}
