/* Lays out the time-space network of some machines' stops.
 *
 * A place has two lines, in order of time: machines wait in one for a stop that starts there, and
 * in the other after a stop that ends there. A trip leads from the second kind to the first, so
 * trips never chain, and a stay is a trip like any other. A trip is listed only from the last stop
 * that can still catch some start, so two places are joined by no more arcs than either has stops.
 * The trips from a node come in order of cost, or of time where travel is no objective.
 */
#pragma once

#include "solve/travel/network.h"

typedef struct {
  const sf_visit *visit;
  int32_t task, amount; /* for its arc */
} sf_stop;

typedef struct {
  const sf_ties *ties;
  const sf_source *sources;
  int32_t source_count;
  int64_t most_stops; /* of one source */
  /* Lists the stops that a source's machines may make, and gives their number. */
  int32_t (*list_stops)(const void *context, int32_t source, sf_stop *stops);
  const void *context;
} sf_network_request;

/* False if the run ended. */
bool sf_build_network(const sf_network_request *request, sf_arena *arena, sf_budget *budget,
                      sf_network *network);

/* The most arcs that an option adds to the network of one source. */
int64_t sf_arcs_of_option(const sf_ties *ties, int32_t option);
