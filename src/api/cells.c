/* A schedule's times and carried cells as values, for programs that lay out their own table. */
#include "model/shown.h"

static bool is_job(const slotfit_result *result, int32_t job) {
  return result && job >= 0 && job < result->model->job_count;
}

slotfit_time_scale slotfit_model_time_scale(const slotfit_model *model) {
  static const slotfit_time_kind kinds[] = {[SF_TIME_NUMBER] = SLOTFIT_TIME_NUMBER,
                                            [SF_TIME_DATE] = SLOTFIT_TIME_DATE,
                                            [SF_TIME_DATETIME] = SLOTFIT_TIME_DATETIME,
                                            [SF_TIME_CLOCK] = SLOTFIT_TIME_CLOCK};
  const sf_time_scale time = model ? model->time : (sf_time_scale){0};
  return (slotfit_time_scale){kinds[time.kind], sf_ticks_per_unit(&time), time.inclusive,
                              time.zoned, time.utc_offset};
}

bool slotfit_result_meeting(const slotfit_result *result, int32_t job, int32_t machine,
                            int32_t index, int64_t ticks[2]) {
  if (!is_job(result, job) || index < 0 || index >= sf_meetings_of(result->model, job))
    return false;
  const sf_choice *choice = machine == SLOTFIT_ANY_MACHINE
                                ? sf_shown_choice(result, job)
                                : sf_model_choice(result->model, job, machine);
  if (!choice)
    return false;
  const sf_span span = sf_meeting(result->model, job, sf_choice_span(result->model, choice), index);
  ticks[0] = span.start;
  ticks[1] = span.end;
  return true;
}

bool slotfit_result_span(const slotfit_result *result, int32_t job, int64_t ticks[2]) {
  return slotfit_result_meeting(result, job, SLOTFIT_ANY_MACHINE, 0, ticks);
}

bool slotfit_result_stated_end(const slotfit_result *result, int32_t job, int64_t *tick) {
  const sf_choice *choice = is_job(result, job) ? sf_shown_choice(result, job) : NULL;
  if (!choice || sf_is_never(&result->model->time, sf_stated_end(result->model, choice->row)))
    return false;
  *tick = sf_stated_end(result->model, choice->row);
  return true;
}

const char *slotfit_model_time_zone(const slotfit_model *model) {
  return model && model->time.zone ? model->time.zone->name : NULL;
}

const char *slotfit_model_carried_name(const slotfit_model *model, int32_t column) {
  return model && column >= 0 && column < model->carried_count ? model->carried_names[column]
                                                               : NULL;
}

const char *slotfit_result_carried(const slotfit_result *result, int32_t job, int32_t column) {
  if (!is_job(result, job) || !slotfit_model_carried_name(result->model, column))
    return NULL;
  const bool placed = slotfit_result_machine(result, job) != SLOTFIT_NO_MACHINE;
  const int32_t row = placed ? sf_shown_choice(result, job)->row : result->model->jobs[job].row;
  return sf_carried_cell(result->model, row, column);
}
