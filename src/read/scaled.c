#include "read/scaled.h"

#include "base/decimal.h"
#include "base/numbers.h"
#include "model/limits.h"

static const char *narrow(sf_wide value, int64_t limit, int64_t *units) {
  if (value > limit || value < -limit)
    return SF_TOO_LARGE;
  *units = (int64_t)value;
  return NULL;
}

static sf_wide in_places(slotfit_decimal number, int32_t places) {
  return (sf_wide)number.units * sf_power_of_ten(places - number.places);
}

static const char *scale_duration(const sf_time_scale *scale, const sf_value *value,
                                  int64_t *ticks) {
  const slotfit_decimal number = value->number;
  if (scale->kind == SF_TIME_NUMBER)
    return value->form == SF_FORM_NUMBER
               ? narrow(in_places(number, scale->places), SF_MAX_TIME, ticks)
               : "has a unit, but the times are plain numbers; write a number on their scale";
  if (value->form == SF_FORM_LENGTH)
    return narrow(value->micros / (SF_DAY / scale->ticks_per_day), SF_MAX_TIME, ticks);
  if (scale->kind != SF_TIME_DATE && number.units != 0)
    return "needs a unit beside times of day; write it as 45m, 1h30m, 2d or 1:30";
  return narrow((sf_wide)number.units * scale->ticks_per_day / sf_power_of_ten(number.places),
                SF_MAX_TIME, ticks);
}

const char *sf_scale_amount(const sf_reader *reader, sf_quantity quantity, const sf_value *value,
                            int64_t *units) {
  if (quantity == SF_AS_DURATION)
    return scale_duration(&reader->draft.model->time, value, units);
  return narrow(in_places(value->number, reader->survey.places[quantity]), SF_MAX_TOTAL_WEIGHT,
                units);
}

slotfit_code sf_read_amount(sf_reader *reader, sf_place place, int64_t *units) {
  const char *text = sf_text_at(place);
  if (!*text)
    return SLOTFIT_OK;
  const sf_quantity quantity = place.sheet->quantities[place.column];
  sf_value value;
  const char *fault = sf_parse_value(reader, place.sheet, text, quantity, &value);
  if (!fault)
    fault = sf_scale_amount(reader, quantity, &value, units);
  return fault ? sf_fail_value(reader, place, fault) : SLOTFIT_OK;
}

static slotfit_code fail_date(const sf_reader *reader, sf_place place, const sf_moment *moment) {
  const sf_sheet *sheet = place.sheet;
  const bool day_first = sheet->date_order != SF_DATES_MDY;
  int64_t micros = 0;
  if (!sf_moment_micros(moment, day_first, &micros) || sheet->date_order == SF_DATES_FROM_FILE)
    return sf_fail_value(reader, place, "is not a day of the calendar; correct it");
  if (!sheet->date_order_line)
    return sf_fail_value(reader, place,
                         "has its day and month the other way round; correct it, or --date-order");
  return SF_FAIL_PLACE(reader, place,
                       "\"%s\" has the %s first, unlike the date on line %d; write all dates one "
                       "way, which --date-order can name",
                       SF_EXCERPT(sf_text_at(place)), day_first ? "month" : "day",
                       sheet->date_order_line);
}

static slotfit_code scale_moment(const sf_reader *reader, sf_place place, const sf_moment *moment,
                                 int64_t *ticks) {
  const sf_date_order order = place.sheet->date_order;
  int64_t micros = 0;
  if (!sf_moment_micros(moment, order == SF_DATES_MDY, &micros))
    return fail_date(reader, place, moment);
  if (order == SF_DATES_FROM_FILE && moment->either_order && moment->date.day != moment->date.month)
    return sf_fail_value(reader, place,
                         "could have the day or the month first, and no date in the file settles "
                         "which; give --date-order dmy or --date-order mdy");
  *ticks = micros / (SF_DAY / reader->draft.model->time.ticks_per_day);
  return SLOTFIT_OK;
}

