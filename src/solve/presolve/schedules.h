/* Between the plans of a compiled problem, with ties or without, and the model's schedules. */
#pragma once

#include "solve/presolve/compile.h"

/* A valid plan with as much of the schedule as keeps the rules. False if the run ended first. */
bool sf_plan_of_schedule(const sf_compiled *compiled, const int32_t *schedule, int32_t *plan,
                         sf_budget *budget);

/* If it `fills_gaps`, jobs that are worth nothing are first added to the plan where there is room.
 * False if memory ran out. */
bool sf_schedule_of_plan(const sf_compiled *compiled, int32_t *plan, bool fills_gaps,
                         const sf_budget *budget, int32_t *schedule);

/* Marks the model's jobs that the marked ones stand for; a party's first job stands for it all. */
void sf_mark_origins(const sf_compiled *compiled, const bool *marked, bool *in_model);
