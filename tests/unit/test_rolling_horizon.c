#include "support/covering.h"
#include "support/optimum.h"
#include "support/trial.h"

static const uint64_t ENGINES = ENGINE(first_fit) | ENGINE(rolling);

/* Some have no plan, some have copies, and some have intervals that differ by pool. */
static void keeps_the_incumbent_true(void **state) {
  (void)state;
  int gains = 0;
  for (uint64_t seed = 0; seed < seed_count(300); seed++) {
    const trial_shape shape = {.jobs = 260,
                               .pools = 3 + (int32_t)(seed % 3 == 0),
                               .copies = 1 + (seed % 3 == 1),
                               .horizon = 2500 + 500 * (int32_t)(seed % 7),
                               .longest = 8,
                               .wander = seed % 2 ? 0 : 2,
                               .eligible = 80};
    trial *test = trial_new(shape, seed);
    sf_make_cover(&test->problem);
    const sf_wide optimum = swept_optimum(&test->problem);
    if (seed % 4 == 0)
      trial_hinder(test, 1000000, 200000);
    const sf_incumbent last =
        trial_search(test, (trial_course){ENGINES, false, 0, 25}, optimum, NULL);
    gains += last.plan_engine == SF_ENGINE_rolling;
    trial_free(test);
  }
  EXPECT_IN_ALL(gains > 10);
}

/* Five machines are nearly full, and the `spare` ones are as able. */
static covering *plant(uint64_t seed, int32_t spare) {
  sf_random random = {seed};
  covering *test = covering_start(5 + spare);
  for (int32_t owner = 0; owner < 5; owner++)
    for (int32_t start = 0, job = 0; job < 100; job++) {
      const int32_t end = start + 2 + sf_random_below(&random, 7);
      for (int32_t pool = 0; pool < 5 + spare; pool++)
        if (pool == owner || sf_random_below(&random, 2))
          covering_offer(test, pool, start, end);
      covering_end_job(test, true);
      start = end + sf_random_below(&random, 3);
    }
  sf_make_cover(&test->problem);
  return test;
}

static void finds_planted_rosters(void **state) {
  (void)state;
  int found = 0;
  for (uint64_t seed = 0; seed < 20; seed++) {
    covering *test = plant(seed, (int32_t)seed % 2);
    const sf_costs costs = {test->costs, test->problem.pool_count, 1};
    test->problem.costs = &costs;
    test->run.parameters.engines_off = ~ENGINES;
    sf_search *search = sf_search_open((sf_question){.problem = &test->problem}, &test->budget);
    sf_search_for(search, 100000000, &test->budget);
    assert_false(atomic_load(&test->run.failed));
    found += covering_cost(&test->problem, test->costs, search->incumbent.plan) == 5;
    sf_search_close(&search);
    assert_int_equal(test->run.memory.used, 0);
  }
  assert_true(found >= 16);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(keeps_the_incumbent_true),
                                     cmocka_unit_test(finds_planted_rosters)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
