/* The exact bound that any job prices give. Drop "each job at most once" and charge each job its
 * price instead: every machine then plans alone, by a one-line recurrence, and the prices plus what
 * the machines earn bound every plan. What a plan falls short of that bound splits into losses,
 * none negative: one for each option taken or passed by an idle machine, and the price of each job
 * left out. Everything here is in units of 2^-shift of a weight. */
#pragma once

#include "solve/tracks.h"

typedef struct {
  const sf_tracks *tracks;
  int32_t shift;
  sf_wide lowest; /* the least price of a required job; it keeps every sum within sf_wide */
  sf_wide *price; /* of each job */
  sf_wide *ahead; /* the most that one machine earns from each position on, plus the later pools' */
  sf_wide bound;
} sf_prices;

/* Whether a problem of this size, with no weight above `heaviest`, can be priced. */
bool sf_prices_fit(const sf_problem *problem, double heaviest);

/* All prices zero, not yet evaluated. False if memory ran out. */
bool sf_prices_new(const sf_tracks *tracks, sf_arena *arena, sf_prices *prices);

/* Clamps each price into its valid range, then computes `ahead` and `bound`. */
void sf_prices_evaluate(sf_prices *prices);

/* Between prices of the same tracks. */
void sf_prices_copy(const sf_prices *from, sf_prices *to);

/* The price of `job` in `from`, in the units of `to`. */
sf_wide sf_price_converted(const sf_prices *from, int32_t job, const sf_prices *to);

/* The bound on plan values when every plan loses at least `loss`; SF_NO_VALUE if none exists. */
sf_wide sf_prices_value_bound(const sf_prices *prices, sf_wide loss);

/* The most that a plan worth at least `value` can lose. */
static inline sf_wide sf_loss_allowed(const sf_prices *prices, sf_wide value) {
  return prices->bound - (value << prices->shift);
}

static inline sf_wide sf_skip_loss(const sf_prices *prices, int32_t position) {
  return prices->ahead[position] - prices->ahead[position + 1];
}

static inline sf_wide sf_take_loss(const sf_prices *prices, int32_t position) {
  const sf_option *option = sf_option_at(prices->tracks, position);
  return prices->ahead[position] - prices->ahead[prices->tracks->next[position]] -
         (option->weight << prices->shift) + prices->price[option->job];
}

/* A job with one option on one machine cannot be taken twice, so its best price is zero. */
static inline bool sf_needs_price(const sf_problem *problem, int32_t job) {
  const int32_t first = problem->first_option[job];
  const int32_t count = problem->first_option[job + 1] - first;
  return problem->required[job] || count > 1 ||
         (count == 1 && problem->copies[problem->options[first].pool] > 1);
}
