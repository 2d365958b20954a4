/* Every lane that loses little at the best prices, as the columns of a set partitioning problem.
 * The rows are the tasks and then the sources. A column is a lane with its source last, or a source
 * alone for a machine that is idle, or a task alone for leaving it undone. A plan falls short of
 * the Lagrangian bound by the losses of its columns. */
#pragma once

#include "solve/partition/partition.h"
#include "solve/travel/pricing.h"

typedef struct {
  sf_partition partition;
  sf_wide total;   /* the Lagrangian bound, in the units of sf_path_pricing */
  sf_wide most;    /* any lane that is not listed loses more */
  int32_t dropped; /* a cost is a loss without so many of its last bits, or less */
} sf_lane_list;

/* Lists the lanes that a wanted plan could have, or the cheapest if those have more than `terms`
 * rows in all. False if the cheapest would do for too little of the gap, or the run ended. */
bool sf_list_lanes(const sf_routing *routing, sf_wide wanted, int32_t terms, sf_arena *arena,
                   sf_budget *budget, sf_lane_list *out);

/* False if the run ended. */
bool sf_plan_of_lanes(const sf_routing *routing, const sf_partition *partition,
                      const int32_t *columns, int32_t count, int32_t *plan, sf_budget *budget);
