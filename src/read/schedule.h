/* A schedule table, with its ids and machines looked up in a model but not yet judged. */
#pragma once

#include "model/model.h"
#include "read/table.h"

#define SF_UNKNOWN_NAME (-2)

typedef struct {
  sf_table table;
  int32_t id_column, machine_column, start_column, end_column; /* the last two may be absent */
  int32_t *jobs;                                               /* of each row, or SF_UNKNOWN_NAME */
  int32_t *machines; /* likewise, or SLOTFIT_NO_MACHINE for a blank */
} sf_schedule_table;

/* `options` may be NULL. All memory belongs to `arena`. */
slotfit_code sf_schedule_read(const slotfit_model *model, const slotfit_options *options,
                              const slotfit_source *source, sf_arena *arena,
                              sf_schedule_table *schedule, slotfit_error *error);

/* Whether a cell means `time`, which the model writes as `usual`. A spreadsheet may have saved it
 * in another form, such as 9:00:00 for 09:00. */
bool sf_means_time(const slotfit_model *model, const char *cell, int64_t time, const char *usual);
