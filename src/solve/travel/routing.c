#include "solve/travel/routing.h"

#include "solve/core/tied_plans.h"
#include "solve/limits/loads.h"
#include "solve/ties/claim_tracks.h"
#include "solve/travel/time_space.h"

#include <math.h>

enum { BYTES_FOR_AN_ARC = 40 };

typedef struct {
  const sf_routing *routing;
  int32_t *first, *options; /* by pool */
  int32_t *twin;            /* of each option: one of the same job and weight */
} catalogue;

static int32_t list_stops(const void *context, int32_t pool, sf_stop *stops) {
  const catalogue *c = context;
  const sf_problem *problem = c->routing->problem;
  int32_t count = 0;
  for (const int32_t *o = c->options + c->first[pool]; o < c->options + c->first[pool + 1]; o++) {
    const sf_option_visits visits = sf_visits_made_by(problem->ties, *o);
    int32_t task = c->routing->first_task[problem->options[*o].job];
    for (const sf_visit *visit = visits.first; visit < visits.end; visit++)
      stops[count++] = (sf_stop){visit, task++, visit == visits.first ? c->twin[*o] : SF_LEFT_OUT};
  }
  return count;
}

/* Pools share a stop only if they name its weight alike. A job seldom has many weights. */
static void find_twins(const sf_problem *problem, int32_t job, int32_t *twin) {
  enum { REMEMBERED = 8 };
  int32_t known[REMEMBERED], count = 0;
  for (int32_t o = problem->first_option[job]; o < problem->first_option[job + 1]; o++) {
    twin[o] = o;
    for (int32_t at = 0; at < SF_MIN(count, REMEMBERED); at++)
      twin[o] =
          problem->options[known[at]].weight == problem->options[o].weight ? known[at] : twin[o];
    if (twin[o] == o)
      known[count++ % REMEMBERED] = o;
  }
}

static bool build_network(sf_routing *routing, sf_arena *arena, sf_budget *budget) {
  const sf_problem *problem = routing->problem;
  sf_arena scratch = sf_budget_arena(budget);
  catalogue c = {.routing = routing, .twin = SF_NEW_RAW(&scratch, int32_t, problem->option_count)};
  c.options = sf_list_by_pool(problem, &scratch, &c.first);
  sf_source *sources = SF_NEW_RAW(&scratch, sf_source, problem->pool_count);
  bool built = !scratch.failed;
  if (built) {
    for (int32_t pool = 0; pool < problem->pool_count; pool++)
      sources[pool] =
          (sf_source){pool, 0, SF_MIN(problem->copies[pool], c.first[pool + 1] - c.first[pool])};
    for (int32_t j = 0; j < problem->job_count; j++)
      find_twins(problem, j, c.twin);
    const sf_network_request request = {problem->ties,       sources,    problem->pool_count,
                                        routing->task_count, list_stops, &c};
    built = sf_build_network(&request, arena, budget, &routing->network);
  }
  sf_arena_free(&scratch);
  return built;
}

/* Gives the most arcs that the network could have. */
static double list_tasks(sf_routing *routing) {
  const sf_problem *problem = routing->problem;
  const sf_ties *ties = problem->ties;
  double arcs = 0;
  routing->constant = sf_idle_value(problem);
  for (int32_t b = 0; b < ties->bonus_count; b++)
    routing->constant += SF_MAX(0, ties->bonuses[b].amount);
  routing->range = routing->constant + 1;
  for (int32_t j = 0; j < problem->job_count && routing->task_count < INT32_MAX / 2; j++) {
    sf_wide largest = 0;
    int32_t tasks = 1;
    for (int32_t o = problem->first_option[j]; o < problem->first_option[j + 1]; o++) {
      const sf_option_visits visits = sf_visits_made_by(ties, o);
      tasks = (int32_t)(visits.end - visits.first);
      largest = SF_MAX(largest, SF_MAX(problem->options[o].weight, -problem->options[o].weight));
      arcs += (double)sf_arcs_of_option(ties, o);
    }
    routing->range += 2 * largest;
    routing->first_task[j + 1] = routing->task_count += tasks;
  }
  return arcs;
}

/* A price is at most a few ranges for each task, and a bound sums a path for each machine. Negative
 * if even whole prices could overflow. */
