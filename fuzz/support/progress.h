/* Signs of life on standard error during long work. A thread repeats the latest status, so even one
 * long call into a library is never silent. Nothing is shown in the first two seconds. */
#ifndef FUZZ_SUPPORT_PROGRESS_H
#define FUZZ_SUPPORT_PROGRESS_H

/* Sets the status. Cheap, but not for an inner loop. */
__attribute__((format(printf, 1, 2))) void progress_show(const char *format, ...);

/* Clears the status from a terminal, so that a result can be printed. */
void progress_end(void);

#endif
