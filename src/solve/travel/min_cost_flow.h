/* Where no task has two stops, the best plan is a minimum-cost flow, and the network simplex method
 * finds it. A premium on required tasks makes it do as many of those as can be done. */
#pragma once

#include "solve/travel/routing.h"
#include "solve/travel/spanning_tree.h"

enum { SF_FLOW_CANDIDATES = 32 };

typedef struct {
  sf_wide gain; /* of a unit of flow around its cycle */
  int32_t tail, arc;
} sf_flow_candidate;

typedef struct {
  const sf_routing *routing;
  const sf_network *network;
  sf_spanning_tree tree;
  int32_t *flow;                                    /* by arc; complete only once it is the best */
  sf_flow_candidate candidates[SF_FLOW_CANDIDATES]; /* to enter the tree; the best first */
  int32_t candidate_count, cursor;
  int32_t width, widest; /* it looks at only so many arcs of a node, until none of those gains */
  bool *is_start;        /* machines set out from the node, so all its arcs count */
} sf_flow_solver;

/* False if memory ran out. */
bool sf_flow_start(sf_flow_solver *solver, const sf_routing *routing, const sf_network *network,
                   sf_arena *arena);

/* Works until the budget is spent or the flow is the best, and gives whether it is. */
bool sf_flow_advance(sf_flow_solver *solver, sf_budget *budget);

/* The prices whose Lagrangian bound proves the best flow. */
void sf_flow_prices(const sf_flow_solver *solver, sf_wide *prices);
