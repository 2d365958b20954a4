/* The rules of one machine's lane, applied visit by visit: travel and limits. Slots judge overlap.
 */
#pragma once

#include "solve/core/ties.h"

/* The cost of a trip that cannot be made in time. */
#define SF_NO_WAY (-1)

/* The costs of the trip to a machine's first visit, of that from its last, and of one between
 * neighbours; or SF_NO_WAY. Without travel they are 0. */
int64_t sf_cost_to_set_out(const sf_ties *ties, int32_t pool, const sf_visit *first);
int64_t sf_cost_to_return(const sf_ties *ties, int32_t pool, const sf_visit *last);
int64_t sf_cost_between(const sf_ties *ties, const sf_visit *earlier, const sf_visit *later);

static inline const sf_machine_rules *sf_rules_of_pool(const sf_ties *ties, int32_t pool) {
  return sf_rules_of_machine(ties->model, sf_member(ties->pools, pool, 0));
}

typedef struct {
  int64_t used[SF_LIMIT_KINDS];
  int64_t start;
} sf_period_use;

/* Start one as `{.ties = ties, .pool = pool}`. */
typedef struct {
  const sf_ties *ties;
  int32_t pool;
  const sf_visit *last;
  int64_t travel;                         /* its cost, without the return */
  sf_period_use periods[SF_PERIOD_KINDS]; /* those of the last visit */
} sf_lane_walk;

/* Adds a visit that is later in order. False, with nothing changed, if it breaks a rule. */
bool sf_walk_on(sf_lane_walk *walk, const sf_visit *visit);

/* The cost of all its travel if the lane ends here, or SF_NO_WAY. */
int64_t sf_walk_home(const sf_lane_walk *walk);

static inline int64_t sf_walk_busy(const sf_lane_walk *walk) {
  return walk->periods[SF_OVERALL].used[SF_MAX_TIME_LIMIT];
}
