/* Narrowing "the required jobs cannot all be placed" down to a few that cannot. */
#pragma once

#include "solve/effort.h"
#include "solve/problem.h"

/* Decides whether all the required jobs of a problem can be placed, within an allowance. */
typedef sf_answer (*sf_decider)(const sf_problem *problem, sf_effort *effort);

/* `problem` is proven infeasible. Marks in `members` required jobs that are infeasible by
 * themselves, however little time or memory is left; true if no member can be spared. */
bool sf_narrow_conflict(const sf_problem *problem, sf_decider decide, sf_effort *effort,
                        bool *members);
