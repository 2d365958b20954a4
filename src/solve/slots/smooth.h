/* Finding good rents without a linear program. Each job spreads itself over its options by profit
 * at a temperature, and each rent takes a damped Newton step towards filling its slot exactly. */
#pragma once

#include "solve/anneal.h"
#include "solve/slots/slots.h"

/* Moves the rents and evaluates them. Unless it is NULL, `plan` receives a valid plan that follows
 * the final spread; it leaves every job out if the allowance ran out first. */
void sf_smooth_rents(sf_slots *slots, sf_cooling cooling, sf_effort *effort, int32_t *plan);
