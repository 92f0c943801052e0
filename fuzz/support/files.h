/* Files and folders. Every `char *` returned here is the caller's to free. */
#ifndef FUZZ_SUPPORT_FILES_H
#define FUZZ_SUPPORT_FILES_H

#include "fuzz/support/text.h"
#include "iterhash/error.h"

char *path_join(const char *folder, const char *name);

/* Points into `path`, past its last slash. */
const char *path_name(const char *path);
/* True as well for a broken link, and where permissions hide the answer: opening the path then
 * gives the real cause. */
bool path_exists(const char *path);
bool path_is_folder(const char *path);

/* `stem`, with a number if need be, and then the first of `endings`. No file has that stem and any
 * of the endings, whose list ends in NULL. */
char *path_unused(const char *stem, const char *const *endings);

/* As iterhash_read_file: the bytes are followed by a NUL. */
bool file_read(const char *path, size_t limit, uint8_t **bytes, size_t *size,
               iterhash_error *error);

/* All or nothing, even after SIGKILL or on a full disk: writes a hidden file beside `path`, then
 * renames it. With `durable` the data also survives a loss of power. */
bool file_write(const char *path, const void *bytes, size_t size, bool durable,
                iterhash_error *error);

/* For a file that the user names as an output. An existing one is replaced only if it is empty or
 * has `mark` near its start, as an earlier output does. Links, pipes and devices are written
 * through. */
bool output_check(const char *path, const char *mark, iterhash_error *error);
bool output_write(const char *path, const char *mark, const char *text, iterhash_error *error);

/* With its parents. An existing folder is fine. */
bool folder_create(const char *path, iterhash_error *error);

/* A new private folder under $TMPDIR; NULL on failure. */
char *folder_create_temporary(iterhash_error *error);

/* Adds the paths of its entries, sorted, without those whose names start with a dot. */
bool folder_list(const char *path, text_list *paths, iterhash_error *error);

/* The same, where a missing folder counts as an empty one. */
bool folder_list_if_there(const char *path, text_list *paths, iterhash_error *error);

/* Removes the hidden files that a killed file_write left anywhere below `path`. */
void folder_sweep(const char *path);

/* With all that it holds, as far as it can. Does not follow links. */
void folder_remove(const char *path);

#endif
