/* The plain forms of a result. Each writer sets `scratch->failed` if memory runs out. */
#pragma once

#include "base/output.h"
#include "model/result.h"

/* Without a schedule, only the header. */
void sf_write_csv(const slotfit_result *result, sf_output *output, sf_arena *scratch);
void sf_write_json(const slotfit_result *result, sf_output *output, sf_arena *scratch);
void sf_write_summary(const slotfit_result *result, sf_output *output, sf_arena *scratch);

/* A schedule table has a row for each machine of a job, or one if the job is left out. */
static inline int32_t sf_rows_of(const slotfit_result *result, int32_t job) {
  return result->schedule[job] == SLOTFIT_NO_MACHINE ? 1 : sf_seats_of(result->model, job);
}

const char *sf_status_name(slotfit_status status);

/* Whether a total from SF_TIME on is shown. The weight, the cost and the moves always may be. */
static inline bool sf_total_applies(const slotfit_model *model, sf_objectives objectives,
                                    sf_objective total) {
  return sf_objectives_include(objectives, total) ||
         (total == SF_TRAVEL && model->rules & SF_HAS_TRAVEL);
}

/* The members "weight", "machines_used", "cost" and "moves", and those others that apply; each null
 * if `totals` is NULL. */
void sf_put_json_totals(sf_output *output, const slotfit_model *model, sf_objectives objectives,
                        const sf_totals *totals);

/* "weight 12; 3 of 4 jobs on 2 of 2 machines", with the other totals where they matter. */
void sf_put_totals(sf_output *output, const slotfit_model *model, sf_objectives objectives,
                   const sf_totals *totals);
