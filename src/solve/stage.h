/* One stage of a solve: its problem, its search, and when it gives way to the next. */
#pragma once

#include "solve/portfolio/engine.h"
#include "solve/presolve/compile.h"
#include "solve/solve.h"

typedef struct {
  sf_arena arena;
  sf_worth worth;
  sf_compiled compiled;
  int32_t *plan;
  sf_search *search;
  int64_t first_work;           /* spent before it */
  int64_t last_work, run_limit; /* where it gives way once it has a schedule, and the run's own */
  double last_time, run_deadline;
} sf_stage;

/* False if the run ended first. It must be closed either way. */
bool sf_stage_open(sf_solver *solver, sf_stage *stage);

bool sf_stage_is_over(sf_solver *solver, const sf_stage *stage);

/* Turns the best plan into the schedule, or a proof that there is none into a conflict. */
void sf_stage_close(sf_solver *solver, sf_stage *stage);
