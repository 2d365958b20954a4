/* The state of the local search: some open machines, each with jobs that do not overlap. A job may
 * be on several machines or on none, and has a price that says how hard it has been to place. */
#pragma once

#include "solve/cover/sweep.h"

/* An open machine. */
typedef struct {
  int32_t pool, count;
  int32_t *slots; /* within the pool, ascending */
  int64_t capacity;
} sf_lane;

/* The part of a long horizon that a round of refills works on. */
typedef struct {
  int32_t first, count; /* among the demand's jobs */
  int32_t start, end;   /* unless that is all of them */
} sf_focus;

typedef struct {
  const sf_demand *demand;
  sf_arena *arena;
  sf_random random;
  sf_lane *lanes; /* the open ones first; the others keep their storage */
  int32_t lane_count;
  int32_t *open; /* lanes of each pool */
  int64_t cost;

  int32_t *holders; /* of each job: the lanes that have it */
  int32_t *price;   /* of each job */
  int32_t *worth;   /* of each job, to a lane that does not have it */
  int32_t *waiting; /* the jobs that no lane has */
  int32_t *waiting_at;
  int32_t waiting_count;
  int32_t caution; /* an extra discount on jobs that another lane has, which fades */
  sf_focus focus;
  int32_t *rank; /* of each job, among the demand's */
  int64_t *best; /* scratch for sf_roster_refill, as is the next */
  int32_t *chosen;
} sf_roster;

/* Needs the demand's index. No machine is open yet. */
bool sf_roster_init(sf_roster *roster, const sf_demand *demand, uint64_t seed, sf_arena *arena);

/* Replaces the machines and their jobs by those of a sweep. The prices stay. A roster that is
 * `nearly_done` is changed only cautiously at first. */
void sf_roster_load(sf_roster *roster, const sf_sweep *sweep, bool nearly_done);

/* Moves the focus to the time around some waiting job. */
void sf_roster_refocus(sf_roster *roster);

/* Gives a lane the jobs that are worth most to it, in place of those it has in the focus. */
void sf_roster_refill(sf_roster *roster, int32_t lane, sf_effort *effort);

/* Opens and fills a copy of `pool`, as the last lane. */
void sf_roster_open(sf_roster *roster, int32_t pool, sf_effort *effort);

/* The last lane takes the number of the one that is closed. */
void sf_roster_close(sf_roster *roster, int32_t lane);

/* The prices of the jobs that only this lane has. */
int64_t sf_roster_loss(const sf_roster *roster, int32_t lane);

/* In the focus, raises the prices of waiting jobs, and lowers those of jobs that several lanes
 * have. */
void sf_roster_reprice(sf_roster *roster, sf_effort *effort);

/* Writes one option for each job that some lane has; other entries are untouched. */
void sf_roster_plan(const sf_roster *roster, int32_t *plan);
