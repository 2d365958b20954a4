/* The general engine: branch and cut solves any mix of rules to the end. */
#include "solve/portfolio/registry.h"
#include "solve/ties/exact_search.h"

static sf_bid bid(const sf_context *context, const sf_incumbent *incumbent) {
  (void)incumbent;
  return (sf_bid){context->problem->ties ? SF_SOLVES : SF_DOES_NOTHING, SF_ONE_THREAD, .share = 1,
                  .wait = sf_wait_for_simplex(context),
                  .least_slice = 1000.0 * context->problem->option_count};
}

static int64_t advance(void *state, const sf_slice *slice, sf_budget *budget) {
  sf_exact_search *search = state;
  sf_incumbent *incumbent = slice->incumbent;
  if (!search->mip) {
    /* Under costs, a better plan leaves fewer machines to tell apart. */
    if (sf_formulation_size(incumbent->problem, sf_wanted(incumbent), budget) >
        slice->context->parameters->general_terms)
      return SF_UNTIL_BETTER_PLAN;
    if (!sf_exact_open(search, incumbent, NULL, budget))
      return SF_FOR_EVER;
  }
  sf_offer_bound(incumbent, sf_exact_advance(search, incumbent, slice->work, budget));
  return 0;
}

const sf_engine sf_general_engine = {.name = "general",
                                     .summary = "exact branch and cut under any mix of rules",
                                     .rules = SF_CLAIM_RULES | SF_LANE_RULES,
                                     .method = SF_SEARCH,
                                     .size = sizeof(sf_exact_search),
                                     .bid = bid,
                                     .advance = advance,
                                     .release = sf_exact_close};
