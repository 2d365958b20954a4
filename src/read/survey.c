#include "read/survey.h"

#include "base/decimal.h"
#include "base/numbers.h"
#include "read/scaled.h"

#include <inttypes.h>

/* The largest everyday unit, no larger than `grain`, that divides `micros`. */
static int64_t refine(int64_t grain, int64_t micros) {
  static const int64_t units[] = {SF_DAY, SF_MINUTE, SF_SECOND, SF_SECOND / 1000};
  for (size_t at = 0; at < sizeof units / sizeof *units; at++)
    if (units[at] <= grain && micros % units[at] == 0)
      return units[at];
  return 1;
}

static bool is_calendar(sf_time_kind kind) {
  return kind == SF_TIME_DATE || kind == SF_TIME_DATETIME;
}

static slotfit_code note_kind(sf_reader *reader, sf_place place, sf_time_kind kind,
                              const sf_moment *moment) {
  static const char *const kind_names[] = {"a number", "a date", "a date and time", "a clock time"};
  sf_time_scale *scale = &reader->draft.model->time;
  const bool zoned = moment && moment->zoned;
  if (!reader->survey.first_time) {
    reader->survey.first_time = sf_text_at(place);
    *scale = (sf_time_scale){.kind = kind, .zoned = zoned};
    scale->utc_offset = zoned ? moment->utc_offset : 0;
  }
  if (kind != scale->kind && !(is_calendar(kind) && is_calendar(scale->kind)))
    return SF_FAIL_PLACE(reader, place,
                         "\"%s\" is %s, unlike the first time, \"%s\"; write all times as numbers, "
                         "all with dates, or all as clock times",
                         SF_EXCERPT(sf_text_at(place)), kind_names[kind],
                         SF_EXCERPT(reader->survey.first_time));
  if (zoned != scale->zoned)
    return SF_FAIL_PLACE(reader, place,
                         "\"%s\" has %s UTC offset, unlike the first time, \"%s\"; give every time "
                         "an offset, or none",
                         SF_EXCERPT(sf_text_at(place)), zoned ? "a" : "no",
                         SF_EXCERPT(reader->survey.first_time));
  if (kind == SF_TIME_DATETIME)
    scale->kind = kind;
  return SLOTFIT_OK;
}

static void note_date(sf_reader *reader, sf_place place, const sf_moment *moment) {
  sf_sheet *sheet = place.sheet;
  const sf_date date = moment->date;
  if (moment->short_year && !sheet->has_short_year) {
    sheet->has_short_year = true;
    SF_WARN_PLACE(reader, place,
                  "the year of \"%s\" is read as %" PRId64 "; write years in full if that is wrong",
                  SF_EXCERPT(sf_text_at(place)), date.year);
  }
  if (!moment->either_order || sheet->date_order != SF_DATES_FROM_FILE)
    return;
  if ((date.day > 12) != (date.month > 12)) {
    sheet->date_order = date.day > 12 ? SF_DATES_DMY : SF_DATES_MDY;
    sheet->date_order_line = sf_table_line(&sheet->table, place.row);
  }
  sheet->has_ambiguous_date |= date.day != date.month;
}

static void note_amount(sf_survey *survey, sf_quantity quantity, const sf_value *value) {
  if (value->form == SF_FORM_NUMBER) {
    survey->places[quantity] = SF_MAX(survey->places[quantity], value->number.places);
  } else {
    survey->duration_grain = refine(survey->duration_grain, value->micros);
    survey->has_unit = true;
  }
}

static slotfit_code remember_moment(sf_reader *reader, sf_sheet *sheet, const char *text) {
  const int32_t index = sheet->moment_texts.count;
  if (index == SF_MOST_MOMENTS)
    return SLOTFIT_OK;
  sheet->moment_texts.arena = &reader->draft.scratch;
  if (!SF_RESERVE(&reader->draft.scratch, sheet->moments, sheet->moment_capacity, index + 1) ||
      !sf_names_intern(&sheet->moment_texts, text, strlen(text), index))
    return sf_fail_memory(reader->error);
  sheet->moments[index] = (sf_known_moment){.ticks = SF_BLANK};
  return SLOTFIT_OK;
}

