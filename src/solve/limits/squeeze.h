/* No one move saves a machine or relieves the busiest, so those are squeezed: a cap is set under
 * what the plan has, and the jobs that break it are left out, for the search to place again. */
#pragma once

#include "solve/limits/exchange.h"

/* The busiest machine's time, or 0 if balance is no objective. */
int64_t sf_busiest(sf_lane_plan *lanes);

/* Empties a machine that does little for its cost, give or take chance. */
void sf_close_lane(sf_exchange *x);

void sf_cap_lanes(sf_exchange *x, int64_t most_busy);
