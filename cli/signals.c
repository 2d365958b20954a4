#include "signals.h"

#include <signal.h>
#include <stdatomic.h>
#include <time.h>

static struct cli_files *watched;
static atomic_llong interrupted_at; /* in milliseconds; 0: never */

static void handle(int number, void (*handler)(int)) {
  (void)sigaction(number, &(struct sigaction){.sa_handler = handler, .sa_flags = SA_RESTART}, NULL);
}

static void die(int number) {
  cli_discard_outputs(watched);
  handle(number, SIG_DFL);
  (void)raise(number);
}

/* Wrappers such as timeout pass one Ctrl-C on twice, so an instant repeat does not count. */
static void ask_to_stop(int number) {
  struct timespec clock;
  (void)clock_gettime(CLOCK_MONOTONIC, &clock);
  const long long now = 1 + clock.tv_sec * 1000LL + clock.tv_nsec / 1000000;
  long long first = 0;
  if (!atomic_compare_exchange_strong(&interrupted_at, &first, now) && now - first >= 1000)
    die(number);
}

void cli_watch_signals(struct cli_files *files) {
  static const int fatal[] = {SIGINT, SIGTERM, SIGHUP};
  watched = files;
  for (size_t index = 0; index < sizeof fatal / sizeof *fatal; index++) {
    struct sigaction inherited;
    if (sigaction(fatal[index], NULL, &inherited) == 0 && inherited.sa_handler != SIG_IGN)
      handle(fatal[index], die);
  }
  /* Both then show as a write that fails. */
  handle(SIGPIPE, SIG_IGN);
  handle(SIGXFSZ, SIG_IGN);
}

void cli_soften_interrupt(void) {
  handle(SIGINT, ask_to_stop);
}

bool cli_interrupted(void *context) {
  (void)context;
  return atomic_load(&interrupted_at) != 0;
}
