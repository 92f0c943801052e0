#include "fuzz/paper/attacks/obstacle.h"

#include "fuzz/paper/attacks/collision/collision.h"
#include "fuzz/support/memory.h"

static bool describe_guarantee(const collide_request *request, const iterhash_params *params,
                               text_list *lines) {
  const iterhash_family *family = iterhash_family_at(params->family);
  const letter_set *letters = request->letters;
  string_shape shape = {
      .longest = request_max_length(request),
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
    return false;
  }
  return true;
}

void describe_obstacle(const collide_request *request, const search_notes *notes,
                       text_list *lines) {
  for (size_t i = 0; request->modulo == 0 && request->count > 1 && i <= request->more_specs; i++)
    if (describe_guarantee(request, &request->params[i], lines)) return;
  if (notes->is_complete) {
    text_list_add(lines, "every string of these letters and lengths was tried, which is a "
                         "guarantee that there are no such strings");
    return;
  }
  const iterhash_family *family = iterhash_family_at(request->params->family);
  text_list_format(lines, "the guarantee of %s (%s) does not rule such strings out: %s",
                   family->name, family->guarantee,
                   request_open_parameter(request, UINT32_MAX) != NULL
                       ? "give the key or a seed, or allow more length or letters"
                   : notes->wants_effort ? "allow more length, letters or effort"
                                         : "allow more length or letters");
}
