/* Ejection chains on a board. A job takes the place where it loses least, and whoever it puts out
 * does the same, for a few steps; the best point of the chain is kept, by the rule of annealing.
 * A required job that stays out grows dearer to put out, which breaks out of dead ends. */
#pragma once

#include "solve/ties/chain_state.h"

/* Places a waiting party where there is room, if that gains. False if memory ran out, as below. */
bool sf_chains_insert(sf_chains *c, int32_t party);

/* One chain from a job chosen at random. */
bool sf_chains_try(sf_chains *c, double temperature);
