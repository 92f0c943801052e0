/* What an engine starts and leaves behind, as Linux shows it. */
#ifndef FUZZ_RUNNING_ENGINE_DESCENDANTS_H
#define FUZZ_RUNNING_ENGINE_DESCENDANTS_H

#include <stdint.h>
#include <sys/types.h>

/* Kills and reaps every child of this process. In a subreaper, that is every descendant. */
void descendants_kill_all(void);

/* Sends SIGABRT to the processes below `ancestor` that hold more memory than the limit. */
void descendants_abort_larger(pid_t ancestor, uint64_t limit_mb);

/* Removes the System V segments that a process, which has just ended, made and nobody uses. */
void descendants_remove_shared_memory(pid_t creator);

#endif
