/* The engine of slot prices. It cools them for a bound, and then searches the core: the choices
 * that lose least at those prices. No plan outside the core beats the bound less that loss, so a
 * core that is wide enough gives a proof. */
#include "solve/portfolio/registry.h"
#include "solve/ties/prices.h"
#include "solve/ties/restricted.h"

#include <math.h>

/* In typical worths of a job. A level halves the temperature in three steps. */
static const double HOTTEST = 0.15, COLDEST = 0.002, COOLING = 0.7937;
enum { STEPS_IN_A_LEVEL = 3, ROUNDS_IN_A_STEP = 16 };

/* The first core, in last temperatures, and how each later one grows. */
static const double FIRST_WIDTH = 10, WIDENING = 4;

typedef struct {
  sf_restricted_search core;
  sf_slot_prices prices;
  double temperature, width;
  int32_t steps;
  sf_wide *if_taken, *if_left; /* see sf_prices_bound_choices */
  sf_wide outside;             /* the bound on plans outside the core */
} pricing;

static sf_bid bid(const sf_context *context, const sf_incumbent *incumbent) {
  (void)incumbent;
  return (sf_bid){context->problem->ties ? SF_SOLVES : SF_DOES_NOTHING, SF_ONE_THREAD, .share = 6};
}

static bool start(pricing *p, const sf_slice *slice, sf_budget *budget) {
  const sf_problem *problem = slice->context->problem;
  p->if_taken = SF_NEW_RAW(slice->arena, sf_wide, problem->option_count);
  p->if_left = SF_NEW_RAW(slice->arena, sf_wide, problem->job_count);
  if (!sf_prices_start(&p->prices, problem, slice->arena, budget))
    return false;
  p->temperature = HOTTEST * p->prices.typical;
  return true;
}

static void cool(pricing *p, sf_incumbent *incumbent, sf_budget *budget) {
  p->temperature *= COOLING;
  sf_prices_scale(&p->prices, p->temperature, ROUNDS_IN_A_STEP, budget);
  if (++p->steps % STEPS_IN_A_LEVEL != 0)
    return;
  sf_offer_bound(incumbent, sf_prices_end_level(&p->prices, budget));
  if (p->temperature < COLDEST * p->prices.typical) {
    p->width = FIRST_WIDTH * p->temperature;
    sf_prices_bound_choices(&p->prices, p->if_taken, p->if_left);
  }
}

static bool open_core(pricing *p, const sf_slice *slice, sf_budget *budget) {
  const sf_problem *problem = slice->context->problem;
  const sf_wide unit = (sf_wide)1 << p->prices.shift;
  const sf_wide narrow = p->prices.best.total - (sf_wide)fmin(p->width * (double)unit, 0x1p125);
  /* Values are whole, so a core that stopped between two would prove less for little gain. */
  p->outside = SF_MAX(narrow >> p->prices.shift, sf_wanted(slice->incumbent)) - 1;
  const sf_wide least = (p->outside + 1) * unit;
  p->width *= WIDENING;
  sf_arena arena = sf_budget_arena(budget);
  bool *keep = SF_NEW_RAW(&arena, bool, problem->option_count);
  bool *required = SF_NEW_RAW(&arena, bool, problem->job_count);
  bool opened = !arena.failed;
  for (int32_t o = 0; opened && o < problem->option_count; o++)
    keep[o] = p->if_taken[o] >= least;
  for (int32_t j = 0; opened && j < problem->job_count; j++)
    required[j] = p->if_left[j] < least;
  opened = opened && sf_restricted_open(&p->core, keep, required, slice, budget);
  sf_arena_free(&arena);
  return opened;
}

static int64_t advance(void *state, const sf_slice *slice, sf_budget *budget) {
  pricing *p = state;
  sf_incumbent *incumbent = slice->incumbent;
  const int64_t until = budget->spent + slice->work;
  if (!p->prices.problem && !start(p, slice, budget))
    return SF_FOR_EVER;
  if (p->width == 0) {
    do
      cool(p, incumbent, budget);
    while (p->width == 0 && budget->spent < until && sf_is_open(incumbent) &&
           sf_may_continue(budget));
    return 0;
  }
  if (!p->core.search && !open_core(p, slice, budget))
    return SF_FOR_EVER;
  const bool goes_on = sf_restricted_advance(&p->core, slice, budget);
  sf_offer_bound(incumbent, SF_MAX(p->core.search->incumbent.bound, p->outside));
  if (!goes_on)
    sf_restricted_close(&p->core);
  /* Only a core without engines ends with nothing outside it and no proof. */
  return !goes_on && p->outside < sf_wanted(incumbent) ? SF_FOR_EVER : 0;
}

static void release(void *state) {
  sf_restricted_close(&((pricing *)state)->core);
}

const sf_engine sf_prices_engine = {.name = "prices",
                                    .summary =
                                        "prices slots, and searches the options that lose least",
                                    .rules = SF_CLAIM_RULES,
                                    .method = SF_SEARCH,
                                    .size = sizeof(pricing),
                                    .bid = bid,
                                    .advance = advance,
                                    .release = release};
