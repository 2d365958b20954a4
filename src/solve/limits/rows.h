/* Limits and balance in the general integer program, where each machine that has them is a bank.
 *
 * Jobs and time are knapsack rows. A span is a choice among windows: a rising chain of columns says
 * whether the window has opened by each start, so a visit needs only two of them. */
#pragma once

#include "solve/ties/formulation.h"

/* What a column of this option adds to the program's size. That is far more than its terms, since
 * knapsack rows and a bank for each machine make the simplex method slow. */
double sf_limit_terms(const sf_problem *problem, int32_t option);

/* False if it failed. */
bool sf_add_limit_rows(sf_formulation *formulation, sf_budget *budget);
