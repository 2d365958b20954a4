/* The one move of the search over lanes: force jobs onto a lane, and mend what that breaks.
 *
 * Whatever is in the way, by a clash, a trip or a limit, is ejected. It mostly goes to the lane
 * that the first job left, and may eject others there. That gives swaps, Kempe chains and exchanges
 * of tails as cases of one rule. Otherwise it goes wherever there is room, or is left out with its
 * party. A job that has been moved stays, so the chain ends. */
#pragma once

#include "solve/limits/ferries.h"
#include "solve/limits/lanes.h"

/* Start one with sf_exchange_init. */
typedef struct {
  sf_lane_plan lanes;
  sf_ferries ferries;
  sf_random random;
  int64_t most_busy, most_spent; /* caps on each machine's time, and on the cost of them all */
  bool keeps_required;           /* a move that would leave one out fails at once */
  /* The move in hand. */
  int64_t move, *moved_in; /* of each job: the last move that settled it */
  int32_t pair[2], forces_left;
  sf_posting *ejected;
  int32_t ejected_count;
  int64_t ejected_room;
} sf_exchange;

/* False if memory ran out. */
bool sf_exchange_init(sf_exchange *exchange, const sf_problem *problem, uint64_t seed,
                      sf_arena *arena);

/* Moves a job to a random lane, and gives whether all rules and caps hold again; if not, roll back.
 */
bool sf_exchange_move(sf_exchange *x, int32_t job);

/* Leaves out all of a lane's jobs, or enough that it keeps `most_busy`. */
void sf_exchange_shed(sf_exchange *x, int32_t index, bool all);
