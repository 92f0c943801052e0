#include "fuzz/support/page/chart.h"

#include <math.h>

#include "fuzz/support/page/html.h"

/* In the units of the view box. */
enum { WIDTH = 440, HEIGHT = 250, LEFT = 52, RIGHT = 422, TOP = 28, BOTTOM = 206, COLOURS = 6 };

typedef struct axis {
  double low, high, step;
} axis;

typedef struct plot {
  const chart *drawn;
  axis x, y;
} plot;

short_number shorten_number(double value) {
  static const char *const suffixes[] = {"", "k", "M", "G", "T"};
  size_t power = 0;
  if (fabs(value) < 999.5e12)
    for (; fabs(value) >= 999.5; power++) value /= 1000;
  short_number number;
  snprintf(number.text, sizeof number.text, "%.3g%s", value, suffixes[power]);
  return number;
}

/* Not finite for a point that cannot be drawn. */
static double height_of(const chart *drawn, chart_point point) {
  if (!isfinite(point.x)) return NAN;
  return drawn->log_y ? log10(point.y) : point.y;
}

/* Chooses about five ticks, each 1, 2 or 5 times a power of ten apart. */
static void choose_ticks(axis *ticked, bool whole) {
  if (ticked->low > ticked->high) ticked->low = ticked->high = 0;
  if (ticked->low == ticked->high) ticked->high += fmax(1, fabs(ticked->high));
  double rough = (ticked->high - ticked->low) / 6, unit = pow(10, floor(log10(rough)));
  ticked->step = unit * (rough <= unit ? 1 : rough <= 2 * unit ? 2 : rough <= 5 * unit ? 5 : 10);
  if (whole) ticked->step = fmax(ticked->step, 1);
}

static plot lay_out(const chart *drawn) {
  plot laid = {drawn, {INFINITY, -INFINITY, 0}, {INFINITY, -INFINITY, 0}};
  if (!drawn->log_y) laid.y.low = laid.y.high = 0;
  for (size_t i = 0; i < drawn->series_count; i++) {
    for (size_t j = 0; j < drawn->series[i].count; j++) {
      chart_point point = drawn->series[i].points[j];
      double height = height_of(drawn, point);
      if (!isfinite(height)) continue;
      laid.x = (axis){fmin(laid.x.low, point.x), fmax(laid.x.high, point.x), 0};
      laid.y = (axis){fmin(laid.y.low, height), fmax(laid.y.high, height), 0};
    }
  }
  choose_ticks(&laid.x, drawn->whole_x);
  choose_ticks(&laid.y, drawn->log_y);
  laid.y.low = floor(laid.y.low / laid.y.step) * laid.y.step;
  laid.y.high = ceil(laid.y.high / laid.y.step) * laid.y.step;
  return laid;
}

static double place(const axis *along, double value, double start, double end) {
  return start + (value - along->low) / (along->high - along->low) * (end - start);
}

static void write_label(FILE *out, double x, double y, const char *anchor, const char *text) {
  if (text == NULL) return;
  fprintf(out, "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">", x, y, anchor);
  html_text(out, text);
  fputs("</text>", out);
}

/* False past the last tick. Rounding must not lose the ticks at either end. */
static bool tick_at(const axis *along, int index, double *value) {
  *value = (ceil(along->low / along->step - 1e-9) + index) * along->step;
  return index <= 12 && *value <= along->high + along->step * 1e-9;
}

static void write_axes(FILE *out, const plot *laid) {
  double value;
  for (int i = 0; tick_at(&laid->y, i, &value); i++) {
    double y = place(&laid->y, value, BOTTOM, TOP);
    fprintf(out, "<line x1=\"%d\" x2=\"%d\" y1=\"%.1f\" y2=\"%.1f\"/>", LEFT, RIGHT, y, y);
    short_number label = shorten_number(laid->drawn->log_y ? pow(10, value) : value);
    write_label(out, LEFT - 6, y + 4, "end", label.text);
  }
  for (int i = 0; tick_at(&laid->x, i, &value); i++) {
    short_number label = shorten_number(value);
    write_label(out, place(&laid->x, value, LEFT, RIGHT), BOTTOM + 18, "middle", label.text);
  }
  write_label(out, (LEFT + RIGHT) / 2.0, HEIGHT - 6, "middle", laid->drawn->x_label);
  write_label(out, 0, TOP - 13, "start", laid->drawn->y_label);
}

static bool locate(const plot *laid, chart_point point, chart_point *placed) {
  double height = height_of(laid->drawn, point);
  placed->x = place(&laid->x, point.x, LEFT, RIGHT);
  placed->y = place(&laid->y, height, BOTTOM, TOP);
  return isfinite(height);
}

static void write_series(FILE *out, const plot *laid, size_t index) {
  const chart_series *series = &laid->drawn->series[index];
  fprintf(out,
          "\n<g style=\"color:var(--series%zu)\" fill=\"currentColor\"><polyline fill=\"none\" "
          "stroke=\"currentColor\" stroke-width=\"2\" stroke-linejoin=\"round\"%s points=\"",
          index % COLOURS, series->dashed ? " stroke-dasharray=\"5 4\"" : "");
  chart_point at;
  for (size_t i = 0; i < series->count; i++)
    if (locate(laid, series->points[i], &at)) fprintf(out, "%.1f,%.1f ", at.x, at.y);
  fputs("\"/>", out);
  for (size_t i = 0; i < series->count && (series->marked || series->count == 1); i++) {
    if (!locate(laid, series->points[i], &at)) continue;
    fprintf(out, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"3\">", at.x, at.y);
    html_element_format(out, "title", NULL, "%s: %g at %g", series->name, series->points[i].y,
                        series->points[i].x);
    fputs("</circle>", out);
  }
  fputs("</g>", out);
}

void chart_write(FILE *out, const chart *drawn) {
  plot laid = lay_out(drawn);
  fputs("<figure>", out);
  html_element(out, "figcaption", NULL, drawn->title);
  fprintf(out, "<svg viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"", WIDTH, HEIGHT);
  html_text(out, drawn->title);
  fputs("\">", out);
  write_axes(out, &laid);
  for (size_t i = 0; i < drawn->series_count; i++) write_series(out, &laid, i);
  fputs("</svg>\n<div class=\"legend\">", out);
  for (size_t i = 0; i < drawn->series_count; i++) {
    fprintf(out, "<span><i style=\"border-top:3px %s var(--series%zu)\"></i>",
            drawn->series[i].dashed ? "dashed" : "solid", i % COLOURS);
    html_text(out, drawn->series[i].name);
    fputs("</span>", out);
  }
  fputs("</div></figure>\n", out);
}
