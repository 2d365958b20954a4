/* A job's machines in one cell, and jobs that end up elsewhere than on their current machine. Each
 * text is empty if memory ran out, which `scratch` shows. */
#pragma once

#include "check/totals.h"

/* A job that is left out has moved too. */
static inline bool sf_has_moved(const slotfit_result *result, int32_t job) {
  return result->schedule && result->model->jobs[job].current.count > 0 &&
         sf_job_has_moved(result->model, result->schedule, job);
}

/* The job's current machines as "A|B", with one id for all the copies of a machine. */
const char *sf_current_name(const slotfit_model *model, int32_t job, sf_arena *scratch);

/* The machines of a job that is placed, likewise, but each by its own name. */
const char *sf_machine_list(const slotfit_model *model, const int32_t *schedule, int32_t job,
                            sf_arena *scratch);
