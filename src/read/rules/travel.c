#include "read/rules/travel.h"

#include "base/formula.h"
#include "base/numbers.h"
#include "model/assemble_travel.h"
#include "model/draft_rules.h"
#include "model/limits.h"
#include "read/doubts/spellings.h"
#include "read/header.h"
#include "read/scaled.h"

enum { COSTS_ITS_TIME = -1, DAY_MINUTES = 1440 };

static bool says_no_way(const char *cell) {
  return !sf_is_digit(*cell) &&
         (strcmp(cell, "-") == 0 || strcmp(cell, "∞") == 0 ||
          (*cell != '-' && sf_is_among(SF_KEYWORD(cell), "no never inf infinity")));
}

bool sf_holds_no_trip(const char *cell) {
  return says_no_way(cell) || sf_is_null_word(cell);
}

/* A square has a row for some place that heads a column, which a list under other headers lacks. */
static bool is_square(const sf_table *table) {
  if (sf_table_column(table, "from") != SF_NO_COLUMN &&
      sf_table_column(table, "to") != SF_NO_COLUMN)
    return false;
  for (int32_t row = 0; row < SF_MIN(table->row_count, SF_SQUARE_ROWS_TRIED); row++)
    for (int32_t column = 1; column < table->column_count; column++)
      if (*table->headers[column] &&
          sf_same_words(sf_table_cell(table, row, 0), table->headers[column]))
        return true;
  return false;
}

/* "Time (min)" is as good as `time`. */
static void find_time_with_unit(sf_table *table) {
  const int32_t column = sf_column_with_unit(table, "time");
  const int32_t plain = sf_table_column(table, "time");
  if (column == SF_NO_COLUMN || (plain != SF_NO_COLUMN && table->origins[plain] != SF_ADDED))
    return;
  if (plain != SF_NO_COLUMN) {
    table->defaults[column] = table->defaults[plain];
    table->names[plain] = "";
  }
  table->names[column] = "time";
  table->origins[column] = SF_LOOSE;
}

slotfit_code sf_lay_out_travel(sf_reader *reader) {
  sf_sheet *sheet = &reader->travel;
  sf_table *table = &sheet->table;
  sheet->is_square = is_square(table);
  if (sheet->is_square) {
    for (int32_t column = 1; column < table->column_count - table->added_count; column++)
      sheet->quantities[column] = SF_AS_DURATION;
  } else {
    int32_t column = SF_NO_COLUMN;
    if (sf_table_column(table, "from") == SF_NO_COLUMN &&
        sf_table_column(table, "to") == SF_NO_COLUMN)
      return SF_FAIL_CELL(reader->error, table, SF_HEADER_ROW, SF_NO_COLUMN,
                          "no columns are headed \"from\" and \"to\"; name yours with --column "
                          "from=HEADER and the like or, for a square of times, spell each place "
                          "alike in the header and in the first column");
    find_time_with_unit(table);
    SF_TRY(sf_table_require(table, "from", &column, reader->error));
    SF_TRY(sf_table_require(table, "to", &column, reader->error));
    SF_TRY(sf_table_require(table, "time", &column, reader->error));
    sheet->quantities[column] = SF_AS_DURATION;
  }
  const int32_t cost = sf_table_column(table, "cost");
  if (cost != SF_NO_COLUMN && sheet->quantities[cost] == SF_AS_TEXT)
    sheet->quantities[cost] = SF_AS_TRIP_COST;
  return SLOTFIT_OK;
}

static slotfit_code read_place(sf_reader *reader, sf_place place, int32_t *number) {
  const char *name = place.row == SF_HEADER_ROW ? sf_header_at(place) : sf_text_at(place);
  return *name
             ? sf_draft_number(&reader->draft, SF_PLACE_NAMES, sf_without_guard(name), number)
             : SF_FAIL_PLACE(reader, place, "a trip needs a place at each end; fill in this cell");
}

