#include "fuzz/support/progress.h"

#include <pthread.h>
#include <signal.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <unistd.h>

#include "fuzz/support/clock.h"

#define QUIET_SECONDS 2.0
#define TERMINAL_SECONDS 0.2 /* between updates of one line, */
#define LOG_SECONDS 5.0      /* and between lines in a log */

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static char status[160]; /* empty while there is none */
static bool is_on_screen;
static double start;

static void *repeat_status(void *unused) {
  (void)unused;
  bool on_terminal = isatty(STDERR_FILENO);
  for (double next = start + QUIET_SECONDS;; clock_sleep(TERMINAL_SECONDS)) {
    double now = clock_seconds();
    pthread_mutex_lock(&lock);
    if (status[0] != '\0' && now >= next) {
      dprintf(STDERR_FILENO, on_terminal ? "\r%.0f s: %.70s\033[K" : "%.0f s: %s\n", now - start,
              status);
      is_on_screen = on_terminal;
      next = now + (on_terminal ? 0 : LOG_SECONDS);
    }
    pthread_mutex_unlock(&lock);
  }
  return NULL;
}

/* Signals stay with the thread that does the work. */
static void start_thread(void) {
  start = clock_seconds();
  sigset_t all, before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  pthread_t thread;
  if (pthread_create(&thread, NULL, repeat_status, NULL) == 0) pthread_detach(thread);
  pthread_sigmask(SIG_SETMASK, &before, NULL);
}

void progress_show(const char *format, ...) {
  pthread_mutex_lock(&lock);
  if (start == 0) start_thread();
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(status, sizeof status, format, arguments);
  va_end(arguments);
  pthread_mutex_unlock(&lock);
}

void progress_end(void) {
  pthread_mutex_lock(&lock);
  if (is_on_screen) dprintf(STDERR_FILENO, "\r\033[K");
  is_on_screen = false;
  status[0] = '\0';
  pthread_mutex_unlock(&lock);
}
