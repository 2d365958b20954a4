/* What options add to the load of a machine. */
#pragma once

#include "base/sort.h"
#include "solve/core/lane_walk.h"

/* The visits of an option, up to but not including `end`. */
typedef struct {
  const sf_visit *first, *end;
} sf_option_visits;

static inline sf_option_visits sf_visits_made_by(const sf_ties *ties, int32_t option) {
  const int32_t *first = ties->first_visit + ties->pattern_of[option];
  return (sf_option_visits){ties->visits + first[0], ties->visits + first[1]};
}

static inline int64_t sf_length_of(const sf_visit *visit) {
  return visit->span.end - visit->span.start;
}

/* Of a limit on jobs or time. */
static inline int64_t sf_visit_uses(const sf_visit *visit, const sf_limit *limit) {
  return limit->kind == SF_MAX_JOBS_LIMIT ? visit->counts[limit->period] : sf_length_of(visit);
}

/* In all its visits. */
int64_t sf_time_of(const sf_ties *ties, int32_t option);

/* Of each job's longest option. No machine is busier; it is under 2^62 where balance counts. */
int64_t sf_total_time(const sf_problem *problem);

/* Of each pool: the copies that a plan worth `wanted` can pay for. NULL if memory ran out. */
int32_t *sf_affordable_copies(const sf_problem *problem, sf_wide wanted, sf_arena *arena);

/* The options by pool, and then in order of their first visits. NULL if memory ran out. */
sf_keyed *sf_sort_options(const sf_problem *problem, sf_arena *arena);

/* INT64_MAX if the machine has no such limit. */
int64_t sf_most_allowed(const sf_machine_rules *rules, sf_limit_kind kind, sf_period_kind period);
