#include "solve/travel/pricing.h"

enum { WORK_FOR_A_NODE = 10, WORK_FOR_AN_ARC = 4 };

/* Above any loss. */
#define UNREACHED ((sf_wide)1 << 125)

static bool pay_for_node(const sf_network *network, int32_t node, sf_budget *budget) {
  const int64_t arcs = network->first_arc[node + 1] - network->first_arc[node];
  return sf_spend_through(budget, WORK_FOR_A_NODE + WORK_FOR_AN_ARC * arcs);
}

sf_path_pricing sf_path_pricing_new(const sf_routing *routing, const sf_network *network,
                                    sf_arena *arena) {
  return (sf_path_pricing){.routing = routing,
                           .network = network,
                           .ahead = SF_NEW(arena, sf_wide, network->node_count),
                           .behind = SF_NEW_RAW(arena, sf_wide, network->node_count)};
}

bool sf_price_paths(sf_path_pricing *pricing, const sf_wide *prices, sf_budget *budget) {
  const sf_network *network = pricing->network;
  pricing->prices = prices;
  const sf_path_pricing own = *pricing; /* a copy, which stores cannot alias */
  for (int32_t node = 1; node < network->node_count; node++) {
    sf_wide best = -UNREACHED;
    for (int32_t arc = network->first_arc[node]; arc < network->first_arc[node + 1]; arc++) {
      const sf_wide earned = sf_earned_by(&own, &network->arcs[arc]);
      best = SF_MAX(best, earned);
    }
    own.ahead[node] = best;
    if (!pay_for_node(network, node, budget))
      return false;
  }
  pricing->total = sf_scaled(own.routing, own.routing->constant);
  for (int32_t task = 0; task < own.routing->task_count; task++)
    pricing->total += prices[task];
  for (int32_t at = 0; at < network->source_count; at++)
    pricing->total += network->sources[at].copies * own.ahead[sf_first_source(network) + at];
  return true;
}

bool sf_find_losses(sf_path_pricing *pricing, sf_budget *budget) {
  const sf_path_pricing own = *pricing;
  const sf_network *network = own.network;
  for (int32_t node = 0; node < network->node_count; node++)
    own.behind[node] = node < sf_first_source(network) ? UNREACHED : 0;
  for (int32_t node = network->node_count - 1; node > SF_SINK; node--) {
    for (int32_t arc = network->first_arc[node]; arc < network->first_arc[node + 1]; arc++) {
      const sf_wide loss = sf_loss_of(&own, node, arc);
      sf_wide *least = &own.behind[network->arcs[arc].head];
      *least = SF_MIN(*least, loss);
    }
    if (!pay_for_node(network, node, budget))
      return false;
  }
  return true;
}

bool sf_keep_cheap_arcs(const sf_path_pricing *pricing, sf_wide most, sf_arena *arena,
                        sf_budget *budget, sf_network *out) {
  const sf_path_pricing own = *pricing;
  const sf_network *network = own.network;
  bool *keep = SF_NEW(arena, bool, network->arc_count), going = keep != NULL;
  for (int32_t node = 1; going && node < network->node_count; node++)
    if (own.behind[node] <= most) {
      for (int32_t arc = network->first_arc[node]; arc < network->first_arc[node + 1]; arc++)
        keep[arc] = sf_loss_of(&own, node, arc) <= most;
      going = pay_for_node(network, node, budget);
    }
  going = going && sf_subnetwork(network, keep, arena, budget, out);
  sf_arena_release(arena, keep);
  return going;
}
