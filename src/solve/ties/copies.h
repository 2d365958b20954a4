/* Naming the copies of pools whose options each claim one run at most. */
#pragma once

#include "solve/core/ties.h"

/* Gives a machine to each placed job that has SLOTFIT_NO_MACHINE. In a pool, all jobs have one or
 * none has; it uses as few copies as it can. False if memory ran out. */
bool sf_name_copies(const sf_problem *problem, int32_t *plan, sf_memory *memory);
