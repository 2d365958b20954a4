/* Branch and cut on the formulation of a problem with ties, or of a subset of its options. */
#pragma once

#include "solve/mip/search.h"
#include "solve/portfolio/engine.h"
#include "solve/ties/formulation.h"

/* It must not be copied. */
typedef struct {
  sf_arena arena;
  sf_tied_subset subset;
  sf_formulation formulation;
  sf_mip *mip;
  sf_wide first_wanted, offered;
  int32_t *plan, *lifted;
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

/* Over the options that `keep` marks, or all if it is NULL. False if the run ended; it must be
 * closed either way. */
bool sf_exact_open(sf_exact_search *search, const sf_incumbent *incumbent, const bool *keep,
                   sf_budget *budget);

/* Works for a slice, and offers any better plan. Gives a bound on the plans that use only those
 * options; it is under sf_wanted once the search has ended. */
sf_wide sf_exact_advance(sf_exact_search *search, sf_incumbent *incumbent, int64_t work,
                         sf_budget *budget);

/* The same two, for a zeroed search of a relaxation, whose solutions are no plans. */
bool sf_exact_formulate(sf_exact_search *search, const sf_problem *problem, sf_wide wanted,
                        sf_budget *budget);
sf_wide sf_exact_bound(sf_exact_search *search, const sf_incumbent *incumbent, int64_t work,
                       sf_budget *budget);

/* Takes an sf_exact_search, or an engine's state that begins with one, and leaves it zeroed. */
void sf_exact_close(void *state);
