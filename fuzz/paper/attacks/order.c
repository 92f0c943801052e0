#include "fuzz/paper/attacks/order.h"

void joint_stream_extend(const joint_stream *from, const uint64_t *chars, size_t count,
                         joint_stream *to) {
  to->count = from->count;
  for (size_t i = 0; i < from->count; i++) {
    to->of[i] = from->of[i];
    any_stream_add(&to->of[i], chars, count, 64, NULL);
  }
}

void order_start_after(block_order *order, const word *before) {
  order->before = before;
  order->starts.count = order->job->spec_count;
  for (size_t i = 0; i < order->starts.count; i++)
    any_stream_start(&order->starts.of[i], order->job->stand_ins[i]);
  joint_stream_extend(&order->starts, before->chars, before->count, &order->starts);
  if (!order->starts.of[0].is_digest) order->start = order->starts.of[0].word;
}

static wide finish(const block_order *order, const any_stream *after_block) {
  const word *suffix = &order->job->request->suffix;
  if (!order->is_final || suffix->count == 0) return any_stream_hash(after_block).value;
  any_stream whole = *after_block;
  any_stream_add(&whole, suffix->chars, suffix->count, 64, NULL);
  return any_stream_hash(&whole).value;
}

wide order_hash(const block_order *order, size_t spec, const uint64_t *chars, size_t count) {
  any_stream stream = order->starts.of[spec];
  any_stream_add(&stream, chars, count, 64, NULL);
  return finish(order, &stream);
}

static wide reduced(const block_order *order, wide hash) {
  return order->is_final ? hash_modulo(hash, order->job->request->modulo) : hash;
}

static uint32_t bits_of(const block_order *order, size_t spec) {
  const uint64_t modulo = order->is_final ? order->job->request->modulo : 0;
  const uint32_t bits = order->job->params[spec].bits;
  return modulo == 0 ? bits : (uint32_t)smaller(bits, bit_length(modulo - 1));
}

uint32_t order_fingerprint_bits(const block_order *order) {
  uint32_t bits = 0;
  for (size_t i = 0; i < order->job->spec_count; i++) bits += bits_of(order, i);
  return bits;
}

/* Values lie side by side while they fit, and are mixed once they do not. */
static uint64_t take_in(const block_order *order, size_t spec, uint64_t so_far, wide hash) {
  const uint32_t bits = bits_of(order, spec);
  hash = reduced(order, hash);
  if (spec == 0) return hash.words[0] + hash.words[1] * SCATTER;
  bool fits = bits < 64 && so_far <= UINT64_MAX >> bits;
  return (fits ? so_far << bits : (so_far ^ so_far >> 29) * SCATTER) + hash.words[0] +
         hash.words[1] * SCATTER;
}

uint64_t order_fingerprint(const block_order *order, const joint_stream *after_block) {
  uint64_t print = 0;
  for (size_t i = 0; i < after_block->count; i++)
    print = take_in(order, i, print, finish(order, &after_block->of[i]));
  return print;
}

uint64_t order_target_fingerprint(const block_order *order) {
  uint64_t print = 0;
  for (size_t i = 0; i < order->job->spec_count; i++)
    print = take_in(order, i, print, order_targets(order)[i]);
  return print;
}

bool order_is_met(const block_order *order, const word *first, const word *second) {
  for (size_t i = 0; i < order->job->spec_count; i++) {
    wide wanted = second != NULL ? order_hash(order, i, second->chars, second->count)
                                 : order_targets(order)[i];
    if (!wide_equals(reduced(order, order_hash(order, i, first->chars, first->count)),
                     reduced(order, wanted)))
      return false;
  }
  return true;
}
