/* Linear programming, a window of time at a time, because a simplex pivot costs in proportion to
 * the whole program. First, tiles of the horizon settle the rents and the plan. What the plan still
 * loses then lies in a few spots. Each gets a window, in which branch and bound finds a better plan
 * or proves that loss unavoidable; a window that can do neither grows. Proven losses add up. */
#pragma once

#include "solve/slots/slots.h"
#include "solve/standing.h"

typedef struct sf_windows sf_windows;

/* About the work of one barrier step on one tile. */
double sf_windows_step_work(const sf_slots *slots);

/* Borrows `slots` and `standing`, and changes both. NULL if memory ran out. */
sf_windows *sf_windows_new(sf_slots *slots, sf_standing *standing, sf_arena *arena);

/* Returns the number of tasks in this round, which may run on different threads. */
int32_t sf_windows_open_round(sf_windows *windows, sf_effort *effort);
void sf_windows_run_task(sf_windows *windows, int32_t index, sf_effort *effort);
void sf_windows_close_round(sf_windows *windows, sf_effort *effort);
