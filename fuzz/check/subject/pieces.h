/* The pieces of C with which the user says how to call their code, and the source made of them. */
#ifndef FUZZ_CHECK_SUBJECT_PIECES_H
#define FUZZ_CHECK_SUBJECT_PIECES_H

#include "fuzz/check/harness/task.h"
#include "fuzz/check/subject/compiler.h"

/* The first are in the order of the routes that they give. */
typedef enum piece_kind {
  PIECE_CALL,
  PIECE_CONTEXT,
  PIECE_RUNNING,
  PIECE_COMBINE,
  PIECE_ROLL,
  PIECE_SETUP,
  PIECE_INIT,
  PIECE_UPDATE,
  PIECE_FINAL,
  PIECE_DECLARE,
  PIECE_KINDS
} piece_kind;

/* The options that give them, without the dashes. */
extern const char *const piece_names[PIECE_KINDS];

/* It borrows all that it holds. */
typedef struct piece_set {
  const char *code[PIECE_KINDS]; /* NULL for one that was not given */
  text_list headers;
} piece_set;

/* As in check_task. */
uint32_t pieces_routes(const piece_set *pieces);

/* Whether any piece has this name in it, as a variable. */
bool pieces_use(const piece_set *pieces, const char *name);

/* The code that defines iterhash_adapter, to be freed. It goes after calling/arguments.h and the
 * subject's declarations. */
char *pieces_code(const piece_set *pieces, const check_task *task);

#endif
