/* Starting a sweep in the middle, with wild machines (see sf_wild). */
#pragma once

#include "solve/sweep/layer.h"
#include "solve/sweep/steps.h"

typedef struct {
  int32_t *until; /* for each pool, the position from which no skipped job holds a machine; or 0 */
  int32_t pools;  /* those that are still wild */
} sf_wilds;

/* Moves each pool's `cursor` from its first position to `first_step`, and marks in a zeroed `key`
 * the machines that could be busy then. False if memory ran out. */
bool sf_wilds_start(const sf_steps *steps, int32_t first_step, int32_t *cursor, uint64_t *key,
                    sf_arena *arena, sf_wilds *wilds);

/* Makes the pool's wild machines idle, if none could still be busy at this position. */
void sf_wilds_reach(sf_wilds *wilds, const sf_steps *steps, int32_t pool, int32_t position,
                    sf_layer *layer);
