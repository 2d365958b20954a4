#include "read/schedule.h"

#include "base/decimal.h"
#include "base/error.h"
#include "base/formula.h"
#include "base/names.h"
#include "base/numbers.h"
#include "model/limits.h"
#include "model/wall_clock.h"
#include "read/guarded.h"
#include "read/input.h"
#include "read/list.h"
#include "read/moment.h"
#include "read/number.h"

#include <string.h>

static int32_t find(const sf_names *names, const char *cell) {
  const char *unguarded = sf_without_guard(cell);
  int32_t found = sf_names_find(names, unguarded, strlen(unguarded));
  if (found == SF_NO_NAME && unguarded != cell)
    found = sf_names_find(names, cell, strlen(cell));
  if (found == SF_NO_NAME)
    found = sf_find_across_guard(names, (sf_item){cell, strlen(cell)});
  return found == SF_NO_NAME ? SF_UNKNOWN_NAME : found;
}

/* A name that stands for two things stands for neither. */
static bool index_names(sf_names *names, const slotfit_model *model, bool of_jobs) {
  const int32_t count = of_jobs ? model->job_count : model->machine_count;
  if (!sf_names_reserve(names, count + 1))
    return false;
  for (int32_t item = 0; item < count; item++) {
    const char *name = of_jobs ? model->jobs[item].name : model->machines[item].name;
    sf_name *entry = sf_names_intern(names, name, strlen(name), item);
    if (!entry)
      return false;
    if (entry->value != item)
      entry->value = SF_UNKNOWN_NAME;
  }
  return true;
}

static bool look_up_jobs(const slotfit_model *model, sf_schedule_table *schedule, sf_arena *arena) {
  sf_names ids = {.arena = arena};
  for (int32_t row = 0; row < schedule->table.row_count; row++) {
    const char *cell = sf_table_cell(&schedule->table, row, schedule->id_column);
    /* Rows that are still in the order of the jobs need no index. */
    if (row < model->job_count && strcmp(sf_without_guard(cell), model->jobs[row].name) == 0)
      schedule->jobs[row] = row;
    else if (ids.count > 0 || index_names(&ids, model, true))
      schedule->jobs[row] = find(&ids, cell);
    else
      return false;
  }
  return true;
}

/* As in the other tables, A#1 also names the only copy of A. */
static int32_t find_loosely(const sf_names *folded, const char *cell) {
  int32_t found = find(folded, cell);
  const size_t size = strlen(cell);
  if (found == SF_UNKNOWN_NAME && size > 2 && strcmp(cell + size - 2, "#1") == 0)
    found = sf_names_find(folded, cell, size - 2);
  const size_t digits = sf_whole_number_size((sf_item){cell, size});
  if (found == SF_UNKNOWN_NAME && digits > 0)
    found = sf_names_find(folded, cell, digits);
  return found == SF_NO_NAME ? SF_UNKNOWN_NAME : found;
}

static bool look_up_machines(const slotfit_model *model, sf_schedule_table *schedule,
                             sf_arena *arena) {
  sf_names exact = {.arena = arena};
  sf_names folded = {.arena = arena, .folded = true};
  if (!index_names(&exact, model, false) || !index_names(&folded, model, false))
    return false;
  for (int32_t row = 0; row < schedule->table.row_count; row++) {
    const char *cell = sf_table_cell(&schedule->table, row, schedule->machine_column);
    const int32_t machine = *cell ? find(&exact, cell) : SLOTFIT_NO_MACHINE;
    schedule->machines[row] = machine == SF_UNKNOWN_NAME ? find_loosely(&folded, cell) : machine;
  }
  return true;
}

/* The list in a row that gives all the machines of one job, as a calendar's event must; or none. */
static sf_list list_in_row(const slotfit_model *model, const sf_schedule_table *schedule,
                           int32_t row) {
  const int32_t job = schedule->jobs[row];
  const bool lists =
      job >= 0 && sf_seats_of(model, job) > 1 && schedule->machines[row] == SF_UNKNOWN_NAME;
  return sf_open_list(lists ? sf_table_cell(&schedule->table, row, schedule->machine_column) : "");
}

