#include "solve/limits/squeeze.h"

#include <math.h>

int64_t sf_busiest(sf_lane_plan *lanes) {
  int64_t busiest = 0;
  for (int32_t at = 0; lanes->ties->balance.unit > 0 && at < lanes->lane_count; at++, lanes->work++)
    busiest = SF_MAX(busiest, lanes->lanes[at].busy);
  return busiest;
}

void sf_close_lane(sf_exchange *x) {
  sf_lane_plan *lanes = &x->lanes;
  int32_t chosen = SF_NO_LANE;
  double least = INFINITY;
  for (int32_t at = 0; at < lanes->lane_count; at++, lanes->work += 10) {
    const sf_lane_state *lane = &lanes->lanes[at];
    const double cost = (double)lanes->problem->costs->of_pool[lane->pool];
    const double load = ((double)lane->busy + 1) * (100 + sf_random_below(&x->random, 200));
    if (lane->stop_count > 0 && cost > 0 && load / cost < least) {
      least = load / cost;
      chosen = at;
    }
  }
  if (chosen != SF_NO_LANE) {
    x->most_spent = lanes->spent - 1;
    sf_exchange_shed(x, chosen, true);
  }
}

void sf_cap_lanes(sf_exchange *x, int64_t most_busy) {
  x->most_busy = most_busy;
  for (int32_t at = 0; at < x->lanes.lane_count; at++)
    if (x->lanes.lanes[at].busy > most_busy)
      sf_exchange_shed(x, at, false);
}
