/* Real machines for a plan of the plain relaxation. Jobs go in order of start, each to the machine
 * of its pool that has room and is next claimed soonest, or failing that to any other. With few
 * series and blocks, few jobs are lost. */
#pragma once

#include "solve/core/budget.h"
#include "solve/core/ties.h"

/* `plan` has only its options, and whole parties; it becomes valid. False if the run ended. */
bool sf_sweep_onto_machines(const sf_problem *problem, int32_t *plan, sf_budget *budget);
