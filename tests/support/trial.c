#include "support/trial.h"

#include "solve/core/traits.h"
#include "solve/lagrangian/smoothing.h"
#include "support/optimum.h"
#include "support/ruled.h"

#include <math.h>
#include <stdlib.h>

static int32_t between(sf_random *random, int32_t least, int32_t most) {
  return least + sf_random_below(random, most - least + 1);
}

static int32_t often_zero(sf_random *random, int32_t most) {
  return sf_random_below(random, 2) ? between(random, 1, most) : 0;
}

trial_shape tiny_shape(uint64_t seed) {
  sf_random random = {sf_mix(seed) + 1};
  trial_shape shape = {.jobs = between(&random, 1, 9)};
  shape.pools = between(&random, 1, 3);
  shape.copies = between(&random, 1, 3);
  shape.horizon = between(&random, 1, 10);
  shape.longest = between(&random, 1, 7);
  shape.wander = often_zero(&random, 4);
  shape.eligible = between(&random, 30, 110);
  shape.required = often_zero(&random, 100);
  shape.weights = (weight_kind)sf_random_below(&random, WEIGHT_KINDS);
  return shape;
}

trial_shape long_shape(uint64_t seed, int32_t jobs) {
  sf_random random = {sf_mix(seed) + 2};
  trial_shape shape = {.jobs = between(&random, jobs / 2, jobs)};
  shape.pools = between(&random, 2, 4);
  shape.copies = between(&random, 1, 6 / shape.pools);
  shape.longest = between(&random, 4, 9);
  const int32_t machines = shape.pools * (shape.copies + 1) / 2;
  shape.horizon = 1 + shape.jobs * shape.longest * 5 / (machines * between(&random, 10, 22));
  shape.wander = often_zero(&random, 2);
  shape.eligible = between(&random, 30, 80);
  shape.required = often_zero(&random, 15);
  shape.weights = (weight_kind)sf_random_below(&random, WEIGHT_KINDS);
  return shape;
}

static sf_wide draw_weight(sf_random *random, weight_kind kind, int32_t usual, int32_t length) {
  switch (kind) {
  case WEIGHTS_TIED:
    return usual % 4;
  case WEIGHTS_BY_JOB:
    return usual;
  case WEIGHTS_BY_LENGTH:
    return 10 * length + usual % 3;
  case WEIGHTS_BY_OPTION:
    return between(random, 0, 50);
  case WEIGHTS_HUGE:
    return ((sf_wide)(1 + usual % 3) << 55) + between(random, 0, 3);
  case WEIGHTS_FOLDED:
    return ((sf_wide)(usual % 5) << 80) + ((sf_wide)(usual % 3) << 30) + between(random, 0, 1);
  default:
    return 1;
  }
}

static void draw_job(trial *test, trial_shape shape, int32_t start) {
  sf_problem *problem = &test->problem;
  sf_random *random = &test->random;
  const int32_t length = between(random, 1, shape.longest);
  const int32_t usual = between(random, 1, 100);
  const int32_t home = sf_random_below(random, shape.pools);
  for (int32_t pool = 0; pool < shape.pools; pool++) {
    if (pool != home && sf_random_below(random, 100) >= shape.eligible)
      continue;
    sf_option *option = &problem->options[problem->option_count++];
    *option = (sf_option){.job = problem->job_count, .pool = pool};
    option->start = start + between(random, 0, shape.wander);
    option->end = start + length + between(random, 0, shape.wander);
    option->end = SF_MAX(option->end, option->start + 1);
    option->weight = draw_weight(random, shape.weights, usual, length);
    problem->horizon = SF_MAX(problem->horizon, option->end);
  }
  problem->required[problem->job_count] = sf_random_below(random, 100) < shape.required;
  problem->first_option[++problem->job_count] = problem->option_count;
}

trial *trial_new(trial_shape shape, uint64_t seed) {
  trial *test = calloc(1, sizeof *test);
  assert_non_null(test);
  test->seed = seed;
  test->random.state = sf_mix(seed);
  test->settings = (slotfit_options){.time_limit = INFINITY,
                                     .memory_limit = 1 << 30,
                                     .has_memory_limit = true,
                                     .threads = 1,
                                     .seed = seed};
  sf_run_start(&test->run, &test->settings);
  test->budget = (sf_budget){.run = &test->run, .limit = INT64_MAX};
  sf_problem *problem = &test->problem;
  problem->copies = SF_NEW(&test->arena, int32_t, shape.pools);
  problem->required = SF_NEW(&test->arena, bool, shape.jobs);
  problem->first_option = SF_NEW(&test->arena, int32_t, shape.jobs + 1);
  problem->options = SF_NEW(&test->arena, sf_option, shape.jobs * shape.pools);
  int32_t *starting = SF_NEW(&test->arena, int32_t, shape.horizon);
  assert_false(test->arena.failed);
  while (problem->pool_count < shape.pools)
    problem->copies[problem->pool_count++] = between(&test->random, 1, shape.copies);
  for (int32_t job = 0; job < shape.jobs; job++)
    starting[sf_random_below(&test->random, shape.horizon)]++;
  for (int32_t time = 0; time < shape.horizon; time++)
    for (int32_t i = 0; i < starting[time]; i++)
      draw_job(test, shape, time);
  assert_true(sf_tracks_build(problem, &test->arena, &test->tracks));
  return test;
}

