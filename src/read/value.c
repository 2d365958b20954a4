#include "read/value.h"

#include "base/keyword.h"
#include "read/times/bare.h"

#include <string.h>

static sf_number_fault parse_marked(const char *text, sf_quantity quantity, char mark,
                                    sf_value *value) {
  value->form = SF_FORM_LENGTH;
  value->number = (slotfit_decimal){0};
  value->currency = (sf_currency){0};
  if (quantity == SF_AS_DURATION && sf_parse_duration(text, mark, &value->length) == SF_NUMBER_OK)
    return SF_NUMBER_OK;
  value->form = SF_FORM_NUMBER;
  value->length = (sf_duration){0};
  const sf_number_fault fault = sf_parse_price(text, mark, &value->number, &value->currency);
  if (value->currency.is_code && quantity != SF_AS_WEIGHT && quantity != SF_AS_COST &&
      quantity != SF_AS_TRIP_COST)
    return SF_NUMBER_MALFORMED;
  return fault == SF_NUMBER_MALFORMED && quantity == SF_AS_DURATION
             ? sf_parse_duration(text, mark, &value->length)
             : fault;
}

typedef enum { SHOWS_NOTHING = 0, SHOWS_POINT = 1, SHOWS_COMMA = 2, NEEDS_MARK = 4 } mark_evidence;

/* Reads the text both ways: one that only a single mark can read shows that mark. */
static mark_evidence weigh_marks(const char *text, sf_quantity quantity) {
  if (!strpbrk(text, ".,"))
    return SHOWS_NOTHING;
  sf_value point;
  sf_value comma;
  const bool point_reads = parse_marked(text, quantity, '.', &point) != SF_NUMBER_MALFORMED;
  const bool comma_reads = parse_marked(text, quantity, ',', &comma) != SF_NUMBER_MALFORMED;
  if (point_reads != comma_reads)
    return point_reads ? SHOWS_POINT : SHOWS_COMMA;
  const bool same = point.number.units == comma.number.units &&
                    point.number.places == comma.number.places &&
                    point.length.micros == comma.length.micros;
  return same || !point_reads ? SHOWS_NOTHING : NEEDS_MARK;
}

/* Finds the mark from the file's other numbers or, failing that, from its delimiter: where commas
 * part the cells they are seldom decimal marks too, whereas semicolons go with either. */
static void settle_mark(sf_reader *reader, sf_sheet *sheet, const char *text) {
  const sf_table *table = &sheet->table;
  unsigned shown = 0;
  for (int32_t row = 0; row < table->row_count; row++)
    for (int32_t column = 0; column < table->column_count; column++)
      if (sheet->quantities[column] >= SF_AS_DURATION ||
          (sheet->quantities[column] == SF_AS_TIME && reader->bare == SF_BARE_NUMBER))
        shown |= weigh_marks(sf_table_cell(table, row, column), sheet->quantities[column]);
  shown &= SHOWS_POINT | SHOWS_COMMA;
  if (shown == SHOWS_POINT || shown == SHOWS_COMMA)
    sheet->mark = shown == SHOWS_POINT ? '.' : ',';
  const bool has_comma = strchr(text, ',') != NULL;
  if (shown || table->delimiter == ';' || (table->delimiter != ',' && has_comma))
    return;
  sheet->mark = '.';
  if (has_comma || table->delimiter != ',')
    sf_draft_warn(&reader->draft, table->text.name, 0,
                  "in \"%s\" and the like, a point is read as the decimal mark and a comma as "
                  "marking thousands; --decimal-mark point or comma settles this",
                  SF_EXCERPT(text));
}

static const char *malformed(const char *text, sf_quantity quantity) {
  if (quantity != SF_AS_TIME && sf_is_null_word(text))
    return "is not a number; leave the cell blank, or say what it stands for with --default";
  if (quantity == SF_AS_TIME && sf_is_null_word(text))
    return "is not a time; write one, drop such rows with --where, or fill them with --default "
           "end=never or duration=TIME";
  if (quantity == SF_AS_TIME)
    return "is not a time; write a number, 2026-03-04, 2026-03-04 09:30, 2026-03-04T09:30+01:00 or "
           "09:30";
  return quantity == SF_AS_DURATION
             ? "is not a duration; write a number, or one with units such as 45m, 1h30m, 2d or 1:30"
             : "is not a number; write one such as 12.5, or leave the cell blank";
}