static slotfit_code add_trip(sf_reader *reader, sf_place time, int32_t cost_column, int32_t from,
                             int32_t to) {
  const sf_place cost = {time.sheet, time.row, cost_column};
  sf_listed_trip listed = {from, time.sheet->table.lines[time.row], {to, SLOTFIT_NO_WAY, 0}};
  if (!says_no_way(sf_text_at(time))) {
    sf_length length;
    SF_TRY(sf_read_length(reader, time, &length));
    if (length.ticks == SF_BLANK)
      return SF_FAIL_PLACE(reader, time,
                           "the trip has no time; fill it in, or write no if there is no way");
    if (length.ticks > SF_MAX_LEAD)
      return sf_fail_value(reader, time, SF_TOO_LARGE);
    listed.trip = (sf_trip){to, length.ticks, COSTS_ITS_TIME};
    if (!sf_is_null_word(sf_text_at(cost)))
      SF_TRY(sf_read_amount(reader, cost, &listed.trip.cost));
  }
  return sf_draft_add_trip(&reader->draft, listed);
}

static slotfit_code read_list(sf_reader *reader, int32_t cost) {
  sf_sheet *sheet = &reader->travel;
  const int32_t origin = sf_table_column(&sheet->table, "from");
  const int32_t goal = sf_table_column(&sheet->table, "to");
  const int32_t time = sf_table_column(&sheet->table, "time");
  for (int32_t row = 0; row < sheet->table.row_count; row++) {
    int32_t from = SF_ANYWHERE;
    int32_t to = SF_ANYWHERE;
    SF_TRY(read_place(reader, (sf_place){sheet, row, origin}, &from));
    SF_TRY(read_place(reader, (sf_place){sheet, row, goal}, &to));
    SF_TRY(add_trip(reader, (sf_place){sheet, row, time}, cost, from, to));
  }
  return SLOTFIT_OK;
}

static bool is_numbered(const sf_reader *reader, const char *cell) {
  const char *place = sf_without_guard(cell);
  return sf_names_find(&reader->draft.names[SF_PLACE_NAMES], place, strlen(place)) != SF_NO_NAME;
}

/* A row and a column that differ only in case or spaces are one place, unless that leaves a choice.
 * Where the jobs and machines have just the column's spelling, that is its name. */
static slotfit_code pair_sides(sf_reader *reader, int32_t width, int32_t *origins, int32_t *goals) {
  const sf_table *table = &reader->travel.table;
  sf_names rows = {.arena = &reader->draft.scratch, .folded = true}, columns = rows;
  if (!sf_names_reserve(&rows, table->row_count + 1) || !sf_names_reserve(&columns, width + 1))
    return sf_fail_memory(reader->error);
  bool distinct = true;
  for (int32_t row = 0; row < table->row_count; row++) {
    const char *name = sf_table_cell(table, row, 0);
    distinct &= sf_names_intern(&rows, name, strlen(name), row)->value == row;
  }
  for (int32_t column = 1; column < width; column++) {
    const char *name = table->headers[column];
    distinct &= sf_names_intern(&columns, name, strlen(name), column)->value == column || !*name;
  }
  for (int32_t column = 1; distinct && column < width; column++) {
    const char *name = table->headers[column];
    const int32_t row = *name ? sf_names_find(&rows, name, strlen(name)) : SF_NO_NAME;
    if (row == SF_NO_NAME)
      continue;
    if (!is_numbered(reader, name) || is_numbered(reader, sf_table_cell(table, row, 0)))
      name = sf_table_cell(table, row, 0);
    SF_TRY(sf_draft_number(&reader->draft, SF_PLACE_NAMES, sf_without_guard(name), &goals[column]));
    origins[row] = goals[column];
  }
  return SLOTFIT_OK;
}

