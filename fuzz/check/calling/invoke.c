#include "fuzz/check/calling/invoke.h"

#include <signal.h>
#include <string.h>
#include <unistd.h>

#include "fuzz/check/calling/repeat.h"

typedef struct invoke_progress {
  struct iterhash_arguments given; /* first, so that a pointer to it leads here */
  const invocation *asked;
  const uint8_t *chars, *repeated;
  uint64_t position, segment; /* the next character, and how many cuts lie before it */
  uint64_t piece_from, changed;
  placed_string piece, context;
} invoke_progress;

/* What the subject has now, and what was there before to handle a fault. */
static uintptr_t invoke_start, invoke_end;
static struct sigaction invoke_usual_handler;

/* Returning repeats the fault, now for the usual handler, which may be a sanitizer's. */
static void invoke_on_fault(int signal_number, siginfo_t *fault, void *unused) {
  const uintptr_t address = (uintptr_t)fault->si_addr, reach = 4096;
  const char *line = address - invoke_end < reach         ? INVOKE_STRAY(INVOKE_PAST_END) "\n"
                     : invoke_start - address - 1 < reach ? INVOKE_STRAY(INVOKE_BEFORE_START) "\n"
                                                          : "";
  (void)unused;
  sigaction(signal_number, &invoke_usual_handler, NULL);
  if (fault->si_code <= 0) raise(signal_number);
  if (invoke_start != 0 && write(STDERR_FILENO, line, strlen(line)) < 0) return;
}

static void invoke_watch_guards(void) {
  static bool watching;
  if (watching) return;
  watching = true;
  struct sigaction action;
  memset(&action, 0, sizeof action);
  action.sa_sigaction = invoke_on_fault;
  action.sa_flags = SA_SIGINFO | SA_ONSTACK;
  sigaction(SIGSEGV, &action, &invoke_usual_handler);
}

static void invoke_take_back(invoke_progress *run) {
  const size_t char_size = (size_t)run->asked->char_size,
               size = (size_t)run->given.ih_size * char_size;
  const uint8_t *now = (const uint8_t *)run->piece.start, zero[8] = {0};
  if (now != NULL && (memcmp(now, run->chars + run->piece_from * char_size, size) != 0 ||
                      memcmp(now + size, zero, (size_t)run->asked->terminated * char_size) != 0))
    run->changed |= INVOKE_CHANGED_CHARS;
  placed_string_release(&run->piece);
  invoke_start = invoke_end = 0;
}

/* Hands over the characters up to `end`, in room of their own. */
static void invoke_give(invoke_progress *run, uint64_t end) {
  const invocation *asked = run->asked;
  invoke_take_back(run);
  const size_t offset = (size_t)(run->position * asked->char_size),
               size = (size_t)(end * asked->char_size) - offset,
               zeros = (size_t)(asked->terminated * asked->char_size);
  if (run->repeated != NULL) {
    run->given.ih_data = run->repeated + offset;
  } else {
    run->piece = reserve_string(size + zeros, ((size_t)asked->alignment + offset) % 64,
                                (placement_kind)asked->placement);
    run->given.ih_data = memcpy(run->piece.start, run->chars + offset, size);
    memset((uint8_t *)run->piece.start + size, 0, zeros);
  }
  invoke_start = (uintptr_t)run->given.ih_data;
  invoke_end = invoke_start + size + zeros;
  run->given.ih_size = end - run->position;
  run->piece_from = run->position;
  run->position = end;
}

static int invoke_next_piece(struct iterhash_arguments *given) {
  invoke_progress *run = (invoke_progress *)given;
  const invocation *asked = run->asked;
  uint64_t end = asked->window != 0 ? asked->window : asked->length;
  /* With a limit, the empty string comes as no piece at all. */
  if (run->segment > asked->cut_count || (end == 0 && asked->piece_limit != 0)) return 0;
  if (run->segment < asked->cut_count && asked->cuts[run->segment] < end)
    end = asked->cuts[run->segment];
  if (asked->piece_limit != 0 && end - run->position > asked->piece_limit) {
    end = run->position + asked->piece_limit;
  } else {
    run->segment++;
  }
  invoke_give(run, end);
  return 1;
}

