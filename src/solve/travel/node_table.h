/* Builds a network from the sink backwards, and makes one node of any two with the same arcs. So
 * machines share all of the network from where their futures agree: from the start if they differ
 * only in where they set out, or from the end of a closure. */
#pragma once

#include "solve/travel/network.h"

/* Start one as `{.arena = sf_budget_arena(budget)}`, and end it by freeing the arena. */
typedef struct {
  sf_arena arena;
  sf_network network; /* its `arc_count` includes the arcs of the node in hand */
  int64_t node_room, arc_room;
  int32_t *slots; /* a hash table of nodes; the sink marks an empty slot */
  int64_t slot_count;
} sf_node_table;

/* These remember a failure in the arena. The first node must be the sink, which has no arcs. */

/* Gives the node in hand an arc, unless it leads to SF_NIL_NODE. */
void sf_push_arc(sf_node_table *table, sf_arc arc);

/* Ends the node in hand, and gives its number. */
int32_t sf_append_node(sf_node_table *table);

/* Likewise, but gives an older node that does as well, or SF_NIL_NODE for one without arcs. */
int32_t sf_share_node(sf_node_table *table);
