#include "read/survey.h"

#include "base/numbers.h"
#include "model/wall_clock.h"
#include "read/columns.h"
#include "read/rules/columns.h"
#include "read/rules/travel.h"
#include "read/scales.h"
#include "read/times/range.h"

#include <inttypes.h>

/* The days between which a file's dates would lie, in each order of day and month. */
static void note_ambiguous_date(sf_survey *survey, const char *text, const sf_moment *moment) {
  survey->dotted |= text[strspn(text, "0123456789")] == '.';
  for (int32_t order = 0; order < 2; order++) {
    sf_span *days = &survey->days[order];
    int64_t micros = 0;
    if (sf_moment_micros(moment, order, &micros))
      *days = (sf_span){SF_MIN(days->start, micros), SF_MAX(days->end, micros)};
  }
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
  note_ambiguous_date(&reader->survey, sf_text_at(place), moment);
}

static bool recall_moment(sf_place place, const char *text) {
  const sf_sheet *sheet = place.sheet;
  if (sheet->moments_differ || !sheet->recalls[place.column])
    return false;
  const int32_t index = sf_names_find(&sheet->moment_texts, text, strlen(text));
  sheet->recalls[place.column][place.row] = (uint16_t)(index + 1);
  return index != SF_NO_NAME;
}

static slotfit_code remember_moment(sf_reader *reader, sf_place place, const char *text) {
  sf_sheet *sheet = place.sheet;
  sf_arena *scratch = &reader->draft.scratch;
  const int32_t index = sheet->moment_texts.count;
  if (index == SF_MOST_MOMENTS) {
    /* If hardly a start or an end has come twice, they are not worth looking up. */
    sheet->moments_differ |= 2 * place.row < SF_MOST_MOMENTS + SF_MOST_MOMENTS / 8;
    return SLOTFIT_OK;
  }
  uint16_t **recalls = &sheet->recalls[place.column];
  if (!*recalls)
    *recalls = SF_NEW(scratch, uint16_t, sheet->table.row_count);
  sheet->moment_texts.arena = scratch;
  const sf_name *entry = sf_names_intern(&sheet->moment_texts, text, strlen(text), index);
  if (!*recalls || !entry ||
      !SF_RESERVE(scratch, sheet->moments, sheet->moment_capacity, index + 1))
    return sf_fail_memory(reader->error);
  sheet->moments[index] = (sf_stamp){.grade = SF_NO_TIME};
  (*recalls)[place.row] = (uint16_t)(entry->value + 1);
  return SLOTFIT_OK;
}

/* The time of day as the model's zone has it, since its midnights are what make whole days. */
static int64_t local_clock(const sf_reader *reader, sf_place place, const sf_moment *moment) {
  const sf_zone *zone = reader->draft.model->time.zone;
  int64_t micros = 0;
  if (!zone || !moment->zoned || moment->kind == SF_TIME_CLOCK ||
      !sf_moment_micros(moment, place.sheet->date_order == SF_DATES_MDY, &micros))
    return moment->clock;
  return sf_to_wall(&(sf_time_scale){.ticks_per_day = SF_DAY}, zone, micros);
}

static void note_offset(sf_reader *reader, sf_place place, const sf_moment *moment) {
  sf_survey *survey = &reader->survey;
  sf_time_scale *scale = &reader->draft.model->time;
  if (!survey->first_moment) {
    survey->first_moment = sf_text_at(place);
    scale->zoned = moment->zoned || moment->zone;
  }
  if (moment->zoned && !survey->has_offset)
    scale->utc_offset = moment->utc_offset;
  survey->has_offset |= moment->zoned;
  survey->offsets_differ |= moment->zoned && moment->utc_offset != scale->utc_offset;
}

