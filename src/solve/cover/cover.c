/* A sweep gives a first plan and the busiest instant a first bound. After that the search and the
 * bounds take turns until they meet. The search tries relays once and then turns local; each time
 * that it stalls, a longer run of belief propagation gives it a new start. */
#include "solve/cover.h"

#include "solve/cover/beliefs.h"
#include "solve/cover/bound.h"
#include "solve/cover/relay.h"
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
  enum { RELAYING, STARTING, REPAIRING, BELIEVING } phase;
  int64_t pass_work, passes; /* of the next attempt by beliefs */
  int64_t stalled;           /* work of the local search since it last started or succeeded */
  int32_t *plan, *draft;
  int32_t left_out; /* by `plan` */
  int64_t cost;     /* of `plan`; INT64_MAX while it leaves jobs out */
  int64_t searched; /* work given to the search */
  int64_t bounded;  /* and to the bounds */
};

/* Colours a plan, which may be partial, and keeps it if it is the best so far. */
static bool consider(sf_cover *cover, const int32_t *plan, sf_effort *effort) {
  const sf_sweep *sweep = &cover->sweep;
  if (!sf_sweep_run(&cover->sweep, &cover->demand, plan, effort))
    return false;
  if (sweep->left_out < cover->left_out || (sweep->left_out == 0 && sweep->cost < cover->cost)) {
    cover->left_out = sweep->left_out;
    cover->cost = sweep->left_out == 0 ? sweep->cost : INT64_MAX;
    sf_plan_copy(cover->demand.problem, sweep->plan, cover->plan);
  }
  return true;
}

static bool first_plan(sf_cover *cover, const int32_t *hint, sf_effort *effort) {
  if (hint && !consider(cover, hint, effort))
    return false;
  if (cover->cost == 0)
    return true;
  if (!sf_sweep_run(&cover->sweep, &cover->demand, NULL, effort))
    return false;
  /* Where intervals differ by pool, this sweep may have used more copies than the peak load. */
  sf_plan_copy(cover->demand.problem, cover->sweep.plan, cover->draft);
  return consider(cover, cover->draft, effort);
}

sf_cover *sf_cover_new(const sf_problem *problem, const int64_t *costs, const int32_t *hint,
                       uint64_t seed, sf_effort *effort) {
  sf_arena first = sf_effort_arena(effort);
  sf_cover *cover = SF_NEW(&first, sf_cover, 1);
  if (!cover)
    return NULL;
  *cover = (sf_cover){.arena = first, .seed = seed, .left_out = INT32_MAX, .cost = INT64_MAX};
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

static void relay(sf_cover *cover, sf_effort *effort) {
  cover->phase = STARTING;
  sf_effort share = {.run = effort->run,
                     .limit = 100000 + 50 * (int64_t)cover->demand.problem->option_count};
  sf_relay_run(&cover->demand, cover->bound.cost, cover->draft, &share);
  effort->spent += share.spent;
  consider(cover, cover->draft, effort);
}

static void start_repair(sf_cover *cover, sf_effort *effort) {
  if (!sf_demand_index(&cover->demand, &cover->arena, effort) ||
      !consider(cover, cover->plan, effort) ||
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
    if (!consider(cover, cover->draft, effort))
      return;
    cover->stalled = 0;
  }
  /* With only a job or two to place, the local search deserves more patience. */
  cover->stalled += effort->spent * SF_MIN(cover->repair.roster.waiting_count, 8) / 8;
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
      !consider(cover, cover->draft, effort))
    return;
  if (cover->sweep.left_out <= 1 + cover->demand.job_count / 10)
    sf_roster_load(&cover->repair.roster, &cover->sweep, true);
  cover->passes += cover->passes / 3;
  cover->stalled = 0;
  cover->phase = REPAIRING;
}

static void search(sf_cover *cover, sf_effort *effort) {
  if (cover->phase == RELAYING)
    relay(cover, effort);
  else if (cover->phase == STARTING)
    start_repair(cover, effort);
  else if (cover->phase == REPAIRING)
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
