#include "write/report.h"

#include "base/text.h"
#include "check/reasons.h"
#include "write/text.h"

static const char *const own_columns[] = {"id", "machine", "start", "end", "reason"};
enum { OWN_COLUMN_COUNT = sizeof own_columns / sizeof *own_columns };

/* A carried column must not pass for one of the schedule's own when the file is read back. */
static void put_carried_name(sf_output *output, const char *name) {
  for (int32_t column = 0; column < OWN_COLUMN_COUNT; column++)
    if (sf_same_words(name, own_columns[column])) {
      sf_put_format(output, "input %s", own_columns[column]);
      return;
    }
  sf_put_csv_cell(output, name);
}

static void put_header(const slotfit_model *model, sf_output *output) {
  for (int32_t column = 0; column < OWN_COLUMN_COUNT; column++)
    sf_put_format(output, "%s%s", column ? "," : "", own_columns[column]);
  for (int32_t carried = 0; carried < model->carried_count; carried++) {
    sf_put_char(output, ',');
    put_carried_name(output, model->carried_names[carried]);
  }
  sf_put_char(output, '\n');
}

static void put_next_cell(sf_output *output, const char *text) {
  sf_put_char(output, ',');
  if (*text)
    sf_put_csv_cell(output, text);
}

static void put_row(const slotfit_result *result, const sf_reasons *reasons, int32_t job,
                    sf_output *output) {
  const slotfit_model *model = result->model;
  const int32_t machine = result->schedule[job];
  const sf_choice *choice = machine < 0 ? NULL : sf_model_choice(model, job, machine);
  char time[SF_TIME_TEXT_SIZE];
  sf_phrase reason;
  sf_put_csv_cell(output, model->jobs[job].name);
  put_next_cell(output, choice ? model->machines[machine].name : "");
  put_next_cell(output, sf_start_text(model, job, choice, time));
  put_next_cell(output, sf_end_text(model, job, choice, time));
  put_next_cell(output, sf_reason(reasons, job, &reason));
  const int32_t row = choice ? choice->row : model->jobs[job].row;
  for (int32_t carried = 0; carried < model->carried_count; carried++)
    put_next_cell(output, sf_carried_cell(model, row, carried));
  sf_put_char(output, '\n');
}

void sf_write_csv(const slotfit_result *result, sf_output *output, sf_arena *scratch) {
  const sf_reasons *reasons = sf_reasons_of(result);
  if (!reasons) {
    scratch->failed = true;
    return;
  }
  put_header(result->model, output);
  for (int32_t job = 0; result->schedule && job < result->model->job_count && !output->failed;
       job++)
    put_row(result, reasons, job, output);
}
