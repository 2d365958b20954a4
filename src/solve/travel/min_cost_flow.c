#include "solve/travel/min_cost_flow.h"

#include "solve/travel/pricing.h"

#include <math.h>

enum { WORK_FOR_AN_ARC = 7, WORK_FOR_A_NODE = 70, WORK_FOR_A_TREE_NODE = 30 };

static inline sf_wide gain_with_premium(const sf_routing *routing, const sf_arc *arc) {
  return sf_gain_of(routing->problem, arc) +
         (arc->task >= 0 && routing->required[arc->task] ? routing->range : 0);
}

static inline sf_wide slack_of(const sf_flow_solver *solver, int32_t tail, int32_t at) {
  const sf_arc *arc = &solver->network->arcs[at];
  return gain_with_premium(solver->routing, arc) + solver->tree.potentials[arc->head] -
         solver->tree.potentials[tail];
}

/* An arc of the tree has no slack, so its `flow` may be stale. */
static inline sf_wide cycle_gain(const sf_flow_solver *solver, int32_t tail, int32_t arc) {
  const sf_wide slack = slack_of(solver, tail, arc);
  return solver->flow[arc] > 0 ? -slack : slack;
}

/* At first every stop that gains is made. Artificial arcs, which lose more than any path gains,
 * take the machines there and away. */
static void make_first_flow(const sf_flow_solver *solver) {
  const sf_network *network = solver->network;
  const sf_wide loss = (solver->routing->task_count + 2) * solver->routing->range;
  sf_flow_arc *links = solver->tree.links;
  for (int32_t node = network->node_count - 1; node > SF_SINK; node--) {
    const int32_t source = node - sf_first_source(network);
    int32_t excess = source < 0 ? links[node].flow : network->sources[source].copies;
    for (int32_t at = network->first_arc[node]; at < network->first_arc[node + 1]; at++)
      if (network->arcs[at].task >= 0 &&
          gain_with_premium(solver->routing, &network->arcs[at]) > 0) {
        solver->flow[at] = 1;
        links[network->arcs[at].head].flow++;
        excess--;
      }
    links[node] = excess < 0 ? (sf_flow_arc){SF_ARTIFICIAL, SF_SINK, node, -excess, INT32_MAX}
                             : (sf_flow_arc){SF_ARTIFICIAL, node, SF_SINK, excess, INT32_MAX};
    solver->tree.potentials[node] = excess < 0 ? loss : -loss;
  }
  sf_plant_tree(&solver->tree, network->node_count);
}

bool sf_flow_start(sf_flow_solver *solver, const sf_routing *routing, const sf_network *network,
                   sf_arena *arena) {
  const int32_t count = network->node_count;
  *solver =
      (sf_flow_solver){.routing = routing,
                       .network = network,
                       .tree = {SF_NEW(arena, sf_tree_node, count),
                                SF_NEW(arena, sf_flow_arc, count), SF_NEW(arena, sf_wide, count)},
                       .flow = SF_NEW(arena, int32_t, network->arc_count),
                       .width = 2,
                       .is_start = SF_NEW(arena, bool, count)};
  for (int32_t node = 1; !arena->failed && node < count; node++)
    solver->widest =
        SF_MAX(solver->widest, network->first_arc[node + 1] - network->first_arc[node]);
  for (int32_t arc = network->first_arc[sf_first_source(network)];
       !arena->failed && arc < network->arc_count; arc++)
    solver->is_start[network->arcs[arc].head] = true;
  if (!arena->failed)
    make_first_flow(solver);
  return !arena->failed;
}

static void add_candidate(sf_flow_solver *solver, sf_flow_candidate added) {
  enum { MOST = SF_FLOW_CANDIDATES };
  sf_flow_candidate *list = solver->candidates;
  if (added.gain <= (solver->candidate_count < MOST ? 0 : list[MOST - 1].gain))
    return;
  int32_t at = SF_MIN(solver->candidate_count, MOST - 1);
  solver->candidate_count = at + 1;
  for (; at > 0 && list[at - 1].gain < added.gain; at--)
    list[at] = list[at - 1];
  list[at] = added;
}

