/* Between a plan, which gives each job a pool, and the machines of the model. */
#pragma once

#include "solve/core/problem.h"

/* `machines` has one for each job, or SLOTFIT_NO_MACHINE, and keeps the rules. A job is left out if
 * its option there was dropped, as worth less than nothing. */
void sf_plan_of_machines(const sf_problem *problem, const sf_pools *pools, const int32_t *machines,
                         int32_t *plan);

/* Gives each job of a valid plan a machine of its pool, and reads only the plan's options. With
 * `homes` it keeps many jobs there. Under costs a pool uses no more machines than its peak load.
 * False if memory ran out. */
bool sf_name_machines(const sf_problem *problem, const sf_pools *pools, const sf_range *homes,
                      const int32_t *plan, int32_t *machines);
