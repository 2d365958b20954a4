/* What a unit on several machines earns as a whole, and not seat by seat. */
#pragma once

#include "solve/core/ties.h"
#include "solve/presolve/worth.h"

typedef struct {
  const sf_worth *worth;
  const sf_pools *pools;
  sf_arena *arena;
  sf_bonus *items;
  int32_t count;
  int64_t room;
} sf_bonus_list;

/* Whether some job on several machines weighs more on one than on another. Each machine then needs
 * a pool of its own, since the names decide. */
bool sf_weights_follow_names(const sf_worth *worth);

/* Each of the two is given the unit's seats, and the options of one. If memory runs out, the arena
 * says so. */

/* The unit weighs what it does on its machine whose name sorts first. `weights` has one for each
 * option. Gives the part that it earns wherever it is. */
sf_wide sf_add_weight_bonuses(sf_bonus_list *list, sf_range seats, const sf_option *options,
                              const sf_wide *weights, int32_t count);

/* A job of the model stays only if all its machines are current. */
void sf_add_home_bonus(sf_bonus_list *list, sf_range seats, const sf_option *options, int32_t count,
                       int32_t job);
