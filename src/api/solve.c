/* slotfit_solve: find a start, solve, and check the answer. */
#include "solve/solve.h"

#include "base/error.h"
#include "check/verify.h"
#include "read/schedule.h"
#include "solve/lagrangian/kernels/dispatch.h"
#include "solve/portfolio/registry.h"
#include "solve/presolve/start.h"
#include "solve/presolve/worth.h"
#include "solve/progress.h"
#include "solve/ties/first_fit.h"

#include <stdlib.h>
#include <string.h>

static slotfit_code check_request(const slotfit_model *model, const slotfit_options *options,
                                  sf_objectives objectives, slotfit_error *error) {
  if (!sf_simd_available(options->simd))
    return sf_fail(error, SLOTFIT_ERROR_USAGE,
                   "this processor lacks that vector path; use --simd auto");
  if (options->has_target && objectives.items[0] != SF_WEIGHT)
    return sf_fail(error, SLOTFIT_ERROR_USAGE,
                   "--target is a weight, so --objective must begin with weight");
  if (model->open_ended && objectives.items[0] != SF_MACHINES)
    return sf_fail(
        error, SLOTFIT_ERROR_USAGE,
        "the model has no machines of its own; give --machines, or --objective machines");
  return SLOTFIT_OK;
}

/* A machine too many takes the job's last seat. False if memory ran out. */
static bool take_seats(const slotfit_model *model, const sf_schedule_table *given, sf_arena *arena,
                       int32_t *start) {
  int32_t *taken = SF_NEW(arena, int32_t, model->job_count);
  for (int32_t seat = 0; seat < model->seat_count; seat++)
    start[seat] = SLOTFIT_NO_MACHINE;
  for (int32_t row = 0; taken && row < given->table.row_count; row++) {
    const int32_t job = given->jobs[row];
    if (job >= 0 && given->machines[row] >= 0) {
      taken[job] = SF_MIN(taken[job] + 1, sf_seats_of(model, job));
      start[sf_seat(model, job, taken[job] - 1)] = given->machines[row];
    }
  }
  for (int32_t j = 0; taken && j < model->job_count; j++)
    sf_sort_seats(model, j, taken[j], start);
  return taken != NULL;
}

/* Rows for jobs or machines that the model no longer has are passed over. */
static slotfit_code read_start(const slotfit_model *model, const slotfit_options *options,
                               int32_t *start, slotfit_error *error) {
  sf_arena arena = {0};
  sf_schedule_table given;
  slotfit_code code = sf_schedule_read(model, options, &options->start, &arena, &given, error);
  if (code == SLOTFIT_OK && !take_seats(model, &given, &arena, start))
    code = sf_fail_memory(error);
  sf_arena_free(&arena);
  return code;
}

/* A schedule that needs no search, to begin from and to fall back on. */
typedef struct {
  int32_t *schedule;
  sf_totals totals;
  sf_wide value; /* negative if it lacks a required job, or breaks a tie */
} candidate;

static slotfit_code make_candidate(const sf_solver *solver, sf_start_kind kind, sf_arena *arena,
                                   candidate *made, slotfit_error *error) {
  const slotfit_model *model = solver->model;
  *made = (candidate){.schedule = SF_NEW_RAW(arena, int32_t, model->seat_count), .value = -1};
  if (made->schedule && kind == SF_KEEP_GIVEN)
    SF_TRY(read_start(model, solver->budget.run->options, made->schedule, error));
  const bool requires_all = sf_requires_all(solver->ranking.objectives);
  if (!made->schedule || !(kind == SF_FIRST_FIT && sf_has_ties(model)
                               ? sf_tied_first_fit(model, requires_all, made->schedule)
                               : sf_quick_schedule(model, kind, made->schedule)))
    return sf_fail_memory(error);
  for (int32_t j = 0; j < model->job_count; j++)
    if (made->schedule[j] == SLOTFIT_NO_MACHINE && (requires_all || model->jobs[j].required))
      return SLOTFIT_OK;
  if (sf_has_ties(model) && kind != SF_FIRST_FIT) {
    const slotfit_code code =
        sf_verify_schedule(model, made->schedule, requires_all, &made->totals, NULL);
    if (code != SLOTFIT_OK)
      return code == SLOTFIT_ERROR_MEMORY ? sf_fail_memory(error) : SLOTFIT_OK;
  } else if (!sf_total_schedule(model, made->schedule, arena, &made->totals)) {
    return sf_fail_memory(error);
  }
  made->value = sf_value_of_totals(&solver->ranking, &made->totals);
  return SLOTFIT_OK;
}

