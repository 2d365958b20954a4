#include "solve/travel/dive.h"

/* In temperatures. Stops get random costs, for with none or little all dives end alike. Those that
 * the guide does not make cost a part of the noise more. */
static const float LEAST_NOISE = 3, GUIDANCE = 0.35F;

/* A stop's cost grows by the pace, times the flow by which it trails its task's best. */
static const float FIRST_PACE = 0.2F, PACE_GROWTH = 0.03F;

/* A dive has settled once this little flow for each task is astray. Errors of use count in part. */
static const double SETTLED = 1e-3, WEIGHT_OF_ERROR = 0.2;

enum { ROUNDS_BETWEEN_PUSHES = 8, MOST_ROUNDS = 500 };

static float uniform(sf_random *random) {
  return (float)sf_random_below(random, 1 << 20) / (1 << 20);
}

static bool list_stops(sf_dive *dive, float noise, sf_random *random) {
  const sf_soft_network *soft = &dive->smoother.soft;
  dive->stops = SF_NEW_RAW(&dive->smoother.arena, int32_t, dive->smoother.network.arc_count);
  dive->most = SF_NEW_RAW(&dive->smoother.arena, float, soft->task_count);
  for (int32_t cell = 0; dive->stops && cell < soft->groups[soft->group_count].first_cell; cell++)
    if (soft->task[cell] < soft->task_count) {
      dive->stops[dive->stop_count++] = cell;
      soft->cost[cell] += noise * uniform(random);
    }
  return !dive->smoother.arena.failed;
}

/* Marks the stops of a plan: those that the source of a job's pool reaches. A task is a job here.
 */
static bool *find_stops(const sf_network *network, const sf_problem *problem, const int32_t *plan,
                        sf_arena *arena, sf_budget *budget) {
  int32_t *seen_by = SF_NEW(arena, int32_t, network->node_count);
  int32_t *stack = SF_NEW_RAW(arena, int32_t, network->node_count);
  bool *is_made = SF_NEW(arena, bool, network->arc_count), going = !arena->failed;
  for (int32_t source = sf_first_source(network); going && source < network->node_count; source++) {
    const int32_t pool = network->sources[source - sf_first_source(network)].pool;
    int64_t arcs = 0;
    stack[0] = source;
    for (int32_t depth = 1; depth > 0;) {
      const int32_t node = stack[--depth];
      for (int32_t at = network->first_arc[node]; at < network->first_arc[node + 1]; at++, arcs++) {
        const sf_arc *arc = &network->arcs[at];
        is_made[at] |= arc->task >= 0 && plan[arc->task] != SF_LEFT_OUT &&
                       problem->options[plan[arc->task]].pool == pool;
        if (seen_by[arc->head] != source) {
          seen_by[arc->head] = source;
          stack[depth++] = arc->head;
        }
      }
    }
    going = sf_spend_through(budget, 10 * arcs);
  }
  return going ? is_made : NULL;
}

static bool lean_towards(sf_dive *dive, const sf_incumbent *guide, float cost, sf_random *random,
                         sf_budget *budget) {
  const sf_problem *problem = guide->problem;
  const sf_soft_network *soft = &dive->smoother.soft;
  const bool *is_made =
      find_stops(&dive->smoother.network, problem, guide->plan, &dive->smoother.arena, budget);
  const uint64_t salt = sf_random_next(random), freed = sf_random_next(random) / 5 * 3;
  for (const int32_t *cell = dive->stops; is_made && cell < dive->stops + dive->stop_count;
       cell++) {
    const int32_t job = soft->task[*cell];
    if (guide->plan[job] != SF_LEFT_OUT && !is_made[soft->arc[*cell]] &&
        sf_mix(salt + (uint64_t)guide->plan[problem->job_count + job]) > freed)
      soft->cost[*cell] += cost;
  }
  return is_made != NULL;
}

