#include "solve/explain/certify.h"

#include "solve/lagrangian/smoothing.h"
#include "solve/presolve/reformulate.h"

/* Leaves in `best` multipliers no worse than zeros. False if memory ran out. */
static bool descend(const sf_tracks *tracks, sf_arena *arena, sf_budget *budget,
                    sf_descent *descent) {
  enum { LEVELS = 12 };
  if (!sf_multipliers_new(tracks, arena, &descent->latest) || !sf_descent_start(descent, arena))
    return false;
  sf_multipliers_guess(&descent->latest);
  sf_multipliers_evaluate(&descent->latest);
  while (descent->level < LEVELS && descent->best.bound >= 0 && sf_may_continue(budget))
    sf_descent_step(descent, budget);
  return true;
}

/* Gives the bound, in the problem's values. */
static sf_wide find_prices(const sf_worth *worth, const sf_compiled *compiled, sf_arena *arena,
                           sf_budget *budget, sf_certificate *certificate) {
  const sf_problem *problem = &compiled->problem;
  sf_reformulation plain = {.problem = *problem};
  sf_tracks tracks;
  sf_descent descent = {0};
  if ((problem->homes && !sf_expand_homes(problem, arena, &plain)) ||
      (problem->costs && !sf_add_savings(problem, arena, &plain)) ||
      !sf_tracks_build(&plain.problem, arena, &tracks) ||
      !descend(&tracks, arena, budget, &descent))
    return sf_highest_value(worth->ranking);
  certificate->denominator = (int64_t)1 << descent.best.shift;
  for (int32_t j = 0; j < problem->job_count; j++) {
    const int32_t job = compiled->job_origin[j];
    certificate->prices[job] =
        (descent.best.multiplier[j] - sf_weight_shift(worth, job) * certificate->denominator) *
        worth->ranking->divisors[certificate->objective];
  }
  const sf_wide bound = sf_multipliers_value_bound(&descent.best, 0);
  return bound == SF_NO_VALUE ? bound : bound + plain.offset;
}

void sf_certify(const sf_worth *worth, const sf_compiled *compiled, sf_incumbent *incumbent,
                sf_budget *budget, sf_certificate *certificate) {
  const slotfit_options *options = budget->run->options;
  sf_budget share = sf_budget_share(
      budget, (int64_t)(SF_MIN(options->time_limit * 1e9, (double)options->work_limit) / 4));
  sf_arena arena = sf_budget_arena(budget);
  sf_compiled relaxed;
  if (!compiled->problem.ties)
    sf_offer_bound(incumbent, find_prices(worth, compiled, &arena, &share, certificate));
  else if (sf_compile(worth, &share, &arena, &relaxed))
    (void)find_prices(worth, &relaxed, &arena, &share, certificate);
  budget->spent += share.spent;
  sf_arena_free(&arena);
}
