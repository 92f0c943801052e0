/* The part of the collision file that other JSON output shares. */
#ifndef FUZZ_PAPER_ATTACKS_COLLISION_FILE_H
#define FUZZ_PAPER_ATTACKS_COLLISION_FILE_H

#include "fuzz/paper/attacks/collision/collision.h"

/* A list of characters if it has no run, otherwise {"head", "repeat", "times", "tail"}. */
json_t *run_string_to_json(const run_string *string);

json_t *fraction_to_json(const mpq_t fraction);

#endif
