/* One kind of machine with travel is a minimum-cost flow. Under other rules it is a bound. */
#include "solve/portfolio/registry.h"
#include "solve/travel/min_cost_flow.h"
#include "solve/travel/pricing.h"

static sf_bid bid(const sf_context *context, const sf_incumbent *incumbent) {
  (void)incumbent;
  if (!(sf_rules_of(context->problem) & SF_RULE_TRAVEL))
    return (sf_bid){0};
  const bool is_exact = sf_has_only_travel(context->problem);
  /* It has no plan until it ends, so a long flow leaves a little work to local search. */
  return (sf_bid){is_exact ? SF_SOLVES : SF_FINDS_BOUNDS, SF_ONE_THREAD,
                  .share = is_exact ? context->parameters->routing_share : 1,
                  .lead = 2e4 * context->problem->job_count,
                  .least_slice = 2e4 * context->problem->job_count};
}

/* The bound is recomputed from the prices, so it does not rest on the simplex method. */
static void conclude(const sf_flow_solver *solver, const sf_slice *slice, sf_budget *budget) {
  sf_path_pricing pricing = sf_path_pricing_new(solver->routing, solver->network, slice->arena);
  sf_wide *prices = SF_NEW_RAW(slice->arena, sf_wide, solver->routing->task_count);
  int32_t *plan = sf_plan_new(solver->routing->problem, slice->arena);
  if (slice->arena->failed ||
      !sf_plan_of_flow(solver->routing, solver->network, solver->flow, plan, budget))
    return;
  sf_offer_plan(slice->incumbent, plan, budget);
  sf_flow_prices(solver, prices);
  if (sf_price_paths(&pricing, prices, budget))
    sf_offer_bound(slice->incumbent, sf_priced_bound(&pricing));
}

static int64_t advance(void *state, const sf_slice *slice, sf_budget *budget) {
  sf_flow_solver *solver = state;
  const sf_routing *routing = slice->context->routing;
  if (!sf_is_routed(routing) || routing->has_choices ||
      (!solver->routing && !sf_flow_start(solver, routing, &routing->network, slice->arena)))
    return SF_FOR_EVER;
  sf_budget share = sf_budget_share(budget, slice->work);
  const bool is_best = sf_flow_advance(solver, &share);
  budget->spent += share.spent;
  if (is_best)
    conclude(solver, slice, budget);
  return is_best ? SF_FOR_EVER : 0;
}

const sf_engine sf_travel_flow_engine = {
    .name = "travel_flow",
    .summary = "minimum-cost flow for one kind of machine with travel",
    .rules = SF_ROUTING_RULES,
    .method = SF_SEARCH,
    .size = sizeof(sf_flow_solver),
    .bid = bid,
    .prepare = sf_prepare_routing,
    .advance = advance};
