/* Why local search fails on a fleet. Its weights pile up on a few cells, and the jobs that cannot
 * avoid them are a core. If not even fractions of those jobs fit into those cells, the duals of
 * that small linear program are multipliers for a Benders row. This sees what tight sets cannot:
 * several sets that each have a little room, but not enough between them. */
#pragma once

#include "solve/fleet/breakout.h"

/* Writes a multiplier for each job, and is true, if the core does not fit. False if it does, or if
 * the allowance is too small to tell. */
bool sf_refute_core(const sf_breakout *search, int32_t *multipliers, sf_budget *budget);
