/* The time-space network: an acyclic graph in which the lanes that a machine may run are the paths
 * from its source to the sink. An arc makes a stop, or a trip between stops, or waits. */
#pragma once

#include "solve/core/budget.h"
#include "solve/core/ties.h"

enum { SF_SINK = 0, SF_NIL_NODE = -1 };

/* In place of a task. Waiting is a trip that costs nothing. */
enum { SF_TRIP = -1, SF_HIRE = -2 };

typedef struct {
  int32_t head;   /* less than its tail */
  int32_t task;   /* that a stop does, in the caller's numbers */
  int64_t amount; /* a trip's cost in its tariff's units; a hire's pool; the caller's, for a stop */
} sf_arc;

/* Some copies of a pool. The first arc of its node leaves them idle, and a second may hire them. */
typedef struct {
  int32_t pool, first_copy, copies;
} sf_source;

typedef struct {
  int32_t node_count, arc_count, source_count;
  int32_t *first_arc; /* out of each node, and one more entry */
  sf_arc *arcs;
  sf_source *sources; /* their nodes come last */
  int32_t *origin;    /* of each arc of a subnetwork, in its parent */
} sf_network;

static inline int32_t sf_first_source(const sf_network *network) {
  return network->node_count - network->source_count;
}

static inline bool sf_is_free_trip(const sf_arc *arc) {
  return arc->task == SF_TRIP && arc->amount == 0;
}

/* The arcs that `keep` marks (NULL: all) and that lie on a path, with idling always allowed. A free
 * trip that is the only way out of a node, or into it, is contracted. False if the run ended. */
bool sf_subnetwork(const sf_network *parent, const bool *keep, sf_arena *arena, sf_budget *budget,
                   sf_network *out);

/* Splits a flow into lanes, using it up, and names the machine of each task that it does. False if
 * memory ran out. */
bool sf_trace_lanes(const sf_network *network, const sf_pools *pools, int32_t *flow,
                    sf_arena *scratch, int32_t *machine_of_task);
