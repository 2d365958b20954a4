/* The relaxation that only counts: jobs, or their time, flow into each pool's quotas for a day, a
 * week and overall. Jobs may be split, and overlap and travel are ignored. A search for room that
 * fails has found a Hall set: jobs that can use only quotas that are full. */
#pragma once

#include "solve/core/budget.h"
#include "solve/limits/loads.h"

#define SF_NO_QUOTA (-1)

typedef struct {
  int32_t pool, parent, first_child, next_sibling;
  sf_period_kind kind;
  int64_t period;
  int64_t most, step; /* for one machine; whatever it takes is a multiple of `step` */
  sf_wide load, room;
  int32_t first_option; /* of those that ever sent it something */
  /* The last search that reached it, from which quota, and by moving which job's options. */
  int64_t seen_in;
  int32_t from, left_option, entered_option;
} sf_quota;

typedef struct {
  const sf_problem *problem;
  sf_quota *quotas; /* a parent comes before its children */
  int32_t count;
  int32_t *quota_of,
      *next_option;        /* each option; the quota is the least that holds all its visits */
  int64_t *sent;           /* by each option */
  int64_t *need, *seen_in; /* of each job; the need is that of its least option */
  int32_t *queue;
  int64_t search;
} sf_quotas;

/* `kind` is that of jobs or of time. False if memory ran out. */
bool sf_quotas_init(sf_quotas *quotas, const sf_problem *problem, sf_limit_kind kind,
                    sf_arena *arena);

/* Empties them, for so many copies of each pool, none of which takes more than `cap` overall. */
void sf_quotas_reset(sf_quotas *quotas, const int32_t *copies, int64_t cap);

/* Sends as much of the job's need as there is room for, moving others but never turning them out.
 * Gives how much; or -1 if the budget ended. */
int64_t sf_quotas_send(sf_quotas *quotas, int32_t job, sf_budget *budget);