static int32_t choose_shift(const sf_routing *routing) {
  const sf_pools *pools = routing->problem->ties->pools;
  const double terms = 2.0 + routing->task_count + pools->first_member[pools->count];
  return SF_MIN(24, 118 - ilogb(terms * terms * sf_to_double(routing->range)));
}

static void survey(sf_routing *routing, bool *has_stop) {
  const sf_problem *problem = routing->problem;
  const sf_network *network = &routing->network;
  for (int32_t j = 0; j < problem->job_count; j++)
    for (int32_t task = routing->first_task[j]; task < routing->first_task[j + 1]; task++)
      routing->required[task] = problem->required[j];
  sf_wide largest = 1;
  for (const sf_arc *arc = network->arcs; arc < network->arcs + network->arc_count; arc++) {
    const sf_wide gain = sf_gain_of(problem, arc);
    largest = SF_MAX(largest, SF_MAX(gain, -gain));
    if (arc->task >= 0) {
      routing->has_choices |= has_stop[arc->task];
      has_stop[arc->task] = true;
    }
  }
  routing->largest_gain = sf_to_double(largest);
}

void sf_prepare_routing(void *state, const sf_slice *slice, sf_budget *budget) {
  (void)state;
  sf_context *context = slice->context;
  sf_arena *arena = &context->arena;
  if (context->routing || !(context->routing = SF_NEW(arena, sf_routing, 1)))
    return;
  /* A network too large for the memory would end the run. */
  const double most_arcs =
      fmin(context->parameters->network_arcs, (double)budget->run->memory.limit / BYTES_FOR_AN_ARC);
  sf_routing routing = {.problem = context->problem,
                        .first_task = SF_NEW(arena, int32_t, context->problem->job_count + 1)};
  if (!routing.first_task || list_tasks(&routing) > most_arcs ||
      (routing.shift = choose_shift(&routing)) < 0)
    return;
  routing.required = SF_NEW_RAW(arena, bool, routing.task_count);
  routing.prices = SF_NEW(arena, sf_wide, routing.task_count);
  bool *has_stop = SF_NEW(arena, bool, routing.task_count);
  if (arena->failed || !build_network(&routing, arena, budget))
    return;
  survey(&routing, has_stop);
  if (!routing.has_choices ||
      (routing.arc_levels = SF_NEW(arena, uint8_t, routing.network.arc_count)))
    *context->routing = routing;
}

bool sf_has_precise_prices(const sf_context *context, const sf_incumbent *incumbent) {
  const sf_routing *routing = context->routing;
  const double gap = incumbent->missing ? 0 : sf_to_double(incumbent->bound - incumbent->value);
  return routing && routing->level_count > 0 &&
         sf_is_precise(routing, routing->level_count - 1,
                       context->parameters->routing_precision * gap);
}

bool sf_plan_of_tasks(const sf_routing *routing, const int32_t *machine_of_task, int32_t *plan,
                      sf_budget *budget) {
  const sf_problem *problem = routing->problem;
  for (int32_t j = 0; j < problem->job_count; j++) {
    const int32_t machine = plan[problem->job_count + j] = machine_of_task[routing->first_task[j]];
    plan[j] = machine == SLOTFIT_NO_MACHINE
                  ? SF_LEFT_OUT
                  : sf_option_in_pool(problem, j, problem->ties->pools->pool_of[machine]);
  }
  budget->spent += 200 * (int64_t)routing->task_count;
  return sf_has_only_travel(problem) || sf_repair_plan(problem, plan, budget);
}

bool sf_plan_of_flow(const sf_routing *routing, const sf_network *network, int32_t *flow,
                     int32_t *plan, sf_budget *budget) {
  sf_arena arena = sf_budget_arena(budget);
  int32_t *machines = SF_NEW_RAW(&arena, int32_t, routing->task_count);
  for (int32_t task = 0; machines && task < routing->task_count; task++)
    machines[task] = SLOTFIT_NO_MACHINE;
  const bool made =
      machines && sf_trace_lanes(network, routing->problem->ties->pools, flow, &arena, machines) &&
      sf_plan_of_tasks(routing, machines, plan, budget);
  sf_arena_free(&arena);
  return made;
}
