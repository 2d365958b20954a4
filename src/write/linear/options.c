/* The pools, and the variables that put a unit in a pool or count a pool's machines. */
#include "write/linear/linear.h"

#include "check/kinds.h"
#include "check/totals.h"

static void cut_around(bool *cuts, sf_range range) {
  if (range.count > 0)
    cuts[range.first] = cuts[sf_range_end(range)] = true;
}

static bool stands_alone(const sf_linear *linear, int32_t machine) {
  const sf_machine_rules *rules = sf_rules_of_machine(linear->model, machine);
  return linear->model->rules & (SF_HAS_SERIES | SF_HAS_SAME_MACHINE | SF_HAS_SEATS) ||
         linear->objective == SF_BALANCE || rules->limit_count > 0 || rules->blocks.count > 0;
}

static bool differs_from_last(const sf_linear *linear, int32_t machine) {
  const sf_machine_rules *own = sf_rules_of_machine(linear->model, machine);
  const sf_machine_rules *last = sf_rules_of_machine(linear->model, machine - 1);
  return stands_alone(linear, machine) || stands_alone(linear, machine - 1) ||
         own->start_place != last->start_place || own->end_place != last->end_place;
}

/* No job's list of machines divides a pool. */
static bool find_pools(sf_linear *linear) {
  const slotfit_model *model = linear->model;
  sf_arena *arena = &linear->matrix.arena;
  const int32_t *kind_ends = sf_kind_ends(model, arena);
  bool *cuts = SF_NEW(arena, bool, model->machine_count + 1);
  linear->pool_of = SF_NEW_RAW(arena, int32_t, model->machine_count);
  linear->pools = SF_NEW(arena, sf_linear_pool, model->machine_count + 2);
  if (arena->failed)
    return false;
  for (int32_t choice = 0; choice < model->choice_count; choice++)
    cut_around(cuts, model->choices[choice].machines);
  for (int32_t job = 0; job < model->job_count; job++) {
    const sf_machine_set more = sf_rules_of_job(model, job)->more_current;
    const bool matters = model->jobs[job].locked || linear->objective == SF_MOVES;
    for (int32_t at = 0; matters && at <= more.count; at++)
      cut_around(cuts, at < more.count ? more.ranges[at] : model->jobs[job].current);
  }
  for (int32_t machine = 0; machine < model->machine_count; machine++) {
    if (machine == 0 || cuts[machine] || kind_ends[machine - 1] == machine ||
        differs_from_last(linear, machine))
      linear->pools[linear->pool_count++].machines.first = machine;
    linear->pools[linear->pool_count - 1].machines.count++;
    linear->pool_of[machine] = linear->pool_count - 1;
  }
  return true;
}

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

/* Counts each pool's columns or, once there is room for them, fills them in. Gives their number. */
static int32_t pass_over_options(sf_linear *linear) {
  const slotfit_model *model = linear->model;
  int32_t count = 0;
  for (int32_t job = 0; job < model->job_count && count <= SF_MOST_MATRIX_COLUMNS; job++) {
    const bool leads = sf_unit_link(&linear->ties, job).first == job;
    for (int32_t index = 0; leads && index < model->jobs[job].choice_count; index++) {
      const sf_range listed = model->choices[model->jobs[job].first_choice + index].machines;
      for (int32_t machine = listed.first; machine < sf_range_end(listed);
           machine = sf_range_end(linear->pools[linear->pool_of[machine]].machines)) {
        if (!takes_unit(linear, job, machine))
          continue;
        if (linear->by_job)
          linear->by_job[count] = fill_column(linear, job, linear->pool_of[machine]);
        else
          linear->pools[linear->pool_of[machine] + 2].first_column++;
        count++;
      }
    }
    linear->first_of_job[job + 1] = count;
  }
  return count;
}

void sf_linear_add_options(sf_linear *linear) {
  sf_matrix *matrix = &linear->matrix;
  linear->first_of_job = SF_NEW(&matrix->arena, int32_t, linear->model->job_count + 1);
  if (!find_pools(linear))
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
  for (int32_t pool = 0; linear->objective == SF_MACHINES && pool < linear->pool_count; pool++) {
    const sf_range machines = linear->pools[pool].machines;
    linear->pools[pool].used = sf_matrix_add_column(
        matrix, (sf_matrix_column){{"used", pool + 1, 0},
                                   linear->model->machines[machines.first].cost,
                                   SF_GENERAL,
                                   machines.count});
  }
}
