/* A way to improve a standing, in rounds. The lanes of a round may run on different threads: each
 * reads what was known when the round opened and writes only its own findings, which are gathered
 * when it closes. So a run repeats, however the threads were scheduled. */
#pragma once

#include "solve/prices.h"
#include "solve/standing.h"
#include "solve/timeline.h"

/* What the engines of one search share. It outlives them, and its arena holds their memory. */
typedef struct {
  sf_arena arena;
  const sf_tracks *tracks;
  sf_standing *standing;
  sf_timeline timeline;
} sf_workshop;

typedef struct {
  void *(*create)(sf_workshop *workshop); /* NULL if memory ran out */
  /* Returns the number of lanes; 0 if there is nothing to do. */
  int32_t (*open_round)(void *engine, int32_t threads, sf_effort *effort);
  void (*run_lane)(void *engine, int32_t lane, sf_effort *effort);
  void (*close_round)(void *engine, sf_effort *effort);
  void (*release)(void *engine); /* of what is not in the workshop's arena; may be NULL */
} sf_engine;

/* Job prices, with beams for plans and the state search for proofs. */
extern const sf_engine sf_priced_engine;
/* The same without proofs, a slice of the horizon at a time, for very long problems. */
extern const sf_engine sf_sliced_engine;
/* Rents and branch and bound, for pools of many copies. */
extern const sf_engine sf_pooled_engine;
/* Ejection search and clause learning, for "can all these jobs be placed?". */
extern const sf_engine sf_logic_engine;
