#include "solve/core/problem.h"

#include "base/sort.h"
#include "solve/core/ties.h"

#include <string.h>

uint32_t sf_rules_of(const sf_problem *problem) {
  return (problem->costs ? SF_RULE_COSTS : 0U) | (problem->homes ? SF_RULE_HOMES : 0U) |
         (problem->ties ? problem->ties->rules : 0U);
}

/* Renumbers pools through a table, when that costs no more than the options do. */
static void renumber_by_table(const sf_problem *parent, sf_problem *problem, sf_arena *scratch) {
  int32_t *number = SF_NEW(scratch, int32_t, parent->pool_count);
  if (!number)
    return;
  for (int32_t o = 0; o < problem->option_count; o++)
    number[problem->options[o].pool] = 1;
  for (int32_t pool = 0; pool < parent->pool_count; pool++)
    if (number[pool]) {
      problem->copies[problem->pool_count] = parent->copies[pool];
      number[pool] = problem->pool_count++;
    }
  for (int32_t o = 0; o < problem->option_count; o++)
    problem->options[o].pool = number[problem->options[o].pool];
}

static void renumber_by_sorting(const sf_problem *parent, sf_problem *problem, sf_arena *scratch) {
  const int32_t count = problem->option_count;
  sf_keyed *order = SF_NEW_RAW(scratch, sf_keyed, 2 * (int64_t)count);
  if (!order)
    return;
  for (int32_t o = 0; o < count; o++)
    order[o] = (sf_keyed){problem->options[o].pool, o};
  sf_sort_keyed(order, order + count, count);
  for (int32_t i = 0; i < count; i++) {
    if (i == 0 || order[i].key != order[i - 1].key)
      problem->copies[problem->pool_count++] = parent->copies[order[i].key];
    problem->options[order[i].item].pool = problem->pool_count - 1;
  }
}

static void start_at_zero(sf_problem *problem) {
  int32_t earliest = INT32_MAX;
  for (int32_t o = 0; o < problem->option_count; o++)
    earliest = SF_MIN(earliest, problem->options[o].start);
  for (int32_t o = 0; o < problem->option_count; o++) {
    problem->options[o].start -= earliest;
    problem->options[o].end -= earliest;
    problem->horizon = SF_MAX(problem->horizon, problem->options[o].end);
  }
}

static bool allocate_subset(const sf_problem *parent, int32_t jobs, int32_t options,
                            sf_arena *arena, sf_subproblem *subset) {
  sf_problem *problem = &subset->problem;
  *problem = (sf_problem){0};
  problem->copies = SF_NEW_RAW(arena, int32_t, SF_MIN(options, parent->pool_count));
  problem->required = SF_NEW_RAW(arena, bool, jobs);
  problem->first_option = SF_NEW(arena, int32_t, jobs + 1);
  problem->options = SF_NEW_RAW(arena, sf_option, options);
  subset->job_origin = SF_NEW_RAW(arena, int32_t, jobs);
  subset->option_origin = SF_NEW_RAW(arena, int32_t, options);
  return !arena->failed;
}

static void add_job(const sf_problem *parent, int32_t job, sf_subproblem *subset) {
  sf_problem *problem = &subset->problem;
  subset->job_origin[problem->job_count] = job;
  problem->required[problem->job_count++] = parent->required[job];
  problem->first_option[problem->job_count] = problem->option_count;
}

static void add_option(const sf_problem *parent, int32_t option, sf_subproblem *subset) {
  sf_problem *problem = &subset->problem;
  subset->option_origin[problem->option_count] = option;
  problem->options[problem->option_count] = parent->options[option];
  problem->options[problem->option_count++].job = problem->job_count - 1;
  problem->first_option[problem->job_count] = problem->option_count;
}

static bool finish_subset(const sf_problem *parent, sf_arena *arena, sf_problem *problem) {
  start_at_zero(problem);
  sf_arena scratch = {.memory = arena->memory};
  if (parent->pool_count <= 8 * (int64_t)problem->option_count)
    renumber_by_table(parent, problem, &scratch);
  else
    renumber_by_sorting(parent, problem, &scratch);
  arena->failed = scratch.failed;
  sf_arena_free(&scratch);
  return !arena->failed;
}

bool sf_problem_subset(const sf_problem *parent, const int32_t *jobs, int32_t job_count,
                       const bool *keep, sf_arena *arena, sf_subproblem *subset) {
  int32_t count = 0;
  for (int32_t j = 0; j < job_count; j++)
    for (int32_t o = parent->first_option[jobs[j]]; o < parent->first_option[jobs[j] + 1]; o++)
      count += !keep || keep[o];
  if (!allocate_subset(parent, job_count, count, arena, subset))
    return false;
  for (int32_t j = 0; j < job_count; j++) {
    add_job(parent, jobs[j], subset);
    for (int32_t o = parent->first_option[jobs[j]]; o < parent->first_option[jobs[j] + 1]; o++)
      if (!keep || keep[o])
        add_option(parent, o, subset);
  }
  return finish_subset(parent, arena, &subset->problem);
}

