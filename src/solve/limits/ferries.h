/* Where a trip cannot be made, a job may take the machine there. These are the jobs that leave from
 * each place and that arrive at it, in order of time. */
#pragma once

#include "solve/limits/loads.h"

typedef struct {
  sf_keyed *leaving, *arriving; /* jobs; the latest arrivals come first */
  int32_t count;
} sf_ferries;

/* Test the arena afterwards. */
sf_ferries sf_list_ferries(const sf_problem *problem, sf_arena *arena);

/* Job number `rank` of those that leave from where the visit ends, after it; or, `backwards`, of
 * those that arrive where it starts, before it. -1 if there are fewer. */
int32_t sf_ferry_beside(const sf_ferries *ferries, const sf_visit *visit, bool backwards,
                        int32_t rank);