/* A blank is a pair that is not listed, and so is a dash on the diagonal. */
static slotfit_code read_square(sf_reader *reader, int32_t cost) {
  sf_sheet *sheet = &reader->travel;
  const int32_t width = sheet->table.column_count - sheet->table.added_count;
  int32_t *goals = SF_NEW(&reader->draft.scratch, int32_t, width);
  int32_t *origins = SF_NEW(&reader->draft.scratch, int32_t, sheet->table.row_count);
  if (!goals || !origins)
    return sf_fail_memory(reader->error);
  SF_TRY(pair_sides(reader, width, origins, goals));
  for (int32_t row = 0; row < sheet->table.row_count; row++) {
    int32_t from = origins[row];
    if (from == SF_ANYWHERE)
      SF_TRY(read_place(reader, (sf_place){sheet, row, 0}, &from));
    for (int32_t column = 1; column < width; column++) {
      const sf_place time = {sheet, row, column};
      const char *text = sf_text_at(time);
      if (!*text || sf_is_null_word(text))
        continue;
      if (goals[column] == SF_ANYWHERE)
        SF_TRY(read_place(reader, (sf_place){sheet, SF_HEADER_ROW, column}, &goals[column]));
      if (from != goals[column] || strcmp(text, "-") != 0)
        SF_TRY(add_trip(reader, time, cost, from, goals[column]));
    }
  }
  return SLOTFIT_OK;
}

/* Gives the trips without a cost their time, in the table's numbers or in minutes, and then all
 * costs the fewest decimal places that hold them. Past six, minutes are rounded. */
static slotfit_code scale_costs(sf_reader *reader) {
  const sf_draft *draft = &reader->draft;
  const sf_time_scale *scale = &draft->model->time;
  const bool numbers = scale->kind == SF_TIME_NUMBER;
  const int64_t gain = numbers ? 1 : DAY_MINUTES;
  const int64_t ticks = numbers ? sf_power_of_ten(scale->places) : scale->ticks_per_day;
  const int32_t stated = reader->survey.places[SF_AS_TRIP_COST];
  int32_t places = stated;
  for (int64_t at = 0; at < draft->trip_count; at++) {
    const sf_trip *trip = &draft->trips[at].trip;
    while (trip->cost == COSTS_ITS_TIME && gain % ticks != 0 && places < SF_MAX_PLACES &&
           (sf_wide)trip->time * gain * sf_power_of_ten(places) % ticks != 0)
      places++;
  }
  draft->model->travel.cost_places = places;
  for (int64_t at = 0; at < draft->trip_count; at++) {
    sf_trip *trip = &draft->trips[at].trip;
    const sf_wide cost =
        trip->cost == COSTS_ITS_TIME
            ? ((sf_wide)trip->time * gain * sf_power_of_ten(places) + ticks / 2) / ticks
            : (sf_wide)trip->cost * sf_power_of_ten(places - stated);
    if (cost > SF_MAX_TOTAL_COST)
      return sf_fail_at(reader->error, draft->travel_file, draft->trips[at].line, 0,
                        "the cost of this trip " SF_TOO_LARGE);
    trip->cost = (int64_t)cost;
  }
  return SLOTFIT_OK;
}

slotfit_code sf_read_travel(sf_reader *reader) {
  sf_draft *draft = &reader->draft;
  const sf_sheet *sheet = &reader->travel;
  const int32_t used = draft->names[SF_PLACE_NAMES].count;
  if (used == 0 && draft->model->job_count > 0)
    sf_draft_warn(draft, draft->file, 0,
                  "no job has a place, so travel has no effect; add a column \"place\", or \"start "
                  "place\" and \"end place\", or name yours with --column place=HEADER");
  int32_t cost = sf_table_column(&sheet->table, "cost");
  if (cost != SF_NO_COLUMN && sheet->quantities[cost] != SF_AS_TRIP_COST)
    cost = SF_NO_COLUMN;
  if (sheet->kind) {
    SF_TRY(sheet->is_square ? read_square(reader, cost) : read_list(reader, cost));
    SF_TRY(scale_costs(reader));
  }
  SF_TRY(sf_assemble_travel(draft));
  return sf_doubt_spelt_places(reader, used);
}
