/* Why there are no strings to be had. */
#ifndef FUZZ_PAPER_ATTACKS_OBSTACLE_H
#define FUZZ_PAPER_ATTACKS_OBSTACLE_H

#include "fuzz/paper/attacks/job.h"

/* Adds a line that names the guarantee in the way of a request, or says that there is none. */
void describe_obstacle(const collide_request *request, const search_notes *notes, text_list *lines);

#endif
