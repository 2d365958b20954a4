#include "solve/sweep/ladder.h"

#include "solve/sweep/states.h"

#include <string.h>

bool sf_ladder_new(const sf_steps *steps, int32_t crowd, sf_arena *arena, sf_ladder *ladder) {
  const sf_problem *problem = steps->tracks->problem;
  const int64_t length = (int64_t)crowd * steps->count / problem->job_count;
  *ladder = (sf_ladder){.steps = steps, .job_length = (int32_t)SF_MIN(length, steps->count)};
  ladder->loss_ahead = SF_NEW(arena, sf_wide, steps->count + 1);
  ladder->planned_loss = SF_NEW(arena, sf_wide, steps->count + 1);
  ladder->exact = SF_NEW(arena, bool, steps->count);
  ladder->plan = sf_plan_new(problem, arena);
  return sf_prices_new(steps->tracks, arena, &ladder->prices);
}

void sf_ladder_set_prices(sf_ladder *ladder, const sf_prices *prices) {
  sf_prices_copy(prices, &ladder->prices);
  memset(ladder->loss_ahead, 0, (size_t)ladder->steps->count * sizeof *ladder->loss_ahead);
  memset(ladder->exact, 0, (size_t)ladder->steps->count);
  ladder->rung = 0;
}

static void measure_plan(sf_ladder *ladder, const int32_t *plan, sf_effort *effort) {
  const sf_steps *steps = ladder->steps;
  const sf_tracks *tracks = steps->tracks;
  const sf_problem *problem = tracks->problem;
  sf_arena arena = sf_effort_arena(effort);
  bool *taken = SF_NEW(&arena, bool, problem->option_count);
  int32_t *load = SF_NEW_RAW(&arena, int32_t, problem->option_count + 1);
  if (!arena.failed) {
    for (int32_t j = 0; j < problem->job_count; j++)
      if (plan[j] != SF_LEFT_OUT)
        taken[plan[j]] = true;
    sf_tracks_load(tracks, taken, load);
  }
  for (int32_t s = steps->count - 1; !arena.failed && s >= 0; s--) {
    const sf_step *step = &steps->steps[s];
    sf_wide loss =
        step->closes && plan[step->job] == SF_LEFT_OUT ? ladder->prices.price[step->job] : 0;
    for (int32_t i = step->first; i < step[1].first; i++) {
      const int32_t o = tracks->by_start[i];
      const int32_t p = tracks->position[o];
      loss +=
          (problem->copies[problem->options[o].pool] - load[p]) * sf_skip_loss(&ladder->prices, p);
      loss += taken[o] ? sf_take_loss(&ladder->prices, p) : 0;
    }
    ladder->planned_loss[s] = ladder->planned_loss[s + 1] + loss;
  }
  effort->spent += 20 * (int64_t)problem->option_count;
  sf_arena_free(&arena);
}

/* The plan shows what a stretch need not exceed. Most of what the rung above failed to prove of the
 * plan's loss is not tried for again, since states multiply with every unit allowed. */
static sf_wide allowed_from(const sf_ladder *ladder, const sf_standing *standing, int32_t rung,
                            int32_t above) {
  const sf_wide allowed = sf_loss_allowed(&ladder->prices, sf_wanted(standing));
  if (rung == 0 || standing->value == SF_NO_VALUE)
    return allowed;
  const sf_wide unproven = ladder->planned_loss[above] - ladder->loss_ahead[above];
  return SF_MIN(allowed, ladder->planned_loss[rung] - 1 - SF_MAX(0, unproven) / 10 * 7);
}

void sf_ladder_climb(sf_ladder *ladder, sf_standing *standing, sf_effort *effort) {
  if (standing->value != SF_NO_VALUE && (ladder->rung == 0 || standing->value != ladder->measured))
    measure_plan(ladder, standing->plan, effort);
  ladder->measured = standing->value;
  if (ladder->rung == 0)
    ladder->rung = ladder->steps->count;
  const int32_t above = ladder->rung;
  const int32_t rung =
      above < 3 * (int64_t)ladder->stride / 2 + ladder->run_in ? 0 : above - ladder->stride;
  ladder->rung = rung;
  const sf_sweep sweep = {.steps = ladder->steps,
                          .prices = &ladder->prices,
                          .width = ladder->width,
                          .allowed = allowed_from(ladder, standing, rung, above),
                          .loss_ahead = ladder->loss_ahead,
                          .first_step = rung,
                          .run_in =
                              rung > 0 ? SF_MIN(ladder->run_in, ladder->steps->count - rung) : 0,
                          .plan = rung == 0 ? ladder->plan : NULL};
  if (rung > 0 && (ladder->exact[rung] || ladder->loss_ahead[rung] > sweep.allowed))
    return;
  const sf_sweep_result result = sf_sweep_states(&sweep, effort);
  ladder->exact[rung] = result.found && result.least == result.loss;
  for (int32_t s = rung; s >= 0 && ladder->loss_ahead[s] < result.least; s--)
    ladder->loss_ahead[s] = result.least;
  if (result.found && sweep.plan)
    sf_offer_plan(standing, ladder->steps->tracks, ladder->plan, effort);
  sf_tighten(standing, sf_prices_value_bound(&ladder->prices, ladder->loss_ahead[0]));
}