/* The checker's totals replace the search's own. For every objective, they must be as good as the
 * search claimed and no better than its bound. */
static slotfit_code check_schedule(sf_solver *solver, slotfit_error *error) {
  slotfit_result *result = solver->result;
  SF_TRY(sf_verify_schedule(solver->model, result->schedule, sf_requires_all(result->objectives),
                            &result->totals, error));
  const sf_wide value = sf_value_of_totals(&solver->ranking, &result->totals);
  if (value < solver->value || value > solver->bound)
    return sf_fail(
        error, SLOTFIT_ERROR_INTERNAL,
        "internal error: the schedule contradicts the search's figures; please report this");
  solver->value = value;
  return SLOTFIT_OK;
}

/* On a tie the candidate stays, so that a start is not changed for nothing. */
static slotfit_code fall_back_on(const candidate *other, sf_solver *solver, slotfit_error *error) {
  slotfit_result *result = solver->result;
  if (other->value < SF_MAX(0, solver->value) ||
      (other->value == solver->value && other->totals.placed < result->totals.placed))
    return SLOTFIT_OK;
  memcpy(result->schedule, other->schedule, (size_t)solver->model->seat_count * sizeof(int32_t));
  solver->value = other->value;
  return check_schedule(solver, error);
}

/* Under ties the first fit is slow enough to be worth sparing. Local search builds a better
 * schedule in its first slice, which is whole if a second has followed. */
static bool is_past_first_fit(const sf_solver *solver) {
  const sf_statistics *all = solver->budget.run->statistics;
  const int32_t placed = solver->result->totals.placed;
  return placed == solver->model->job_count ||
         (placed > 0 && (all[SF_ENGINE_lanes].slices > 1 || all[SF_ENGINE_chains].slices > 1));
}

/* Whether the search was stopped before it had a decent schedule. Without ties it begins with a
 * quick one, which only a lack of time or memory keeps from it. With ties a long step may come
 * first, so any limit counts. A limit of 0 asks for no first fit. */
static bool was_cut_off(const sf_solver *solver) {
  const sf_run *run = solver->budget.run;
  const sf_budget *budget = &solver->budget;
  const bool is_tied = sf_has_ties(solver->model), is_stopped = atomic_load(&run->stopped);
  if (is_tied && is_past_first_fit(solver))
    return false;
  const bool by_limit =
      is_stopped && atomic_load(&run->ending) == SF_ENDED_BY_TIME
          ? run->options->time_limit > 0
          : is_tied && (is_stopped || (budget->limit > 0 && budget->spent >= budget->limit));
  return (by_limit || atomic_load(&run->memory.exceeded)) && solver->bound >= 0 &&
         sf_first_gap(solver) > 0.1;
}

static const double SET_UP_SECONDS_FOR_A_JOB = 2e-6;

static slotfit_code find_schedule(sf_solver *solver, sf_arena *arena, slotfit_error *error) {
  const sf_run *run = solver->budget.run;
  candidate given = {.value = -1}, current = given, first_fit = given;
  if (run->options->start.name)
    SF_TRY(make_candidate(solver, SF_KEEP_GIVEN, arena, &given, error));
  if (solver->model->has_current)
    SF_TRY(make_candidate(solver, SF_KEEP_CURRENT, arena, &current, error));
  /* If the limit is too short to set up a search, the last resort should not come on top of it. */
  const double limit = run->options->time_limit;
  if (limit > 0 && limit < SET_UP_SECONDS_FOR_A_JOB * solver->model->job_count)
    SF_TRY(make_candidate(solver, SF_FIRST_FIT, arena, &first_fit, error));
  solver->starts[0] = current.schedule;
  solver->starts[1] = given.schedule;
  sf_solve(solver);
  if (atomic_load(&run->failed))
    return sf_fail(error, run->failure.code, "%s", run->failure.message);
  if (solver->result->arena.failed || atomic_load(&run->memory.starved))
    return sf_fail_memory(error);
  if (solver->value >= 0)
    SF_TRY(check_schedule(solver, error));
  if (!first_fit.schedule && was_cut_off(solver))
    SF_TRY(make_candidate(solver, SF_FIRST_FIT, arena, &first_fit, error));
  SF_TRY(fall_back_on(&first_fit, solver, error));
  SF_TRY(fall_back_on(&current, solver, error));
  SF_TRY(fall_back_on(&given, solver, error));
  if (solver->value >= 0 || sf_requires_all(solver->ranking.objectives))
    return SLOTFIT_OK;
  /* The schedule that places nothing needs no search, if it is allowed. */
  for (int32_t j = 0; j < solver->model->job_count; j++)
    if (solver->model->jobs[j].required)
      return SLOTFIT_OK;
  for (int32_t seat = 0; seat < solver->model->seat_count; seat++)
    solver->result->schedule[seat] = SLOTFIT_NO_MACHINE;
  return check_schedule(solver, error);
}

