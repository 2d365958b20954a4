/* Judging and repairing the plans of a problem with ties. */
#pragma once

#include "solve/core/budget.h"
#include "solve/core/rules.h"

/* The part of sf_assess_plan that follows once each job's option and machine are known to agree. */
void sf_assess_ties(const sf_problem *problem, const int32_t *plan, sf_arena *scratch,
                    sf_assessment *found);

/* Leaves out parties, optional ones for choice, until a plan keeps every rule. Each job's option
 * and machine must agree. False if the run ended first. */
bool sf_repair_plan(const sf_problem *problem, int32_t *plan, sf_budget *budget);
