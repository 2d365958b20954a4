#include "solve/core/rules.h"

#include "solve/core/colouring.h"
#include "solve/core/tied_plans.h"
#include "solve/core/ties.h"

int32_t sf_home_in_pool(const sf_homes *homes, int32_t job, int32_t pool) {
  const sf_range home = homes->of_job[job];
  for (int32_t machine = home.first; machine < home.first + home.count;
       machine = homes->run_end[machine])
    if (homes->pools->pool_of[machine] == pool)
      return machine;
  return SLOTFIT_NO_MACHINE;
}

bool sf_may_stay(const sf_problem *problem, int32_t job) {
  for (int32_t o = problem->first_option[job]; o < problem->first_option[job + 1]; o++)
    if (sf_home_in_pool(problem->homes, job, problem->options[o].pool) >= 0)
      return true;
  return false;
}

static bool is_well_formed(const sf_problem *problem, const int32_t *plan, int32_t job) {
  if (plan[job] < problem->first_option[job] || plan[job] >= problem->first_option[job + 1])
    return false;
  const sf_pools *pools = problem->homes  ? problem->homes->pools
                          : problem->ties ? problem->ties->pools
                                          : NULL;
  const int32_t place = pools ? plan[problem->job_count + job] : 0;
  return !pools || (place >= 0 && place < pools->first_member[pools->count] &&
                    pools->pool_of[place] == problem->options[plan[job]].pool);
}

sf_assessment sf_assess_plan(const sf_problem *problem, const int32_t *plan, sf_arena *scratch) {
  sf_assessment found = {0};
  for (int32_t j = 0; j < problem->job_count; j++) {
    if (plan[j] != SF_LEFT_OUT && !is_well_formed(problem, plan, j))
      return found;
    found.missing += plan[j] == SF_LEFT_OUT && problem->required[j];
    found.earned += sf_job_earns(problem, plan, j);
  }
  if (problem->ties) {
    sf_assess_ties(problem, plan, scratch, &found);
    return found;
  }
  const sf_pools *pools = problem->homes ? problem->homes->pools : NULL;
  const int32_t places = pools ? pools->first_member[pools->count] : problem->pool_count;
  const int32_t *peak = sf_peak_loads(problem, plan, places, scratch);
  int64_t spent = 0;
  found.valid = peak != NULL;
  for (int32_t place = 0; found.valid && place < places; place++) {
    found.valid = peak[place] <= (pools ? 1 : problem->copies[place]);
    if (found.valid && problem->costs)
      spent += peak[place] * problem->costs->of_pool[pools ? pools->pool_of[place] : place];
  }
  if (problem->costs)
    found.earned += (problem->costs->total - spent) * problem->costs->unit;
  return found;
}

sf_wide sf_job_ceiling(const sf_problem *problem, int32_t job) {
  const sf_homes *homes = problem->homes;
  sf_wide best = 0;
  for (int32_t o = problem->first_option[job]; o < problem->first_option[job + 1]; o++) {
    const bool may_stay = homes && sf_home_in_pool(homes, job, problem->options[o].pool) >= 0;
    best = SF_MAX(best, problem->options[o].weight + (may_stay ? homes->reward : 0));
  }
  return best;
}
