#include "write/ics.h"

#include "base/calendar.h"
#include "base/text.h"
#include "model/shown.h"
#include "model/wall_clock.h"
#include "write/moves.h"

#include <string.h>

enum { MOST_LINE_BYTES = 75, DAY = 86400 };

typedef struct {
  sf_output *output;
  size_t used; /* of the line under way */
} folder;

/* A line is folded between characters, never inside one. */
static void put_piece(folder *f, const char *bytes, size_t size) {
  if (f->used + size > MOST_LINE_BYTES) {
    sf_put(f->output, "\r\n ");
    f->used = 1;
  }
  sf_put_bytes(f->output, bytes, size);
  f->used += size;
}

static void begin_line(folder *f, const char *opening) {
  sf_put(f->output, "\r\n");
  sf_put(f->output, opening);
  f->used = strlen(opening);
}

static void put_text(folder *f, const char *text) {
  while (*text) {
    const int32_t length = sf_utf8_length(text);
    if (strchr("\\,;\n", *text))
      put_piece(f, (const char[]){'\\', (char)(*text == '\n' ? 'n' : *text)}, 2);
    else if (length == 0 || (length == 1 && *text != '\t' && (*text < ' ' || *text == 0x7F)))
      put_piece(f, "\xEF\xBF\xBD", 3);
    else
      put_piece(f, text, (size_t)length);
    text += length ? length : 1;
  }
}

static void put_property(folder *f, const char *opening, const char *text) {
  begin_line(f, opening);
  put_text(f, text);
}

/* Within the years that a calendar has. */
static int64_t seconds_of(const sf_time_scale *scale, int64_t ticks) {
  const sf_wide seconds = sf_floor_divide((sf_wide)ticks * DAY, scale->ticks_per_day);
  const int64_t first = sf_days_from_date((sf_date){1, 1, 1}) * DAY;
  const int64_t last = sf_days_from_date((sf_date){9999, 12, 31}) * DAY;
  return (int64_t)SF_MAX(first, SF_MIN(seconds, last));
}

static int64_t wall_seconds(const sf_time_scale *scale, int64_t ticks) {
  return seconds_of(scale, scale->zoned ? sf_to_wall(scale, scale->zone, ticks) : ticks);
}

static void put_moment(folder *f, int64_t seconds, bool whole_day, bool utc) {
  const int64_t days = (int64_t)sf_floor_divide(seconds, DAY);
  const sf_date date = sf_date_from_days(days);
  const int clock = (int)(seconds - days * DAY);
  sf_put_format(f->output, "%04d%02d%02d", (int)date.year, date.month, date.day);
  if (!whole_day)
    sf_put_format(f->output, "T%02d%02d%02d%s", clock / 3600, clock / 60 % 60, clock % 60,
                  utc ? "Z" : "");
}

static void put_time(folder *f, const char *name, int64_t seconds, bool whole_day, bool utc) {
  begin_line(f, name);
  sf_put(f->output, whole_day ? ";VALUE=DATE:" : ":");
  put_moment(f, seconds, whole_day, utc);
}

/* A job that never ends does so on the last day that a calendar has. */
static sf_span seconds_of_meeting(const slotfit_model *model, int32_t job, const sf_choice *choice,
                                  int32_t index, bool on_the_wall) {
  const sf_time_scale *scale = &model->time;
  const int64_t stated = sf_stated_end(model, choice->row);
  const sf_span span =
      sf_meeting(model, job, (sf_span){choice->start, stated + scale->inclusive}, index);
  int64_t (*const convert)(const sf_time_scale *, int64_t) =
      on_the_wall ? wall_seconds : seconds_of;
  return (sf_span){convert(scale, span.start), sf_is_never(scale, stated)
                                                   ? seconds_of(scale, INT64_MAX)
                                                   : convert(scale, span.end)};
}

/* The later meetings of a series are listed one by one, since no rule need produce them. */
static void put_span(folder *f, const slotfit_model *model, int32_t job, const sf_choice *choice) {
  const sf_time_scale *scale = &model->time;
  bool whole_days = scale->kind == SF_TIME_DATE;
  const sf_span wall = seconds_of_meeting(model, job, choice, 0, true);
  for (int32_t index = 0; whole_days && index < sf_meetings_of(model, job); index++) {
    const sf_span span = seconds_of_meeting(model, job, choice, index, true);
    whole_days = span.start % DAY == 0 && span.end % DAY == 0 && span.start < span.end &&
                 span.end - span.start == wall.end - wall.start;
  }
  const sf_span first = seconds_of_meeting(model, job, choice, 0, whole_days);
  put_time(f, "DTSTART", first.start, whole_days, scale->zoned);
  if (first.start < first.end) /* an event of no length has no end */
    put_time(f, "DTEND", first.end, whole_days, scale->zoned);
  for (int32_t index = 1; index < sf_meetings_of(model, job); index++) {
    const sf_span span = seconds_of_meeting(model, job, choice, index, whole_days);
    const bool as_long = span.end - span.start == first.end - first.start;
    put_time(f, as_long ? "RDATE" : "RDATE;VALUE=PERIOD", span.start, whole_days, scale->zoned);
    if (!as_long) {
      sf_put_char(f->output, '/');
      put_moment(f, span.end, false, scale->zoned);
    }
  }
}

static void put_event(folder *f, const slotfit_result *result, int32_t job, int32_t title_column,
                      sf_arena *scratch) {
  const slotfit_model *model = result->model;
  const sf_choice *choice = sf_shown_choice(result, job);
  const char *title = title_column < 0 ? "" : sf_carried_cell(model, choice->row, title_column);
  begin_line(f, "BEGIN:VEVENT");
  put_property(f, "UID:", model->jobs[job].name);
  begin_line(f, "DTSTAMP:19700101T000000Z"); /* required; fixed, so that a run repeats */
  put_span(f, model, job, choice);
  put_property(f, "SUMMARY:", *title ? title : model->jobs[job].name);
  put_property(f, "LOCATION:", sf_machine_list(model, result->schedule, job, scratch));
  bool described = false;
  for (int32_t column = 0; column < model->carried_count; column++) {
    const char *cell = sf_carried_cell(model, choice->row, column);
    if (!*cell || column == title_column)
      continue;
    if (!described)
      begin_line(f, "DESCRIPTION:");
    put_text(f, described ? "\n" : "");
    put_text(f, model->carried_names[column]);
    put_text(f, ": ");
    put_text(f, cell);
    described = true;
  }
  begin_line(f, "END:VEVENT");
}

void sf_write_ics(const slotfit_result *result, sf_output *output, sf_arena *scratch) {
  const slotfit_model *model = result->model;
  int32_t title_column = model->carried_count - 1;
  while (title_column >= 0 && !sf_same_words(model->carried_names[title_column], "summary"))
    title_column--;
  folder f = {output, 0};
  sf_put_format(output, "BEGIN:VCALENDAR\r\nVERSION:2.0\r\nPRODID:-//slotfit//slotfit %s//EN",
                slotfit_version());
  for (int32_t job = 0; result->schedule && job < model->job_count && !output->failed; job++)
    if (result->schedule[job] != SLOTFIT_NO_MACHINE)
      put_event(&f, result, job, title_column, scratch);
  sf_put(output, "\r\nEND:VCALENDAR\r\n");
}
