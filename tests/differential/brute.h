/* The optimum of an instance by trying everything: for a plain one every set of jobs on every
 * machine, and for a ruled one every schedule. */
#pragma once

#include "rules.h"

typedef struct {
  unsigned required;
  bool feasible;
  totals best;
  /* For each set of required jobs, whether some schedule places them, with any others or none. */
  bool placeable[1 << MOST_JOBS];
} truth;

void find_truth(const instance *problem, truth *answer);

/* The best value of the objective at `rank` in the list, among the schedules of a ruled instance
 * that equal `given`, which is one of them, in the objectives before it. */
int64_t best_given(const instance *problem, const totals *given, int rank);

/* The details of an outline, and their truth. Most draws with required jobs are infeasible for a
 * dull reason, so most get another try. */
void draw_instance(sf_random *random, bool ruled, instance *problem, truth *answer);