bool sf_problem_of_options(const sf_problem *parent, const int32_t *options, int32_t count,
                           sf_arena *arena, sf_subproblem *subset) {
  if (!allocate_subset(parent, count, count, arena, subset))
    return false;
  for (int32_t i = 0; i < count; i++) {
    if (i == 0 || parent->options[options[i]].job != parent->options[options[i - 1]].job)
      add_job(parent, parent->options[options[i]].job, subset);
    add_option(parent, options[i], subset);
  }
  return finish_subset(parent, arena, &subset->problem);
}

bool sf_problem_at_least(const sf_problem *parent, const sf_wide *least, sf_arena *arena,
                         sf_subproblem *subset) {
  int32_t *kept = SF_NEW_RAW(arena, int32_t, parent->option_count);
  int32_t count = 0;
  for (int32_t j = 0; kept && j < parent->job_count; j++)
    for (int32_t o = parent->first_option[j]; o < parent->first_option[j + 1]; o++)
      if (least[j] != SF_NO_VALUE && parent->options[o].weight >= least[j])
        kept[count++] = o;
  const bool made = kept && sf_problem_of_options(parent, kept, count, arena, subset);
  sf_arena_release(arena, kept);
  return made;
}

void sf_make_cover(sf_problem *problem) {
  memset(problem->required, true, (size_t)problem->job_count);
  for (int32_t o = 0; o < problem->option_count; o++)
    problem->options[o].weight = 0;
}

void sf_plan_restrict(const sf_subproblem *subset, const int32_t *parent_plan, int32_t *plan) {
  const sf_problem *problem = &subset->problem;
  for (int32_t j = 0; j < problem->job_count; j++) {
    plan[j] = SF_LEFT_OUT;
    for (int32_t o = problem->first_option[j]; o < problem->first_option[j + 1]; o++)
      if (subset->option_origin[o] == parent_plan[subset->job_origin[j]])
        plan[j] = o;
  }
}

void sf_plan_lift(const sf_subproblem *subset, const int32_t *plan, int32_t *parent_plan) {
  for (int32_t j = 0; j < subset->problem.job_count; j++)
    parent_plan[subset->job_origin[j]] =
        plan[j] == SF_LEFT_OUT ? SF_LEFT_OUT : subset->option_origin[plan[j]];
}

int32_t *sf_plan_new(const sf_problem *problem, sf_arena *arena) {
  int32_t *plan = SF_NEW_RAW(arena, int32_t, sf_plan_size(problem));
  for (int32_t j = 0; plan && j < sf_plan_size(problem); j++)
    plan[j] = SF_LEFT_OUT;
  return plan;
}

void sf_plan_copy(const sf_problem *problem, const int32_t *from, int32_t *to) {
  memcpy(to, from, (size_t)sf_plan_size(problem) * sizeof *to);
}

sf_wide sf_plan_value(const sf_problem *problem, const int32_t *plan) {
  assert(!sf_rules_of(problem));
  for (int32_t j = 0; j < problem->job_count; j++)
    if (plan[j] == SF_LEFT_OUT && problem->required[j])
      return SF_NO_VALUE;
  return sf_plan_weight(problem, plan);
}

sf_wide sf_plan_weight(const sf_problem *problem, const int32_t *plan) {
  sf_wide weight = 0;
  for (int32_t j = 0; j < problem->job_count; j++)
    weight += plan[j] == SF_LEFT_OUT ? 0 : problem->options[plan[j]].weight;
  return weight;
}

sf_wide sf_weight_unit(const sf_problem *problem) {
  sf_wide unit = 0;
  for (int32_t o = 0; o < problem->option_count && unit != 1; o++)
    if (o == 0 || problem->options[o].weight != problem->options[o - 1].weight)
      unit = sf_gcd(problem->options[o].weight, unit);
  return unit;
}

sf_wide sf_best_weight(const sf_problem *problem, int32_t job) {
  sf_wide best = 0;
  for (int32_t o = problem->first_option[job]; o < problem->first_option[job + 1]; o++)
    best = SF_MAX(best, problem->options[o].weight);
  return best;
}

sf_wide sf_weight_ceiling(const sf_problem *problem) {
  sf_wide ceiling = 0;
  for (int32_t j = 0; j < problem->job_count; j++)
    ceiling += sf_best_weight(problem, j);
  return ceiling;
}

int32_t sf_option_in_pool(const sf_problem *problem, int32_t job, int32_t pool) {
  int32_t low = problem->first_option[job];
  for (int32_t high = problem->first_option[job + 1]; low < high;) {
    const int32_t middle = low + (high - low) / 2;
    if (problem->options[middle].pool == pool)
      return middle;
    if (problem->options[middle].pool > pool)
      high = middle;
    else
      low = middle + 1;
  }
  return SF_LEFT_OUT;
}