static int32_t copies_of_row(const slotfit_model *model, const sf_schedule_table *schedule,
                             int32_t row) {
  int32_t count = 0;
  sf_list list = list_in_row(model, schedule, row);
  for (sf_item item; sf_next_item(&list, &item);)
    count++;
  return SF_MAX(1, count);
}

/* Repeats such a row for each of its machines. False if memory ran out. */
static bool spread_lists(const slotfit_model *model, sf_schedule_table *schedule, sf_arena *arena) {
  const sf_schedule_table old = *schedule;
  const int32_t *first = old.table.cells.first;
  int64_t rows = 0, cells = 0;
  for (int32_t row = 0; row < old.table.row_count; row++) {
    const int64_t copies = copies_of_row(model, &old, row);
    rows += copies;
    cells += copies * (first[row + 1] - first[row]);
  }
  if (rows == old.table.row_count || cells > SF_MAX_CELLS) /* the lists are then unknown names */
    return true;
  sf_table *table = &schedule->table;
  sf_names names = {.arena = arena};
  table->cells.offsets = SF_NEW_RAW(arena, uint32_t, cells);
  table->cells.first = SF_NEW(arena, int32_t, rows + 1);
  table->lines = SF_NEW_RAW(arena, int32_t, rows);
  schedule->jobs = SF_NEW_RAW(arena, int32_t, rows);
  schedule->machines = SF_NEW_RAW(arena, int32_t, rows);
  if (arena->failed || !index_names(&names, model, false))
    return false;
  table->row_count = 0;
  for (int32_t row = 0; row < old.table.row_count; row++) {
    sf_list list = list_in_row(model, &old, row);
    for (int32_t copies = copies_of_row(model, &old, row); copies > 0; copies--) {
      const int32_t at = table->row_count++, size = first[row + 1] - first[row];
      sf_item item;
      const bool is_listed = sf_next_item(&list, &item);
      int32_t machine = is_listed ? sf_names_find(&names, item.text, item.size) : SF_NO_NAME;
      if (is_listed && machine == SF_NO_NAME)
        machine = sf_find_across_guard(&names, item);
      memcpy(table->cells.offsets + table->cells.first[at], old.table.cells.offsets + first[row],
             (size_t)size * sizeof *table->cells.offsets);
      table->cells.first[at + 1] = table->cells.first[at] + size;
      table->lines[at] = old.table.lines[row];
      schedule->jobs[at] = old.jobs[row];
      schedule->machines[at] = machine == SF_NO_NAME ? old.machines[row] : machine;
    }
  }
  return true;
}

/* --encoding describes the user's tables, while a schedule starts life as UTF-8. So it applies only
 * to one that has since been saved as something else. */
static slotfit_code read_text(const slotfit_options *options, const slotfit_source *source,
                              sf_arena *arena, sf_text *text, slotfit_error *error) {
  const slotfit_code code =
      sf_input_read(source, SF_SCHEDULE_TABLE, options, NULL, arena, text, error);
  const bool foreign = code == SLOTFIT_OK ? text->guessed_encoding : code == SLOTFIT_ERROR_INPUT;
  if (!foreign || !options || !options->encoding ||
      (!source->data && strcmp(source->name, "-") == 0))
    return code;
  return sf_input_read(source, SF_SCHEDULE_TABLE, options, options->encoding, arena, text, error);
}

slotfit_code sf_schedule_read(const slotfit_model *model, const slotfit_options *options,
                              const slotfit_source *source, sf_arena *arena,
                              sf_schedule_table *schedule, slotfit_error *error) {
  static const char *const known[] = {"id", "machine", "start", "end", NULL};
  sf_table *table = &schedule->table;
  sf_text text;
  SF_TRY(read_text(options, source, arena, &text, error));
  SF_TRY(sf_table_parse(&text, options, known, arena, table, error));
  schedule->id_column = sf_table_column(table, "id");
  schedule->machine_column = sf_table_column(table, "machine");
  schedule->start_column = sf_table_column(table, "start");
  schedule->end_column = sf_table_column(table, "end");
  if (schedule->id_column == SF_NO_COLUMN || schedule->machine_column == SF_NO_COLUMN)
    return SF_FAIL_CELL(error, table, SF_HEADER_ROW, SF_NO_COLUMN,
                        "no column is headed \"%s\"; a schedule needs the columns id and machine",
                        schedule->id_column == SF_NO_COLUMN ? "id" : "machine");
  schedule->jobs = SF_NEW_RAW(arena, int32_t, table->row_count);
  schedule->machines = SF_NEW_RAW(arena, int32_t, table->row_count);
  return schedule->jobs && schedule->machines && look_up_jobs(model, schedule, arena) &&
                 look_up_machines(model, schedule, arena) &&
                 (!(model->rules & SF_HAS_SEATS) || spread_lists(model, schedule, arena))
             ? SLOTFIT_OK
             : sf_fail_memory(error);
}

