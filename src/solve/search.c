#include "solve/search.h"

#include "solve/anneal.h"
#include "solve/sweep/states.h"

struct sf_search {
  sf_arena arena;
  sf_standing *standing;
  sf_prices prices;
  sf_steps steps;
  sf_guide guide;
  int32_t *plan;
  int32_t width;
};

sf_search *sf_search_start(const sf_tracks *tracks, sf_standing *standing, int32_t threads,
                           sf_effort *effort) {
  (void)threads;
  sf_arena arena = sf_effort_arena(effort);
  sf_search *search = SF_NEW(&arena, sf_search, 1);
  if (!search)
    return NULL;
  *search = (sf_search){.arena = arena, .standing = standing, .width = 4};
  search->plan = sf_plan_new(tracks->problem, &search->arena);
  const double typical = sf_typical_weight(tracks->problem);
  if (sf_prices_new(tracks, &search->arena, &search->prices) &&
      sf_steps_build(tracks, &search->arena, &search->steps)) {
    sf_prices_guess(&search->prices);
    sf_anneal(&search->prices, (sf_cooling){400, 0.2 * typical, 0.01 * typical, 0.85F, 0.35F},
              effort);
    sf_tighten(standing, sf_prices_value_bound(&search->prices, 0));
    if (sf_guide_build(&search->prices, 0.015 * typical, &search->arena, &search->guide))
      return search;
  }
  sf_search_free(search);
  return NULL;
}

int32_t sf_search_open_round(sf_search *search, int32_t threads, sf_effort *effort) {
  (void)threads;
  (void)effort;
  search->width = SF_MIN(4 * search->width, SF_ANY_WIDTH);
  return 1;
}

void sf_search_run_lane(sf_search *search, int32_t lane, sf_effort *effort) {
  (void)lane;
  const sf_sweep sweep = {.steps = &search->steps,
                          .prices = &search->prices,
                          .guide = &search->guide,
                          .width = search->width,
                          .allowed = sf_loss_allowed(&search->prices, sf_wanted(search->standing)),
                          .plan = search->plan};
  const sf_sweep_result result = sf_sweep_states(&sweep, effort);
  if (result.found)
    sf_offer_plan(search->standing, search->steps.tracks, search->plan, effort);
  sf_tighten(search->standing, sf_prices_value_bound(&search->prices, result.least));
}

void sf_search_close_round(sf_search *search, sf_effort *effort) {
  (void)search;
  (void)effort;
}

void sf_search_free(sf_search *search) {
  if (!search)
    return;
  sf_arena arena = search->arena;
  sf_arena_free(&arena);
}
