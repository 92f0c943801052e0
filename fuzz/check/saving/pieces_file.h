/* The source that calls a subject, as it lies beside a finding. */
#ifndef FUZZ_CHECK_SAVING_PIECES_FILE_H
#define FUZZ_CHECK_SAVING_PIECES_FILE_H

#include "fuzz/cases/case/finding.h"
#include "fuzz/check/subject/source.h"

/* Writes it beside the finding that is to be saved at `path`, and names it in the recipe. */
bool pieces_file_write(const char *path, const calling_source *source, finding *found,
                       iterhash_error *error);

/* The path, to be freed, of the one that the finding at `path` names; NULL if it names none. */
char *pieces_file_of(const char *path, const finding *found);

bool pieces_file_read(const char *file, calling_source *source, iterhash_error *error);

/* `path` with another ending in place of ".json"; to be freed. */
char *path_beside_finding(const char *path, const char *ending);

#endif
