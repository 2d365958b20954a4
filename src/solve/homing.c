#include "solve/homing.h"

#include "solve/homing/classes.h"
#include "solve/homing/swaps.h"
#include "solve/parallel.h"

enum { FIRST_WORK_FOR_EACH_JOB = 3000, LONGEST_COOLING = 600000000, CLASS_WORK = 1000000000 };

sf_homing sf_homing_start(const sf_folded *folded, const sf_effort *effort) {
  return (sf_homing){.folded = folded,
                     .arena = sf_effort_arena(effort),
                     .level = SF_NO_VALUE,
                     .work = FIRST_WORK_FOR_EACH_JOB * (int64_t)folded->problem.job_count};
}

static void cool(void *context, int32_t lane, sf_effort *effort) {
  sf_homing *homing = context;
  const uint64_t seed =
      sf_mix(effort->run->options->seed + (uint64_t)(homing->rounds * SF_MAX_THREADS + lane));
  sf_swap_stretches(&homing->folded->problem, homing->work, seed, effort, homing->plans[lane]);
}

void sf_homing_advance(sf_homing *homing, sf_effort *effort, int32_t *plan) {
  const sf_folded *folded = homing->folded;
  const sf_problem *problem = &folded->problem;
  const int32_t lanes = effort->run->threads;
  if (homing->rounds++ == 0) {
    for (int32_t lane = 0; lane < lanes; lane++)
      homing->plans[lane] = sf_plan_new(problem, &homing->arena);
    if (sf_tracks_build(problem, &homing->arena, &homing->tracks))
      effort->spent += 40 * (int64_t)problem->option_count;
  }
  if (homing->arena.failed || !sf_may_continue(effort))
    return;
  sf_standing standing = {.plan = plan};
  const sf_wide level = sf_plan_value(problem, plan) / folded->units[folded->objectives.count - 2];
  if (level > homing->level && !sf_objectives_include(folded->objectives, SF_MACHINES)) {
    homing->level = level;
    sf_plan_copy(problem, plan, homing->plans[0]);
    sf_plan_by_class(folded, CLASS_WORK, effort, homing->plans[0]);
    sf_offer_plan(&standing, &homing->tracks, homing->plans[0], effort);
  } else {
    for (int32_t lane = 0; lane < lanes; lane++)
      sf_plan_copy(problem, plan, homing->plans[lane]);
    sf_parallel(effort, lanes, lanes, cool, homing);
    for (int32_t lane = 0; lane < lanes; lane++)
      sf_offer_plan(&standing, &homing->tracks, homing->plans[lane], effort);
    homing->work = SF_MIN(2 * homing->work, LONGEST_COOLING);
  }
}

void sf_homing_free(sf_homing *homing) {
  sf_arena_free(&homing->arena);
}
