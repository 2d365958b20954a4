#include "read/times/series.h"

#include "base/calendar.h"
#include "base/numbers.h"
#include "model/limits.h"

#include <stdlib.h>

enum { WEEK = 7 };

static sf_place place_of_weekdays(const sf_row_times *t) {
  const sf_layout *layout = &t->sheet->layout;
  const sf_place beside_dates = sf_place_in(t, layout->weekday);
  const sf_place alone = sf_place_in(t, layout->day[SF_START]);
  if (*sf_text_at(beside_dates))
    return beside_dates;
  return layout->grade == SF_WEEKLY_TIME && *sf_text_at(alone)
             ? alone
             : sf_side_place(t->sheet, t->row, SF_START);
}

slotfit_code sf_fail_series(sf_row_times *t, const char *fault) {
  t->reader->has_series = true;
  return sf_fail_value(t->reader, place_of_weekdays(t), fault);
}

void sf_doubt_endless_series(sf_row_times *t) {
  const sf_place place = place_of_weekdays(t);
  if (sf_is_news(t->sheet, SF_SAID_ENDLESS))
    SF_WARN_PLACE(t->reader, place,
                  "this row never ends, so here and in like rows \"%s\" makes no series, and all "
                  "time from the start on is taken; if it is a series, give it its last day",
                  SF_EXCERPT(sf_text_at(place)));
}

static slotfit_code add_shift(sf_row_times *t, sf_span shift, sf_period *period) {
  sf_reader *reader = t->reader;
  if (period->shift_count == SF_MAX_MEETINGS)
    return SF_FAIL_PLACE(reader, place_of_weekdays(t),
                         "this series has more than the limit of %d meetings; end it sooner",
                         SF_MAX_MEETINGS);
  if (!SF_RESERVE(&reader->draft.scratch, reader->shifts, reader->shift_capacity,
                  period->shift_count + 1))
    return sf_fail_memory(reader->error);
  reader->shifts[period->shift_count++] = shift;
  return SLOTFIT_OK;
}

/* Adds a meeting for each of `days` among the `count` days from a first one, on `weekday`. */
static slotfit_code add_weekdays(sf_row_times *t, sf_weekdays days, int32_t weekday, int64_t count,
                                 sf_period *period) {
  for (int64_t later = 0; later < count; later++)
    if (days >> (weekday + later) % WEEK & 1)
      SF_TRY(add_shift(t, (sf_span){later * t->day, later * t->day}, period));
  return SLOTFIT_OK;
}

slotfit_code sf_repeat_in_week(sf_row_times *t, sf_weekdays days, sf_period *period) {
  const int32_t first = __builtin_ctz(days);
  t->reader->has_series = true;
  return add_weekdays(t, days, first, WEEK - first, period);
}

/* A clock time such as 25:00 belongs to the day that it was put on. */
static int64_t day_of(const sf_row_times *t, int32_t side, const int64_t clocks[2]) {
  return (int64_t)sf_floor_divide(t->ends[side].ticks - (t->by_clock[side] ? clocks[side] : 0),
                                  t->day);
}

/* For a row without a last day, whose series then lasts a week. */
static slotfit_code check_last_day(sf_row_times *t) {
  const sf_place place = sf_place_in(t, t->sheet->layout.last_day);
  if (*sf_text_at(place) && !sf_is_null_word(sf_text_at(place)))
    return sf_fail_value(t->reader, place, "is no date to end a series on; give it its last day");
  if (place.column != SF_NO_COLUMN && sf_is_news(t->sheet, SF_SAID_ONE_WEEK))
    SF_WARN_PLACE(t->reader, place,
                  "\"%s\" is blank, so here and in like rows a series meets for one week; fill it "
                  "in if it goes on",
                  SF_EXCERPT(sf_header_at(place)));
  return SLOTFIT_OK;
}

