/* Reads what `collide` is asked for. */
#ifndef CLI_COLLIDING_REQUEST_H
#define CLI_COLLIDING_REQUEST_H

#include "cli/command.h"
#include "fuzz/paper/attacks/job.h"

/* It starts zeroed, and owns what its request borrows. */
typedef struct collide_inputs {
  iterhash_params specs[COLLISION_MAX_SPECS];
  wide targets[COLLISION_MAX_SPECS];
  letter_set letters;
  word like;
  collide_request request;
} collide_inputs;

/* Release the inputs whether or not it succeeds. */
bool collide_inputs_read(const cli_args *args, collide_inputs *given, iterhash_error *error);
void collide_inputs_release(collide_inputs *given);

#endif
