#include "read/value.h"

#include "base/decimal.h"
#include "read/duration.h"

#include <string.h>

static sf_number_fault parse_marked(const char *text, sf_quantity quantity, char mark,
                                    sf_value *value) {
  *value = (sf_value){.form = SF_FORM_NUMBER};
  const sf_number_fault fault = sf_parse_number(text, mark, &value->number);
  if (fault != SF_NUMBER_MALFORMED || quantity != SF_AS_DURATION)
    return fault;
  *value = (sf_value){.form = SF_FORM_LENGTH};
  return sf_parse_duration(text, mark, &value->micros);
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
                    point.number.places == comma.number.places && point.micros == comma.micros;
  return same || !point_reads ? SHOWS_NOTHING : NEEDS_MARK;
}

/* Finds the mark from the file's other numbers or, failing that, from its delimiter: where commas
 * part the cells they are seldom decimal marks too, whereas semicolons go with either. */
static void settle_mark(sf_reader *reader, sf_sheet *sheet, const char *text) {
  const sf_table *table = &sheet->table;
  unsigned shown = 0;
  for (int32_t row = 0; row < table->row_count; row++)
    for (int32_t column = 0; column < table->column_count; column++)
      if (sheet->quantities[column] != SF_AS_TEXT)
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

static const char *malformed(sf_quantity quantity) {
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
               ? malformed(quantity)
               : "has the other decimal mark; correct it, or --decimal-mark";
  case SF_NUMBER_TOO_FINE:
    return quantity == SF_AS_TIME
               ? "has more than six decimal places; round it or, if it is a spreadsheet's number "
                 "for a date, format it as a date"
               : "has more than six decimal places; round it, since nothing is rounded for you";
  case SF_NUMBER_TOO_LARGE:
    return SF_TOO_LARGE;
  case SF_NUMBER_OK:
    break;
  }
  if (quantity != SF_AS_TIME && value->number.units < 0)
    return "is negative; it must be zero or more";
  return quantity == SF_AS_COUNT && value->number.places > 0 ? "must be a whole number" : NULL;
}

/* The commonest cells, whose meaning is never in doubt: 12, and 12.5 or 12.75 unless a point is
 * ruled out. */
static bool parse_plain(const sf_sheet *sheet, const char *text, slotfit_decimal *number) {
  number->places = 0;
  if (sf_scan_digits(&text, 16, &number->units) == 0)
    return false;
  if (*text != '.' || sheet->mark == ',')
    return !*text;
  text++;
  int64_t fraction = 0;
  number->places = sf_scan_digits(&text, 2, &fraction);
  number->units = number->units * sf_power_of_ten(number->places) + fraction;
  for (; number->places > 0 && number->units % 10 == 0; number->places--)
    number->units /= 10;
  return !*text;
}

const char *sf_parse_value(sf_reader *reader, sf_sheet *sheet, const char *text,
                           sf_quantity quantity, sf_value *value) {
  value->form = SF_FORM_NUMBER;
  if (quantity != SF_AS_COUNT && parse_plain(sheet, text, &value->number))
    return NULL;
  if (quantity == SF_AS_TIME && sf_parse_moment(text, &value->moment)) {
    value->form = SF_FORM_MOMENT;
    return NULL;
  }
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

const char *sf_parse_buffer(const sf_reader *reader, sf_value *value) {
  const char *text = sf_skip_spaces(reader->options->buffer);
  const mark_evidence evidence = weigh_marks(text, SF_AS_DURATION);
  const bool comma = evidence == SHOWS_COMMA ||
                     (evidence == NEEDS_MARK && reader->options->decimal_mark == SF_MARK_COMMA);
  return parse_amount(text, SF_AS_DURATION, comma ? ',' : '.', value);
}
