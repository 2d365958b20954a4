#include "read/understood.h"

#include "base/calendar.h"
#include "base/numbers.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* All the tables' worth of excerpts, so that nothing is cut. */
typedef struct {
  char text[4096];
  size_t used;
  const char *joint; /* before the next clause */
} sentence;

__attribute__((format(printf, 2, 3))) static void say(sentence *s, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const int size = vsnprintf(s->text + s->used, sizeof s->text - s->used, format, arguments);
  va_end(arguments);
  s->used = SF_MIN(s->used + (size_t)SF_MAX(size, 0), sizeof s->text - 1);
}

#define CLAUSE(s, ...) (say(s, "%s", (s)->joint), (s)->joint = ", ", say(s, __VA_ARGS__))

static void say_columns(sentence *s, const sf_sheet *sheet, int32_t day, int32_t moment) {
  const char *const *headers = sheet->table.headers;
  if (day != SF_NO_COLUMN)
    say(s, "\"%s\"%s", SF_EXCERPT(headers[day]), moment == SF_NO_COLUMN ? "" : " + ");
  if (moment != SF_NO_COLUMN)
    say(s, "\"%s\"", SF_EXCERPT(headers[moment]));
}

static void say_layout(sentence *s, const sf_sheet *sheet) {
  const sf_layout *layout = &sheet->layout;
  const bool has_end =
      layout->moment[SF_END] != SF_NO_COLUMN || layout->day[SF_END] != SF_NO_COLUMN;
  if (layout->moment[SF_START] != SF_NO_COLUMN) {
    const bool alone = !has_end && layout->duration == SF_NO_COLUMN;
    CLAUSE(s, "%s from ",
           alone && layout->ranges                              ? "start and end"
           : alone && layout->one_day && !sf_joins_days(layout) ? "whole days"
                                                                : "start");
    say_columns(s, sheet, layout->day[SF_START], layout->moment[SF_START]);
  }
  if (has_end) {
    CLAUSE(s, "end from ");
    say_columns(s, sheet, layout->day[layout->day[SF_END] == SF_NO_COLUMN ? SF_START : SF_END],
                layout->moment[SF_END]);
  }
}

static const char *unit_name(int64_t unit) {
  return unit == SF_MINUTE   ? "minutes"
         : unit == SF_HOUR   ? "hours"
         : unit == SF_DAY    ? "days"
         : unit == SF_SECOND ? "seconds"
         : unit > SF_DAY     ? "weeks"
         : unit > 0          ? "milliseconds"
                             : "minutes and seconds";
}

static void say_sheet(sentence *s, const sf_reader *reader, const sf_sheet *sheet) {
  const sf_table *table = &sheet->table;
  const sentence before = *s;
  say(s, "%s%s", s->used ? "; " : "", sheet->kind->qualifier);
  s->used--; /* its point */
  s->joint = " with ";
  const size_t start = s->used;
  if (!sheet->layout.is_plain)
    say_layout(s, sheet);
  for (int32_t column = 0; column < table->column_count; column++)
    if (sheet->units[column] && table->origins[column] != SF_ADDED && !sheet->is_square &&
        !strchr(table->names[column], ':'))
      CLAUSE(s, "\"%s\" in %s", SF_EXCERPT(table->headers[column]),
             unit_name(sheet->units[column]));
  if (sheet->is_square && sheet->units[1])
    CLAUSE(s, "times in %s", unit_name(sheet->units[1]));
  if (sheet->date_order && !reader->options->date_order && sheet->has_ambiguous_date)
    CLAUSE(s, "the %s first", sheet->date_order == SF_DATES_DMY ? "day" : "month");
  if (!sheet->kind->is_jobs && sheet->layout.grade >= SF_CLOCK_TIME &&
      sheet->layout.grade < reader->grade)
    CLAUSE(s, "times that repeat each %s", sheet->layout.grade == SF_CLOCK_TIME ? "day" : "week");
  if (sheet->series_count > 0)
    CLAUSE(s, "%d row%s as a series", sheet->series_count,
           sheet->series_count == 1 ? "" : "s each");
  if (sheet->filtered_rows > 0)
    CLAUSE(s, "%d row%s skipped by --where", sheet->filtered_rows,
           sheet->filtered_rows == 1 ? "" : "s");
  if (sheet->idle_rows > 0)
    CLAUSE(s, "%d row%s of totals or remarks skipped", sheet->idle_rows,
           sheet->idle_rows == 1 ? "" : "s");
  if (s->used == start)
    *s = before;
}

void sf_say_understood(sf_reader *reader) {
  static const char *const kinds[] = {[SF_TIME_NUMBER] = "numbers",
                                      [SF_TIME_DATE] = "dates",
                                      [SF_TIME_DATETIME] = "dates and times",
                                      [SF_TIME_CLOCK] = "clock times"};
  static const char *const formats[] = {[SF_BARE_HHMM] = " as HHMM",
                                        [SF_BARE_YYYYMMDD] = " as YYYYMMDD",
                                        [SF_BARE_EXCEL] = " as serial numbers",
                                        [SF_BARE_NUMBER] = ""};
  slotfit_model *model = reader->draft.model;
  const sf_time_scale *scale = &model->time;
  sentence s = {.used = 0};
  for (const sf_sheet *sheet = reader->sheets; sheet < reader->sheets + SF_SHEETS; sheet++)
    if (sheet->kind)
      say_sheet(&s, reader, sheet);
  if (s.used == 0 && reader->bare == SF_BARE_NUMBER && !scale->weekly &&
      !(scale->zoned && scale->zone))
    return;
  say(&s, "%s%s%s", s.used ? "; " : "", scale->weekly ? "times in one week" : kinds[scale->kind],
      formats[reader->bare]);
  if (scale->zoned && scale->zone)
    say(&s, " in %s", scale->zone->name);
  model->understood = sf_draft_copy(&reader->draft, s.text, s.used);
}
