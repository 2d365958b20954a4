#include "model/result.h"

#include "base/error.h"
#include "base/output.h"
#include "check/reasons.h"

#include <stdlib.h>

void slotfit_result_free(slotfit_result *result) {
  if (!result)
    return;
  sf_reasons_free(atomic_load(&result->reasons));
  sf_arena_free(&result->arena);
  free(result);
}

slotfit_status slotfit_result_status(const slotfit_result *result) {
  return result ? result->status : SLOTFIT_UNKNOWN;
}

bool slotfit_result_has_schedule(const slotfit_result *result) {
  return result && result->schedule;
}

slotfit_decimal slotfit_result_figure(const slotfit_result *result, slotfit_figure figure) {
  if (!result)
    return (slotfit_decimal){0};
  switch (figure) {
  case SLOTFIT_FIGURE_WEIGHT:
    return (slotfit_decimal){result->totals.weight, result->model->weight_places};
  case SLOTFIT_FIGURE_MACHINES_USED:
    return (slotfit_decimal){result->totals.machines_used, 0};
  case SLOTFIT_FIGURE_COST:
    return (slotfit_decimal){result->totals.cost, result->model->cost_places};
  case SLOTFIT_FIGURE_MOVES:
    return (slotfit_decimal){result->totals.moves, 0};
  case SLOTFIT_FIGURE_BOUND:
    return sf_objective_value(result->model, result->objectives.items[0], result->bound);
  }
  return (slotfit_decimal){0};
}

bool slotfit_result_objective(const slotfit_result *result, int32_t index,
                              slotfit_objective *objective) {
  if (!result || !objective || index < 0 || index >= result->objectives.count)
    return false;
  const sf_objective kind = result->objectives.items[index];
  *objective = (slotfit_objective){
      sf_objective_name(kind),
      sf_objective_value(result->model, kind, sf_objective_total(&result->totals, kind)),
      sf_objective_value(result->model, kind, result->bounds[index])};
  return true;
}

double slotfit_result_gap(const slotfit_result *result) {
  return result ? result->gap : 1;
}

double slotfit_result_seconds(const slotfit_result *result) {
  return result ? result->seconds : 0;
}

static bool has_job(const slotfit_result *result, int32_t job) {
  return result && job >= 0 && job < result->model->job_count;
}

int32_t slotfit_result_machine(const slotfit_result *result, int32_t job) {
  return has_job(result, job) && result->schedule ? result->schedule[job] : SLOTFIT_NO_MACHINE;
}

int32_t slotfit_result_machines(const slotfit_result *result, int32_t job, int32_t *machines,
                                int32_t room) {
  if (slotfit_result_machine(result, job) == SLOTFIT_NO_MACHINE)
    return 0;
  const int32_t count = sf_seats_of(result->model, job);
  for (int32_t index = 0; machines && index < SF_MIN(count, room); index++)
    machines[index] = result->schedule[sf_seat(result->model, job, index)];
  return count;
}

const int32_t *slotfit_result_conflict(const slotfit_result *result, int32_t *count) {
  if (count)
    *count = result ? result->conflict_count : 0;
  return result ? result->conflict : NULL;
}

slotfit_code slotfit_result_reason(const slotfit_result *result, int32_t job, slotfit_sink sink,
                                   slotfit_error *error) {
  if (!has_job(result, job))
    return sf_fail(error, SLOTFIT_ERROR_USAGE, "the result has no job %d", job);
  const sf_reasons *reasons = sf_reasons_of(result);
  if (!reasons)
    return sf_fail_memory(error);
  sf_phrase reason;
  sf_output output;
  sf_output_start(&output, sink);
  sf_put(&output, sf_reason(reasons, job, &reason));
  return sf_output_finish(&output, error);
}
