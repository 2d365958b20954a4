/* A network in parts that meet only in the sink, so that each can have a thread. The sources are
 * shared out, and a node that several parts reach is repeated in each. */
#pragma once

#include "solve/travel/network.h"

/* A zeroed one leaves the network whole. */
typedef struct {
  int32_t count;
  uint8_t *of_node;
} sf_network_parts;

/* Replaces a subnetwork in `arena` that is worth several threads, unless too much of it would be
 * repeated. Its arcs then have no origin. False if the run ended. */
bool sf_part_network(sf_network *network, sf_arena *arena, sf_budget *budget,
                     sf_network_parts *parts);
