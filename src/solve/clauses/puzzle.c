#include "solve/clauses/puzzle.h"

#include <string.h>

bool sf_puzzle_start(sf_puzzle *puzzle, const sf_problem *problem, sf_effort *effort) {
  *puzzle = (sf_puzzle){.problem = problem, .effort = effort, .arena = sf_effort_arena(effort)};
  puzzle->open = SF_NEW_RAW(&puzzle->arena, bool, problem->option_count);
  puzzle->first_listed = SF_NEW_RAW(&puzzle->arena, int32_t, problem->pool_count + 2);
  puzzle->listed = SF_NEW_RAW(&puzzle->arena, int32_t, problem->option_count);
  if (puzzle->arena.failed)
    return false;
  for (int32_t job = 0; job < problem->job_count; job++)
    memset(puzzle->open + problem->first_option[job], problem->required[job],
           (size_t)(problem->first_option[job + 1] - problem->first_option[job]));
  return true;
}

void sf_puzzle_list(sf_puzzle *puzzle) {
  const sf_problem *problem = puzzle->problem;
  int32_t *first = puzzle->first_listed;
  memset(first, 0, ((size_t)problem->pool_count + 2) * sizeof *first);
  for (int32_t option = 0; option < problem->option_count; option++)
    if (puzzle->open[option])
      first[problem->options[option].pool + 2]++;
  puzzle->longest_list = 0;
  for (int32_t pool = 0; pool < problem->pool_count; pool++) {
    puzzle->longest_list = SF_MAX(puzzle->longest_list, first[pool + 2]);
    first[pool + 2] += first[pool + 1];
  }
  for (int32_t option = 0; option < problem->option_count; option++)
    if (puzzle->open[option])
      puzzle->listed[first[problem->options[option].pool + 1]++] = option;
  (void)sf_spend(puzzle->effort, 4 * (int64_t)problem->option_count);
}

int32_t sf_puzzle_cliques(const sf_puzzle *puzzle, int32_t pool, sf_interval *intervals,
                          sf_keyed *events) {
  const int32_t first = puzzle->first_listed[pool], count = puzzle->first_listed[pool + 1] - first;
  for (int32_t index = 0; index < count; index++) {
    const sf_option *option = &puzzle->problem->options[puzzle->listed[first + index]];
    intervals[index] = (sf_interval){.start = option->start, .end = option->end};
  }
  (void)sf_spend(puzzle->effort, 40 * (int64_t)count);
  return sf_find_cliques(intervals, count, puzzle->problem->copies[pool], events);
}
