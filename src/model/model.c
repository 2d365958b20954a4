#include "model/model.h"

void slotfit_model_free(slotfit_model *model) {
  if (!model)
    return;
  sf_arena arena = model->arena; /* the model lives in it */
  sf_arena_free(&arena);
}

int32_t slotfit_model_job_count(const slotfit_model *model) {
  return model ? model->job_count : 0;
}

int32_t slotfit_model_machine_count(const slotfit_model *model) {
  return model ? model->machine_count : 0;
}

const char *slotfit_model_job_name(const slotfit_model *model, int32_t job) {
  return job >= 0 && job < slotfit_model_job_count(model) ? model->jobs[job].name : NULL;
}

const char *slotfit_model_machine_name(const slotfit_model *model, int32_t machine) {
  return machine >= 0 && machine < slotfit_model_machine_count(model)
             ? model->machines[machine].name
             : NULL;
}

const char *slotfit_model_warning(const slotfit_model *model, size_t index) {
  return model && index < (size_t)model->warning_count ? model->warnings[index] : NULL;
}

const sf_choice *sf_model_choice(const slotfit_model *model, int32_t job, int32_t machine) {
  int32_t low = model->jobs[job].first_choice;
  int32_t high = low + model->jobs[job].choice_count;
  while (low < high) {
    const int32_t middle = low + (high - low) / 2;
    const sf_choice *choice = &model->choices[middle];
    if (sf_range_holds(choice->machines, machine))
      return choice;
    if (choice->machines.first < machine)
      low = middle + 1;
    else
      high = middle;
  }
  return NULL;
}

static bool has_tags(const sf_tag_set *held, const sf_tag_set *needed) {
  int32_t found = 0;
  for (int32_t at = 0; at < held->count && found < needed->count; at++)
    found += held->tags[at] == needed->tags[found];
  return found == needed->count;
}

/* The first span that ends at or after `time`, or NULL. */
static const sf_span *first_reaching(const sf_span *spans, int32_t count, int64_t time) {
  int32_t low = 0;
  for (int32_t high = count; low < high;) {
    const int32_t middle = low + (high - low) / 2;
    if (spans[middle].end < time)
      low = middle + 1;
    else
      high = middle;
  }
  return low < count ? &spans[low] : NULL;
}

static sf_fit fit_in_time(const sf_machine *host, sf_span span) {
  const sf_span *window = first_reaching(host->windows, host->window_count, span.end);
  if (host->window_count > 0 && (!window || window->start > span.start))
    return SF_OUTSIDE_WINDOWS;
  const sf_span *closure = first_reaching(host->closures, host->closure_count, span.start + 1);
  return closure && closure->start < span.end && span.start < span.end ? SF_CLOSED : SF_FITS;
}

sf_fit sf_model_fit(const slotfit_model *model, int32_t job, const sf_choice *choice,
                    int32_t machine) {
  if (!choice)
    return SF_NOT_LISTED;
  if (model->jobs[job].locked && !sf_is_current(model, job, machine))
    return SF_LOCKED_ELSEWHERE;
  const sf_row *row = &model->rows[choice->row];
  const sf_machine *host = &model->machines[machine];
  if (row->needs && !has_tags(&model->tag_sets[host->tag_set], &model->tag_sets[row->needs]))
    return SF_LACKS_TAG;
  if (row->size > host->capacity)
    return SF_TOO_SMALL;
  if (host->window_count == 0 && host->closure_count == 0)
    return SF_FITS;
  const sf_span first = {choice->start, row->end};
  sf_fit fit = SF_FITS;
  for (int32_t index = 0; index < sf_meetings_of(model, job) && fit == SF_FITS; index++)
    fit = fit_in_time(host, sf_meeting(model, job, first, index));
  return fit;
}

const char *sf_carried_cell(const slotfit_model *model, int32_t row, int32_t carried) {
  return sf_cell(&model->cells, row, model->carried_columns[carried]);
}
