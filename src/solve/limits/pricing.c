#include "solve/limits/pricing.h"

#include <math.h>

enum { PATH_BITS = 58, FINEST_SHIFT = 50 };

bool sf_pricer_init(sf_pricer *p, const sf_problem *problem, double most, sf_arena *arena,
                    sf_budget *budget) {
  *p = (sf_pricer){problem, sf_duty_networks(problem, most, arena, budget), .largest = 1,
                   .discounts = SF_NEW_RAW(arena, int64_t, problem->job_count)};
  for (int32_t pool = 0; p->networks && pool < problem->pool_count; pool++) {
    const sf_wide trip = SF_MAX(1, p->networks[pool].dearest) * problem->ties->travel.unit;
    p->largest = SF_MAX(p->largest, SF_MAX(trip, sf_cost_of_copy(problem, pool)));
    p->has_resources |= p->networks[pool].resource_count > 0;
  }
  for (int32_t o = 0; o < problem->option_count; o++)
    p->largest =
        SF_MAX(p->largest, SF_MAX(problem->options[o].weight, -problem->options[o].weight));
  /* A job brings at most a weight, a machine and two trips. */
  const bool is_finite = sf_to_double(p->largest) * problem->job_count < 0x1p120;
  p->lowest = is_finite ? sf_idle_value(problem) - 4 * p->largest * problem->job_count : 0;
  return p->networks && p->discounts && is_finite;
}

sf_duty_prices sf_duty_prices_new(const sf_problem *problem, sf_arena *arena) {
  return (sf_duty_prices){.gains = SF_NEW_RAW(arena, int64_t, problem->option_count),
                          .best = SF_NEW_RAW(arena, int64_t, problem->pool_count)};
}

/* Rounds down. */
static sf_wide scale(sf_wide value, int32_t shift) {
  return shift >= 0 ? value * ((sf_wide)1 << shift) : value >> -shift;
}

/* Any number will do, so one that is wild counts as zero. */
static double tame(double dual) {
  return fabs(dual) < 0x1p100 ? dual : 0;
}

static void set_prices(const sf_pricer *p, sf_pricing pricing, sf_duty_prices *prices) {
  const sf_problem *problem = p->problem;
  double largest = sf_to_double(p->largest);
  for (int32_t row = 0; row < problem->job_count + problem->pool_count; row++)
    largest = fmax(largest, fabs(tame(pricing.duals[row])));
  /* Each job of a path brings a weight, a price and a trip. */
  const int32_t shift = PATH_BITS - 1 - ilogb(3 * largest * (problem->job_count + 2.0));
  prices->shift = SF_MIN(FINEST_SHIFT, shift);
  prices->total = 0;
  sf_wide party = 0;
  for (int32_t j = 0; j < problem->job_count; j++) {
    const int64_t price = (int64_t)ldexp(tame(pricing.duals[j]), prices->shift);
    for (int32_t o = problem->first_option[j]; o < problem->first_option[j + 1]; o++)
      prices->gains[o] = pricing.taken[j]
                             ? SF_BARRED
                             : (int64_t)-scale(-problem->options[o].weight, prices->shift) - price;
    p->discounts[j] = 0;
    party += price;
    if (j + 1 == problem->job_count || problem->ties->party[j + 1].first > j) {
      prices->total += problem->required[j] ? party : SF_MAX(0, party);
      party = 0;
    }
  }
}

/* For the duties that gain at least `least` after the machine's cost. */
static sf_duty_request request_for(const sf_pricer *p, const sf_duty_prices *prices, int32_t pool,
                                   sf_wide least) {
  least += scale(sf_cost_of_copy(p->problem, pool), prices->shift);
  return (sf_duty_request){.gains = prices->gains,
                           .trip_rate =
                               (int64_t)scale(p->problem->ties->travel.unit, prices->shift),
                           .least = (int64_t)SF_MAX(least, -((sf_wide)2 << PATH_BITS))};
}

bool sf_price_duties(const sf_pricer *p, sf_pricing pricing, sf_duty_prices *prices,
                     sf_duties *found, sf_budget *budget) {
  const sf_problem *problem = p->problem;
  set_prices(p, pricing, prices);
  budget->spent += 8 * (int64_t)problem->option_count;
  for (int32_t pool = 0; pool < problem->pool_count; pool++) {
    const int64_t rent =
        (int64_t)ldexp(fmax(0, tame(pricing.duals[problem->job_count + pool])), prices->shift);
    sf_duty_request request = request_for(p, prices, pool, rent + 1);
    request.coarseness = pricing.coarseness;
    request.discounts = pricing.coarseness > 0 ? p->discounts : NULL;
    request.most_discount = ((int64_t)1 << PATH_BITS) / problem->job_count;
    request.quota = 1 + pricing.quota / problem->pool_count;
    int64_t most = SF_BARRED;
    if (pricing.copies[pool] > 0 &&
        !sf_find_duties(&p->networks[pool], request, found, &most, budget))
      return false;
    prices->best[pool] =
        pricing.copies[pool] == 0 ? SF_BARRED : rent + SF_MAX(0, most - request.least + 1);
    prices->total += (sf_wide)pricing.copies[pool] * prices->best[pool];
  }
  return true;
}

sf_wide sf_duty_bound(const sf_pricer *p, const sf_duty_prices *prices) {
  const sf_wide ceiling = sf_tied_ceiling(p->problem);
  /* A total that would overflow says either nothing or everything. */
  if (fabs(ldexp(sf_to_double(prices->total), -prices->shift)) > 0x1p124)
    return prices->total > 0 ? ceiling : SF_NO_VALUE;
  const sf_wide bound = sf_idle_value(p->problem) + scale(prices->total, -prices->shift);
  return bound < p->lowest ? SF_NO_VALUE : SF_MIN(ceiling, bound);
}

bool sf_enumerate_duties(const sf_pricer *p, const sf_duty_prices *prices, sf_wide target,
                         int32_t most, sf_duties *found, sf_budget *budget) {
  const sf_wide gap =
      prices->total - scale(SF_MAX(target, p->lowest) - sf_idle_value(p->problem), prices->shift);
  for (int32_t pool = 0; pool < p->problem->pool_count; pool++) {
    if (prices->best[pool] == SF_BARRED)
      continue;
    sf_duty_request request = request_for(p, prices, pool, prices->best[pool] - gap);
    request.lists_all = true;
    request.quota = most;
    int64_t best;
    if (!sf_find_duties(&p->networks[pool], request, found, &best, budget))
      return false;
  }
  return true;
}
