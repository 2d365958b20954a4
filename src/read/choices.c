#include "read/choices.h"

#include "base/decimal.h"
#include "base/numbers.h"
#include "model/limits.h"
#include "read/directory.h"
#include "read/scaled.h"
#include "read/sheets.h"

slotfit_code sf_require_time_columns(const sf_reader *reader) {
  const sf_table *table = &reader->jobs.table;
  bool own_durations = false;
  for (int32_t column = 0; column < table->column_count; column++)
    own_durations |= sf_machine_suffix(table->names[column], "duration:") != NULL;
  const bool has_start = sf_table_column(table, "start") != SF_NO_COLUMN;
  const bool has_end = sf_table_column(table, "end") != SF_NO_COLUMN;
  const bool has_duration = sf_table_column(table, "duration") != SF_NO_COLUMN;
  if (has_start + has_end + has_duration >= 2 || (has_end && own_durations))
    return SLOTFIT_OK;
  int32_t column = SF_NO_COLUMN;
  return sf_table_require(table, has_start || own_durations ? "end" : "start", &column,
                          reader->error);
}

slotfit_code sf_check_list_sizes(const sf_reader *reader) {
  const sf_table *table = &reader->jobs.table;
  if (table->text.size < 2 * (int64_t)SF_MAX_OPTIONS) /* each takes a name and a separator */
    return SLOTFIT_OK;
  const int32_t column = sf_table_column(table, "machines");
  int64_t listed = 0;
  for (int32_t row = 0; row < table->row_count; row++) {
    const char *at = sf_table_cell(table, row, column);
    for (sf_item item; sf_next_item(&at, &item);)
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
  columns->has_own_durations |= duration_of != NULL;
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
  *columns = (sf_choice_columns){.start = sf_table_column(table, "start"),
                                 .end = sf_table_column(table, "end"),
                                 .duration = sf_table_column(table, "duration"),
                                 .weight = sf_table_column(table, "weight"),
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

static slotfit_code fail_missing_time(const sf_reader *reader, const sf_choice_columns *columns,
                                      int32_t row, sf_span span) {
  const bool blame_end = span.end == SF_BLANK && columns->end != SF_NO_COLUMN;
  const bool blame_start = span.start == SF_BLANK && columns->start != SF_NO_COLUMN;
  const int32_t other = blame_start ? columns->start : columns->duration;
  return SF_FAIL_CELL(reader->error, &reader->jobs.table, row, blame_end ? columns->end : other,
                      "a job needs two of start, end and duration; fill in this cell, or remove "
                      "the row");
}

/* The start stays SF_BLANK if only the machines' own durations can give it. */
static slotfit_code read_times(sf_reader *reader, const sf_choice_columns *columns, int32_t row,
                               sf_span *span) {
  const sf_place length = {&reader->jobs, row, columns->duration};
  int64_t duration = SF_BLANK;
  SF_TRY(sf_read_span(reader, (sf_place){&reader->jobs, row, columns->start}, columns->end, span));
  SF_TRY(sf_read_amount(reader, length, &duration));
  const bool has_start = span->start != SF_BLANK;
  const bool has_end = span->end != SF_BLANK;
  if (duration == SF_BLANK)
    return has_end && (has_start || columns->has_own_durations)
               ? SLOTFIT_OK
               : fail_missing_time(reader, columns, row, *span);
  if (!has_start && !has_end)
    return fail_missing_time(reader, columns, row, *span);
  if (!has_start)
    span->start = span->end - duration;
  if (!has_end)
    span->end = span->start + duration;
  if (span->end - span->start != duration)
    return sf_fail_value(reader, length,
                         "is not the time from start to end; correct or clear one of the three, or "
                         "see whether --inclusive-end applies");
  return span->start < -SF_MAX_TIME || span->end > SF_MAX_TIME
             ? sf_fail_value(reader, length, SF_TOO_LARGE)
             : SLOTFIT_OK;
}

/* Adds `offer` for each run of its machines that have the same columns of their own. */
static slotfit_code add_runs(sf_reader *reader, const sf_choice_columns *columns, sf_choice offer) {
  const int32_t end = offer.machines.first + offer.machines.count;
  for (int32_t first = offer.machines.first; first < end; first = columns->own[first].run_end) {
    const sf_own_columns *own = &columns->own[first];
    const sf_place length = {&reader->jobs, offer.row, own->duration};
    sf_choice choice = offer;
    choice.machines = (sf_range){first, SF_MIN(own->run_end, end) - first};
    int64_t duration = SF_BLANK;
    if (own->duration != SF_NO_COLUMN)
      SF_TRY(sf_read_amount(reader, length, &duration));
    if (own->weight != SF_NO_COLUMN)
      SF_TRY(sf_read_amount(reader, (sf_place){&reader->jobs, offer.row, own->weight},
                            &choice.weight));
    if (duration != SF_BLANK)
      choice.start = reader->draft.model->rows[offer.row].end - duration;
    if (choice.start == SF_BLANK)
      continue;
    if (choice.start < -SF_MAX_TIME)
      return sf_fail_value(reader, length, SF_TOO_LARGE);
    SF_TRY(sf_draft_add_choice(&reader->draft, choice));
  }
  return SLOTFIT_OK;
}

slotfit_code sf_read_choices(sf_reader *reader, const sf_choice_columns *columns, int32_t row) {
  slotfit_model *model = reader->draft.model;
  sf_span span;
  SF_TRY(read_times(reader, columns, row, &span));
  model->rows[row].start = span.start;
  model->rows[row].end = span.end;
  sf_choice offer = {
      {0, model->machine_count}, row, span.start, sf_power_of_ten(model->weight_places)};
  SF_TRY(sf_read_amount(reader, (sf_place){&reader->jobs, row, columns->weight}, &offer.weight));
  const sf_place list = {&reader->jobs, row, columns->machines};
  if (!*sf_text_at(list))
    return add_runs(reader, columns, offer);
  int32_t count = 0;
  SF_TRY(sf_read_machine_list(reader, list, &count));
  for (int32_t at = 0; at < count; at++) {
    offer.machines = reader->directory.list[at];
    SF_TRY(add_runs(reader, columns, offer));
  }
  return SLOTFIT_OK;
}
