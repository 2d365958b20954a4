/* The job table again, with each job's new machine as its current one. */
#pragma once

#include "base/output.h"
#include "write/moves.h"

/* Walks the table's rows beside the lines of the file that they came from. */
typedef struct {
  const slotfit_model *model;
  const int32_t *schedule; /* NULL: a trial, in which every job is left out */
  sf_arena *scratch;       /* for lists of machines */
  int32_t row;
} sf_update;

static inline int32_t sf_update_column(const sf_original *original) {
  return original->current_column == SF_NO_COLUMN ? original->column_count
                                                  : original->current_column;
}

/* The new cell for the row that starts on this line, or NULL to leave it. Lines must ascend. */
static inline const char *sf_update_cell(sf_update *update, int32_t line) {
  const slotfit_model *model = update->model;
  if (line == model->original.header_line)
    return model->original.current_column == SF_NO_COLUMN ? "current" : NULL;
  if (update->row == model->row_count || model->rows[update->row].line != line)
    return NULL;
  const int32_t job = model->original.row_jobs[update->row++];
  const int32_t machine = update->schedule ? update->schedule[job] : SLOTFIT_NO_MACHINE;
  return machine == SLOTFIT_NO_MACHINE
             ? ""
             : sf_machine_list(model, update->schedule, job, update->scratch);
}

/* Text stays as it came, but for that column. A sheet, a calendar or a frame becomes CSV. */
slotfit_code sf_write_updated_text(sf_update update, sf_output *output, sf_arena *scratch,
                                   slotfit_error *error);

/* A new workbook, for a table that did not come from one. */
slotfit_code sf_write_updated_sheet(sf_update update, sf_output *output, sf_arena *scratch,
                                    slotfit_error *error);
