/* The strings that an attack found, in each form that `collide` offers. All are streamed. */
#ifndef CLI_VIEWS_COLLIDE_H
#define CLI_VIEWS_COLLIDE_H

#include "fuzz/paper/attacks/collide.h"

typedef struct collide_view {
  const text_list *specs; /* as the user gave them */
  const collide_request *request;
  const attack_result *result;
  collide_evidence evidence;
} collide_view;

/* Each of these verifies a string just before it writes it, as collide_each does. */
bool collide_print_text(collide_view *view, iterhash_error *error);
bool collide_print_json(collide_view *view, iterhash_error *error);

/* A line of text for each string, as `hash --text` takes it. False, with nothing printed, if the
 * strings are not lines of text. */
bool collide_print_raw(collide_view *view, iterhash_error *error);

/* A file for each string, in a folder that must be new or empty. `width` receives the size in bits
 * of its little-endian words. */
bool collide_write_files(collide_view *view, const char *folder, uint32_t *width,
                         iterhash_error *error);

/* False once standard output has failed. */
bool collide_output_works(iterhash_error *error);

#endif
