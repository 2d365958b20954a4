/* From a model to a problem with ties, and between its plans and the model's schedules. */
#pragma once

#include "solve/presolve/compile.h"

/* Sets the compiled's `units` and `ties`, and no `job_origin`. False if the run ended first. */
bool sf_compile_ties(const sf_worth *worth, sf_budget *budget, sf_arena *arena,
                     sf_compiled *compiled);

/* The plan need not keep the rules; see sf_repair_plan. */
void sf_tied_plan_of(const sf_compiled *compiled, const int32_t *schedule, int32_t *plan);

void sf_schedule_of_tied(const sf_compiled *compiled, const int32_t *plan, int32_t *schedule);

/* Marks the model's jobs in each party whose first job is marked. */
void sf_mark_parties(const sf_compiled *compiled, const bool *marked, bool *in_model);
