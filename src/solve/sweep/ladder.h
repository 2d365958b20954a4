/* Proofs on long horizons. A plan's losses add up over time, so a sweep that may lose the whole gap
 * at any point keeps far too many states. The ladder first proves the least loss of the last
 * stretch, then of the last two, and so on; each sweep may then lose only what its own stretch
 * adds. */
#pragma once

#include "solve/prices.h"
#include "solve/standing.h"
#include "solve/sweep/steps.h"

typedef struct {
  const sf_steps *steps;
  sf_prices prices;       /* its own, since the losses hold only for these */
  sf_wide *loss_ahead;    /* proven, from each step on */
  sf_wide *planned_loss;  /* the plan's, from each step on */
  sf_wide measured;       /* the value of that plan */
  bool *exact;            /* the rungs that no wider sweep can improve */
  int32_t job_length;     /* about how many steps a job lasts */
  int32_t stride, run_in; /* in steps; the caller sets these and the width between climbs */
  int32_t rung;           /* the step last swept from; 0 between climbs */
  int32_t width;
  int32_t *plan;
} sf_ladder;

/* `crowd` is about how many jobs start during one. False if memory ran out. */
bool sf_ladder_new(const sf_steps *steps, int32_t crowd, sf_arena *arena, sf_ladder *ladder);

/* Forgets all that was proven. */
void sf_ladder_set_prices(sf_ladder *ladder, const sf_prices *prices);

/* One sweep, of at most `ladder->width` states. It may tighten the bound and improve the plan. */
void sf_ladder_climb(sf_ladder *ladder, sf_standing *standing, sf_effort *effort);
