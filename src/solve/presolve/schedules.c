#include "solve/presolve/schedules.h"

#include "solve/core/naming.h"
#include "solve/core/tied_plans.h"
#include "solve/local_search/timetable.h"
#include "solve/ties/compile.h"
#include "solve/ties/gaps.h"

bool sf_plan_of_schedule(const sf_compiled *compiled, const int32_t *schedule, int32_t *plan,
                         sf_budget *budget) {
  const sf_problem *problem = &compiled->problem;
  if (problem->ties) {
    sf_tied_plan_of(compiled, schedule, plan);
    return sf_repair_plan(problem, plan, budget);
  }
  for (int32_t j = 0; j < problem->job_count; j++)
    compiled->machines[j] = schedule[compiled->job_origin[j]];
  sf_plan_of_machines(problem, &compiled->pools, compiled->machines, plan);
  return true;
}

static void fill_plain_gaps(const sf_compiled *compiled, int32_t *plan, int32_t *machines,
                            const sf_budget *budget) {
  const sf_problem *problem = &compiled->problem;
  bool any = false;
  for (int32_t j = 0; j < problem->job_count && !any; j++)
    for (int32_t o = problem->first_option[j];
         plan[j] == SF_LEFT_OUT && o < problem->first_option[j + 1]; o++)
      any |= problem->options[o].weight == 0;
  sf_budget share = sf_budget_share(budget, INT64_MAX);
  sf_arena arena = sf_budget_arena(budget);
  sf_timetable timetable;
  if (any && sf_may_continue(&share) &&
      sf_timetable_init(&timetable, problem, &compiled->pools, plan, machines, &arena))
    sf_fill_gaps(&timetable, &share);
  sf_arena_free(&arena);
}

bool sf_schedule_of_plan(const sf_compiled *compiled, int32_t *plan, bool fills_gaps,
                         const sf_budget *budget, int32_t *schedule) {
  const sf_problem *problem = &compiled->problem;
  if (problem->ties) {
    sf_budget share = sf_budget_share(budget, (int64_t)budget->run->parameters.filling_work);
    if (fills_gaps && sf_may_continue(&share))
      sf_fill_tied_gaps(problem, plan, &share);
    sf_schedule_of_tied(compiled, plan, schedule);
    return true;
  }
  int32_t *machines = problem->homes ? plan + problem->job_count : compiled->machines;
  if (!problem->homes &&
      !sf_name_machines(problem, &compiled->pools, compiled->homes.of_job, plan, machines))
    return false;
  if (fills_gaps)
    fill_plain_gaps(compiled, plan, machines, budget);
  for (int32_t j = 0; j < problem->job_count; j++)
    schedule[compiled->job_origin[j]] = plan[j] == SF_LEFT_OUT ? SLOTFIT_NO_MACHINE : machines[j];
  return true;
}

void sf_mark_origins(const sf_compiled *compiled, const bool *marked, bool *in_model) {
  if (compiled->problem.ties) {
    sf_mark_parties(compiled, marked, in_model);
    return;
  }
  for (int32_t j = 0; j < compiled->problem.job_count; j++)
    in_model[compiled->job_origin[j]] = marked[j];
}
