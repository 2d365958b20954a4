/* A party that is worth nothing is still placed if there is room. */
#pragma once

#include "solve/core/budget.h"
#include "solve/core/ties.h"

/* The plan stays valid, and is worth no less. */
void sf_fill_tied_gaps(const sf_problem *problem, int32_t *plan, sf_budget *budget);
