#include "solve/split.h"

#include "base/groups.h"

/* Within a pool, joins each option to the one before it if both reach the same overloaded position.
 */
static void join_rivals(const sf_tracks *tracks, const bool *alive, int32_t *load,
                        int32_t *leader) {
  const sf_problem *problem = tracks->problem;
  sf_tracks_load(tracks, alive, load);
  for (int32_t pool = 0; pool < problem->pool_count; pool++) {
    int32_t *next_overload = load;
    for (int32_t p = tracks->first[pool + 1] - 1, nearest = INT32_MAX; p >= tracks->first[pool];
         p--)
      next_overload[p] = nearest = load[p] > problem->copies[pool] ? p : nearest;
    int32_t reach = 0;
    int32_t previous = 0;
    for (int32_t p = tracks->first[pool]; p < tracks->first[pool + 1]; p++) {
      if (!alive[tracks->option[p]] || next_overload[p] >= tracks->next[p])
        continue;
      const int32_t job = sf_option_at(tracks, p)->job;
      if (next_overload[p] < reach)
        sf_groups_join(leader, previous, job);
      previous = job;
      reach = SF_MAX(reach, tracks->next[p]);
    }
  }
}

static bool has_living_option(const sf_problem *problem, const bool *alive, int32_t job) {
  for (int32_t o = problem->first_option[job]; o < problem->first_option[job + 1]; o++)
    if (alive[o])
      return true;
  return false;
}

bool sf_split_jobs(const sf_tracks *tracks, const bool *alive, sf_arena *arena, sf_split *split) {
  const sf_problem *problem = tracks->problem;
  *split = (sf_split){0};
  split->first = SF_NEW(arena, int32_t, problem->job_count + 2);
  split->jobs = SF_NEW_RAW(arena, int32_t, problem->job_count);
  int32_t *leader = sf_groups_new(arena, problem->job_count);
  int32_t *group = SF_NEW_RAW(arena, int32_t, problem->job_count);
  int32_t *load = SF_NEW_RAW(arena, int32_t, problem->option_count + 1);
  if (arena->failed)
    return false;
  join_rivals(tracks, alive, load, leader);
  int32_t *place = split->first + 1;
  for (int32_t j = 0; j < problem->job_count; j++) {
    const int32_t first_job = sf_group_of(leader, j);
    group[j] = !has_living_option(problem, alive, j) ? -1
               : first_job == j                      ? split->count++
                                                     : group[first_job];
    place[group[j] + 1] += group[j] >= 0;
  }
  for (int32_t g = 1; g < split->count; g++)
    place[g] += place[g - 1];
  for (int32_t j = 0; j < problem->job_count; j++)
    if (group[j] >= 0)
      split->jobs[place[group[j]]++] = j;
  sf_arena_release(arena, load);
  return true;
}
