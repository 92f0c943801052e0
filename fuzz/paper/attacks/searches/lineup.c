#include "fuzz/paper/attacks/searches/lineup.h"

#include "fuzz/models/step.h"
#include "fuzz/paper/attacks/searches/number_map.h"

enum {
  LEAST_BITS_TO_MEET = 20, /* fewer are quicker to match going forwards alone */
  MOST_TABLE_BITS = 22,
  PATIENCE = 4, /* times the expected work */
  PROGRESS_EVERY = 1 << 22
};

block slot_of_letters(const letter_set *letters) {
  block slot = {.length = 1};
  for (uint64_t i = 0; i <= smaller(letters->last, LINEUP_MAX_LETTERS - 1); i++)
    word_push(&slot.chars, letter_at(letters, i));
  return slot;
}

lineup lineup_repeating(const block *slot, size_t times) {
  lineup strings = {.count = times};
  for (size_t i = 0; i < times; i++) strings.slots[i] = slot;
  return strings;
}

uint64_t lineup_size(const lineup *strings) {
  uint64_t size = 1;
  for (size_t i = 0; i < strings->count; i++)
    if (__builtin_mul_overflow(size, block_width(strings->slots[i]), &size)) return UINT64_MAX;
  return size;
}

void lineup_spell(const lineup *strings, uint64_t number, word *spelled) {
  size_t choices[LINEUP_MAX_SLOTS];
  for (size_t i = strings->count; i-- > 0;)
    choices[i] = take_digit(&number, block_width(strings->slots[i]) - 1);
  for (size_t i = 0; i < strings->count; i++)
    word_append(spelled, block_alternative(strings->slots[i], choices[i]),
                strings->slots[i]->length);
}

void lineup_walk(const lineup *strings, const joint_stream *start, string_visitor *visit,
                 void *context) {
  AUTO_FREE joint_stream *after = reallocate(NULL, strings->count + 1, sizeof *after);
  size_t choices[LINEUP_MAX_SLOTS] = {0};
  after[0] = *start;
  for (uint64_t number = 0, changed = 0;; number++) {
    for (size_t i = changed; i < strings->count; i++)
      joint_stream_extend(&after[i], block_alternative(strings->slots[i], choices[i]),
                          strings->slots[i]->length, &after[i + 1]);
    if (!visit(context, number, &after[strings->count])) return;
    for (changed = strings->count;
         changed != 0 && ++choices[changed - 1] * strings->slots[changed - 1]->length ==
                             strings->slots[changed - 1]->chars.count;
         changed--)
      choices[changed - 1] = 0;
    if (changed-- == 0) return;
  }
}

/* The last slots, from which the search can go backwards: none unless the steps can be undone from
 * a known state. */
static size_t slots_to_go_back(const block_order *order, const lineup *strings, uint32_t bits) {
  const algebra *step = &order->job->step;
  const bool undoes =
      step->form == STEP_TWO_SUMS ||
      (step->form == STEP_MULTIPLY_ADD && ring_inverse(&step->ring, step->multiplier) != 0) ||
      (is_xor_multiply(*step) && step->permutes);
  if (order_targets(order) == NULL || order->job->spec_count != 1 || !undoes ||
      bits <= LEAST_BITS_TO_MEET ||
      (iterhash_family_at(step->params->family)->accepts & ITERHASH_PARAM_ZETA) != 0)
    return 0;
  const uint64_t half =
      smaller(bits + bit_length(order->width), bit_length(lineup_size(strings))) / 2;
  const uint64_t most =
      smaller(UINT64_C(2) << smaller(half, MOST_TABLE_BITS - 1), order->job->max_work);
  size_t count = 0;
  for (uint64_t size = 1;
       count < strings->count &&
       (size *= block_width(strings->slots[strings->count - 1 - count])) <= most;)
    count++;
  return count;
}

typedef struct meeting {
  const block_order *order;
  lineup front, back;
  number_map states; /* to 1 + the number of a back that leads from there to the target */
  uint64_t wanted_print, tries, expected;
  bool has_print;
  block *made;
  size_t found;
} meeting;

static void split(const lineup *strings, size_t back, meeting *work) {
  work->front = *strings;
  work->front.count -= back;
  for (work->back.count = 0; work->back.count < back; work->back.count++)
    work->back.slots[work->back.count] = strings->slots[work->front.count + work->back.count];
}

/* Going back, it matches the whole hash and not just its residue. */
static uint64_t expected_tries(const block_order *order, const meeting *work, uint32_t bits) {
  if (work->back.count != 0 && order->job->request->modulo != 0) bits = order->job->params->bits;
  double_word tries =
      bits >= 100 ? UINT64_MAX : ((double_word)order->width << bits) / lineup_size(&work->back);
  return tries > UINT64_MAX / 16 ? UINT64_MAX / 16 : (uint64_t)tries + 1;
}

