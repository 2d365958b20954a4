#include "write/workbook/schedule.h"

#include "base/buffer.h"
#include "base/error.h"
#include "check/reasons.h"
#include "model/shown.h"
#include "write/moves.h"
#include "write/report.h"
#include "write/workbook/new_book.h"

#include <string.h>

typedef struct {
  const slotfit_result *result;
  const sf_reasons *reasons;
  sf_arena *scratch;
  sf_buffer summary; /* its lines, each ended by a NUL */
} contents;

/* `written` is the job table's own spelling, for a time that a sheet cannot hold. */
static void next_time(sf_sheet_writer *sheet, const slotfit_model *model, int64_t time,
                      const char *written) {
  char text[SF_TIME_TEXT_SIZE];
  if (!*written || !(model->time.kind == SF_TIME_NUMBER ? sf_next_number : sf_next_time)(
                       sheet, sf_time_text(model, time, text)))
    sf_next_text(sheet, written);
}

static void put_job(sf_sheet_writer *sheet, const contents *c, int32_t job, int32_t seat) {
  const slotfit_model *model = c->result->model;
  const int32_t machine = c->result->schedule[sf_seat(model, job, seat)];
  const sf_choice *choice = machine < 0 ? NULL : sf_model_choice(model, job, machine);
  const int32_t row = choice ? choice->row : model->jobs[job].row;
  char text[SF_TIME_TEXT_SIZE];
  sf_phrase reason;
  sf_next_text(sheet, model->jobs[job].name);
  sf_next_text(sheet, choice ? model->machines[machine].name : "");
  const int64_t start = choice ? choice->start : model->rows[row].start;
  const bool is_series = sf_meetings_of(model, job) > 1; /* a date would be only its first */
  if (start == SF_NO_START || is_series)
    sf_next_value(sheet, sf_start_text(model, job, choice, text));
  else
    next_time(sheet, model, start, sf_start_text(model, job, choice, text));
  if (is_series)
    sf_next_value(sheet, sf_end_text(model, job, choice, text));
  else
    next_time(sheet, model, sf_stated_end(model, row), sf_end_text(model, job, choice, text));
  sf_next_text(sheet, sf_reason(c->reasons, job, &reason));
  for (int32_t carried = 0; carried < model->carried_count; carried++)
    sf_next_value(sheet, sf_carried_cell(model, row, carried));
  if (sf_has_moved(c->result, job))
    sf_next_text(sheet, sf_current_name(model, job, c->scratch));
}

static void fill_schedule(sf_sheet_writer *sheet, void *context) {
  static const char *const headers[] = {"id", "machine", "start", "end", "reason"};
  const contents *c = context;
  const slotfit_model *model = c->result->model;
  (void)sf_next_row(sheet, SF_LOOK_HEADER);
  for (size_t at = 0; at < sizeof headers / sizeof *headers; at++)
    sf_next_text(sheet, headers[at]);
  for (int32_t carried = 0; carried < model->carried_count; carried++)
    sf_next_text(sheet, model->carried_names[carried]);
  if (model->has_current || c->result->totals.moves > 0)
    sf_next_text(sheet, "moved from");
  for (int32_t job = 0; c->result->schedule && job < model->job_count; job++)
    for (int32_t seat = 0; seat < sf_rows_of(c->result, job); seat++) {
      if (!sf_next_row(sheet, sf_has_moved(c->result, job) ? SF_LOOK_MARKED : SF_LOOK_PLAIN))
        return;
      put_job(sheet, c, job, seat);
    }
}

static void put_fact(sf_sheet_writer *sheet, const char *name, const char *value) {
  if (!sf_next_row(sheet, SF_LOOK_PLAIN))
    return;
  sf_next_text(sheet, name);
  if (!sf_next_number(sheet, value))
    sf_next_text(sheet, value);
}

static void fill_summary(sf_sheet_writer *sheet, void *context) {
  const contents *c = context;
  const slotfit_result *result = c->result;
  const slotfit_model *model = result->model;
  put_fact(sheet, "status", sf_status_name(result->status));
  put_fact(sheet, "jobs", SF_DECIMAL_TEXT(model->job_count, 0));
  if (result->schedule) {
    put_fact(sheet, "placed", SF_DECIMAL_TEXT(result->totals.placed, 0));
    put_fact(sheet, "weight", SF_DECIMAL_TEXT(result->totals.weight, model->weight_places));
    put_fact(sheet, "machines used", SF_DECIMAL_TEXT(result->totals.machines_used, 0));
    put_fact(sheet, "cost", SF_DECIMAL_TEXT(result->totals.cost, model->cost_places));
    put_fact(sheet, "moves", SF_DECIMAL_TEXT(result->totals.moves, 0));
    for (sf_objective total = SF_TIME; total < SF_OBJECTIVE_KINDS; total++) {
      const slotfit_decimal value =
          sf_objective_value(model, total, sf_objective_total(&result->totals, total));
      if (sf_total_applies(model, result->objectives, total))
        put_fact(sheet, sf_objective_name(total), SF_DECIMAL_TEXT(value.units, value.places));
    }
  }
  put_fact(sheet, "", "");
  for (int64_t at = 0; at < c->summary.size; at += (int64_t)strlen(c->summary.bytes + at) + 1)
    put_fact(sheet, at ? "" : "summary", c->summary.bytes + at);
  for (int32_t at = 0; at < model->warning_count; at++)
    put_fact(sheet, "warning", model->warnings[at]);
}

slotfit_code sf_write_xlsx(const slotfit_result *result, sf_output *output, sf_arena *scratch,
                           slotfit_error *error) {
  contents c = {result, sf_reasons_of(result), scratch, {scratch, .limit = INT32_MAX}};
  sf_output summary;
  sf_output_start(&summary, sf_buffer_sink(&c.summary));
  sf_write_summary(result, &summary, scratch);
  if (sf_output_finish(&summary, NULL) != SLOTFIT_OK || !c.reasons || scratch->failed)
    return sf_fail_memory(error);
  for (char *feed = c.summary.bytes; (feed = strchr(feed, '\n')) != NULL;)
    *feed++ = '\0';
  const sf_sheet_plan plans[] = {{"Schedule", fill_schedule, &c, true},
                                 {"Summary", fill_summary, &c, false}};
  return sf_write_book(plans, 2, output, scratch, error);
}
