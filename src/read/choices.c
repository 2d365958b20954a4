#include "read/choices.h"

#include "base/decimal.h"
#include "base/numbers.h"
#include "model/limits.h"
#include "read/directory.h"
#include "read/scaled.h"
#include "read/sheets.h"
#include "read/times/period.h"
#include "read/times/stamp.h"

slotfit_code sf_check_list_sizes(const sf_reader *reader) {
  const sf_table *table = &reader->jobs.table;
  if (table->text.size < 2 * (int64_t)SF_MAX_OPTIONS) /* each takes a name and a separator */
    return SLOTFIT_OK;
  const int32_t column = sf_table_column(table, "machines");
  int64_t listed = 0;
  for (int32_t row = 0; row < table->row_count; row++) {
    sf_list list = sf_open_list(sf_table_cell(table, row, column));
    for (sf_item item; sf_next_item(&list, &item);)
      listed++;
    if (listed > SF_MAX_OPTIONS)
      return sf_draft_fail_options(&reader->draft, sf_table_line(table, row));
  }
  return SLOTFIT_OK;
}

/* Gives a column to the machines that it names, if those are one copy or, failing `single`, more.
 */
static slotfit_code assign_column(sf_reader *reader, sf_choice_columns *columns, sf_place header,
                                  bool single) {
  const char *name = header.sheet->table.names[header.column];
  const char *duration_of = sf_machine_suffix(name, "duration:");
  const char *machine_name = duration_of ? duration_of : sf_machine_suffix(name, "weight:");
  if (!machine_name)
    return SLOTFIT_OK;
  if (!*machine_name)
    return SF_FAIL_PLACE(reader, header, "\"%s\" lacks a machine's name; add one after the colon",
                         SF_EXCERPT(name));
  sf_range range = {0};
  SF_TRY(sf_find_machine(reader, header, machine_name, &range));
  if ((range.count == 1) != single)
    return SLOTFIT_OK;
  for (sf_own_columns *own = columns->own + range.first;
       own < columns->own + range.first + range.count; own++) {
    int32_t *column = duration_of ? &own->duration : &own->weight;
    sf_range other = {0};
    if (*column != SF_NO_COLUMN)
      SF_TRY(sf_find_machine(reader, header,
                             sf_machine_suffix(header.sheet->table.names[*column],
                                               duration_of ? "duration:" : "weight:"),
                             &other));
    if (other.count == range.count)
      return SF_FAIL_PLACE(reader, header, "columns %d and %d are both \"%s\"; remove one",
                           *column + 1, header.column + 1, SF_EXCERPT(name));
    *column = header.column;
  }
  return SLOTFIT_OK;
}

slotfit_code sf_find_choice_columns(sf_reader *reader, sf_choice_columns *columns) {
  const sf_table *table = &reader->jobs.table;
  const int32_t count = reader->draft.model->machine_count;
  sf_own_columns *own = SF_NEW_RAW(&reader->draft.scratch, sf_own_columns, count);
  if (!own)
    return sf_fail_memory(reader->error);
  *columns = (sf_choice_columns){.weight = sf_table_column(table, "weight"),
                                 .machines = sf_table_column(table, "machines"),
                                 .own = own};
  for (int32_t machine = 0; machine < count; machine++)
    own[machine] = (sf_own_columns){SF_NO_COLUMN, SF_NO_COLUMN, machine + 1};
  /* A column for one copy overrides the column for all the copies. */
  for (int32_t single = 0; single < 2; single++)
    for (int32_t column = 0; column < table->column_count; column++)
      SF_TRY(
          assign_column(reader, columns, (sf_place){&reader->jobs, SF_HEADER_ROW, column}, single));
  for (int32_t machine = count - 2; machine >= 0; machine--)
    if (own[machine].duration == own[machine + 1].duration &&
        own[machine].weight == own[machine + 1].weight)
      own[machine].run_end = own[machine + 1].run_end;
  return SLOTFIT_OK;
}

static slotfit_code fail_missing_time(sf_reader *reader, int32_t row, sf_span span) {
  sf_sheet *sheet = &reader->jobs;
  const sf_place start = sf_side_place(sheet, row, SF_START);
  sf_place place = sf_side_place(sheet, row, SF_END);
  if (span.start == SF_BLANK && start.column != SF_NO_COLUMN)
    place = start;
  else if (span.end != SF_BLANK || place.column == SF_NO_COLUMN)
    place.column = sheet->layout.duration;
  if (span.start != SF_BLANK || place.column == SF_NO_COLUMN)
    return SF_FAIL_PLACE(reader, place,
                         "a job needs two of start, end and duration; fill in this cell, or give "
                         "--default end=never if it has not ended, or --default duration=TIME");
  return SF_FAIL_PLACE(reader, place,
                       "a job needs two of start, end and duration; fill them in or, if such rows "
                       "are not jobs, leave them out with --where \"%s!=\"",
                       SF_EXCERPT(sf_header_at(place)));
}

static int64_t start_before(sf_reader *reader, const sf_period *period, sf_length length) {
  const sf_length back = {-length.ticks, -length.days};
  return SF_MIN(sf_add_length(reader, period->zone, period->span.end, back), period->span.end);
}

