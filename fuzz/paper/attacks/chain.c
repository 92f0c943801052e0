#include "fuzz/paper/attacks/chain.h"

#include <inttypes.h>

#include "fuzz/support/memory.h"

/* The total length of n runs grows as n^2. */
enum { MAX_RUNS = 1 << 12 };

/* The most alternatives in a block, in the order tried. Wider blocks give shorter strings, but
 * take longer to make and cannot always be made. */
static const size_t width_limits[] = {1 << 12, 1 << 16, 1 << 6, 2};

/* The least width of which `slots` blocks give `strings`. */
static size_t even_width(uint64_t strings, size_t slots, size_t limit) {
  size_t low = 2;
  while (low < limit) {
    size_t middle = (low + limit) / 2;
    if (capped_power(middle - 1, slots) >= strings) {
      limit = middle;
    } else {
      low = middle + 1;
    }
  }
  return low;
}

static bool lacks_room(const attack_job *job, iterhash_error *why) {
  return FAILURE(why, "%" PRIu64 " strings do not fit in %" PRIu64 " characters",
                 job->request->count, smaller(job->room, WORD_MAX_LENGTH));
}

static size_t room_in(const attack_job *job, const string_set *set) {
  return smaller(job->room, WORD_MAX_LENGTH - set->prefix.count - set->suffix.count);
}

static bool is_avoided(const collide_request *request, const block *made, size_t index) {
  const word *avoided = request->avoided, *prefix = &request->prefix, *suffix = &request->suffix;
  return avoided != NULL && avoided->count == prefix->count + made->length + suffix->count &&
         word_holds_at(avoided, 0, prefix) &&
         word_holds_at(avoided, prefix->count + made->length, suffix) &&
         word_holds_at(avoided, prefix->count,
                       &(word){block_alternative(made, index), .count = made->length});
}

/* If the string to be avoided is among them, one more is made in its place. */
static bool make_final_block(const attack_job *job, const block_maker *maker, string_set *set,
                             iterhash_error *why) {
  if (set->count >= MAX_FINAL_WIDTH)
    return FAILURE(why, "it aims fewer than %d strings", MAX_FINAL_WIDTH);
  block_order order = {
      job,        maker->context,  .width = set->count, .max_length = room_in(job, set),
      .slots = 1, .is_final = true};
  order_start_after(&order, &set->prefix);
  block *made = &set->blocks[0];
  *made = (block){0};
  for (set->block_count = set->slot_count = 1; maker->make(&order, made, why); order.width++) {
    if (block_width(made) < order.width) return lacks_room(job, why);
    size_t index = 0;
    while (index < order.width && !is_avoided(job->request, made, index)) index++;
    if (index < order.width && order.width == set->count) continue;
    if (index < set->count)
      memcpy(block_alternative(made, index), block_alternative(made, set->count),
             made->length * sizeof(uint64_t));
    made->chars.count = set->count * made->length;
    return true;
  }
  return false;
}

static bool chain_up_to(const attack_job *job, const block_maker *maker, size_t width_limit,
                        word *before, string_set *set, iterhash_error *why) {
  block_order order = {.job = job, .context = maker->context};
  size_t room = room_in(job, set);
  before->count = 0;
  word_append(before, set->prefix.chars, set->prefix.count);
  for (uint64_t missing = set->count; missing > 1; set->slot_count++) {
    if (set->block_count == 0 || !maker->repeats) {
      order_start_after(&order, before);
      order.slots = digits_of(missing - 1, width_limit - 1);
      order.width = even_width(missing, order.slots, width_limit);
      order.max_length = room / order.slots;
      if (order.max_length == 0) return lacks_room(job, why);
      block *made = &set->blocks[set->block_count++];
      *made = (block){0};
      if (!maker->make(&order, made, why)) return false;
      word_append(before, block_alternative(made, 1), made->length);
    }
    const block *added = string_set_slot(set, set->slot_count);
    size_t width = block_width(added);
    if (width < 2 || added->length > room) return lacks_room(job, why);
    room -= added->length;
    missing = (missing - 1) / width + 1;
  }
  return true;
}

