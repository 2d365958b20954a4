/* A plan as the lanes of its machines, to be edited job by job and rolled back. Claims never clash.
 * Travel and limits may be broken for a while: each edit leaves a doubt where it was made. */
#pragma once

#include "solve/core/budget.h"
#include "solve/limits/loads.h"

#define SF_NO_LANE (-1)
#define SF_NO_JOB (-1)

typedef struct {
  int32_t order, job;
  const sf_visit *visit;
} sf_lane_stop;

typedef struct {
  sf_slot_run run;
  int32_t job;
} sf_lane_claim;

typedef struct {
  int32_t pool, machine, rank; /* `rank` is its place in `ranked` */
  const sf_machine_rules *rules;
  sf_lane_stop *stops; /* in order, like the claims */
  sf_lane_claim *claims;
  int32_t stop_count, claim_count;
  int64_t stop_room, claim_room;
  int64_t jobs, busy;
} sf_lane_state;

/* Where a job is, or was. */
typedef struct {
  int32_t job, option, lane;
} sf_posting;

typedef struct {
  int32_t lane;
  const sf_visit *visit;
} sf_lane_doubt;

typedef struct {
  sf_wide earned; /* weights and bonuses */
  int64_t travel; /* of the trips that can be made */
} sf_lane_totals;

typedef struct {
  sf_lane_totals totals;
  int32_t edit_count, doubt_count;
} sf_lanes_mark;

typedef struct {
  int32_t *jobs, count;
} sf_job_bag;

typedef struct {
  const sf_problem *problem;
  const sf_ties *ties;
  sf_arena *arena;
  sf_lane_state *lanes;
  int32_t lane_count;
  int32_t *first_lane, *used; /* of each pool */
  int32_t *ranked;            /* each pool's lanes, those in use first */
  int32_t *plan, *lane_of;
  int32_t *first_bonus;   /* of the party that begins at each job */
  sf_job_bag unplaced[2]; /* optional and required jobs that have options */
  int32_t *place_in_bag;
  sf_lane_totals totals;
  int64_t spent;     /* on machines */
  sf_posting *edits; /* what each replaced */
  sf_lane_doubt *doubts;
  int32_t edit_count, doubt_count;
  int64_t edit_room, doubt_room;
  int64_t work; /* for the caller to collect */
} sf_lane_plan;

/* With every job left out. False if memory ran out; later, edits then do nothing. */
bool sf_lanes_init(sf_lane_plan *lanes, const sf_problem *problem, sf_arena *arena);

/* Of a job that is left out, and clashes with none there. */
void sf_lanes_put(sf_lane_plan *lanes, sf_posting posting);
void sf_lanes_take(sf_lane_plan *lanes, int32_t job);

/* Some job that keeps the option off the lane, there or across a block; or SF_NO_JOB. */
int32_t sf_lanes_clash(sf_lane_plan *lanes, int32_t option, int32_t lane);

static inline sf_lanes_mark sf_lanes_now(const sf_lane_plan *lanes) {
  return (sf_lanes_mark){lanes->totals, lanes->edit_count, lanes->doubt_count};
}

void sf_lanes_roll_back(sf_lane_plan *lanes, sf_lanes_mark mark);

/* Goes to a valid plan. Its machines may be renamed within their pools. */
void sf_lanes_load(sf_lane_plan *lanes, const int32_t *plan);

/* The plan's value, but for the charge on its busiest machine. */
sf_wide sf_lanes_value(const sf_lane_plan *lanes);

/* The index of the first stop that is not before this order. */
static inline int32_t sf_stop_from(const sf_lane_state *lane, int32_t order) {
  int32_t low = 0;
  for (int32_t high = lane->stop_count; low < high;) {
    const int32_t middle = (low + high) / 2;
    if (lane->stops[middle].order < order)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

/* The cost of the trip to stop `at`, which may be one past the last; or SF_NO_WAY. */
int64_t sf_trip_to_stop(sf_lane_plan *lanes, const sf_lane_state *lane, int32_t at);
