/* The duties of one pool as paths with resources. A duty is all that one machine does.
 *
 * A node is an option. A trip leads only to the first node that it can reach at each place, from
 * where the machine may wait for any later one there; without travel there is one place.
 *
 * Every limit but the overall span is a resource, of which less is better: at a node it rises to a
 * floor, grows by a use, and must not pass a ceiling. Each period's floor is above all that earlier
 * periods can reach, which starts the count afresh. For a span the floor is the higher the earlier
 * the node, so the resource remembers the period's first start. */
#pragma once

#include "solve/core/budget.h"
#include "solve/limits/loads.h"

#define SF_NO_DUTY_NODE (-1)
enum { SF_MOST_RESOURCES = SF_LIMIT_KINDS * SF_PERIOD_KINDS };

/* Costs are in the divisors of the tariff, and zero if travel is no objective. */
typedef struct {
  const sf_visit *visit;
  int32_t option, job;
  int32_t previous;      /* at its place, or SF_NO_DUTY_NODE */
  int64_t set_out, home; /* or SF_NO_WAY */
} sf_duty_node;

typedef struct {
  int32_t from;
  int64_t cost;
} sf_duty_arc;

typedef struct {
  int64_t floor, use, ceiling;
} sf_resource_step;

typedef struct {
  int32_t pool, node_count, resource_count;
  sf_duty_node *nodes; /* by the start of their holds */
  int32_t *first_arc;  /* into each node, and one more entry */
  sf_duty_arc *arcs;   /* into a node: ascending */
  /* By node and then resource: for doing its job, and for waiting there. */
  sf_resource_step *steps, *waits;
  int64_t ranges[SF_MOST_RESOURCES]; /* the limits */
  int64_t span;                      /* INT64_MAX if none binds */
  int64_t dearest;                   /* trip */
} sf_duty_network;

/* One for each pool. NULL if they would have more than `most` nodes and arcs, or the run ended; or
 * if paths do not say all, as when a job meets twice or takes no time. */
sf_duty_network *sf_duty_networks(const sf_problem *problem, double most, sf_arena *arena,
                                  sf_budget *budget);
