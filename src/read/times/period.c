#include "read/times/period.h"

#include "model/limits.h"
#include "read/scaled.h"
#include "read/times/bare.h"
#include "read/times/join.h"
#include "read/times/series.h"
#include "read/times/stamp.h"

sf_place sf_side_place(sf_sheet *sheet, int32_t row, int32_t side) {
  const sf_layout *layout = &sheet->layout;
  const int32_t columns[] = {layout->moment[side],
                             layout->ranges ? layout->moment[SF_START] : SF_NO_COLUMN,
                             layout->day[side], layout->fallback[side]};
  sf_place blank = {sheet, row, SF_NO_COLUMN};
  for (size_t at = 0; at < sizeof columns / sizeof *columns; at++) {
    const sf_place place = {sheet, row, columns[at]};
    if (*sf_text_at(place))
      return place;
    blank = blank.column == SF_NO_COLUMN ? place : blank;
  }
  return blank;
}

static bool has_duration(const sf_row_times *t) {
  const int32_t column = t->sheet->layout.duration;
  return *sf_text_at(sf_place_in(t, column)) && !sf_is_default(&t->sheet->table, t->row, column);
}

static slotfit_code read_moments(sf_row_times *t) {
  const sf_layout *layout = &t->sheet->layout;
  const sf_place start = sf_place_in(t, layout->moment[SF_START]);
  if (layout->ranges) {
    SF_TRY(sf_read_range(t->reader, start, t->ends));
    if (t->ends[SF_END].grade)
      return SLOTFIT_OK;
  } else {
    SF_TRY(sf_read_stamp(t->reader, start, &t->ends[SF_START]));
  }
  return sf_read_stamp(t->reader, sf_place_in(t, layout->moment[SF_END]), &t->ends[SF_END]);
}

/* A default gives way to a duration that makes it needless, and never to an end's own date. */
static slotfit_code fill_from_defaults(sf_row_times *t) {
  const sf_layout *layout = &t->sheet->layout;
  for (int32_t side = SF_START; side <= SF_END; side++) {
    if (t->ends[side].grade || layout->fallback[side] == SF_NO_COLUMN ||
        (t->ends[!side].grade && has_duration(t)))
      continue;
    SF_TRY(sf_read_stamp(t->reader, sf_place_in(t, layout->fallback[side]), &t->ends[side]));
    if (!sf_is_clock(&t->ends[side]) && *sf_text_at(sf_place_in(t, layout->day[side])))
      t->ends[side].grade = SF_NO_TIME;
  }
  return SLOTFIT_OK;
}

/* The ticks that an inclusive end occupies. */
static int64_t end_unit(const sf_row_times *t) {
  sf_reader *reader = t->reader;
  const int64_t inclusive = reader->draft.model->time.inclusive;
  if (t->end_is_exact || !t->ends[SF_END].whole_day)
    return t->end_is_exact ? 0 : inclusive;
  reader->doubts.has_plain_date = true;
  if (inclusive || reader->options->inclusive_dates)
    return t->day;
  if (!reader->doubts.plain_end.sheet)
    reader->doubts.plain_end = sf_side_place(t->sheet, t->row, SF_END);
  return 0;
}

static slotfit_code fail_order(const sf_row_times *t, sf_span span) {
  const sf_place end = sf_side_place(t->sheet, t->row, SF_END);
  const char *start = sf_text_at(sf_side_place(t->sheet, t->row, SF_START));
  const char *cure = "";
  if (t->ends[SF_END].whole_day && span.start > span.end && span.start - span.end < t->day)
    cure = ", or let a date stand for its whole day with --inclusive-dates";
  else if (t->ends[SF_END].grade == SF_NUMBER_TIME && sf_looks_like_hhmm(start))
    cure = ", or give --time-format hhmm if they are clock times";
  return SF_FAIL_PLACE(t->reader, end, "the end \"%s\" is before the start \"%s\"; correct one%s",
                       SF_EXCERPT(sf_text_at(end)), SF_EXCERPT(start), cure);
}

/* Most long tables hold nothing but whole numbers, in order. */
static bool read_plain_numbers(const sf_reader *reader, sf_sheet *sheet, int32_t row,
                               sf_span *span) {
  const sf_time_scale *scale = &reader->draft.model->time;
  const sf_place start = {sheet, row, sheet->layout.moment[SF_START]};
  const sf_place end = {sheet, row, sheet->layout.moment[SF_END]};
  *span = (sf_span){SF_BLANK, SF_BLANK};
  return scale->kind == SF_TIME_NUMBER && sheet->layout.is_plain && !scale->inclusive &&
         !sheet->table.defaults &&
         (start.column == SF_NO_COLUMN ||
          sf_read_plain(start, sf_text_at(start), scale->places, &span->start)) &&
         (end.column == SF_NO_COLUMN ||
          (sf_read_plain(end, sf_text_at(end), scale->places, &span->end) &&
           span->start <= span->end));
}

static slotfit_code read_cells(sf_reader *reader, sf_sheet *sheet, int32_t row, sf_period *period) {
  sf_row_times t; /* left unzeroed, for speed */
  t.reader = reader;
  t.sheet = sheet;
  t.row = row;
  t.day = reader->draft.model->time.ticks_per_day;
  t.end_is_exact = false;
  t.weekdays = 0;
  const sf_stamp *end = &t.ends[SF_END];
  SF_TRY(read_moments(&t));
  if (sheet->table.defaults)
    SF_TRY(fill_from_defaults(&t));
  /* Two numbers, or two times with their dates, need no joining. */
  if (!sheet->layout.is_plain || end->grade != reader->grade ||
      t.ends[SF_START].grade != reader->grade ||
      (end->grade != SF_NUMBER_TIME && end->grade != SF_DATED_TIME))
    SF_TRY(sf_join_cells(&t, period));
  sf_span *span = &period->span;
  SF_TRY(sf_time_of_stamp(&t, SF_START, &t.ends[SF_START], &span->start));
  SF_TRY(sf_time_of_stamp(&t, SF_END, end, &span->end));
  if (sheet->table.text.recurrence_count > 0)
    SF_TRY(sf_repeat_as_calendar(&t, period));
  if (period->shift_count > 0)
    SF_TRY(sf_settle_shifts(&t, period));
  period->zone = t.ends[end->grade > SF_NEVER ? SF_END : SF_START].zone;
  reader->has_open_end |= end->grade == SF_NEVER;
  if (end->grade <= SF_NEVER)
    return SLOTFIT_OK;
  const int64_t unit = end_unit(&t);
  if (unit > 0)
    span->end = end->grade == SF_DATED_TIME ? sf_add_length(reader, period->zone, span->end,
                                                            (sf_length){unit, unit == t.day})
                                            : span->end + unit;
  if (span->end - (unit > 0) < span->start)
    return fail_order(&t, *span);
  return span->end > SF_MAX_TIME
             ? sf_fail_value(reader, sf_side_place(sheet, row, SF_END), SF_TOO_LARGE)
             : SLOTFIT_OK;
}

slotfit_code sf_read_period(sf_reader *reader, sf_sheet *sheet, int32_t row, sf_period *period) {
  period->zone = NULL;
  period->weekdays = 0;
  period->shift_count = 0;
  return read_plain_numbers(reader, sheet, row, &period->span)
             ? SLOTFIT_OK
             : read_cells(reader, sheet, row, period);
}
