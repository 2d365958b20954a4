/* Counting, which clause learning is bad at: it needs exponential time to see that n + 1 jobs do
 * not fit on n machines. A job's core is the time that all of its options share. Jobs whose cores
 * meet need a machine each; if some of them use up a set of pools, nothing else can run there. */
#include "solve/clauses/matching.h"
#include "solve/clauses/puzzle.h"

enum { WORK_FOR_EACH_OPTION = 100, WORK_ANYWAY = 2000000 };

typedef struct {
  sf_puzzle *puzzle;
  sf_matching matching;
  sf_interval *cores;
  int32_t *core_jobs;
  int32_t core_count, crowd_count;
  int64_t *reach;   /* of each job: the machines that it may still use */
  int32_t *members; /* the cores in the matching */
  bool *holds_pool; /* of each job: it is one of those that use up the taken pools */
  sf_keyed *events; /* later, the crowds by size */
  int32_t *size_steps;
  bool changed;
} counter;

static bool find_cores(counter *count) {
  const sf_problem *problem = count->puzzle->problem;
  count->core_count = 0;
  for (int32_t job = 0; job < problem->job_count; job++) {
    if (!problem->required[job])
      continue;
    sf_interval core = {.start = 0, .end = problem->horizon};
    int64_t reach = 0;
    for (int32_t at = problem->first_option[job]; at < problem->first_option[job + 1]; at++)
      if (count->puzzle->open[at]) {
        core.start = SF_MAX(core.start, problem->options[at].start);
        core.end = SF_MIN(core.end, problem->options[at].end);
        reach += problem->copies[problem->options[at].pool];
      }
    if (reach == 0)
      return false;
    count->reach[job] = reach;
    if (core.start < core.end) {
      count->core_jobs[count->core_count] = job;
      count->cores[count->core_count++] = core;
    }
  }
  (void)sf_spend(count->puzzle->effort,
                 3 * (int64_t)problem->option_count + 100 * (int64_t)count->core_count);
  return true;
}

/* A crowd is a maximal clique of cores. The largest come first, since they close the most. */
static void list_crowds(counter *count) {
  const int32_t crowds = sf_find_cliques(count->cores, count->core_count, 0, count->events);
  for (int32_t crowd = 0; crowd <= crowds; crowd++)
    count->size_steps[crowd] = 0;
  for (int32_t core = 0; core < count->core_count; core++) {
    count->size_steps[count->cores[core].first_clique]++;
    count->size_steps[count->cores[core].end_clique]--;
  }
  for (int32_t crowd = 0, size = 0; crowd < crowds; crowd++) {
    size += count->size_steps[crowd];
    count->events[crowd] = (sf_keyed){-size, crowd};
  }
  sf_sort_keyed(count->events, count->events + crowds, crowds);
  count->crowd_count = crowds;
}

/* A job that may use more machines than the crowd has jobs cannot be among those short of room. */
static void pose_matching(counter *count, int32_t crowd, int64_t size) {
  const sf_problem *problem = count->puzzle->problem;
  sf_matching *matching = &count->matching;
  int32_t jobs = 0, edges = 0;
  int64_t work = count->core_count + 4 * (int64_t)problem->pool_count;
  for (int32_t core = 0; core < count->core_count; core++) {
    const int32_t job = count->core_jobs[core];
    if (crowd < count->cores[core].first_clique || crowd >= count->cores[core].end_clique ||
        count->reach[job] > size)
      continue;
    for (int32_t at = problem->first_option[job]; at < problem->first_option[job + 1]; at++)
      if (count->puzzle->open[at])
        matching->edge_place[edges++] = problem->options[at].pool;
    work += problem->first_option[job + 1] - problem->first_option[job];
    count->members[jobs] = core;
    matching->first_edge[++jobs] = edges;
  }
  matching->job_count = jobs;
  matching->place_count = problem->pool_count;
  for (int32_t pool = 0; pool < problem->pool_count; pool++)
    matching->room[pool] = problem->copies[pool];
  (void)sf_spend(count->puzzle->effort, work);
}

static void close_taken_pools(counter *count) {
  sf_puzzle *puzzle = count->puzzle;
  const sf_problem *problem = puzzle->problem;
  const sf_matching *matching = &count->matching;
  int64_t start = 0, end = problem->horizon;
  for (int32_t member = 0; member < matching->job_count; member++)
    if (matching->states[matching->edge_place[matching->chosen_edge[member]]] == SF_PLACE_TAKEN) {
      const int32_t core = count->members[member];
      count->holds_pool[count->core_jobs[core]] = true;
      start = SF_MAX(start, count->cores[core].start);
      end = SF_MIN(end, count->cores[core].end);
    }
  for (int32_t job = 0; job < problem->job_count; job++) {
    for (int32_t at = problem->first_option[job];
         !count->holds_pool[job] && at < problem->first_option[job + 1]; at++) {
      const sf_option *option = &problem->options[at];
      if (puzzle->open[at] && option->start < end && option->end > start &&
          matching->states[option->pool] == SF_PLACE_TAKEN) {
        puzzle->open[at] = false;
        count->reach[job] -= problem->copies[option->pool];
        count->changed = true;
      }
    }
    count->holds_pool[job] = false;
  }
  (void)sf_spend(puzzle->effort, 2 * (int64_t)problem->option_count);
}

static bool count_until_still(counter *count) {
  sf_effort *effort = count->puzzle->effort;
  const int64_t stop_at = effort->spent + WORK_ANYWAY +
                          WORK_FOR_EACH_OPTION * (int64_t)count->puzzle->problem->option_count;
  do {
    count->changed = false;
    if (!find_cores(count))
      return false;
    list_crowds(count);
    for (int32_t rank = 0; rank < count->crowd_count; rank++) {
      if (effort->spent > stop_at || !sf_spend_preparing(effort, 0))
        return true;
      pose_matching(count, count->events[rank].item, -count->events[rank].key);
      const sf_answer answer = sf_match(&count->matching, effort);
      if (answer == SF_NO)
        return false;
      if (answer == SF_YES && sf_mark_taken_places(&count->matching, effort) > 0)
        close_taken_pools(count);
    }
  } while (count->changed);
  return true;
}

bool sf_close_by_counting(sf_puzzle *puzzle) {
  const sf_problem *problem = puzzle->problem;
  const int32_t jobs = problem->job_count;
  sf_arena arena = sf_effort_arena(puzzle->effort);
  counter count = {.puzzle = puzzle,
                   .cores = SF_NEW_RAW(&arena, sf_interval, jobs),
                   .core_jobs = SF_NEW_RAW(&arena, int32_t, jobs),
                   .reach = SF_NEW_RAW(&arena, int64_t, jobs),
                   .members = SF_NEW_RAW(&arena, int32_t, jobs),
                   .holds_pool = SF_NEW(&arena, bool, jobs),
                   .events = SF_NEW_RAW(&arena, sf_keyed, SF_CLIQUE_SCRATCH(jobs)),
                   .size_steps = SF_NEW_RAW(&arena, int32_t, jobs + 1)};
  const bool possible = !sf_matching_start(&count.matching, &arena, jobs, problem->pool_count,
                                           problem->option_count) ||
                        count_until_still(&count);
  sf_arena_free(&arena);
  return possible;
}
