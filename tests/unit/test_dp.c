/* The dynamic programme: exact, narrow, guided, from the middle, and as Russian doll search. */
#include "solve/dp/cutoff.h"
#include "solve/dp/russian_doll.h"
#include "solve/dp/states.h"
#include "solve/dp/trail.h"
#include "support/optimum.h"
#include "support/trial.h"

#include <string.h>

/* A DP that drops no plan. Its parts live in the trial's arena. */
static sf_dp full_dp(trial *test) {
  sf_steps *steps = SF_NEW(&test->arena, sf_steps, 1);
  sf_multipliers *multipliers = SF_NEW(&test->arena, sf_multipliers, 1);
  test->settings.simd = test->seed % 2 ? SF_SIMD_SCALAR : SF_SIMD_AUTO;
  *multipliers = trial_multipliers(test);
  assert_true(sf_steps_build(&test->tracks, &test->arena, steps));
  return (sf_dp){.steps = steps,
                 .multipliers = multipliers,
                 .width = SF_ANY_WIDTH,
                 .allowed = sf_reduced_cost_allowed(multipliers, 0),
                 .plan = sf_plan_new(&test->problem, &test->arena)};
}

static sf_dp_result dp_truly(trial *test, const sf_dp *dp, sf_wide optimum) {
  const sf_dp_result result = sf_dp_run(dp, &test->budget);
  EXPECT(test, result.finished || !sf_may_continue(&test->budget));
  EXPECT(test, sf_multipliers_value_bound(dp->multipliers, result.least) >= optimum);
  if (result.found) {
    const sf_wide value = sf_plan_value(&test->problem, dp->plan);
    EXPECT(test, plan_is_valid(&test->problem, dp->plan) && value != SF_NO_VALUE);
    EXPECT(test, result.reduced_cost == sf_reduced_cost_allowed(dp->multipliers, value));
  }
  return result;
}

static sf_dp_result dp_exactly(trial *test, const sf_dp *dp, sf_wide optimum) {
  const sf_dp_result result = dp_truly(test, dp, optimum);
  EXPECT(test, result.found == (optimum != SF_NO_VALUE));
  EXPECT(test, sf_multipliers_value_bound(dp->multipliers, result.least) == optimum);
  EXPECT(test, !result.found || result.reduced_cost == result.least);
  return result;
}

static void a_full_dp_is_exact_at_any_multipliers(void **state) {
  (void)state;
  int32_t flagged = 0;
  for (uint64_t seed = 0; seed < seed_count(3000); seed++) {
    trial *test = trial_new(tiny_shape(seed), seed);
    const sf_wide optimum = brute_optimum(&test->problem);
    sf_dp dp = full_dp(test);
    const sf_dp_result result = dp_exactly(test, &dp, optimum);
    if (result.found) {
      dp.allowed = result.reduced_cost;
      dp_exactly(test, &dp, optimum);
      dp.allowed--;
      const sf_dp_result strict = dp_truly(test, &dp, optimum);
      EXPECT(test, !strict.found && strict.least == result.reduced_cost);
    }
    flagged += dp.steps->count > test->problem.job_count;
    trial_free(test);
  }
  EXPECT_IN_ALL(flagged > 300);
}

/* The same DP beside an idle pool of many copies, whose keys are several words long, and too
 * long to be tested for dominance. */
static sf_dp without_dominance(trial *test, sf_dp dp) {
  sf_problem *problem = SF_NEW(&test->arena, sf_problem, 1);
  sf_tracks *tracks = SF_NEW(&test->arena, sf_tracks, 1);
  sf_steps *steps = SF_NEW(&test->arena, sf_steps, 1);
  sf_multipliers *multipliers = SF_NEW(&test->arena, sf_multipliers, 1);
  *problem = test->problem;
  problem->copies = SF_NEW(&test->arena, int32_t, problem->pool_count + 1);
  memcpy(problem->copies, test->problem.copies, (size_t)problem->pool_count * sizeof(int32_t));
  problem->copies[problem->pool_count++] = 70;
  assert_true(sf_tracks_build(problem, &test->arena, tracks));
  assert_true(sf_steps_build(tracks, &test->arena, steps));
  *multipliers = *dp.multipliers;
  multipliers->tracks = tracks;
  dp.steps = steps;
  dp.multipliers = multipliers;
  return dp;
}

