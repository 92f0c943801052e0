#include "fuzz/paper/attacks/collision/collision.h"

#include "fuzz/paper/attacks/collide.h"
#include "fuzz/paper/attacks/collision/follow.h"
#include "fuzz/support/files.h"
#include "fuzz/support/memory.h"
#include "reference/reference.h"
#include "tests/support/unit.h"

#define SAMPLE "tests/attacks/collision-v1.json"

static bool read_document(const json_t *document, collision *known, iterhash_error *error) {
  AUTO_FREE char *text = json_to_text(document);
  json_file file;
  bool ok = json_file_parse((const uint8_t *)text, strlen(text), &file, error) &&
            collision_from_json(&file, known, error);
  json_file_release(&file);
  return ok;
}

/* Reads the sample with some members replaced. */
static bool read_edited(const char *members, collision *known, iterhash_error *error) {
  json_t *document = json_load_file(SAMPLE, 0, NULL);
  assert_int_equal(json_object_update_new(document, json_loads(members, 0, NULL)), 0);
  bool ok = read_document(document, known, error);
  json_decref(document);
  return ok;
}

TEST(version_1_opens_verifies_and_survives_a_round_trip) {
  collision known, again;
  collision_evidence evidence;
  assert_true(collision_read(SAMPLE, &known, NULL));
  json_t *document = collision_to_json(&known);
  assert_true(collision_is_document(document));
  assert_true(read_document(document, &again, NULL));
  assert_true(collision_verify(&again, &evidence, NULL));
  assert_true(evidence.recounted);
  assert_int_equal(evidence.hashes[0].words[0], 1);
  AUTO_FREE char *text = collision_string_text(&again, 0);
  assert_string_equal(text, "0,0,0");
  json_decref(document);
  collision_release(&known);
  collision_release(&again);
}

TEST(malformed_files_are_refused_with_the_cause) {
  static const char *const cases[][2] = {
      {"{\"version\": 2}", "version 2"},
      {"{\"spec\": \"cwpoly:p=8\"}", "not prime"},
      {"{\"spec\": \"pearson:bits=2,table=@x\"}", "\"spec\""},
      {"{\"probability\": \"1/0\"}", "\"probability\""},
      {"{\"probability\": \"1/-2\"}", "\"probability\""},
      {"{\"bound\": \"0\"}", "\"bound\""},
      {"{\"key\": []}", "\"key\""},
      {"{\"key\": [7]}", "out of range"},
      {"{\"strings\": [[1]]}", "2 to"},
      {"{\"strings\": [[1], [7]]}", "outside the alphabet"},
      {"{\"strings\": [[1], \"ab\"]}", "must be a list"},
      {"{\"strings\": [[1], {\"repeat\": 1, \"times\": \"-1\"}]}", "\"times\""},
      {"{\"spec\": \"cwpoly:bits=32\", \"strings\": [[1], {\"repeat\": 1, \"times\": "
       "\"9999999999\"}]}",
       "run this long"},
      {"{\"spec\": \"multilinear:p=7,length=2,seed=1\", \"key\": []}", "longer than the key"},
  };
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    collision known;
    iterhash_error error;
    assert_false(read_edited(cases[i][0], &known, &error));
    assert_contains(error.message, cases[i][1]);
  }
}

TEST(false_claims_fail_verification) {
  static const char *const cases[][2] = {
      {"{\"probability\": \"3/7\"}", "but it is 2/7"},
      {"{\"probability\": \"1\", \"key\": []}", "do not collide"},
      {"{\"bound\": \"2/7\"}", "proven one is 3/7"},
      {"{\"key\": [2]}", "do not collide"},
      {"{\"strings\": [[0, 0], {\"head\": [0], \"repeat\": 0, \"times\": \"1\"}]}", "are the same"},
      {"{\"strings\": [{\"head\": [0], \"repeat\": 0, \"times\": \"99999999999999999999\"},"
       "{\"repeat\": 0, \"times\": \"100000000000000000000\"}]}",
       "are the same"},
      {"{\"strings\": [[0, 0, 0], [1, 6, 0], [0, 1, 6]]}", "but it is 1/7"},
  };
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    collision known;
    collision_evidence evidence;
    iterhash_error error;
    assert_true(read_edited(cases[i][0], &known, &error));
    assert_false(collision_verify(&known, &evidence, &error));
    assert_contains(error.message, cases[i][1]);
    collision_release(&known);
  }
}

