/* The points in time where too many intervals meet. A limit on overlap holds everywhere if it holds
 * at each of them. */
#pragma once

#include "base/sort.h"

/* From start up to, but not including, end; not empty. */
typedef struct {
  int64_t start, end;
  int32_t first_clique, end_clique; /* it lies in the cliques from first up to end; maybe in none */
} sf_interval;

#define SF_CLIQUE_SCRATCH(count) (4 * (int64_t)(count))

/* Numbers the maximal cliques of more than `capacity` intervals in order of time, and returns how
 * many there are. `events` has SF_CLIQUE_SCRATCH entries. It is left with each start (the item is
 * the interval's index) and each end (the index's complement) in order of time, ends first. */
int32_t sf_find_cliques(sf_interval *intervals, int32_t count, int32_t capacity, sf_keyed *events);

/* Walks those cliques, keeping the members of the current one. */
typedef struct {
  const sf_interval *intervals;
  const sf_keyed *event, *last_event;
  int32_t *members, *positions; /* the caller's, with room for every interval */
  int32_t size, clique;
} sf_clique_walk;

/* `intervals` and `events` are as sf_find_cliques left them. */
sf_clique_walk sf_clique_walk_start(const sf_interval *intervals, int32_t count,
                                    const sf_keyed *events, int32_t *members, int32_t *positions);

/* Moves to the next clique, and gives its size; 0 after the last. */
int32_t sf_clique_walk_next(sf_clique_walk *walk);
