#include "read/times/horizon.h"

#include "base/calendar.h"
#include "base/numbers.h"
#include "model/assemble.h"
#include "model/draft_rules.h"
#include "model/limits.h"
#include "model/shown.h"
#include "model/wall_clock.h"
#include "read/scaled.h"

enum { WEEK = 7 };

slotfit_code sf_add_period(sf_reader *reader, sf_range machines, const sf_period *period,
                           bool closed) {
  const sf_time_scale *scale = &reader->draft.model->time;
  sf_machine_span span = {machines, period->span, closed};
  if (span.span.start == SF_BLANK)
    span.span.start = period->weekdays ? SF_MIN(scale->day_start, span.span.end) : -SF_MAX_TIME;
  if (span.span.end == SF_BLANK)
    span.span.end = period->weekdays
                        ? SF_MAX(scale->ticks_per_day + scale->day_start, span.span.start)
                        : SF_MAX_TIME;
  for (int32_t at = 1; at < period->shift_count; at++) {
    const sf_span shift = reader->shifts[at];
    const sf_span next = {span.span.start + shift.start, span.span.end + shift.end};
    SF_TRY(sf_draft_add_span(&reader->draft, (sf_machine_span){machines, next, closed}));
  }
  if (!period->weekdays)
    return sf_draft_add_span(&reader->draft, span);
  if (!SF_RESERVE(&reader->draft.scratch, reader->repeats, reader->repeat_capacity,
                  reader->repeat_count + 1))
    return sf_fail_memory(reader->error);
  reader->repeats[reader->repeat_count++] = (sf_repeat){span, period->weekdays};
  return SLOTFIT_OK;
}

/* From the first start of a job to the last time that any job has, open ends aside. */
static sf_span extent_of_jobs(const sf_draft *draft) {
  const slotfit_model *model = draft->model;
  sf_span extent = {SF_MAX_TIME, -SF_MAX_TIME};
  for (int32_t at = 0; at < model->choice_count; at++)
    extent.start = SF_MIN(extent.start, model->choices[at].start);
  for (const sf_row *row = model->rows; row < model->rows + model->row_count; row++) {
    const int64_t last = row->end < SF_MAX_TIME ? row->end : row->start;
    const int64_t later = sf_last_shift(sf_rules_of_job(model, draft->row_jobs[row - model->rows]));
    extent = (sf_span){SF_MIN(extent.start, last), SF_MAX(extent.end, last + later)};
  }
  return model->row_count > 0 ? extent : (sf_span){0, 0};
}

/* An open end becomes a time after all others. So it meets whatever it would if it went on for
 * ever, and yet charts and sums of times stay small. */
static int64_t close_open_ends(sf_reader *reader, int64_t last) {
  sf_draft *draft = &reader->draft;
  slotfit_model *model = draft->model;
  for (const sf_machine_span *at = draft->spans; at && at < draft->spans + draft->span_count; at++)
    last = SF_MAX(last, at->span.end < SF_MAX_TIME ? at->span.end : at->span.start);
  const int64_t margin =
      (reader->repeat_count > 0 ? WEEK + 1 : 1) * sf_ticks_per_unit(&model->time);
  const int64_t never = SF_MIN(last + margin + model->time.inclusive, SF_MAX_TIME);
  for (sf_row *row = model->rows; row < model->rows + model->row_count; row++)
    row->end = SF_MIN(row->end, never);
  for (int32_t row = 0; model->stated_ends && row < model->row_count; row++)
    model->stated_ends[row] = SF_MIN(model->stated_ends[row], never);
  for (sf_machine_span *at = draft->spans; at && at < draft->spans + draft->span_count; at++)
    at->span.end = at->closed ? SF_MIN(at->span.end, never) : at->span.end;
  model->time.has_open_end = true;
  model->time.open_end = never;
  return never;
}

/* A week's margin gives every machine a window, without which it would always be at work. */
static slotfit_code add_repeats(sf_reader *reader, sf_span extent) {
  const sf_time_scale *scale = &reader->draft.model->time;
  const int64_t first = (int64_t)sf_floor_divide(extent.start, scale->ticks_per_day) - WEEK;
  const int64_t last = (int64_t)sf_floor_divide(extent.end, scale->ticks_per_day) + 1;
  if (last - first > SF_MAX_SPANS / reader->repeat_count)
    return sf_fail_spans(&reader->draft);
  const bool dated = scale->kind != SF_TIME_CLOCK;
  for (const sf_repeat *at = reader->repeats; at < reader->repeats + reader->repeat_count; at++)
    for (int64_t day = first; day <= last; day++) {
      if (!(at->weekdays >> (dated ? sf_weekday(day) : (day % WEEK + WEEK) % WEEK) & 1))
        continue;
      sf_machine_span next = at->first;
      sf_span *span = &next.span;
      if ((sf_wide)(SF_MAX(day, -day) + 1) * scale->ticks_per_day + span->end > SF_MAX_TIME)
        return sf_fail_spans(&reader->draft);
      span->start += day * scale->ticks_per_day;
      span->end += day * scale->ticks_per_day;
      if (scale->zoned) {
        span->start = sf_from_wall(scale, scale->zone, span->start, NULL);
        span->end = SF_MAX(span->start, sf_from_wall(scale, scale->zone, span->end, NULL));
      }
      SF_TRY(sf_draft_add_span(&reader->draft, next));
    }
  return SLOTFIT_OK;
}

slotfit_code sf_settle_horizon(sf_reader *reader) {
  const slotfit_model *model = reader->draft.model;
  sf_time_scale *scale = &reader->draft.model->time;
  if (scale->zoned && scale->zone && model->choice_count > 0)
    scale->utc_offset = sf_offset_at(scale, scale->zone, model->choices->start);
  if (!reader->has_open_end && reader->repeat_count == 0)
    return SLOTFIT_OK;
  reader->doubts.counted_days |= reader->repeat_count > 0 && scale->zoned && !scale->zone;
  sf_span extent = extent_of_jobs(&reader->draft);
  if (reader->has_open_end)
    extent.end = close_open_ends(reader, extent.end);
  return reader->repeat_count > 0 ? add_repeats(reader, extent) : SLOTFIT_OK;
}
