#include "fuzz/paper/attacks/job.h"

#include <stdlib.h>

void attack_result_init(attack_result *result, const attack_job *job, const attack *used) {
  const collide_request *request = job->request;
  *result = (attack_result){.used = used};
  string_set_init(&result->strings, request->count, &request->prefix, &request->suffix);
  mpq_init(result->probability);
  mpq_set_ui(result->probability, 1, 1);
}

void attack_result_release(attack_result *result) {
  string_set_release(&result->strings);
  mpq_clear(result->probability);
  free(result->explanation);
  word_release(&result->key);
  word_release(&result->roots);
}

bool attack_result_is_certain(const attack_result *result) {
  return mpq_cmp_ui(result->probability, 1, 1) == 0;
}

void attack_result_set_key(attack_result *result, const attack_job *job, size_t index,
                           uint64_t value) {
  key_of(job->params, iterhash_get_params(job->stand_in), &result->key);
  result->key.chars[index] = value;
}

uint64_t job_length_to_fill(const attack_job *job, uint64_t room, uint64_t usual) {
  return job->request->max_length != 0 ? room : smaller(room, usual);
}

bool job_has_two_letters(const attack_job *job, iterhash_error *why) {
  return job->letters->last > 0 || FAILURE(why, "it needs two different letters");
}
