#include "solve/sweep/guide.h"

#include <math.h>

static float capped(double loss) {
  return (float)SF_MIN(loss, 1e12);
}

bool sf_guide_build(const sf_prices *prices, double temperature, sf_arena *arena, sf_guide *guide) {
  const sf_tracks *tracks = prices->tracks;
  const sf_problem *problem = tracks->problem;
  guide->take = SF_NEW_RAW(arena, float, problem->option_count);
  guide->skip = SF_NEW_RAW(arena, float, problem->option_count);
  guide->leave = SF_NEW_RAW(arena, float, problem->job_count);
  double *value = SF_NEW_RAW(arena, double, problem->option_count + 1);
  if (arena->failed)
    return false;
  const double coldness = 1 / ldexp(temperature, prices->shift);
  for (int32_t j = 0; j < problem->job_count; j++)
    guide->leave[j] = capped(sf_to_double(prices->price[j]) * coldness);
  value[problem->option_count] = 0;
  for (int32_t p = problem->option_count - 1; p >= 0; p--) {
    const double taken = value[tracks->next[p]] - sf_to_double(sf_take_loss(prices, p)) * coldness;
    const double passed = value[p + 1] - sf_to_double(sf_skip_loss(prices, p)) * coldness;
    const double apart = fabs(taken - passed);
    value[p] = SF_MAX(taken, passed) + (apart < 12 ? logf(1 + expf((float)-apart)) : 0);
    guide->take[p] = capped(value[p] - taken);
    guide->skip[p] = capped(value[p] - passed);
  }
  sf_arena_release(arena, value);
  return true;
}
