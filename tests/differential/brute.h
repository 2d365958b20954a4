/* The rules of an instance, read from the manual, and its optimum by trying every set of jobs on
 * every machine. */
#pragma once

#include "instance.h"

/* By objective: the weight, the cost and the moves. */
typedef struct {
  int64_t of[OBJECTIVES];
} totals;

typedef struct {
  unsigned required;
  bool feasible;
  totals best;
  bool placeable[1 << MOST_JOBS]; /* for each set of jobs */
} truth;

void find_truth(const instance *problem, truth *answer);

/* `schedule` gives each job a machine or NOWHERE. False if it breaks a rule, leaving aside whether
 * the required jobs are placed. */
bool assess(const instance *problem, const int *schedule, totals *sums);

/* Positive if `value` is better than `other` under this objective. */
static inline int64_t advantage(objective goal, int64_t value, int64_t other) {
  return goal == WEIGHT ? value - other : other - value;
}