uint64_t lineup_find_cost(const block_order *order, const lineup *strings, uint32_t bits) {
  meeting work = {0};
  split(strings, slots_to_go_back(order, strings, bits), &work);
  return smaller(lineup_size(&work.front), expected_tries(order, &work, bits));
}

static void fill_table(meeting *work) {
  const block_order *order = work->order;
  const word *suffix = &order->job->request->suffix;
  const uint64_t size = lineup_size(&work->back);
  stepper steps;
  stepper_start(&steps, order->job->step);
  word whole = {0};
  word_append(&whole, order->before->chars, order->before->count);
  lineup_spell(&work->front, 0, &whole);
  const size_t first = whole.count;
  lineup_spell(&work->back, 0, &whole);
  const size_t end = whole.count;
  word_append(&whole, suffix->chars, suffix->count);
  uint64_t last_state = order_targets(order)->words[0];
  run_back(&steps, &last_state, whole.chars, end, whole.count);
  work->states = number_map_new(size);
  for (uint64_t number = 0; number < size; number++) {
    uint64_t state = last_state;
    whole.count = first;
    lineup_spell(&work->back, number, &whole);
    run_back(&steps, &state, whole.chars, first, end);
    number_map_at(&work->states, state)->value = (uint32_t)number + 1;
  }
  word_release(&whole);
}

static bool try_front(void *context, uint64_t number, const joint_stream *hashes) {
  meeting *work = context;
  const block_order *order = work->order;
  uint64_t back = 1;
  if (work->back.count != 0) {
    back = number_map_at(&work->states, hashes->of[0].word.state)->value;
  } else if (!work->has_print) {
    work->wanted_print = order_fingerprint(order, hashes);
    work->has_print = true;
  } else {
    back = order_fingerprint(order, hashes) == work->wanted_print;
  }
  if (number % PROGRESS_EVERY == PROGRESS_EVERY - 1 && order->job->request->progress != NULL)
    order->job->request->progress(number, work->expected);
  if (back != 0) {
    word *chars = &work->made->chars;
    const size_t start = chars->count;
    lineup_spell(&work->front, number, chars);
    lineup_spell(&work->back, back - 1, chars);
    const word added = {chars->chars + start, .count = work->made->length = chars->count - start},
               first = {chars->chars, .count = added.count};
    if (order_is_met(order, &added, order_targets(order) != NULL ? NULL : &first)) work->found++;
    chars->count = work->found * added.count;
  }
  return work->found < order->width && --work->tries != 0;
}

bool lineup_find(const block_order *order, const lineup *strings, uint32_t bits,
                 uint64_t *work_left, bool *is_complete, block *made) {
  meeting work = {order, .has_print = order_targets(order) != NULL, .made = made};
  split(strings, slots_to_go_back(order, strings, bits), &work);
  if (work.has_print) work.wanted_print = order_target_fingerprint(order);
  if (work.back.count != 0) fill_table(&work);
  work.expected = expected_tries(order, &work, bits);
  const uint64_t allowed = work.tries =
      larger(1, smaller(*work_left, PATIENCE * work.expected + 64));
  block_reset(made, 0, 0);
  lineup_walk(&work.front, &order->starts, try_front, &work);
  free(work.states.entries);
  *work_left -= smaller(*work_left, allowed - work.tries);
  *is_complete = order_targets(order) != NULL && work.found == 0 &&
                 allowed >= lineup_size(&work.front) &&
                 (work.back.count == 0 || order->job->request->modulo == 0);
  return work.found == order->width;
}

typedef struct pairing {
  const block_order *order;
  const lineup *strings;
  number_map seen;
  block *made;
} pairing;

static bool try_for_pair(void *context, uint64_t number, const joint_stream *hashes) {
  pairing *work = context;
  number_entry *entry = number_map_at(&work->seen, order_fingerprint(work->order, hashes));
  if (entry->value == 0) {
    entry->value = (uint32_t)number + 1;
    return true;
  }
  lineup_spell(work->strings, entry->value - 1, &work->made->chars);
  work->made->length = work->made->chars.count;
  lineup_spell(work->strings, number, &work->made->chars);
  return false;
}

bool lineup_find_pair(const block_order *order, const lineup *strings, block *made) {
  pairing work = {order, strings, number_map_new(lineup_size(strings)), made};
  block_reset(made, 0, 0);
  lineup_walk(strings, &order->starts, try_for_pair, &work);
  free(work.seen.entries);
  return made->length != 0;
}
