/* The options of the required jobs that are still in question. */
#pragma once

#include "base/cliques.h"
#include "solve/effort.h"
#include "solve/problem.h"

typedef struct {
  const sf_problem *problem;
  sf_effort *effort;
  sf_arena arena;
  bool *open;            /* of each option */
  int32_t *first_listed; /* of each pool, and one more entry that ends the last */
  int32_t *listed;       /* by pool, the options that were open at the last sf_puzzle_list */
  int32_t longest_list;
} sf_puzzle;

/* False if memory ran out. Either way, the caller frees the arena. */
bool sf_puzzle_start(sf_puzzle *puzzle, const sf_problem *problem, sf_effort *effort);
void sf_puzzle_list(sf_puzzle *puzzle);

/* Fills `intervals` with a pool's listed options, and does as sf_find_cliques. */
int32_t sf_puzzle_cliques(const sf_puzzle *puzzle, int32_t pool, sf_interval *intervals,
                          sf_keyed *events);

/* Counts work; false once the run must end. Preparation cannot be resumed, so it goes on past the
 * allowance; its work is bounded by the size of the problem. */
static inline bool sf_spend_preparing(sf_effort *effort, int64_t work) {
  return sf_spend(effort, work) || !atomic_load(&effort->run->stopped);
}

/* Closes options that counting rules out. False if some job cannot be placed. */
bool sf_close_by_counting(sf_puzzle *puzzle);

/* Places, in `plan`, the jobs that need no search, and closes their options. SF_UNDECIDED if the
 * run ended. */
sf_answer sf_place_easy_jobs(sf_puzzle *puzzle, int32_t *plan);
