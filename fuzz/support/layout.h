/* Finds the installed files from the running program, wherever the tree was moved. */
#ifndef FUZZ_SUPPORT_LAYOUT_H
#define FUZZ_SUPPORT_LAYOUT_H

#include "iterhash/error.h"

#define LAYOUT_LIBEXEC "libexec/iterhash/"
#define LAYOUT_SHARE "share/iterhash/"

/* The absolute path, to be freed, of a file given from the installation's root, such as
 * LAYOUT_SHARE "corpus". NULL if it is not there. The program must lie in a folder of that root. */
char *layout_find(const char *relative, iterhash_error *error);

#endif
