#include "read/times/join.h"

#include "base/numbers.h"
#include "model/limits.h"
#include "read/scaled.h"
#include "read/times/series.h"
#include "read/times/stamp.h"

static slotfit_code read_day(sf_row_times *t, int32_t side, sf_stamp *day) {
  const sf_place place = sf_place_in(t, t->sheet->layout.day[side]);
  SF_TRY(sf_read_stamp(t->reader, place, day));
  if (day->grade <= SF_NEVER)
    return SLOTFIT_OK;
  /* Exports pad a date with midnight, or repeat the clock time in it. */
  const int64_t clock = day->ticks - (int64_t)sf_floor_divide(day->ticks, t->day) * t->day;
  if (day->grade < SF_WEEKLY_TIME ||
      (clock != 0 && t->ends[side].grade && clock != t->ends[side].ticks))
    return sf_fail_value(t->reader, place,
                         "is not a plain date or weekday, though the row has its time elsewhere; "
                         "correct it");
  if (t->ends[side].grade)
    day->ticks -= clock;
  day->whole_day = clock == 0 || t->ends[side].grade;
  return SLOTFIT_OK;
}

/* Planners write a day once, above all of its rows. */
static slotfit_code fill_blank_day(sf_row_times *t, sf_stamp *day) {
  sf_sheet *sheet = t->sheet;
  const sf_place place = sf_place_in(t, sheet->layout.day[SF_START]);
  if (day->grade) {
    sheet->last_day = *day;
    return SLOTFIT_OK;
  }
  if (place.column == SF_NO_COLUMN || t->ends[SF_START].grade != SF_CLOCK_TIME)
    return SLOTFIT_OK;
  if (!sheet->last_day.grade || sheet->filtered_rows > 0)
    return SF_FAIL_PLACE(t->reader, place, "this row has a clock time but no \"%s\"; fill it in",
                         SF_EXCERPT(sf_header_at(place)));
  if (sf_is_news(sheet, SF_SAID_BLANK_DAY))
    SF_WARN_PLACE(t->reader, place,
                  "\"%s\" is blank, so here and in like rows it is that of the row above; fill it "
                  "in if that is wrong",
                  SF_EXCERPT(sf_header_at(place)));
  *day = sheet->last_day;
  return SLOTFIT_OK;
}

static void put_on_day(sf_row_times *t, int32_t side, const sf_stamp *day) {
  sf_stamp *stamp = &t->ends[side];
  if (!sf_is_clock(stamp) || day->grade <= stamp->grade)
    return;
  t->weekdays |= side == SF_START ? stamp->weekdays : 0;
  stamp->ticks += day->ticks;
  stamp->grade = day->grade;
  stamp->weekdays = day->weekdays;
}

static slotfit_code join_days(sf_row_times *t) {
  sf_stamp *start = &t->ends[SF_START];
  sf_stamp *end = &t->ends[SF_END];
  sf_stamp days[2];
  SF_TRY(read_day(t, SF_START, &days[SF_START]));
  SF_TRY(read_day(t, SF_END, &days[SF_END]));
  SF_TRY(fill_blank_day(t, &days[SF_START]));
  t->end_has_day |= days[SF_END].grade != SF_NO_TIME;
  if (!start->grade && (!end->grade || t->end_has_day))
    *start = days[SF_START];
  if (!end->grade || days[SF_END].grade == SF_NEVER)
    *end = days[SF_END];
  put_on_day(t, SF_START, &days[SF_START]);
  put_on_day(t, SF_END, &days[days[SF_END].grade ? SF_END : SF_START]);
  /* With only the end's date, a later start is on the day before. */
  if (t->sheet->layout.day[SF_START] == SF_NO_COLUMN && start->grade == SF_CLOCK_TIME &&
      days[SF_END].grade == SF_DATED_TIME) {
    put_on_day(t, SF_START, &days[SF_END]);
    start->ticks -= start->ticks > end->ticks && !end->whole_day ? t->day : 0;
  }
  return SLOTFIT_OK;
}

/* "Mon 09:00" to "10:20", or a date and time to a clock time. */
static void lend_day(sf_row_times *t) {
  const sf_stamp *start = &t->ends[SF_START];
  sf_stamp *end = &t->ends[SF_END];
  if (end->grade != SF_CLOCK_TIME || start->grade <= SF_CLOCK_TIME ||
      (start->grade == SF_DATED_TIME && t->sheet->layout.is_plain))
    return;
  sf_stamp day = *start;
  day.ticks =
      start->grade == SF_DATED_TIME ? (int64_t)sf_floor_divide(day.ticks, t->day) * t->day : 0;
  put_on_day(t, SF_END, &day);
  if (!end->zoned) {
    end->zoned = start->zoned;
    end->offset = start->offset;
    end->zone = start->zone;
  }
}