static slotfit_code survey_cell(sf_reader *reader, sf_place place, const char *text) {
  const sf_quantity quantity = place.sheet->quantities[place.column];
  if (quantity == SF_AS_TIME && sf_recall_moment(place.sheet, text))
    return SLOTFIT_OK;
  sf_value value;
  const char *fault = sf_parse_value(reader, place.sheet, text, quantity, &value);
  if (fault)
    return sf_fail_value(reader, place, fault);
  if (value.form != SF_FORM_MOMENT) {
    note_amount(&reader->survey, quantity, &value);
    return quantity == SF_AS_TIME ? note_kind(reader, place, SF_TIME_NUMBER, NULL) : SLOTFIT_OK;
  }
  SF_TRY(note_kind(reader, place, value.moment.kind, &value.moment));
  note_date(reader, place, &value.moment);
  reader->survey.time_grain = refine(reader->survey.time_grain, value.moment.clock);
  reader->draft.model->time.writes_t |= value.moment.has_t;
  reader->draft.model->time.writes_seconds |= value.moment.has_seconds;
  return remember_moment(reader, place.sheet, text);
}

static slotfit_code survey_sheet(sf_reader *reader, sf_sheet *sheet) {
  for (int32_t row = 0; row < sheet->table.row_count; row++)
    for (int32_t column = 0; column < sheet->table.column_count; column++) {
      const sf_place place = {sheet, row, column};
      if (sheet->quantities[column] != SF_AS_TEXT && *sf_text_at(place))
        SF_TRY(survey_cell(reader, place, sf_text_at(place)));
    }
  return SLOTFIT_OK;
}

/* A short file, of closures say, may not show its order; the other files do, if they agree. */
static void borrow_date_order(sf_reader *reader, sf_sheet *sheet, const sf_sheet *one,
                              const sf_sheet *other) {
  const sf_sheet *lender = one->date_order_line ? one : other;
  if (sheet->date_order != SF_DATES_FROM_FILE || !sheet->has_ambiguous_date ||
      !lender->date_order_line ||
      (other->date_order_line && other->date_order != lender->date_order))
    return;
  sheet->date_order = lender->date_order;
  sf_draft_warn(&reader->draft, sheet->table.text.name, 0,
                "its dates are read %s first, like those of %s; --date-order settles this",
                sheet->date_order == SF_DATES_DMY ? "day" : "month", lender->table.text.name);
}

static void settle_time_scale(sf_reader *reader) {
  const sf_survey *survey = &reader->survey;
  sf_time_scale *scale = &reader->draft.model->time;
  if (!survey->first_time && survey->has_unit)
    scale->kind = SF_TIME_CLOCK;
  int64_t end_unit = 0;
  if (scale->kind == SF_TIME_NUMBER) {
    scale->places = SF_MAX(survey->places[SF_AS_TIME], survey->places[SF_AS_DURATION]);
    end_unit = sf_power_of_ten(scale->places - survey->places[SF_AS_TIME]);
  } else {
    int64_t tick = SF_MIN(survey->time_grain, survey->duration_grain);
    tick = refine(tick, scale->kind == SF_TIME_DATE
                            ? SF_DAY / sf_power_of_ten(survey->places[SF_AS_DURATION])
                            : SF_MINUTE);
    scale->ticks_per_day = SF_DAY / tick;
    /* Date-times that all fall on midnight are dates that some program has padded. */
    end_unit = refine(survey->time_grain, scale->kind == SF_TIME_CLOCK ? SF_MINUTE : SF_DAY) / tick;
  }
  scale->inclusive = reader->options->inclusive_end ? end_unit : 0;
}

static slotfit_code fail_buffer(const sf_reader *reader, const char *fault) {
  return sf_fail(reader->error, SLOTFIT_ERROR_USAGE, "--buffer \"%s\" %s",
                 SF_EXCERPT(reader->options->buffer), fault);
}

slotfit_code sf_survey_sheets(sf_reader *reader) {
  slotfit_model *model = reader->draft.model;
  sf_survey *survey = &reader->survey;
  survey->time_grain = survey->duration_grain = SF_DAY;
  sf_sheet *sheets[] = {&reader->jobs, &reader->machines, &reader->closures};
  for (int32_t at = 0; at < 3; at++)
    SF_TRY(survey_sheet(reader, sheets[at]));
  for (int32_t at = 0; at < 3; at++)
    borrow_date_order(reader, sheets[at], sheets[(at + 1) % 3], sheets[(at + 2) % 3]);

  sf_value buffer = {.form = SF_FORM_NUMBER};
  const char *fault = reader->options->buffer ? sf_parse_buffer(reader, &buffer) : NULL;
  if (fault)
    return fail_buffer(reader, fault);
  note_amount(survey, SF_AS_DURATION, &buffer);

  settle_time_scale(reader);
  model->weight_places = survey->places[SF_AS_WEIGHT];
  model->size_places = survey->places[SF_AS_SIZE];
  model->cost_places = survey->places[SF_AS_COST];
  fault = sf_scale_amount(reader, SF_AS_DURATION, &buffer, &reader->buffer);
  return fault ? fail_buffer(reader, fault) : SLOTFIT_OK;
}