static bool number_means(const sf_time_scale *scale, const char *text, bool comma, int64_t time) {
  slotfit_decimal number;
  return sf_parse_number(text, comma ? ',' : '.', &number) == SF_NUMBER_OK &&
         (sf_wide)number.units * sf_power_of_ten(scale->places) ==
             (sf_wide)time * sf_power_of_ten(number.places);
}

/* A time as one number, in which a weekday counts from Monday. */
static bool parse_micros(const char *text, bool month_first, sf_moment *moment, int64_t *micros) {
  if (!sf_parse_moment(text, moment) || !sf_moment_micros(moment, month_first, micros) ||
      sf_has_several(moment->weekdays))
    return false;
  if (moment->weekdays)
    *micros += __builtin_ctz(sf_settle_weekdays(moment->weekdays, 0)) * SF_DAY;
  return true;
}

static bool moment_means(const sf_time_scale *scale, const char *text, bool month_first,
                         int64_t time) {
  sf_moment moment;
  int64_t micros = 0;
  if (!parse_micros(text, month_first, &moment, &micros) ||
      (moment.zoned != scale->zoned && (moment.zoned || !scale->zone)))
    return false;
  if (scale->zoned && !moment.zoned)
    time = sf_to_wall(scale, scale->zone, time);
  const sf_wide meant = (sf_wide)time * (SF_DAY / scale->ticks_per_day);
  if (moment.kind == SF_TIME_CLOCK && scale->kind == SF_TIME_CLOCK && !scale->weekly)
    return !moment.weekdays && (micros == meant || micros == meant % SF_DAY);
  if (moment.kind == SF_TIME_CLOCK)
    return moment.weekdays ? scale->weekly && (meant - micros) % (7 * SF_DAY) == 0
                           : (scale->apart || scale->weekly) && (meant - micros) % SF_DAY == 0;
  /* A table that keeps its dates apart may have had a schedule written from those alone. */
  return scale->kind != SF_TIME_CLOCK &&
         (micros == meant || (scale->apart && moment.kind == SF_TIME_DATE &&
                              micros == sf_floor_divide(meant, SF_DAY) * SF_DAY));
}

/* For text that is not the time itself, such as 0930 or a date that occupies its day. */
static bool are_alike(const char *cell, const char *usual, bool other) {
  slotfit_decimal a;
  slotfit_decimal b;
  if (sf_parse_number(cell, other ? ',' : '.', &a) == SF_NUMBER_OK &&
      sf_parse_number(usual, '.', &b) == SF_NUMBER_OK)
    return a.units == b.units && a.places == b.places;
  sf_moment first;
  sf_moment second;
  int64_t micros[2];
  return parse_micros(cell, other, &first, &micros[0]) &&
         parse_micros(usual, other, &second, &micros[1]) && micros[0] == micros[1] &&
         first.zoned == second.zoned;
}

bool sf_means_time(const slotfit_model *model, const char *cell, int64_t time, const char *usual) {
  if (strcmp(cell, usual) == 0)
    return true;
  /* Either decimal mark will do, and either date order that suits the model's own text. */
  const sf_time_scale *scale = &model->time;
  if (scale->kind == SF_TIME_NUMBER)
    return number_means(scale, cell, false, time) || number_means(scale, cell, true, time);
  const bool suits[] = {moment_means(scale, usual, false, time),
                        moment_means(scale, usual, true, time)};
  for (int32_t other = 0; other < 2; other++)
    if (suits[0] || suits[1]
            ? suits[other] && moment_means(scale, cell, other, time)
            : moment_means(scale, cell, other, time) || are_alike(cell, usual, other))
      return true;
  return false;
}