static void take_whole_day(sf_row_times *t) {
  const sf_layout *layout = &t->sheet->layout;
  if (!layout->one_day || layout->duration != SF_NO_COLUMN || t->ends[SF_END].grade ||
      !t->ends[SF_START].whole_day)
    return;
  t->ends[SF_END] = t->ends[SF_START];
  t->ends[SF_END].ticks += t->day;
  t->end_is_exact = true;
  if (layout->day[SF_START] != SF_NO_COLUMN && sf_is_news(t->sheet, SF_SAID_WHOLE_DAY))
    SF_WARN_PLACE(t->reader, sf_place_in(t, 0),
                  "this row has a day but no times, so it takes the whole day; fill them in, or "
                  "leave such rows out with --where \"%s!=\"",
                  SF_EXCERPT(sf_header_at(
                      sf_place_in(t, layout->moment[layout->moment[SF_START] == SF_NO_COLUMN]))));
}

/* Beside one date, a weekday only repeats it, and so does that of the first of a few days.
 * Otherwise weekdays make a series. */
static slotfit_code check_weekdays(sf_row_times *t, const int64_t clocks[2], sf_period *period) {
  const sf_stamp *start = &t->ends[SF_START];
  const sf_stamp *end = &t->ends[SF_END];
  const sf_place place = sf_place_in(t, t->sheet->layout.weekday);
  const sf_weekdays named =
      t->weekdays | sf_settle_weekdays(sf_parse_weekdays(sf_text_at(place)), t->sheet->weekdays);
  if (start->grade != SF_DATED_TIME)
    return SLOTFIT_OK;
  const int64_t first = (int64_t)sf_floor_divide(start->ticks, t->day);
  const int64_t days =
      end->grade == SF_DATED_TIME ? (int64_t)sf_floor_divide(end->ticks, t->day) - first : 0;
  const bool agrees = !named || named >> sf_weekday(first) & 1;
  if (named && end->grade == SF_NEVER && t->end_has_day)
    sf_doubt_endless_series(t);
  if ((named && days >= 7) || (sf_has_several(named) && (days > 0 || !t->end_has_day)) ||
      (days > 0 && !agrees))
    return sf_repeat_between_dates(t, named, clocks, period);
  if (days > 1 && t->end_has_day && t->sheet->kind->is_jobs && !t->reader->doubts.stretch.sheet)
    t->reader->doubts.stretch = place;
  if (!agrees && sf_is_news(t->sheet, SF_SAID_OTHER_WEEKDAY))
    SF_WARN_PLACE(t->reader, place,
                  "the weekday is not that of the date \"%s\", and only the date counts; correct "
                  "one, or see --date-order",
                  SF_EXCERPT(sf_text_at(sf_place_in(t, t->sheet->layout.day[SF_START]))));
  return SLOTFIT_OK;
}

/* Counts weekly times from Monday or, for those that repeat, from the start's own midnight. */
static slotfit_code settle_week(sf_row_times *t, bool repeats, sf_period *period) {
  sf_stamp *start = &t->ends[SF_START];
  sf_stamp *end = &t->ends[SF_END];
  const sf_weekdays days = start->grade ? start->weekdays : end->weekdays;
  const bool other_day = end->grade == SF_WEEKLY_TIME && end->weekdays != days;
  if (other_day && (sf_has_several(days) || sf_has_several(end->weekdays)))
    return sf_fail_series(t, "makes this row a series, but its end has other weekdays; write only "
                             "a time of day there, which may be before the start");
  const int64_t first = __builtin_ctz(days);
  end->ticks += other_day ? (__builtin_ctz(end->weekdays) - first + 7) % 7 * t->day : 0;
  start->ticks += repeats ? 0 : first * t->day;
  end->ticks += repeats ? 0 : first * t->day;
  period->weekdays = repeats ? days : 0;
  return repeats || !sf_has_several(days) ? SLOTFIT_OK : sf_repeat_in_week(t, days, period);
}

/* Windows and closures may say less than the jobs do, and then come round every day or week. */
static slotfit_code settle_grade(sf_row_times *t, sf_period *period) {
  const sf_reader *reader = t->reader;
  const sf_stamp *start = &t->ends[SF_START];
  const sf_stamp *end = &t->ends[SF_END];
  const int32_t first = start->grade ? SF_START : SF_END;
  const sf_grade grade = t->ends[first].grade;
  if (start->grade == SF_NEVER)
    return sf_fail_value(reader, sf_side_place(t->sheet, t->row, SF_START),
                         "is no time to start at; only an end may be open");
  if (grade <= SF_NEVER)
    return SLOTFIT_OK;
  const bool repeats = !t->sheet->kind->is_jobs && grade <= reader->grade &&
                       end->grade != SF_NEVER &&
                       (grade == SF_WEEKLY_TIME ||
                        (grade == SF_CLOCK_TIME && grade < reader->grade &&
                         (reader->grade == SF_WEEKLY_TIME || sf_joins_days(&reader->jobs.layout) ||
                          reader->jobs.layout.ranges)));
  if (grade != reader->grade && !repeats)
    return sf_fail_grade(reader, sf_side_place(t->sheet, t->row, first), grade);
  if (end->grade > SF_NEVER && end->grade != grade)
    return sf_fail_grade(reader, sf_side_place(t->sheet, t->row, SF_END), end->grade);
  if (grade < SF_DATED_TIME && (start->zoned || end->zoned))
    return sf_fail_value(reader, sf_side_place(t->sheet, t->row, start->zoned ? SF_START : SF_END),
                         "has a UTC offset but no date; add the date, or drop the offset");
  period->weekdays = repeats ? SF_EVERY_DAY : 0;
  return grade == SF_WEEKLY_TIME ? settle_week(t, repeats, period) : SLOTFIT_OK;
}