static uint64_t invoke_char_at(const invoke_progress *run, uint64_t position) {
  const size_t size = (size_t)run->asked->char_size;
  const uint8_t *at = (run->repeated != NULL ? run->repeated : run->chars) + position * size;
  uint64_t value = 0;
  if (size == 1) return *at;
  memcpy((uint8_t *)&value + (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? 8 - size : 0), at, size);
  return value;
}

static int invoke_next_roll(struct iterhash_arguments *given) {
  invoke_progress *run = (invoke_progress *)given;
  if (run->asked->window == 0 || run->position == run->asked->length) return 0;
  given->ih_leaving = invoke_char_at(run, run->position - run->asked->window);
  given->ih_entering = invoke_char_at(run, run->position++);
  return 1;
}

static void *invoke_place(struct iterhash_arguments *given, size_t size, size_t alignment) {
  invoke_progress *run = (invoke_progress *)given;
  if (alignment > 64) return NULL;
  run->context =
      reserve_string(size, (size_t)run->asked->context_alignment & -alignment, PLACE_ON_HEAP);
  return run->context.start;
}

static void invoke_route(invoke_progress *run) {
  struct iterhash_arguments *given = &run->given;
  const enum iterhash_route taken = (enum iterhash_route)run->asked->route;
  if (taken == ITERHASH_BY_RUNNING || taken == ITERHASH_BY_ROLL) {
    if (taken == ITERHASH_BY_ROLL) run->position = run->asked->window;
    given->ih_value = given->ih_words[0];
    memcpy(given->ih_out, given->ih_digests[0], sizeof given->ih_out);
    while (taken == ITERHASH_BY_ROLL ? invoke_next_roll(given) : invoke_next_piece(given)) {
      iterhash_adapter(taken, given);
      given->ih_words[0] = given->ih_value;
      memcpy(given->ih_digests[0], given->ih_out, sizeof given->ih_out);
    }
    return;
  }
  if (taken == ITERHASH_BY_CALL) invoke_give(run, run->asked->length);
  /* This moves a context that stays on the stack. */
  volatile char *padding =
      (volatile char *)__builtin_alloca((size_t)run->asked->context_alignment + 1);
  *padding = 0;
  iterhash_adapter(taken, given);
}

invocation_result invoke_subject(const invocation *asked, const void *key, const void *chars) {
  const size_t key_size = (size_t)asked->key_size, char_size = (size_t)asked->char_size;
  /* Kept from call to call, since a large block is slow to get from ASan. */
  static placed_string key_copy;
  static size_t key_room;
  if (key_copy.start == NULL || key_room != key_size) {
    placed_string_release(&key_copy);
    key_copy = reserve_string(key_room = key_size, 0, PLACE_ON_HEAP);
  }
  invoke_progress run;
  memset(&run, 0, sizeof run);
  run.asked = asked;
  run.chars = (const uint8_t *)chars;
  if (asked->length > asked->count)
    run.repeated =
        repeat_map(run.chars, (size_t)asked->count * char_size, (size_t)asked->length * char_size,
                   (size_t)asked->terminated * char_size);
  struct iterhash_arguments *given = &run.given;
  given->ih_key = memcpy(key_copy.start, key, key_size);
  given->ih_size = asked->size;
  given->ih_first_size = asked->first_size;
  given->ih_window = asked->window;
  given->ih_modulus = asked->modulus;
  memcpy(given->ih_words, asked->words, sizeof asked->words);
  memcpy(given->ih_digests, asked->digests, sizeof asked->digests);
  given->ih_next_piece = invoke_next_piece;
  given->ih_next_roll = invoke_next_roll;
  given->ih_place = invoke_place;

  invoke_watch_guards();
  invoke_route(&run);
  invoke_take_back(&run);
  placed_string_release(&run.context);
  if (run.repeated != NULL) repeat_unmap();
  if (memcmp(key_copy.start, key, key_size) != 0) run.changed |= INVOKE_CHANGED_KEY;
  invocation_result result = {given->ih_value, run.changed, {0}};
  memcpy(result.digest, given->ih_out, sizeof result.digest);
  return result;
}
