#include "read/doubts/unused.h"

#include "read/columns.h"
#include "read/doubts/cancelled.h"
#include "read/doubts/rules.h"
#include "read/header.h"
#include "read/rows/filter.h"
#include "read/rules/columns.h"
#include "read/times/bare.h"
#include "read/times/sample.h"
#include "read/value.h"

enum { MOST_COLUMNS_LOOKED_AT = 1000 };

static bool is_several_weekdays(const char *text) {
  return sf_has_several(sf_parse_weekdays(text));
}

/* M and F, T and F, or S and M are more often something else. */
static bool is_surely_a_weekday(const char *text) {
  return sf_parse_weekdays(text) && (text[1] || strchr("WR", *text));
}

/* "5 March", "Fri 3/5" and "Day 2" are days too, though none can be read. */
static bool is_partial_date(const char *text) {
  char dated[SF_VALUE_TEXT_SIZE];
  const char *const years[] = {" 2000", "/2000", "2000"};
  for (size_t at = 0; at < sizeof years / sizeof *years && strlen(text) + 6 < sizeof dated; at++) {
    sf_moment moment;
    stpcpy(stpcpy(dated, text), years[at]);
    if (sf_has_digit(text) && sf_parse_moment(dated, &moment) && moment.kind == SF_TIME_DATE)
      return true;
  }
  return sf_take_keyword(&text, "day tag jour dia") && sf_is_digit(*sf_skip_spaces(text));
}

static const char *day_name_for(sf_place header, sf_sample sample) {
  const sf_time_name name = sf_time_name_of(sf_header_at(header), NULL);
  if (sample.content == SF_HOLDS_WEEKDAYS)
    return "day";
  return name.role == SF_NAMES_SIDE && name.side == SF_END && name.pair != SF_ARRIVAL_DEPARTURE
             ? "end date"
             : "date";
}

/* Times that have no dates are all on one day, or in one week. */
static bool doubt_days(sf_reader *reader, sf_place header) {
  const sf_layout *layout = &header.sheet->layout;
  const char *name = sf_header_at(header);
  const sf_sample sample = sf_sample_column(header.sheet, header.column, SF_BARE_NUMBER);
  const char *word = SF_KEYWORD(name);
  const bool named = sf_keyword_ending(word, "date day datum tag fecha jour dia") ||
                     sf_is_among(word, "days dates dow");
  const bool weekdays =
      sample.content == SF_HOLDS_WEEKDAYS && (named || sf_find_cell(header, is_surely_a_weekday));
  const bool dates = sample.grade == SF_DATED_TIME || sf_looks_like_yyyymmdd(sample.text);
  if (layout->grade == SF_DATED_TIME && weekdays && sf_find_cell(header, is_several_weekdays)) {
    SF_WARN_PLACE(reader, header,
                  "column \"%s\" has no effect, so a row holds its machine from its start to its "
                  "end on every day; if it is a series, head its columns \"days\", \"start date\", "
                  "\"end date\", \"start time\" and \"end time\"",
                  SF_EXCERPT(name));
    return true;
  }
  if (layout->grade == SF_NUMBER_TIME && (named || sf_looks_like_hhmm(reader->first_time)) &&
      (dates || weekdays)) {
    SF_WARN_PLACE(
        reader, header,
        "column \"%s\" has no effect beside times that are plain numbers; if those are "
        "times of day, write them as 09:30 or give --time-format hhmm for 930%s",
        SF_EXCERPT(name),
        sf_time_name_of(name, NULL).role ? "" : ", and name this column with --column date=HEADER");
    return true;
  }
  if (layout->grade != SF_CLOCK_TIME && (layout->grade != SF_WEEKLY_TIME || !dates))
    return false;
  /* The days of machines and closures can count only against those of jobs. */
  const bool is_jobs = header.sheet->kind->is_jobs;
  if (!is_jobs && reader->grade < (dates ? SF_DATED_TIME : SF_WEEKLY_TIME))
    return false;
  const char *all = !is_jobs                         ? "taken to repeat"
                    : layout->grade == SF_CLOCK_TIME ? "on one day"
                                                     : "in one week";
  if (sample.content != SF_HOLDS_TEXT && (dates || weekdays))
    SF_WARN_PLACE(reader, header,
                  "column \"%s\" seems to hold %s but has no effect, so all rows are %s; if those "
                  "are their days, give --column \"%s=%s\"",
                  SF_EXCERPT(name), dates ? "dates" : "weekdays", all, day_name_for(header, sample),
                  SF_EXCERPT(name));
  else if (named && sample.content == SF_HOLDS_NUMBERS && strspn(sample.text, "0123456789") == 5)
    SF_WARN_PLACE(reader, header,
                  "column \"%s\" has no effect, so all rows are %s; if \"%s\" is a spreadsheet's "
                  "number for a date, give --time-format excel --column \"date=%s\"",
                  SF_EXCERPT(name), all, SF_EXCERPT(sample.text), SF_EXCERPT(name));
  else if (sample.content && (named || is_partial_date(sample.text)))
    SF_WARN_PLACE(
        reader, header,
        "column \"%s\" has no effect, so all rows are %s; if \"%s\" is a day, write it as "
        "a date with its year or as a weekday, and give --column \"date=%s\"",
        SF_EXCERPT(name), all, SF_EXCERPT(sample.text), SF_EXCERPT(name));
  else
    return false;
  return true;
}

