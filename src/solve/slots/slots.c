#include "solve/slots/slots.h"

#include "solve/traits.h"

#include <math.h>
#include <string.h>

/* An overloaded position is a slot if some option ends right after it; otherwise the next position
 * holds all the same options. Returns their number, and leaves in `before` how many precede each.
 */
static int32_t number_slots(const sf_tracks *tracks, bool *ends, int32_t *before) {
  const sf_problem *problem = tracks->problem;
  sf_tracks_load(tracks, NULL, before);
  for (int32_t p = 0; p < problem->option_count; p++)
    ends[tracks->next[p] - 1] = true;
  int32_t count = 0;
  for (int32_t pool = 0; pool < problem->pool_count; pool++)
    for (int32_t p = tracks->first[pool]; p < tracks->first[pool + 1]; p++) {
      const bool is_slot = ends[p] && before[p] > problem->copies[pool];
      before[p] = count;
      count += is_slot;
    }
  return before[problem->option_count] = count;
}

bool sf_slots_new(const sf_tracks *tracks, sf_arena *arena, sf_slots *slots) {
  const sf_scale scale = sf_scale_of(tracks->problem);
  const sf_problem *problem = tracks->problem;
  bool *ends = SF_NEW(arena, bool, problem->option_count);
  int32_t *before = SF_NEW_RAW(arena, int32_t, problem->option_count + 1);
  if (arena->failed)
    return false;
  *slots = (sf_slots){.tracks = tracks,
                      .shift = scale.shift,
                      .highest = scale.limit,
                      .typical = ldexp(scale.typical, scale.shift),
                      .count = number_slots(tracks, ends, before)};
  /* It must stay below the finest differences that matter. */
  slots->tie_breaker =
      fmax(ldexp(0.02, scale.shift), (sf_has_two_scales(problem) ? 1e-8 : 1e-5) * slots->typical);
  slots->first_slot = SF_NEW(arena, int32_t, problem->pool_count + 1);
  slots->time = SF_NEW_RAW(arena, int32_t, slots->count);
  slots->copies = SF_NEW_RAW(arena, int32_t, slots->count);
  slots->range = SF_NEW_RAW(arena, sf_slot_range, problem->option_count);
  slots->rent = SF_NEW(arena, sf_wide, slots->count);
  slots->rent_before = SF_NEW(arena, sf_wide, slots->count + 1);
  slots->profit = SF_NEW_RAW(arena, sf_wide, problem->job_count);
  if (arena->failed)
    return false;
  for (int32_t pool = 0; pool < problem->pool_count; pool++) {
    slots->first_slot[pool + 1] = before[tracks->first[pool + 1]];
    for (int32_t p = tracks->first[pool]; p < tracks->first[pool + 1]; p++) {
      slots->range[tracks->option[p]] = (sf_slot_range){before[p], before[tracks->next[p]]};
      slots->incidences += before[tracks->next[p]] - before[p];
      if (before[p + 1] > before[p]) {
        slots->time[before[p]] = sf_option_at(tracks, p)->start;
        slots->copies[before[p]] = problem->copies[pool];
      }
    }
  }
  sf_arena_release(arena, ends);
  sf_arena_release(arena, before);
  sf_slots_evaluate(slots);
  return true;
}

void sf_slots_evaluate(sf_slots *slots) {
  const sf_problem *problem = slots->tracks->problem;
  slots->bound = 0;
  for (int32_t slot = 0; slot < slots->count; slot++) {
    slots->rent[slot] = SF_MAX(0, SF_MIN(slots->highest, slots->rent[slot]));
    slots->rent_before[slot + 1] = slots->rent_before[slot] + slots->rent[slot];
    slots->bound += slots->copies[slot] * slots->rent[slot];
  }
  for (int32_t j = 0; j < problem->job_count; j++) {
    sf_wide best = problem->required[j] ? sf_option_profit(slots, problem->first_option[j]) : 0;
    for (int32_t o = problem->first_option[j]; o < problem->first_option[j + 1]; o++) {
      const sf_wide profit = sf_option_profit(slots, o);
      best = SF_MAX(best, profit);
    }
    slots->profit[j] = best;
    slots->bound += best;
  }
}

bool sf_slots_load(const sf_slots *slots, const int32_t *plan, int32_t *load) {
  memset(load, 0, ((size_t)slots->count + 1) * sizeof *load);
  for (int32_t j = 0; j < slots->tracks->problem->job_count; j++) {
    const sf_slot_range range = sf_slots_of(slots, plan[j]);
    load[range.first]++;
    load[range.end]--;
  }
  bool valid = true;
  for (int32_t slot = 0; slot < slots->count; slot++) {
    load[slot + 1] += load[slot];
    valid &= load[slot] <= slots->copies[slot];
  }
  return valid;
}
