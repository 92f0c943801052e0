/* AFL++'s plot_data: a comment that names the columns, and then rows. Versions differ in the
 * columns. */
#ifndef FUZZ_RUNNING_ENGINE_PLOT_H
#define FUZZ_RUNNING_ENGINE_PLOT_H

#include <stdint.h>

/* From the last whole row; 0 if there is none, or no such column. */
uint64_t plot_latest(const char *plot, const char *column);

#endif
