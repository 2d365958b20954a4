/* Finding good prices: rounds of the soft kernel at a falling temperature. Floating point only
 * proposes them; the bound is then computed exactly. */
#pragma once

#include "solve/effort.h"
#include "solve/prices.h"

/* Temperatures are in units of weight. */
typedef struct {
  int32_t rounds;
  double hot, cold;
  float momentum, step;
} sf_cooling;

/* The cooling that carries on from the level before. */
sf_cooling sf_cooling_at(int32_t level, double typical_weight);

/* Quick cooling leaves broad errors that cold rounds are too timid to mend; this one does not. */
sf_cooling sf_patient_cooling_at(int32_t level, double typical_weight);

/* Prices move in a nearly straight line as they cool, so two levels point to those at zero. */
static inline sf_wide sf_price_at_zero(sf_wide before, sf_wide after) {
  return 2 * after - before;
}

/* Sets first prices, not yet evaluated. */
void sf_prices_guess(sf_prices *prices);

/* Moves evaluated prices and evaluates them again, also when it is cut short. The new bound may be
 * weaker than the old. */
void sf_anneal(sf_prices *prices, sf_cooling cooling, sf_effort *effort);
