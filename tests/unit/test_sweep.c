/* The state search: exact, narrow, guided, from the middle, and as a ladder. */
#include "solve/sweep/cutoff.h"
#include "solve/sweep/ladder.h"
#include "solve/sweep/states.h"
#include "solve/sweep/trail.h"
#include "support/optimum.h"
#include "support/trial.h"

#include <string.h>

/* A sweep that drops no plan. Its parts live in the trial's arena. */
static sf_sweep full_sweep(trial *test) {
  sf_steps *steps = SF_NEW(&test->arena, sf_steps, 1);
  sf_prices *prices = SF_NEW(&test->arena, sf_prices, 1);
  *prices = trial_prices(test);
  assert_true(sf_steps_build(&test->tracks, &test->arena, steps));
  return (sf_sweep){.steps = steps,
                    .prices = prices,
                    .width = SF_ANY_WIDTH,
                    .allowed = sf_loss_allowed(prices, 0),
                    .plan = sf_plan_new(&test->problem, &test->arena)};
}

static sf_sweep_result sweep_truly(trial *test, const sf_sweep *sweep, sf_wide optimum) {
  const sf_sweep_result result = sf_sweep_states(sweep, &test->effort);
  EXPECT(test, result.finished || !sf_may_continue(&test->effort));
  EXPECT(test, sf_prices_value_bound(sweep->prices, result.least) >= optimum);
  if (result.found) {
    const sf_wide value = sf_plan_value(&test->problem, sweep->plan);
    EXPECT(test, plan_is_valid(&test->problem, sweep->plan) && value != SF_NO_VALUE);
    EXPECT(test, result.loss == sf_loss_allowed(sweep->prices, value));
  }
  return result;
}

static sf_sweep_result sweep_exactly(trial *test, const sf_sweep *sweep, sf_wide optimum) {
  const sf_sweep_result result = sweep_truly(test, sweep, optimum);
  EXPECT(test, result.found == (optimum != SF_NO_VALUE));
  EXPECT(test, sf_prices_value_bound(sweep->prices, result.least) == optimum);
  EXPECT(test, !result.found || result.loss == result.least);
  return result;
}

static void a_full_sweep_is_exact_at_any_prices(void **state) {
  (void)state;
  int32_t flagged = 0;
  for (uint64_t seed = 0; seed < seed_count(3000); seed++) {
    trial *test = trial_new(tiny_shape(seed), seed);
    const sf_wide optimum = brute_optimum(&test->problem);
    sf_sweep sweep = full_sweep(test);
    const sf_sweep_result result = sweep_exactly(test, &sweep, optimum);
    if (result.found) {
      sweep.allowed = result.loss;
      sweep_exactly(test, &sweep, optimum);
      sweep.allowed--;
      const sf_sweep_result strict = sweep_truly(test, &sweep, optimum);
      EXPECT(test, !strict.found && strict.least == result.loss);
    }
    flagged += sweep.steps->count > test->problem.job_count;
    trial_free(test);
  }
  assert_true(flagged > 300);
}

/* The same sweep beside an idle pool of many copies, whose keys are several words long, and too
 * long to be tested for dominance. */
static sf_sweep without_dominance(trial *test, sf_sweep sweep) {
  sf_problem *problem = SF_NEW(&test->arena, sf_problem, 1);
  sf_tracks *tracks = SF_NEW(&test->arena, sf_tracks, 1);
  sf_steps *steps = SF_NEW(&test->arena, sf_steps, 1);
  sf_prices *prices = SF_NEW(&test->arena, sf_prices, 1);
  *problem = test->problem;
  problem->copies = SF_NEW(&test->arena, int32_t, problem->pool_count + 1);
  memcpy(problem->copies, test->problem.copies, (size_t)problem->pool_count * sizeof(int32_t));
  problem->copies[problem->pool_count++] = 70;
  assert_true(sf_tracks_build(problem, &test->arena, tracks));
  assert_true(sf_steps_build(tracks, &test->arena, steps));
  *prices = *sweep.prices;
  prices->tracks = tracks;
  sweep.steps = steps;
  sweep.prices = prices;
  return sweep;
}

static void dominance_drops_states_but_no_optimum(void **state) {
  (void)state;
  int32_t thinned = 0;
  for (uint64_t seed = 0; seed < seed_count(150); seed++) {
    trial *test = trial_new(long_shape(seed, 50), seed);
    const sf_wide optimum = swept_optimum(&test->problem);
    const sf_sweep sweep = full_sweep(test), plain = without_dominance(test, sweep);
    thinned +=
        sweep_exactly(test, &sweep, optimum).peak < sweep_exactly(test, &plain, optimum).peak;
    trial_free(test);
  }
  assert_true(thinned > 30);
}

