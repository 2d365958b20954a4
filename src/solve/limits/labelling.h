/* The duties that gain most at given prices, by a labelling algorithm. A label is a partial duty;
 * it is dropped if another gains as much with no more of any resource, or if it could not gain
 * enough even without limits. An overall span is no resource: each first job has a pass of its own.
 */
#pragma once

#include "solve/limits/network.h"

typedef struct {
  int32_t pool, count;
  int64_t first; /* of its options, which are in order */
} sf_duty;

/* Start one as `{.arena = arena}`. */
typedef struct {
  sf_arena *arena;
  sf_duty *items;
  int32_t *options;
  int32_t count;
  int64_t room, option_count, option_room;
} sf_duties;

/* Gives where to write its options; NULL if memory ran out. */
int32_t *sf_duties_add(sf_duties *duties, int32_t pool, int32_t count);

/* The gain of a job that no duty may have. */
#define SF_BARRED (-((int64_t)1 << 62))

/* All in one fixed point. No path's gains, trips or `least` may pass 2^60 in size. */
typedef struct {
  const int64_t *gains; /* of each option */
  int64_t trip_rate;    /* for each unit of a trip's cost */
  int64_t least;        /* gain that is of interest */
  /* Resources that differ by less than this part of their limits count as equal; 0: exact. */
  int32_t coarseness;
  /* Of each job, or NULL. Each duty that is listed takes its profit off the gains of its jobs, so
   * that the next is unlike it. */
  int64_t *discounts, most_discount;
  int32_t quota;  /* of duties to list, the best for each last job */
  bool lists_all; /* instead: every duty, and it fails if the list grows past `quota` */
} sf_duty_request;

/* Gives the most that a duty gains if that is at least `least`, and otherwise less than that; but a
 * coarse or discounted search may miss some. False if it failed, or the budget ended. */
bool sf_find_duties(const sf_duty_network *net, sf_duty_request request, sf_duties *found,
                    int64_t *most, sf_budget *budget);
