/* The value of every objective. Sums that would pass 64 bits stop at the limit. */
#pragma once

#include "model/result.h"

/* The totals of any schedule, valid or not. False without memory. */
bool sf_total_schedule(const slotfit_model *model, const int32_t *schedule, sf_arena *arena,
                       sf_totals *totals);

typedef struct {
  sf_wide time;
  bool used;
} sf_load;

/* Adds a placed job to the weight, the spare and the count, and to the loads of its machines. */
void sf_add_job_totals(const slotfit_model *model, const int32_t *schedule, int32_t job,
                       sf_load *loads, sf_totals *totals);

/* The time of all the meetings of a job. */
int64_t sf_choice_time(const slotfit_model *model, int32_t job, const sf_choice *choice);

/* Capacity less size; nothing on a machine without a capacity. */
int64_t sf_choice_spare(const slotfit_model *model, const sf_choice *choice, int32_t machine);

/* Whether a job has a current machine, and is left out or on any other. */
bool sf_job_has_moved(const slotfit_model *model, const int32_t *schedule, int32_t job);

/* An objective's scaled units as the user reads them, with " min" if they are minutes. */
#define SF_TOTAL_SIZE (SLOTFIT_DECIMAL_SIZE + 4)
const char *sf_total_text(const slotfit_model *model, sf_objective objective, int64_t units,
                          char text[SF_TOTAL_SIZE]);
#define SF_TOTAL_TEXT(model, objective, units)                                                     \
  sf_total_text(model, objective, units, (char[SF_TOTAL_SIZE]){0})

static inline int64_t sf_capped(sf_wide value) {
  return (int64_t)SF_MAX(SF_MIN(value, INT64_MAX), -INT64_MAX);
}
