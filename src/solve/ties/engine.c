/* The general engine: branch and cut solves any mix of rules to the end. */
#include "solve/portfolio/registry.h"
#include "solve/ties/exact_search.h"
#include "solve/travel/routing.h"

typedef struct {
  sf_exact_search search;
  double size;
  sf_wide wanted; /* when that was last measured */
} general;

static sf_bid bid(const sf_context *context, const sf_incumbent *incumbent) {
  const sf_problem *problem = context->problem;
  const bool leads = !context->is_counted && !(sf_rules_of(problem) & SF_LANE_RULES);
  (void)incumbent;
  if (!problem->ties)
    return (sf_bid){0};
  sf_bid own = sf_bid_for_simplex(context, leads);
  /* Symmetry makes it slow, so counting and local search get their chance first. */
  own.wait += context->is_counted ? context->parameters->pooled_wait / 4
                                  : sf_is_symmetric(context) * own.least_slice;
  if (sf_is_routed(context->routing) && sf_has_only_travel(problem))
    own.wait += context->parameters->routed_wait *
                ((double)problem->option_count + context->routing->network.arc_count);
  return own;
}

static int64_t advance(void *state, const sf_slice *slice, sf_budget *budget) {
  general *own = state;
  sf_incumbent *incumbent = slice->incumbent;
  /* Under costs, a better plan leaves fewer machines to tell apart. */
  if (!own->search.mip || (incumbent->problem->costs && sf_wanted(incumbent) > own->wanted)) {
    own->wanted = sf_wanted(incumbent);
    const double size = sf_formulation_size(incumbent->problem, own->wanted, budget);
    if (size > slice->context->parameters->general_terms)
      return SF_UNTIL_BETTER_PLAN;
    if (!own->search.mip || size < own->size / 2) {
      own->size = size;
      sf_exact_close(&own->search);
      if (!sf_exact_open(&own->search, incumbent->problem, own->wanted, budget))
        return SF_FOR_EVER;
    }
  }
  sf_offer_bound(incumbent, sf_exact_advance(&own->search, incumbent, slice->work, budget));
  return 0;
}

const sf_engine sf_general_engine = {.name = "general",
                                     .summary = "exact branch and cut under any mix of rules",
                                     .rules = SF_CLAIM_RULES | SF_LANE_RULES,
                                     .method = SF_SEARCH,
                                     .size = sizeof(general),
                                     .bid = bid,
                                     .advance = advance,
                                     .release = sf_exact_close};