static const char *parse_amount(const char *text, sf_quantity quantity, char mark,
                                sf_value *value) {
  switch (parse_marked(text, quantity, mark, value)) {
  case SF_NUMBER_MALFORMED:
    return weigh_marks(text, quantity) == SHOWS_NOTHING
               ? malformed(text, quantity)
               : "has the other decimal mark; correct it, or --decimal-mark";
  case SF_NUMBER_TOO_FINE:
    return quantity == SF_AS_TIME
               ? "has more than six decimal places; round it or, if it is a spreadsheet's number "
                 "for a date, give --time-format excel"
               : "has more than six decimal places; round it, since nothing is rounded for you";
  case SF_NUMBER_TOO_LARGE:
    return SF_TOO_LARGE;
  case SF_NUMBER_OK:
    break;
  }
  if (quantity != SF_AS_TIME && quantity != SF_AS_WEIGHT && value->number.units < 0)
    return "is negative; it must be zero or more";
  return quantity == SF_AS_COUNT && value->number.places > 0 ? "must be a whole number" : NULL;
}

bool sf_parse_time(const char *text, sf_time_format format, sf_value *value) {
  value->form = SF_FORM_MOMENT;
  if (sf_parse_moment(text, &value->moment) || sf_parse_bare(text, format, &value->moment))
    return true;
  if (sf_is_digit(*text))
    return false;
  value->form = SF_FORM_NEVER;
  if (strcmp(text, "∞") == 0 ||
      (*text != '-' &&
       sf_is_among(SF_KEYWORD(text),
                   "never open openended ongoing forever indefinite indefinitely inf infinity")))
    return true;
  value->form = SF_FORM_WEEKDAYS;
  value->moment = (sf_moment){.kind = SF_TIME_CLOCK, .weekdays = sf_parse_weekdays(text)};
  return value->moment.weekdays != 0;
}

void sf_drop_epoch(const sf_sheet *sheet, sf_value *value) {
  sf_moment *moment = &value->moment;
  if (value->form != SF_FORM_MOMENT || moment->kind != SF_TIME_DATETIME ||
      moment->date.year > 1900 || moment->date.year < 1899 || !sheet->guesses)
    return;
  const sf_date date = moment->date;
  if (date.year == 1900 ? date.month * date.day != 1 : date.month + date.day < 12 + 30)
    return;
  for (int32_t column = 0; column < sheet->table.column_count; column++) {
    const sf_time_name name = sf_time_name_of(sheet->table.names[column], NULL);
    if (name.role == SF_NAMES_DATE || name.role == SF_NAMES_DAY || name.hint == SF_HINTS_DATE) {
      moment->kind = SF_TIME_CLOCK;
      moment->either_order = false;
      return;
    }
  }
}

sf_grade sf_grade_of(const sf_value *time) {
  if (time->form == SF_FORM_NUMBER || time->form == SF_FORM_NEVER)
    return time->form == SF_FORM_NUMBER ? SF_NUMBER_TIME : SF_NEVER;
  if (time->moment.kind != SF_TIME_CLOCK)
    return SF_DATED_TIME;
  return time->moment.weekdays ? SF_WEEKLY_TIME : SF_CLOCK_TIME;
}

static const char *parse_in_sheet(sf_reader *reader, sf_sheet *sheet, const char *text,
                                  sf_quantity quantity, sf_value *value) {
  if (sheet->mark_is_fixed)
    return parse_amount(text, quantity, sheet->mark, value);
  const mark_evidence evidence = weigh_marks(text, quantity);
  if (evidence != NEEDS_MARK)
    return parse_amount(text, quantity, evidence == SHOWS_COMMA ? ',' : '.', value);
  if (!sheet->mark)
    settle_mark(reader, sheet, text);
  return sheet->mark ? parse_amount(text, quantity, sheet->mark, value)
                     : "could hold decimals or thousands, and the file does not settle which; give "
                       "--decimal-mark point or --decimal-mark comma";
}

