/* Lagrangian multipliers for the whole model, untouched by presolve, that anyone can check. */
#pragma once

#include "solve/core/incumbent.h"
#include "solve/presolve/compile.h"

/* For the first stage. `certificate` has its objective, and prices of zero. The incumbent
 * gets the bound, unless its problem has ties: the prices are then those of a relaxation. If the
 * run ends first, the prices that remain are weaker but still valid. */
void sf_certify(const sf_worth *worth, const sf_compiled *compiled, sf_incumbent *incumbent,
                sf_budget *budget, sf_certificate *certificate);
