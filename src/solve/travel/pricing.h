/* The Lagrangian bound. Once each task has a price, machines no longer compete: each takes its
 * longest path, and one pass over the network finds them all. Any prices give a true bound. */
#pragma once

#include "solve/travel/routing.h"

/* Everything is in units of 2^-shift. */
typedef struct {
  const sf_routing *routing;
  const sf_network *network; /* the routing's, or part of it */
  const sf_wide *prices;     /* negative only for required tasks */
  sf_wide *ahead;            /* of each node: the most that a path from it earns */
  sf_wide *behind;           /* the least that a machine loses by passing it; see sf_find_losses */
  sf_wide total;
} sf_path_pricing;

/* Test the arena afterwards. */
sf_path_pricing sf_path_pricing_new(const sf_routing *routing, const sf_network *network,
                                    sf_arena *arena);

/* It borrows the prices. False if the run ended, here and below. */
bool sf_price_paths(sf_path_pricing *pricing, const sf_wide *prices, sf_budget *budget);
bool sf_find_losses(sf_path_pricing *pricing, sf_budget *budget);

/* No plan in this network is worth more. */
static inline sf_wide sf_priced_bound(const sf_path_pricing *pricing) {
  return pricing->total >> pricing->routing->shift;
}

static inline sf_wide sf_scaled(const sf_routing *routing, sf_wide value) {
  return value * ((int64_t)1 << routing->shift);
}

/* The most that a path that begins with this arc earns. */
static inline sf_wide sf_earned_by(const sf_path_pricing *pricing, const sf_arc *arc) {
  return sf_scaled(pricing->routing, sf_gain_of(pricing->routing->problem, arc)) -
         (arc->task >= 0 ? pricing->prices[arc->task] : 0) + pricing->ahead[arc->head];
}

static inline sf_wide sf_reduced_cost(const sf_path_pricing *pricing, int32_t tail, int32_t arc) {
  return pricing->ahead[tail] - sf_earned_by(pricing, &pricing->network->arcs[arc]);
}

/* A plan that uses the arc falls short of `total` by at least this. */
static inline sf_wide sf_loss_of(const sf_path_pricing *pricing, int32_t tail, int32_t arc) {
  return pricing->behind[tail] + sf_reduced_cost(pricing, tail, arc);
}

/* The subnetwork of the arcs that lose at most `most`; it needs the losses. */
bool sf_keep_cheap_arcs(const sf_path_pricing *pricing, sf_wide most, sf_arena *arena,
                        sf_budget *budget, sf_network *out);
