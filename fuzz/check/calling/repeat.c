#include "fuzz/check/calling/repeat.h"

#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/time.h>
#include <unistd.h>

#include "fuzz/cases/case/reserve.h"

enum { REPEAT_LEAST_UNIT = 1 << 20, REPEAT_MOST_MAPS = 1 << 14, REPEAT_FORGET_MICROSECONDS = 2000 };

static uint8_t *repeat_pages;
static size_t repeat_span, repeat_page;

/* A page counts as resident for every place at which it was read, so those are soon forgotten. The
 * last page is a private one. */
static void repeat_forget(int signal_number) {
  (void)signal_number;
  /* NOLINTNEXTLINE(bugprone-signal-handler): a bare system call. */
  madvise(repeat_pages, repeat_span - repeat_page, MADV_DONTNEED);
}

static void repeat_set_timer(long microseconds) {
  struct sigaction action;
  memset(&action, 0, sizeof action);
  action.sa_handler = microseconds != 0 ? repeat_forget : SIG_IGN;
  action.sa_flags = SA_RESTART;
  sigaction(SIGPROF, &action, NULL);
  struct itimerval timer = {{0, microseconds}, {0, microseconds}};
  setitimer(ITIMER_PROF, &timer, NULL);
}

/* A unit is a whole number of blocks and of pages. */
static size_t repeat_unit(size_t block_size) {
  size_t unit = block_size;
  while (unit % repeat_page != 0 || unit < REPEAT_LEAST_UNIT ||
         unit < repeat_span / REPEAT_MOST_MAPS)
    unit *= 2;
  return unit;
}

static uint8_t *repeat_must_map(void *at, size_t size, int access, int flags, int file) {
  void *pages = mmap(at, size, access, flags, file, 0);
  if (pages == MAP_FAILED) reserve_failed();
  return (uint8_t *)pages;
}

const uint8_t *repeat_map(const uint8_t *block, size_t block_size, size_t size, size_t zeros) {
  const int writable = PROT_READ | PROT_WRITE, anonymous = MAP_PRIVATE | MAP_ANONYMOUS;
  const size_t page = repeat_page = (size_t)sysconf(_SC_PAGESIZE);
  const size_t span = repeat_span = (size + zeros + page - 1) / page * page;
  const size_t lead = span - size - zeros, unit = repeat_unit(block_size);
  int file = memfd_create("repeated", MFD_CLOEXEC);
  if (file < 0 || ftruncate(file, (off_t)unit) != 0) reserve_failed();
  uint8_t *filled = repeat_must_map(NULL, unit, writable, MAP_SHARED, file);
  for (size_t i = 0; i < block_size; i++) filled[(lead + i) % block_size] = block[i];
  for (size_t done = block_size; done < unit; done *= 2) memcpy(filled + done, filled, done);

  repeat_pages =
      repeat_must_map(NULL, span + 2 * page, PROT_NONE, anonymous | MAP_NORESERVE, -1) + page;
  for (size_t at = 0; at < span; at += unit)
    repeat_must_map(repeat_pages + at, span - at < unit ? span - at : unit, PROT_READ,
                    MAP_SHARED | MAP_FIXED, file);
  uint8_t *last =
      repeat_must_map(repeat_pages + span - page, page, writable, anonymous | MAP_FIXED, -1);
  // NOLINTNEXTLINE(clang-analyzer-core.DivideZero): a unit is at least a block
  memcpy(last, filled + (span - page) % unit, page - zeros);
  mprotect(last, page, PROT_READ);
  munmap(filled, unit);
  close(file);
  repeat_set_timer(REPEAT_FORGET_MICROSECONDS);
  return repeat_pages + lead;
}

void repeat_unmap(void) {
  repeat_set_timer(0);
  munmap(repeat_pages - repeat_page, repeat_span + 2 * repeat_page);
}
