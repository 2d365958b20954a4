/* The basis of the network simplex method: a spanning tree, rooted at the sink, outside which every
 * arc is empty or full. It stays strongly feasible (each node can send the root more flow along the
 * tree), so that pivots never cycle. */
#pragma once

#include "solve/travel/network.h"

#define SF_ARTIFICIAL (-1)

typedef struct {
  int32_t arc; /* of the network, or SF_ARTIFICIAL */
  int32_t tail, head, flow, capacity;
} sf_flow_arc;

typedef struct {
  int32_t parent, size; /* of its subtree */
  int32_t first_child, next, previous;
} sf_tree_node;

typedef struct {
  sf_tree_node *nodes;
  sf_flow_arc *links;  /* between each node and its parent, either way round */
  sf_wide *potentials; /* along a link, they fall by its gain */
} sf_spanning_tree;

/* Makes every node a child of the sink. */
void sf_plant_tree(const sf_spanning_tree *tree, int32_t node_count);

/* Sends all that fits around the cycle of an arc whose flow should change; `slack` is its gain less
 * the fall in potential along it. Leaves in `arc` the one that is now outside the tree, and gives
 * the number of nodes visited. */
int64_t sf_pivot(const sf_spanning_tree *tree, sf_flow_arc *arc, sf_wide slack);
