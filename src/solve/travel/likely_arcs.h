/* The arcs that soft pricing would use. Reduced costs cannot tell: many fair paths outweigh one
 * best, and the more so the longer they are. */
#pragma once

#include "solve/travel/pricing.h"

/* Leaves in `keep` the arcs that have some flow at a temperature in units of value, and
 * gives the flow on those that it lacked. The caller must see whether the run has ended. */
double sf_find_likely_arcs(const sf_path_pricing *pricing, double temperature, bool *keep,
                           sf_budget *budget);
