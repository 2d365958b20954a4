#include "read/times/layout.h"

#include "read/duration.h"
#include "read/sheets.h"
#include "read/times/bare.h"
#include "read/times/bare_format.h"
#include "read/times/missing.h"
#include "read/times/pairs.h"
#include "read/times/sample.h"

static const sf_layout no_layout = {.named = {SF_NO_COLUMN, SF_NO_COLUMN},
                                    .moment = {SF_NO_COLUMN, SF_NO_COLUMN},
                                    .day = {SF_NO_COLUMN, SF_NO_COLUMN},
                                    .fallback = {SF_NO_COLUMN, SF_NO_COLUMN},
                                    .weekday = SF_NO_COLUMN,
                                    .last_day = SF_NO_COLUMN,
                                    .duration = SF_NO_COLUMN};

bool sf_is_time_column(const sf_layout *layout, int32_t column) {
  for (int32_t side = SF_START; side <= SF_END; side++)
    if (column == layout->moment[side] || column == layout->day[side] ||
        column == layout->fallback[side])
      return true;
  return column == layout->weekday;
}

static void find_named_columns(sf_sheet *sheet) {
  const sf_table *table = &sheet->table;
  sf_layout *layout = &sheet->layout;
  int32_t given = 0;
  for (int32_t side = SF_START; side <= SF_END; side++) {
    layout->named[side] = sf_table_column(table, side == SF_START ? "start" : "end");
    layout->fallback[side] = sheet->fallbacks[side];
    given += layout->named[side] != SF_NO_COLUMN;
  }
  layout->duration = sheet->kind->is_jobs ? sf_table_column(table, "duration") : SF_NO_COLUMN;
  for (int32_t column = 0; sheet->kind->is_jobs && column < table->column_count; column++)
    layout->own_durations |= sf_machine_suffix(table->names[column], "duration:") != NULL;
  given += layout->duration != SF_NO_COLUMN && table->origins[layout->duration] != SF_ADDED;
  layout->suffices = !sheet->kind->needs_times || given >= 2 ||
                     (layout->own_durations && layout->named[SF_END] != SF_NO_COLUMN);
}

/* Whether `time` holds ranges or starts, where there is no start or that is only a day. */
static bool gives_times(const sf_reader *reader, const sf_sheet *sheet, int32_t time) {
  const sf_layout *layout = &sheet->layout;
  const bool needs_times = sheet->kind->needs_times;
  const sf_sample times = sf_sample_column(sheet, time, reader->options->time_format);
  const bool is_meant = times.ranges || sheet->table.origins[time] >= SF_MAPPED;
  if (layout->moment[SF_START] == SF_NO_COLUMN)
    return is_meant || (needs_times && times.content);
  const bool is_garbled = times.content == SF_HOLDS_TEXT && sf_has_digit(times.text);
  const bool is_start = times.content == SF_HOLDS_CLOCKS && layout->moment[SF_END] == SF_NO_COLUMN;
  return sf_holds_days(sf_sample_column(sheet, layout->moment[SF_START], SF_BARE_YYYYMMDD)) &&
         (is_meant || is_start || (needs_times && is_garbled));
}

static void find_range_column(const sf_reader *reader, sf_sheet *sheet) {
  sf_layout *layout = &sheet->layout;
  const int32_t time = sf_find_time_column(sheet, SF_NAMES_TIME);
  const bool has_own =
      sheet->kind->needs_times ? layout->suffices : layout->named[SF_END] != SF_NO_COLUMN;
  if (time == SF_NO_COLUMN || has_own || layout->named[SF_START] != SF_NO_COLUMN ||
      !gives_times(reader, sheet, time))
    return;
  layout->day[SF_START] = layout->moment[SF_START];
  layout->moment[SF_START] = time;
  layout->ranges = true;
  if (layout->day[SF_END] == SF_NO_COLUMN &&
      sf_holds_days(sf_sample_column(sheet, layout->moment[SF_END], SF_BARE_YYYYMMDD))) {
    layout->day[SF_END] = layout->moment[SF_END];
    layout->moment[SF_END] = SF_NO_COLUMN;
  }
}

