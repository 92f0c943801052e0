#include "fuzz/check/calling/serve.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

__attribute__((weak)) void __sanitizer_symbolize_pc(void *pc, const char *format, char *text,
                                                    size_t size);

static int channel;

static void receive(void *bytes, size_t size) {
  for (size_t done = 0; done < size;) {
    ssize_t got = recv(channel, (uint8_t *)bytes + done, size - done, MSG_WAITALL);
    if (got == 0 || (got < 0 && errno != EINTR)) _exit(0);
    if (got > 0) done += (size_t)got;
  }
}

static void reply(driver_event event, uint64_t number, invocation_result result) {
  driver_reply message = {event, number, result};
  if (send(channel, &message, sizeof message, MSG_NOSIGNAL) != (ssize_t)sizeof message) _exit(0);
}

static uint64_t cpu_nanoseconds(void) {
  struct timespec used = {0};
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &used);
  return (uint64_t)used.tv_sec * 1000000000 + (uint64_t)used.tv_nsec;
}

static void answer(const invocation *asked) {
  static uint8_t *input;
  static size_t room;
  size_t size = (size_t)(asked->key_size + asked->count * asked->char_size);
  if (size >= room) {
    free(input);
    input = malloc(room = 2 * size + 1);
    if (input == NULL) reserve_failed();
  }
  receive(input, size);
  uint64_t start = cpu_nanoseconds();
  invocation_result result = invoke_subject(asked, input, input + asked->key_size);
  reply(DRIVER_ANSWERED, cpu_nanoseconds() - start, result);
}

static void fork_and_wait(bool symbolized) {
  char text[256];
  if (symbolized && __sanitizer_symbolize_pc != NULL)
    __sanitizer_symbolize_pc(__builtin_return_address(0), "%f", text, sizeof text);
  pid_t child = fork();
  if (child < 0) reserve_failed();
  if (child == 0) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    reply(DRIVER_READY, (uint64_t)getpid(), (invocation_result){0});
    return;
  }
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
  reply(DRIVER_ENDED, (uint64_t)status, (invocation_result){0});
}

void driver_set_up(void) {
  iterhash_adapter(ITERHASH_SETUP, &(struct iterhash_arguments){0});
}

_Noreturn void driver_serve(void) {
  const char *number = getenv(DRIVER_VARIABLE);
  if (number == NULL) {
    fputs("ERROR: this program is for `iterhash check` to start\n", stderr);
    _exit(2);
  }
  channel = (int)strtol(number, NULL, 10);
  driver_set_up();
  reply(DRIVER_READY, (uint64_t)getpid(), (invocation_result){0});
  for (driver_request request;;) {
    receive(&request, sizeof request);
    if (request.command == DRIVER_END) _exit(0);
    if (request.command == DRIVER_INVOKE) {
      answer(&request.asked);
    } else {
      fork_and_wait(request.command == DRIVER_FORK_SYMBOLIZED);
    }
  }
}
