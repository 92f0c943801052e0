#include "fuzz/support/page/html.h"

#include <stdarg.h>
#include <string.h>

#include "fuzz/support/memory.h"
#include "fuzz/support/text.h"

static const char style[] =
    ":root{color-scheme:light dark;--page:#f6f7f9;--card:#fff;--text:#1b2129;--muted:#5a6472;"
    "--line:#dde1e7;--good:#12703a;--bad:#b8232c;--warn:#875a00;--good-fill:#dff3e5;"
    "--bad-fill:#fce4e4;--warn-fill:#fcefcf;--series0:#2563c9;--series1:#c9590c;--series2:#14866d;"
    "--series3:#9545c2;--series4:#c0306d;--series5:#687280}\n"
    "@media(prefers-color-scheme:dark){:root{--page:#11151b;--card:#1a2029;--text:#e4e8ee;"
    "--muted:#9ba6b5;--line:#303946;--good:#6fd694;--bad:#ff9292;--warn:#ecc35f;"
    "--good-fill:#173524;--bad-fill:#431e22;--warn-fill:#3b3013;--series0:#6ea8ff;"
    "--series1:#ffa35c;--series2:#4fd1b0;--series3:#cc98f0;--series4:#ff8ab8;--series5:#a5b0bf}}\n"
    "*{box-sizing:border-box}\n"
    "body{margin:0;background:var(--page);color:var(--text);font:15px/1.5 system-ui,sans-serif}\n"
    "main{max-width:68rem;margin:auto;padding:2rem 1rem 4rem}\n"
    "h1{font-size:1.7rem;margin:0 0 .4rem}h2{font-size:1.2rem;margin:2.4rem 0 .6rem}\n"
    "h3{font-size:1rem;margin:0 0 .4rem}p{margin:.4rem 0 .8rem}a{color:var(--series0)}\n"
    "h1,h3,p,li,code,.card{overflow-wrap:anywhere}\n"
    ".lead{font-size:1.05rem}.note{font-size:.87rem;color:var(--muted)}\n"
    "code,pre{font:.85rem/1.45 ui-monospace,monospace}\n"
    "pre{margin:.5rem 0;padding:.6rem .8rem;background:var(--page);border-radius:6px;"
    "overflow:auto;max-height:28rem}\n"
    "pre.command{white-space:pre-wrap;overflow-wrap:anywhere;user-select:all}\n"
    "pre.string{white-space:pre-wrap;word-break:break-all;max-height:9rem;margin-top:0}\n"
    "summary{cursor:pointer;color:var(--muted)}\n"
    ".card,.tile,.scroll,figure{background:var(--card);border:1px solid var(--line);"
    "border-radius:10px;min-width:0}\n"
    ".card,figure{margin:.8rem 0;padding:.9rem 1rem}.scroll{overflow-x:auto;margin:.8rem 0}\n"
    ".grid,.tiles{display:grid;gap:.8rem;margin:.8rem 0;align-items:start}.grid>*{margin:0}\n"
    ".grid{grid-template-columns:repeat(auto-fill,minmax(min(24rem,100%),1fr))}\n"
    ".tiles{grid-template-columns:repeat(auto-fit,minmax(9rem,1fr))}\n"
    ".tile{padding:.7rem 1rem;color:var(--muted);font-size:.87rem}\n"
    ".tile b{display:block;font-size:1.5rem;color:var(--text)}\n"
    "table{border-collapse:collapse;width:100%;font-size:.9rem}\n"
    "th,td{padding:.4rem .7rem;text-align:left;vertical-align:top}\n"
    "thead th{color:var(--muted);font-weight:600;font-size:.8rem}\n"
    "tbody tr{border-top:1px solid var(--line)}tbody th{font-weight:500}\n"
    ".number{text-align:right;white-space:nowrap;font-variant-numeric:tabular-nums}\n"
    ".badge{padding:.1rem .6rem;border-radius:1rem;font-size:.85em;font-weight:600;"
    "border:1px solid}\n"
    ".badge,.count{display:inline-block}.count{margin-right:.6rem}\n"
    ".index{display:flex;flex-wrap:wrap;gap:.35rem;align-items:center}.index "
    "a{text-decoration:none}\n"
    ".good{color:var(--good);background:var(--good-fill)}\n"
    ".bad{color:var(--bad);background:var(--bad-fill)}\n"
    ".warn{color:var(--warn);background:var(--warn-fill)}\n"
    "td.absent{color:var(--muted);background:repeating-linear-gradient(135deg,transparent 0 5px,"
    "var(--line) 5px 6px)}\n"
    "figure{max-width:40rem}figcaption{font-weight:600}svg{display:block;width:100%}\n"
    "svg text{fill:var(--muted);font-size:12px}svg line{stroke:var(--line)}\n"
    ".legend{display:flex;flex-wrap:wrap;gap:0 1rem;font-size:.85rem;color:var(--muted)}\n"
    ".legend i{display:inline-block;width:1.1rem;margin-right:.35rem;vertical-align:middle}\n"
    "@media(max-width:40rem){.wide{display:none}th,td{padding:.35rem .3rem}"
    "tr>:first-child{padding-left:.6rem}table{font-size:.78rem}thead th{font-size:.72rem}"
    "svg text{font-size:14px}}\n";