/* Clock times or, among jobs, another date or a length: times under a name that is not known. */
static bool may_hold_times(const sf_sheet *sheet, int32_t column, sf_time_format format) {
  const sf_sample sample = sf_sample_column(sheet, column, format);
  if (sample.content != SF_HOLDS_NUMBERS)
    return sample.content == SF_HOLDS_CLOCKS ||
           (sheet->kind->is_jobs && sheet->layout.duration == SF_NO_COLUMN &&
            sample.grade == SF_DATED_TIME);
  return (*sample.text == '0' && sf_looks_like_hhmm(sample.text)) ||
         (sheet->kind->is_jobs && sheet->layout.duration == SF_NO_COLUMN &&
          sf_header_unit(sheet->table.names[column], &(const char *){0}));
}

/* A column of days in a table that has no other times stands for whole days. */
static void find_whole_days(const sf_reader *reader, sf_sheet *sheet) {
  sf_layout *layout = &sheet->layout;
  if (layout->suffices || layout->moment[SF_START] != SF_NO_COLUMN ||
      layout->moment[SF_END] != SF_NO_COLUMN)
    return;
  int32_t column = sf_find_time_column(sheet, SF_NAMES_DATE);
  if (column == SF_NO_COLUMN)
    column = sf_find_time_column(sheet, SF_NAMES_DAY);
  const sf_time_format format = reader->options->time_format;
  const sf_sample days = sf_sample_column(sheet, column, format ? format : SF_BARE_YYYYMMDD);
  if (days.grade < SF_WEEKLY_TIME)
    return;
  for (int32_t other = 0; other < sheet->table.column_count; other++)
    if (other != column && other != layout->duration && sheet->table.origins[other] != SF_ADDED &&
        may_hold_times(sheet, other, format))
      return;
  layout->moment[SF_START] = column;
  layout->ranges = days.ranges;
  layout->one_day = true;
}

static sf_sample sample_of_times(const sf_reader *reader, const sf_sheet *sheet) {
  const sf_layout *layout = &sheet->layout;
  const int32_t columns[] = {layout->moment[SF_START], layout->moment[SF_END],
                             layout->fallback[SF_START], layout->fallback[SF_END]};
  sf_sample sample = {.text = ""};
  for (size_t at = 0; at < sizeof columns / sizeof *columns && !sample.grade; at++)
    sample = sf_sample_column(sheet, columns[at], reader->bare);
  return sample;
}

static sf_sample sample_of_days(const sf_reader *reader, const sf_sheet *sheet, int32_t column) {
  return sf_sample_column(sheet, column, sf_format_of_days(reader));
}

/* A column that could be ignored is, unless it holds days; any other is read, or is an error. */
static bool gives_days(const sf_reader *reader, const sf_sheet *sheet, int32_t column) {
  if (column == SF_NO_COLUMN)
    return false;
  const sf_sample sample = sample_of_days(reader, sheet, column);
  const bool named_day = sf_time_name_of(sheet->table.names[column], NULL).role == SF_NAMES_DAY;
  return sheet->table.origins[column] >= SF_MAPPED || sf_holds_days(sample) ||
         (!sheet->layout.suffices && sample.content && !named_day);
}

