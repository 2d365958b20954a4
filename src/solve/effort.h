/* Limits. Engines count work rather than seconds, so that a run repeats; a unit is roughly a
 * nanosecond. The clock and the stop callback only ever end the whole run. */
#pragma once

#include "base/arena.h"
#include "model/result.h"

#include <pthread.h>

#define SF_MAX_THREADS 64

/* What all the threads of one solve share. */
typedef struct {
  const slotfit_options *options;
  double started, deadline;
  pthread_t caller; /* the only thread that runs callbacks */
  atomic_bool stopped;
  atomic_int ending; /* an sf_ending, once stopped */
  sf_memory memory;
  int32_t threads;
} sf_run;

/* One thread's allowance of work. */
typedef struct {
  sf_run *run;
  int64_t spent, limit, next_poll;
  const atomic_bool *needless; /* set once another thread has made this work moot; or NULL */
} sf_effort;

double sf_now(void);
void sf_run_start(sf_run *run, const slotfit_options *options);
void sf_run_stop(sf_run *run, sf_ending ending);

/* Looks at the clock, the memory and the stop callback; false once the run must end. */
bool sf_run_poll(sf_run *run);

/* Counts work; false once the allowance is used up or the run must end. Call it at least every
 * millisecond. A failed allocation ends the run, so an engine that meets one need only return. */
static inline bool sf_spend(sf_effort *effort, int64_t work) {
  enum { WORK_BETWEEN_POLLS = 100000 };
  effort->spent += work;
  if (effort->spent >= effort->next_poll) {
    if (!sf_run_poll(effort->run) || (effort->needless && atomic_load(effort->needless)))
      return false;
    effort->next_poll = effort->spent + WORK_BETWEEN_POLLS;
  }
  return effort->spent < effort->limit;
}

/* At most `work` of what `effort` has left. Add the share's `spent` to `effort` afterwards. */
static inline sf_effort sf_effort_share(const sf_effort *effort, int64_t work) {
  return (sf_effort){.run = effort->run,
                     .needless = effort->needless,
                     .limit = SF_MIN(work, effort->limit - effort->spent)};
}

/* Whether any work may still be done; unlike sf_spend, it always looks at the run. */
static inline bool sf_may_continue(sf_effort *effort) {
  effort->next_poll = effort->spent;
  return sf_spend(effort, 0);
}

/* An empty arena that draws on the run's memory budget. */
static inline sf_arena sf_effort_arena(const sf_effort *effort) {
  return (sf_arena){.memory = &effort->run->memory};
}
