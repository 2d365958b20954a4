#include "read/doubts/doubts.h"

#include "base/calendar.h"
#include "base/numbers.h"
#include "model/draft_rules.h"
#include "model/wall_clock.h"
#include "read/doubts/limits.h"
#include "read/doubts/spellings.h"
#include "read/doubts/unused.h"
#include "read/rules/columns.h"
#include "read/times/bare.h"
#include "read/times/period.h"

enum { DAYS_REMEMBERED = 4096 };

static const char *job_at(const sf_reader *reader, int32_t row) {
  return reader->draft.model->jobs[reader->draft.row_jobs[row]].name;
}

static void doubt_half_days(sf_reader *reader) {
  const sf_doubts *doubts = &reader->doubts;
  if (doubts->lacks_pm.sheet)
    SF_WARN_PLACE(reader, doubts->lacks_pm,
                  "job \"%s\" is read as running into the next day, by \"%s\"; if it ends that "
                  "afternoon, write am and pm, or 24-hour times, in every row",
                  SF_EXCERPT(job_at(reader, doubts->lacks_pm.row)),
                  SF_EXCERPT(sf_text_at(doubts->lacks_pm)));
  else if (doubts->early.sheet && doubts->has_morning && !doubts->shows_afternoon)
    SF_WARN_PLACE(
        reader, doubts->early,
        "job \"%s\" is read as starting before dawn, by \"%s\"; if that is the afternoon, "
        "write am and pm, or 24-hour times, in every row",
        SF_EXCERPT(job_at(reader, doubts->early.row)), SF_EXCERPT(sf_text_at(doubts->early)));
}

/* Of the jobs that start on one day, in ticks from its midnight. */
typedef struct {
  int64_t day, last_end;
  bool known, has_morning;
} day_record;

static day_record *record_of(const sf_time_scale *scale, day_record *days, const sf_row *row,
                             sf_span *clocks) {
  const int64_t start = scale->zoned ? sf_to_wall(scale, scale->zone, row->start) : row->start;
  const int64_t day = (int64_t)sf_floor_divide(start, scale->ticks_per_day);
  clocks->start = start - day * scale->ticks_per_day;
  clocks->end = clocks->start + SF_MIN(row->end - row->start, 2 * scale->ticks_per_day);
  day_record *record = &days[(uint64_t)day % DAYS_REMEMBERED];
  if (!record->known || record->day != day)
    *record = (day_record){.day = day, .known = true};
  return record;
}

/* A job in the small hours may belong to the night after its day: if it would then meet a job that
 * passes midnight, or if the day has an evening but no morning. */
static slotfit_code doubt_nights(sf_reader *reader) {
  const slotfit_model *model = reader->draft.model;
  const sf_time_scale *scale = &model->time;
  if (!reader->doubts.has_small_hours || reader->options->has_day_start ||
      reader->doubts.lacks_pm.sheet || reader->doubts.passes_24)
    return SLOTFIT_OK;
  day_record *days = SF_NEW(&reader->draft.scratch, day_record, DAYS_REMEMBERED);
  if (!days)
    return sf_fail_memory(reader->error);
  const int64_t hour = scale->ticks_per_day / 24;
  for (int32_t pass = 0; pass < 2; pass++)
    for (int32_t row = 0; row < model->row_count; row++) {
      sf_span clocks;
      if (model->rows[row].start == SF_NO_START)
        continue;
      day_record *day = record_of(scale, days, &model->rows[row], &clocks);
      if (pass == 0) {
        day->last_end = SF_MAX(day->last_end, clocks.start >= 12 * hour ? clocks.end : 0);
        day->has_morning |= clocks.end > 6 * hour && clocks.start < 11 * hour;
      } else if (clocks.start < 6 * hour &&
                 (clocks.start + 24 * hour < day->last_end + reader->buffer ||
                  (!day->has_morning && day->last_end >= 22 * hour))) {
        SF_WARN_PLACE(
            reader, sf_side_place(&reader->jobs, row, SF_START),
            "job \"%s\" is read as coming before the evening's jobs; if it belongs to the "
            "night after them, give --day-starts 06:00, and if not, --day-starts 00:00",
            SF_EXCERPT(job_at(reader, row)));
        return SLOTFIT_OK;
      }
    }
  return SLOTFIT_OK;
}

/* The week is not a circle. */
static void doubt_week(sf_reader *reader) {
  const slotfit_model *model = reader->draft.model;
  if (!model->time.weekly || model->row_count == 0)
    return;
  int32_t first = 0;
  int32_t last = 0;
  sf_span held = {INT64_MAX, INT64_MIN};
  for (int32_t row = 0; row < model->row_count; row++) {
    const sf_job_rules *rules = sf_rules_of_job(model, reader->draft.row_jobs[row]);
    const sf_row *times = &model->rows[row];
    const int64_t end = times->end + sf_last_shift(rules) + rules->after + reader->buffer;
    if (times->start != SF_NO_START && times->start - rules->before < held.start) {
      held.start = times->start - rules->before;
      first = row;
    }
    last = end > held.end ? row : last;
    held.end = SF_MAX(held.end, end);
  }
  if (first != last && !reader->has_open_end &&
      held.end - 7 * model->time.ticks_per_day > held.start)
    SF_WARN_PLACE(reader, sf_side_place(&reader->jobs, last, SF_END),
                  "job \"%s\" runs into the next week, and so is not kept apart from \"%s\" at the "
                  "start of this one; if they can clash, write dates in place of weekdays",
                  SF_EXCERPT(job_at(reader, last)), SF_EXCERPT(job_at(reader, first)));
}

