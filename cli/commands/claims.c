
#include "cli/commands.h"
#include "fuzz/paper/claims/page.h"
#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"
#include "fuzz/support/progress.h"

static json_t *json_outcome(const claim_outcome *outcome) {
  const claim *tested = outcome->tested;
  json_t *checks = json_array(), *kinds = json_array();
  bool listed[CLAIM_EVIDENCE_COUNT] = {false};
  for (size_t i = 0; i < outcome->check_count; i++) {
    const claim_check *check = &outcome->checks[i];
    const char *kind = claim_evidence_name(check->evidence);
    if (!listed[check->evidence]) json_array_append_new(kinds, json_string(kind));
    listed[check->evidence] = true;
    json_array_append_new(checks, json_pack("{s:s, s:s, s:b, s:s, s:s}", "of",
                                            check->of_repair ? "repair" : "claim", "evidence", kind,
                                            "passed", check->passed, "sizes", check->sizes,
                                            "finding", check->finding));
  }
  json_t *repair = tested->repair == NULL
                       ? json_null()
                       : json_pack("{s:s, s:s}", "statement", tested->repair, "verdict",
                                   claim_verdict_name(outcome->repair_holds));
  json_t *described = json_pack(
      "{s:s, s:s, s:s, s:s, s:s, s:b, s:o, s:o, s:o}", "id", tested->id, "section", tested->section,
      "statement", tested->statement, "verdict", claim_verdict_name(outcome->holds), "expected",
      claim_verdict_name(!tested->wrong_as_printed), "as_expected", claim_as_expected(outcome),
      "evidence", kinds, "repair", repair, "checks", checks);
  if (outcome->attachments != NULL) json_object_update(described, outcome->attachments);
  return described;
}

static void print_checks(const claim_outcome *outcome, bool of_repair) {
  for (size_t i = 0; i < outcome->check_count; i++) {
    const claim_check *check = &outcome->checks[i];
    if (check->of_repair == of_repair)
      printf("    %-5s  %s: %s\n           %s\n", check->passed ? "true" : "FALSE",
             claim_evidence_name(check->evidence), check->sizes, check->finding);
  }
}

static void print_outcome(const claim_outcome *outcome) {
  const claim *tested = outcome->tested;
  printf("%s: %s%s\n  Section %s. %s\n", tested->id, claim_verdict_name(outcome->holds),
         claim_as_expected(outcome) ? "" : " (UNEXPECTED)", tested->section, tested->statement);
  print_checks(outcome, false);
  if (tested->repair != NULL)
    printf("  Repair (%s): %s\n", claim_verdict_name(outcome->repair_holds), tested->repair);
  print_checks(outcome, true);
  putchar('\n');
  fflush(stdout);
}

static exit_status conclude(const claim_outcome *outcomes, size_t count, bool json) {
  claims_tally tally = claims_count(outcomes, count);
  if (json) {
    json_t *claims = json_array();
    for (size_t i = 0; i < count; i++) json_array_append_new(claims, json_outcome(&outcomes[i]));
    cli_print_json(
        json_pack("{s:o, s:I}", "claims", claims, "unexpected", (json_int_t)tally.unexpected));
  } else {
    printf("Holding: %zu. Refuted: %zu. Unexpected: %zu.\n", tally.holding, tally.refuted,
           tally.unexpected);
  }
  return tally.unexpected == 0 ? EXIT_WELL : EXIT_FINDING;
}

static exit_status list_claims(bool json) {
  json_t *claims = json_array();
  const claim *next = NULL;
  for (size_t i = 0; (next = claim_at(i)) != NULL; i++) {
    if (!json) printf("%-20s %s\n", next->id, next->statement);
    json_array_append_new(claims, json_pack("{s:s, s:s, s:s}", "id", next->id, "section",
                                            next->section, "statement", next->statement));
  }
  if (json) cli_print_json(json_pack("{s:O}", "claims", claims));
  json_decref(claims);
  return EXIT_WELL;
}

/* Gives each outcome its claim: those named, in that order and once each, or else all. */
static bool choose(const text_list *ids, claim_outcome *outcomes, size_t *count,
                   iterhash_error *error) {
  for (size_t i = 0; ids->count == 0 ? claim_at(i) != NULL : i < ids->count; i++) {
    const claim *chosen = ids->count == 0 ? claim_at(i) : claim_find(ids->items[i], error);
    if (chosen == NULL) return false;
    size_t place = 0;
    while (place < *count && outcomes[place].tested != chosen) place++;
    if (place == *count) outcomes[(*count)++].tested = chosen;
  }
  return true;
}

static exit_status run(const cli_args *args) {
  if (cli_has(args, "list")) {
    if (args->operands.count != 0 || cli_has(args, "html"))
      return cli_fail("--list takes neither ids nor --html");
    return list_claims(args->json);
  }
  size_t known = 0, count = 0;
  while (claim_at(known) != NULL) known++;
  AUTO_FREE claim_outcome *outcomes = allocate(known, sizeof *outcomes);
  iterhash_error error;
  const char *page = cli_value(args, "html");
  bool sound = choose(&args->operands, outcomes, &count, &error) &&
               (page == NULL || output_check(page, CLAIMS_PAGE_MARK, &error));
  for (size_t i = 0; sound && i < count; i++) {
    progress_show("testing %s", outcomes[i].tested->id);
    sound = claim_test(outcomes[i].tested, &exact_reference_hasher, &outcomes[i], &error);
    progress_end();
    if (sound && !args->json) print_outcome(&outcomes[i]);
  }
  exit_status status = sound ? conclude(outcomes, count, args->json) : EXIT_ERROR;
  if (!sound || (page != NULL && !claims_write_page(page, outcomes, count, &error)))
    status = cli_fail("%s", error.message);
  for (size_t i = 0; i < count; i++) claim_outcome_release(&outcomes[i]);
  return status;
}

const cli_command claims_command = {
    .name = "claims",
    .summary = "test the paper's claims",
    .usage = "[ID...] [--html FILE]\n--list",
    .description =
        "Tests the claims of Lemire's \"The universality of iterated hashing over variable-length "
        "strings\" on the reference implementation: all of them, or those named. Each holds or is "
        "refuted, by checks that say what was tried and whether that is exhaustive, a construction "
        "or a sample.\n"
        "Three claims answer the paper's closing question, from certificates that are checked in "
        "exact fractions.\n"
        "Seven statements are wrong as printed. They are expected to be refuted, and their repairs "
        "to hold. The exit status is 1 only if a verdict is not the expected one.",
    .examples = "iterhash claims\niterhash claims cwpoly-xor pearson\n"
                "iterhash claims --html claims.html",
    .options =
        (const cli_option[]){
            {"html", "FILE", "also write a page with the verdicts and three plots", false},
            {"list", NULL, "list the ids and statements, and test nothing", false},
            {0}},
    .max_operands = SIZE_MAX,
    .run = run,
};
