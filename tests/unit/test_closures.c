/* Pools that differ only by a closure. */
#include "solve/presolve/closures.h"
#include "support/optimum.h"
#include "support/trial.h"

enum { KINDS = 2, POOLS = 5 };

/* Pools 0 and 1 stay as drawn. Each later one copies one of them, less the options that meet a
 * closure; of those that end as it starts, any may be missing. Some also lack others. */
static trial *closed_trial(uint64_t seed) {
  trial *test = trial_new((trial_shape){.jobs = 8 + (int32_t)(seed % 13),
                                        .pools = KINDS,
                                        .copies = 1,
                                        .horizon = 10,
                                        .longest = 6,
                                        .wander = seed % 5 == 0,
                                        .eligible = 70,
                                        .required = seed % 3 == 0 ? 25 : 0,
                                        .weights = (weight_kind)(seed / 3 % WEIGHT_KINDS)},
                          seed);
  const sf_problem open = test->problem;
  sf_problem *problem = &test->problem;
  problem->pool_count = POOLS;
  problem->option_count = 0;
  problem->copies = SF_NEW(&test->arena, int32_t, POOLS);
  problem->first_option = SF_NEW(&test->arena, int32_t, open.job_count + 1);
  problem->options = SF_NEW(&test->arena, sf_option, POOLS * open.job_count);
  int32_t kind[POOLS], start[POOLS], end[POOLS];
  for (int32_t pool = 0; pool < POOLS; pool++) {
    problem->copies[pool] = 1 + (pool == (int32_t)(seed % 7));
    kind[pool] = pool < KINDS ? pool : sf_random_below(&test->random, KINDS);
    start[pool] = pool < KINDS ? INT32_MAX : sf_random_below(&test->random, open.horizon + 1);
    end[pool] = pool < KINDS ? 0 : start[pool] + sf_random_below(&test->random, 4);
  }
  for (int32_t j = 0; j < open.job_count; j++) {
    for (int32_t pool = 0; pool < POOLS; pool++) {
      const int32_t o = sf_option_in_pool(&open, j, kind[pool]);
      const int32_t late = sf_random_below(&test->random, 2);
      if (o == SF_LEFT_OUT ||
          (open.options[o].start < end[pool] && open.options[o].end + late > start[pool]) ||
          (seed % 4 == 0 && pool >= KINDS && sf_random_below(&test->random, 12) == 0))
        continue;
      problem->options[problem->option_count] = open.options[o];
      problem->options[problem->option_count++].pool = pool;
    }
    problem->first_option[j + 1] = problem->option_count;
  }
  assert_true(sf_tracks_build(problem, &test->arena, &test->tracks));
  return test;
}

static void the_relaxation_loses_no_plan_and_seldom_gains_one(void **state) {
  (void)state;
  int32_t joined = 0, tight = 0;
  for (uint64_t seed = 1; seed <= seed_count(1000); seed++) {
    trial *test = closed_trial(seed);
    const sf_problem *original = &test->problem;
    sf_reopened reopened;
    assert_true(sf_reopen_pools(&test->tracks, &test->arena, &test->budget, &reopened));
    const sf_problem *problem = &reopened.problem;
    const sf_wide optimum = swept_optimum(original), relaxed = swept_optimum(problem);
    EXPECT(test, relaxed >= optimum);
    joined += problem->pool_count <= KINDS;
    tight += problem->pool_count <= KINDS && relaxed == optimum;
    for (int32_t i = 0; i < 5; i++) {
      int32_t *plan = trial_random_plan(test), *there = sf_plan_new(problem, &test->arena);
      sf_plan_reopen(&reopened, plan, there);
      EXPECT(test, plan_is_valid(problem, there));
      EXPECT(test, sf_plan_value(problem, there) == sf_plan_value(original, plan));
      assert_true(sf_plan_close(&reopened, there, &test->arena, plan));
      EXPECT(test, plan_is_valid(original, plan));
    }
    trial_free(test);
  }
  EXPECT_IN_ALL(joined > 500 && 2 * tight > joined);
}

static void its_search_is_true_at_any_limit_and_often_ends_the_matter(void **state) {
  (void)state;
  int32_t proofs = 0;
  for (uint64_t seed = 1; seed <= seed_count(1000); seed++) {
    trial *test = closed_trial(seed);
    const sf_wide optimum = swept_optimum(&test->problem);
    test->run.parameters.reopen_wait = 0;
    test->run.parameters.reopen_size = 10;
    if (seed % 3 == 1)
      trial_hinder(test, 200000, 100000);
    const uint64_t engines = ENGINE(reopen) | ENGINE(lagrangian);
    const sf_wide needed = seed % 5 == 0 ? optimum + (sf_wide)(seed % 2) : 0;
    const sf_incumbent found =
        trial_search(test, (trial_course){engines, true, needed, 50}, optimum, NULL);
    proofs += !sf_is_open(&found) && test->run.statistics[SF_ENGINE_reopen].slices > 0;
    trial_free(test);
  }
  EXPECT_IN_ALL(proofs > 100);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_relaxation_loses_no_plan_and_seldom_gains_one),
      cmocka_unit_test(its_search_is_true_at_any_limit_and_often_ends_the_matter)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