/* Gives the arcs that it looked at. */
static int32_t price_node(sf_flow_solver *solver, int32_t node) {
  const sf_network *network = solver->network;
  const sf_wide *potentials = solver->tree.potentials;
  const sf_wide unit = solver->routing->problem->ties->travel.unit;
  const int32_t first = network->first_arc[node], all = network->first_arc[node + 1] - first;
  const int32_t count = solver->is_start[node] ? all : SF_MIN(all, solver->width);
  sf_wide most = potentials[node];
  int32_t best = 0;
  for (int32_t at = first; at < first + count; at++) {
    const sf_arc *arc = &network->arcs[at];
    const sf_wide earned = arc->task == SF_TRIP ? potentials[arc->head] - arc->amount * unit
                                                : potentials[node] + cycle_gain(solver, node, at);
    if (earned > most) {
      most = earned;
      best = at;
    }
  }
  add_candidate(solver, (sf_flow_candidate){most - potentials[node], node, best});
  return count;
}

/* The candidates that still gain stay, and compete with the best arcs of some more nodes. Gives the
 * work. */
static int64_t renew_candidates(sf_flow_solver *solver) {
  const sf_network *network = solver->network;
  const int32_t known = solver->candidate_count;
  /* A few times the root of the arcs balances the search against the pivot. */
  const int64_t enough =
      (int64_t)(6 * WORK_FOR_AN_ARC *
                sqrt(fmin(network->arc_count, (double)solver->width * network->node_count)));
  int64_t work = 0;
  solver->candidate_count = 0;
  for (int32_t at = 0; at < known; at++) {
    sf_flow_candidate own = solver->candidates[at];
    own.gain = cycle_gain(solver, own.tail, own.arc);
    add_candidate(solver, own);
  }
  for (int32_t seen = 0;
       seen < network->node_count && (work < enough || solver->candidate_count == 0); seen++) {
    const int32_t node = solver->cursor =
        solver->cursor + 1 < network->node_count ? solver->cursor + 1 : 0;
    work += WORK_FOR_A_NODE + WORK_FOR_AN_ARC * (int64_t)price_node(solver, node);
  }
  return work + 10 * (int64_t)known;
}

static void record_flow(const sf_flow_solver *solver, const sf_flow_arc *arc) {
  if (arc->arc != SF_ARTIFICIAL)
    solver->flow[arc->arc] = arc->flow;
}

bool sf_flow_advance(sf_flow_solver *solver, sf_budget *budget) {
  for (int64_t work = 0; sf_spend(budget, work);) {
    work = renew_candidates(solver);
    if (solver->candidate_count == 0 && solver->width < solver->widest) {
      solver->width = SF_MIN(2 * solver->width, solver->widest);
      continue;
    }
    if (solver->candidate_count == 0) {
      for (int32_t node = 1; node < solver->network->node_count; node++)
        record_flow(solver, &solver->tree.links[node]);
      budget->spent += work;
      return true;
    }
    const sf_flow_candidate best = solver->candidates[0];
    const sf_arc *own = &solver->network->arcs[best.arc];
    sf_flow_arc arc = {best.arc, best.tail, own->head, solver->flow[best.arc],
                       own->task >= 0 ? 1 : INT32_MAX};
    work +=
        WORK_FOR_A_TREE_NODE * sf_pivot(&solver->tree, &arc, slack_of(solver, best.tail, best.arc));
    record_flow(solver, &arc);
  }
  return false;
}

void sf_flow_prices(const sf_flow_solver *solver, sf_wide *prices) {
  const sf_routing *routing = solver->routing;
  const sf_network *network = solver->network;
  for (int32_t task = 0; task < routing->task_count; task++)
    prices[task] = routing->required[task] ? sf_scaled(routing, -routing->range) : 0;
  for (int32_t node = 1; node < network->node_count; node++)
    for (int32_t arc = network->first_arc[node]; arc < network->first_arc[node + 1]; arc++)
      if (network->arcs[arc].task >= 0 && slack_of(solver, node, arc) > 0)
        prices[network->arcs[arc].task] += sf_scaled(routing, slack_of(solver, node, arc));
}
