/* A sweep gives a first plan and the busiest instant a first bound. After that the search and the
 * bounds take turns until they meet. The search tries relays once and then turns local; each time
 * that it stalls, a longer run of belief propagation gives it a new start. */
#include "solve/cover.h"

#include "solve/cover/beliefs.h"
#include "solve/cover/bound.h"
#include "solve/cover/fleet.h"
#include "solve/cover/relay.h"
#include "solve/cover/repair.h"

enum { FIRST_PASSES = 400, EAGER_BOUND_TURNS = 30, MOST_RELAY_WORK = 500000000 };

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

  /* With few pools, a second cover looks for any plan within the cheapest fleet. */
  int64_t fleet_due; /* the work of the search at which to look for that fleet, and the allowance */
  sf_fleet fleet;
  sf_problem within_fleet;
  sf_cover *fleet_cover;
  int64_t fleet_work;
  int32_t fleet_short; /* the fleet is topped up when it leaves out fewer jobs than this */
};

static int64_t turn_work(const sf_problem *problem) {
  return 2000 + 8 * (int64_t)problem->option_count;
}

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
  cover->fleet_due =
      costs && problem->pool_count <= SF_FLEET_MOST_POOLS ? 4 * turn_work(problem) : INT64_MAX;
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
  const int64_t work = 6 * turn_work(cover->demand.problem) + 8 * cover->demand.edge_count;
  /* Relays cannot be resumed, so they may pass the allowance. */
  sf_effort share = {.run = effort->run, .limit = SF_MIN(work, MOST_RELAY_WORK)};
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

static void find_fleet(sf_cover *cover, sf_effort *effort) {
  const sf_answer answer = sf_cheapest_fleet(&cover->demand, cover->cost, &cover->fleet, effort);
  cover->fleet_due = answer == SF_UNDECIDED ? 4 * cover->fleet_due : INT64_MAX;
  if (answer == SF_UNDECIDED)
    return;
  if (cover->fleet.cost == INT64_MAX)
    cover->bound.impossible = true;
  else
    cover->bound.cost = SF_MAX(cover->bound.cost, cover->fleet.cost);
  if (answer == SF_YES && cover->bound.cost == cover->fleet.cost) {
    cover->fleet_short = INT32_MAX;
    cover->within_fleet = *cover->demand.problem;
    cover->within_fleet.copies = cover->fleet.copies;
    cover->fleet_cover = sf_cover_new(&cover->within_fleet, NULL, NULL, cover->seed, effort);
  }
}

/* A fleet that is a little too small, with a machine more for each job that it cannot take, is
 * still a better mix than the local search finds by itself. */
static void top_up_fleet(sf_cover *cover, const sf_roster *roster, sf_effort *effort) {
  const int32_t *first_option = cover->demand.problem->first_option;
  sf_roster_plan(roster, cover->draft);
  for (int32_t at = 0; at < roster->waiting_count; at++) {
    const int32_t job = roster->waiting[at];
    cover->draft[job] = sf_best_opening(&cover->demand, cover->fleet.copies, first_option[job],
                                        first_option[job + 1]);
  }
  const int64_t before = cover->cost;
  if (consider(cover, cover->draft, effort) && cover->cost < before)
    sf_roster_load(&cover->repair.roster, &cover->sweep, false);
}

static void fill_fleet(sf_cover *cover, sf_effort *effort) {
  const sf_cover_report report = sf_cover_advance(cover->fleet_cover, effort);
  const sf_roster *roster = &cover->fleet_cover->repair.roster;
  if (report.plan) {
    (void)consider(cover, report.plan, effort);
  } else if (cover->fleet_cover->phase >= REPAIRING && roster->waiting_count < cover->fleet_short) {
    cover->fleet_short = roster->waiting_count - roster->waiting_count / 8;
    top_up_fleet(cover, roster, effort);
  }
  if (report.plan || report.impossible) {
    sf_cover_free(cover->fleet_cover);
    cover->fleet_cover = NULL;
  }
}

static void take_turn(sf_cover *cover, sf_effort *effort) {
  const int64_t turn = turn_work(cover->demand.problem);
  const int64_t ratio = cover->bounded < EAGER_BOUND_TURNS * turn ? 4 : 16;
  const bool fleet_is_due = cover->phase >= REPAIRING && cover->searched >= cover->fleet_due;
  sf_effort share = sf_effort_share(effort, fleet_is_due ? cover->fleet_due : turn);
  if (fleet_is_due) {
    find_fleet(cover, &share);
  } else if (cover->fleet_cover && cover->fleet_work < cover->searched) {
    fill_fleet(cover, &share);
    cover->fleet_work += share.spent;
  } else if (cover->searched <= ratio * cover->bounded) {
    search(cover, &share);
    cover->searched += share.spent;
  } else {
    sf_cover_bound_advance(&cover->bound, cover->cost, &share);
    cover->bounded += SF_MAX(share.spent, share.limit);
  }
  effort->spent += share.spent;
}

sf_cover_report sf_cover_advance(sf_cover *cover, sf_effort *effort) {
  if (!settled(cover))
    (void)sf_cover_bound_price(&cover->bound, effort);
  while (!settled(cover) && !cover->arena.failed && sf_spend(effort, 10))
    take_turn(cover, effort);
  const bool planned = cover->cost < INT64_MAX;
  return (sf_cover_report){.impossible = cover->bound.impossible,
                           .plan = planned ? cover->plan : NULL,
                           .cost = planned ? cover->cost : 0,
                           .bound = cover->bound.cost};
}

void sf_cover_free(sf_cover *cover) {
  if (!cover)
    return;
  sf_cover_free(cover->fleet_cover);
  sf_arena arena = cover->arena;
  sf_arena_free(&arena);
}
