#include "solve/cover/seating.h"

bool sf_seating_init(sf_seating *seating, const sf_demand *demand, sf_arena *arena) {
  const int32_t jobs = demand->problem->job_count, pools = demand->problem->pool_count;
  *seating = (sf_seating){.demand = demand,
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
    seating->by_cost[pool] = (sf_keyed){demand->costs[pool], pool};
  sf_sort_keyed(seating->by_cost, seating->by_cost + pools, pools);
  sf_seating_clear(seating);
  return true;
}

void sf_seating_clear(sf_seating *seating) {
  for (int32_t pool = 0; pool < seating->demand->problem->pool_count; pool++) {
    seating->load[pool] = 0;
    seating->first_job[pool] = seating->reached_by[pool] = -1;
  }
  seating->cost = seating->cheapest = seating->queued = 0;
}

static void enter(sf_seating *seating, int32_t job, int32_t pool) {
  const int32_t first = seating->first_job[pool];
  seating->pool_of[job] = pool;
  seating->next[job] = first;
  seating->previous[job] = -1;
  if (first >= 0)
    seating->previous[first] = job;
  seating->first_job[pool] = job;
  seating->load[pool]++;
  seating->cost += seating->demand->costs[pool];
}

static void leave(sf_seating *seating, int32_t job) {
  const int32_t pool = seating->pool_of[job];
  const int32_t next = seating->next[job], previous = seating->previous[job];
  if (next >= 0)
    seating->previous[next] = previous;
  *(previous >= 0 ? &seating->next[previous] : &seating->first_job[pool]) = next;
  seating->load[pool]--;
  seating->cost -= seating->demand->costs[pool];
}

static bool has_room(const sf_seating *seating, int32_t pool) {
  return seating->load[pool] < seating->demand->copies[pool];
}

typedef struct {
  int32_t pool;     /* the cheapest with room so far, or -1 */
  int64_t cheapest; /* no pool with room costs less */
  bool done;
  int64_t work;
} room_search;

static void reach_from(sf_seating *seating, int32_t job, room_search *search) {
  const sf_problem *problem = seating->demand->problem;
  const int64_t *costs = seating->demand->costs;
  for (int32_t index = problem->first_option[job];
       index < problem->first_option[job + 1] && !search->done; index++) {
    const int32_t pool = problem->options[index].pool;
    search->work += 2;
    if (seating->reached_by[pool] >= 0)
      continue;
    seating->reached_by[pool] = job;
    seating->queue[seating->queued++] = pool;
    if (has_room(seating, pool) && (search->pool < 0 || costs[pool] < costs[search->pool])) {
      search->pool = pool;
      search->done = costs[pool] <= search->cheapest;
    }
  }
}

/* Only the last step of an augmenting path costs anything, so the shortest path is the one to the
 * cheapest machine within reach, and shortest paths keep a matching at its least cost. */
bool sf_seating_add(sf_seating *seating, int32_t job, sf_effort *effort) {
  const int32_t pools = seating->demand->problem->pool_count;
  while (seating->queued > 0)
    seating->reached_by[seating->queue[--seating->queued]] = -1;
  while (seating->cheapest + 1 < pools &&
         !has_room(seating, seating->by_cost[seating->cheapest].item))
    seating->cheapest++;
  room_search search = {.pool = -1, .work = 20};
  search.cheapest = pools > 0 ? seating->by_cost[seating->cheapest].key : 0;
  reach_from(seating, job, &search);
  for (int32_t at = 0; at < seating->queued && !search.done; at++)
    for (int32_t holder = seating->first_job[seating->queue[at]];
         holder >= 0 && !search.done && seating->queued < pools; holder = seating->next[holder])
      reach_from(seating, holder, &search);
  (void)sf_spend(effort, search.work);
  if (search.pool < 0)
    return false;

  int32_t pool = search.pool;
  while (seating->reached_by[pool] != job) {
    const int32_t mover = seating->reached_by[pool], vacated = seating->pool_of[mover];
    leave(seating, mover);
    enter(seating, mover, pool);
    pool = vacated;
  }
  enter(seating, job, pool);
  return true;
}

sf_answer sf_hall_advance(sf_hall_sweep *sweep, sf_seating *seating, sf_effort *effort) {
  const sf_demand *demand = seating->demand;
  for (; sweep->started < demand->core_count; sweep->started++) {
    if (!sf_spend(effort, 10))
      return SF_UNDECIDED;
    const sf_keyed start = demand->starts[sweep->started];
    for (; demand->ends[sweep->ended].key <= start.key; sweep->ended++)
      leave(seating, demand->ends[sweep->ended].item);
    /* Cost is of no interest here: against the dearest pool, any room ends the search. */
    seating->cheapest = demand->problem->pool_count - 1;
    if (!sf_seating_add(seating, start.item, effort))
      return SF_NO;
  }
  return SF_YES;
}

void sf_seating_mark_crowd(const sf_seating *seating, int32_t job, bool *members) {
  members[job] = true;
  for (int32_t at = 0; at < seating->queued; at++)
    for (int32_t holder = seating->first_job[seating->queue[at]]; holder >= 0;
         holder = seating->next[holder])
      members[holder] = true;
}