static void dominance_drops_states_but_no_optimum(void **state) {
  (void)state;
  int32_t thinned = 0;
  for (uint64_t seed = 0; seed < seed_count(150); seed++) {
    trial *test = trial_new(long_shape(seed, 50), seed);
    const sf_wide optimum = swept_optimum(&test->problem);
    const sf_dp dp = full_dp(test), plain = without_dominance(test, dp);
    thinned += dp_exactly(test, &dp, optimum).peak < dp_exactly(test, &plain, optimum).peak;
    trial_free(test);
  }
  EXPECT_IN_ALL(thinned > 30);
}

/* Thousands of states have their dominators in several blocks. */
static void dominance_keeps_the_optimum_of_a_wide_dp_on_any_path(void **state) {
  (void)state;
  int32_t wide = 0;
  for (uint64_t seed = 0; seed < seed_count(2); seed++) {
    trial *test = trial_new((trial_shape){.jobs = 30,
                                          .pools = 7,
                                          .copies = 1,
                                          .horizon = 12,
                                          .longest = 9,
                                          .eligible = 80,
                                          .weights = WEIGHTS_BY_OPTION},
                            seed);
    const sf_dp dp = full_dp(test);
    wide += dp_exactly(test, &dp, swept_optimum(&test->problem)).peak > 3000;
    trial_free(test);
  }
  EXPECT_IN_ALL(wide > 0);
}

/* Long jobs keep machines relaxed until there are states enough to be tested. */
static void dominance_keeps_the_least_reduced_cost_of_a_relaxed_start(void **state) {
  (void)state;
  int32_t thinned = 0;
  for (uint64_t seed = 0; seed < seed_count(300); seed++) {
    trial_shape shape = long_shape(seed, 24);
    shape.pools = 5;
    shape.copies = 1;
    shape.horizon = shape.longest = 14;
    trial *test = trial_new(shape, seed);
    sf_dp dp = full_dp(test);
    dp.plan = NULL;
    dp.first_step = 1 + dp.steps->count / 4;
    dp.run_in = dp.steps->count / 3;
    const sf_dp plain = without_dominance(test, dp);
    const sf_dp_result thin = sf_dp_run(&dp, &test->budget);
    const sf_dp_result full = sf_dp_run(&plain, &test->budget);
    EXPECT(test, thin.least == full.least);
    thinned += thin.peak < full.peak;
    trial_free(test);
  }
  EXPECT_IN_ALL(thinned > 50);
}

static void a_narrow_or_hindered_dp_claims_only_what_is_true(void **state) {
  (void)state;
  int32_t inexact = 0, cut_short = 0;
  for (uint64_t seed = 0; seed < seed_count(2000); seed++) {
    trial *test = trial_new(seed % 4 ? tiny_shape(seed) : long_shape(seed, 30), seed);
    const sf_wide optimum = swept_optimum(&test->problem);
    sf_dp dp = full_dp(test);
    sf_guide guide;
    const sf_steering steering = {.temperature = 0.01 * dp.multipliers->typical,
                                  .rounds = (int32_t)(seed % 20),
                                  .reinforcement = 5};
    assert_true(sf_guide_build(dp.multipliers, steering, &test->budget, &test->arena, &guide));
    dp.guide = seed % 3 ? NULL : &guide;
    if (seed % 5 == 0)
      trial_hinder(test, 20000, 20000);
    for (dp.width = 1; dp.width < 200; dp.width *= 3) {
      const sf_dp_result result = dp_truly(test, &dp, optimum);
      inexact += !result.found && optimum != SF_NO_VALUE && result.least > 0;
      cut_short += !result.finished;
    }
    trial_free(test);
  }
  EXPECT_IN_ALL(inexact > 100 && cut_short > 100);
}

