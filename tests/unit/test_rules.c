/* Costs and homes: what a plan is worth under them, and every step that knows or removes them. */
#include "solve/core/crossover.h"
#include "solve/core/naming.h"
#include "solve/core/rules.h"
#include "solve/presolve/reformulate.h"
#include "support/optimum.h"
#include "support/ruled.h"

static trial *draw(uint64_t seed, bool costs, bool homes) {
  trial_shape shape = tiny_shape(seed);
  shape.jobs = SF_MIN(shape.jobs, 5);
  shape.copies = SF_MIN(shape.copies, 4 - shape.pools / 2 - 1);
  shape.weights %= WEIGHTS_FOLDED;
  trial *test = trial_new(shape, seed);
  const sf_wide units[][3] = {
      {1000, 10, 1}, {1000, 1, 50}, {1, 1, 1}, {0, 10, 1}, {1, 100000, 1000}};
  const sf_wide *own = units[seed / 3 % 5];
  trial_add_rules(test, own[0], costs ? own[1] : 0, homes ? own[2] : 0);
  return test;
}

static trial *draw_any(uint64_t seed) {
  return draw(seed, seed % 3 != 0, seed % 3 != 1);
}

static void a_plan_is_assessed_as_the_rules_say(void **state) {
  (void)state;
  int32_t refused = 0;
  for (uint64_t seed = 0; seed < seed_count(1500); seed++) {
    trial *test = draw_any(seed);
    const sf_problem *problem = &test->problem;
    int32_t *plan = trial_random_plan(test);
    const sf_assessment found = sf_assess_plan(problem, plan, &test->arena);
    EXPECT(test, found.valid);
    EXPECT(test, ruled_value(problem, plan) == (found.missing ? SF_NO_VALUE : found.earned));
    for (int32_t j = 0; j < problem->job_count; j++) {
      plan[j] = problem->first_option[j];
      if (problem->homes)
        plan[problem->job_count + j] =
            problem->homes->pools
                ->members[problem->homes->pools->first_member[problem->options[plan[j]].pool]];
    }
    const bool valid = sf_assess_plan(problem, plan, &test->arena).valid;
    EXPECT(test, problem->homes ? !valid || plan_is_valid(problem, plan)
                                : valid == plan_is_valid(problem, plan));
    if (valid)
      (void)ruled_value(problem, plan);
    refused += !valid;
    trial_free(test);
  }
  EXPECT_IN_ALL(refused > 200);
}

static void a_reformulation_keeps_the_optimum_and_every_value(void **state) {
  (void)state;
  int32_t grown = 0;
  for (uint64_t seed = 0; seed < seed_count(1000); seed++) {
    trial *test = draw_any(seed);
    const sf_problem *original = &test->problem;
    sf_reformulation plain;
    assert_true(
        (original->homes ? sf_expand_homes : sf_add_savings)(original, &test->arena, &plain));
    const sf_wide optimum = ruled_optimum(original);
    const sf_wide own =
        plain.problem.costs ? ruled_optimum(&plain.problem) : brute_optimum(&plain.problem);
    EXPECT(test, optimum == (own == SF_NO_VALUE ? own : own + plain.offset));
    int32_t *plan = trial_random_plan(test), *there = sf_plan_new(&plain.problem, &test->arena);
    const sf_wide before = ruled_value(original, plan);
    assert_true(sf_plan_reformulate(&plain, plan, there));
    EXPECT(test, plan_is_valid(&plain.problem, there));
    const sf_wide value = ruled_value(&plain.problem, there);
    assert_true(sf_plan_restore(&plain, there, plan));
    EXPECT(test, before == SF_NO_VALUE || (value + plain.offset >= before &&
                                           ruled_value(original, plan) == value + plain.offset));
    grown += plain.problem.option_count > original->option_count;
    trial_free(test);
  }
  EXPECT_IN_ALL(grown > 300);
}

static void naming_keeps_a_valid_plan_at_home_and_uses_no_spare_machine(void **state) {
  (void)state;
  for (uint64_t seed = 0; seed < seed_count(1000); seed++) {
    trial *test = trial_new(long_shape(seed, 40), seed);
    trial_add_rules(test, 0, seed % 2 ? 1000 : 0, 1);
    const sf_problem *problem = &test->problem;
    int32_t *plan = trial_random_plan(test), *machines = plan + problem->job_count;
    sf_range *today = SF_NEW(&test->arena, sf_range, problem->job_count);
    for (int32_t j = 0; j < problem->job_count; j++)
      today[j] = plan[j] == SF_LEFT_OUT ? (sf_range){0} : (sf_range){machines[j], 1};
    const sf_range *homes = seed % 4 == 0 ? today : problem->homes->of_job;
    assert_true(sf_name_machines(problem, problem->homes->pools, homes, plan, machines));
    for (int32_t j = 0; j < problem->job_count; j++)
      EXPECT(test, homes != today || plan[j] == SF_LEFT_OUT || machines[j] == today[j].first);
    sf_problem pooled = *problem;
    pooled.homes = NULL;
    EXPECT(test, ruled_value(problem, plan) / 1000 == ruled_value(&pooled, plan) / 1000);
    trial_free(test);
  }
}

