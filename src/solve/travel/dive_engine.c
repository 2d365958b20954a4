/* Dives come in chains, in which each is guided by the best of those before it. A chain that stops
 * gaining is in a local optimum, so the next starts afresh, or by turns from the incumbent. */
#include "solve/portfolio/registry.h"
#include "solve/travel/dive.h"
#include "solve/travel/lane_crossover.h"

/* A chain ends after so many dives without a gain, and one chain in so many starts from the
 * incumbent. */
enum { MOST_FAILURES = 6, POLISHING_TURN = 2 };

/* Warmer levels are slow and poor, so the first chains keep off them, whatever the gap. */
enum { FIRST_LEVEL = 6, FIRST_CHAINS = 2 };

/* Before the prices are ready there is one dive, in haste, if there is no plan at all. */
enum { HASTY_ROUNDS = 30 };

typedef struct {
  sf_dive dive;
  sf_incumbent chain;
  int32_t *plan;
  sf_random random;
  int32_t chains, failures;
  bool has_dived; /* from prices that were ready */
} diver;

static sf_bid bid(const sf_context *context, const sf_incumbent *incumbent) {
  const sf_routing *routing = context->routing;
  if (!routing || routing->level_count == 0 || !sf_has_only_travel(context->problem) ||
      !(sf_was_priced(context, incumbent) || incumbent->missing))
    return (sf_bid){0};
  return (sf_bid){SF_FINDS_PLANS, SF_EACH_THREAD, .share = context->parameters->dive_share,
                  .least_slice = 1000.0 * context->problem->job_count};
}

/* A dive loses about a sixth of a temperature for each task, but one too cold cannot get round
 * obstacles. So the temperature follows the gap; that of local search is far too wide to go by. */
static int32_t choose_level(diver *d, const sf_routing *routing, const sf_incumbent *incumbent) {
  static const int32_t colder[] = {0, 0, 0, 1, 1, 1, 2, 3};
  const double gap = sf_to_double(incumbent->bound - incumbent->value);
  const double warmest = (d->has_dived ? 16 : 0.25) * gap / routing->task_count;
  int32_t level = d->chains <= FIRST_CHAINS || incumbent->missing ? FIRST_LEVEL : 0;
  while (!incumbent->missing && level < routing->level_count &&
         sf_temperature_at(routing, level) > warmest)
    level++;
  level += colder[sf_random_below(&d->random, sizeof colder / sizeof *colder)];
  return SF_MIN(level, routing->level_count - 1);
}

static bool start_chain(diver *d, const sf_incumbent *incumbent, sf_arena *arena,
                        sf_budget *budget) {
  const sf_problem *problem = incumbent->problem;
  const int32_t *start = ++d->chains % POLISHING_TURN == 0 ? incumbent->plan : NULL;
  sf_arena_release(arena, d->chain.plan);
  d->failures = 0;
  return sf_incumbent_init(&d->chain, problem, start, incumbent->bound, arena, budget);
}

static void finish_dive(diver *d, const sf_slice *slice, sf_budget *budget) {
  const sf_routing *routing = slice->context->routing;
  const sf_incumbent before = d->chain;
  if (sf_plan_of_flow(routing, &d->dive.chosen, d->dive.solver.flow, d->plan, budget)) {
    sf_cross_lanes(routing, d->plan, &d->chain, budget);
    sf_cross_lanes(routing, d->plan, slice->incumbent, budget);
    sf_cross_lanes(routing, d->chain.plan, slice->incumbent, budget);
  }
  d->failures = sf_has_better_plan(&d->chain, &before) ? 0 : d->failures + 1;
  sf_dive_close(&d->dive);
}

static bool start_dive(diver *d, const sf_slice *slice, sf_budget *budget) {
  const sf_routing *routing = slice->context->routing;
  if (!d->plan) {
    d->random.state = slice->seed;
    d->plan = sf_plan_new(routing->problem, slice->arena);
  }
  if (!d->plan || ((d->chains == 0 || d->failures >= MOST_FAILURES) &&
                   !start_chain(d, slice->incumbent, slice->arena, budget)))
    return false;
  const int32_t level = choose_level(d, routing, slice->incumbent);
  const bool opened = sf_dive_open(&d->dive, routing, level, &d->chain, &d->random, budget);
  d->has_dived = sf_was_priced(slice->context, slice->incumbent);
  d->dive.searches_all = slice->incumbent->missing > 0;
  d->dive.last_round = d->has_dived ? d->dive.last_round : HASTY_ROUNDS;
  return opened;
}

static int64_t advance(void *state, const sf_slice *slice, sf_budget *budget) {
  diver *d = state;
  sf_budget share = sf_budget_share(budget, slice->work);
  int64_t rest = 0;
  while (rest == 0 && sf_may_continue(&share) && sf_is_open(slice->incumbent)) {
    const bool is_idle = !d->dive.smoother.routing;
    if (is_idle && d->chains > 0 && !sf_was_priced(slice->context, slice->incumbent))
      rest = slice->work;
    else if (is_idle && !start_dive(d, slice, &share))
      rest = SF_FOR_EVER;
    else if (sf_dive_advance(&d->dive, &share))
      finish_dive(d, slice, &share);
  }
  budget->spent += share.spent;
  return rest;
}

const sf_engine sf_travel_dive_engine = {
    .name = "travel_dive",
    .summary = "schedules with travel, by reinforced prices and a flow",
    .rules = SF_ROUTING_RULES,
    .method = SF_SEARCH,
    .size = sizeof(diver),
    .bid = bid,
    .advance = advance,
    .release = sf_dive_close};
