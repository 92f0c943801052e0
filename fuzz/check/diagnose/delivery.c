/* Diagnoses from how the string reaches the subject: where it lies, and in what pieces. */
#include <inttypes.h>

#include "fuzz/check/diagnose/inquiry.h"

/* Each of these borrows the finding's characters, and so releases no case. */

bool diagnose_stray_reads(inquiry *state) {
  test_case moved = state->found->tested;
  const char *stray = state->failing.stray;
  for (placement_kind kind = PLACE_BEFORE_GUARD;
       stray == NULL && kind < PLACEMENT_COUNT && moved.hash.given.length == 0; kind++) {
    moved.hash.given.placement = kind;
    stray = inquiry_ask(state, &moved).stray;
  }
  if (stray != NULL)
    text_list_format(&state->found->diagnoses,
                     "%s of its input: at length %" PRIu64
                     ", it faults on a guard page that lies there",
                     stray, case_length(&moved.hash));
  return stray != NULL;
}

bool diagnose_pieces(inquiry *state) {
  test_case whole = state->found->tested;
  if (!task_takes_pieces(state->task) ||
      (whole.hash.cut_count == 0 && whole.hash.given.piece_limit == 0))
    return false;
  whole.hash.cut_count = whole.hash.given.piece_limit = 0;
  if (inquiry_ask(state, &whole).kind != ANSWER_PASSES) return false;
  text_list_add(&state->found->diagnoses, "only in pieces: the same string passes as one piece");
  return true;
}

bool diagnose_context_alignment(inquiry *state) {
  test_case moved = state->found->tested;
  const uint32_t failing = moved.hash.given.context_alignment;
  moved.hash.given.context_alignment = 0;
  if (failing == 0 || inquiry_ask(state, &moved).kind != ANSWER_PASSES) return false;
  text_list_add(&state->found->diagnoses,
                "only at some addresses of the context: it passes at a multiple of 64");
  return true;
}
