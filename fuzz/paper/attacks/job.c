#include "fuzz/paper/attacks/job.h"

#include <stdarg.h>

#include "fuzz/paper/attacks/collision/follow.h"
#include "fuzz/support/memory.h"

attack_job job_open(const collide_request *request, search_notes *notes) {
  attack_job job = {.request = request,
                    .params = request->params,
                    .step = algebra_of(request->params),
                    .spec_count = 1 + request->more_specs,
                    .notes = notes};
  for (size_t i = 0; i < job.spec_count; i++) {
    iterhash_params drawn = params_drawn(&request->params[i], STAND_IN_SEED);
    job.stand_ins[i] = hasher_of(&drawn);
    iterhash_params_release(&drawn);
  }
  return job;
}

void job_close(attack_job *job) {
  for (size_t i = 0; i < job->spec_count; i++) iterhash_free((iterhash_t *)job->stand_ins[i]);
}

const char *request_open_parameter(const collide_request *request, uint32_t which) {
  uint32_t open = 0;
  for (size_t i = 0; i <= request->more_specs; i++) open |= request->params[i].open & which;
  return open == 0 ? NULL : iterhash_param_name(open & -open);
}

uint64_t request_max_length(const collide_request *request) {
  uint64_t limit = request->max_length == 0 ? UINT64_MAX : request->max_length;
  for (size_t i = 0; i <= request->more_specs; i++)
    limit = smaller(limit, iterhash_params_max_length(&request->params[i]));
  return limit;
}

const iterhash_params *request_narrowest_spec(const collide_request *request) {
  const iterhash_params *narrowest = request->params;
  for (size_t i = 1; i <= request->more_specs; i++)
    if (request->params[i].max_char < narrowest->max_char) narrowest = &request->params[i];
  return narrowest;
}

bool request_is_iterated(const collide_request *request) {
  for (size_t i = 0; i <= request->more_specs; i++)
    if (!family_is_iterated(&request->params[i])) return false;
  return true;
}

bool job_knows_every_key(const attack_job *job, iterhash_error *why) {
  const char *open = request_open_parameter(job->request, UINT32_MAX);
  return open == NULL || FAILURE(why, "it needs %s to be known", open);
}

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

bool attack_result_pad(attack_result *result, const collide_request *request, bool in_front,
                       size_t length, uint64_t letter) {
  string_set *set = &result->strings;
  const size_t missing = length - smaller(length, in_front ? set->prefix.count : set->suffix.count);
  if (string_set_longest(set) + missing > smaller(request_max_length(request), WORD_MAX_LENGTH))
    return false;
  word suffix = {0};
  word_repeat(in_front ? &set->prefix : &suffix, letter, missing);
  word_append(&suffix, set->suffix.chars, set->suffix.count);
  word_release(&set->suffix);
  set->suffix = suffix;
  return true;
}

void attack_result_remark(attack_result *result, const char *format, ...) {
  AUTO_FREE char *before = result->explanation;
  text_builder text;
  text_builder_open(&text);
  fprintf(text.stream, "%s ", before);
  va_list arguments;
  va_start(arguments, format);
  vfprintf(text.stream, format, arguments);
  va_end(arguments);
  result->explanation = text_builder_take(&text);
}

uint64_t job_length_to_fill(const attack_job *job, uint64_t room, uint64_t usual) {
  return job->request->max_length != 0 ? room : smaller(room, usual);
}

bool job_has_two_letters(const attack_job *job, iterhash_error *why) {
  return job->letters->last > 0 || FAILURE(why, "it needs two different letters");
}
