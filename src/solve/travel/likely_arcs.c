#include "solve/travel/likely_arcs.h"

#include <math.h>

/* A flow under e^-DEPTH is negligible. */
static const float DEPTH = 10;

/* Fills in the logarithm of each arc's chance among those of its node. */
static bool weigh_arcs(const sf_path_pricing *whole, double coldness, float *chances, float *values,
                       sf_budget *budget) {
  const sf_path_pricing own = *whole;
  const sf_network *network = own.network;
  for (int32_t node = 1; node < network->node_count; node++) {
    const int32_t first = network->first_arc[node], end = network->first_arc[node + 1];
    float best = -INFINITY, sum = 0;
    for (int32_t arc = first; arc < end; arc++) {
      const double cost = sf_to_double(sf_reduced_cost(&own, node, arc)) * coldness;
      chances[arc] = values[network->arcs[arc].head] - (float)SF_MIN(cost, 1e9);
      best = SF_MAX(best, chances[arc]);
    }
    for (int32_t arc = first; arc < end; arc++)
      sum += chances[arc] > best - DEPTH ? expf(chances[arc] - best) : 0;
    const float value = best + logf(sum);
    for (int32_t arc = first; arc < end; arc++)
      chances[arc] -= value;
    values[node] = value;
    if (!sf_spend_through(budget, 50 + 10 * (int64_t)(end - first)))
      return false;
  }
  return true;
}

double sf_find_likely_arcs(const sf_path_pricing *pricing, double temperature, bool *keep,
                           sf_budget *budget) {
  const sf_network *network = pricing->network;
  sf_arena scratch = sf_budget_arena(budget);
  float *chances = SF_NEW_RAW(&scratch, float, network->arc_count);
  float *values = SF_NEW(&scratch, float, network->node_count);
  float *machines = SF_NEW(&scratch, float, network->node_count);
  const bool weighed =
      !scratch.failed && weigh_arcs(pricing, ldexp(1 / temperature, -pricing->routing->shift),
                                    chances, values, budget);
  double lacked = 0;
  for (int32_t node = network->node_count - 1; weighed && node > SF_SINK; node--) {
    const int32_t source = node - sf_first_source(network);
    const float here = source < 0 ? machines[node] : (float)network->sources[source].copies;
    const float least = -DEPTH - logf(here + 1e-30F);
    for (int32_t arc = network->first_arc[node]; arc < network->first_arc[node + 1]; arc++) {
      const float flow = chances[arc] > least ? here * expf(chances[arc]) : 0;
      machines[network->arcs[arc].head] += flow;
      lacked += keep[arc] ? 0 : flow;
      keep[arc] = chances[arc] > least;
    }
  }
  sf_arena_free(&scratch);
  return lacked;
}
