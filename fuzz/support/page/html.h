/* Self-contained HTML pages: no script, nothing fetched, light and dark, down to phone width.
 *
 * Classes of the shared style:
 *   on p      lead (under the title), note (small and muted), index (a row of links)
 *   on pre    command (selected by one click), string (broken at any character)
 *   on span   badge, with good, bad or warn; count (one of a row of figures)
 *   on div    card; grid (of cards or charts); tiles (of html_tile); scroll (around a wide table)
 *   on cells  number (right-aligned), wide (dropped on phones), none (muted) */
#ifndef FUZZ_SUPPORT_PAGE_HTML_H
#define FUZZ_SUPPORT_PAGE_HTML_H

#include <stdio.h>

/* Any bytes as text, in an element or a quoted attribute, of HTML or XML. */
void html_text(FILE *out, const char *text);

/* An element that holds only text. `classes` may be NULL. */
void html_element(FILE *out, const char *tag, const char *classes, const char *text);
__attribute__((format(printf, 4, 5))) void
html_element_format(FILE *out, const char *tag, const char *classes, const char *format, ...);

/* One large figure with its label. */
void html_tile(FILE *out, const char *figure, const char *label);

/* Opens a table and its body. A heading is "TEXT" or "TEXT|CLASSES", and the last is NULL. */
void html_table_begin(FILE *out, const char *const *headings);
void html_table_end(FILE *out);

/* Writes the head, and the title as the first heading. */
void html_page_begin(FILE *out, const char *title);
void html_page_end(FILE *out);

#endif
