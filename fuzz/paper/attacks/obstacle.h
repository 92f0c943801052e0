/* Why there are no strings to be had. */
#ifndef FUZZ_PAPER_ATTACKS_OBSTACLE_H
#define FUZZ_PAPER_ATTACKS_OBSTACLE_H

#include "fuzz/paper/attacks/job.h"

/* The request's limit or the key's, whichever is less; UINT64_MAX if there is neither. */
uint64_t collide_max_length(const collide_request *request);

/* Adds a line that names the guarantee in the way of a request, or says that there is none. */
void describe_obstacle(const collide_request *request, text_list *lines);

#endif
