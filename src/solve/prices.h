/* The exact bound that any job prices give. Drop "each job at most once" and charge each job its
 * price instead: every machine then plans alone, by a one-line recurrence, and the prices plus what
 * the machines earn bound every plan. What a plan falls short of that bound splits into losses,
 * none negative: one for each option taken or passed by an idle machine, and the price of each job
 * left out. Everything here is in units of 2^-shift of a weight. */
#pragma once

#include "solve/scale.h"
#include "solve/tracks.h"

typedef struct {
  const sf_tracks *tracks;
  int32_t shift;
  sf_wide lowest; /* the least price of a required job; it keeps every sum within sf_wide */
  double typical; /* the weight, unshifted, that temperatures are measured against */
  sf_wide *price; /* of each job */
  sf_wide *ahead; /* the most that one machine earns from each position on, plus the later pools' */
  sf_wide bound;
} sf_prices;

/* All prices zero, not yet evaluated. False if memory ran out. */
bool sf_prices_new(const sf_tracks *tracks, sf_arena *arena, sf_prices *prices);

/* The parent's prices for the jobs of a subset, not yet evaluated. False if memory ran out. */
bool sf_prices_inherit(const sf_prices *parent, const sf_subproblem *subset,
                       const sf_tracks *tracks, sf_arena *arena, sf_prices *prices);

/* Clamps each price into its valid range, then computes `ahead` and `bound`. */
void sf_prices_evaluate(sf_prices *prices);

/* Between prices of the same tracks. */
void sf_prices_copy(const sf_prices *from, sf_prices *to);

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
