#include "fuzz/cases/case/derived.h"

static outcome join_digests(const iterhash_t *hasher, const hash_case *tested) {
  size_t cut = tested->cuts[0] - tested->cuts[0] % ITERHASH_DIGEST_SIZE;
  any_stream first, second;
  any_stream_start(&first, hasher);
  any_stream_start(&second, hasher);
  any_stream_add(&first, tested->chars, cut, 64, NULL);
  any_stream_add(&second, tested->chars + cut, tested->count - cut, 64, NULL);
  iterhash_status status = iterhash_digest_join(&first.digest, &second.digest, NULL);
  return status == ITERHASH_OK ? any_stream_hash(&first) : outcome_of_word(status, 0);
}

bool hash_by_joining(const iterhash_t *hasher, const hash_case *tested, outcome *hash) {
  if (tested->params.bits > 64) {
    *hash = join_digests(hasher, tested);
    return true;
  }
  size_t cut = tested->cuts[0], rest = tested->count - cut;
  uint64_t first = 0, second = 0, joined = 0;
  if (iterhash_combine(hasher, 0, 0, 0, 0, &joined, NULL) != ITERHASH_OK) return false;
  iterhash_hash(hasher, tested->chars, cut, 64, &first);
  iterhash_hash(hasher, tested->chars + cut, rest, 64, &second);
  iterhash_status status = iterhash_combine(hasher, first, cut, second, rest, &joined, NULL);
  *hash = outcome_of_word(status, joined);
  return true;
}

bool hash_by_rolling(const iterhash_t *hasher, const hash_case *tested, outcome *hash) {
  iterhash_window window;
  if (iterhash_window_start(&window, hasher, tested->count, NULL) != ITERHASH_OK) return false;
  uint64_t leaving = tested->chars[tested->count / 2], entering = tested->chars[tested->count - 1];
  iterhash_stream earlier;
  iterhash_stream_start(&earlier, hasher);
  iterhash_stream_add(&earlier, &leaving, 1, 64, NULL);
  iterhash_stream_add(&earlier, tested->chars, tested->count - 1, 64, NULL);
  uint64_t rolled = iterhash_stream_hash(&earlier);
  iterhash_status status = iterhash_roll(&window, leaving, entering, &rolled);
  *hash = outcome_of_word(status, rolled);
  return true;
}