void html_text(FILE *out, const char *text) {
  AUTO_FREE char *printable = text_printable(text, true);
  for (const char *at = printable; *at != '\0'; at++) {
    if (strchr("&<>\"'", *at) != NULL) {
      fprintf(out, "&#%d;", *at);
    } else if (text_starts_with(at, "\xef\xbf\xbe") || text_starts_with(at, "\xef\xbf\xbf")) {
      /* Valid UTF-8, but not allowed in XML in any form. */
      fputs("&#xfffd;", out);
      at += 2;
    } else {
      fputc(*at, out);
    }
  }
}

void html_element(FILE *out, const char *tag, const char *classes, const char *text) {
  fprintf(out, "<%s", tag);
  if (classes != NULL) fprintf(out, " class=\"%s\"", classes);
  fputc('>', out);
  html_text(out, text);
  fprintf(out, "</%s>", tag);
}

void html_element_format(FILE *out, const char *tag, const char *classes, const char *format, ...) {
  AUTO_FREE char *text = NULL;
  va_list arguments;
  va_start(arguments, format);
  int size = vasprintf(&text, format, arguments);
  va_end(arguments);
  if (size < 0) out_of_memory();
  html_element(out, tag, classes, text);
}

void html_tile(FILE *out, const char *figure, const char *label) {
  fputs("<div class=\"tile\">", out);
  html_element(out, "b", NULL, figure);
  html_text(out, label);
  fputs("</div>\n", out);
}

void html_table_begin(FILE *out, const char *const *headings) {
  fputs("<div class=\"scroll\"><table><thead><tr>", out);
  for (; *headings != NULL; headings++) {
    size_t size = strcspn(*headings, "|");
    const char *classes = (*headings)[size] == '|' ? *headings + size + 1 : NULL;
    html_element_format(out, "th", classes, "%.*s", (int)size, *headings);
  }
  fputs("</tr></thead><tbody>\n", out);
}

void html_table_end(FILE *out) {
  fputs("</tbody></table></div>\n", out);
}

void html_page_begin(FILE *out, const char *title) {
  fputs("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
        "<meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">\n"
        "<meta http-equiv=\"Content-Security-Policy\" "
        "content=\"default-src 'none'; style-src 'unsafe-inline'\">\n",
        out);
  html_element(out, "title", NULL, title);
  fprintf(out, "\n<style>\n%s</style></head><body><main>\n", style);
  html_element(out, "h1", NULL, title);
  fputc('\n', out);
}

void html_page_end(FILE *out) {
  fputs("</main></body></html>\n", out);
}
