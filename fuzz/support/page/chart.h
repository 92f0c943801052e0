/* Line charts as inline SVG, for the pages of html.h. */
#ifndef FUZZ_SUPPORT_PAGE_CHART_H
#define FUZZ_SUPPORT_PAGE_CHART_H

#include <stdbool.h>
#include <stdio.h>

typedef struct chart_point {
  double x, y;
} chart_point;

typedef struct chart_series {
  const char *name;
  const chart_point *points; /* by ascending x */
  size_t count;
  bool dashed; /* as for a bound */
  bool marked; /* a dot on each point, which shows its values under the pointer */
} chart_series;

/* The y axis includes 0 unless it is logarithmic, and then points with y <= 0 are left out. */
typedef struct chart {
  const char *title;
  const char *x_label, *y_label; /* either may be NULL */
  const chart_series *series;    /* colours repeat after six */
  size_t series_count;
  bool whole_x; /* ticks on the x axis are integers */
  bool log_y;
} chart;

/* A figure with its caption and legend. */
void chart_write(FILE *out, const chart *drawn);

/* Such as "0.25", "950", "12.3k" or "4.56M". */
typedef struct short_number {
  char text[24];
} short_number;

short_number shorten_number(double value);

#endif