static void doubt_plain_ends(sf_reader *reader) {
  const sf_place end = reader->doubts.plain_end;
  if (end.sheet && reader->survey.time_grain < SF_DAY &&
      end.sheet->table.text.form != SF_FROM_CALENDAR)
    SF_WARN_PLACE(reader, end,
                  "the end \"%s\" is read as the midnight that starts that day, beside times of "
                  "day; if it means the whole day, give --inclusive-dates",
                  SF_EXCERPT(sf_text_at(end)));
  if (reader->options->inclusive_dates && !reader->options->inclusive_end &&
      !reader->doubts.has_plain_date && reader->survey.time_grain == SF_DAY &&
      reader->draft.model->time.kind == SF_TIME_DATETIME &&
      reader->jobs.table.text.form != SF_FROM_CALENDAR)
    sf_draft_warn(&reader->draft, reader->draft.file, 0,
                  "--inclusive-dates has no effect, since every end has a time of day, even if it "
                  "is midnight; to let each occupy its day, give --inclusive-end");
}

static bool changes_offset(const slotfit_model *model) {
  const sf_time_scale *scale = &model->time;
  for (const sf_row *row = model->rows; scale->zone && row < model->rows + model->row_count; row++)
    if (sf_offset_at(scale, scale->zone, row->end) !=
            sf_offset_at(scale, scale->zone, model->rows->end) ||
        (row->start != SF_NO_START && sf_offset_at(scale, scale->zone, row->start) !=
                                          sf_offset_at(scale, scale->zone, row->end)))
      return true;
  return false;
}

static void doubt_day_lengths(sf_reader *reader) {
  const slotfit_model *model = reader->draft.model;
  if (!model->time.zoned)
    return;
  if (reader->doubts.counted_days && reader->survey.offsets_differ)
    sf_draft_warn(&reader->draft, reader->draft.file, 0,
                  "the times have different UTC offsets, and a day is counted as 24 hours even "
                  "where the clocks change; name their zone with --timezone");
  if (reader->doubts.has_buffer_in_days &&
      (model->time.zone ? changes_offset(model) : reader->survey.offsets_differ))
    sf_draft_warn(&reader->draft, reader->draft.file, 0,
                  "the clocks change, and a buffer's day is 24 hours whatever --timezone says; for "
                  "calendar days, write the times without offsets and leave out --timezone");
}

static bool has_rule_of_lengths(const sf_reader *reader) {
  for (sf_rule_column rule = 0; rule < SF_RULE_COLUMNS; rule++)
    if (sf_cells_of_rule(rule) == SF_LENGTH_CELLS &&
        (sf_reads_rule(reader, &reader->jobs, rule) ||
         sf_reads_rule(reader, &reader->machines, rule)))
      return true;
  return reader->travel.kind != NULL;
}

/* 850 to 905 is 55 as numbers, which matters only once a length is added. */
static void doubt_numbers(sf_reader *reader) {
  sf_sheet *jobs = &reader->jobs;
  const sf_layout *layout = &jobs->layout;
  if (reader->grade != SF_NUMBER_TIME || reader->options->time_format ||
      jobs->table.row_count < 2 ||
      (!reader->buffer && layout->duration == SF_NO_COLUMN && !has_rule_of_lengths(reader)))
    return;
  bool has_minutes = false;
  bool has_afternoon = false;
  for (int32_t row = 0; row < jobs->table.row_count; row++)
    for (int32_t side = SF_START; side <= SF_END; side++) {
      const char *text = sf_table_cell(&jobs->table, row, layout->moment[side]);
      int64_t number = 0;
      if (*text && (!sf_looks_like_hhmm(text) || (sf_scan_digits(&text, 4, &number), number % 5)))
        return;
      has_minutes |= number % 100 != 0;
      has_afternoon |= number >= 1000;
    }
  if (has_minutes && has_afternoon)
    sf_draft_warn(&reader->draft, reader->draft.file, 0,
                  "times such as \"%s\" are read as plain numbers; if they are hours and minutes, "
                  "give --time-format hhmm, and if not, --time-format number",
                  SF_EXCERPT(reader->first_time));
}

static void doubt_stretches(sf_reader *reader) {
  const sf_doubts *doubts = &reader->doubts;
  if (doubts->series.sheet && doubts->stretch.sheet)
    SF_WARN_PLACE(reader, doubts->stretch,
                  "job \"%s\" is read as one stretch of several days, but job \"%s\" as a weekly "
                  "series; if it is a series too, give it weekdays, or one date if it meets once, "
                  "or else leave it out with --where",
                  SF_EXCERPT(job_at(reader, doubts->stretch.row)),
                  SF_EXCERPT(job_at(reader, doubts->series.row)));
}

static void doubt_travel_objective(sf_reader *reader) {
  const sf_objectives *objectives = &reader->options->objectives;
  for (int32_t at = 0; at < objectives->count && !reader->draft.travel_file; at++)
    if (objectives->items[at] == SF_TRAVEL)
      sf_draft_warn(&reader->draft, reader->draft.file, 0,
                    "the objective travel is always 0, since there is no travel table and any "
                    "places are ignored; give --travel FILE");
}

slotfit_code sf_speak_doubts(sf_reader *reader) {
  doubt_half_days(reader);
  SF_TRY(doubt_nights(reader));
  doubt_week(reader);
  doubt_plain_ends(reader);
  doubt_day_lengths(reader);
  doubt_numbers(reader);
  doubt_stretches(reader);
  doubt_travel_objective(reader);
  sf_doubt_limits(reader);
  SF_TRY(sf_doubt_labels(reader));
  for (sf_sheet *sheet = reader->sheets; sheet < reader->sheets + SF_SHEETS; sheet++)
    sf_doubt_unused_columns(reader, sheet);
  return SLOTFIT_OK;
}
