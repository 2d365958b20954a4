/* Planning a piece of a plan afresh, with the rest held still: some jobs that are close in time.
 * The piece gets prices of its own and a beam search. */
#pragma once

#include "solve/sweep/guide.h"
#include "solve/timeline.h"

typedef struct {
  sf_job_range jobs; /* those that may change, if they lie within the time that they span */

  sf_steering steering; /* its plan is set by sf_replan */
  int32_t width;
} sf_piece;

/* Writes to `changed` the new options of the piece's jobs, if they are at least as good, and
 * returns the gain, in which one more required job counts as a heavy one. `changed` may be `plan`.
 * Pieces with disjoint jobs can be planned at the same time from one plan. */
double sf_replan(const sf_prices *prices, const sf_timeline *timeline, const sf_piece *piece,
                 const int32_t *plan, int32_t *changed, sf_effort *effort);
