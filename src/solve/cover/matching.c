#include "solve/cover/matching.h"

bool sf_matching_init(sf_matching *matching, const sf_demand *demand, sf_arena *arena) {
  const int32_t jobs = demand->problem->job_count, pools = demand->problem->pool_count;
  *matching = (sf_matching){.demand = demand,
                            .pool_of = SF_NEW_RAW(arena, int32_t, jobs),
                            .load = SF_NEW_RAW(arena, int32_t, pools),
                            .first_job = SF_NEW_RAW(arena, int32_t, pools),
                            .next = SF_NEW_RAW(arena, int32_t, jobs),
                            .previous = SF_NEW_RAW(arena, int32_t, jobs),
                            .by_cost = SF_NEW_RAW(arena, sf_keyed, 2 * (int64_t)pools),
                            .reached_by = SF_NEW_RAW(arena, int32_t, pools),
                            .queue = SF_NEW_RAW(arena, int32_t, pools)};
  if (arena->failed)
    return false;
  for (int32_t pool = 0; pool < pools; pool++)
    matching->by_cost[pool] = (sf_keyed){demand->costs[pool], pool};
  sf_sort_keyed(matching->by_cost, matching->by_cost + pools, pools);
  sf_matching_clear(matching);
  return true;
}

void sf_matching_clear(sf_matching *matching) {
  for (int32_t pool = 0; pool < matching->demand->problem->pool_count; pool++) {
    matching->load[pool] = 0;
    matching->first_job[pool] = matching->reached_by[pool] = -1;
  }
  matching->cost = matching->cheapest = matching->queued = 0;
}

static void enter(sf_matching *matching, int32_t job, int32_t pool) {
  const int32_t first = matching->first_job[pool];
  matching->pool_of[job] = pool;
  matching->next[job] = first;
  matching->previous[job] = -1;
  if (first >= 0)
    matching->previous[first] = job;
  matching->first_job[pool] = job;
  matching->load[pool]++;
  matching->cost += matching->demand->costs[pool];
}

static void leave(sf_matching *matching, int32_t job) {
  const int32_t pool = matching->pool_of[job];
  const int32_t next = matching->next[job], previous = matching->previous[job];
  if (next >= 0)
    matching->previous[next] = previous;
  *(previous >= 0 ? &matching->next[previous] : &matching->first_job[pool]) = next;
  matching->load[pool]--;
  matching->cost -= matching->demand->costs[pool];
}

static bool has_room(const sf_matching *matching, int32_t pool) {
  return matching->load[pool] < matching->demand->copies[pool];
}

typedef struct {
  int32_t pool;     /* the cheapest with room so far, or -1 */
  int64_t cheapest; /* no pool with room costs less */
  bool done;
  int64_t work;
} room_search;

static void reach_from(sf_matching *matching, int32_t job, room_search *search) {
  const sf_problem *problem = matching->demand->problem;
  const int64_t *costs = matching->demand->costs;
  for (int32_t index = problem->first_option[job];
       index < problem->first_option[job + 1] && !search->done; index++) {
    const int32_t pool = problem->options[index].pool;
    search->work += 2;
    if (matching->reached_by[pool] >= 0)
      continue;
    matching->reached_by[pool] = job;
    matching->queue[matching->queued++] = pool;
    if (has_room(matching, pool) && (search->pool < 0 || costs[pool] < costs[search->pool])) {
      search->pool = pool;
      search->done = costs[pool] <= search->cheapest;
    }
  }
}

/* Only the last step of an augmenting path costs anything, so the shortest path is the one to the
 * cheapest machine within reach, and shortest paths keep a matching at its least cost. */
bool sf_matching_add(sf_matching *matching, int32_t job, sf_effort *effort) {
  const int32_t pools = matching->demand->problem->pool_count;
  while (matching->queued > 0)
    matching->reached_by[matching->queue[--matching->queued]] = -1;
  while (matching->cheapest + 1 < pools &&
         !has_room(matching, matching->by_cost[matching->cheapest].item))
    matching->cheapest++;
  room_search search = {.pool = -1, .work = 20};
  search.cheapest = pools > 0 ? matching->by_cost[matching->cheapest].key : 0;
  reach_from(matching, job, &search);
  for (int32_t at = 0; at < matching->queued && !search.done; at++)
    for (int32_t holder = matching->first_job[matching->queue[at]];
         holder >= 0 && !search.done && matching->queued < pools; holder = matching->next[holder])
      reach_from(matching, holder, &search);
  (void)sf_spend(effort, search.work);
  if (search.pool < 0)
    return false;

  int32_t pool = search.pool;
  while (matching->reached_by[pool] != job) {
    const int32_t mover = matching->reached_by[pool], vacated = matching->pool_of[mover];
    leave(matching, mover);
    enter(matching, mover, pool);
    pool = vacated;
  }
  enter(matching, job, pool);
  return true;
}

sf_answer sf_hall_advance(sf_hall_sweep *sweep, sf_matching *matching, sf_effort *effort) {
  const sf_demand *demand = matching->demand;
  for (; sweep->started < demand->core_count; sweep->started++) {
    if (!sf_spend(effort, 10))
      return SF_UNDECIDED;
    const sf_keyed start = demand->starts[sweep->started];
    for (; demand->ends[sweep->ended].key <= start.key; sweep->ended++)
      leave(matching, demand->ends[sweep->ended].item);
    /* Cost is of no interest here: against the dearest pool, any room ends the search. */
    matching->cheapest = demand->problem->pool_count - 1;
    if (!sf_matching_add(matching, start.item, effort))
      return SF_NO;
  }
  return SF_YES;
}

void sf_matching_mark_crowd(const sf_matching *matching, int32_t job, bool *members) {
  members[job] = true;
  for (int32_t at = 0; at < matching->queued; at++)
    for (int32_t holder = matching->first_job[matching->queue[at]]; holder >= 0;
         holder = matching->next[holder])
      members[holder] = true;
}
