/* The variables that put a unit in a pool or count a pool's machines. */
#include "write/linear/linear.h"

#include "check/kinds.h"
#include "check/totals.h"

static bool takes_unit(const sf_linear *linear, int32_t unit, int32_t machine) {
  const slotfit_model *model = linear->model;
  int32_t job = unit;
  while (job >= 0 && sf_seats_of(model, job) == sf_seats_of(model, unit) &&
         sf_model_fit(model, job, sf_model_choice(model, job, machine), machine) == SF_FITS)
    job = sf_unit_link(&linear->ties, job).next;
  return job < 0;
}

/* The weight and the move of a job on several machines are counted with its rows. */
static int64_t cost_of(const sf_linear *linear, int32_t job, int32_t machine) {
  const slotfit_model *model = linear->model;
  const sf_choice *choice = sf_model_choice(model, job, machine);
  const bool single = sf_seats_of(model, job) == 1;
  switch (linear->objective) {
  case SF_WEIGHT:
    return single ? choice->weight : 0;
  case SF_MOVES:
    return -(int64_t)(single && sf_is_current(model, job, machine));
  case SF_TIME:
    return sf_capped((sf_wide)sf_choice_time(model, job, choice) * linear->tick_cost);
  case SF_SPARE:
    return sf_choice_spare(model, choice, machine);
  default:
    return 0;
  }
}

static int32_t fill_column(sf_linear *linear, int32_t unit, int32_t pool) {
  const int32_t column = linear->pools[pool + 1].first_column++;
  linear->matrix.columns[column].name = (sf_matrix_name){"x", unit + 1, pool + 1};
  for (int32_t job = unit; job >= 0; job = sf_unit_link(&linear->ties, job).next)
    sf_matrix_add_cost(&linear->matrix, column,
                       cost_of(linear, job, linear->pools[pool].machines.first));
  return column;
}

/* Counts or, once there is room for them, fills in a unit's columns on one run of machines. */
static void pass_over_pools(sf_linear *linear, int32_t unit, const sf_choice *choice,
                            int32_t machine, int32_t *count) {
  const sf_span span = sf_choice_span(linear->model, choice);
  for (int32_t pool = linear->pool_of[machine];
       pool < linear->pool_count && linear->pools[pool].machines.first == machine; pool++) {
    const sf_linear_pool *at = &linear->pools[pool];
    if (at->is_shift && (span.start < at->shift.start || span.end > at->shift.end))
      continue;
    if (linear->by_job)
      linear->by_job[*count] = fill_column(linear, unit, pool);
    else
      linear->pools[pool + 2].first_column++;
    ++*count;
  }
}

/* Gives the number of columns. */
static int32_t pass_over_options(sf_linear *linear) {
  const slotfit_model *model = linear->model;
  int32_t count = 0;
  for (int32_t job = 0; job < model->job_count && count <= SF_MOST_MATRIX_COLUMNS; job++) {
    const bool leads = sf_unit_link(&linear->ties, job).first == job;
    for (int32_t index = 0; leads && index < model->jobs[job].choice_count; index++) {
      const sf_choice *choice = &model->choices[model->jobs[job].first_choice + index];
      for (int32_t machine = choice->machines.first; machine < sf_range_end(choice->machines);
           machine = sf_range_end(linear->pools[linear->pool_of[machine]].machines))
        if (takes_unit(linear, job, machine))
          pass_over_pools(linear, job, choice, machine, &count);
    }
    linear->first_of_job[job + 1] = count;
  }
  return count;
}

/* The shifts of one run of machines share it. */
static void count_machines(sf_linear *linear) {
  sf_matrix *matrix = &linear->matrix;
  for (int32_t pool = 0; pool < linear->pool_count; pool++) {
    sf_linear_pool *at = &linear->pools[pool];
    const bool costs = linear->objective == SF_MACHINES;
    const sf_matrix_column used = {{"used", pool + 1, 0},
                                   costs ? linear->model->machines[at->machines.first].cost : 0,
                                   SF_GENERAL,
                                   at->machines.count};
    at->used = costs || at->is_shift ? sf_matrix_add_column(matrix, used) : -1;
    if (!at->is_shift)
      continue;
    sf_matrix_add_term(matrix, at->used, 1);
    if (pool + 1 == linear->pool_count || at[1].machines.first != at->machines.first)
      sf_matrix_end_row(matrix, (sf_matrix_name){"shifts", pool + 1, 0}, false, at->machines.count);
  }
}

void sf_linear_add_options(sf_linear *linear) {
  sf_matrix *matrix = &linear->matrix;
  linear->first_of_job = SF_NEW(&matrix->arena, int32_t, linear->model->job_count + 1);
  if (!linear->first_of_job)
    return;
  const int32_t count = pass_over_options(linear);
  if (count > SF_MOST_MATRIX_COLUMNS)
    matrix->excess = SF_MATRIX_TOO_WIDE;
  for (int32_t column = 0; column < count && !sf_matrix_failed(matrix); column++)
    sf_matrix_add_column(matrix, (sf_matrix_column){.domain = SF_BINARY});
  linear->by_job = SF_NEW_RAW(&matrix->arena, int32_t, matrix->column_count);
  if (sf_matrix_failed(matrix))
    return;
  for (int32_t pool = 0; pool < linear->pool_count; pool++)
    linear->pools[pool + 2].first_column += linear->pools[pool + 1].first_column;
  pass_over_options(linear);
  count_machines(linear);
}
