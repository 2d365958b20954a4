#include "solve/core/incumbent.h"

#include "solve/core/crossover.h"
#include "solve/core/rules.h"
#include "solve/core/ties.h"

bool sf_incumbent_init(sf_incumbent *incumbent, const sf_problem *problem, const int32_t *hint,
                       sf_wide ceiling, sf_arena *arena, sf_budget *budget) {
  *incumbent = (sf_incumbent){.problem = problem,
                              .plan = sf_plan_new(problem, arena),
                              .bound = ceiling,
                              .engine = SF_NO_ENGINE,
                              .plan_engine = SF_NO_ENGINE,
                              .bound_engine = SF_NO_ENGINE};
  for (int32_t j = 0; j < problem->job_count; j++) {
    incumbent->missing += problem->required[j];
    if (problem->required[j] && problem->first_option[j] == problem->first_option[j + 1])
      incumbent->bound = SF_NO_VALUE;
  }
  incumbent->value = incumbent->missing ? SF_NO_VALUE : sf_idle_value(problem);
  if (incumbent->plan && hint)
    sf_offer_plan(incumbent, hint, budget);
  return incumbent->plan != NULL;
}

static void accept(sf_incumbent *incumbent, const int32_t *plan, sf_arena *scratch, sf_run *run) {
  static const slotfit_error broken = {
      .code = SLOTFIT_ERROR_INTERNAL,
      .message = "internal error: an engine offered a plan that breaks a rule; please report this"};
  const sf_assessment found = sf_assess_plan(incumbent->problem, plan, scratch);
  sf_incumbent then = *incumbent;
  then.missing = found.missing;
  then.value = found.missing ? SF_NO_VALUE : found.earned;
  if (!found.valid && !scratch->failed)
    sf_run_fail(run, &broken);
  if (!found.valid || sf_has_better_plan(incumbent, &then))
    return;
  assert(then.value <= then.bound);
  if (sf_has_better_plan(&then, incumbent))
    then.plan_engine = then.engine;
  sf_plan_copy(then.problem, plan, then.plan);
  *incumbent = then;
}

void sf_offer_plan(sf_incumbent *incumbent, const int32_t *plan, sf_budget *budget) {
  const sf_problem *problem = incumbent->problem;
  /* Outside the memory limit, so that reaching it never loses a plan. */
  sf_arena scratch = {0};
  int32_t *child = NULL;
  const bool is_first = incumbent->value == 0; /* nothing to cross it with */
  if (is_first || sf_rules_of(problem) & ~SF_CROSSOVER_RULES) {
    accept(incumbent, plan, &scratch, budget->run);
  } else if ((child = SF_NEW_RAW(&scratch, int32_t, sf_plan_size(problem))) != NULL) {
    sf_plan_copy(problem, incumbent->plan, child);
    if (sf_crossover(problem, plan, &scratch, child))
      accept(incumbent, child, &scratch, budget->run);
  }
  if (scratch.failed)
    atomic_store(&budget->run->memory.starved, true);
  sf_arena_free(&scratch);
  budget->spent += 50 * (int64_t)problem->job_count;
}

void sf_offer_bound(sf_incumbent *incumbent, sf_wide bound) {
  bound = SF_MAX(bound, SF_NO_VALUE);
  assert(bound >= incumbent->value);
  if (bound < incumbent->bound) {
    incumbent->bound = bound;
    incumbent->bound_engine = incumbent->engine;
  }
}

void sf_offer_findings(sf_incumbent *incumbent, const sf_incumbent *from, const int32_t *plan,
                       sf_wide bound, sf_budget *budget) {
  const int32_t own = incumbent->engine;
  incumbent->engine = from->plan_engine == SF_NO_ENGINE ? own : from->plan_engine;
  if (plan)
    sf_offer_plan(incumbent, plan, budget);
  incumbent->engine = from->bound_engine == SF_NO_ENGINE ? own : from->bound_engine;
  sf_offer_bound(incumbent, bound);
  incumbent->engine = own;
}