static slotfit_status status_of(const sf_solver *solver) {
  if (solver->bound < solver->needed)
    return SLOTFIT_INFEASIBLE;
  if (solver->value < solver->needed)
    return SLOTFIT_UNKNOWN;
  return solver->value == solver->bound ? SLOTFIT_OPTIMAL : SLOTFIT_FEASIBLE;
}

static sf_ending ending_of(const sf_solver *solver, slotfit_status status) {
  const sf_run *run = solver->budget.run;
  if (status == SLOTFIT_OPTIMAL || status == SLOTFIT_INFEASIBLE)
    return SF_ENDED_BY_PROOF;
  if (run->options->has_target && status == SLOTFIT_FEASIBLE)
    return SF_ENDED_BY_TARGET;
  if (atomic_load(&run->stopped))
    return (sf_ending)atomic_load(&run->ending);
  if (atomic_load(&run->memory.exceeded))
    return SF_ENDED_BY_MEMORY;
  if (solver->budget.spent >= solver->budget.limit)
    return SF_ENDED_BY_WORK;
  return run->options->gap > 0 && sf_first_gap(solver) <= run->options->gap
             ? SF_ENDED_BY_GAP
             : SF_ENDED_BY_EXHAUSTION;
}

static void describe(const sf_solver *solver, slotfit_result *result) {
  const sf_run *run = solver->budget.run;
  result->schedule = solver->value >= 0 ? result->schedule : NULL;
  result->status = status_of(solver);
  result->ending = ending_of(solver, result->status);
  result->method = sf_method_used(run);
  for (int32_t i = 0; i < result->objectives.count; i++)
    result->bounds[i] = sf_bound_at(&solver->ranking, i, solver->value, solver->bound);
  result->bound = result->bounds[0];
  result->gap = sf_first_gap(solver);
  result->work = solver->budget.spent;
  result->seconds = sf_now() - run->started;
}

static slotfit_code solve_into(sf_run *run, slotfit_result *result, slotfit_error *error) {
  const slotfit_model *model = result->model;
  const slotfit_options *options = run->options;
  for (int32_t i = 0; i < options->setting_count; i++)
    SF_TRY(sf_apply_setting(options->settings[i], &run->parameters, error));
  sf_solver solver = {.model = model,
                      .budget = {.run = run, .limit = options->work_limit, .threads = 1},
                      .result = result,
                      .value = -1};
  SF_TRY(sf_rank_objectives(model, result->objectives, &solver.ranking, error));
  solver.bound = sf_highest_value(&solver.ranking);
  if (options->has_target)
    solver.needed = sf_value_of_target(&solver.ranking, options->target, model->weight_places);
  result->schedule = SF_NEW_RAW(&result->arena, int32_t, model->seat_count);
  if (options->certify)
    result->certificate = (sf_certificate){result->objectives.items[0], 1,
                                           SF_NEW(&result->arena, sf_wide, model->job_count)};
  sf_arena arena = {0};
  const slotfit_code code =
      result->arena.failed ? sf_fail_memory(error) : find_schedule(&solver, &arena, error);
  sf_arena_free(&arena);
  SF_TRY(code);
  describe(&solver, result);
  sf_report_engines(&solver);
  return result->arena.failed ? sf_fail_memory(error) : SLOTFIT_OK;
}

slotfit_code slotfit_solve(const slotfit_model *model, const slotfit_options *options,
                           slotfit_result **out, slotfit_error *error) {
  if (out)
    *out = NULL;
  if (!model || !out)
    return sf_fail(error, SLOTFIT_ERROR_USAGE,
                   "slotfit_solve needs a model and a place for the result");
  options = sf_options_or_defaults(options);
  const sf_objectives objectives = sf_objectives_in_force(model, options);
  SF_TRY(check_request(model, options, objectives, error));
  slotfit_result *result = calloc(1, sizeof *result);
  if (!result)
    return sf_fail_memory(error);
  *result = (slotfit_result){.model = model,
                             .objectives = objectives,
                             .has_target = options->has_target,
                             .target = options->target};
  sf_run run;
  sf_run_start(&run, options);
  const slotfit_code code = solve_into(&run, result, error);
  sf_run_finish(&run);
  if (code == SLOTFIT_OK)
    *out = result;
  else
    slotfit_result_free(result);
  return code;
}
