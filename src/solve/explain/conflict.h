/* Narrowing "the required jobs cannot all be placed" down to a few that cannot. */
#pragma once

#include "solve/core/budget.h"
#include "solve/core/problem.h"

/* Decides whether all the jobs of a cover can be placed, within an allowance. */
typedef sf_answer (*sf_decider)(const sf_problem *cover, sf_budget *budget);
sf_answer sf_decide_by_search(const sf_problem *cover, sf_budget *budget);

/* `problem` is proven infeasible. Marks in `members` required jobs that are infeasible by
 * themselves, however little time or memory is left; true if no member can be spared. Under ties, a
 * party's first job stands for it, and jobs outside the conflict may be placed if that helps. */
bool sf_narrow_conflict(const sf_problem *problem, sf_decider decide, sf_budget *budget,
                        bool *members);
