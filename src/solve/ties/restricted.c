#include "solve/ties/restricted.h"

#include "solve/core/tied_plans.h"

bool sf_restricted_open(sf_restricted_search *nested, const bool *keep, const bool *required,
                        const sf_slice *slice, sf_budget *budget) {
  const sf_problem *parent = slice->context->problem;
  const int32_t count = parent->job_count, *known = slice->incumbent->plan;
  sf_problem *problem = &nested->subset.problem;
  *nested = (sf_restricted_search){.arena = sf_budget_arena(budget), .seen.missing = INT32_MAX};
  nested->plan = sf_plan_new(parent, &nested->arena);
  if (!nested->plan || !sf_keep_options(parent, keep, &nested->arena, &nested->subset))
    return false;
  for (int32_t j = 0; j < count; j++) {
    problem->required[j] |= required[j];
    if (known[j] != SF_LEFT_OUT)
      nested->plan[j] = sf_option_in_pool(problem, j, parent->options[known[j]].pool);
    nested->plan[count + j] = known[count + j];
  }
  budget->spent += 10 * (int64_t)parent->option_count;
  if (!sf_repair_plan(problem, nested->plan, budget) ||
      !(nested->search = sf_nest(slice, problem, nested->plan, budget)))
    return false;
  sf_offer_bound(&nested->search->incumbent, slice->incumbent->bound);
  return true;
}

bool sf_restricted_advance(sf_restricted_search *nested, const sf_slice *slice, sf_budget *budget) {
  sf_incumbent *own = &nested->search->incumbent;
  own->needed = sf_wanted(slice->incumbent);
  sf_budget share = sf_budget_share(budget, INT64_MAX);
  bool goes_on = true;
  while (goes_on && share.spent < slice->work && sf_may_continue(&share))
    goes_on = nested->search->advance(nested->search, &share);
  budget->spent += share.spent;
  if (sf_has_better_plan(own, &nested->seen)) {
    sf_tied_lift(&nested->subset, own->plan, nested->plan);
    sf_offer_findings(slice->incumbent, own, nested->plan, slice->incumbent->bound, budget);
  }
  nested->seen = *own;
  return goes_on && sf_is_open(own);
}

void sf_restricted_close(sf_restricted_search *nested) {
  sf_search_close(&nested->search);
  sf_arena_free(&nested->arena);
  *nested = (sf_restricted_search){0};
}
