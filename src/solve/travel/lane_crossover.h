/* Partition crossover. The lanes of two plans fall into groups that do the same jobs, and each
 * group can be taken from either plan. So a plan that is worse in all can still mend a part of
 * another. */
#pragma once

#include "solve/travel/routing.h"

/* Offers a plan of a problem with only travel, and then the best of it and the incumbent. */
void sf_cross_lanes(const sf_routing *routing, const int32_t *plan, sf_incumbent *incumbent,
                    sf_budget *budget);
