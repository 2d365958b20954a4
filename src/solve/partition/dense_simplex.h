/* The simplex method on a dense basis, with Harris's ratio test. All that it finds is a proposal.
 */
#pragma once

#include "solve/partition/dense_basis.h"
#include "solve/partition/entrants.h"

typedef struct {
  int32_t iterations;
  float gain;      /* the dual method stops once the bound has risen by more */
  float tolerance; /* by which a reduced cost may be negative */
} sf_pivot_limits;

bool sf_is_primal_feasible(const sf_dense_basis *basis);

/* Mends the values, by steepest edges, and gives how far the bound rose. That is infinite if no
 * entrant can mend one, or only by a step that might pass the horizon. It takes a negative reduced
 * cost for zero. The duals' `change`, as long as a row of the inverse, may be NULL. */
float sf_dual_simplex(sf_dense_basis *basis, sf_entrants *entrants, sf_pivot_limits limits,
                      float *change, sf_budget *budget);

/* Mends the reduced costs of a basis that is primal feasible, and gives whether any needed it. */
bool sf_primal_simplex(sf_dense_basis *basis, sf_entrants *entrants, sf_pivot_limits limits,
                       sf_budget *budget);