static void every_path_gives_the_same_result(void **state) {
  (void)state;
  int32_t narrowed = 0;
  for (uint64_t seed = 0; seed < seed_count(200); seed++) {
    trial *test = trial_new(long_shape(seed, 50), seed);
    sf_dp dp = full_dp(test);
    dp.plan = NULL;
    dp.width = 1 + sf_random_below(&test->random, 300);
    dp.first_step = seed % 3 ? 0 : dp.steps->count / 3;
    test->settings.simd = SF_SIMD_SCALAR;
    const sf_dp_result scalar = sf_dp_run(&dp, &test->budget);
    test->settings.simd = SF_SIMD_AUTO;
    const sf_dp_result vector = sf_dp_run(&dp, &test->budget);
    EXPECT(test, scalar.least == vector.least && scalar.peak == vector.peak &&
                     scalar.reduced_cost == vector.reduced_cost);
    narrowed += !scalar.found;
    trial_free(test);
  }
  EXPECT_IN_ALL(narrowed > 20);
}

typedef struct {
  const sf_dp *dp;
  sf_wide *least; /* that any plan loses from each step on */
} tails;

static sf_wide reduced_cost_at_step(const sf_dp *dp, const sf_step *step, const int32_t *plan) {
  const sf_tracks *tracks = dp->steps->tracks;
  sf_wide reduced_cost =
      step->closes && plan[step->job] == SF_LEFT_OUT ? dp->multipliers->multiplier[step->job] : 0;
  for (int32_t i = step->first; i < step[1].first; i++) {
    const int32_t p = tracks->position[tracks->by_start[i]];
    int32_t idle = tracks->problem->copies[sf_option_at(tracks, p)->pool];
    for (int32_t q = 0; q <= p; q++)
      idle -= tracks->next[q] > p && plan[sf_option_at(tracks, q)->job] == tracks->option[q];
    reduced_cost += idle * sf_skip_reduced_cost(dp->multipliers, p);
    reduced_cost +=
        plan[step->job] == tracks->option[p] ? sf_take_reduced_cost(dp->multipliers, p) : 0;
  }
  return reduced_cost;
}

static void measure_tails(void *context, const int32_t *plan, sf_wide value) {
  const tails *all = context;
  sf_wide reduced_cost = 0;
  for (int32_t s = all->dp->steps->count - 1; s >= 0; s--) {
    reduced_cost += reduced_cost_at_step(all->dp, &all->dp->steps->steps[s], plan);
    all->least[s] = SF_MIN(all->least[s], reduced_cost);
  }
  assert_true(reduced_cost == sf_reduced_cost_allowed(all->dp->multipliers, value));
}

static void a_relaxed_start_bounds_what_every_plan_loses_from_there(void **state) {
  (void)state;
  int32_t tight = 0;
  for (uint64_t seed = 0; seed < seed_count(1500); seed++) {
    trial_shape shape = tiny_shape(seed);
    shape.jobs = SF_MIN(shape.jobs, 7);
    trial *test = trial_new(shape, seed);
    sf_dp dp = full_dp(test);
    dp.plan = NULL;
    tails all = {&dp, SF_NEW(&test->arena, sf_wide, dp.steps->count)};
    for (int32_t s = 0; s < dp.steps->count; s++)
      all.least[s] = dp.allowed + 1;
    for_each_plan(&test->problem, measure_tails, &all);
    for (dp.first_step = 1; dp.first_step < dp.steps->count; dp.first_step++) {
      dp.run_in = sf_random_below(&test->random, SF_MIN(4, dp.steps->count - dp.first_step + 1));
      const sf_wide least = sf_dp_run(&dp, &test->budget).least;
      EXPECT(test, least <= all.least[dp.first_step]);
      tight += least > 0 && dp.run_in > 0 && least == all.least[dp.first_step];
    }
    trial_free(test);
  }
  EXPECT_IN_ALL(tight > 100);
}

