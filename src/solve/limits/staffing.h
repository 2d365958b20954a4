/* The least that machines for the required jobs can cost. Both bounds ignore who can do what, and
 * are SF_NO_VALUE if all the machines together are too few. Test the arena afterwards. */
#pragma once

#include "solve/limits/quotas.h"

/* In each period, the quotas of the machines in use must cover its needs. */
sf_wide sf_cost_of_needs(const sf_quotas *quotas, sf_arena *arena);

/* Jobs that run at one instant need a machine each, and so do those of instants that are further
 * apart than any machine's span. */
sf_wide sf_cost_of_peaks(const sf_problem *problem, sf_arena *arena);
