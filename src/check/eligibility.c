/* Choices, tags, windows and closures are each sorted and disjoint, so every rule is one question
 * to bsearch: is there an entry that meets this key? */
#include "check/eligibility.h"

#include <stdlib.h>

static const void *find(const void *key, const void *entries, int32_t count, size_t size,
                        int (*compare)(const void *key, const void *entry)) {
  return count > 0 ? bsearch(key, entries, (size_t)count, size, compare) : NULL;
}

/* Below zero before `first`, above zero after `last`, and zero from one to the other. */
static int side_of(int64_t value, int64_t first, int64_t last) {
  return (value > last) - (value < first);
}

static int side_of_range(int32_t machine, sf_range range) {
  return side_of(machine, range.first, (int64_t)range.first + range.count - 1);
}

static int machine_to_range(const void *machine, const void *range) {
  return side_of_range(*(const int32_t *)machine, *(const sf_range *)range);
}

static int machine_to_choice(const void *machine, const void *choice) {
  return side_of_range(*(const int32_t *)machine, ((const sf_choice *)choice)->machines);
}

static int tag_to_tag(const void *needed, const void *held) {
  const int32_t tag = *(const int32_t *)held;
  return side_of(*(const int32_t *)needed, tag, tag);
}

/* A window's end counts, for a job of length zero. Windows do not touch, so at most one matches. */
static int time_to_window(const void *time, const void *entry) {
  const sf_span *window = entry;
  return side_of(*(const int64_t *)time, window->start, window->end);
}

static int span_to_closure(const void *key, const void *entry) {
  const sf_span *span = key, *closure = entry;
  return (span->start >= closure->end) - (span->end <= closure->start);
}

static bool offers_all(sf_tag_set held, sf_tag_set needed) {
  for (int32_t at = 0; at < needed.count; at++)
    if (!find(&needed.tags[at], held.tags, held.count, sizeof *held.tags, tag_to_tag))
      return false;
  return true;
}

bool sf_checked_current(const slotfit_model *model, int32_t job, int32_t machine) {
  if (side_of_range(machine, model->jobs[job].current) == 0)
    return true;
  const sf_machine_set more = sf_rules_of_job(model, job)->more_current;
  return find(&machine, more.ranges, more.count, sizeof *more.ranges, machine_to_range);
}

const sf_span *sf_checked_window(const sf_machine *host, sf_span span) {
  const sf_span *window =
      find(&span.start, host->windows, host->window_count, sizeof *window, time_to_window);
  return window && span.end <= window->end ? window : NULL;
}

sf_fit sf_checked_hours(const sf_machine *host, sf_span span) {
  if (host->window_count > 0 && !sf_checked_window(host, span))
    return SF_OUTSIDE_WINDOWS;
  return span.start < span.end &&
                 find(&span, host->closures, host->closure_count, sizeof span, span_to_closure)
             ? SF_CLOSED
             : SF_FITS;
}

const sf_choice *sf_checked_choice(const slotfit_model *model, int32_t job, int32_t machine) {
  const sf_job *about = &model->jobs[job];
  if (about->choice_count == 0)
    return NULL;
  const sf_choice *first = &model->choices[about->first_choice];
  if (machine >= first->machines.first && machine - first->machines.first < first->machines.count)
    return first; /* most jobs have no other */
  return find(&machine, first, about->choice_count, sizeof *first, machine_to_choice);
}

sf_fit sf_checked_fit(const slotfit_model *model, int32_t job, const sf_choice *choice,
                      int32_t machine) {
  if (!choice || side_of_range(machine, choice->machines) != 0)
    return SF_NOT_LISTED;
  const sf_job *about = &model->jobs[job];
  const sf_row *row = &model->rows[choice->row];
  const sf_machine *host = &model->machines[machine];
  const sf_span span = {choice->start, row->end};
  if (about->locked && !sf_checked_current(model, job, machine))
    return SF_LOCKED_ELSEWHERE;
  if (!offers_all(model->tag_sets[host->tag_set], model->tag_sets[row->needs]))
    return SF_LACKS_TAG;
  if (host->capacity < row->size)
    return SF_TOO_SMALL;
  if (host->window_count == 0 && host->closure_count == 0)
    return SF_FITS;
  sf_fit fit = SF_FITS;
  for (int32_t index = 0; index < sf_meetings_of(model, job) && fit == SF_FITS; index++)
    fit = sf_checked_hours(host, sf_meeting(model, job, span, index));
  return fit;
}
