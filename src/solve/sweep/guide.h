/* Soft losses: like the exact ones, but crediting a move for the many good ways to go on from it
 * rather than for the best alone. They prove nothing, and steer a beam far better. */
#pragma once

#include "solve/prices.h"

typedef struct {
  float *take, *skip; /* at each position */
  float *leave;       /* of each job */
} sf_guide;

/* `temperature` is in units of weight. False if memory ran out. */
bool sf_guide_build(const sf_prices *prices, double temperature, sf_arena *arena, sf_guide *guide);