/* Thousands of states have their judges in several blocks. */
static void dominance_keeps_the_optimum_of_a_wide_sweep_on_any_path(void **state) {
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
    test->settings.simd = seed % 2 ? SF_SIMD_SCALAR : SF_SIMD_AUTO;
    const sf_sweep sweep = full_sweep(test);
    wide += sweep_exactly(test, &sweep, swept_optimum(&test->problem)).peak > 3000;
    trial_free(test);
  }
  assert_true(wide > 0);
}

/* Long jobs keep machines wild until there are states enough to be tested. */
static void dominance_keeps_the_least_loss_of_a_wild_start(void **state) {
  (void)state;
  int32_t thinned = 0;
  for (uint64_t seed = 0; seed < seed_count(300); seed++) {
    trial_shape shape = long_shape(seed, 24);
    shape.pools = 5;
    shape.copies = 1;
    shape.horizon = shape.longest = 14;
    trial *test = trial_new(shape, seed);
    sf_sweep sweep = full_sweep(test);
    sweep.plan = NULL;
    sweep.first_step = 1 + sweep.steps->count / 4;
    sweep.run_in = sweep.steps->count / 3;
    const sf_sweep plain = without_dominance(test, sweep);
    const sf_sweep_result thin = sf_sweep_states(&sweep, &test->effort);
    const sf_sweep_result full = sf_sweep_states(&plain, &test->effort);
    EXPECT(test, thin.least == full.least);
    thinned += thin.peak < full.peak;
    trial_free(test);
  }
  assert_true(thinned > 50);
}

static void a_narrow_or_hindered_sweep_claims_only_what_is_true(void **state) {
  (void)state;
  int32_t inexact = 0, cut_short = 0;
  for (uint64_t seed = 0; seed < seed_count(2000); seed++) {
    trial *test = trial_new(seed % 4 ? tiny_shape(seed) : long_shape(seed, 30), seed);
    const sf_wide optimum = swept_optimum(&test->problem);
    sf_sweep sweep = full_sweep(test);
    sf_guide guide;
    const sf_steering steering = {.temperature = 0.01 * sweep.prices->typical,
                                  .rounds = (int32_t)(seed % 20),
                                  .commitment = 5};
    assert_true(sf_guide_build(sweep.prices, steering, &test->effort, &test->arena, &guide));
    sweep.guide = seed % 3 ? NULL : &guide;
    if (seed % 5 == 0)
      trial_hinder(test, 20000, 20000);
    for (sweep.width = 1; sweep.width < 200; sweep.width *= 3) {
      const sf_sweep_result result = sweep_truly(test, &sweep, optimum);
      inexact += !result.found && optimum != SF_NO_VALUE && result.least > 0;
      cut_short += !result.finished;
    }
    trial_free(test);
  }
  assert_true(inexact > 100 && cut_short > 100);
}

typedef struct {
  const sf_sweep *sweep;
  sf_wide *least; /* that any plan loses from each step on */
} tails;

static sf_wide loss_at_step(const sf_sweep *sweep, const sf_step *step, const int32_t *plan) {
  const sf_tracks *tracks = sweep->steps->tracks;
  sf_wide loss =
      step->closes && plan[step->job] == SF_LEFT_OUT ? sweep->prices->price[step->job] : 0;
  for (int32_t i = step->first; i < step[1].first; i++) {
    const int32_t p = tracks->position[tracks->by_start[i]];
    int32_t idle = tracks->problem->copies[sf_option_at(tracks, p)->pool];
    for (int32_t q = 0; q <= p; q++)
      idle -= tracks->next[q] > p && plan[sf_option_at(tracks, q)->job] == tracks->option[q];
    loss += idle * sf_skip_loss(sweep->prices, p);
    loss += plan[step->job] == tracks->option[p] ? sf_take_loss(sweep->prices, p) : 0;
  }
  return loss;
}

static void measure_tails(void *context, const int32_t *plan, sf_wide value) {
  const tails *all = context;
  sf_wide loss = 0;
  for (int32_t s = all->sweep->steps->count - 1; s >= 0; s--) {
    loss += loss_at_step(all->sweep, &all->sweep->steps->steps[s], plan);
    all->least[s] = SF_MIN(all->least[s], loss);
  }
  assert_true(loss == sf_loss_allowed(all->sweep->prices, value));
}

static void a_wild_start_bounds_what_every_plan_loses_from_there(void **state) {
  (void)state;
  int32_t tight = 0;
  for (uint64_t seed = 0; seed < seed_count(1500); seed++) {
    trial_shape shape = tiny_shape(seed);
    shape.jobs = SF_MIN(shape.jobs, 7);
    trial *test = trial_new(shape, seed);
    sf_sweep sweep = full_sweep(test);
    sweep.plan = NULL;
    tails all = {&sweep, SF_NEW(&test->arena, sf_wide, sweep.steps->count)};
    for (int32_t s = 0; s < sweep.steps->count; s++)
      all.least[s] = sweep.allowed + 1;
    for_each_plan(&test->problem, measure_tails, &all);
    for (sweep.first_step = 1; sweep.first_step < sweep.steps->count; sweep.first_step++) {
      sweep.run_in =
          sf_random_below(&test->random, SF_MIN(4, sweep.steps->count - sweep.first_step + 1));
      const sf_wide least = sf_sweep_states(&sweep, &test->effort).least;
      EXPECT(test, least <= all.least[sweep.first_step]);
      tight += least > 0 && sweep.run_in > 0 && least == all.least[sweep.first_step];
    }
    trial_free(test);
  }
  assert_true(tight > 100);
}

