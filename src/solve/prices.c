#include "solve/prices.h"

#include <string.h>

static bool allocate(sf_prices *prices, sf_arena *arena) {
  prices->price = SF_NEW(arena, sf_wide, prices->tracks->problem->job_count);
  prices->ahead = SF_NEW_RAW(arena, sf_wide, prices->tracks->problem->option_count + 1);
  return !arena->failed;
}

bool sf_prices_inherit(const sf_prices *parent, const sf_subproblem *subset,
                       const sf_tracks *tracks, sf_arena *arena, sf_prices *prices) {
  *prices = *parent;
  prices->tracks = tracks;
  if (!allocate(prices, arena))
    return false;
  for (int32_t j = 0; j < subset->problem.job_count; j++)
    prices->price[j] =
        sf_needs_price(&subset->problem, j) ? parent->price[subset->job_origin[j]] : 0;
  return true;
}

bool sf_prices_new(const sf_tracks *tracks, sf_arena *arena, sf_prices *prices) {
  const sf_scale scale = sf_scale_of(tracks->problem);
  *prices = (sf_prices){
      .tracks = tracks, .shift = scale.shift, .lowest = -scale.limit, .typical = scale.typical};
  return allocate(prices, arena);
}

void sf_prices_evaluate(sf_prices *prices) {
  const sf_tracks *tracks = prices->tracks;
  const sf_problem *problem = tracks->problem;
  sf_wide *ahead = prices->ahead;
  prices->bound = 0;
  /* First each position's own profit, job by job, which reads the options in memory order. */
  for (int32_t j = 0; j < problem->job_count; j++) {
    const sf_wide least = problem->required[j] ? prices->lowest : 0;
    const sf_wide most = sf_best_weight(problem, j) << prices->shift;
    const sf_wide price = SF_MAX(least, SF_MIN(most, prices->price[j]));
    prices->price[j] = price;
    prices->bound += price;
    for (int32_t o = problem->first_option[j]; o < problem->first_option[j + 1]; o++)
      ahead[tracks->position[o]] = (problem->options[o].weight << prices->shift) - price;
  }
  ahead[problem->option_count] = 0;
  for (int32_t p = problem->option_count - 1; p >= 0; p--) {
    const sf_wide taken = ahead[p] + ahead[tracks->next[p]];
    ahead[p] = SF_MAX(taken, ahead[p + 1]);
  }
  for (int32_t pool = 0; pool < problem->pool_count; pool++)
    prices->bound +=
        problem->copies[pool] * (ahead[tracks->first[pool]] - ahead[tracks->first[pool + 1]]);
}

void sf_prices_copy(const sf_prices *from, sf_prices *to) {
  const sf_problem *problem = from->tracks->problem;
  memcpy(to->price, from->price, (size_t)problem->job_count * sizeof *to->price);
  memcpy(to->ahead, from->ahead, ((size_t)problem->option_count + 1) * sizeof *to->ahead);
  to->bound = from->bound;
}

sf_wide sf_prices_value_bound(const sf_prices *prices, sf_wide loss) {
  return prices->bound < loss ? SF_NO_VALUE : (prices->bound - loss) >> prices->shift;
}