/* The start stays SF_BLANK if only the machines' own durations can give it. */
static slotfit_code read_times(sf_reader *reader, int32_t row, sf_period *period) {
  sf_sheet *sheet = &reader->jobs;
  const sf_place place = {sheet, row, sheet->layout.duration};
  sf_span *span = &period->span;
  sf_length length = {SF_BLANK, 0};
  SF_TRY(sf_read_period(reader, sheet, row, period));
  const bool has_start = span->start != SF_BLANK;
  const bool has_end = span->end != SF_BLANK;
  if (reader->has_open_end && span->end == SF_MAX_TIME &&
      (!has_start || sheet->layout.own_durations))
    return sf_fail_value(reader, sf_side_place(sheet, row, SF_END),
                         "is no end to count a duration back from; give the job an end");
  if (place.column != SF_NO_COLUMN &&
      !(has_start && has_end && sf_is_default(&sheet->table, row, place.column)))
    SF_TRY(sf_read_length(reader, place, &length));
  if (length.ticks == SF_BLANK)
    return has_end && (has_start || sheet->layout.own_durations)
               ? SLOTFIT_OK
               : fail_missing_time(reader, row, *span);
  if (!has_start && !has_end)
    return fail_missing_time(reader, row, *span);
  if (!has_start)
    span->start = start_before(reader, period, length);
  else if (!has_end)
    span->end = sf_add_length(reader, period->zone, span->start, length);
  else if (span->end - span->start != length.ticks &&
           span->end != sf_add_length(reader, period->zone, span->start, length))
    return sf_fail_value(reader, place,
                         "is not the time from start to end; correct or clear one of the three, or "
                         "see whether --inclusive-end or --timezone applies");
  return span->start < -SF_MAX_TIME || span->end > SF_MAX_TIME || span->end < span->start
             ? sf_fail_value(reader, place, SF_TOO_LARGE)
             : SLOTFIT_OK;
}

static int64_t held_until(sf_reader *reader, const sf_period *period, sf_span shift) {
  const int64_t least =
      sf_add_length(reader, period->zone, period->span.start + shift.start, reader->min_duration);
  return SF_MAX(period->span.end + shift.end, SF_MIN(least, SF_MAX_TIME));
}

static void hold_for_min_duration(sf_reader *reader, int32_t row, const sf_period *period) {
  slotfit_model *model = reader->draft.model;
  model->stated_ends[row] = period->span.end;
  if (reader->jobs.layout.own_durations)
    return;
  model->rows[row].end = held_until(reader, period, (sf_span){0, 0});
  for (int32_t at = 1; at < period->shift_count; at++)
    reader->shifts[at].end = held_until(reader, period, reader->shifts[at]) - model->rows[row].end;
}

/* Adds `offer` for each run of its machines that have the same columns of their own. */
static slotfit_code add_runs(sf_reader *reader, const sf_choice_columns *columns,
                             const sf_period *period, sf_choice offer) {
  const int32_t end = offer.machines.first + offer.machines.count;
  for (int32_t first = offer.machines.first; first < end; first = columns->own[first].run_end) {
    const sf_own_columns *own = &columns->own[first];
    const sf_place length = {&reader->jobs, offer.row, own->duration};
    sf_choice choice = offer;
    choice.machines = (sf_range){first, SF_MIN(own->run_end, end) - first};
    sf_length duration = {SF_BLANK, 0};
    if (own->duration != SF_NO_COLUMN)
      SF_TRY(sf_read_length(reader, length, &duration));
    if (own->weight != SF_NO_COLUMN)
      SF_TRY(sf_read_amount(reader, (sf_place){&reader->jobs, offer.row, own->weight},
                            &choice.weight));
    if (duration.ticks != SF_BLANK)
      choice.start = start_before(reader, period, duration);
    if (choice.start == SF_BLANK)
      continue;
    if (choice.start < -SF_MAX_TIME)
      return sf_fail_value(reader, length, SF_TOO_LARGE);
    /* A job has one end on all its machines, so it cannot be held longer on some. */
    if (reader->jobs.layout.own_durations &&
        period->span.end - choice.start < reader->min_duration.ticks)
      return SF_FAIL_PLACE(reader, length,
                           "this job is shorter than --min-duration, which cannot lengthen a job "
                           "that has durations by machine; give it a row for each machine");
    SF_TRY(sf_draft_add_choice(&reader->draft, choice));
  }
  return SLOTFIT_OK;
}

slotfit_code sf_read_choices(sf_reader *reader, const sf_choice_columns *columns, int32_t row,
                             int32_t *shift_count) {
  slotfit_model *model = reader->draft.model;
  sf_period period;
  SF_TRY(read_times(reader, row, &period));
  *shift_count = period.shift_count;
  const sf_span span = period.span;
  model->rows[row].start = span.start;
  model->rows[row].end = span.end;
  if (model->stated_ends)
    hold_for_min_duration(reader, row, &period);
  sf_choice offer = {
      {0, model->machine_count}, row, span.start, sf_power_of_ten(model->weight_places)};
  if (columns->weight != SF_NO_COLUMN)
    SF_TRY(sf_read_amount(reader, (sf_place){&reader->jobs, row, columns->weight}, &offer.weight));
  const sf_place list = {&reader->jobs, row, columns->machines};
  if (!*sf_text_at(list))
    return add_runs(reader, columns, &period, offer);
  int32_t count = 0;
  SF_TRY(sf_read_machine_list(reader, list, &count));
  if (count == 0 && sf_is_news(list.sheet, SF_SAID_NO_MACHINE))
    SF_WARN_PLACE(reader, list,
                  "the list of machines is empty, so no machine may take this job; clear the cell "
                  "if any may");
  for (int32_t at = 0; at < count; at++) {
    offer.machines = reader->directory.list[at];
    SF_TRY(add_runs(reader, columns, &period, offer));
  }
  return SLOTFIT_OK;
}
