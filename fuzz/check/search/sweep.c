#include "fuzz/check/search/sweep.h"

#include <inttypes.h>
#include <math.h>

#include "fuzz/cases/steer/boundary.h"
#include "fuzz/check/harness/draw.h"
#include "fuzz/models/model.h"
#include "fuzz/support/clock.h"
#include "fuzz/support/memory.h"

#define HANG_MARGIN 10     /* a hang takes this many times longer than the slowest call measured, */
#define LONG_HANG_MARGIN 4 /* or this many for each character of a string that repeats */
#define LEAST_CHAR_SECONDS 4e-9
#define SLOWEST_CALL_SECONDS 1.0
#define SLOWEST_SIDE_CALL_SECONDS 0.1 /* in a build that is emulated or only advises */
#define SLOWEST_ASKED_SECONDS 600.0   /* for a length that the user asked for */

enum {
  GROWTH = 4,
  FIRST_LENGTH = 16,
  TAIL = 3, /* past the power of two, which a narrow counter can still reach */
  NEAR = 130,
  ADVISORY_CASES = 256,
  RUNS_PER_LONG_CASE = 256,
  MOST_BOUNDED_LONG_CASES = 16
};

void sweeps_start(sweeps *all, const search *state) {
  *all = (sweeps){.state = state};
  iterhash_rng seeds = {state->plan->seed};
  for (sweep_stage stage = 0; stage < SWEEP_STAGES; stage++) {
    uint64_t seed = draw_word(&seeds);
    for (build_kind kind = 0; kind < BUILD_KINDS; kind++) all->of[kind].rngs[stage].state = seed;
  }
  const check_task *task = &state->plan->task;
  for (build_kind kind = 0; kind < BUILD_KINDS; kind++)
    state->result->records[kind].affordable = task->kind == CASE_HASH ? task->longest : 0;
}

/* The fastest build that is really shipped goes the farthest. */
static bool goes_farthest(const search *state, build_kind kind) {
  return kind == AS_PLAIN || kind == AS_PROGRAM ||
         (kind == AS_SANITIZED && !subject_runs(state->built, AS_PLAIN));
}

static bool is_on_the_side(const search *state, build_kind kind) {
  return is_advisory(state, kind) || build_at(kind)->emulator != NULL;
}

static uint64_t next_on_ramp(const sweep *one, uint64_t longest) {
  uint64_t length = one->reached == 0 ? FIRST_LENGTH + TAIL : (one->reached - TAIL) * GROWTH + TAIL;
  if (one->reached >= DEFAULT_LONGEST) return longest;
  return smaller(longest, length > DEFAULT_LONGEST / 2 ? DEFAULT_LONGEST : length);
}

static sweep_stage stage_on_ramp(uint64_t length) {
  return length <= CASE_MAX_CHARS    ? SWEEP_RAMP
         : length <= DEFAULT_LONGEST ? SWEEP_LONG_RAMP
                                     : SWEEP_LAST;
}

/* Time grows with the length or, once it has shown that, with its square. */
static double predict(const sweep *one, uint64_t length) {
  double ratio = one->reached == 0 ? 0 : (double)length / (double)one->reached;
  bool is_quadratic = one->before > 1e-3 && one->latest > 0.75 * (GROWTH * GROWTH) * one->before;
  return one->latest * ratio * (is_quadratic && ratio > 1 ? ratio : 1);
}

static double slowest_call(const search *state, build_kind kind, sweep_stage stage) {
  const double seconds = state->plan->seconds;
  if (stage == SWEEP_RAMP)
    return is_on_the_side(state, kind) ? SLOWEST_SIDE_CALL_SECONDS : SLOWEST_CALL_SECONDS;
  if (!goes_farthest(state, kind))
    return stage == SWEEP_LAST || is_advisory(state, kind)
               ? 0
               : fmin(seconds / 30, SLOWEST_CALL_SECONDS);
  return state->plan->max_length != 0 ? SLOWEST_ASKED_SECONDS
                                      : fmax(SLOWEST_CALL_SECONDS, fmin(seconds, 30) / 2);
}

