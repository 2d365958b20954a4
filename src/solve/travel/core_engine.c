/* Searches ever larger cores, until one holds every plan that is still wanted. */
#include "solve/portfolio/registry.h"
#include "solve/travel/core_search.h"

typedef struct {
  sf_core_search core;
  double arcs;
} cores;

static sf_bid bid(const sf_context *context, const sf_incumbent *incumbent) {
  if (!sf_has_precise_prices(context, incumbent) || !sf_has_only_travel(context->problem))
    return (sf_bid){0};
  return (sf_bid){SF_SOLVES, SF_ONE_THREAD, .share = 1,
                  .least_slice = 1000.0 * context->problem->job_count};
}

static int64_t advance(void *state, const sf_slice *slice, sf_budget *budget) {
  cores *own = state;
  const sf_routing *routing = slice->context->routing;
  if (!own->core.mip) {
    own->arcs = fmax(2 * own->arcs, slice->context->parameters->core_arcs * routing->task_count);
    if (!sf_core_open(&own->core, routing, sf_wanted(slice->incumbent), own->arcs, budget))
      return SF_FOR_EVER;
  }
  if (sf_core_advance(&own->core, slice->incumbent, slice->work, budget))
    sf_core_close(&own->core);
  return 0;
}

const sf_engine sf_travel_core_engine = {.name = "travel_core",
                                         .summary =
                                             "exact branch and cut on the arcs that prices leave",
                                         .rules = SF_ROUTING_RULES,
                                         .method = SF_SEARCH,
                                         .size = sizeof(cores),
                                         .bid = bid,
                                         .advance = advance,
                                         .release = sf_core_close};
