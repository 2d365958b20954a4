/* Prices for jobs, and the exact bound that they give. For any prices, a plan is worth the prices
 * of its jobs plus what each of its duties gains over them. So the prices and each pool's best duty
 * bound every plan, and a duty that gains far less than the best is in no good one. The sums are
 * made in fixed point, with earnings rounded up and costs down. */
#pragma once

#include "solve/limits/labelling.h"

typedef struct {
  int32_t shift;  /* all the rest is in units of 2^-shift */
  int64_t *gains; /* of each option: its weight less its job's price */
  int64_t *best;  /* of each pool: no duty gains more, after the cost; SF_BARRED without copies */
  sf_wide total;
} sf_duty_prices;

typedef struct {
  const sf_problem *problem;
  const sf_duty_network *networks;
  sf_wide largest;    /* weight or cost */
  int64_t *discounts; /* room for those of a coarse search */
  sf_wide lowest;     /* no plan is worth less */
  bool has_resources;
} sf_pricer;

/* False if there are no networks; `most` is as for sf_duty_networks. */
bool sf_pricer_init(sf_pricer *pricer, const sf_problem *problem, double most, sf_arena *arena,
                    sf_budget *budget);

/* Test the arena afterwards. */
sf_duty_prices sf_duty_prices_new(const sf_problem *problem, sf_arena *arena);

typedef struct {
  const double *duals;   /* of the master's rows */
  const int32_t *copies; /* of each pool */
  const bool *taken;     /* the jobs to pass over */
  int32_t coarseness, quota;
} sf_pricing;

/* Lists duties that profit at the duals. False if it failed, or the budget ended. */
bool sf_price_duties(const sf_pricer *pricer, sf_pricing pricing, sf_duty_prices *prices,
                     sf_duties *found, sf_budget *budget);

/* These two need prices from an exact search that passed over no job. */
sf_wide sf_duty_bound(const sf_pricer *pricer, const sf_duty_prices *prices);

/* Every duty that a plan worth `target` could have; the bound must reach that. False if there are
 * more than `most`, or the budget ended. */
bool sf_enumerate_duties(const sf_pricer *pricer, const sf_duty_prices *prices, sf_wide target,
                         int32_t most, sf_duties *found, sf_budget *budget);
