/* The value of every objective. Sums that would pass 64 bits stop at the limit. */
#pragma once

#include "model/result.h"

/* The totals of any schedule, valid or not. False without memory. */
bool sf_total_schedule(const slotfit_model *model, const int32_t *schedule, sf_arena *arena,
                       sf_totals *totals);

/* The time of all the meetings of a job. */
int64_t sf_choice_time(const slotfit_model *model, int32_t job, const sf_choice *choice);

/* Capacity less size; nothing on a machine without a capacity. */
int64_t sf_choice_spare(const slotfit_model *model, const sf_choice *choice, int32_t machine);

/* Whether a job has a current machine, and is left out or on any other. */
bool sf_job_has_moved(const slotfit_model *model, const int32_t *schedule, int32_t job);

static inline int64_t sf_capped(sf_wide value) {
  return (int64_t)SF_MAX(SF_MIN(value, INT64_MAX), -INT64_MAX);
}
