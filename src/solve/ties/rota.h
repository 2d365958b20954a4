/* The model's own machines, filled job by job and emptied in reverse. It is a little stricter than
 * the rules: an empty hold may not lie within another. */
#pragma once

#include "solve/core/lane_walk.h"

typedef struct {
  sf_visit visit;
  sf_lane_walk walk; /* up to and with this visit */
  int32_t job, machine;
} sf_rota_stop;

typedef struct {
  int32_t *stops, count; /* by start, then end, then job */
  int32_t walked;        /* so many of them have a true `walk` */
  int64_t room;
  sf_span last_hold; /* like the next, at hand for sf_rota_may_start */
  int32_t last_place;
} sf_rota_lane;

/* It must not be copied. */
typedef struct {
  sf_arena *arena;
  sf_pools pools; /* one for each machine */
  sf_ties ties;   /* only what a walk reads */
  sf_rota_lane *lanes;
  sf_rota_stop *stops; /* in the order of their coming */
  int32_t stop_count;
  int64_t stop_room;
  int64_t steps; /* of about ten nanoseconds */
} sf_rota;

/* False if memory ran out. */
bool sf_rota_start(sf_rota *rota, const slotfit_model *model, sf_arena *arena);

/* A quick test: false if the job, starting then, would come last and could not be there in time. */
bool sf_rota_may_start(sf_rota *rota, int32_t job, int64_t start, int32_t machine);

/* Whether the job may use the machine, and clashes with nothing there or across a block. Some of
 * its meetings may stay even if not. */
bool sf_rota_add(sf_rota *rota, int32_t job, int32_t machine);

/* Whether the machine can make its trips, and keeps its limits. */
bool sf_rota_allows(sf_rota *rota, int32_t machine);

/* Goes back to an earlier `stop_count`. */
void sf_rota_undo(sf_rota *rota, int32_t stop_count);
