/* What the steps from tables to a model share. The tables are gone over twice: a survey settles
 * the kind of the times and the scale of each quantity, and then the rows are read in those units.
 */
#pragma once

#include "base/error.h"
#include "base/names.h"
#include "base/text.h"
#include "model/draft.h"
#include "read/table.h"

typedef enum {
  SF_AS_TEXT,
  SF_AS_TIME,
  SF_AS_DURATION,
  SF_AS_WEIGHT,
  SF_AS_SIZE,
  SF_AS_COST,
  SF_AS_COUNT,
  SF_QUANTITIES
} sf_quantity;

/* Dates and clock times repeat, so a sheet remembers the first SF_MOST_MOMENTS that it has read. */
#define SF_MOST_MOMENTS 4096

typedef struct {
  int64_t ticks; /* SF_NO_START until the scale is settled and the moment is read again */
  bool whole_day;
} sf_known_moment;

/* A table with the conventions of its file. It has no columns or rows if it was not given. */
typedef struct {
  sf_table table;
  uint8_t *quantities; /* of each column */
  char mark;           /* the decimal mark; 0 until a cell such as 1,234 needs it */
  bool mark_is_fixed;  /* so the other mark is never a decimal mark */
  sf_date_order date_order;
  int32_t date_order_line; /* whose date settled the order, or 0 */
  bool has_ambiguous_date, has_short_year;
  sf_names moment_texts; /* values index `moments` */
  sf_known_moment *moments;
  int64_t moment_capacity;
} sf_sheet;

typedef struct {
  int32_t places[SF_QUANTITIES];
  int64_t time_grain, duration_grain; /* microseconds that divide every one seen */
  const char *first_time;             /* NULL until a time is seen */
  bool has_unit;                      /* some duration has one */
} sf_survey;

/* The names that stand for machines: of each machine, and of each set of copies. */
typedef struct {
  sf_names exact, folded; /* values index `ranges` */
  sf_range *ranges;
  int64_t range_capacity;
  bool has_separators; /* inside some name */
  const char *origin;  /* where the machines came from, for messages */
  sf_range *list;      /* the last list read */
  int64_t list_capacity;
} sf_directory;

typedef struct {
  sf_names names, sets, cells;
  int64_t name_capacity, set_capacity;
} sf_tags;

typedef struct {
  sf_draft draft;
  const slotfit_options *options;
  slotfit_error *error;
  sf_sheet jobs, machines, closures;
  sf_survey survey;
  int64_t buffer;
  sf_directory directory;
  sf_tags tags;
} sf_reader;

typedef struct {
  sf_sheet *sheet;
  int32_t row, column;
} sf_place;

static inline const char *sf_text_at(sf_place place) {
  return sf_table_cell(&place.sheet->table, place.row, place.column);
}

#define SF_FAIL_PLACE(reader, place, ...)                                                          \
  SF_FAIL_CELL((reader)->error, &(place).sheet->table, (place).row, (place).column, __VA_ARGS__)

#define SF_WARN_PLACE(reader, place, ...)                                                          \
  sf_draft_warn(&(reader)->draft, (place).sheet->table.text.name,                                  \
                sf_table_line(&(place).sheet->table, (place).row), __VA_ARGS__)

/* An error that quotes the header and the cell, and goes on with `fault`. */
static inline slotfit_code sf_fail_value(const sf_reader *reader, sf_place place,
                                         const char *fault) {
  return SF_FAIL_PLACE(reader, place, "%s \"%s\" %s",
                       SF_EXCERPT(place.sheet->table.headers[place.column]),
                       SF_EXCERPT(sf_text_at(place)), fault);
}
