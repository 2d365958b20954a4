/* From the model to the problem of one stage. Times become ranks, eligibility becomes options, and
 * the stage's objectives become weights, costs and homes. */
#pragma once

#include "solve/core/budget.h"
#include "solve/core/ties.h"
#include "solve/presolve/pools.h"
#include "solve/presolve/worth.h"
#include "solve/ties/units.h"

/* Its parts point at each other, so it must not be copied. */
typedef struct {
  sf_problem problem;  /* jobs are in order of start */
  int32_t *job_origin; /* the model's job */
  int32_t *machines;   /* room for one of each job, where a plan does not name them */
  sf_pools pools;
  sf_costs costs;
  sf_homes homes; /* `of_job` is set whenever the model has current machines */
  sf_wide offset; /* to add to its values, for those of the stage */
  sf_units units; /* under ties, in place of `job_origin` and `machines` */
  sf_ties ties;
} sf_compiled;

/* A problem without ties. Of a stage that needs them, it is the relaxation that certificates speak
 * of: each job has one seat and its first meeting. False if the run ended first. */
bool sf_compile(const sf_worth *worth, sf_budget *budget, sf_arena *arena, sf_compiled *compiled);

/* What is added to each weight of a required job, so that none is negative. */
sf_wide sf_weight_shift(const sf_worth *worth, int32_t job);

/* Two steps that a problem with ties shares. The first makes the pools, the costs and room for the
 * jobs, and gives what sf_pools_build does. The second is false if memory ran out. */
const int32_t *sf_start_problem(const sf_worth *worth, sf_distinctions apart, int32_t job_count,
                                sf_arena *arena, sf_compiled *compiled);
bool sf_merge_alike(const sf_worth *worth, sf_arena *arena, sf_compiled *compiled);
