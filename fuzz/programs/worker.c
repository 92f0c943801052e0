/* The worker for the project's own targets. */
#include "fuzz/programs/all_targets.h"
#include "fuzz/running/replay/worker/serve.h"

/* The other end sends only names that it has looked up. */
static void decode(const bytes_case *input, test_case *decoded) {
  target_decode(target_find(&all_targets, input->target, NULL), input->data, input->size, decoded);
}

static bool run_case(const test_case *tested, const worker_request *request, worker_reply *reply) {
  if (tested->kind == CASE_HASH)
    return compare_hash_case(&tested->hash, request->judge, &reply->results, &reply->failure);
  if (tested->kind == CASE_FIELD)
    return compare_field_case(&tested->field, &reply->results, &reply->failure);
  return target_run_case(&all_targets, tested, &reply->failure);
}

static bool run(const test_case *tested, const worker_request *request, worker_reply *reply) {
  if (tested->kind != CASE_BYTES) return run_case(tested, request, reply);
  /* An input that a decoder failed on is kept as bytes. */
  test_case decoded;
  decode(&tested->bytes, &decoded);
  bool passed = run_case(&decoded, request, reply);
  case_release(&decoded);
  return passed;
}

int main(void) {
  worker_serve(&(worker_service){.run = run, .decode = decode});
}
