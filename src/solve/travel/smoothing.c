#include "solve/travel/smoothing.h"

#include <math.h>

/* No price moves by many more temperatures: the arcs in hand may allow no plan at all. */
static const float REACH = 40;

bool sf_smoother_open(sf_smoother *smoother, const sf_routing *routing, int32_t level,
                      const sf_wide *prices, double temperature, bool in_parts, sf_budget *budget) {
  sf_arena *arena = &smoother->arena;
  *smoother = (sf_smoother){.arena = sf_budget_arena(budget),
                            .routing = routing,
                            .temperature = ldexp(temperature, routing->shift)};
  bool *keep = SF_NEW_RAW(arena, bool, routing->network.arc_count);
  for (int32_t arc = 0; keep && arc < routing->network.arc_count; arc++)
    keep[arc] = routing->arc_levels[arc] >= level;
  sf_network_parts parts = {0};
  if (!keep || !sf_subnetwork(&routing->network, keep, arena, budget, &smoother->network) ||
      (in_parts && !sf_part_network(&smoother->network, arena, budget, &parts)))
    return false;
  sf_path_pricing pricing = sf_path_pricing_new(routing, &smoother->network, arena);
  smoother->leave = SF_NEW_RAW(arena, float, routing->task_count);
  if (arena->failed || !sf_price_paths(&pricing, prices, budget) ||
      !sf_soften_network(&pricing, parts, smoother->temperature, arena, budget, &smoother->soft))
    return false;
  for (int32_t task = 0; task < routing->task_count; task++)
    smoother->leave[task] =
        routing->required[task]
            ? 1e9F
            : (float)fmin(1e9, sf_to_double(prices[task]) / smoother->temperature);
  smoother->search = sf_quasi_newton_new(smoother->soft.change, routing->task_count, arena);
  return !arena->failed;
}

static void sweep_part(void *context, int32_t part, sf_budget *budget) {
  const sf_soft_network *soft = context;
  soft->sweep(soft, &soft->parts[part]);
  budget->spent += soft->work / soft->part_count;
}

/* The use of something that costs so many temperatures. It stands in for an exponential, but its
 * slope is never steep. */
static float use_at(float cost) {
  const float root = SF_MAX(0, 1 - cost / 4);
  return root < 1 ? root * root : 2 * root - 1;
}

double sf_smooth_prices(sf_smoother *smoother, sf_budget *budget) {
  sf_soft_network *soft = &smoother->soft;
  sf_parallel(budget, soft->part_count, sweep_part, soft);
  float error = 0;
  smoother->strain = 0;
  for (int32_t task = 0; task < soft->task_count; task++) {
    const float change = soft->change[task];
    const float strain = use_at(REACH + change) - use_at(REACH - change);
    float use = use_at(smoother->leave[task] + change) + strain;
    for (int32_t part = 0; part < soft->part_count; part++)
      use += soft->parts[part].use[task];
    smoother->search.gradient[task] = 1 - use;
    smoother->strain += fabsf(strain);
    error += fabsf(1 - use);
  }
  sf_quasi_newton_step(&smoother->search);
  budget->spent += 300 + 15 * (int64_t)soft->task_count;
  return (double)error / SF_MAX(1, soft->task_count);
}

sf_wide sf_move_price(const sf_routing *routing, int32_t task, sf_wide price, double change) {
  const sf_wide limit = 4 * sf_scaled(routing, routing->range);
  const double most = sf_to_double(limit);
  price += fabs(change) < 1e18 && fabs(change) < most ? (int64_t)change
                                                      : (sf_wide)fmax(-most, fmin(change, most));
  return SF_MAX(routing->required[task] ? -limit : 0, SF_MIN(price, limit));
}
