/* Finding a plan by reinforcement. While prices are smoothed, each task's less used stops grow
 * dearer, until it has settled on one. With one stop for each task, the rest is a minimum-cost
 * flow.
 */
#pragma once

#include "solve/travel/min_cost_flow.h"
#include "solve/travel/smoothing.h"

/* It must not be copied. Its arena is the smoother's. */
typedef struct {
  sf_smoother smoother;
  int32_t *stops, stop_count; /* the cells that are stops */
  float *most;                /* of each task: the flow of its most used stop */
  int32_t round, last_round;
  sf_network chosen; /* once the stops are */
  sf_flow_solver solver;
  bool searches_all; /* the flow may use trips that were too unlikely to be smoothed */
} sf_dive;

/* From a level that has been priced, of a problem with only travel. It leans towards the plan
 * `guide`, but for some machines. False if the run ended; it must be closed either way. */
bool sf_dive_open(sf_dive *dive, const sf_routing *routing, int32_t level,
                  const sf_incumbent *guide, sf_random *random, sf_budget *budget);

/* Works until the budget is spent or the solver has its best flow, and gives whether it has. */
bool sf_dive_advance(sf_dive *dive, sf_budget *budget);

/* Takes an sf_dive, or an engine's state that begins with one, and leaves it zeroed. */
void sf_dive_close(void *state);
