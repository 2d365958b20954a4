/* Times as text: the user's own where they wrote one, and otherwise ISO 8601. */
#include "base/calendar.h"
#include "base/numbers.h"
#include "model/model.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
  char *text;
  size_t used;
} line;

/* Appends `before`, unless it is 0, and `value` in at least `width` digits. */
static void put_field(line *out, char before, int width, int64_t value) {
  if (before)
    out->text[out->used++] = before;
  out->used += (size_t)snprintf(out->text + out->used, SF_TIME_TEXT_SIZE - out->used, "%0*" PRId64,
                                width, value);
}

static void put_clock(line *out, char before, sf_wide micros, bool seconds) {
  const int64_t within_hour = (int64_t)(micros % SF_HOUR);
  put_field(out, before, 2, (int64_t)(micros / SF_HOUR));
  put_field(out, ':', 2, within_hour / SF_MINUTE);
  if (seconds || within_hour % SF_MINUTE)
    put_field(out, ':', 2, within_hour % SF_MINUTE / SF_SECOND);
  if (within_hour % SF_SECOND) {
    put_field(out, '.', 6, within_hour % SF_SECOND);
    while (out->text[out->used - 1] == '0')
      out->text[--out->used] = '\0';
  }
}

static void put_calendar(line *out, const sf_time_scale *scale, sf_wide micros) {
  micros += (sf_wide)scale->utc_offset * SF_SECOND;
  const sf_wide days = sf_floor_divide(micros, SF_DAY);
  const sf_date date = sf_date_from_days((int64_t)days);
  put_field(out, 0, 4, date.year);
  put_field(out, '-', 2, date.month);
  put_field(out, '-', 2, date.day);
  if (scale->kind == SF_TIME_DATETIME || micros != days * SF_DAY)
    put_clock(out, scale->writes_t ? 'T' : ' ', micros - days * SF_DAY, scale->writes_seconds);
  if (scale->zoned)
    put_clock(out, scale->utc_offset < 0 ? '-' : '+', (sf_wide)abs(scale->utc_offset) * SF_SECOND,
              false);
}

const char *sf_time_text(const slotfit_model *model, int64_t time, char text[SF_TIME_TEXT_SIZE]) {
  const sf_time_scale *scale = &model->time;
  if (scale->kind == SF_TIME_NUMBER)
    return slotfit_decimal_format((slotfit_decimal){time, scale->places}, text);
  line out = {text, 0};
  const sf_wide micros = (sf_wide)time * (SF_DAY / scale->ticks_per_day);
  if (scale->kind == SF_TIME_CLOCK)
    put_clock(&out, micros < 0 ? '-' : 0, micros < 0 ? -micros : micros, scale->writes_seconds);
  else
    put_calendar(&out, scale, micros);
  return text;
}

/* The start that all the choices of a job's first row share, or SF_NO_START. */
static int64_t shared_start(const slotfit_model *model, const sf_job *job) {
  int64_t start = SF_NO_START;
  for (int32_t at = job->first_choice; at < job->first_choice + job->choice_count; at++) {
    const sf_choice *choice = &model->choices[at];
    if (choice->row != job->row)
      continue;
    if (start != SF_NO_START && start != choice->start)
      return SF_NO_START;
    start = choice->start;
  }
  return start;
}

const char *sf_start_text(const slotfit_model *model, int32_t job, const sf_choice *choice,
                          char text[SF_TIME_TEXT_SIZE]) {
  const int32_t row = choice ? choice->row : model->jobs[job].row;
  int64_t start = choice ? choice->start : model->rows[row].start;
  const char *written = sf_cell(&model->cells, row, model->start_column);
  if (*written && start == model->rows[row].start)
    return written;
  if (start == SF_NO_START)
    start = shared_start(model, &model->jobs[job]);
  return start == SF_NO_START ? "" : sf_time_text(model, start, text);
}

const char *sf_end_text(const slotfit_model *model, int32_t job, const sf_choice *choice,
                        char text[SF_TIME_TEXT_SIZE]) {
  const int32_t row = choice ? choice->row : model->jobs[job].row;
  const char *written = sf_cell(&model->cells, row, model->end_column);
  return *written ? written
                  : sf_time_text(model, model->rows[row].end - model->time.inclusive, text);
}
