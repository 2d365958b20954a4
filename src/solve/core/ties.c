#include "solve/core/ties.h"

#include "base/search.h"

#include <string.h>

bool sf_bonus_allows(const sf_bonus *bonus, int32_t pool) {
  return sf_index_of(bonus->pools, bonus->pool_count, pool) >= 0;
}

bool sf_bonus_is_earned(const sf_problem *problem, const sf_bonus *bonus, const int32_t *plan) {
  for (int32_t j = bonus->jobs.first; j < bonus->jobs.first + bonus->jobs.count; j++)
    if (plan[j] == SF_LEFT_OUT || !sf_bonus_allows(bonus, problem->options[plan[j]].pool))
      return false;
  return true;
}

sf_wide sf_tied_ceiling(const sf_problem *problem) {
  const sf_ties *ties = problem->ties;
  sf_wide ceiling = sf_idle_value(problem);
  for (int32_t j = 0, b = 0; j < problem->job_count;) {
    const bool required = problem->required[j];
    const bool has_options = problem->first_option[j] < problem->first_option[j + 1];
    const int32_t end = j + ties->party[j].count;
    sf_wide party = 0;
    for (; j < end; j++) {
      sf_wide best = has_options ? problem->options[problem->first_option[j]].weight : 0;
      for (int32_t o = problem->first_option[j]; o < problem->first_option[j + 1]; o++)
        best = SF_MAX(best, problem->options[o].weight);
      party += best;
    }
    for (; b < ties->bonus_count && ties->bonuses[b].jobs.first < end; b++)
      party += has_options ? SF_MAX(0, ties->bonuses[b].amount) : 0;
    ceiling += required ? party : SF_MAX(0, party);
  }
  return SF_MAX(ceiling, SF_NO_VALUE);
}

static bool keeps_party(const sf_problem *parent, const bool *keep, sf_range party) {
  for (int32_t j = party.first; j < party.first + party.count; j++)
    if (!memchr(keep + parent->first_option[j], true,
                (size_t)(parent->first_option[j + 1] - parent->first_option[j])))
      return false;
  return true;
}

bool sf_keep_options(const sf_problem *parent, const bool *keep, sf_arena *arena,
                     sf_tied_subset *subset) {
  int32_t room = 0;
  for (int32_t o = 0; o < parent->option_count; o++)
    room += keep[o];
  *subset = (sf_tied_subset){*parent, *parent->ties, SF_NEW_RAW(arena, int32_t, room)};
  sf_problem *problem = &subset->problem;
  int32_t *pattern_of = SF_NEW_RAW(arena, int32_t, room);
  problem->ties = &subset->ties;
  problem->required = SF_NEW_RAW(arena, bool, parent->job_count);
  problem->first_option = SF_NEW(arena, int32_t, parent->job_count + 1);
  problem->options = SF_NEW_RAW(arena, sf_option, room);
  problem->option_count = 0;
  subset->ties.pattern_of = pattern_of;
  if (arena->failed)
    return false;
  bool stays = false;
  for (int32_t j = 0; j < parent->job_count; j++) {
    if (parent->ties->party[j].first == j)
      stays = keeps_party(parent, keep, parent->ties->party[j]);
    for (int32_t o = parent->first_option[j]; stays && o < parent->first_option[j + 1]; o++)
      if (keep[o]) {
        subset->option_origin[problem->option_count] = o;
        pattern_of[problem->option_count] = parent->ties->pattern_of[o];
        problem->options[problem->option_count++] = parent->options[o];
      }
    problem->required[j] = parent->required[j];
    problem->first_option[j + 1] = problem->option_count;
  }
  return true;
}

void sf_tied_lift(const sf_tied_subset *subset, const int32_t *plan, int32_t *parent_plan) {
  const int32_t count = subset->problem.job_count;
  for (int32_t j = 0; j < count; j++) {
    parent_plan[j] = plan[j] == SF_LEFT_OUT ? SF_LEFT_OUT : subset->option_origin[plan[j]];
    parent_plan[count + j] = plan[count + j];
  }
}
