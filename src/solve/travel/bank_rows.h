/* Travel in the general integer program: each bank's machines flow through a time-space network, in
 * which the column that places a job is the arc of each of its visits. That also keeps the bank's
 * holds apart. */
#pragma once

#include "solve/ties/formulation.h"

/* Follows the columns `used`. False if it failed. */
bool sf_add_travel_rows(sf_formulation *formulation, sf_budget *budget);

/* Fills in the jobs that a solution places. False if memory ran out. */
bool sf_follow_routes(const sf_formulation *formulation, const int64_t *solution, int32_t *plan);