static bool try_length(sweeps *all, build_kind kind, sweep_stage stage, uint64_t length,
                       double *seconds, iterhash_error *error) {
  sweep *one = &all->of[kind];
  test_case tested;
  hash_case *hash = &tested.hash;
  task_draw_length(&all->state->plan->task, length, &one->rngs[stage], &tested);
  /* Sums overflow soonest on the largest character that is not negative. */
  for (size_t i = 0; stage == SWEEP_LONG && one->counts[stage] % 2 == 0 && i < hash->count; i++)
    hash->chars[i] = smaller(case_largest_char(hash), sign_bit(&hash->params) - 1);
  hash->given.placement = PLACE_ON_HEAP;
  double extra = (hash->given.length != 0 ? 1 : HANG_MARGIN) * predict(one, length);
  /* A guard page does as much in the plain build, where a call costs less. */
  bool guards = kind != AS_PROGRAM && (kind != AS_SANITIZED || goes_farthest(all->state, kind));
  bool ok = search_try(all->state, kind, &tested, stage == SWEEP_LENGTHS && guards, extra, seconds,
                       error);
  case_release(&tested);
  return ok;
}

/* Ends the ramp where its next string would take too long. */
static bool look_ahead(sweeps *all, build_kind kind, iterhash_error *error) {
  const search *state = all->state;
  sweep *one = &all->of[kind];
  build_record *record = &state->result->records[kind];
  const uint64_t next = next_on_ramp(one, record->affordable);
  const double allowed = slowest_call(state, kind, stage_on_ramp(next));
  if (one->reached == record->affordable || predict(one, next) <= allowed) return true;
  /* The time may have gone to something that happens once, such as compiling just in time. */
  double again = one->latest;
  if (allowed != 0 && !try_length(all, kind, SWEEP_RAMP, one->reached, &again, error)) return false;
  one->latest = fmin(one->latest, again);
  if (predict(one, next) <= allowed) return true;
  record->affordable = one->reached;
  if (goes_farthest(state, kind))
    text_list_format(&state->result->warnings,
                     "a call takes %.1f s at %" PRIu64 " characters, so no longer string was tried",
                     one->latest, one->reached);
  return true;
}

static bool climb(sweeps *all, build_kind kind, sweep_stage stage, iterhash_error *error) {
  const search *state = all->state;
  sweep *one = &all->of[kind];
  const uint64_t length = next_on_ramp(one, state->result->records[kind].affordable);
  if (predict(one, length) > SLOWEST_CALL_SECONDS && stage == SWEEP_LAST) {
    AUTO_FREE char *line = text_format("trying %" PRIu64 " characters, which takes about %.0f s",
                                       length, predict(one, length));
    state->plan->announce(line);
  }
  double seconds = 0;
  if (!try_length(all, kind, stage, length, &seconds, error)) return false;
  if (search_is_over(state) || !subject_runs(state->built, kind)) return true;
  one->reached = length;
  one->before = one->latest;
  one->latest = seconds;
  runner *run = &state->built->builds[kind].run;
  if (stage == SWEEP_RAMP) run->hang_seconds = fmax(run->hang_seconds, HANG_MARGIN * seconds);
  run->char_seconds = fmax(LEAST_CHAR_SECONDS, LONG_HANG_MARGIN * seconds / (double)length);
  return look_ahead(all, kind, error);
}

static uint64_t choose_long_length(sweep *one) {
  iterhash_rng *rng = &one->rngs[SWEEP_LONG];
  const uint64_t longest = one->reached, lowest_power = bit_length(CASE_MAX_CHARS),
                 powers = bit_length(longest);
  if (one->counts[SWEEP_LONG] == 0) return longest;
  if (powers <= lowest_power || coin_flip(rng))
    return longest - draw_small(rng, smaller(NEAR, longest));
  uint64_t power = UINT64_C(1) << (lowest_power - 1 + draw_up_to(rng, powers - lowest_power));
  return smaller(longest, power + draw_small(rng, NEAR) - coin_flip(rng));
}

