/* Smoothed rents give a first bound and plan. One pool is then finished by flow; several, by linear
 * programs over windows, unless those would be too dense. */
#include "solve/engines/engine.h"
#include "solve/flow.h"
#include "solve/slots/smooth.h"
#include "solve/slots/windows.h"

#include <math.h>

typedef enum { SMOOTHING, FLOW, WINDOWS } phase;

typedef struct {
  sf_workshop *workshop;
  sf_slots slots;
  sf_windows *windows;
  int32_t *plan;
  int32_t level;
  phase doing;
  bool flow_finished;
} pooled;

static void *create(sf_workshop *workshop) {
  pooled *engine = SF_NEW(&workshop->arena, pooled, 1);
  int32_t *plan = sf_plan_new(workshop->tracks->problem, &workshop->arena);
  if (workshop->arena.failed || !sf_slots_new(workshop->tracks, &workshop->arena, &engine->slots))
    return NULL;
  engine->workshop = workshop;
  engine->plan = plan;
  return engine;
}

static phase choose_phase(const pooled *engine) {
  enum { LEVELS_BEFORE_FLOW = 3, LEVELS_BEFORE_DENSE = 8 };
  const sf_problem *problem = engine->workshop->tracks->problem;
  if (problem->pool_count == 1)
    return engine->level < LEVELS_BEFORE_FLOW ? SMOOTHING : FLOW;
  const double dense = 1e8;
  return engine->level < (sf_windows_step_work(&engine->slots) < dense ? 1 : LEVELS_BEFORE_DENSE)
             ? SMOOTHING
             : WINDOWS;
}

static int32_t open_round(void *context, int32_t threads, sf_effort *effort) {
  pooled *engine = context;
  (void)threads;
  engine->doing = choose_phase(engine);
  if (engine->doing != WINDOWS)
    return 1;
  const double too_dense = 2e9;
  if (!engine->windows && sf_windows_step_work(&engine->slots) < too_dense)
    engine->windows =
        sf_windows_new(&engine->slots, engine->workshop->standing, &engine->workshop->arena);
  return engine->windows ? sf_windows_open_round(engine->windows, effort) : 0;
}

static void run_lane(void *context, int32_t lane, sf_effort *effort) {
  pooled *engine = context;
  const double cold = ldexp(0.01 * engine->slots.typical, -engine->slots.shift - engine->level);
  if (engine->doing == SMOOTHING)
    sf_smooth_rents(&engine->slots,
                    (sf_cooling){50, engine->level == 0 ? 10 * cold : 2 * cold, cold, 0.8F, 1},
                    effort, engine->plan);
  else if (engine->doing == FLOW)
    engine->flow_finished = sf_flow_solve(engine->workshop->tracks, effort, engine->plan);
  else
    sf_windows_run_task(engine->windows, lane, effort);
}

static void close_round(void *context, sf_effort *effort) {
  pooled *engine = context;
  sf_standing *standing = engine->workshop->standing;
  if (engine->doing == WINDOWS) {
    sf_windows_close_round(engine->windows, effort);
    return;
  }
  engine->level++;
  sf_offer_plan(standing, engine->workshop->tracks, engine->plan, effort);
  sf_tighten(standing,
             engine->flow_finished ? standing->value : sf_slots_value_bound(&engine->slots, 0));
}

const sf_engine sf_pooled_engine = {create, open_round, run_lane, close_round, NULL};
