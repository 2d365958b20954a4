#include "solve/standing.h"

#include "solve/crossover.h"

void sf_offer_plan(sf_standing *standing, const sf_tracks *tracks, const int32_t *plan,
                   sf_effort *effort) {
  const sf_problem *problem = tracks->problem;
  sf_crossover(tracks, plan, &effort->run->memory, standing->plan);
  standing->value = sf_plan_value(problem, standing->plan);
  /* A bound may rest on this plan, so it must not be lost if the crossover lacked memory. */
  const sf_wide offered = sf_plan_value(problem, plan);
  if (offered > standing->value) {
    sf_plan_copy(problem, plan, standing->plan);
    standing->value = offered;
  }
  effort->spent += 30 * (int64_t)problem->job_count;
}
