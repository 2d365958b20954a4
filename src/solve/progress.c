#include "solve/progress.h"

#include "base/decimal.h"
#include "solve/portfolio/registry.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static bool has_log(const sf_solver *solver) {
  const slotfit_options *options = solver->budget.run->options;
  return options->verbose || options->on_log;
}

__attribute__((format(printf, 2, 3))) static void log_line(const sf_solver *solver,
                                                           const char *format, ...) {
  const slotfit_options *options = solver->budget.run->options;
  slotfit_result *result = solver->result;
  char line[256] = "";
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(line, sizeof line, format, arguments);
  va_end(arguments);
  if (options->on_log)
    options->on_log(options->log_context, line);
  const int64_t size = result->log_size + (int64_t)strlen(line) + 1;
  if (options->verbose && SF_RESERVE(&result->arena, result->log, result->log_capacity, size)) {
    *stpcpy(result->log + result->log_size, line) = '\n';
    result->log_size = size;
  }
}

static double gap_at(const sf_solver *solver, int32_t index) {
  const int64_t total = sf_total_at(&solver->ranking, index, solver->value);
  const int64_t bound = sf_bound_at(&solver->ranking, index, solver->value, solver->bound);
  return solver->value < 0 ? 1
         : total == bound  ? 0
                           : fmin(1, fabs((double)(bound - total)) /
                                         fmax(fabs((double)total), fabs((double)bound)));
}

double sf_first_gap(const sf_solver *solver) {
  return gap_at(solver, 0);
}

static slotfit_progress progress_at(const sf_solver *solver, int32_t index) {
  const sf_ranking *ranking = &solver->ranking;
  const sf_objective objective = ranking->objectives.items[index];
  return (slotfit_progress){
      .objective = sf_objective_name(objective),
      .has_schedule = solver->value >= 0,
      .best =
          sf_objective_value(solver->model, objective,
                             solver->value < 0 ? 0 : sf_total_at(ranking, index, solver->value)),
      .bound = sf_objective_value(solver->model, objective,
                                  sf_bound_at(ranking, index, solver->value, solver->bound)),
      .gap = gap_at(solver, index),
      .seconds = sf_now() - solver->budget.run->started};
}

/* A line for the first objective whose total or bound is no longer that of `before`. */
static void log_change(const sf_solver *solver, const sf_solver *before, const char *what,
                       int32_t engine) {
  for (int32_t index = 0; index < solver->stage; index++) {
    const slotfit_progress now = progress_at(solver, index), old = progress_at(before, index);
    if (now.best.units == old.best.units && now.bound.units == old.bound.units &&
        now.has_schedule == old.has_schedule)
      continue;
    log_line(solver, "%8s  %-9s %14s %14s %8s%%  %s by %s",
             SF_DECIMAL_TEXT(llround(now.seconds * 1e3), 3), now.objective,
             now.has_schedule ? SF_DECIMAL_TEXT(now.best.units, now.best.places) : "-",
             solver->bound < 0 ? "-" : SF_DECIMAL_TEXT(now.bound.units, now.bound.places),
             SF_DECIMAL_TEXT(llround(ceil(now.gap * 1e5)), 3), what,
             engine == SF_NO_ENGINE ? "start" : sf_engines[engine]->name);
    return;
  }
}

void sf_report_progress(sf_solver *solver, const sf_incumbent *incumbent, sf_wide offset) {
  const slotfit_options *options = solver->budget.run->options;
  const sf_wide unit = sf_stage_unit(&solver->ranking, solver->stage);
  if (has_log(solver) && solver->reports++ == 0)
    log_line(solver, "%8s  %-9s %14s %14s %9s  %s", "seconds", "objective", "best", "bound", "gap",
             "better");
  sf_solver before = *solver;
  solver->value =
      SF_MAX(solver->value, incumbent->missing ? SF_NO_VALUE : (incumbent->value + offset) * unit);
  if (has_log(solver))
    log_change(solver, &before, "schedule", incumbent->plan_engine);
  before = *solver;
  solver->bound = incumbent->bound < 0
                      ? SF_NO_VALUE
                      : SF_MIN(solver->bound, (incumbent->bound + offset + 1) * unit - 1);
  if (has_log(solver))
    log_change(solver, &before, "bound", incumbent->bound_engine);
  const slotfit_progress progress = progress_at(solver, 0);
  if (options->on_progress && solver->bound >= 0)
    options->on_progress(options->progress_context, &progress);
}

void sf_report_engines(const sf_solver *solver) {
  const sf_run *run = solver->budget.run;
  if (!has_log(solver))
    return;
  log_line(solver, "%-12s %8s %14s %9s %10s %7s", "engine", "slices", "work", "seconds",
           "schedules", "bounds");
  for (int32_t e = 0; e < SF_ENGINE_COUNT; e++) {
    const sf_statistics *own = &run->statistics[e];
    if (own->slices > 0)
      log_line(solver, "%-12s %8lld %14lld %9s %10lld %7lld", sf_engines[e]->name, own->slices,
               SF_MAX(0, own->work), SF_DECIMAL_TEXT(SF_MAX(0, own->nanoseconds) / 1000000, 3),
               own->plans, own->bounds);
  }
}

sf_method sf_method_used(const sf_run *run) {
  sf_method method = run->options->method;
  for (int32_t e = 0; e < SF_ENGINE_COUNT; e++)
    if (run->statistics[e].slices > 0)
      method = SF_MAX(method, sf_engines[e]->method);
  return method == SF_AUTO ? SF_SEARCH : method;
}
