/* What the steps from tables to a model share. The tables are gone over twice: a survey settles
 * the kind of the times and the scale of each quantity, and then the rows are read in those units.
 */
#pragma once

#include "base/error.h"
#include "base/names.h"
#include "base/text.h"
#include "model/draft.h"
#include "read/currency.h"
#include "read/rules/names.h"
#include "read/table.h"
#include "read/times/names.h"
#include "read/times/weekdays.h"

typedef enum {
  SF_AS_TEXT,
  SF_AS_TIME,
  SF_AS_DAY,   /* a date or weekdays, beside a clock time */
  SF_AS_RANGE, /* a start and an end, or a time */
  SF_AS_DURATION,
  SF_AS_WEIGHT,
  SF_AS_SIZE,
  SF_AS_COST,
  SF_AS_TRIP_COST,
  SF_AS_COUNT,
  SF_QUANTITIES
} sf_quantity;

/* How much a time says. From clock times on, each grade says more than the one before. */
typedef enum {
  SF_NO_TIME,
  SF_NEVER,
  SF_NUMBER_TIME,
  SF_CLOCK_TIME,
  SF_WEEKLY_TIME,
  SF_DATED_TIME
} sf_grade;

/* One cell's time in ticks, before it is joined with the rest of its row. */
typedef struct {
  int64_t ticks;       /* on the wall clock; from midnight unless it is dated */
  int64_t offset;      /* in ticks east, if `zoned` */
  const sf_zone *zone; /* that the cell names, or NULL */
  sf_weekdays weekdays;
  uint8_t grade;
  bool whole_day, zoned;
  bool on_the_dial, short_hour; /* from 1:00 to 12:59 without am or pm; 9:00 and not 09:00 */
} sf_stamp;

/* Dates and clock times repeat, so a sheet remembers the first SF_MOST_MOMENTS that it has read. */
#define SF_MOST_MOMENTS 4096

/* The columns that hold a table's times, for SF_START and SF_END. Any may be SF_NO_COLUMN. */
typedef struct {
  int32_t named[2];    /* `start` and `end` themselves */
  int32_t moment[2];   /* a whole time, or its clock time */
  int32_t day[2];      /* its date or weekday; an end without one has the start's */
  int32_t fallback[2]; /* what --default gives */
  int32_t weekday;     /* weekdays beside dates */
  int32_t last_day;    /* the column of end dates, even if it has none and is not read */
  int32_t duration;
  bool own_durations;
  bool ranges;   /* the start's moment may hold the end too */
  bool one_day;  /* a row with nothing but its day takes all of it */
  bool suffices; /* the table could be read by `named` alone */
  bool is_plain; /* and it is */
  sf_grade grade;
} sf_layout;

static inline bool sf_joins_days(const sf_layout *layout) {
  return layout->day[SF_START] != SF_NO_COLUMN || layout->day[SF_END] != SF_NO_COLUMN;
}

enum { SF_MOST_NAMES = 16 };

typedef struct {
  const char *qualifier; /* in front of the name in --column or --default, keeps it to this table */
  const char *known[SF_MOST_NAMES];
  bool is_jobs;     /* so other columns go to the schedule, instead of being ignored */
  bool needs_times; /* in every row */
  bool is_travel;
  sf_rule_column first_rule, end_rule; /* the columns of rules that it takes */
} sf_sheet_kind;

/* A table with the conventions of its file. It has no kind, columns or rows if it was not given. */
typedef struct {
  const sf_sheet_kind *kind;
  sf_table table;
  int32_t fallbacks[2];             /* the columns that --default adds for the start and the end */
  int32_t filtered_rows, idle_rows; /* dropped by --where; and totals, units and footers */
  const char **unit_row;            /* its cells, or NULL */
  bool guesses;                     /* it reads times under more names than `start` and `end` */
  sf_layout layout;
  int32_t rules[SF_RULE_COLUMNS];      /* the column that states each, or SF_NO_COLUMN */
  uint32_t asked_rules, dropped_rules; /* a bit for each that a flag names; that is given up */
  bool is_square;                      /* travel from each row to each column */
  uint8_t *quantities;                 /* of each column */
  bool *plain;                         /* whether its bare numbers are just numbers */
  int64_t *units;                      /* of each column's bare durations, in microseconds; or 0 */
  char mark;                           /* the decimal mark; 0 until a cell such as 1,234 needs it */
  bool mark_is_fixed;                  /* so the other mark is never a decimal mark */
  sf_date_order date_order;
  int32_t date_order_line; /* whose date settled the order, or 0 */
  bool has_ambiguous_date, has_short_year;
  sf_weekdays weekdays;  /* all that it names */
  sf_names moment_texts; /* values index `moments` */
  sf_stamp *moments;     /* SF_NO_TIME until the scale is settled and the cell is read again */
  int64_t moment_capacity;
  uint16_t **recalls; /* of each time column and row: its entry in `moments` from 1, or 0 */
  bool moments_differ;
  sf_stamp last_day; /* for a row that leaves its own blank */
  int32_t series_count;
  uint32_t said; /* a bit for each warning that is given once */
} sf_sheet;

typedef struct {
  sf_sheet *sheet;
  int32_t row, column;
} sf_place;

