/* A sweep gives a first plan and the busiest instant a first bound. After that the search and the
 * bounds take turns until they meet. The search is local, but each time that it stalls, a longer
 * run of belief propagation gives it a new start. */
#include "solve/cover.h"

#include "solve/cover/beliefs.h"
#include "solve/cover/bound.h"
#include "solve/cover/repair.h"

enum { FIRST_PASSES = 400, EAGER_BOUND_TURNS = 30 };

struct sf_cover {
  sf_arena arena;
  uint64_t seed;
  sf_demand demand;
  sf_sweep sweep;
  sf_cover_bound bound;
  sf_repair repair;
  sf_beliefs *beliefs;
  enum { STARTING, REPAIRING, BELIEVING } phase;
  int64_t pass_work, passes; /* of the next attempt by beliefs */
  int64_t stalled;           /* work of the local search since it last started or succeeded */
  int32_t *plan, *draft;
  int64_t cost;     /* of `plan`; INT64_MAX while there is none */
  int64_t searched; /* work given to the search */
  int64_t bounded;  /* and to the bounds */
};

static bool sweep_and_keep(sf_cover *cover, const int32_t *guide, sf_effort *effort) {
  const sf_sweep *sweep = &cover->sweep;
  if (!sf_sweep_run(&cover->sweep, &cover->demand, guide, effort))
    return false;
  if (sweep->left_out == 0 && sweep->cost < cover->cost) {
    cover->cost = sweep->cost;
    sf_plan_copy(cover->demand.problem, sweep->plan, cover->plan);
  }
  return true;
}

/* Where intervals differ by pool, a first sweep may use more copies than the peak load. */
static bool sweep_afresh(sf_cover *cover, sf_effort *effort) {
  if (!sf_sweep_run(&cover->sweep, &cover->demand, NULL, effort))
    return false;
  sf_plan_copy(cover->demand.problem, cover->sweep.plan, cover->draft);
  return sweep_and_keep(cover, cover->draft, effort);
}

/* Leaves the better of the hint and a fresh plan in the sweep, for the local search to start from.
 */
static bool first_plan(sf_cover *cover, const int32_t *hint, sf_effort *effort) {
  const sf_sweep *sweep = &cover->sweep;
  if (!hint)
    return sweep_afresh(cover, effort);
  if (!sweep_and_keep(cover, hint, effort))
    return false;
  if (cover->cost == 0)
    return true;
  const int32_t left_out = sweep->left_out;
  const int64_t cost = sweep->cost;
  if (!sweep_afresh(cover, effort))
    return false;
  const bool hint_wins =
      left_out != sweep->left_out ? left_out < sweep->left_out : cost < sweep->cost;
  return !hint_wins || sweep_and_keep(cover, hint, effort);
}

sf_cover *sf_cover_new(const sf_problem *problem, const int64_t *costs, const int32_t *hint,
                       uint64_t seed, sf_effort *effort) {
  sf_arena first = sf_effort_arena(effort);
  sf_cover *cover = SF_NEW(&first, sf_cover, 1);
  if (!cover)
    return NULL;
  *cover = (sf_cover){.arena = first, .seed = seed, .cost = INT64_MAX};
  sf_arena *arena = &cover->arena;
  cover->plan = SF_NEW_RAW(arena, int32_t, problem->job_count);
  cover->draft = SF_NEW_RAW(arena, int32_t, problem->job_count);
  if (sf_demand_init(&cover->demand, problem, costs, arena, effort) &&
      sf_sweep_init(&cover->sweep, &cover->demand, arena) &&
      sf_cover_bound_init(&cover->bound, &cover->demand, sf_mix(seed), arena) &&
      first_plan(cover, hint, effort))
    return cover;
  sf_cover_free(cover);
  return NULL;
}

static bool settled(const sf_cover *cover) {
  return cover->bound.impossible || cover->bound.cost >= cover->cost;
}

static void start_repair(sf_cover *cover, sf_effort *effort) {
  if (!sf_demand_index(&cover->demand, &cover->arena, effort) ||
      !sf_repair_init(&cover->repair, &cover->demand, cover->seed, &cover->arena))
    return;
  sf_roster_load(&cover->repair.roster, &cover->sweep, false);
  cover->pass_work = sf_beliefs_pass_work(&cover->demand);
  cover->passes = FIRST_PASSES;
  cover->phase = REPAIRING;
}

static void repair(sf_cover *cover, sf_effort *effort) {
  while (!settled(cover) && sf_repair_advance(&cover->repair, cover->cost - 1, effort)) {
    sf_roster_plan(&cover->repair.roster, cover->draft);
    if (!sweep_and_keep(cover, cover->draft, effort))
      return;
    cover->stalled = 0;
  }
  cover->stalled += effort->spent;
  if (settled(cover) || cover->stalled / cover->passes < cover->pass_work / 4)
    return;
  if (!cover->beliefs)
    cover->beliefs = sf_beliefs_new(&cover->demand, ~cover->seed, &cover->arena);
  if (cover->beliefs) {
    const int64_t budget = cover->cost - cover->demand.least_cost;
    sf_beliefs_restart(cover->beliefs, SF_MAX(budget, cover->bound.cost), cover->passes);
    cover->phase = BELIEVING;
  }
}

static void believe(sf_cover *cover, sf_effort *effort) {
  if (!sf_beliefs_advance(cover->beliefs, cover->draft, effort) ||
      !sweep_and_keep(cover, cover->draft, effort))
    return;
  sf_roster_load(&cover->repair.roster, &cover->sweep, true);
  cover->passes += cover->passes / 3;
  cover->stalled = 0;
  cover->phase = REPAIRING;
}

static void search(sf_cover *cover, sf_effort *effort) {
  if (cover->phase == STARTING)
    start_repair(cover, effort);
  if (cover->phase == REPAIRING)
    repair(cover, effort);
  else if (cover->phase == BELIEVING)
    believe(cover, effort);
}

sf_cover_report sf_cover_advance(sf_cover *cover, sf_effort *effort) {
  const int64_t turn = 2000 + 8 * (int64_t)cover->demand.problem->option_count;
  if (!settled(cover))
    (void)sf_cover_bound_price(&cover->bound, effort);
  while (!settled(cover) && !cover->arena.failed && sf_spend(effort, 10)) {
    sf_effort share = sf_effort_share(effort, turn);
    const int64_t ratio = cover->bounded < EAGER_BOUND_TURNS * turn ? 4 : 16;
    if (cover->searched <= ratio * cover->bounded) {
      search(cover, &share);
      cover->searched += share.spent;
    } else {
      sf_cover_bound_advance(&cover->bound, cover->cost, &share);
      cover->bounded += SF_MAX(share.spent, share.limit);
    }
    effort->spent += share.spent;
  }
  const bool planned = cover->cost < INT64_MAX;
  return (sf_cover_report){.impossible = cover->bound.impossible,
                           .plan = planned ? cover->plan : NULL,
                           .cost = planned ? cover->cost : 0,
                           .bound = cover->bound.cost};
}

void sf_cover_free(sf_cover *cover) {
  if (!cover)
    return;
  sf_arena arena = cover->arena;
  sf_arena_free(&arena);
}