static void note_clocks(const sf_row_times *t, const int64_t clocks[2], bool rolls) {
  sf_doubts *doubts = &t->reader->doubts;
  const sf_stamp *start = &t->ends[SF_START];
  const sf_stamp *end = &t->ends[SF_END];
  doubts->has_small_hours |= !t->end_has_day && 4 * clocks[SF_START] < t->day;
  doubts->passes_24 |= SF_MAX(clocks[SF_START], clocks[SF_END]) > t->day;
  doubts->shows_afternoon |= !start->on_the_dial || (t->by_clock[SF_END] && !end->on_the_dial);
  doubts->has_morning |= 3 * clocks[SF_START] >= t->day;
  if (!doubts->early.sheet && start->short_hour && 4 * clocks[SF_START] < t->day)
    doubts->early = sf_side_place(t->sheet, t->row, SF_START);
  if (!doubts->lacks_pm.sheet && rolls && end->on_the_dial && 24 * clocks[SF_START] < 13 * t->day &&
      2 * (clocks[SF_START] - clocks[SF_END]) < t->day)
    doubts->lacks_pm = sf_side_place(t->sheet, t->row, SF_END);
}

/* An end before its start is on the next day, and so is all that comes before the day starts. */
static void pass_midnight(sf_row_times *t, const int64_t clocks[2], sf_period *period) {
  sf_stamp *start = &t->ends[SF_START];
  sf_stamp *end = &t->ends[SF_END];
  const int64_t day_start = t->reader->draft.model->time.day_start;
  const int64_t short_by = (start->ticks - start->offset) - (end->ticks - end->offset);
  const bool rolls = t->by_clock[SF_END] && start->grade && short_by > 0 && short_by <= t->day;
  end->ticks += rolls ? t->day : 0;
  if (t->sheet->kind->is_jobs && t->by_clock[SF_START])
    note_clocks(t, clocks, rolls);
  const bool early = start->grade
                         ? t->by_clock[SF_START] && clocks[SF_START] < day_start
                         : t->by_clock[SF_END] && day_start > 0 && clocks[SF_END] <= day_start;
  if (!early || (start->grade && t->end_has_day) || period->weekdays == SF_EVERY_DAY)
    return;
  /* Working hours from 05:00 to 23:00 still mean that day's, when days start at 06:00. */
  if (!t->sheet->kind->is_jobs && start->grade &&
      (end->grade <= SF_NEVER || clocks[SF_START] + end->ticks - start->ticks > day_start)) {
    period->weekdays |=
        start->grade == SF_CLOCK_TIME && end->grade == SF_CLOCK_TIME ? SF_EVERY_DAY : 0;
    return;
  }
  start->ticks += t->day;
  end->ticks += t->day;
}

slotfit_code sf_join_cells(sf_row_times *t, sf_period *period) {
  const int64_t clocks[2] = {t->ends[SF_START].ticks, t->ends[SF_END].ticks};
  for (int32_t side = SF_START; side <= SF_END; side++)
    t->by_clock[side] = sf_is_clock(&t->ends[side]);
  t->end_has_day = t->ends[SF_END].grade > SF_CLOCK_TIME;
  const sf_layout *layout = &t->sheet->layout;
  if (sf_joins_days(layout))
    SF_TRY(join_days(t));
  lend_day(t);
  take_whole_day(t);
  if (t->weekdays || layout->weekday != SF_NO_COLUMN)
    SF_TRY(check_weekdays(t, clocks, period));
  SF_TRY(settle_grade(t, period));
  pass_midnight(t, clocks, period);
  return SLOTFIT_OK;
}

slotfit_code sf_time_of_stamp(const sf_row_times *t, int32_t side, const sf_stamp *stamp,
                              int64_t *time) {
  *time = stamp->grade == SF_NO_TIME ? SF_BLANK
          : stamp->grade == SF_NEVER ? SF_MAX_TIME
                                     : stamp->ticks;
  if (stamp->grade != SF_DATED_TIME ||
      !(t->reader->draft.model->time.zoned || stamp->zoned || stamp->zone))
    return SLOTFIT_OK;
  return sf_instant_of(t->reader, sf_side_place(t->sheet, t->row, side), stamp, time);
}
