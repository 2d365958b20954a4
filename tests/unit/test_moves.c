/* The engines that save moves. */
#include "solve/moves/kempe.h"
#include "solve/presolve/reformulate.h"
#include "support/optimum.h"
#include "support/ruled.h"

enum { JOBS = 14, UNIT = JOBS + 1 };

/* One or two classes of four rooms, under weight and then moves. */
static trial *hotel_trial(uint64_t seed) {
  const weight_kind kinds[] = {WEIGHTS_EQUAL, WEIGHTS_BY_JOB, WEIGHTS_BY_OPTION, WEIGHTS_HUGE};
  trial *test = trial_new((trial_shape){.jobs = JOBS,
                                        .pools = 1 + (int32_t)(seed % 2),
                                        .copies = 1,
                                        .horizon = 12,
                                        .longest = 7,
                                        .wander = seed % 5 == 0,
                                        .eligible = 70,
                                        .required = seed % 7 == 0 ? 20 : 0,
                                        .weights = kinds[seed / 2 % 4]},
                          seed);
  for (int32_t pool = 0; pool < test->problem.pool_count; pool++)
    test->problem.copies[pool] = 4;
  trial_add_rules(test, UNIT, 0, 1);
  return test;
}

static sf_wide optimum_of(trial *test) {
  sf_reformulation plain;
  assert_true(sf_expand_homes(&test->problem, &test->arena, &plain));
  return swept_optimum(&plain.problem);
}

static void chains_keep_any_plan_valid_and_the_earlier_objectives_unharmed(void **state) {
  (void)state;
  int32_t gains = 0;
  for (uint64_t seed = 1; seed <= seed_count(500); seed++) {
    trial_shape shape = long_shape(seed, 60);
    shape.weights %= WEIGHTS_FOLDED;
    trial *test = trial_new(shape, seed);
    trial_add_rules(test, 100000, seed % 2 ? 100 : 0, 1);
    int32_t *plan = trial_random_plan(test);
    const sf_wide before = ruled_value(&test->problem, plan);
    sf_kempe_anneal(&test->problem, (sf_cooling){0.8, 0.25, 200000}, seed, &test->budget, plan);
    const sf_wide after = ruled_value(&test->problem, plan);
    EXPECT(test, plan_is_valid(&test->problem, plan));
    EXPECT(test, before == SF_NO_VALUE || (after != SF_NO_VALUE && after / 100 >= before / 100));
    gains += after > before;
    trial_free(test);
  }
  EXPECT_IN_ALL(gains > 100);
}

static void planning_by_class_saves_moves_and_bounds_them(void **state) {
  (void)state;
  int32_t gains = 0, bounds = 0;
  for (uint64_t seed = 2; seed <= seed_count(600); seed += 2) {
    trial *test = hotel_trial(seed);
    test->run.parameters.expand_options = 0;
    const uint64_t engines = ENGINE(classes) | ENGINE(presolve) | ENGINE(flow);
    const sf_incumbent found =
        trial_search(test, (trial_course){engines, false, 0, 10}, optimum_of(test), NULL);
    gains += found.plan_engine == SF_ENGINE_classes;
    bounds += found.bound_engine == SF_ENGINE_classes;
    trial_free(test);
  }
  EXPECT_IN_ALL(gains > 100 && bounds > 100);
}

static void annealing_usually_finds_the_optimum(void **state) {
  (void)state;
  int32_t optima = 0;
  for (uint64_t seed = 2; seed <= 200; seed += 2) {
    trial *test = hotel_trial(seed);
    const sf_wide optimum = optimum_of(test);
    const uint64_t engines = ENGINE(kempe) | ENGINE(classes) | ENGINE(presolve) | ENGINE(flow);
    optima +=
        trial_search(test, (trial_course){engines, false, 0, 10}, optimum, NULL).value == optimum;
    trial_free(test);
  }
  assert_true(optima > 50);
}

static const uint64_t PLAIN_ENGINES =
    ~(ENGINE(kempe) | ENGINE(classes) | ENGINE(stay) | ENGINE(expand));