TEST(a_followed_run_hashes_as_if_it_were_spelled_out) {
  iterhash_params family;
  assert_int_equal(iterhash_params_parse("generalized-pearson:bits=4", 0, &family, NULL), 0);
  run_string string;
  run_string_init(&string);
  word spelled = {0};
  word_push(&string.head, 3);
  word_push(&string.tail, 5);
  for (uint64_t times = 0; times < 300; times++) {
    iterhash_params keyed = params_drawn(&family, times);
    iterhash_t *hasher = hasher_of(&keyed);
    mpz_set_ui(string.times, times);
    run_string_spell(&string, &spelled);
    uint64_t expected = reference_hash(&keyed, spelled.chars, spelled.count);
    assert_int_equal(follow_on_core(hasher, &string).words[0], expected);
    assert_int_equal(follow_on_reference(&keyed, &string).words[0], expected);
    iterhash_free(hasher);
    iterhash_params_release(&keyed);
  }
  word_release(&spelled);
  run_string_release(&string);
}

TEST(only_a_better_collision_replaces_a_kept_one) {
  static const char *const steps[][2] = {
      {"{\"source\": \"first\"}", "first"},
      {"{\"source\": \"equal\"}", "first"},
      {"{\"source\": \"rarer\", \"probability\": \"1/7\", \"strings\": [[1], [2]]}", "first"},
      {"{\"source\": \"shorter\", \"strings\": [[1], [2]]}", "shorter"},
      {"{\"source\": \"likelier\", \"probability\": \"3/7\"}", "likelier"},
  };
  AUTO_FREE char *folder = folder_create_temporary(NULL);
  AUTO_FREE char *path = path_join(folder, "best.json");
  for (size_t i = 0; i < COUNT_OF(steps); i++) {
    collision offered, kept;
    assert_true(read_edited(steps[i][0], &offered, NULL));
    assert_true(collision_keep_best(path, &offered, NULL));
    assert_true(collision_read(path, &kept, NULL));
    assert_string_equal(kept.source, steps[i][1]);
    collision_release(&offered);
    collision_release(&kept);
  }
  folder_remove(folder);
}

TEST(one_wrong_string_among_many_is_caught_before_it_is_shown) {
  iterhash_params params;
  assert_int_equal(iterhash_params_parse("sxx:bits=32,init=1", 0, &params, NULL), 0);
  collide_request request = {
      .params = &params, .count = 1000, .named = attack_find("linear", NULL)};
  attack_result result;
  collide_evidence evidence;
  iterhash_error error;
  assert_true(collide(&request, &result, &(text_list){0}));
  assert_true(collide_verify(&request, &result, &evidence, &error));
  assert_true(collide_each(&request, &result, &evidence, NULL, NULL, &error));
  block_alternative(&result.strings.blocks[0], 1)[0] ^= 1;
  assert_false(collide_each(&request, &result, &evidence, NULL, NULL, &error));
  assert_true(evidence.refuted);
  assert_contains(error.message, "string 2 does not collide");
  attack_result_release(&result);
}

TEST(the_corpus_holds_a_true_collision_from_every_attack) {
  text_list paths = {0}, sources = {0};
  assert_true(folder_list("corpus/collisions", &paths, NULL));
  for (size_t i = 0; i < paths.count; i++) {
    collision known;
    collision_evidence evidence;
    iterhash_error error;
    if (!collision_read(paths.items[i], &known, &error) ||
        !collision_verify(&known, &evidence, &error)) {
      fail_msg("%s: %s", paths.items[i], error.message);
      continue;
    }
    text_list_add(&sources, known.source);
    collision_release(&known);
  }
  for (size_t i = 0; attack_at(i) != NULL; i++)
    if (!text_list_has(&sources, attack_at(i)->name)) fail_msg("none from %s", attack_at(i)->name);
  text_list_release(&paths);
  text_list_release(&sources);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(version_1_opens_verifies_and_survives_a_round_trip),
      cmocka_unit_test(malformed_files_are_refused_with_the_cause),
      cmocka_unit_test(false_claims_fail_verification),
      cmocka_unit_test(a_followed_run_hashes_as_if_it_were_spelled_out),
      cmocka_unit_test(only_a_better_collision_replaces_a_kept_one),
      cmocka_unit_test(one_wrong_string_among_many_is_caught_before_it_is_shown),
      cmocka_unit_test(the_corpus_holds_a_true_collision_from_every_attack),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