slotfit_code sf_repeat_between_dates(sf_row_times *t, sf_weekdays days, const int64_t clocks[2],
                                     sf_period *period) {
  sf_stamp *start = &t->ends[SF_START];
  sf_stamp *end = &t->ends[SF_END];
  const bool has_last = end->grade == SF_DATED_TIME && t->end_has_day;
  const int64_t from = day_of(t, SF_START, clocks);
  const int64_t last = has_last ? day_of(t, SF_END, clocks) : from + WEEK - 1;
  t->reader->has_series = true;
  if (!has_last)
    SF_TRY(check_last_day(t));
  int64_t first = from;
  while (!(days >> sf_weekday(first) & 1))
    first++;
  if (first > last)
    return sf_fail_series(t, "names no day from this row's start date to its end date; correct "
                             "the weekdays or the dates");
  start->ticks += (first - from) * t->day;
  end->ticks += (first - (has_last ? last : from)) * t->day;
  if (has_last && end->whole_day) {
    /* That date only ends the series. A meeting takes its duration, or else its whole day. */
    end->ticks += t->day;
    t->end_is_exact = true;
    if (!start->whole_day || *sf_text_at(sf_place_in(t, t->sheet->layout.duration)))
      *end = (sf_stamp){.grade = SF_NO_TIME};
  }
  t->by_clock[SF_END] = end->grade == SF_DATED_TIME && !end->whole_day;
  if (has_last && t->sheet->kind->is_jobs && !t->reader->doubts.series.sheet)
    t->reader->doubts.series = place_of_weekdays(t);
  t->end_has_day = false;
  return add_weekdays(t, days, sf_weekday(first), last - first + 1, period);
}

static int compare_lines(const void *line, const void *recurrence) {
  return *(const int32_t *)line - ((const sf_recurrence *)recurrence)->line;
}

slotfit_code sf_repeat_as_calendar(sf_row_times *t, sf_period *period) {
  const sf_table *table = &t->sheet->table;
  const sf_recurrence *found =
      bsearch(&table->lines[t->row], table->text.recurrences, (size_t)table->text.recurrence_count,
              sizeof *found, compare_lines);
  const int64_t tick = t->reader->tick;
  if (found && period->shift_count > 0)
    return sf_fail_series(t, "makes this row a series, but it lists its repeats too; clear one");
  for (int32_t at = 0; found && at < found->count; at++) {
    const sf_span shift = found->shifts[at];
    SF_TRY(add_shift(t, (sf_span){shift.start * SF_SECOND / tick, shift.end * SF_SECOND / tick},
                     period));
  }
  return SLOTFIT_OK;
}

/* Turns what is added to one side's stamp into what is added to its time, `first`. */
static slotfit_code settle_side(const sf_row_times *t, int32_t side, int64_t first,
                                int64_t *shift) {
  sf_stamp stamp = t->ends[side];
  stamp.ticks += *shift;
  SF_TRY(sf_time_of_stamp(t, side, &stamp, shift));
  *shift -= first;
  return SLOTFIT_OK;
}

slotfit_code sf_settle_shifts(sf_row_times *t, sf_period *period) {
  const bool lacks_side = !t->ends[SF_START].grade || !t->ends[SF_END].grade;
  if (t->ends[SF_END].grade == SF_NEVER || (lacks_side && !t->sheet->kind->is_jobs))
    return sf_fail_series(t, "makes this row a series, whose meetings must each start and end; "
                             "give it those times");
  if (period->shift_count == 1) {
    period->shift_count = 0;
    return SLOTFIT_OK;
  }
  t->sheet->series_count++;
  /* A side that a duration gives moves with the other. */
  const sf_span first = period->span;
  const bool has_end = t->ends[SF_END].grade != SF_NO_TIME;
  const bool has_start =
      t->ends[SF_START].grade != SF_NO_TIME && !(has_end && t->sheet->layout.own_durations);
  for (int32_t at = 1; at < period->shift_count; at++) {
    sf_span *shift = &t->reader->shifts[at];
    if (has_start)
      SF_TRY(settle_side(t, SF_START, first.start, &shift->start));
    if (has_end)
      SF_TRY(settle_side(t, SF_END, first.end, &shift->end));
    if (has_start && has_end) /* an hour that the clocks skip could put the end first */
      shift->end = SF_MAX(shift->end, first.start + shift->start - first.end);
    else
      shift->start = shift->end = has_start ? shift->start : shift->end;
  }
  return SLOTFIT_OK;
}
