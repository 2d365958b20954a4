/* The exact methods by themselves, and every method under the portfolio. */
#include "solve/exact/flow.h"
#include "solve/exact/subsets.h"

#include "support/optimum.h"
#include "support/trial.h"

static void flow_is_exact_unless_cut_short(void **state) {
  (void)state;
  int32_t infeasible = 0, cut_short = 0;
  for (uint64_t seed = 0; seed < seed_count(3000); seed++) {
    trial_shape shape = seed % 8 ? tiny_shape(seed) : long_shape(seed, 60);
    shape.pools = 1;
    shape.copies += 2;
    trial *test = trial_new(shape, seed);
    int32_t *plan = sf_plan_new(&test->problem, &test->arena);
    if (seed % 3 == 0)
      trial_hinder(test, 3000, 3000);
    const bool finished = sf_flow_solve(&test->tracks, &test->budget, plan);
    const sf_wide value = sf_plan_value(&test->problem, plan);
    EXPECT(test, plan_is_valid(&test->problem, plan));
    EXPECT(test,
           finished ? value == swept_optimum(&test->problem) : !sf_may_continue(&test->budget));
    infeasible += finished && value == SF_NO_VALUE;
    cut_short += !finished;
    trial_free(test);
  }
  EXPECT_IN_ALL(infeasible > 50 && cut_short > 50);
}

static void subsets_is_exact_unless_cut_short(void **state) {
  (void)state;
  int32_t answers[3] = {0};
  for (uint64_t seed = 0; seed < seed_count(3000); seed++) {
    trial *test = trial_new(tiny_shape(seed), seed);
    int32_t *plan = sf_plan_new(&test->problem, &test->arena);
    if (seed % 3 == 0)
      trial_hinder(test, 10000, 10000);
    const sf_answer answer = sf_subsets_solve(&test->tracks, &test->budget, plan);
    EXPECT(test, plan_is_valid(&test->problem, plan));
    if (answer == SF_UNDECIDED)
      EXPECT(test, !sf_may_continue(&test->budget));
    else
      EXPECT(test, brute_optimum(&test->problem) ==
                       (answer == SF_NO ? SF_NO_VALUE : sf_plan_value(&test->problem, plan)));
    answers[answer]++;
    trial_free(test);
  }
  EXPECT_IN_ALL(answers[SF_UNDECIDED] > 50 && answers[SF_YES] > 50 && answers[SF_NO] > 50);
}

/* Advances until a plan worth `needed` is proven best or ruled out; false if a limit came first. */
static bool optimize(trial *test, sf_method method, sf_wide needed, sf_wide optimum) {
  int32_t rounds = 0;
  test->settings.method = method;
  const sf_incumbent found =
      trial_search(test, (trial_course){ALL_ENGINES, false, needed, 200}, optimum, &rounds);
  EXPECT(test, rounds < 200);
  return !sf_is_open(&found);
}

static void every_method_proves_the_optimum(void **state) {
  (void)state;
  for (uint64_t seed = 0; seed < seed_count(1000); seed++) {
    trial *test = trial_new(tiny_shape(seed), seed);
    const sf_wide optimum = brute_optimum(&test->problem);
    for (sf_method method = SF_AUTO; method <= SF_SEARCH; method++)
      if (method != SF_FLOW || test->problem.pool_count == 1)
        EXPECT(test, optimize(test, method, 0, optimum));
    trial_free(test);
  }
}

static void targets_on_either_side_of_the_optimum_are_decided(void **state) {
  (void)state;
  for (uint64_t seed = 0; seed < seed_count(80); seed++) {
    trial *test = trial_new(long_shape(seed, 40), seed);
    const sf_wide optimum = swept_optimum(&test->problem);
    const sf_wide targets[] = {0, optimum + 1, SF_MAX(0, optimum),
                               sf_weight_ceiling(&test->problem)};
    for (size_t i = 0; i < sizeof targets / sizeof *targets; i++)
      EXPECT(test, optimize(test, seed % 2 ? SF_AUTO : SF_SEARCH, targets[i], optimum));
    trial_free(test);
  }
}

static void a_limit_at_any_point_leaves_true_figures(void **state) {
  (void)state;
  const sf_method methods[] = {SF_AUTO, SF_STATES, SF_SEARCH};
  int32_t cut_short = 0;
  for (uint64_t seed = 0; seed < seed_count(600); seed++) {
    trial *test = trial_new(long_shape(seed, 30), seed);
    trial_hinder(test, 600000, 150000);
    cut_short += !optimize(test, methods[seed % 3], 0, swept_optimum(&test->problem));
    trial_free(test);
  }
  EXPECT_IN_ALL(cut_short > 100);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(flow_is_exact_unless_cut_short),
      cmocka_unit_test(subsets_is_exact_unless_cut_short),
      cmocka_unit_test(every_method_proves_the_optimum),
      cmocka_unit_test(targets_on_either_side_of_the_optimum_are_decided),
      cmocka_unit_test(a_limit_at_any_point_leaves_true_figures),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
