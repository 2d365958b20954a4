
#include "solve/lazy/refit.h"
#include "support/optimum.h"
#include "support/trial.h"

/* Crowded, with many options for each job. Some jobs gain a little by staying in one pool. */
static trial *crowded_trial(uint64_t seed) {
  trial *test = trial_new((trial_shape){.jobs = 11,
                                        .pools = 6 + (int32_t)(seed % 2),
                                        .copies = 1,
                                        .horizon = 4 + (int32_t)(seed % 5),
                                        .longest = 6,
                                        .wander = seed % 11 == 0,
                                        .eligible = 70,
                                        .required = seed % 3 == 0 ? 60 : 0,
                                        .weights = (weight_kind)(seed / 3 % WEIGHT_KINDS)},
                          seed);
  const sf_problem *problem = &test->problem;
  for (int32_t j = 0; seed % 4 > 0 && j < problem->job_count; j++) {
    const int32_t first = problem->first_option[j];
    const int32_t count = problem->first_option[j + 1] - first;
    problem->options[first + sf_random_below(&test->random, count)].weight++;
  }
  return test;
}

static sf_search *open_by_itself(const sf_slice *slice, sf_question question, sf_budget *budget) {
  (void)slice;
  return sf_search_open(question, budget);
}

static void any_relaxation_gives_a_bound_and_a_fit_attains_it(void **state) {
  (void)state;
  int32_t loose = 0;
  int32_t fitted = 0;
  int32_t promoted = 0;
  for (uint64_t seed = 1; seed <= seed_count(1500); seed++) {
    trial *test = trial_new(tiny_shape(seed), seed);
    const sf_wide optimum = brute_optimum(&test->problem);
    const sf_wide attained =
        seed % 2 ? optimum : sf_plan_value(&test->problem, trial_random_plan(test));
    sf_context context = {.nest = open_by_itself};
    const sf_slice slice = {.context = &context};
    sf_credits credits;
    EXPECT(test, sf_credits_new(&test->problem, &test->arena, &credits));
    do {
      sf_subproblem relaxed;
      sf_wide credited = 0;
      EXPECT(test, sf_credits_relax(&credits, attained, &test->arena, &relaxed, &credited));
      const sf_wide rest = brute_optimum(&relaxed.problem);
      EXPECT(test, rest == SF_NO_VALUE ? optimum == SF_NO_VALUE : credited + rest >= optimum);
      loose += credited > 0 && credited + rest > optimum;
      promoted += has_required(&relaxed.problem) && !has_required(&test->problem);
      int32_t *plan = sf_plan_new(&test->problem, &test->arena);
      if (sf_refit(&credits, &slice, &test->budget, plan) && !has_required(&relaxed.problem)) {
        EXPECT(test, sf_plan_value(&test->problem, plan) >= credited);
        fitted += credited > 0;
      }
      EXPECT(test, plan_is_valid(&test->problem, plan));
    } while (sf_credits_withdraw(&credits, trial_random_plan(test), &test->budget));
    trial_free(test);
  }
  EXPECT_IN_ALL(loose > 100 && fitted > 100 && promoted > 100);
}

static void rounds_never_cut_off_the_optimum_and_often_prove_it(void **state) {
  (void)state;
  int32_t proofs = 0;
  int32_t surrenders = 0;
  for (uint64_t seed = 1; seed <= seed_count(150); seed++) {
    trial *test = crowded_trial(seed);
    test->run.parameters.lazy_lead = 1e9;
    const sf_wide optimum = swept_optimum(&test->problem);
    sf_search *search =
        sf_search_open((sf_question){&test->problem, trial_random_plan(test), NULL}, &test->budget);
    const sf_statistics *own = &test->run.statistics[SF_ENGINE_lazy];
    /* It leads until it gives up. */
    for (int64_t slices = -1; own->slices > slices;) {
      slices = own->slices;
      proofs += slices > 1 && !sf_is_open(&search->incumbent) &&
                optimum < sf_weight_ceiling(&test->problem);
      const bool worked = search->advance(search, &test->budget);
      surrenders += worked && slices > 0 && own->slices == slices;
      expect_true_incumbent(test, &search->incumbent, optimum);
    }
    sf_search_close(&search);
    trial_free(test);
  }
  EXPECT_IN_ALL(proofs > 10 && surrenders > 10);
}

static void a_target_is_reached_or_ruled_out_truly(void **state) {
  (void)state;
  int32_t ruled_out = 0;
  for (uint64_t seed = 1; seed <= seed_count(300); seed++) {
    trial *test = crowded_trial(seed);
    const sf_wide optimum = swept_optimum(&test->problem);
    const trial_course course = {ALL_ENGINES, false, optimum + (sf_wide)(seed % 5) - 1, 2000};
    const sf_incumbent found = trial_search(test, course, optimum, NULL);
    EXPECT(test, !sf_is_open(&found));
    ruled_out += found.bound < course.needed && test->run.statistics[SF_ENGINE_lazy].slices > 0;
    trial_free(test);
  }
  EXPECT_IN_ALL(ruled_out > 10);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(any_relaxation_gives_a_bound_and_a_fit_attains_it),
      cmocka_unit_test(rounds_never_cut_off_the_optimum_and_often_prove_it),
      cmocka_unit_test(a_target_is_reached_or_ruled_out_truly)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
