/* Moving prices so that every task is used once, by rounds of the soft kernel at one temperature.
 * Floating point only proposes the prices. */
#pragma once

#include "solve/travel/kernels/soft_network.h"
#include "solve/travel/quasi_newton.h"

/* It must not be copied. End it by freeing the arena. */
typedef struct {
  sf_arena arena;
  const sf_routing *routing;
  sf_network network; /* the arcs that take part */
  sf_soft_network soft;
  sf_quasi_newton search;
  double temperature; /* in the units of prices */
  float strain;       /* the use that had to be made up, to keep prices from running away */
  float *leave;       /* the cost of leaving each task undone */
} sf_smoother;

/* Over the arcs of a level, at a temperature in units of value. `in_parts` lets it use threads, but
 * a stop may then have several cells. False if the run ended. */
bool sf_smoother_open(sf_smoother *smoother, const sf_routing *routing, int32_t level,
                      const sf_wide *prices, double temperature, bool in_parts, sf_budget *budget);

/* One round. Gives how far the tasks' uses were from 1, on average. */
double sf_smooth_prices(sf_smoother *smoother, sf_budget *budget);

/* Adds to a task's price, as far as the limits of a price allow. */
sf_wide sf_move_price(const sf_routing *routing, int32_t task, sf_wide price, double change);