static bool take_step_of(sweeps *all, build_kind kind, sweep_stage stage, iterhash_error *error) {
  const search *state = all->state;
  sweep *one = &all->of[kind];
  build_record *record = &state->result->records[kind];
  double seconds = 0;
  if (stage == SWEEP_LONG)
    return try_length(all, kind, stage, choose_long_length(one), &seconds, error);
  if (stage == SWEEP_LENGTHS)
    return try_length(all, kind, stage, record->lengths++, &seconds, error);
  if (stage != SWEEP_STEERED) return climb(all, kind, stage, error);
  check_task task = state->plan->task;
  task.longest = record->affordable;
  test_case tested;
  task_draw(&task, &one->rngs[stage], &tested);
  bool ok = search_try(state, kind, &tested, false, 0, &seconds, error);
  case_release(&tested);
  return ok;
}

static bool has_step(const sweeps *all, build_kind kind, sweep_stage stage, double now) {
  const search *state = all->state;
  const sweep *one = &all->of[kind];
  const build_record *record = &state->result->records[kind];
  const sweep_stage ramp = one->reached == record->affordable
                               ? SWEEP_STAGES
                               : stage_on_ramp(next_on_ramp(one, record->affordable));
  if (stage == SWEEP_RAMP || stage == SWEEP_LONG_RAMP || stage == SWEEP_LAST) return stage == ramp;
  /* Each build gets one case even if the time is up, as a field operation has no ramp. */
  if (ramp == SWEEP_RAMP ||
      (now >= state->deadline && (record->executions != 0 || stage != SWEEP_STEERED)))
    return false;
  const uint64_t runs = state->plan->max_executions, done = one->counts[stage];
  if (is_advisory(state, kind) && (done >= ADVISORY_CASES || stage == SWEEP_LONG)) return false;
  /* An engine steers the sanitized build. */
  if (stage == SWEEP_STEERED) return kind != AS_SANITIZED && (runs == 0 || done < runs);
  if (state->plan->task.kind != CASE_HASH) return false;
  if (stage == SWEEP_LENGTHS)
    return done <= smaller(EVERY_LENGTH_UP_TO, record->affordable) &&
           (runs == 0 || done < runs / 2);
  return goes_farthest(state, kind) && one->reached > EVERY_LENGTH_UP_TO &&
         now + one->latest < state->deadline &&
         (runs == 0 || done < smaller(runs / RUNS_PER_LONG_CASE, MOST_BOUNDED_LONG_CASES));
}

/* The least goes next. Ramps come first, and the lengths of the main builds get the most time. */
static double cost_so_far(const sweeps *all, build_kind kind, sweep_stage stage) {
  static const double weights[SWEEP_STAGES] = {
      [SWEEP_LENGTHS] = 1, [SWEEP_STEERED] = 3, [SWEEP_LONG] = 12};
  if (all->state->plan->task.repeatable || weights[stage] == 0)
    return (double)stage - (double)SWEEP_STAGES;
  return all->of[kind].spent[stage] * weights[stage] * (build_at(kind)->emulator != NULL ? 3 : 1);
}

bool sweeps_run(sweeps *all, uint32_t builds, uint32_t stages, double seconds, bool *has_more,
                iterhash_error *error) {
  const search *state = all->state;
  *has_more = false;
  for (double now = clock_seconds(), end = now + seconds; !search_is_over(state);) {
    build_kind next = BUILD_KINDS;
    sweep_stage next_stage = 0;
    for (build_kind kind = 0; kind < BUILD_KINDS; kind++)
      for (sweep_stage stage = 0;
           (builds >> kind & 1) != 0 && subject_runs(state->built, kind) && stage < SWEEP_STAGES;
           stage++)
        if ((stages >> stage & 1) != 0 && has_step(all, kind, stage, now) &&
            (next == BUILD_KINDS ||
             cost_so_far(all, kind, stage) < cost_so_far(all, next, next_stage))) {
          next = kind;
          next_stage = stage;
        }
    *has_more = next != BUILD_KINDS;
    if (!*has_more || now >= end) break;
    if (!take_step_of(all, next, next_stage, error)) return false;
    double began = now;
    now = clock_seconds();
    all->of[next].spent[next_stage] += now - began;
    all->of[next].counts[next_stage]++;
  }
  return true;
}
