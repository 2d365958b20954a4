#include "write/linear.h"

#include "base/error.h"
#include "base/numbers.h"
#include "check/kinds.h"
#include "model/limits.h"

enum { MOST_COLUMNS = 10000000, MOST_ENTRIES = 200000000 };

static void cut_around(bool *cuts, sf_range range) {
  if (range.count > 0)
    cuts[range.first] = cuts[sf_range_end(range)] = true;
}

/* Gives the pool of each machine, or NULL. No job's list of machines divides a pool. */
static int32_t *find_pools(sf_linear *linear) {
  const slotfit_model *model = linear->model;
  const int32_t *kind_ends = sf_kind_ends(model, &linear->arena);
  bool *cuts = SF_NEW(&linear->arena, bool, model->machine_count + 1);
  int32_t *pool_of = SF_NEW_RAW(&linear->arena, int32_t, model->machine_count);
  linear->pools = SF_NEW(&linear->arena, sf_linear_pool, model->machine_count + 2);
  if (linear->arena.failed)
    return NULL;
  for (int32_t choice = 0; choice < model->choice_count; choice++)
    cut_around(cuts, model->choices[choice].machines);
  for (int32_t job = 0; job < model->job_count; job++)
    if (model->jobs[job].locked || linear->objective == SF_MOVES)
      cut_around(cuts, model->jobs[job].current);
  for (int32_t machine = 0; machine < model->machine_count; machine++) {
    if (machine == 0 || cuts[machine] || kind_ends[machine - 1] == machine)
      linear->pools[linear->pool_count++].machines.first = machine;
    linear->pools[linear->pool_count - 1].machines.count++;
    pool_of[machine] = linear->pool_count - 1;
  }
  return pool_of;
}

static void fill_column(sf_linear *linear, int32_t job, const sf_choice *choice, int32_t pool) {
  const slotfit_model *model = linear->model;
  const int32_t machine = linear->pools[pool].machines.first;
  const int32_t column = linear->pools[pool + 1].first_column++;
  const int64_t value = linear->objective == SF_WEIGHT ? choice->weight
                        : linear->objective == SF_MOVES
                            ? -(int64_t)sf_range_holds(model->jobs[job].current, machine)
                            : 0;
  linear->columns[column] = (sf_column){job, pool, value};
  linear->by_job[linear->column_count] = column;
  const sf_span span = sf_choice_span(model, choice);
  /* A job of length zero still uses a machine: it gets a slot of its own, after all others. */
  const int64_t slot = 2 * SF_MAX_TIME + job;
  linear->intervals[column] =
      span.start == span.end
          ? (sf_interval){.start = slot, .end = slot + 1}
          : (sf_interval){.start = span.start, .end = span.end + model->machines[machine].buffer};
}

/* Counts each pool's columns or, once there is room for them, fills them in. */
static void pass_over_options(sf_linear *linear, const int32_t *pool_of) {
  const slotfit_model *model = linear->model;
  linear->column_count = 0;
  for (int32_t job = 0; job < model->job_count && linear->column_count <= MOST_COLUMNS; job++) {
    for (int32_t index = 0; index < model->jobs[job].choice_count; index++) {
      const sf_choice *choice = &model->choices[model->jobs[job].first_choice + index];
      for (int32_t machine = choice->machines.first; machine < sf_range_end(choice->machines);
           machine = sf_range_end(linear->pools[pool_of[machine]].machines)) {
        if (sf_model_fit(model, job, choice, machine) != SF_FITS)
          continue;
        if (linear->columns)
          fill_column(linear, job, choice, pool_of[machine]);
        else
          linear->pools[pool_of[machine] + 2].first_column++;
        linear->column_count++;
      }
    }
    linear->first_of_job[job + 1] = linear->column_count;
  }
}

int32_t sf_linear_cliques(const sf_linear *linear, int32_t pool) {
  const sf_linear_pool *at = &linear->pools[pool];
  return sf_find_cliques(linear->intervals + at->first_column,
                         at[1].first_column - at->first_column,
                         linear->objective == SF_MACHINES ? 0 : at->machines.count, linear->events);
}

static bool make_room(sf_linear *linear) {
  sf_arena *arena = &linear->arena;
  int32_t largest = 0;
  for (int32_t pool = 0; pool < linear->pool_count; pool++) {
    largest = SF_MAX(largest, linear->pools[pool + 2].first_column);
    linear->pools[pool + 2].first_column += linear->pools[pool + 1].first_column;
  }
  linear->columns = SF_NEW_RAW(arena, sf_column, linear->column_count);
  linear->intervals = SF_NEW_RAW(arena, sf_interval, linear->column_count);
  linear->by_job = SF_NEW_RAW(arena, int32_t, linear->column_count);
  linear->events = SF_NEW_RAW(arena, sf_keyed, SF_CLIQUE_SCRATCH(largest));
  linear->members = SF_NEW_RAW(arena, int32_t, largest);
  linear->positions = SF_NEW_RAW(arena, int32_t, largest);
  return !arena->failed;
}

static slotfit_code fail_too_large(const char *what, int limit, slotfit_error *error) {
  return sf_fail(error, SLOTFIT_ERROR_INPUT,
                 "the exported model would have more than %d %s; export a part of the jobs", limit,
                 what);
}

slotfit_code sf_linear_build(const slotfit_model *model, sf_objective objective, sf_linear *linear,
                             slotfit_error *error) {
  *linear = (sf_linear){.model = model, .objective = objective};
  linear->places = objective == SF_WEIGHT     ? model->weight_places
                   : objective == SF_MACHINES ? model->cost_places
                                              : 0;
  for (int32_t job = 0; objective == SF_MOVES && job < model->job_count; job++)
    linear->constant += model->jobs[job].current.count > 0;
  linear->first_of_job = SF_NEW(&linear->arena, int32_t, model->job_count + 1);
  const int32_t *pool_of = find_pools(linear);
  if (!pool_of)
    return sf_fail_memory(error);
  pass_over_options(linear, pool_of);
  if (linear->column_count > MOST_COLUMNS)
    return fail_too_large("variables", MOST_COLUMNS, error);
  if (!make_room(linear))
    return sf_fail_memory(error);
  pass_over_options(linear, pool_of);
  for (int32_t pool = 0; pool < linear->pool_count; pool++)
    linear->pools[pool + 1].first_clique =
        linear->pools[pool].first_clique + sf_linear_cliques(linear, pool);
  int64_t entries = 0;
  for (int32_t column = 0; column < linear->column_count; column++)
    entries += linear->intervals[column].end_clique - linear->intervals[column].first_clique;
  return entries > MOST_ENTRIES ? fail_too_large("coefficients", MOST_ENTRIES, error) : SLOTFIT_OK;
}
