/* Every engine. A new one needs only its line here; of equal bids, the earlier goes first. */
#pragma once

#include "solve/portfolio/engine.h"

// clang-format off
#define SF_ENGINES(X) \
  X(greedy) \
  X(flow) \
  X(subsets) \
  X(states) \
  X(first_fit) \
  X(ejection) \
  X(stay) \
  X(classes) \
  X(expand) \
  X(kempe) \
  X(repack) \
  X(sat) \
  X(fleet) \
  X(weighting) \
  X(rolling) \
  X(clique) \
  X(savings) \
  X(lazy) \
  X(presolve) \
  X(all_fit) \
  X(reopen) \
  X(lp) \
  X(stretches) \
  X(lagrangian) \
  X(mip) \
  X(beam) \
  X(reinforced) \
  X(travel_flow) \
  X(travel_prices) \
  X(travel_dive) \
  X(travel_core) \
  X(travel_partition) \
  X(lanes) \
  X(quotas) \
  X(duties) \
  X(untied) \
  X(pooled) \
  X(general) \
  X(prices) \
  X(chains)
// clang-format on

#define SF_DECLARE(name) extern const sf_engine sf_##name##_engine;
SF_ENGINES(SF_DECLARE)
#undef SF_DECLARE

#define SF_NUMBER(name) SF_ENGINE_##name,
enum { SF_ENGINES(SF_NUMBER) SF_ENGINE_COUNT };
#undef SF_NUMBER

extern const sf_engine *const sf_engines[SF_ENGINE_COUNT];

/* Applies NAME=VALUE, which sets a parameter or switches an engine on or off. */
slotfit_code sf_apply_setting(const char *setting, sf_parameters *parameters, slotfit_error *error);

/* The engines, and then the parameters. False past the last. */
bool sf_setting_at(size_t index, slotfit_setting_info *info);
