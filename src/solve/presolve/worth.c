#include "solve/presolve/worth.h"

sf_worth sf_worth_in_stage(const slotfit_model *model, const sf_ranking *ranking, int32_t count) {
  sf_worth worth = {.model = model, .ranking = ranking};
  for (int32_t kind = 0; kind < SF_OBJECTIVE_KINDS; kind++)
    worth.units[kind] = sf_unit_of(ranking, count, (sf_objective)kind);
  return worth;
}

sf_wide sf_seat_worth(const sf_worth *worth, int32_t job, const sf_choice *choice,
                      int32_t machine) {
  const slotfit_model *model = worth->model;
  const int64_t capacity = model->machines[machine].capacity;
  sf_wide earned = 0;
  if (worth->units[SF_TIME] > 0)
    earned += sf_worth_of(worth, SF_TIME, (int64_t)sf_time_in_job(model, job, choice));
  if (worth->units[SF_SPARE] > 0 && capacity != INT64_MAX)
    earned -= sf_worth_of(worth, SF_SPARE, capacity - model->rows[choice->row].size);
  return earned;
}

sf_wide sf_starting_worth(const sf_worth *worth) {
  const int64_t *most = worth->ranking->most;
  return worth->ranking->debt * worth->units[SF_WEIGHT] + most[SF_SPARE] * worth->units[SF_SPARE] +
         most[SF_TRAVEL] * worth->units[SF_TRAVEL] + most[SF_BALANCE] * worth->units[SF_BALANCE];
}

/* A plain problem drops an option that loses more than it earns. That would be wrong of one that
 * earns the loss back by staying at home. */
static bool may_stay_at_a_loss(const sf_worth *worth) {
  const slotfit_model *model = worth->model;
  if (worth->units[SF_SPARE] == 0 || worth->units[SF_MOVES] < worth->units[SF_SPARE] ||
      sf_requires_all(worth->ranking->objectives))
    return false;
  for (int32_t j = 0; j < model->job_count; j++) {
    const sf_job *job = &model->jobs[j];
    const sf_wide loss = sf_most_spare(model, worth->ranking, j) * worth->units[SF_SPARE];
    for (int32_t c = 0; !job->required && job->current.count > 0 && c < job->choice_count; c++) {
      const sf_choice *choice = &model->choices[job->first_choice + c];
      const int64_t time = choice->start < model->rows[choice->row].end;
      if (sf_worth_of(worth, SF_WEIGHT, choice->weight) + time * worth->units[SF_TIME] < loss)
        return true;
    }
  }
  return false;
}

bool sf_needs_ties(const sf_worth *worth) {
  return sf_has_ties(worth->model) || worth->units[SF_BALANCE] > 0 || may_stay_at_a_loss(worth);
}
