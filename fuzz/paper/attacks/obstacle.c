#include "fuzz/paper/attacks/obstacle.h"

#include <inttypes.h>

#include "fuzz/paper/attacks/collision/collision.h"
#include "fuzz/support/memory.h"

uint64_t collide_max_length(const collide_request *request) {
  uint64_t limit = iterhash_params_max_length(request->params);
  return request->max_length == 0 ? limit : smaller(limit, request->max_length);
}

void describe_obstacle(const collide_request *request, text_list *lines) {
  const iterhash_params *params = request->params;
  const iterhash_family *family = iterhash_family_at(params->family);
  const letter_set *letters = request->letters;
  string_shape shape = {
      .longest = collide_max_length(request),
      .unary = letters != NULL && letters->last == 0 &&
               request->prefix.count + request->suffix.count == 0,
      .no_trailing_zero = request->suffix.count != 0
                              ? request->suffix.chars[request->suffix.count - 1] != 0
                              : letters != NULL && !letters_contain(letters, 0),
  };
  FRACTION(bound);
  collision_bound(params, shape, bound);
  if (mpq_cmp_ui(bound, 1, 1) < 0) {
    AUTO_FREE char *text = fraction_text(bound);
    text_list_format(lines,
                     "the guarantee of %s (%s): no two such strings collide with a "
                     "probability above %s",
                     family->name, family->guarantee, text);
  } else if (shape.longest == request->prefix.count + request->suffix.count + 1 &&
             steps_permute_strongly(params)) {
    text_list_format(lines,
                     "the guarantee of %s: its steps are strongly permuting, so strings "
                     "that differ in one character never collide",
                     family->name);
  } else {
    text_list_format(lines, "the guarantee of %s (%s) does not rule such strings out: %s",
                     family->name, family->guarantee,
                     params->open != 0 ? "give the key or a seed, or allow more length or letters"
                                       : "allow more length, letters or effort");
  }
}
