#include "model/fit.h"

static bool has_tags(const sf_tag_set *held, const sf_tag_set *needed) {
  int32_t found = 0;
  for (int32_t at = 0; at < held->count && found < needed->count; at++)
    found += held->tags[at] == needed->tags[found];
  return found == needed->count;
}

sf_fit sf_fit_in_kind(const slotfit_model *model, int32_t job, const sf_choice *choice,
                      int32_t machine) {
  if (!choice)
    return SF_NOT_LISTED;
  if (model->jobs[job].locked && !sf_is_current(model, job, machine))
    return SF_LOCKED_ELSEWHERE;
  const sf_row *row = &model->rows[choice->row];
  const sf_machine *host = &model->machines[machine];
  if (row->needs && !has_tags(&model->tag_sets[host->tag_set], &model->tag_sets[row->needs]))
    return SF_LACKS_TAG;
  return row->size > host->capacity ? SF_TOO_SMALL : SF_FITS;
}

/* The first span from `*low` on that ends at or after `time`, or NULL. It is often near. */
static const sf_span *first_reaching(const sf_span *spans, int32_t count, int64_t time,
                                     int32_t *low) {
  enum { NEAR = 8 };
  int32_t at = *low;
  for (int32_t high = count; high - at > NEAR && spans[at + NEAR].end < time;) {
    const int32_t middle = at + (high - at) / 2;
    if (spans[middle].end < time)
      at = middle + 1;
    else
      high = middle;
  }
  while (at < count && spans[at].end < time)
    at++;
  *low = at;
  return at < count ? &spans[at] : NULL;
}

sf_fit sf_fit_in_time(const sf_machine *machine, sf_span span, sf_time_cursor *cursor) {
  const sf_span *window =
      first_reaching(machine->windows, machine->window_count, span.end, &cursor->window);
  if (machine->window_count > 0 && (!window || window->start > span.start))
    return SF_OUTSIDE_WINDOWS;
  const sf_span *closure =
      first_reaching(machine->closures, machine->closure_count, span.start + 1, &cursor->closure);
  return closure && closure->start < span.end && span.start < span.end ? SF_CLOSED : SF_FITS;
}

sf_fit sf_model_fit(const slotfit_model *model, int32_t job, const sf_choice *choice,
                    int32_t machine) {
  const sf_machine *host = &model->machines[machine];
  sf_fit fit = sf_fit_in_kind(model, job, choice, machine);
  if (host->window_count == 0 && host->closure_count == 0)
    return fit;
  for (int32_t index = 0; index < sf_meetings_of(model, job) && fit == SF_FITS; index++)
    fit = sf_fit_in_time(host, sf_meeting(model, job, sf_choice_span(model, choice), index),
                         &(sf_time_cursor){0});
  return fit;
}
