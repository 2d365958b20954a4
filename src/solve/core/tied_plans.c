#include "solve/core/tied_plans.h"

#include "base/sort.h"
#include "solve/core/lane_walk.h"

#include <string.h>

typedef struct {
  const sf_problem *problem;
  const int32_t *plan;
  sf_arena *arena;
  bool *blamed; /* of each job: leaving those out mends every fault that was found */
  bool valid;
  int64_t travel, busiest;
} inspection;

/* A claim or a visit of a placed job. */
typedef struct {
  int32_t job, index;
} entry;

/* Those of all placed jobs, by machine and then in order of time. */
typedef struct {
  entry *entries;
  sf_keyed *order; /* the key's upper half is the machine */
  int32_t count;
} entries;

static int32_t machine_at(const entries *list, int32_t at) {
  return (int32_t)(list->order[at].key >> 32);
}

static entry entry_at(const entries *list, int32_t at) {
  return list->entries[list->order[at].item];
}

static entries list_entries(const inspection *in, bool of_visits) {
  const sf_problem *problem = in->problem;
  const sf_ties *ties = problem->ties;
  const int32_t *first = of_visits ? ties->first_visit : ties->first_run;
  int64_t count = 0;
  for (int32_t j = 0; j < problem->job_count; j++)
    if (in->plan[j] != SF_LEFT_OUT)
      count += first[ties->pattern_of[in->plan[j]] + 1] - first[ties->pattern_of[in->plan[j]]];
  in->arena->failed |= count > INT32_MAX;
  entries list = {SF_NEW_RAW(in->arena, entry, count), SF_NEW_RAW(in->arena, sf_keyed, 2 * count),
                  0};
  for (int32_t j = 0; j < problem->job_count && !in->arena->failed; j++) {
    if (in->plan[j] == SF_LEFT_OUT)
      continue;
    const int32_t pattern = ties->pattern_of[in->plan[j]];
    const int64_t machine = in->plan[problem->job_count + j];
    for (int32_t at = first[pattern]; at < first[pattern + 1]; at++, list.count++) {
      list.entries[list.count] = (entry){j, at};
      list.order[list.count] =
          (sf_keyed){(machine << 32) + (of_visits ? ties->visits[at].order : ties->runs[at].first),
                     list.count};
    }
  }
  if (list.count > 0)
    sf_sort_keyed(list.order, list.order + count, count);
  return list;
}

static void blame(inspection *in, int32_t job) {
  in->blamed[job] = true;
  in->valid = false;
}

static void blame_either(inspection *in, int32_t earlier, int32_t later) {
  const bool *required = in->problem->required;
  if (!in->blamed[earlier] && !in->blamed[later])
    blame(in, required[later] && !required[earlier] ? earlier : later);
}

static void inspect_blocks(inspection *in, const entries *claims, int32_t a, int32_t b) {
  const sf_ties *ties = in->problem->ties;
  const int32_t one = machine_at(claims, a), other = machine_at(claims, b);
  while (a < claims->count && b < claims->count && machine_at(claims, a) == one &&
         machine_at(claims, b) == other) {
    const sf_slot_run own = ties->runs[entry_at(claims, a).index];
    const sf_slot_run theirs = ties->runs[entry_at(claims, b).index];
    if (SF_MAX(own.first, theirs.first) < SF_MIN(SF_MIN(own.end, theirs.end), ties->shared_slots))
      blame_either(in, entry_at(claims, a).job, entry_at(claims, b).job);
    *(own.end <= theirs.end ? &a : &b) += 1;
  }
}

static void inspect_claims(inspection *in) {
  const sf_ties *ties = in->problem->ties;
  const entries claims = list_entries(in, false);
  int32_t *begins = SF_NEW(in->arena, int32_t, in->problem->pool_count); /* plus 1 */
  if (in->arena->failed)
    return;
  for (int32_t at = 0, last = 0; at < claims.count; at++) {
    const entry own = entry_at(&claims, at), before = entry_at(&claims, last);
    if (at == 0 || machine_at(&claims, at) != machine_at(&claims, at - 1))
      begins[ties->pools->pool_of[machine_at(&claims, at)]] = at + 1;
    else if (ties->runs[own.index].first < ties->runs[before.index].end)
      blame_either(in, before.job, own.job);
    if (!in->blamed[own.job] || machine_at(&claims, at) != machine_at(&claims, last))
      last = at;
  }
  for (int32_t pool = 0; pool < in->problem->pool_count; pool++)
    for (int32_t at = ties->first_blocked[pool]; at < ties->first_blocked[pool + 1]; at++)
      if (begins[pool] && pool < ties->blocked[at] && begins[ties->blocked[at]])
        inspect_blocks(in, &claims, begins[pool] - 1, begins[ties->blocked[at]] - 1);
}

