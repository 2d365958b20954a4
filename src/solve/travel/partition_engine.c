/* Once the gap is small, the lanes that a better plan could have may be few enough to list. A
 * choice among them needs a row only for each task, where a core needs one for each node as well.
 */
#include "solve/partition/best_first.h"
#include "solve/portfolio/registry.h"
#include "solve/travel/lane_crossover.h"
#include "solve/travel/lane_list.h"

/* A list that is searched without a proof is followed by one so many times as long. */
enum { GROWTH = 3, MOST_TERMS = 1 << 24 };

/* When the lanes are too many, others get so many times the work that it took to find that out. */
enum { REST = 30 };

typedef struct {
  sf_arena arena;
  sf_lane_list list;
  sf_partition_search search; /* if it has a partition */
  int64_t offered;            /* a cost */
  int32_t *plan;
  int32_t lists; /* that were searched to the end */
} chooser;

static sf_bid bid(const sf_context *context, const sf_incumbent *incumbent) {
  const sf_routing *routing = context->routing;
  if (!sf_was_priced(context, incumbent) || !sf_has_only_travel(context->problem) ||
      routing->task_count + routing->network.source_count > context->parameters->partition_rows)
    return (sf_bid){0};
  return (sf_bid){SF_SOLVES, SF_ALL_THREADS, .share = context->parameters->partition_share,
                  .least_slice = 1000.0 * context->problem->job_count};
}

static void release(void *state) {
  chooser *own = state;
  sf_partition_close(&own->search);
  sf_arena_free(&own->arena);
}

static bool start(chooser *own, const sf_slice *slice, double terms, sf_budget *budget) {
  const sf_routing *routing = slice->context->routing;
  own->arena = sf_budget_arena(budget);
  own->plan = sf_plan_new(routing->problem, &own->arena);
  own->offered = INT64_MAX;
  return own->plan &&
         sf_list_lanes(routing, sf_wanted(slice->incumbent), (int32_t)terms, &own->arena, budget,
                       &own->list) &&
         sf_partition_open(&own->search, &own->list.partition,
                           (int64_t)(own->list.most >> own->list.dropped), budget);
}

/* Gives whether there is more to search. */
static bool step(chooser *own, const sf_slice *slice, sf_budget *budget) {
  const sf_routing *routing = slice->context->routing;
  const sf_lane_list *list = &own->list;
  sf_partition_search *search = &own->search;
  const sf_wide most =
      SF_MIN(list->most, list->total - sf_scaled(routing, sf_wanted(slice->incumbent)));
  search->most = (int64_t)SF_MIN(search->most, most >> list->dropped);
  const bool is_open = sf_partition_step(search, budget);
  if (search->best_cost < own->offered && sf_plan_of_lanes(routing, &list->partition, search->best,
                                                           search->best_count, own->plan, budget))
    sf_cross_lanes(routing, own->plan, slice->incumbent, budget);
  own->offered = search->best_cost;
  const sf_wide loss = SF_MIN((sf_wide)sf_partition_bound(search) << list->dropped, most + 1);
  sf_offer_bound(slice->incumbent, (list->total - loss) >> routing->shift);
  return is_open;
}

static int64_t advance(void *state, const sf_slice *slice, sf_budget *budget) {
  chooser *own = state;
  const int64_t began = budget->spent;
  const double terms = slice->context->parameters->partition_terms *
                       slice->context->routing->task_count * pow(GROWTH, own->lists);
  if (terms > MOST_TERMS)
    return SF_FOR_EVER;
  if (!own->search.partition) {
    if (!sf_has_precise_prices(slice->context, slice->incumbent))
      return slice->work;
    if (!start(own, slice, terms, budget)) {
      release(own);
      return REST * (budget->spent - began);
    }
  }
  bool is_open = true;
  do
    is_open = step(own, slice, budget);
  while (is_open && sf_is_open(slice->incumbent) && sf_may_continue(budget) &&
         budget->spent - began < slice->work * SF_MAX(1, budget->threads));
  if (is_open)
    return 0;
  /* A longer list would not mend rounding errors. */
  const bool was_exhausted = own->search.abandoned > own->search.most;
  own->lists += was_exhausted;
  release(own);
  return was_exhausted ? 0 : SF_UNTIL_BETTER_PLAN;
}

const sf_engine sf_travel_partition_engine = {
    .name = "travel_partition",
    .summary = "exact branch and bound on the lanes that prices leave",
    .rules = SF_ROUTING_RULES,
    .method = SF_SEARCH,
    .size = sizeof(chooser),
    .bid = bid,
    .advance = advance,
    .release = release};