typedef struct {
  int32_t places[SF_QUANTITIES];
  int64_t time_grain, duration_grain; /* microseconds that divide every one seen */
  const char *first_moment;           /* with or without an offset; NULL until one is seen */
  bool has_unit;                      /* some duration has one */
  bool has_clock, has_offset, offsets_differ;
  sf_currency currencies[SF_QUANTITIES]; /* the first code, or else the first sign */
  bool mixes_currencies;
  sf_span days[2]; /* that ambiguous dates span, with the day or the month first */
  bool dotted;     /* they are written with points */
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

/* A length of time in ticks, and the whole days among them, which a zone may stretch. */
typedef struct {
  int64_t ticks, days;
} sf_length;

/* A window or closure that comes round on some days of each week. */
typedef struct {
  sf_machine_span first; /* in ticks from the day's midnight */
  sf_weekdays weekdays;
} sf_repeat;

/* What reading the rows has met that may deserve a warning. A place has no sheet until then. */
typedef struct {
  sf_place plain_end;                /* an end that is a date */
  sf_place lacks_pm;                 /* an end that would be on the same day if it had a pm */
  sf_place early;                    /* a start such as 1:00 */
  bool shows_afternoon, has_morning; /* by a pm or a 13:00; a start from 8:00 on */
  bool has_small_hours; /* a start before 06:00, in a row whose end has no day of its own */
  bool passes_24; /* a clock time such as 25:00, which shows how the table writes its nights */
  bool has_plain_date, has_buffer_in_days;
  sf_place series, stretch; /* rows with a weekday and two dates, read each way */
  bool counted_days;        /* added to times with offsets, as 24 hours each */
} sf_doubts;

/* All but the last, that of travel, may have times. */
enum { SF_TIMED_SHEETS = 3, SF_SHEETS };

typedef struct {
  sf_draft draft;
  const slotfit_options *options;
  slotfit_error *error;
  union {
    struct {
      sf_sheet jobs, machines, closures, travel;
    };
    sf_sheet sheets[SF_SHEETS];
  };
  bool guessed;           /* something that a plain reading would not have done */
  bool has_series;        /* by weekdays, which a plain reading would misread */
  sf_time_format bare;    /* what bare numbers in time columns are */
  sf_grade grade;         /* of the first time, which the others must match */
  const char *first_time; /* for messages */
  sf_survey survey;
  int64_t tick; /* in microseconds, unless the times are numbers */
  int64_t buffer;
  sf_length min_duration;
  sf_names zone_names; /* that cells give; values index `zones` */
  const sf_zone **zones;
  sf_repeat *repeats;
  sf_span *shifts; /* of the last period read */
  int64_t zone_capacity, repeat_count, repeat_capacity, shift_capacity;
  bool has_open_end; /* which is SF_MAX_TIME until every other time is known */
  sf_doubts doubts;
  sf_directory directory;
  sf_tags tags;
} sf_reader;

static inline const char *sf_text_at(sf_place place) {
  return sf_table_cell(&place.sheet->table, place.row, place.column);
}

static inline const char *sf_header_at(sf_place place) {
  return place.sheet->table.headers[place.column];
}

/* The first cell from the top of the column that passes the test, or NULL. */
static inline const char *sf_find_cell(sf_place place, bool (*passes)(const char *)) {
  for (place.row = 0; place.row < place.sheet->table.row_count; place.row++)
    if (*sf_text_at(place) && passes(sf_text_at(place)))
      return sf_text_at(place);
  return NULL;
}

/* In a column of days, 20260304 can only be a date. */
static inline sf_time_format sf_format_of_days(const sf_reader *reader) {
  return reader->bare == SF_BARE_EXCEL ? SF_BARE_EXCEL : SF_BARE_YYYYMMDD;
}

#define SF_FAIL_PLACE(reader, place, ...)                                                          \
  SF_FAIL_CELL((reader)->error, &(place).sheet->table, (place).row, (place).column, __VA_ARGS__)

#define SF_WARN_PLACE(reader, place, ...)                                                          \
  sf_draft_warn(&(reader)->draft, (place).sheet->table.text.name,                                  \
                sf_table_line(&(place).sheet->table, (place).row), __VA_ARGS__)

typedef enum {
  SF_SAID_BLANK_DAY,
  SF_SAID_WHOLE_DAY,
  SF_SAID_OTHER_WEEKDAY,
  SF_SAID_SKIPPED_HOUR,
  SF_SAID_REPEATED_HOUR,
  SF_SAID_NO_MACHINE,
  SF_SAID_NO_TRAVEL,
  SF_SAID_ONE_NAME,
  SF_SAID_ONE_WEEK,
  SF_SAID_ENDLESS
} sf_saying;

/* True only the first time. */
static inline bool sf_is_news(sf_sheet *sheet, sf_saying saying) {
  const bool fresh = !(sheet->said >> saying & 1);
  sheet->said |= 1U << saying;
  return fresh;
}

/* An error that quotes the header and the cell, and goes on with `fault`. */
static inline slotfit_code sf_fail_value(const sf_reader *reader, sf_place place,
                                         const char *fault) {
  const sf_table *table = &place.sheet->table;
  if (sf_is_default(table, place.row, place.column))
    return sf_fail_at(reader->error, table->text.name, sf_table_line(table, place.row), 0,
                      "--default %s=\"%s\" %s", SF_EXCERPT(sf_header_at(place)),
                      SF_EXCERPT(sf_text_at(place)), fault);
  return SF_FAIL_PLACE(reader, place, "%s \"%s\" %s", SF_EXCERPT(sf_header_at(place)),
                       SF_EXCERPT(sf_text_at(place)), fault);
}

/* The error for a cell that says something else than another row with the same id. */
static inline slotfit_code sf_fail_disagreement(const sf_reader *reader, sf_place place) {
  return sf_fail_value(
      reader, place,
      place.sheet->kind->is_jobs
          ? "differs from an earlier row of this job; make them agree, or leave one blank"
          : "differs from an earlier row of this machine; make them agree, or leave one blank");
}