static const char *apply_unit(int64_t unit, const char *text, sf_value *value) {
  if (unit == SF_MINUTES_AND_SECONDS && strchr(text, ':') &&
      strchr(text, ':') == strrchr(text, ':'))
    value->length.micros /= 60;
  if (unit <= 0 || value->form != SF_FORM_NUMBER)
    return NULL;
  value->form = SF_FORM_LENGTH;
  value->length = (sf_duration){0};
  const sf_number_fault fault = sf_add_units(&value->length, value->number, unit);
  return fault == SF_NUMBER_OK         ? NULL
         : fault == SF_NUMBER_TOO_FINE ? "is finer than a microsecond; round it"
                                       : SF_TOO_LARGE;
}

/* Beside serial numbers, a length that is a fraction of one is a part of a day. */
static bool parse_serial_length(const char *text, int64_t unit, sf_value *value) {
  int64_t micros = 0;
  if (!sf_parse_serial(text, &micros) || (unit != SF_DAY && (unit != 0 || micros >= SF_DAY)))
    return false;
  value->form = SF_FORM_LENGTH;
  value->length = (sf_duration){micros, micros / SF_DAY};
  return true;
}

static const char *parse_time_cell(sf_reader *reader, sf_sheet *sheet, const char *text,
                                   sf_quantity quantity, sf_value *value) {
  const bool is_day = quantity == SF_AS_DAY;
  if (sf_parse_time(text, is_day ? sf_format_of_days(reader) : reader->bare, value) &&
      !(is_day && sf_grade_of(value) == SF_CLOCK_TIME)) {
    sf_drop_epoch(sheet, value);
    return NULL;
  }
  if (is_day && !sf_is_digit(*text))
    return "is not a date or a weekday; write one such as 2026-03-04 or Tue, or leave such rows "
           "out with --where";
  if (is_day)
    return "is not a date or a weekday; write one such as 2026-03-04 or Tue, or give --time-format "
           "excel for a spreadsheet's number";
  const char *fault = parse_in_sheet(reader, sheet, text, SF_AS_TIME, value);
  if (fault && quantity == SF_AS_RANGE && sf_has_digit(text))
    return "is not a time or a range; write one such as 9:00-10:15 or Tue 9:00am - 10:15am";
  if (fault || reader->bare == SF_BARE_NUMBER)
    return fault;
  return "is a number that does not fit the format of the times; correct it, or see --time-format";
}

const char *sf_parse_value(sf_reader *reader, sf_place place, const char *text, sf_value *value) {
  sf_sheet *sheet = place.sheet;
  const sf_quantity quantity = sheet->quantities[place.column];
  value->form = SF_FORM_NUMBER;
  value->currency.text[0] = '\0';
  if (sf_parse_plain(place, text, &value->number))
    return NULL;
  text = sf_narrowed(text, value->text, sizeof value->text);
  if (quantity < SF_AS_DURATION)
    return parse_time_cell(reader, sheet, text, quantity, value);
  const int64_t unit = sheet->units[place.column];
  if (quantity == SF_AS_DURATION && reader->bare == SF_BARE_EXCEL &&
      parse_serial_length(text, unit, value))
    return NULL;
  const char *fault = parse_in_sheet(reader, sheet, text, quantity, value);
  return fault ? fault : apply_unit(unit, text, value);
}

int64_t sf_bare_unit(const sf_reader *reader) {
  if (reader->options->duration_unit)
    return reader->options->duration_unit;
  return reader->bare == SF_BARE_HHMM ? SF_MINUTE : 0;
}

const char *sf_parse_flag(const sf_reader *reader, const char *text, sf_value *value) {
  text = sf_narrowed(text, value->text, sizeof value->text);
  const mark_evidence evidence = weigh_marks(text, SF_AS_DURATION);
  const bool comma = evidence == SHOWS_COMMA ||
                     (evidence == NEEDS_MARK && reader->options->decimal_mark == SF_MARK_COMMA);
  const char *fault = parse_amount(text, SF_AS_DURATION, comma ? ',' : '.', value);
  return fault ? fault : apply_unit(sf_bare_unit(reader), text, value);
}
