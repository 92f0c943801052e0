#include "fuzz/paper/claims/page.h"

#include <string.h>

#include "fuzz/paper/claims/figures.h"
#include "fuzz/paper/claims/symbols.h"
#include "fuzz/support/files.h"
#include "fuzz/support/page/html.h"

static void write_checks(FILE *out, const claim_outcome *outcome, bool of_repair) {
  fputs("<ul>", out);
  for (size_t i = 0; i < outcome->check_count; i++) {
    const claim_check *check = &outcome->checks[i];
    if (check->of_repair != of_repair) continue;
    fputs("<li>", out);
    if (!check->passed) html_element(out, "span", "badge warn", "false");
    html_element_format(out, "span", NULL, " %s", check->finding);
    html_element_format(out, "p", "note", "%s: %s", claim_evidence_name(check->evidence),
                        check->sizes);
    fputs("</li>\n", out);
  }
  fputs("</ul>", out);
}

static const char *badge_of(const claim_outcome *outcome) {
  if (!claim_as_expected(outcome)) return "badge bad";
  return outcome->holds ? "badge good" : "badge warn";
}

static void write_outcome(FILE *out, const claim_outcome *outcome) {
  const claim *tested = outcome->tested;
  bool expected = claim_as_expected(outcome);
  fprintf(out, "<div class=\"card\" id=\"%s\">", tested->id);
  html_element_format(out, "span", badge_of(outcome), "%s%s", claim_verdict_name(outcome->holds),
                      expected ? "" : ", unexpected");
  html_element_format(out, "strong", NULL, " %s", tested->id);
  html_element_format(out, "p", NULL, "%s (Section %s)", tested->statement, tested->section);
  fprintf(out, "<details%s><summary>Evidence</summary>", expected && outcome->holds ? "" : " open");
  write_checks(out, outcome, false);
  fputs("</details>", out);
  if (tested->repair != NULL) {
    html_element_format(out, "p", NULL, "Repair (%s): %s",
                        claim_verdict_name(outcome->repair_holds), tested->repair);
    fputs("<details><summary>Evidence for the repair</summary>", out);
    write_checks(out, outcome, true);
    fputs("</details>", out);
  }
  fputs("</div>\n", out);
}

static void write_outcomes(FILE *out, const char *heading, const claim_outcome *outcomes,
                           size_t count, bool holding) {
  html_element(out, "h2", NULL, heading);
  fputs("<div class=\"grid\">\n", out);
  for (size_t i = 0; i < count; i++)
    if (outcomes[i].holds == holding) write_outcome(out, &outcomes[i]);
  fputs("</div>\n", out);
}

/* A link to each claim that has this verdict. */
static void write_index(FILE *out, const char *label, const claim_outcome *outcomes, size_t count,
                        bool holding) {
  fputs("<p class=\"index\">", out);
  html_element(out, "b", NULL, label);
  for (size_t i = 0; i < count; i++) {
    if (outcomes[i].holds != holding) continue;
    const char *id = outcomes[i].tested->id;
    fprintf(out, " <a class=\"%s\" href=\"#%s\">%s%s</a>", badge_of(&outcomes[i]), id, id,
            claim_as_expected(&outcomes[i]) ? "" : ", unexpected");
  }
  fputs("</p>\n", out);
}

bool claims_write_page(const char *path, const claim_outcome *outcomes, size_t count,
                       iterhash_error *error) {
  claims_tally tally = claims_count(outcomes, count);
  claim_lab lab = {.hasher = exact_reference_hasher};
  text_builder builder;
  text_builder_open(&builder);
  FILE *out = builder.stream;
  html_page_begin(out, "The paper's claims");
  html_element(
      out, "p", "lead",
      "Daniel Lemire, “The universality of iterated hashing over variable-length strings”, "
      "tested by computation.");
  fputs("<div class=\"tiles\">", out);
  html_tile(out, lab_text(&lab, "%zu", tally.holding), "holding");
  html_tile(out, lab_text(&lab, "%zu", tally.refuted), "refuted");
  html_tile(out, lab_text(&lab, "%zu", tally.unexpected), "unexpected");
  fputs("</div>\n", out);
  if (tally.refuted > 0) write_index(out, "Refuted:", outcomes, count, false);
  if (tally.holding > 0) write_index(out, "Holding:", outcomes, count, true);
  fputs(
      "<p class=\"note\">A verdict is unexpected if it is not the known one, or if a repair fails. "
      "L is the bits in a hash value and n the length of the longest string; see "
      "<a href=\"#symbols\">all the symbols</a>.</p>\n",
      out);
  if (tally.refuted > 0) write_outcomes(out, "Refuted", outcomes, count, false);
  if (tally.holding > 0) write_outcomes(out, "Holding", outcomes, count, true);
  write_symbols(out);
  write_figures(&lab, out);
  html_page_end(out);
  AUTO_FREE char *page = text_builder_take(&builder);
  return lab_close(&lab, "the plots", error) && output_write(path, CLAIMS_PAGE_MARK, page, error);
}
