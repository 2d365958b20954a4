#include "solve/anneal.h"

#include "solve/kernels/soft.h"

#include <math.h>

sf_cooling sf_cooling_at(int32_t level, double typical_weight) {
  const double cold = ldexp(0.012 * typical_weight, -level);
  return level == 0 ? (sf_cooling){48, 12 * cold, cold, 0.75F, 0.6F}
                    : (sf_cooling){SF_MIN(200, 12 + 10 * level), 1.3 * cold, cold, 0.85F, 0.45F};
}

void sf_prices_guess(sf_prices *prices) {
  const sf_problem *problem = prices->tracks->problem;
  for (int32_t j = 0; j < problem->job_count; j++) {
    const bool has_options = problem->first_option[j + 1] > problem->first_option[j];
    prices->price[j] = !sf_needs_price(problem, j) ? 0
                       : has_options ? (sf_best_weight(problem, j) << prices->shift) / 2
                                     : prices->lowest;
  }
}

static void apply_changes(sf_prices *prices, const sf_soft *soft, double unit) {
  const double most = -2 * sf_to_double(prices->lowest);
  for (int32_t j = 0; j < prices->tracks->problem->job_count; j++) {
    const double change = soft->change[soft->slot_of_job[j]] * unit;
    if (fabs(change) < most)
      prices->price[j] += fabs(change) < 1e18 ? (int64_t)change : (sf_wide)change;
  }
  sf_prices_evaluate(prices);
}

void sf_anneal(sf_prices *prices, sf_cooling cooling, sf_effort *effort) {
  enum { SET_UP_WORK = 60 };
  const sf_problem *problem = prices->tracks->problem;
  if (problem->option_count == 0 || !sf_spend(effort, (int64_t)SET_UP_WORK * problem->option_count))
    return;
  const sf_kernel *kernel = sf_kernel_for(effort->run->options->simd, problem->pool_count);
  const double unit = ldexp(cooling.cold, prices->shift);
  sf_arena arena = sf_effort_arena(effort);
  sf_soft soft;
  if (sf_soft_build(prices, unit, kernel->lanes, &arena, &soft)) {

    const double factor = pow(cooling.cold / cooling.hot, 1.0 / cooling.rounds);
    double temperature = cooling.hot / cooling.cold;
    for (int32_t i = 0; i < cooling.rounds && sf_spend(effort, sf_round_work(kernel, &soft)); i++) {
      temperature *= factor;
      kernel->round(&soft, (sf_soft_round){.temperature = (float)temperature,
                                           .momentum = cooling.momentum,
                                           .step = cooling.step});
    }
    apply_changes(prices, &soft, unit);
  }
  sf_arena_free(&arena);
}
