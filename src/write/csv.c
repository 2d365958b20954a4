#include "write/report.h"

#include "check/reasons.h"
#include "write/text.h"

static void put_next_cell(sf_output *output, const char *text) {
  sf_put_char(output, ',');
  if (*text)
    sf_put_csv_cell(output, text);
}

static void put_row(const slotfit_result *result, const sf_reasons *reasons, int32_t job,
                    int32_t seat, sf_output *output) {
  const slotfit_model *model = result->model;
  const int32_t machine = result->schedule[sf_seat(model, job, seat)];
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
  sf_put(output, "id,machine,start,end,reason");
  for (int32_t carried = 0; carried < result->model->carried_count; carried++)
    put_next_cell(output, result->model->carried_names[carried]);
  sf_put_char(output, '\n');
  for (int32_t job = 0; result->schedule && job < result->model->job_count && !output->failed;
       job++)
    for (int32_t seat = 0; seat < sf_rows_of(result, job); seat++)
      put_row(result, reasons, job, seat, output);
}
