/* Starting a sweep in the middle. Nothing is known of the machines at the first step, so for a
 * while each runs in alone, under the prices. That settles what each way of being busy must have
 * lost. A machine is then wild: it stands for all those ways at once, until it takes a job or none
 * is left. */
#pragma once

#include "solve/prices.h"
#include "solve/sweep/layer.h"
#include "solve/sweep/steps.h"

typedef struct {
  int32_t *until; /* for each pool, the position from which no earlier job holds a machine; or 0 */
  int32_t pools;  /* those that are still wild */
  sf_wide *take, *skip; /* what a wild machine loses at each position */
} sf_wilds;

/* Runs in over the steps from `first` up to `end`, moves each pool's `cursor` from its first
 * position to there, and marks the wild machines in a zeroed `key`. False if memory ran out. */
bool sf_wilds_start(const sf_steps *steps, const sf_prices *prices, int32_t first, int32_t end,
                    int32_t *cursor, uint64_t *key, sf_arena *arena, sf_wilds *wilds);

/* Makes the pool's wild machines idle, if none could still be busy at this position. */
void sf_wilds_reach(sf_wilds *wilds, const sf_steps *steps, int32_t pool, int32_t position,
                    sf_layer *layer);