static void join_days(const sf_reader *reader, sf_sheet *sheet) {
  sf_layout *layout = &sheet->layout;
  const sf_sample times = sample_of_times(reader, sheet);
  const bool clocks =
      times.content == SF_HOLDS_CLOCKS || (times.ranges && times.grade == SF_NUMBER_TIME);
  const bool joins = clocks || (!layout->suffices && times.grade <= SF_NUMBER_TIME);
  layout->last_day = layout->day[SF_END];
  for (int32_t side = SF_START; side <= SF_END; side++) {
    const bool was_named = layout->day[side] == layout->named[side];
    if (layout->day[side] == SF_NO_COLUMN ||
        ((joins || !layout->suffices) && gives_days(reader, sheet, layout->day[side])))
      continue;
    layout->moment[side] = was_named ? layout->day[side] : layout->moment[side];
    layout->day[side] = SF_NO_COLUMN;
  }
  if (!joins || layout->one_day ||
      (layout->moment[SF_START] == SF_NO_COLUMN && layout->moment[SF_END] == SF_NO_COLUMN))
    return;
  const int32_t candidates[] = {sf_find_time_column(sheet, SF_NAMES_DATE),
                                sf_find_time_column(sheet, SF_NAMES_DAY)};
  for (int32_t at = 0; at < 2; at++) {
    if (!gives_days(reader, sheet, candidates[at]))
      continue;
    if (layout->day[SF_START] == SF_NO_COLUMN) {
      layout->day[SF_START] = candidates[at];
      layout->one_day = layout->day[SF_END] == SF_NO_COLUMN;
    } else if (sample_of_days(reader, sheet, candidates[at]).content == SF_HOLDS_WEEKDAYS) {
      layout->weekday = candidates[at];
    }
  }
}

static void grade_sheet(sf_reader *reader, sf_sheet *sheet) {
  sf_layout *layout = &sheet->layout;
  sf_sample sample = sample_of_times(reader, sheet);
  layout->is_plain = !layout->ranges;
  for (int32_t side = SF_START; side <= SF_END; side++) {
    layout->is_plain &=
        layout->moment[side] == layout->named[side] && layout->day[side] == SF_NO_COLUMN;
    const sf_sample days = sample_of_days(reader, sheet, layout->day[side]);
    sample = days.grade > sample.grade ? days : sample;
  }
  layout->grade = sample.grade;
  if (!reader->grade && sample.grade) {
    reader->grade = sample.grade;
    reader->first_time = sample.text;
  }
}

/* A machine's dates or weekdays are only a remark, unless the jobs' times can be set against them.
 */
static bool is_out_of_step(const sf_reader *reader, const sf_sheet *sheet) {
  const sf_layout *layout = &sheet->layout;
  return !layout->is_plain && layout->suffices && layout->grade && sheet->guesses &&
         (layout->grade > reader->grade ||
          (layout->grade == SF_NUMBER_TIME) != (reader->grade == SF_NUMBER_TIME));
}

static slotfit_code find_columns(const sf_reader *reader, sf_sheet *sheet) {
  sheet->layout = no_layout;
  if (!sheet->kind || sheet->kind->is_travel)
    return SLOTFIT_OK;
  find_named_columns(sheet);
  SF_TRY(sf_find_sides(reader, sheet));
  find_range_column(reader, sheet);
  if (sheet->kind->is_jobs && !sheet->layout.suffices)
    sf_find_duration_column(sheet);
  find_whole_days(reader, sheet);
  return SLOTFIT_OK;
}

slotfit_code sf_lay_out_times(sf_reader *reader) {
  for (sf_sheet *sheet = reader->sheets; sheet < reader->sheets + SF_SHEETS; sheet++)
    SF_TRY(find_columns(reader, sheet));
  sf_settle_bare_format(reader);
  for (sf_sheet *sheet = reader->sheets; sheet < reader->sheets + SF_TIMED_SHEETS; sheet++) {
    if (!sheet->kind)
      continue;
    join_days(reader, sheet);
    grade_sheet(reader, sheet);
    if (is_out_of_step(reader, sheet)) {
      sheet->guesses = false;
      SF_TRY(find_columns(reader, sheet));
      join_days(reader, sheet);
      grade_sheet(reader, sheet);
    }
    reader->guessed |= !sheet->layout.is_plain && sheet->layout.suffices;
    SF_TRY(sf_require_times(reader, sheet));
  }
  return SLOTFIT_OK;
}
