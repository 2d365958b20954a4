/* The two oracles that the engines' tests rest on agree with each other. */
#include "support/optimum.h"
#include "support/trial.h"

static void listing_states_agrees_with_trying_every_plan(void **state) {
  (void)state;
  int32_t infeasible = 0;
  for (uint64_t seed = 0; seed < seed_count(2000); seed++) {
    trial *test = trial_new(tiny_shape(seed), seed);
    const sf_wide optimum = brute_optimum(&test->problem);
    EXPECT(test, swept_optimum(&test->problem) == optimum);
    const sf_incumbent incumbent = trial_incumbent(test);
    expect_true_incumbent(test, &incumbent, optimum);
    infeasible += optimum == SF_NO_VALUE;
    trial_free(test);
  }
  EXPECT_IN_ALL(infeasible > 100);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(listing_states_agrees_with_trying_every_plan),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