void trial_free(trial *test) {
  sf_run_finish(&test->run);
  EXPECT(test, atomic_load(&test->run.memory.used) == 0);
  sf_arena_free(&test->arena);
  free(test);
}

double seed_factor(void) {
  const char *factor = getenv("SLOTFIT_SEED_FACTOR");
  return factor ? strtod(factor, NULL) : 1;
}

uint64_t seed_count(uint64_t usual) {
  return (uint64_t)ceil((double)usual * seed_factor());
}

sf_objectives random_objectives(sf_random *random) {
  const int32_t first = sf_random_below(random, 3), step = 1 + sf_random_below(random, 2);
  sf_objectives objectives = {.count = 1 + sf_random_below(random, 3)};
  for (int32_t i = 0; i < objectives.count; i++)
    objectives.items[i] = (sf_objective)((first + i * step) % (SF_MOVES + 1));
  return objectives;
}

int32_t *trial_random_plan(trial *test) {
  const sf_problem *problem = &test->problem;
  int32_t *plan = sf_plan_new(problem, &test->arena);
  occupancy busy = occupancy_new(problem, &test->arena);
  for (int32_t tries = 0; tries < problem->option_count; tries++) {
    const int32_t option = sf_random_below(&test->random, problem->option_count);
    if (plan[problem->options[option].job] != SF_LEFT_OUT)
      continue;
    if (occupancy_change(busy, option, 1))
      plan[problem->options[option].job] = option;
    else
      occupancy_change(busy, option, -1);
  }
  if (problem->homes)
    draw_machines(test, plan);
  return plan;
}

sf_multipliers trial_multipliers(trial *test) {
  enum { ZERO, WILD, WARM, COLD, KINDS };
  const int32_t kind = sf_random_below(&test->random, KINDS);
  sf_multipliers multipliers;
  assert_true(sf_multipliers_new(&test->tracks, &test->arena, &multipliers));
  for (int32_t job = 0; kind == WILD && job < test->problem.job_count; job++)
    multipliers.multiplier[job] = (sf_best_weight(&test->problem, job) << multipliers.shift) / 8 *
                                  between(&test->random, -4, 10);
  if (kind >= WARM)
    sf_multipliers_guess(&multipliers);
  sf_multipliers_evaluate(&multipliers);
  for (int32_t level = 0; level <= kind - WARM; level++)
    sf_smooth_multipliers(&multipliers, sf_smoothing_at(level, multipliers.typical), &test->budget);
  return multipliers;
}

static bool count_down(void *context) {
  trial *test = context;
  return --test->polls_left <= 0;
}

static int64_t at_most(trial *test, int64_t most) {
  const int64_t scale = most >> sf_random_below(&test->random, 6);
  return 1 + (int64_t)(sf_random_next(&test->random) % (uint64_t)(scale + 1));
}

void trial_hinder(trial *test, int64_t work, int64_t bytes) {
  const int32_t way = sf_random_below(&test->random, 3);
  if (way == 0) {
    test->budget.limit = test->budget.spent + at_most(test, work);
  } else if (way == 1) {
    test->polls_left = at_most(test, 1 + work / 50000);
    test->budget.next_poll = test->budget.spent + at_most(test, SF_MIN(work, 100000));
    slotfit_options_on_stop(&test->settings, count_down, test);
  } else {
    test->run.memory.limit = (size_t)at_most(test, bytes);
  }
}

sf_incumbent trial_incumbent(trial *test) {
  sf_incumbent incumbent;
  assert_true(sf_incumbent_init(&incumbent, &test->problem, trial_random_plan(test),
                                sf_traits_of(&test->problem, false).value_ceiling, &test->arena,
                                &(sf_budget){.run = &test->run}));
  return incumbent;
}

void expect_true_incumbent(const trial *test, const sf_incumbent *incumbent, sf_wide optimum) {
  EXPECT(test, plan_is_valid(&test->problem, incumbent->plan));
  EXPECT(test, incumbent->value == ruled_value(&test->problem, incumbent->plan));
  EXPECT(test, incumbent->value <= optimum);
  EXPECT(test, incumbent->bound >= optimum);
}

sf_incumbent trial_search(trial *test, trial_course course, sf_wide optimum, int32_t *rounds) {
  test->run.parameters.engines_off = ~course.engines;
  test->run.parameters.thread_work = test->seed % 2 ? 0 : test->run.parameters.thread_work;
  test->budget.threads = 1 + (int32_t)(test->seed % 3);
  sf_incumbent last = trial_incumbent(test);
  const sf_question question = {&test->problem, last.plan,
                                course.is_component ? &test->tracks : NULL};
  sf_search *search = sf_search_open(question, &test->budget);
  last.needed = course.needed;
  int32_t round = 0;
  if (search)
    search->incumbent.needed = course.needed;
  for (bool going = search != NULL; going && round < course.most_rounds; round += going) {
    going = sf_may_continue(&test->budget) && search->advance(search, &test->budget);
    const sf_incumbent *now = &search->incumbent;
    expect_true_incumbent(test, now, optimum);
    EXPECT(test, !atomic_load(&test->run.failed));
    EXPECT(test, now->value >= last.value && now->bound <= last.bound);
    int32_t *plan = last.plan;
    sf_plan_copy(&test->problem, now->plan, plan);
    last = *now;
    last.plan = plan;
  }
  sf_search_close(&search);
  if (rounds)
    *rounds = round;
  return last;
}