static bool is_anything(const char *text) {
  return *text;
}

/* Numbered weeks or terms set rows apart that have only a weekday or a time of day. */
static bool doubt_weeks(sf_reader *reader, sf_place header) {
  const sf_sheet *sheet = header.sheet;
  const char *name = sf_header_at(header), *word = SF_KEYWORD(name);
  const size_t length = sf_keyword_start(
      word, "weeks week wk kw kalenderwoche woche semaine semana month term semester quarter");
  if ((sheet->layout.grade != SF_CLOCK_TIME && sheet->layout.grade != SF_WEEKLY_TIME) ||
      length == 0 || (word[length] && !sf_is_among(word + length, "no nr num number of")))
    return false;
  const char *first = sf_find_cell(header, is_anything);
  for (sf_place place = {header.sheet, 0, header.column};
       first && place.row < sheet->table.row_count; place.row++)
    if (*sf_text_at(place) && strcmp(sf_text_at(place), first) != 0) {
      SF_WARN_PLACE(
          reader, header,
          "column \"%s\" has no effect, so rows of \"%s\" and \"%s\" can clash; give each "
          "row its date, or solve one at a time with --where \"%s=%s\"",
          SF_EXCERPT(name), SF_EXCERPT(first), SF_EXCERPT(sf_text_at(place)), SF_EXCERPT(name),
          SF_EXCERPT(first));
      return true;
    }
  return false;
}

static bool doubt_clocks(sf_reader *reader, sf_place header) {
  const char *name = sf_header_at(header);
  const sf_time_name time = sf_time_name_of(name, NULL);
  const sf_layout *layout = &header.sheet->layout;
  const int32_t side = time.role == SF_NAMES_SIDE ? time.side : SF_START;
  const sf_sample sample = sf_sample_column(header.sheet, header.column, SF_BARE_NUMBER);
  const bool clocks = sample.content == SF_HOLDS_CLOCKS ||
                      (sample.content == SF_HOLDS_NUMBERS && time.hint == SF_HINTS_CLOCK);
  if (!clocks ||
      (!time.role && !sample.ranges &&
       !sf_keyword_holds(SF_KEYWORD(name), "time zeit heure hora")) ||
      layout->grade != SF_DATED_TIME ||
      sf_sample_column(header.sheet, layout->moment[side], reader->bare).content != SF_HOLDS_DATES)
    return false;
  SF_WARN_PLACE(reader, header,
                "column \"%s\" seems to hold times of day but has no effect; if they belong to the "
                "dates, head the columns \"start date\", \"end date\" and %s%s",
                SF_EXCERPT(name), sample.ranges ? "\"time\"" : "\"start time\", \"end time\"",
                sample.content == SF_HOLDS_NUMBERS ? ", and give --time-format hhmm" : "");
  return true;
}

