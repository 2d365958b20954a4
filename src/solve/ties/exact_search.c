#include "solve/ties/exact_search.h"

sf_bid sf_bid_for_simplex(const sf_context *context, bool leads) {
  const double options = context->problem->option_count;
  const double excess = options - context->parameters->mip_options;
  const bool waits = excess > 0 && !(sf_rules_of(context->problem) & SF_LANE_RULES);
  return (sf_bid){SF_SOLVES, SF_ONE_THREAD, .share = leads ? context->parameters->simplex_share : 1,
                  .wait = waits ? excess * excess : 0,
                  .least_slice = (leads ? 2000 : 1000) * options};
}

bool sf_exact_open(sf_exact_search *search, const sf_problem *problem, sf_wide wanted,
                   sf_budget *budget) {
  search->first_wanted = wanted;
  search->offered = SF_MIP_NONE;
  if (sf_formulate(problem, wanted, budget, &search->formulation))
    search->mip = sf_mip_new(&search->formulation.program, NULL, budget);
  return search->mip != NULL;
}

sf_wide sf_exact_bound(sf_exact_search *search, const sf_incumbent *incumbent, int64_t work,
                       sf_budget *budget) {
  const sf_wide idle = sf_idle_value(incumbent->problem);
  sf_mip_want(search->mip, sf_wanted(incumbent) - idle);
  sf_budget share = sf_budget_share(budget, work);
  (void)sf_mip_advance(search->mip, &share);
  budget->spent += share.spent;
  const sf_wide lost = SF_MAX(search->first_wanted - 1, incumbent->value);
  return SF_MAX(sf_mip_report(search->mip).bound + idle, lost);
}

sf_wide sf_exact_advance(sf_exact_search *search, sf_incumbent *incumbent, int64_t work,
                         sf_budget *budget) {
  const sf_wide bound = sf_exact_bound(search, incumbent, work, budget);
  const sf_mip_status status = sf_mip_report(search->mip);
  if (status.solution && status.value > search->offered) {
    sf_arena arena = sf_budget_arena(budget);
    int32_t *plan = sf_plan_new(incumbent->problem, &arena);
    search->offered = status.value;
    if (plan && sf_plan_of_solution(&search->formulation, status.solution, plan))
      sf_offer_plan(incumbent, plan, budget);
    sf_arena_free(&arena);
  }
  return bound;
}

void sf_exact_close(void *state) {
  sf_exact_search *search = state;
  sf_mip_free(search->mip);
  sf_arena_free(&search->formulation.program.arena);
  *search = (sf_exact_search){0};
}
