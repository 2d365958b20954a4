/* Lowering the bound: cooler prices while they pay, and otherwise ever wider ladders. */
#pragma once

#include "solve/engines/engine.h"
#include "solve/sweep/ladder.h"

typedef struct {
  sf_prices cooling; /* the latest */
  sf_prices best;    /* of the tightest bound */
  sf_prices trial;
  int32_t level;
  bool patient; /* on its second, slower cooling */
  double fall;  /* of the bound at the last level, in units of weight */
  sf_steps steps;
  sf_ladder ladder;
  int64_t climb_work;
  sf_wide bound_before_climb;
  int64_t rest; /* the work that it leaves to others before it climbs again */
} sf_prover;

/* False if memory ran out. */
bool sf_prover_new(sf_workshop *workshop, sf_prover *prover);

/* So few that the state search can hope for a proof. */
static inline bool sf_has_few_machines(const sf_prover *prover) {
  return prover->steps.field_count <= 12;
}

void sf_prover_cool(sf_prover *prover, sf_standing *standing, sf_effort *effort);

/* Works until `budget` is spent; the last sweep may overrun it. While it rests it returns early. */
void sf_prover_advance(sf_prover *prover, sf_standing *standing, int64_t budget, sf_effort *effort);