static void note_time(sf_reader *reader, sf_place place, const sf_value *value) {
  sf_survey *survey = &reader->survey;
  const sf_moment *moment = &value->moment;
  if (value->form == SF_FORM_NUMBER)
    sf_note_amount(survey, SF_AS_TIME, value);
  if (value->form == SF_FORM_NUMBER || value->form == SF_FORM_NEVER)
    return;
  place.sheet->weekdays |= moment->weekdays;
  if (value->form == SF_FORM_WEEKDAYS)
    return;
  note_date(reader, place, moment);
  const int64_t clock = local_clock(reader, place, moment);
  if (clock % survey->time_grain != 0)
    survey->time_grain = sf_refine_grain(survey->time_grain, clock);
  survey->has_clock |= moment->kind != SF_TIME_DATE;
  if (place.sheet->quantities[place.column] == SF_AS_DAY)
    return;
  note_offset(reader, place, moment);
  reader->draft.model->time.writes_t |= moment->has_t;
  reader->draft.model->time.writes_seconds |= moment->has_seconds;
}

/* Two codes cannot be added up. Signs say less, and $ beside € is only doubted. */
static slotfit_code note_currency(sf_reader *reader, sf_place place, const sf_currency *currency) {
  sf_survey *survey = &reader->survey;
  sf_currency *first = &survey->currencies[place.sheet->quantities[place.column]];
  if (*first->text && !sf_same_currency(first, currency)) {
    if (first->is_code && currency->is_code)
      return SF_FAIL_PLACE(reader, place,
                           "\"%s\" is in %s, but an earlier amount is in %s; convert them all to "
                           "one currency",
                           SF_EXCERPT(sf_text_at(place)), currency->text, first->text);
    if (!survey->mixes_currencies)
      SF_WARN_PLACE(reader, place,
                    "\"%s\" is added to amounts in %s as it stands; convert them all to one "
                    "currency",
                    SF_EXCERPT(sf_text_at(place)), first->text);
    survey->mixes_currencies = true;
  }
  if (!*first->text || currency->is_code)
    *first = *currency;
  return SLOTFIT_OK;
}

static bool survey_range(sf_reader *reader, sf_place place, const char *text) {
  sf_value ends[2];
  if (!sf_parse_range(text, reader->bare, place.sheet->layout.day[SF_START] != SF_NO_COLUMN, ends))
    return false;
  note_time(reader, place, &ends[SF_START]);
  note_time(reader, place, &ends[SF_END]);
  return true;
}

static slotfit_code survey_cell(sf_reader *reader, sf_place place, const char *text) {
  const sf_quantity quantity = place.sheet->quantities[place.column];
  const bool is_time = quantity < SF_AS_DURATION;
  if (is_time && (recall_moment(place, text) ||
                  (quantity == SF_AS_RANGE && survey_range(reader, place, text))))
    return SLOTFIT_OK;
  sf_value value;
  const char *fault = sf_parse_value(reader, place, text, &value);
  if (fault)
    return sf_fail_value(reader, place, fault);
  if (is_time && value.form != SF_FORM_NUMBER) {
    note_time(reader, place, &value);
    return remember_moment(reader, place, text);
  }
  sf_note_amount(&reader->survey, is_time ? SF_AS_TIME : quantity, &value);
  return *value.currency.text ? note_currency(reader, place, &value.currency) : SLOTFIT_OK;
}

static void survey_recurrences(sf_survey *survey, const sf_text *text) {
  for (int32_t at = 0; at < text->recurrence_count; at++)
    for (int32_t index = 0; index < text->recurrences[at].count; index++) {
      const sf_span shift = text->recurrences[at].shifts[index];
      survey->time_grain = sf_refine_grain(survey->time_grain, shift.start * SF_SECOND);
      survey->time_grain = sf_refine_grain(survey->time_grain, shift.end * SF_SECOND);
      survey->has_clock |= survey->time_grain < SF_DAY;
    }
}

