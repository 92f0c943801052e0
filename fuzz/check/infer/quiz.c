#include "fuzz/check/infer/quiz.h"

#include <stdarg.h>

#include "fuzz/check/harness/draw.h"
#include "fuzz/check/harness/expected.h"
#include "fuzz/models/model.h"
#include "fuzz/support/memory.h"
#include "fuzz/support/params.h"

enum { MOST_SILENCES = 8, LONGEST_SHORT_QUESTION = 31 };

static bool ask_case(quiz *held, const hash_case *asked, wide *answer) {
  if (held->broken || held->silences >= MOST_SILENCES) return false;
  prepared_call call = {0};
  invocation_result result = {0};
  replay failure = {0};
  for (uint32_t taken = ITERHASH_BY_CALL; taken <= ITERHASH_BY_RUNNING; taken++) {
    prepared_call_release(&call);
    if (!trial_prepare(held->task, &(test_case){CASE_HASH, .hash = *asked}, taken, false, &call))
      continue;
    held->broken = !runner_ask(held->run, &call, &result, &failure, held->error);
    break;
  }
  prepared_call_release(&call);
  replay_release(&failure);
  if (failure.failed && held->silences++ == 0) held->silence = failure.failure;
  *answer = value_of_result(&result, is_digest(&held->keyed));
  return !held->broken && !failure.failed;
}

uint64_t quiz_ask(quiz *held, const uint64_t *chars, size_t count) {
  AUTO_FREE uint64_t *copy = duplicate(chars, count, sizeof *chars);
  wide answer = {0};
  return count <= held->longest &&
                 ask_case(held, &(hash_case){held->keyed, copy, count, .width = held->task->width},
                          &answer)
             ? answer.words[0]
             : 0;
}

void quiz_draw_ascii(quiz *held, uint64_t *chars, size_t count) {
  for (size_t i = 0; i < count; i++) chars[i] = 1 + iterhash_rng_up_to(&held->rng, 126);
}

/* The long strings tell moduli apart that a sum is slow to reach. */
void quiz_draw_sample(quiz *held) {
  static const size_t long_lengths[LONG_QUESTIONS] = {64, 100, 300, 1000, 6000, 20000};
  for (size_t i = 0; i < QUESTIONS; i++) {
    question *next = &held->sample[i];
    hash_case *asked = &next->asked;
    asked->params = held->keyed;
    asked->width = held->task->width;
    uint64_t length =
        i < SHORT_QUESTIONS ? i % (LONGEST_SHORT_QUESTION + 1) : long_lengths[i - SHORT_QUESTIONS];
    task_draw_chars(held->task, smaller(length, held->longest), &held->rng, asked);
    next->is_answered = ask_case(held, asked, &next->answer);
    if (next->is_answered)
      held->bits = (uint32_t)larger(held->bits, bit_length(next->answer.words[0]));
  }
}

size_t quiz_mark(const quiz *held, const iterhash_params *guess, size_t misses) {
  size_t marks = 0;
  for (size_t i = 0; i < QUESTIONS; i++) {
    const question *one = &held->sample[i];
    hash_case asked = one->asked;
    asked.params = *guess;
    marks += one->is_answered && case_has_hash(&asked) &&
             wide_equals(expected_hash(&asked, 0, asked.count, false), one->answer);
    if (i + 1 - marks > misses) return 0;
  }
  return marks;
}

static void keep_if_better(quiz *held, const iterhash_params *guess) {
  if (held->best_marks == QUESTIONS || iterhash_params_check(guess, NULL) != ITERHASH_OK) return;
  size_t marks =
      quiz_mark(held, guess, smaller(QUESTIONS - held->best_marks - 1, QUESTIONS * 3 / 4));
  if (marks == 0) return;
  held->best_marks = marks;
  iterhash_params_release(&held->best);
  held->best = params_copy(guess);
}

void quiz_guess(quiz *held, const iterhash_params *guess) {
  const uint32_t width = held->task->width, accepts = iterhash_family_at(guess->family)->accepts;
  /* It borrows the table. */
  iterhash_params other = *guess;
  if (guess->table_size == 0 && !guess->signed_chars)
    other.max_char = larger(guess->max_char, case_largest_char(&held->sample[0].asked));
  keep_if_better(held, &other);
  if ((accepts & ITERHASH_PARAM_SIGNED) == 0 || width == 64) return;
  other.signed_chars = !guess->signed_chars;
  other.signed_bits = other.signed_chars && width != 8 ? width : 0;
  other.max_char = low_mask(width);
  keep_if_better(held, &other);
}

void quiz_guess_spec(quiz *held, const char *format, ...) {
  char spec[256];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(spec, sizeof spec, format, arguments);
  va_end(arguments);
  iterhash_params guess;
  if (held->best_marks == QUESTIONS || iterhash_params_parse(spec, 0, &guess, NULL) != ITERHASH_OK)
    return;
  if (guess.open == 0) quiz_guess(held, &guess);
  iterhash_params_release(&guess);
}

void quiz_release(quiz *held) {
  for (size_t i = 0; i < QUESTIONS; i++) free(held->sample[i].asked.chars);
  iterhash_params_release(&held->best);
}
