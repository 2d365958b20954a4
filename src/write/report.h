/* The plain forms of a result. Each writer sets `scratch->failed` if memory runs out. */
#pragma once

#include "base/output.h"
#include "model/result.h"

/* Without a schedule, only the header. */
void sf_write_csv(const slotfit_result *result, sf_output *output, sf_arena *scratch);
void sf_write_json(const slotfit_result *result, sf_output *output, sf_arena *scratch);
void sf_write_summary(const slotfit_result *result, sf_output *output, sf_arena *scratch);

const char *sf_status_name(slotfit_status status);

/* The members "weight", "machines_used", "cost" and "moves"; each null if `totals` is NULL. */
void sf_put_json_totals(sf_output *output, const slotfit_model *model, const sf_totals *totals);

/* "weight 12; 3 of 4 jobs on 2 of 2 machines", with the cost and the moves where they matter. */
void sf_put_totals(sf_output *output, const slotfit_model *model, const sf_totals *totals);