static void inspect_lanes(inspection *in) {
  const sf_ties *ties = in->problem->ties;
  const entries visits = list_entries(in, true);
  for (int32_t at = 0; at < visits.count;) {
    const int32_t machine = machine_at(&visits, at);
    sf_lane_walk walk = {.ties = ties, .pool = ties->pools->pool_of[machine]};
    int32_t last_job = 0;
    for (; at < visits.count && machine_at(&visits, at) == machine; at++) {
      const entry own = entry_at(&visits, at);
      if (!in->blamed[own.job] && sf_walk_on(&walk, &ties->visits[own.index]))
        last_job = own.job;
      else
        blame(in, own.job);
    }
    const int64_t travel = sf_walk_home(&walk);
    if (travel == SF_NO_WAY)
      blame(in, last_job);
    else if (ties->travel.unit > 0 && in->valid)
      in->travel += travel;
    in->busiest = SF_MAX(in->busiest, sf_walk_busy(&walk));
  }
}

/* Not valid if memory ran out. */
static inspection inspect(const sf_problem *problem, const int32_t *plan, sf_arena *arena) {
  inspection in = {problem, plan, arena, SF_NEW(arena, bool, problem->job_count), true, 0, 0};
  if (!in.blamed)
    return (inspection){0};
  for (int32_t j = 1; j < problem->job_count; j++)
    if (problem->ties->party[j].first < j &&
        (plan[j] == SF_LEFT_OUT) != (plan[j - 1] == SF_LEFT_OUT))
      blame(&in, j);
  if (!arena->failed && in.valid)
    inspect_claims(&in);
  if (!arena->failed && in.valid && problem->ties->rules & SF_LANE_RULES)
    inspect_lanes(&in);
  in.valid &= !arena->failed;
  return in;
}

void sf_assess_ties(const sf_problem *problem, const int32_t *plan, sf_arena *scratch,
                    sf_assessment *found) {
  const sf_ties *ties = problem->ties;
  const inspection in = inspect(problem, plan, scratch);
  bool *used = SF_NEW(scratch, bool, ties->pools->first_member[ties->pools->count]);
  found->valid = in.valid && used;
  if (!found->valid)
    return;
  found->earned += sf_idle_value(problem) - sf_charge(ties->travel, in.travel) -
                   sf_charge(ties->balance, in.busiest);
  for (int32_t b = 0; b < ties->bonus_count; b++)
    found->earned += sf_bonus_is_earned(problem, &ties->bonuses[b], plan) * ties->bonuses[b].amount;
  for (int32_t j = 0; problem->costs && j < problem->job_count; j++)
    if (plan[j] != SF_LEFT_OUT && !used[plan[problem->job_count + j]]) {
      used[plan[problem->job_count + j]] = true;
      found->earned -= sf_cost_of_copy(problem, problem->options[plan[j]].pool);
    }
}

bool sf_repair_plan(const sf_problem *problem, int32_t *plan, sf_budget *budget) {
  for (;;) {
    sf_arena arena = sf_budget_arena(budget);
    const inspection in = inspect(problem, plan, &arena);
    const bool failed = arena.failed || !in.blamed;
    for (int32_t j = 0; !failed && j < problem->job_count; j += problem->ties->party[j].count) {
      const int32_t count = problem->ties->party[j].count;
      for (int32_t k = memchr(in.blamed + j, true, (size_t)count) ? j : j + count; k < j + count;
           k++)
        plan[k] = plan[problem->job_count + k] = SF_LEFT_OUT;
    }
    sf_arena_free(&arena);
    if (in.valid || failed || !sf_spend_through(budget, 100 * (int64_t)problem->job_count))
      return in.valid;
  }
}
