/* Merging, presolving and splitting keep the optimum. */
#include "solve/presolve/components.h"
#include "solve/presolve/identical.h"
#include "solve/presolve/reductions.h"
#include "support/optimum.h"
#include "support/trial.h"

#include <string.h>

static void merging_keeps_the_optimum_and_carries_plans_both_ways(void **state) {
  (void)state;
  int32_t joined = 0;
  for (uint64_t seed = 0; seed < seed_count(2000); seed++) {
    trial_shape shape = tiny_shape(seed);
    shape.jobs = SF_MIN(shape.jobs, 7);
    shape.eligible += 50;
    trial *test = trial_new(shape, seed);
    /* A difference that a hash of 64 bits cannot see. */
    if (seed % 4 == 0)
      test->problem.options[0].weight += (sf_wide)1 << 64;
    sf_merged merged;
    assert_true(sf_merge_pools(&test->problem, &test->arena, &merged));
    EXPECT(test, brute_optimum(&merged.problem) == brute_optimum(&test->problem));
    const sf_incumbent original = trial_incumbent(test);
    int32_t *plan = sf_plan_new(&merged.problem, &test->arena);
    sf_plan_merge(&merged, original.plan, plan);
    EXPECT(test, plan_is_valid(&merged.problem, plan));
    EXPECT(test, sf_plan_value(&merged.problem, plan) == original.value);
    assert_true(sf_plan_unmerge(&merged, plan, original.plan));
    EXPECT(test, plan_is_valid(&test->problem, original.plan));
    EXPECT(test, sf_plan_value(&test->problem, original.plan) == original.value);
    joined += merged.problem.pool_count < test->problem.pool_count;
    trial_free(test);
  }
  EXPECT_IN_ALL(joined > 100);
}

typedef struct {
  const trial *test;
  sf_subproblem subset;
  int32_t *plan; /* of the whole */
} lifting;

static void expect_fit_beside_the_rest(void *context, const int32_t *plan, sf_wide value) {
  (void)value;
  lifting *lift = context;
  sf_plan_lift(&lift->subset, plan, lift->plan);
  EXPECT(lift->test, plan_is_valid(&lift->test->problem, lift->plan));
}

/* Every plan of these jobs must fit beside `plan`, which is left with the last of them. */
static sf_wide optimum_beside(trial *test, const int32_t *jobs, int32_t count, const bool *alive,
                              int32_t *plan) {
  lifting lift = {.test = test, .plan = plan};
  assert_true(sf_problem_subset(&test->problem, jobs, count, alive, &test->arena, &lift.subset));
  for_each_plan(&lift.subset.problem, expect_fit_beside_the_rest, &lift);
  return brute_optimum(&lift.subset.problem);
}

static sf_wide add_values(sf_wide a, sf_wide b) {
  return a == SF_NO_VALUE || b == SF_NO_VALUE ? SF_NO_VALUE : a + b;
}

static bool *all_alive(trial *test) {
  return memset(SF_NEW(&test->arena, bool, test->problem.option_count), true,
                (size_t)test->problem.option_count);
}

static void presolve_keeps_the_optimum(void **state) {
  (void)state;
  int32_t settled = 0, narrowed = 0, refuted = 0;
  for (uint64_t seed = 0; seed < seed_count(3000); seed++) {
    trial *test = trial_new(tiny_shape(seed), seed);
    const sf_problem *problem = &test->problem;
    bool *alive = all_alive(test);
    int32_t *plan = sf_plan_new(problem, &test->arena);
    if (seed % 5 == 0)
      trial_hinder(test, 1000, 300);
    sf_reduce(&test->tracks, &test->budget, alive, plan);
    int32_t *jobs = SF_NEW(&test->arena, int32_t, problem->job_count);
    int32_t count = 0;
    sf_wide weight = 0;
    for (int32_t job = 0; job < problem->job_count; job++) {
      const bool *own = alive + problem->first_option[job];
      const size_t options = (size_t)(problem->first_option[job + 1] - problem->first_option[job]);
      const bool lives = memchr(own, true, options);
      EXPECT(test, plan[job] == SF_LEFT_OUT || !lives);
      if (plan[job] == SF_LEFT_OUT)
        jobs[count++] = job;
      else
        weight += problem->options[plan[job]].weight;
      narrowed += lives && memchr(own, false, options);
      refuted += !lives && plan[job] == SF_LEFT_OUT && problem->required[job];
    }
    settled += count < problem->job_count;
    const sf_wide rest = optimum_beside(test, jobs, count, alive, plan);
    EXPECT(test, add_values(weight, rest) == brute_optimum(problem));
    trial_free(test);
  }
  EXPECT_IN_ALL(settled > 500 && narrowed > 50 && refuted > 5);
}

static void the_optima_of_groups_add_up(void **state) {
  (void)state;
  int32_t parted = 0;
  for (uint64_t seed = 0; seed < seed_count(1500); seed++) {
    trial_shape shape = tiny_shape(seed);
    shape.required = 0;
    trial *test = trial_new(shape, seed);
    const sf_problem *problem = &test->problem;
    bool *alive = all_alive(test);
    int32_t *living = SF_NEW(&test->arena, int32_t, problem->option_count);
    int32_t count = 0;
    for (int32_t o = 0; o < problem->option_count; o++) {
      alive[o] = sf_random_below(&test->random, 4) > 0;
      living[count] = o;
      count += alive[o];
    }
    sf_components split;
    sf_subproblem whole;
    assert_true(sf_find_components(&test->tracks, alive, &test->arena, &split));
    assert_true(sf_problem_of_options(problem, living, count, &test->arena, &whole));
    EXPECT(test, split.first[split.count] == whole.problem.job_count);
    int32_t *plan = sf_plan_new(problem, &test->arena);
    sf_wide sum = 0;
    for (int32_t g = 0; g < split.count; g++)
      sum += optimum_beside(test, split.jobs + split.first[g], split.first[g + 1] - split.first[g],
                            alive, plan);
    EXPECT(test, sum == brute_optimum(&whole.problem));
    parted += 1 < split.count && split.count < whole.problem.job_count;
    trial_free(test);
  }
  EXPECT_IN_ALL(parted > 150);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(merging_keeps_the_optimum_and_carries_plans_both_ways),
      cmocka_unit_test(presolve_keeps_the_optimum),
      cmocka_unit_test(the_optima_of_groups_add_up),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
