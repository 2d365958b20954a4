/* The dynamic programme over machine states (Arkin and Silverberg; Sung and Vlach), scored by loss
 * against a price bound. Equal states merge and hopeless ones are dropped. Limited in width it is a
 * beam search, and when the limit never bites it is a proof. */
#pragma once

#include "solve/effort.h"
#include "solve/sweep/guide.h"
#include "solve/sweep/steps.h"

#define SF_ANY_WIDTH (1 << 28)

typedef struct {
  const sf_steps *steps;
  const sf_prices *prices;
  const sf_guide *guide; /* ranks the states when there are too many; NULL ranks them by loss */
  int32_t width;
  sf_wide allowed; /* plans that lose more are of no interest */
  /* Proven least loss from each step on, and one more entry; or NULL. */
  const sf_wide *loss_ahead;
  /* Past step 0, each machine may be in any state that earlier steps could leave it in. */
  int32_t first_step;
  int32_t run_in; /* the steps from there that each machine takes alone; see wild.h */
  int32_t *plan;  /* receives the plan found, from step 0 only; or NULL */
} sf_sweep;

typedef struct {
  bool found;
  sf_wide loss;  /* of the plan found */
  sf_wide least; /* proven: no plan loses less. At most `allowed` + 1. */
  bool finished; /* not cut short by the allowance */
  int32_t peak;  /* the most states at one step */
} sf_sweep_result;

sf_sweep_result sf_sweep_states(const sf_sweep *sweep, sf_effort *effort);
