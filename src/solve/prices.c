#include "solve/prices.h"

#include <math.h>
#include <string.h>

enum { FINEST_SHIFT = 20, NEGATIVE_BITS = 10, USABLE_BITS = 122 };

/* The bits left for fractions once every machine may earn the most from every job. */
static int32_t spare_bits(const sf_problem *problem, double heaviest) {
  double machines = 1;
  for (int32_t pool = 0; pool < problem->pool_count; pool++)
    machines += problem->copies[pool];
  return USABLE_BITS - NEGATIVE_BITS -
         ilogb((heaviest + 1) * machines * (problem->job_count + 1.0));
}

bool sf_prices_fit(const sf_problem *problem, double heaviest) {
  return spare_bits(problem, heaviest) >= 0;
}

bool sf_prices_new(const sf_tracks *tracks, sf_arena *arena, sf_prices *prices) {
  const sf_problem *problem = tracks->problem;
  sf_wide heaviest = 1;
  for (int32_t o = 0; o < problem->option_count; o++)
    heaviest = SF_MAX(heaviest, problem->options[o].weight);
  const int32_t spare = spare_bits(problem, (double)heaviest);
  *prices = (sf_prices){.tracks = tracks, .shift = SF_MAX(0, SF_MIN(FINEST_SHIFT, spare))};
  prices->lowest = -(heaviest << (prices->shift + NEGATIVE_BITS));
  prices->price = SF_NEW(arena, sf_wide, problem->job_count);
  prices->ahead = SF_NEW_RAW(arena, sf_wide, problem->option_count + 1);
  return !arena->failed;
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

sf_wide sf_price_converted(const sf_prices *from, int32_t job, const sf_prices *to) {
  if (from->shift > to->shift)
    return from->price[job] / ((sf_wide)1 << (from->shift - to->shift));
  return from->price[job] * ((sf_wide)1 << (to->shift - from->shift));
}

sf_wide sf_prices_value_bound(const sf_prices *prices, sf_wide loss) {
  return prices->bound < loss ? SF_NO_VALUE : (prices->bound - loss) >> prices->shift;
}