/* As a later stage begins: with the bound of the earlier objectives, and any plan. */
static sf_incumbent search_last_stage(trial *test, uint64_t engines, sf_wide optimum) {
  test->run.parameters.engines_off = ~engines;
  sf_incumbent last = trial_incumbent(test);
  sf_search *search = sf_search_open((sf_question){&test->problem, last.plan, NULL}, &test->budget);
  if (!search)
    return last;
  sf_offer_bound(&search->incumbent, optimum < 0 ? optimum : optimum / UNIT * UNIT + UNIT - 1);
  while (sf_may_continue(&test->budget) && search->advance(search, &test->budget)) {
    expect_true_incumbent(test, &search->incumbent, optimum);
    EXPECT(test, !atomic_load(&test->run.failed));
  }
  last = search->incumbent;
  sf_search_close(&search);
  return last;
}

static void a_move_at_any_price_leads_to_the_optimum(void **state) {
  (void)state;
  int32_t cut_short = 0;
  for (uint64_t seed = 1; seed <= seed_count(1500); seed++) {
    trial *test = seed % 2 ? trial_new(tiny_shape(seed), seed) : hotel_trial(seed / 2 * 2);
    if (seed % 2)
      trial_add_rules(test, seed % 3 ? UNIT : 4 * UNIT, seed % 3 ? 0 : UNIT, 1);
    if (seed % 2 && (test->problem.job_count > 6 || sf_weight_ceiling(&test->problem) >> 62)) {
      trial_free(test);
      continue;
    }
    const sf_wide optimum = seed % 2 ? ruled_optimum(&test->problem) : optimum_of(test);
    test->run.parameters.moves_for_a_job = (double)(1 + seed % 7 * (seed % 5));
    if (seed % 11 < 3)
      trial_hinder(test, 300000, 200000);
    const sf_incumbent found = search_last_stage(test, PLAIN_ENGINES | ENGINE(expand), optimum);
    EXPECT(test, !sf_is_open(&found) || seed % 11 < 3);
    cut_short += sf_is_open(&found);
    trial_free(test);
  }
  EXPECT_IN_ALL(cut_short > 30);
}

static void forbidding_moves_finds_the_optimum_or_proves_that_it_needs_one(void **state) {
  (void)state;
  int32_t optima = 0, bounds = 0;
  for (uint64_t seed = 2; seed <= seed_count(1200); seed += 2) {
    trial *test = hotel_trial(seed);
    sf_range *homes = SF_NEW(&test->arena, sf_range, JOBS);
    for (int32_t j = 0; j < JOBS; j += 1 + (int32_t)(seed % 6))
      homes[j] = test->problem.homes->of_job[j];
    sf_homes fewer = *test->problem.homes;
    fewer.of_job = homes;
    test->problem.homes = &fewer;
    const sf_wide optimum = optimum_of(test), stayers = sf_traits_of(&test->problem, false).stayers;
    if (seed % 11 < 2)
      trial_hinder(test, 100000, 100000);
    const sf_incumbent found = search_last_stage(test, PLAIN_ENGINES | ENGINE(stay), optimum);
    const bool all_stay = optimum % UNIT == stayers;
    if (seed % 11 >= 2 && optimum >= 0 && stayers > 0) {
      EXPECT(test, all_stay ? found.value == optimum : found.bound % UNIT < stayers);
      optima += all_stay;
      bounds += !all_stay;
    }
    trial_free(test);
  }
  EXPECT_IN_ALL(optima > 50 && bounds > 50);
}

static void annealing_survives_any_limit(void **state) {
  (void)state;
  for (uint64_t seed = 2; seed <= seed_count(600); seed += 2) {
    trial *test = hotel_trial(seed);
    const sf_wide optimum = optimum_of(test);
    test->run.parameters.expand_options = 0;
    trial_hinder(test, 300000, 100000);
    (void)trial_search(test, (trial_course){ALL_ENGINES, false, 0, 20}, optimum, NULL);
    trial_free(test);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(chains_keep_any_plan_valid_and_the_earlier_objectives_unharmed),
      cmocka_unit_test(planning_by_class_saves_moves_and_bounds_them),
      cmocka_unit_test(annealing_usually_finds_the_optimum),
      cmocka_unit_test(a_move_at_any_price_leads_to_the_optimum),
      cmocka_unit_test(forbidding_moves_finds_the_optimum_or_proves_that_it_needs_one),
      cmocka_unit_test(annealing_survives_any_limit)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
