#include "solve/stage.h"

#include "base/error.h"
#include "solve/explain/conflict.h"
#include "solve/portfolio/portfolio.h"
#include "solve/presolve/schedules.h"
#include "solve/progress.h"
#include "solve/ties/compile.h"

#include <math.h>

static void offer_schedule(sf_stage *stage, const int32_t *schedule, sf_budget *budget) {
  if (sf_plan_of_schedule(&stage->compiled, schedule, stage->plan, budget))
    sf_offer_plan(&stage->search->incumbent, stage->plan, budget);
}

/* Naming the machines, checking and freeing come after the search, and must fit in the limit too.
 */
static void set_limits(sf_solver *solver, sf_stage *stage) {
  sf_run *run = solver->budget.run;
  const sf_problem *problem = &stage->compiled.problem;
  const double reserve = 3e-7 * problem->job_count + 5e-8 * problem->option_count;
  run->deadline -= solver->stage == 1 ? fmin(reserve, run->options->time_limit / 2) : 0;
  const bool is_last =
      solver->stage == solver->ranking.objectives.count || solver->result->has_target;
  const double share = run->parameters.stage_share, now = sf_now();
  stage->first_work = solver->budget.spent;
  stage->last_work = stage->run_limit = solver->budget.limit;
  stage->last_time = stage->run_deadline = run->deadline;
  if (is_last || share >= 1)
    return;
  stage->last_work =
      stage->first_work + (int64_t)(share * (double)(stage->run_limit - stage->first_work));
  stage->last_time = share > 0 ? now + share * (run->deadline - now) : now;
}

/* The stage's limits stood in for the run's, so that a long slice could not take the next stage's
 * turn. If one of them stopped the run, it goes on. */
static void restore_limits(sf_solver *solver, const sf_stage *stage) {
  sf_run *run = solver->budget.run;
  if (run->deadline < stage->run_deadline && atomic_load(&run->ending) == SF_ENDED_BY_TIME &&
      !atomic_load(&run->failed))
    atomic_store(&run->stopped, false);
  run->deadline = stage->run_deadline;
  solver->budget.limit = stage->run_limit;
}

static bool compile(sf_stage *stage, sf_budget *budget) {
  const sf_method method = budget->run->options->method;
  if (!sf_needs_ties(&stage->worth))
    return sf_compile(&stage->worth, budget, &stage->arena, &stage->compiled);
  if (method == SF_AUTO || method == SF_SEARCH)
    return sf_compile_ties(&stage->worth, budget, &stage->arena, &stage->compiled);
  slotfit_error refusal;
  sf_fail(&refusal, SLOTFIT_ERROR_USAGE,
          "the %s method knows nothing of ties, blocks, travel, limits, balance, or moves ahead of "
          "spare; use --method auto",
          sf_method_name(method));
  sf_run_fail(budget->run, &refusal);
  return false;
}

bool sf_stage_open(sf_solver *solver, sf_stage *stage) {
  sf_budget *budget = &solver->budget;
  const sf_problem *problem = &stage->compiled.problem;
  *stage = (sf_stage){.arena = sf_budget_arena(budget),
                      .worth = sf_worth_in_stage(solver->model, &solver->ranking, solver->stage)};
  /* Compiling a large model, and an exact method, may take much memory in one step. */
  if ((double)solver->model->job_count * solver->model->machine_count >
          budget->run->parameters.thread_work ||
      budget->run->options->method != SF_AUTO)
    sf_claim_resources(budget);
  if (!compile(stage, budget))
    return false;
  stage->plan = sf_plan_new(problem, &stage->arena);
  if (stage->arena.failed ||
      !(stage->search = sf_search_open((sf_question){.problem = problem}, budget)))
    return false;
  for (int32_t i = 0; i < 2; i++)
    if (solver->starts[i])
      offer_schedule(stage, solver->starts[i], budget);
  if (solver->stage > 1)
    offer_schedule(stage, solver->result->schedule, budget);
  const sf_wide unit = sf_stage_unit(&solver->ranking, solver->stage);
  sf_offer_bound(&stage->search->incumbent, solver->bound / unit - stage->compiled.offset);
  stage->search->incumbent.needed = SF_MAX(0, solver->needed / unit - stage->compiled.offset);
  set_limits(solver, stage);
  return true;
}

/* --gap speaks of the first objective. The later ones then get a short turn. */
static bool is_within_gap(const sf_solver *solver, const sf_stage *stage) {
  const sf_run *run = solver->budget.run;
  const double polish = run->parameters.polish_work * stage->compiled.problem.option_count;
  return run->options->gap > 0 && sf_first_gap(solver) <= run->options->gap &&
         (solver->stage == 1 || (double)(solver->budget.spent - stage->first_work) > polish);
}

bool sf_stage_is_over(sf_solver *solver, const sf_stage *stage) {
  if (solver->value >= 0) {
    solver->budget.limit = stage->last_work;
    solver->budget.run->deadline = stage->last_time;
  }
  return !sf_may_continue(&solver->budget) ||
         (solver->value >= 0 && ((solver->result->has_target && solver->value >= solver->needed) ||
                                 is_within_gap(solver, stage)));
}

static void find_conflict(sf_solver *solver, sf_stage *stage) {
  slotfit_result *result = solver->result;
  const int32_t count = solver->model->job_count;
  const sf_compiled *compiled = &stage->compiled;
  bool *members = SF_NEW(&result->arena, bool, (int64_t)compiled->problem.job_count + count);
  result->conflict = SF_NEW_RAW(&result->arena, int32_t, count);
  if (result->arena.failed)
    return;
  sf_claim_resources(&solver->budget);
  result->conflict_irreducible =
      sf_narrow_conflict(&compiled->problem, sf_decide_by_search, &solver->budget, members);
  bool *in_model_order = members + compiled->problem.job_count;
  sf_mark_origins(compiled, members, in_model_order);
  for (int32_t j = 0; j < count; j++)
    if (in_model_order[j] &&
        (solver->model->jobs[j].required || sf_requires_all(result->objectives)))
      result->conflict[result->conflict_count++] = j;
}

static void write_schedule(sf_solver *solver, sf_stage *stage) {
  const bool is_last = solver->stage == solver->ranking.objectives.count;
  if (!sf_schedule_of_plan(&stage->compiled, stage->plan, is_last, &solver->budget,
                           solver->result->schedule))
    atomic_store(&solver->budget.run->memory.starved, true);
}

void sf_stage_close(sf_solver *solver, sf_stage *stage) {
  if (stage->search) {
    sf_plan_copy(&stage->compiled.problem, stage->search->incumbent.plan, stage->plan);
    sf_search_close(&stage->search);
    restore_limits(solver, stage);
    if (solver->bound < 0)
      find_conflict(solver, stage);
    else if (solver->value >= 0)
      write_schedule(solver, stage);
  }
  sf_arena_free(&stage->arena);
}