static bool doubt_currency(sf_reader *reader, sf_place header) {
  const sf_table *table = &header.sheet->table;
  if (!sf_keyword_start(SF_KEYWORD(sf_header_at(header)), "currency wahrung devise moneda") ||
      sf_table_column(table, "weight") == SF_NO_COLUMN)
    return false;
  const char *first = sf_find_cell(header, sf_is_currency);
  for (sf_place place = {header.sheet, 0, header.column}; first && place.row < table->row_count;
       place.row++)
    if (strcmp(sf_text_at(place), first) != 0 && !sf_same_words(sf_text_at(place), first) &&
        sf_is_currency(sf_text_at(place))) {
      SF_WARN_PLACE(reader, place,
                    "weights in %s are added to those in %s as they stand; convert them all to one "
                    "currency",
                    SF_EXCERPT(sf_text_at(place)), SF_EXCERPT(first));
      return true;
    }
  return false;
}

/* A longer header that starts with a known name is a slip only if that name heads no column, and
 * the table does not have its times in any case. */
static bool doubt_spelling(sf_reader *reader, sf_place header) {
  const sf_sheet *sheet = header.sheet;
  const char *name = sheet->table.names[header.column];
  const char *meant = sf_near_miss(name, sheet->kind->known);
  if (!meant)
    return false;
  const bool timed = sheet->kind->needs_times && sf_is_among(meant, "start end duration") &&
                     !sheet->layout.own_durations;
  if (strchr(name, ':') && !strpbrk(name, "(["))
    SF_WARN_PLACE(reader, header, "column \"%s\" has no effect; is \"%s%s\" meant?",
                  SF_EXCERPT(name), meant, SF_EXCERPT(strchr(name, ':')));
  else if (!strpbrk(name, "([_ ") ||
           (!timed && sf_table_column(&sheet->table, meant) == SF_NO_COLUMN))
    SF_WARN_PLACE(reader, header,
                  "column \"%s\" has no effect; if \"%s\" is meant, rename it or give --column "
                  "\"%s=%s\"",
                  SF_EXCERPT(name), meant, meant, SF_EXCERPT(name));
  else
    return false;
  return true;
}

static bool is_filtered(const sf_reader *reader, sf_place header) {
  for (int32_t at = 0; at < reader->options->filter_count; at++)
    if (sf_filters_on(&reader->options->filters[at], &header.sheet->table, header.column))
      return true;
  return false;
}

static void doubt_column(sf_reader *reader, sf_place header) {
  const sf_sheet *sheet = header.sheet;
  const sf_table *table = &sheet->table;
  const bool filtered = is_filtered(reader, header);
  if (header.column < MOST_COLUMNS_LOOKED_AT &&
      ((sheet->kind->needs_times && sf_doubt_cancelled_rows(reader, header)) ||
       (!filtered && (doubt_days(reader, header) || doubt_weeks(reader, header) ||
                      doubt_clocks(reader, header))) ||
       sf_doubt_rule(reader, header) || (sheet->kind->is_jobs && doubt_currency(reader, header))))
    return;
  if (filtered || !*table->names[header.column] || doubt_spelling(reader, header))
    return;
  if (!sheet->kind->is_jobs || table->origins[header.column] == SF_MAPPED)
    SF_WARN_PLACE(reader, header, "column \"%s\" has no effect", SF_EXCERPT(sf_header_at(header)));
}

void sf_doubt_unused_columns(sf_reader *reader, sf_sheet *sheet) {
  const sf_table *table = &sheet->table;
  for (int32_t column = 0; column < table->column_count; column++)
    if (sf_rule_in(sheet, column) != SF_RULE_COLUMNS)
      sf_doubt_places(reader, (sf_place){sheet, SF_HEADER_ROW, column});
    else if (!sf_is_read(sheet, column) && *table->headers[column] &&
             table->text.form != SF_FROM_CALENDAR &&
             (*table->names[column] || table->origins[column] != SF_ADDED))
      doubt_column(reader, (sf_place){sheet, SF_HEADER_ROW, column});
}