static slotfit_code survey_sheet(sf_reader *reader, sf_sheet *sheet) {
  sheet->recalls =
      sf_arena_alloc(&reader->draft.scratch, sheet->table.column_count, sizeof(void *), true);
  if (!sheet->recalls)
    return sf_fail_memory(reader->error);
  for (int32_t row = 0; row < sheet->table.row_count; row++)
    for (int32_t column = 0; column < sheet->table.column_count; column++) {
      const sf_place place = {sheet, row, column};
      const char *text = sheet->quantities[column] == SF_AS_TEXT ? "" : sf_text_at(place);
      slotfit_decimal number;
      int32_t *places = &reader->survey.places[sheet->quantities[column]];
      if (*text && sf_parse_plain(place, text, &number))
        *places = SF_MAX(*places, number.places);
      else if (*text && !(sheet->kind->is_travel && sf_holds_no_trip(text)))
        SF_TRY(survey_cell(reader, place, text));
    }
  return SLOTFIT_OK;
}

/* A column that is given up must leave no trace in the scales. */
static slotfit_code survey_rule(sf_reader *reader, sf_place place, sf_rule_column rule,
                                void *context) {
  (void)context;
  if (sf_cells_of_rule(rule) != SF_LENGTH_CELLS ||
      place.sheet->quantities[place.column] == SF_AS_DURATION)
    return SLOTFIT_OK;
  if (place.sheet->quantities[place.column] != SF_AS_TEXT)
    return SF_FAIL_PLACE(reader, place, "\"%s\" cannot also be \"%s\"; correct --column",
                         SF_EXCERPT(sf_header_at(place)), sf_rule_name(rule));
  const sf_survey before = reader->survey;
  slotfit_code code = SLOTFIT_OK;
  sf_describe_column(reader, place.sheet, place.column, SF_AS_DURATION);
  for (place.row = 0; place.row < place.sheet->table.row_count && code == SLOTFIT_OK; place.row++)
    if (sf_states_rule(sf_text_at(place), rule))
      code = survey_cell(reader, place, sf_text_at(place));
  if (code != SLOTFIT_OK) {
    reader->survey = before;
    sf_describe_column(reader, place.sheet, place.column, SF_AS_TEXT);
  }
  return code;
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

/* Clock times that are a table by themselves are not refused for the dates beside them. Those are
 * read in the order that keeps them closest together. */
static void guess_date_order(sf_reader *reader, sf_sheet *sheet) {
  const sf_layout *layout = &sheet->layout;
  const sf_survey *survey = &reader->survey;
  if (sheet->date_order != SF_DATES_FROM_FILE || !sheet->has_ambiguous_date || layout->is_plain ||
      !layout->suffices ||
      (layout->named[SF_START] != SF_NO_COLUMN && layout->named[SF_START] == layout->day[SF_START]))
    return;
  const sf_span *days = survey->days;
  const bool day_first =
      survey->dotted || days[0].end - days[0].start <= days[1].end - days[1].start;
  sheet->date_order = day_first ? SF_DATES_DMY : SF_DATES_MDY;
  sf_draft_warn(&reader->draft, sheet->table.text.name, 0,
                "no date shows whether the day or the month comes first, and the %s is taken to; "
                "--date-order dmy or mdy settles this",
                day_first ? "day" : "month");
}

slotfit_code sf_survey_sheets(sf_reader *reader) {
  sf_survey *survey = &reader->survey;
  sf_sheet *sheets = reader->sheets;
  survey->time_grain = survey->duration_grain = SF_DAY;
  survey->days[0] = survey->days[1] = (sf_span){INT64_MAX / 2, INT64_MIN / 2};
  for (int32_t at = 0; at < SF_SHEETS; at++)
    SF_TRY(survey_sheet(reader, &sheets[at]));
  for (int32_t at = 0; at < SF_TIMED_SHEETS; at++) {
    survey_recurrences(survey, &sheets[at].table.text);
    SF_TRY(sf_each_rule(reader, &sheets[at], survey_rule, NULL));
    borrow_date_order(reader, &sheets[at], &sheets[(at + 1) % 3], &sheets[(at + 2) % 3]);
    guess_date_order(reader, &sheets[at]);
  }
  return sf_settle_scales(reader);
}
