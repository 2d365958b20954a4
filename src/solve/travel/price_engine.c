/* Finds prices for the tasks by smoothing at a falling temperature. Each level works on the arcs
 * that were likely at the one before, and takes in any others that its prices turn out to favour. A
 * descent that ends without a proof is followed by a more patient one. */
#include "solve/portfolio/registry.h"
#include "solve/travel/likely_arcs.h"
#include "solve/travel/smoothing.h"

#include <string.h>

/* A level has settled once tasks are used once to within this, on average. Less care leaves errors
 * that colder levels cannot mend. */
static const double TOLERANCE = 3e-4;

enum { ROUNDS_IN_A_STRETCH = 300, STRETCHES_IN_A_LEVEL = 4, MOST_PATIENCE = 16 };

typedef struct {
  sf_smoother smoother; /* of the stretch in hand, if it has a routing */
  sf_path_pricing pricing;
  sf_wide *prices;
  sf_wide best; /* total */
  bool *is_likely;
  int32_t level, stretch, round, patience;
} descent;

static sf_bid bid(const sf_context *context, const sf_incumbent *incumbent) {
  const sf_routing *routing = context->routing;
  if (!(sf_rules_of(context->problem) & SF_RULE_TRAVEL) || (routing && !routing->has_choices))
    return (sf_bid){0};
  const bool is_needed =
      sf_has_only_travel(context->problem) && !sf_has_precise_prices(context, incumbent);
  return (sf_bid){SF_FINDS_BOUNDS, SF_ALL_THREADS,
                  .share = is_needed ? context->parameters->routing_share : 1,
                  .least_slice = 1000.0 * context->problem->job_count};
}

static void release(void *state) {
  descent *d = state;
  sf_arena_free(&d->smoother.arena);
  d->smoother.routing = NULL;
}

/* Prices move in a nearly straight line as it cools, so two levels point to the next. */
static void cool(descent *d, const sf_slice *slice) {
  sf_routing *routing = slice->context->routing;
  sf_wide **smoothed = &routing->smoothed[d->level];
  if (!*smoothed && !(*smoothed = SF_NEW_RAW(&slice->context->arena, sf_wide, routing->task_count)))
    return;
  for (int32_t task = 0; task < routing->task_count; task++) {
    const sf_wide price = smoothed[0][task] = d->prices[task];
    if (d->level > 0)
      d->prices[task] =
          sf_move_price(routing, task, price, sf_to_double(price - smoothed[-1][task]) / 2);
  }
  routing->level_count = SF_MAX(routing->level_count, d->level + 1);
  routing->is_priced |= sf_has_precise_prices(slice->context, slice->incumbent);
  d->stretch = 0;
  if (!sf_is_precise(routing, d->level++, 0) && d->level < SF_MOST_LEVELS)
    return;
  d->patience *= 2;
  d->level = 0;
  memcpy(d->prices, routing->smoothed[0], (size_t)routing->task_count * sizeof *d->prices);
}

static bool take_prices(descent *d, const sf_slice *slice, sf_budget *budget) {
  sf_routing *routing = slice->context->routing;
  for (int32_t task = 0; task < routing->task_count; task++)
    d->prices[task] = sf_move_price(routing, task, d->prices[task],
                                    d->smoother.search.base[task] * d->smoother.temperature);
  if (!sf_price_paths(&d->pricing, d->prices, budget))
    return false;
  if (d->pricing.total < d->best) {
    d->best = d->pricing.total;
    memcpy(routing->prices, d->prices, (size_t)routing->task_count * sizeof *d->prices);
    sf_offer_bound(slice->incumbent, sf_priced_bound(&d->pricing));
  }
  return true;
}

static void close_stretch(descent *d, double error, const sf_slice *slice, sf_budget *budget) {
  const sf_routing *routing = slice->context->routing;
  const int32_t arcs = routing->network.arc_count;
  d->round = 0;
  if (!take_prices(d, slice, budget))
    return;
  for (int32_t arc = 0; arc < arcs; arc++)
    d->is_likely[arc] = routing->arc_levels[arc] >= d->level;
  const double lacked =
      sf_find_likely_arcs(&d->pricing, sf_temperature_at(routing, d->level), d->is_likely, budget);
  error += (lacked + d->smoother.strain) / routing->task_count;
  const bool is_done =
      error * d->patience < 2 * TOLERANCE || ++d->stretch >= d->patience * STRETCHES_IN_A_LEVEL;
  for (int32_t arc = 0; arc < arcs; arc++)
    if (d->is_likely[arc])
      routing->arc_levels[arc] = (uint8_t)SF_MAX(routing->arc_levels[arc], d->level + is_done);
  if (is_done)
    cool(d, slice);
}

static bool start(descent *d, const sf_routing *routing, sf_arena *arena) {
  *d = (descent){.pricing = sf_path_pricing_new(routing, &routing->network, arena),
                 .prices = SF_NEW(arena, sf_wide, routing->task_count),
                 .best = (sf_wide)1 << 126,
                 .is_likely = SF_NEW_RAW(arena, bool, routing->network.arc_count),
                 .patience = 1};
  return !arena->failed;
}

static int64_t advance(void *state, const sf_slice *slice, sf_budget *budget) {
  descent *d = state;
  const sf_routing *routing = slice->context->routing;
  if (!sf_is_routed(routing) || !routing->has_choices ||
      (!d->prices && !start(d, routing, slice->arena)))
    return SF_FOR_EVER;
  const int64_t end = budget->spent + slice->work;
  const int32_t most_patience = sf_has_only_travel(routing->problem) ? MOST_PATIENCE : 1;
  const bool was_precise = sf_has_precise_prices(slice->context, slice->incumbent);
  do {
    if (!d->smoother.routing &&
        !sf_smoother_open(&d->smoother, routing, d->level, d->prices,
                          sf_temperature_at(routing, d->level), true, budget))
      return SF_FOR_EVER;
    const double error = sf_smooth_prices(&d->smoother, budget);
    if (++d->round >= ROUNDS_IN_A_STRETCH || error * d->patience < TOLERANCE) {
      close_stretch(d, error, slice, budget);
      release(d);
    }
    if (d->patience > most_patience)
      return SF_FOR_EVER;
  } while (sf_spend(budget, 0) && budget->spent < end && sf_is_open(slice->incumbent) &&
           was_precise == sf_has_precise_prices(slice->context, slice->incumbent));
  return 0;
}

const sf_engine sf_travel_prices_engine = {
    .name = "travel_prices",
    .summary = "Lagrangian bound for several kinds of machine with travel",
    .rules = SF_ROUTING_RULES,
    .method = SF_SEARCH,
    .size = sizeof(descent),
    .bid = bid,
    .prepare = sf_prepare_routing,
    .advance = advance,
    .release = release};
