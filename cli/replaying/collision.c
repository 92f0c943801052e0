#include "fuzz/paper/attacks/collision/collision.h"

#include <inttypes.h>

#include "cli/replaying/session.h"
#include "cli/views/finding_view.h"
#include "fuzz/support/memory.h"

#define MOST_STRINGS_SHOWN 8

static void view_collision(const collision *known, bool unchecked) {

  AUTO_FREE char *probability = fraction_text(known->probability);
  for (size_t i = 0; i <= known->more_specs; i++) {
    AUTO_FREE char *spec = text_of_params(&known->specs[i]);
    view_row("spec", "%.240s", spec);
  }
  if (known->modulo != 0) view_row("modulo", "%" PRIu64, known->modulo);
  for (size_t i = 0; i < known->count && i < MOST_STRINGS_SHOWN; i++) {
    AUTO_FREE char *string = collision_string_text(known, i);
    view_row("string", "%s", string);
  }
  view_row("probability", "%s%s", probability,
           unchecked ? ", as recorded and not checked: there are too many keys to count" : "");
}

bool repro_collision(repro_session *session, const char *path, json_file *document,
                     iterhash_error *error) {
  collision known;
  if (!collision_from_json(document, &known, error)) return false;
  collision_evidence evidence = {0};
  iterhash_error broken;
  bool holds = collision_verify(&known, &evidence, &broken);
  bool unchecked = holds && !evidence.recounted;
  json_t *entry = json_pack("{s:o, s:s, s:b}", "file", json_text(path), "kind", "collision",
                            "probability_checked", evidence.recounted);
  if (!holds) json_object_set_new(entry, "detail", json_text(broken.message));
  json_array_append_new(holds ? session->passed : session->findings, entry);
  if (!session->json && (!holds || unchecked || !session->in_folder))
    view_line(stdout, "%s: %s%s", path,
              !holds      ? "not as recorded: "
              : unchecked ? "collides under the keys tried; its probability is not checked"
                          : "collides as recorded",
              holds ? "" : broken.message);
  if (!session->json && !(holds && session->in_folder)) {
    view_collision(&known, unchecked);
    for (size_t i = 0; holds && i <= known.more_specs; i++) {
      AUTO_FREE char *hash = hash_text(&known.specs[i], evidence.hashes[i]);
      view_row("hash", "%s%s", hash, known.modulo != 0 ? ", of the first string" : "");
    }
  }
  collision_release(&known);
  return true;
}
