#include "solve/travel/parts.h"

static_assert(SF_MAX_THREADS <= 64, "each part has a bit");

/* Of the arcs; with more, two threads would gain little. */
static const double MOST_GROWTH = 1.4;

enum { WORK_FOR_AN_ARC = 6 };

/* Marks the parts that reach each node, and gives the arcs that they have in all. */
static int64_t mark_reach(const sf_network *network, int32_t count, uint64_t *reach) {
  int64_t arcs = 0;
  for (int32_t node = network->node_count - 1; node > SF_SINK; node--) {
    const int64_t source = node - sf_first_source(network);
    if (source >= 0)
      reach[node] = (uint64_t)1 << (source * count / network->source_count);
    for (int32_t arc = network->first_arc[node]; arc < network->first_arc[node + 1]; arc++)
      reach[network->arcs[arc].head] |= reach[node];
    arcs += (int64_t)__builtin_popcountll(reach[node]) *
            (network->first_arc[node + 1] - network->first_arc[node]);
  }
  reach[SF_SINK] = 0;
  return arcs;
}

/* A node's copies follow each other, from `first_copy`, in the order of their parts. */
static void copy_nodes(const sf_network *from, const uint64_t *reach, int32_t *first_copy,
                       sf_network *to, uint8_t *part_of) {
  for (int32_t node = 1; node < from->node_count; node++) {
    first_copy[node] = to->node_count;
    for (uint64_t left = reach[node]; left; left &= left - 1) {
      const uint64_t earlier = (left & -left) - 1;
      for (int32_t at = from->first_arc[node]; at < from->first_arc[node + 1]; at++) {
        sf_arc *arc = &to->arcs[to->arc_count++];
        *arc = from->arcs[at];
        arc->head = first_copy[arc->head] + __builtin_popcountll(reach[arc->head] & earlier);
      }
      part_of[to->node_count] = (uint8_t)__builtin_ctzll(left);
      to->first_arc[++to->node_count] = to->arc_count;
    }
  }
}

bool sf_part_network(sf_network *network, sf_arena *arena, sf_budget *budget,
                     sf_network_parts *parts) {
  const double worth =
      (double)WORK_FOR_AN_ARC * network->arc_count / (budget->run->parameters.thread_work + 1);
  const int32_t threads = SF_MIN(SF_MIN(budget->threads, SF_MAX_THREADS), network->source_count);
  const int32_t count = (int32_t)SF_MIN(threads, 1 + worth);
  *parts = (sf_network_parts){0};
  if (count < 2)
    return true;
  uint64_t *reach = SF_NEW(arena, uint64_t, network->node_count);
  int32_t *first_copy = SF_NEW(arena, int32_t, network->node_count);
  if (arena->failed)
    return false;
  const int64_t arcs = mark_reach(network, count, reach);
  if ((double)arcs <= MOST_GROWTH * network->arc_count) {
    /* Every node but the sink has an arc. */
    sf_network parted = {.node_count = 1,
                         .source_count = network->source_count,
                         .first_arc = SF_NEW(arena, int32_t, arcs + 2),
                         .arcs = SF_NEW_RAW(arena, sf_arc, arcs),
                         .sources = network->sources};
    uint8_t *part_of = SF_NEW(arena, uint8_t, arcs + 1);
    if (arena->failed)
      return false;
    copy_nodes(network, reach, first_copy, &parted, part_of);
    sf_arena_release(arena, network->arcs);
    *network = parted;
    *parts = (sf_network_parts){count, part_of};
  }
  return sf_spend_through(budget, 15 * arcs);
}