bool chain_blocks(const attack_job *job, const block_maker *maker, string_set *set,
                  iterhash_error *why) {
  if (!job_has_two_letters(job, why)) return false;
  if (request_is_aimed(job->request)) return make_final_block(job, maker, set, why);
  uint64_t plans_tried = 0; /* a bit for each number of slots */
  word before = {0};
  bool made = false;
  for (size_t i = 0; i < COUNT_OF(width_limits) && !made; i++) {
    size_t limit = maker->pairs_only ? 2 : width_limits[i];
    uint64_t plan = UINT64_C(1) << digits_of(set->count - 1, limit - 1);
    if ((plans_tried & plan) != 0) continue;
    plans_tried |= plan;
    made = chain_up_to(job, maker, limit, &before, set, why);
    if (!made) string_set_drop_blocks(set);
  }
  word_release(&before);
  return made;
}

bool block_fits(const block_order *order, uint64_t length, iterhash_error *why) {
  if (length <= order->max_length) return true;
  if (order->slots == 1)
    return FAILURE(why, "it needs %" PRIu64 " characters, and there is room for %zu", length,
                   order->max_length);
  return FAILURE(why,
                 "it needs %zu blocks of %" PRIu64 " characters, and there is room for %zu "
                 "in each",
                 order->slots, length, order->max_length);
}

bool block_of_differences(const block_order *order, const uint64_t *differences, size_t count,
                          block *made, iterhash_error *why) {
  if (!block_fits(order, count, why)) return false;
  block_reset(made, count, 2);
  for (size_t i = 0; i < count; i++) {
    uint64_t pair[2];
    if (!letters_apart(order->job->letters, &order->job->step, differences[i], pair))
      return FAILURE(why, "it needs two letters that differ by %" PRIu64, differences[i]);
    for (size_t side = 0; side < 2; side++) block_alternative(made, side)[i] = pair[side];
  }
  return true;
}

bool block_of_multiples(const block_order *order, const word *bits, block *made,
                        iterhash_error *why) {
  if (!block_fits(order, bits->count, why)) return false;
  size_t shifts = smaller(bit_length(order->width - 1), order->max_length - bits->count + 1);
  block_reset(made, bits->count + shifts - 1, smaller(order->width, UINT64_C(1) << shifts));
  for (size_t multiple = 1; multiple < block_width(made); multiple++) {
    uint64_t *product = block_alternative(made, multiple);
    memcpy(product, block_alternative(made, multiple & (multiple - 1)), made->length * 8);
    product += shifts - 1 - (size_t)__builtin_ctzll(multiple);
    for (size_t i = 0; i < bits->count; i++) product[i] ^= bits->chars[i];
  }
  for (size_t i = 0; i < made->chars.count; i++)
    made->chars.chars[i] = letter_at(order->job->letters, made->chars.chars[i]);
  return true;
}

bool chain_runs(const attack_job *job, uint64_t letter, uint64_t first, const mpz_t step,
                string_set *set, iterhash_error *why) {
  if (set->count > MAX_RUNS) return FAILURE(why, "it gives at most %d strings", MAX_RUNS);
  set->letter = letter;
  mpz_set_ui(set->first, first);
  mpz_set(set->step, step);
  uint64_t longest = string_set_longest(set);
  if (job->room == UINT64_MAX) return true;
  if (longest == UINT64_MAX) return FAILURE(why, "it needs more than 2^63 characters");
  uint64_t needed = longest - job->request->prefix.count - job->request->suffix.count;
  return needed <= job->room || FAILURE(why,
                                        "it needs %" PRIu64 " characters, and there is room "
                                        "for %" PRIu64,
                                        needed, job->room);
}

bool chain_short_runs(const attack_job *job, uint64_t letter, uint64_t first, uint64_t step,
                      string_set *set, iterhash_error *why) {
  NUMBER(wide_step);
  mpz_set_ui(wide_step, step);
  bool ok = chain_runs(job, letter, first, wide_step, set, why);
  return ok && (string_set_longest(set) <= WORD_MAX_LENGTH ||
                FAILURE(why, "it needs more than %zu characters", WORD_MAX_LENGTH));
}