static void dolls_of_any_stride_end_at_the_optimum(void **state) {
  (void)state;
  int32_t helped = 0;
  for (uint64_t seed = 0; seed < seed_count(400); seed++) {
    trial *test = trial_new(seed % 2 ? tiny_shape(seed) : long_shape(seed, 50), seed);
    const sf_wide optimum = swept_optimum(&test->problem);
    const sf_dp parts = full_dp(test);
    sf_incumbent incumbent = trial_incumbent(test);
    incumbent.needed = seed % 3 ? 0 : SF_MAX(0, optimum + (int32_t)(seed % 5) - 2);
    sf_dolls dolls;
    assert_true(sf_dolls_new(parts.steps, 1, &test->arena, &dolls));
    sf_dolls_set_multipliers(&dolls, parts.multipliers);
    dolls.stride = 2 + sf_random_below(&test->random, 12);
    dolls.run_in = sf_random_below(&test->random, 8);
    if (seed % 7 == 0)
      trial_hinder(test, 300000, 30000);
    for (dolls.width = 1; sf_is_open(&incumbent) && sf_may_continue(&test->budget);) {
      sf_dolls_pass(&dolls, &incumbent, &test->budget);
      expect_true_incumbent(test, &incumbent, optimum);
      helped += dolls.suffix > 0 && dolls.reduced_cost_ahead[dolls.suffix] > 0;
      dolls.width *= dolls.suffix == 0 ? 8 : 1;
      EXPECT(test, dolls.width < SF_ANY_WIDTH / 8);
    }
    trial_free(test);
  }
  EXPECT_IN_ALL(helped > 500);
}

static void collecting_the_trail_keeps_every_living_branch(void **state) {
  (void)state;
  enum { ENDS = 64, STEPS = 2000 };
  sf_arena arena = {0};
  sf_random random = {1};
  sf_trail trail = {0};
  int32_t ends[ENDS];
  int64_t sums[ENDS] = {0}; /* of each branch's options */
  for (int32_t i = 0; i < ENDS; i++)
    ends[i] = SF_TRAIL_ROOT;
  for (int32_t step = 0; step < STEPS; step++) {
    assert_true(sf_trail_reserve(&trail, ENDS, ends, ENDS, &arena));
    for (int32_t i = 0; i < ENDS; i++) {
      const int32_t parent = sf_random_below(&random, ENDS);
      const int32_t option = sf_random_below(&random, INT32_MAX);
      ends[i] = sf_trail_extend(&trail, ends[parent], option);
      sums[i] = sums[parent] + option;
    }
  }
  assert_true(trail.count < ENDS * STEPS / 2);
  for (int32_t i = 0; i < ENDS; i++) {
    for (int32_t node = ends[i]; node != SF_TRAIL_ROOT; node = trail.nodes[node].parent)
      sums[i] -= trail.nodes[node].option;
    assert_int_equal(sums[i], 0);
  }
  sf_arena_free(&arena);
}

static void a_cutoff_keeps_some_and_about_as_many_as_wanted(void **state) {
  (void)state;
  static int32_t scores[3000];
  for (uint64_t seed = 0; seed < seed_count(1000); seed++) {
    sf_random random = {seed};
    const int32_t count = 2 + sf_random_below(&random, 2998);
    const int32_t wanted = 1 + sf_random_below(&random, count - 1);
    for (int32_t i = 0; i < count; i++)
      scores[i] = sf_random_below(&random, 1 << seed % 16);
    sf_cutoff cutoff = sf_find_cutoff(scores, count, wanted);
    int32_t kept = 0;
    for (int32_t i = 0; i < count; i++)
      kept += scores[i] < cutoff.score || (scores[i] == cutoff.score && cutoff.ties-- > 0);
    assert_in_range(kept, 1, 3 * wanted + 100);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_full_dp_is_exact_at_any_multipliers),
      cmocka_unit_test(dominance_drops_states_but_no_optimum),
      cmocka_unit_test(dominance_keeps_the_optimum_of_a_wide_dp_on_any_path),
      cmocka_unit_test(dominance_keeps_the_least_reduced_cost_of_a_relaxed_start),
      cmocka_unit_test(a_narrow_or_hindered_dp_claims_only_what_is_true),
      cmocka_unit_test(every_path_gives_the_same_result),
      cmocka_unit_test(a_relaxed_start_bounds_what_every_plan_loses_from_there),
      cmocka_unit_test(dolls_of_any_stride_end_at_the_optimum),
      cmocka_unit_test(collecting_the_trail_keeps_every_living_branch),
      cmocka_unit_test(a_cutoff_keeps_some_and_about_as_many_as_wanted),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