static slotfit_code parse_time(sf_reader *reader, sf_place place, const char *text, int64_t *ticks,
                               bool *whole_day) {
  sf_value value;
  const char *fault = sf_parse_value(reader, place.sheet, text, SF_AS_TIME, &value);
  *whole_day = !fault && value.form == SF_FORM_MOMENT && value.moment.kind == SF_TIME_DATE;
  if (!fault && value.form == SF_FORM_MOMENT)
    return scale_moment(reader, place, &value.moment, ticks);
  if (!fault)
    fault = narrow(in_places(value.number, reader->draft.model->time.places), SF_MAX_TIME, ticks);
  return fault ? sf_fail_value(reader, place, fault) : SLOTFIT_OK;
}

static slotfit_code read_time(sf_reader *reader, sf_place place, int64_t *ticks, bool *whole_day) {
  const char *text = sf_text_at(place);
  *ticks = SF_BLANK;
  if (!*text)
    return SLOTFIT_OK;
  sf_known_moment *known = sf_recall_moment(place.sheet, text);
  if (!known)
    return parse_time(reader, place, text, ticks, whole_day);
  if (known->ticks == SF_BLANK)
    SF_TRY(parse_time(reader, place, text, &known->ticks, &known->whole_day));
  *ticks = known->ticks;
  *whole_day = known->whole_day;
  return SLOTFIT_OK;
}

slotfit_code sf_read_span(sf_reader *reader, sf_place start, int32_t end_column, sf_span *span) {
  const sf_time_scale *scale = &reader->draft.model->time;
  const sf_place end = {start.sheet, start.row, end_column};
  bool whole_day = false;
  SF_TRY(read_time(reader, start, &span->start, &whole_day));
  SF_TRY(read_time(reader, end, &span->end, &whole_day));
  if (span->end == SF_BLANK)
    return SLOTFIT_OK;
  if (scale->kind == SF_TIME_CLOCK && span->end < span->start)
    span->end += scale->ticks_per_day;
  if (scale->inclusive)
    span->end += whole_day ? scale->ticks_per_day : scale->inclusive;
  if (span->end - (scale->inclusive > 0) < span->start)
    return SF_FAIL_PLACE(reader, end, "the end \"%s\" is before the start \"%s\"; correct one",
                         SF_EXCERPT(sf_text_at(end)), SF_EXCERPT(sf_text_at(start)));
  return span->end > SF_MAX_TIME ? sf_fail_value(reader, end, SF_TOO_LARGE) : SLOTFIT_OK;
}

slotfit_code sf_read_yes_no(const sf_reader *reader, sf_place place, int64_t *answer) {
  /* Each no, and then its yes, with the words of spreadsheets in other languages. */
  static const char *const words[][2] = {{"no", "yes"},
                                         {"0", "1"},
                                         {"false", "true"},
                                         {"-", "x"},
                                         {"n", "y"},
                                         {"f", "t"},
                                         {"0.0", "1.0"},
                                         {"off", "on"},
                                         {"☐", "☑"},
                                         {"no", "✓"},
                                         {"no", "✔"},
                                         {"nein", "ja"},
                                         {"non", "oui"},
                                         {"no", "sí"},
                                         {"no", "si"},
                                         {"falsch", "wahr"},
                                         {"faux", "vrai"},
                                         {"onwaar", "waar"},
                                         {"falso", "verdadero"},
                                         {"falso", "vero"}};
  const char *text = sf_text_at(place);
  if (!*text)
    return SLOTFIT_OK;
  for (size_t pair = 0; pair < sizeof words / sizeof *words; pair++)
    for (int32_t yes = 0; yes < 2; yes++)
      if (sf_same_words(text, words[pair][yes])) {
        *answer = yes;
        return SLOTFIT_OK;
      }
  return sf_fail_value(
      reader, place, "is neither yes nor no; write yes, true, 1 or x, or no, false, 0 or nothing");
}
