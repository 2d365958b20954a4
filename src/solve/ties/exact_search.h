/* Branch and cut on the formulation of a problem with ties. */
#pragma once

#include "solve/mip/search.h"
#include "solve/portfolio/engine.h"
#include "solve/ties/formulation.h"

/* It must not be copied. */
typedef struct {
  sf_formulation formulation;
  sf_mip *mip;
  sf_wide first_wanted, offered;
} sf_exact_search;

/* Whether counting machines (counted.h) may make a far smaller program. */
static inline bool sf_is_symmetric(const sf_context *context) {
  const uint32_t rules = sf_rules_of(context->problem);
  return !(rules & SF_LANE_RULES) &&
         (rules & SF_RULE_BLOCKS ||
          (rules & SF_RULE_SERIES &&
           context->traits.machines >= 2 * (int64_t)context->problem->pool_count));
}

/* Beyond the size at which a first linear program is quick, other engines get about its work first.
 * An engine that `leads` is the likeliest to give the proof. */
sf_bid sf_bid_for_simplex(const sf_context *context, bool leads);

/* Opens a zeroed search for the plans worth at least `wanted`. False if the run ended; it must be
 * closed either way. */
bool sf_exact_open(sf_exact_search *search, const sf_problem *problem, sf_wide wanted,
                   sf_budget *budget);

/* Works for a slice, and gives a bound. The second also offers any better plan, so its problem must
 * be the incumbent's. */
sf_wide sf_exact_bound(sf_exact_search *search, const sf_incumbent *incumbent, int64_t work,
                       sf_budget *budget);
sf_wide sf_exact_advance(sf_exact_search *search, sf_incumbent *incumbent, int64_t work,
                         sf_budget *budget);

/* Takes an sf_exact_search, or an engine's state that begins with one, and leaves it zeroed. */
void sf_exact_close(void *state);
