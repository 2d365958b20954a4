/* The rules of an instance, read from the manual. Sets of jobs are bit masks. */
#pragma once

#include "instance.h"

typedef struct {
  int64_t of[OBJECTIVES];
} totals;

/* The set of machines that each job is on. */
typedef struct {
  unsigned on[MOST_JOBS];
} schedule;

typedef struct {
  span time, hold;
  int job;
} meeting;

/* What one machine makes of each job. */
typedef struct {
  const instance *problem;
  const machine_kind *kind;
  unsigned allowed, blocked;   /* the jobs that it may take, and the machines that it blocks */
  unsigned clashes[MOST_JOBS]; /* a series may clash with itself */
  int64_t weights[MOST_JOBS], spares[MOST_JOBS];
  meeting meetings[MOST_JOBS * MOST_MEETINGS]; /* of the allowed jobs, in order */
  int meeting_count;
} machine_view;

/* Fills a view for each machine. */
void view_machines(const instance *problem, machine_view *views);

/* For each job on one machine, the jobs whose holds on the other overlap its own. */
void find_clashes(const machine_view *one, const machine_view *other, unsigned clashes[MOST_JOBS]);

/* With what the table only implies, and with its cost. The time is NO_WAY if there is none. */
trip trip_between(const instance *problem, int from, int to);

totals nothing_placed(const instance *problem);

/* Adds what counts once for a job that is placed: its weight, and whether it has moved. */
void add_job(const machine_view *views, int index, unsigned machines, totals *sums);

/* Adds the rest for one machine with just these jobs; false if it cannot take them. */
bool add_load(const machine_view *view, unsigned jobs, totals *sums);

/* Whether the two jobs are placed as the labels that they share demand. */
bool keeps_ties(const instance *problem, const schedule *plan, int one, int other);

/* False if the schedule breaks a rule, leaving aside whether the required jobs are placed. */
bool assess(const instance *problem, const schedule *plan, totals *sums);

unsigned placed_jobs(const instance *problem, const schedule *plan);

/* Positive if `value` is better than `other` under this objective. */
static inline int64_t advantage(objective goal, int64_t value, int64_t other) {
  return goal == WEIGHT || goal == TIME ? value - other : other - value;
}
