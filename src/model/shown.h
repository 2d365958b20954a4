/* What a picture or a frame shows of a result. */
#pragma once

#include "base/decimal.h"
#include "model/result.h"

/* The choice that the job takes; for a job left out, its first; NULL if it has none. */
static inline const sf_choice *sf_shown_choice(const slotfit_result *result, int32_t job) {
  const slotfit_model *model = result->model;
  if (result->schedule && result->schedule[job] != SLOTFIT_NO_MACHINE)
    return sf_model_choice(model, job, result->schedule[job]);
  return model->jobs[job].choice_count > 0 ? &model->choices[model->jobs[job].first_choice] : NULL;
}

/* The unit is 1 for numbers, and otherwise a day. */
static inline int64_t sf_ticks_per_unit(const sf_time_scale *time) {
  return time->kind == SF_TIME_NUMBER ? sf_power_of_ten(time->places) : time->ticks_per_day;
}
