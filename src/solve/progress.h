/* Telling the caller how a solve goes: the progress callback, and the log of --verbose. */
#pragma once

#include "solve/core/incumbent.h"
#include "solve/solve.h"

/* Takes the figures of the stage's incumbent into the solver, and reports them. Its values lack
 * `offset`. */
void sf_report_progress(sf_solver *solver, const sf_incumbent *incumbent, sf_wide offset);

/* Logs each engine's work, time and gains. */
void sf_report_engines(const sf_solver *solver);

/* Of the first objective: |bound - total| over the larger of the two; 1 without a schedule. */
double sf_first_gap(const sf_solver *solver);

/* The most general method among the engines that ran. */
sf_method sf_method_used(const sf_run *run);
