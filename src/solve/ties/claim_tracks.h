/* The tracks of a problem with ties: what claims compete for. Each pool is one, and so is each
 * clique of pools that block each other. */
#pragma once

#include "solve/core/budget.h"
#include "solve/core/ties.h"

/* Adds a run to the list that begins at `first` and ends the array, joined to the last if it can
 * be.
 */
static inline void sf_append_run(sf_slot_run *runs, int32_t first, int32_t *count,
                                 sf_slot_run run) {
  if (*count > first && runs[*count - 1].end == run.first)
    runs[*count - 1].end = run.end;
  else if (run.first < run.end)
    runs[(*count)++] = run;
}

/* The options in order of pool and then of job; `*first` gets where each pool's begin, and one more
 * entry. NULL if memory ran out. */
int32_t *sf_list_by_pool(const sf_problem *problem, sf_arena *arena, int32_t **first);

/* The place in `blocked` that says that one pool blocks another, or -1. */
int32_t sf_find_block(const sf_ties *ties, int32_t pool, int32_t other);

typedef struct {
  int32_t count;
  int32_t *first, *pools; /* of each clique */
} sf_block_cliques;

/* Every two pools that block each other are in one of them. False if the run ended. */
bool sf_cover_blocks(const sf_problem *problem, sf_arena *arena, sf_budget *budget,
                     sf_block_cliques *cliques);

/* Whether the cliques leave anything for a pool's own track to say. */
static inline bool sf_needs_own_track(const sf_problem *problem, int32_t pool) {
  const sf_ties *ties = problem->ties;
  return problem->costs || problem->horizon > ties->shared_slots ||
         ties->first_blocked[pool] == ties->first_blocked[pool + 1];
}

/* Numbers the rows of a track: the slots under `slots` that more than `capacity` of these options
 * claim, without those that another row contains. `before` gets the number of rows before each slot
 * and the horizon, so a run's rows are from before[first] up to before[end]. False if memory ran
 * out. */
bool sf_number_rows(const sf_problem *problem, const int32_t *options, int32_t count, int32_t slots,
                    int32_t capacity, int32_t *before, sf_budget *budget);