bool sf_dive_open(sf_dive *dive, const sf_routing *routing, int32_t level,
                  const sf_incumbent *guide, sf_random *random, sf_budget *budget) {
  *dive = (sf_dive){.last_round = MOST_ROUNDS};
  const float noise = LEAST_NOISE * (float)(1 << sf_random_below(random, 3));
  /* Whole plans need arcs that the relaxation does not, so those of the level before take part. */
  return sf_smoother_open(&dive->smoother, routing, level - 1, routing->smoothed[level],
                          sf_temperature_at(routing, level), false, budget) &&
         list_stops(dive, noise, random) &&
         lean_towards(dive, guide, GUIDANCE * noise, random, budget);
}

/* Gives the flow on stops that are not their task's most used. */
static float reinforce(sf_dive *dive, sf_budget *budget) {
  const sf_soft_network *soft = &dive->smoother.soft;
  const int32_t *end = dive->stops + dive->stop_count;
  float stray = 0;
  for (int32_t task = 0; task < soft->task_count; task++)
    dive->most[task] = 0;
  for (const int32_t *cell = dive->stops; cell < end; cell++) {
    float *most = &dive->most[soft->task[*cell]];
    stray += SF_MIN(*most, soft->flow[*cell]);
    *most = SF_MAX(*most, soft->flow[*cell]);
  }
  const float pace = FIRST_PACE * (1 + PACE_GROWTH * (float)dive->round);
  for (const int32_t *cell = dive->stops; cell < end; cell++)
    soft->cost[*cell] += pace * (dive->most[soft->task[*cell]] - soft->flow[*cell]);
  sf_quasi_newton_restart(&dive->smoother.search);
  budget->spent += 5 * (int64_t)dive->stop_count;
  return stray;
}

/* Keeps the trips, and one stop for each task: its most used, or any if none took part. */
static bool choose_stops(sf_dive *dive, sf_budget *budget) {
  const sf_routing *routing = dive->smoother.routing;
  const sf_soft_network *soft = &dive->smoother.soft;
  const sf_network *network = dive->searches_all ? &routing->network : &dive->smoother.network;
  sf_arena *arena = &dive->smoother.arena;
  bool *keep = SF_NEW_RAW(arena, bool, network->arc_count);
  int32_t *chosen = SF_NEW(arena, int32_t, soft->task_count); /* plus 1 */
  if (arena->failed)
    return false;
  for (int32_t arc = 0; arc < network->arc_count; arc++) {
    keep[arc] = network->arcs[arc].task < 0;
    if (!keep[arc])
      chosen[network->arcs[arc].task] = arc + 1;
  }
  for (const int32_t *cell = dive->stops; cell < dive->stops + dive->stop_count; cell++)
    if (soft->flow[*cell] >= dive->most[soft->task[*cell]])
      chosen[soft->task[*cell]] =
          1 +
          (dive->searches_all ? dive->smoother.network.origin[soft->arc[*cell]] : soft->arc[*cell]);
  for (int32_t task = 0; task < soft->task_count; task++)
    if (chosen[task] > 0)
      keep[chosen[task] - 1] = true;
  return sf_subnetwork(network, keep, arena, budget, &dive->chosen) &&
         sf_flow_start(&dive->solver, routing, &dive->chosen, arena);
}

bool sf_dive_advance(sf_dive *dive, sf_budget *budget) {
  while (!dive->solver.network) {
    if (!sf_spend(budget, 0))
      return false;
    const double error = sf_smooth_prices(&dive->smoother, budget);
    if (++dive->round % ROUNDS_BETWEEN_PUSHES != 0)
      continue;
    const double stray = reinforce(dive, budget) / (float)dive->smoother.soft.task_count;
    if ((stray + WEIGHT_OF_ERROR * error < SETTLED || dive->round >= dive->last_round) &&
        !choose_stops(dive, budget))
      return false;
  }
  return sf_flow_advance(&dive->solver, budget);
}

void sf_dive_close(void *state) {
  sf_dive *dive = state;
  sf_arena_free(&dive->smoother.arena);
  *dive = (sf_dive){0};
}