static void a_ladder_of_any_stride_ends_at_the_optimum(void **state) {
  (void)state;
  int32_t helped = 0;
  for (uint64_t seed = 0; seed < seed_count(400); seed++) {
    trial *test = trial_new(seed % 2 ? tiny_shape(seed) : long_shape(seed, 50), seed);
    const sf_wide optimum = swept_optimum(&test->problem);
    const sf_sweep parts = full_sweep(test);
    sf_standing standing = trial_standing(test);
    standing.needed = seed % 3 ? 0 : SF_MAX(0, optimum + (int32_t)(seed % 5) - 2);
    sf_ladder ladder;
    assert_true(sf_ladder_new(parts.steps, 1, &test->arena, &ladder));
    sf_ladder_set_prices(&ladder, parts.prices);
    ladder.stride = 2 + sf_random_below(&test->random, 12);
    ladder.run_in = sf_random_below(&test->random, 8);
    if (seed % 7 == 0)
      trial_hinder(test, 300000, 30000);
    for (ladder.width = 1; sf_is_open(&standing) && sf_may_continue(&test->effort);) {
      sf_ladder_climb(&ladder, &standing, &test->effort);
      expect_true_standing(test, &standing, optimum);
      helped += ladder.rung > 0 && ladder.loss_ahead[ladder.rung] > 0;
      ladder.width *= ladder.rung == 0 ? 8 : 1;
      EXPECT(test, ladder.width < SF_ANY_WIDTH / 8);
    }
    trial_free(test);
  }
  assert_true(helped > 500);
}

static void sweeping_the_trail_keeps_every_living_branch(void **state) {
  (void)state;
  enum { ENDS = 64, STEPS = 2000 };
  sf_arena arena = {0};
  sf_random random = {1};
  sf_trail trail = {0};
  struct branch {
    int32_t end;
    int64_t sum; /* of its options */
  } branches[ENDS];
  for (int32_t i = 0; i < ENDS; i++)
    branches[i] = (struct branch){SF_TRAIL_ROOT, 0};
  for (int32_t step = 0; step < STEPS; step++) {
    assert_true(sf_trail_reserve(&trail, ENDS, &branches->end, ENDS, sizeof *branches, &arena));
    for (int32_t i = 0; i < ENDS; i++) {
      const struct branch parent = branches[sf_random_below(&random, ENDS)];
      const int32_t option = sf_random_below(&random, INT32_MAX);
      branches[i] =
          (struct branch){sf_trail_extend(&trail, parent.end, option), parent.sum + option};
    }
  }
  assert_true(trail.count < ENDS * STEPS / 2);
  for (int32_t i = 0; i < ENDS; i++) {
    for (int32_t node = branches[i].end; node != SF_TRAIL_ROOT; node = trail.nodes[node].parent)
      branches[i].sum -= trail.nodes[node].option;
    assert_int_equal(branches[i].sum, 0);
  }
  sf_arena_free(&arena);
}

static void a_cutoff_keeps_some_and_about_as_many_as_wanted(void **state) {
  (void)state;
  static float scores[3000];
  for (uint64_t seed = 0; seed < seed_count(1000); seed++) {
    sf_random random = {seed};
    const int32_t count = 2 + sf_random_below(&random, 2998);
    const int32_t wanted = 1 + sf_random_below(&random, count - 1);
    for (int32_t i = 0; i < count; i++)
      scores[i] = (float)sf_random_below(&random, 1 << seed % 16);
    sf_cutoff cutoff = sf_find_cutoff(scores, count, wanted);
    int32_t kept = 0;
    for (int32_t i = 0; i < count; i++)
      kept += scores[i] < cutoff.score || (scores[i] == cutoff.score && cutoff.ties-- > 0);
    assert_in_range(kept, 1, 3 * wanted + 100);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_full_sweep_is_exact_at_any_prices),
      cmocka_unit_test(dominance_drops_states_but_no_optimum),
      cmocka_unit_test(dominance_keeps_the_optimum_of_a_wide_sweep_on_any_path),
      cmocka_unit_test(dominance_keeps_the_least_loss_of_a_wild_start),
      cmocka_unit_test(a_narrow_or_hindered_sweep_claims_only_what_is_true),
      cmocka_unit_test(a_wild_start_bounds_what_every_plan_loses_from_there),
      cmocka_unit_test(a_ladder_of_any_stride_ends_at_the_optimum),
      cmocka_unit_test(sweeping_the_trail_keeps_every_living_branch),
      cmocka_unit_test(a_cutoff_keeps_some_and_about_as_many_as_wanted),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
