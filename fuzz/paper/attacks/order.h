/* An order for one block of strings, and the hashes by which an attack can tell that it is met. */
#ifndef FUZZ_PAPER_ATTACKS_ORDER_H
#define FUZZ_PAPER_ATTACKS_ORDER_H

#include "fuzz/cases/case/any_hash.h"
#include "fuzz/paper/attacks/job.h"

/* A hash in progress under each spec's stand-in. */
typedef struct joint_stream {
  size_t count;
  any_stream of[COLLISION_MAX_SPECS];
} joint_stream;

/* `to` may be `from`. */
void joint_stream_extend(const joint_stream *from, const uint64_t *chars, size_t count,
                         joint_stream *to);

typedef struct block_order {
  const attack_job *job;
  void *context;
  const word *before;    /* all that precedes the block, in one of the strings */
  joint_stream starts;   /* its hashes */
  iterhash_stream start; /* the first of these, unless that is a digest */
  size_t width; /* the alternatives wanted; unless it is final, fewer are accepted, down to two */
  size_t max_length; /* at least 1 */
  size_t slots;      /* how many such blocks are planned, this one included */
  /* Only the suffix follows. The alternatives must give the request's targets, or agree modulo its
   * modulus. Otherwise they must reach one state. */
  bool is_final;
} block_order;

/* Sets `before`, which the order borrows, and its hashes. */
void order_start_after(block_order *order, const word *before);

/* One spec's hash after the block and, if that is final, the suffix. */
wide order_hash(const block_order *order, size_t spec, const uint64_t *chars, size_t count);

/* NULL unless the block is final and there are targets. */
static inline const wide *order_targets(const block_order *order) {
  return order->is_final ? order->job->request->targets : NULL;
}

/* A fingerprint is one word for all that must agree. Up to 64 bits it tells them apart for certain.
 */
uint32_t order_fingerprint_bits(const block_order *order);
uint64_t order_fingerprint(const block_order *order, const joint_stream *after_block);
uint64_t order_target_fingerprint(const block_order *order);

/* Whether two alternatives meet the order, apart from any targets; or with NULL for the second,
 * whether the first gives those. */
bool order_is_met(const block_order *order, const word *first, const word *second);

#endif