static void a_crossover_under_homes_is_as_good_as_both_parents(void **state) {
  (void)state;
  int32_t better = 0;
  for (uint64_t seed = 0; seed < seed_count(500); seed++) {
    trial *test = trial_new(long_shape(seed, 40), seed);
    trial_add_rules(test, seed % 2, 0, 3);
    int32_t *plan = trial_random_plan(test);
    const int32_t *other = trial_random_plan(test);
    const sf_wide one = ruled_value(&test->problem, plan), two = ruled_value(&test->problem, other);
    (void)sf_crossover(&test->problem, other, &test->arena, plan);
    const sf_wide child = ruled_value(&test->problem, plan);
    EXPECT(test, child >= SF_MAX(one, two));
    better += child > SF_MAX(one, two);
    trial_free(test);
  }
  EXPECT_IN_ALL(better > 30);
}

static void the_portfolio_proves_the_optimum_under_any_rules(void **state) {
  (void)state;
  int32_t cut_short = 0;
  for (uint64_t seed = 0; seed < seed_count(1500); seed++) {
    trial *test = draw_any(seed);
    if (seed % 4 == 0)
      trial_hinder(test, 60000, 60000);
    const sf_incumbent found = trial_search(test, (trial_course){ALL_ENGINES, false, 0, 2000},
                                            ruled_optimum(&test->problem), NULL);
    EXPECT(test, !sf_is_open(&found) || !sf_may_continue(&test->budget) ||
                     test->run.memory.limit < 10000);
    cut_short += sf_is_open(&found);
    trial_free(test);
  }
  EXPECT_IN_ALL(cut_short > 30);
}

static void an_engine_never_sees_a_rule_that_it_does_not_know(void **state) {
  (void)state;
  uint64_t nesting =
      ENGINE(expand) | ENGINE(stay) | ENGINE(savings) | ENGINE(classes) | ENGINE(repack);
  int64_t slices = 0;
  for (uint64_t seed = 0; seed < seed_count(300); seed++) {
    trial *test = draw_any(seed);
    (void)trial_search(test, (trial_course){~nesting, seed % 2, 0, 5},
                       ruled_optimum(&test->problem), NULL);
    for (int32_t e = 0; e < SF_ENGINE_COUNT; e++) {
      EXPECT(test, test->run.statistics[e].slices == 0 ||
                       !(sf_rules_of(&test->problem) & ~sf_engines[e]->rules));
      slices += test->run.statistics[e].slices;
    }
    trial_free(test);
  }
  EXPECT_IN_ALL(slices > 300);
}

static void repacking_keeps_the_weight_and_its_bound_holds(void **state) {
  (void)state;
  int64_t gains = 0, proofs = 0;
  for (uint64_t seed = 1; seed <= seed_count(1000); seed++) {
    trial *test = trial_new((trial_shape){.jobs = 6,
                                          .pools = 3,
                                          .copies = 2,
                                          .horizon = 8,
                                          .longest = 5,
                                          .wander = seed % 4 == 0,
                                          .eligible = 70,
                                          .required = seed % 3 == 0 ? 30 : 0,
                                          .weights = (weight_kind)(seed % WEIGHTS_FOLDED)},
                            seed);
    trial_add_rules(test, seed % 5 ? 100 : 1, 1, 0);
    const sf_incumbent found =
        trial_search(test, (trial_course){ENGINE(repack) | COVER_ENGINES, false, 0, 8},
                     ruled_optimum(&test->problem), NULL);
    gains += found.plan_engine != SF_NO_ENGINE;
    proofs += found.bound_engine != SF_NO_ENGINE && !sf_is_open(&found);
    trial_free(test);
  }
  EXPECT_IN_ALL(gains > 100 && proofs > 100);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_plan_is_assessed_as_the_rules_say),
      cmocka_unit_test(a_reformulation_keeps_the_optimum_and_every_value),
      cmocka_unit_test(naming_keeps_a_valid_plan_at_home_and_uses_no_spare_machine),
      cmocka_unit_test(a_crossover_under_homes_is_as_good_as_both_parents),
      cmocka_unit_test(the_portfolio_proves_the_optimum_under_any_rules),
      cmocka_unit_test(an_engine_never_sees_a_rule_that_it_does_not_know),
      cmocka_unit_test(repacking_keeps_the_weight_and_its_bound_holds)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
