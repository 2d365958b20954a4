/* Which machines can share their variables. */
#include "write/linear/linear.h"

#include "check/kinds.h"
#include "check/totals.h"

/* With more, a pool for each machine is the smaller programme by far. */
enum { MOST_SHIFTS_FOR_A_MACHINE = 16 };

static void cut_around(bool *cuts, sf_range range) {
  if (range.count > 0)
    cuts[range.first] = cuts[sf_range_end(range)] = true;
}

/* The machine's longest span if that is its only limit, or -1. */
static int64_t shift_length(const sf_machine_rules *rules) {
  return rules->limit_count == 1 && rules->limits[0].kind == SF_MAX_SPAN_LIMIT &&
                 rules->limits[0].period == SF_OVERALL
             ? rules->limits[0].most
             : -1;
}

static bool stands_alone(const sf_linear *linear, const sf_machine_rules *rules) {
  return linear->model->rules & (SF_HAS_SERIES | SF_HAS_SAME_MACHINE | SF_HAS_SEATS) ||
         linear->objective == SF_BALANCE || rules->blocks.count > 0 ||
         (rules->limit_count > 0 && shift_length(rules) < 0);
}

static bool differs_from_last(const sf_linear *linear, int32_t machine) {
  const sf_machine_rules *own = sf_rules_of_machine(linear->model, machine);
  const sf_machine_rules *last = sf_rules_of_machine(linear->model, machine - 1);
  return stands_alone(linear, own) || stands_alone(linear, last) ||
         shift_length(own) != shift_length(last) || own->start_place != last->start_place ||
         own->end_place != last->end_place;
}

/* Says of each machine whether a job's list of machines starts there, or ends before it. */
static bool *find_cuts(sf_linear *linear) {
  const slotfit_model *model = linear->model;
  bool *cuts = SF_NEW(&linear->matrix.arena, bool, model->machine_count + 1);
  for (int32_t choice = 0; cuts && choice < model->choice_count; choice++)
    cut_around(cuts, model->choices[choice].machines);
  for (int32_t job = 0; cuts && job < model->job_count; job++) {
    const sf_machine_set more = sf_rules_of_job(model, job)->more_current;
    const bool matters = model->jobs[job].locked || linear->objective == SF_MOVES;
    for (int32_t at = 0; matters && at <= more.count; at++)
      cut_around(cuts, at < more.count ? more.ranges[at] : model->jobs[job].current);
  }
  return cuts;
}

/* There are always two blank entries after the last. */
static void add_pool(sf_linear *linear, sf_linear_pool pool) {
  if (!SF_RESERVE(&linear->matrix.arena, linear->pools, linear->pool_room, linear->pool_count + 3))
    return;
  if (!pool.is_shift || linear->pool_count == 0 ||
      linear->pools[linear->pool_count - 1].machines.first != pool.machines.first)
    linear->pool_of[pool.machines.first] = linear->pool_count;
  linear->pools[linear->pool_count++] = pool;
  linear->pools[linear->pool_count] = linear->pools[linear->pool_count + 1] = (sf_linear_pool){0};
}

/* Leaves in `linear->order` the distinct starts of the jobs that a machine can take. */
static int32_t list_starts(sf_linear *linear, int32_t machine) {
  const slotfit_model *model = linear->model;
  int32_t count = 0, distinct = 0;
  if (!SF_RESERVE(&linear->matrix.arena, linear->order, linear->order_room,
                  2 * (int64_t)model->job_count + 1))
    return 0;
  for (int32_t job = 0; job < model->job_count; job++) {
    const sf_choice *choice = sf_model_choice(model, job, machine);
    if (sf_model_fit(model, job, choice, machine) == SF_FITS)
      linear->order[count++] = (sf_keyed){choice->start, job};
  }
  sf_sort_keyed(linear->order, linear->order + count, count);
  for (int32_t at = 0; at < count; at++)
    if (distinct == 0 || linear->order[distinct - 1].key != linear->order[at].key)
      linear->order[distinct++] = linear->order[at];
  return distinct;
}

/* A longest span is a choice among shifts, one from each start. Counting the machines on each shift
 * spares a solver their symmetry. */
static void add_run(sf_linear *linear, sf_range run) {
  const int64_t length = shift_length(sf_rules_of_machine(linear->model, run.first));
  if (length < 0 || run.count == 1) {
    add_pool(linear, (sf_linear_pool){.machines = run});
    return;
  }
  const int32_t count = list_starts(linear, run.first);
  const bool by_shift = count > 0 && count <= (int64_t)MOST_SHIFTS_FOR_A_MACHINE * run.count;
  for (int32_t at = 0; by_shift && at < count; at++) {
    const int64_t start = linear->order[at].key;
    add_pool(linear, (sf_linear_pool){.machines = run,
                                      .is_shift = true,
                                      .shift = {start, sf_capped((sf_wide)start + length)}});
  }
  for (int32_t machine = run.first; !by_shift && machine < sf_range_end(run); machine++)
    add_pool(linear, (sf_linear_pool){.machines = {machine, 1}});
}

void sf_linear_find_pools(sf_linear *linear) {
  const slotfit_model *model = linear->model;
  const int32_t *kind_ends = sf_kind_ends(model, &linear->matrix.arena);
  const bool *cuts = find_cuts(linear);
  linear->pool_of = SF_NEW_RAW(&linear->matrix.arena, int32_t, model->machine_count);
  for (int32_t first = 0, end = 0;
       first < model->machine_count && !sf_matrix_failed(&linear->matrix); first = end) {
    for (end = first + 1; end < kind_ends[first] && !cuts[end] && !differs_from_last(linear, end);)
      end++;
    add_run(linear, (sf_range){first, end - first});
    if (linear->pool_count > SF_MOST_MATRIX_COLUMNS)
      linear->matrix.excess = SF_MATRIX_TOO_WIDE;
  }
}
