/* The engines for components, each by itself, with the incumbent checked after every round. */
#include "solve/lagrangian/neighbourhood.h"
#include "solve/lp/decomposition.h"
#include "support/optimum.h"
#include "support/trial.h"

#define LAGRANGIAN (ENGINE(lagrangian) | ENGINE(beam) | ENGINE(reinforced))
#define ALL_FIT (ENGINE(all_fit) | COVER_ENGINES)

typedef struct {
  sf_incumbent incumbent;
  int32_t rounds;
} course;

static course drive(trial *test, uint64_t engines, sf_wide needed, int32_t most_rounds,
                    sf_wide optimum) {
  if (engines == ENGINE(stretches))
    test->run.parameters.long_options = test->run.parameters.long_horizon = 0;
  course run;
  run.incumbent =
      trial_search(test, (trial_course){engines, true, needed, most_rounds}, optimum, &run.rounds);
  return run;
}

static sf_wide draw_target(trial *test, sf_wide optimum) {
  const int32_t kind = sf_random_below(&test->random, 5);
  return kind > 1 ? 0 : SF_MAX(0, optimum + kind);
}

static void expect_proofs(uint64_t engine, int32_t jobs, weight_kind kinds) {
  int32_t long_runs = 0, refuted = 0;
  for (uint64_t seed = 0; seed < seed_count(450); seed++) {
    trial_shape shape = seed % 3 ? tiny_shape(seed) : long_shape(seed, jobs);
    shape.weights %= seed % 3 ? WEIGHT_KINDS : kinds;
    trial *test = trial_new(shape, seed);
    const sf_wide optimum = swept_optimum(&test->problem);
    const course run = drive(test, engine, draw_target(test, optimum), 100, optimum);
    EXPECT(test, !sf_is_open(&run.incumbent));
    long_runs += run.rounds > 1;
    refuted += run.incumbent.bound == SF_NO_VALUE;
    trial_free(test);
  }
  EXPECT_IN_ALL(long_runs > 50 && refuted > 20);
}

static void the_lagrangian_engine_proves_the_optimum(void **state) {
  (void)state;
  expect_proofs(LAGRANGIAN, 50, WEIGHT_KINDS);
}

/* Floating point cannot steer branching by the last bits of huge weights, so those stay tiny. */
static void the_lp_engine_proves_the_optimum(void **state) {
  (void)state;
  expect_proofs(ENGINE(lp), 30, WEIGHTS_HUGE);
}

static void the_mip_engine_proves_the_optimum(void **state) {
  (void)state;
  int32_t improved = 0;
  for (uint64_t seed = 0; seed < seed_count(300); seed++) {
    trial *test = trial_new(tiny_shape(seed), seed);
    const sf_wide optimum = brute_optimum(&test->problem);
    const course run = drive(test, ENGINE(mip), draw_target(test, optimum), 1000, optimum);
    EXPECT(test, !sf_is_open(&run.incumbent));
    improved += run.incumbent.plan_engine == SF_ENGINE_mip;
    trial_free(test);
  }
  EXPECT_IN_ALL(improved > 50);
}

/* Jobs that span dozens of cliques, whose rows are then written as differences. */
static void the_mip_engine_stays_true_on_long_jobs(void **state) {
  (void)state;
  int32_t tightened = 0;
  for (uint64_t seed = 0; seed < seed_count(4); seed++) {
    trial *test = trial_new((trial_shape){.jobs = 600,
                                          .pools = 2,
                                          .copies = 1,
                                          .horizon = 600,
                                          .longest = 250,
                                          .eligible = 60,
                                          .weights = WEIGHTS_BY_JOB},
                            seed);
    const sf_wide optimum = swept_optimum(&test->problem);
    const course run = drive(test, ENGINE(mip), 0, 12, optimum);
    tightened += run.incumbent.bound < sf_weight_ceiling(&test->problem);
    trial_free(test);
  }
  EXPECT_IN_ALL(tightened > 0);
}

static void all_fit_settles_what_must_all_fit(void **state) {
  (void)state;
  int32_t perfect = 0, imperfect = 0, refuted = 0;
  for (uint64_t seed = 0; seed < seed_count(1500); seed++) {
    trial_shape shape = seed % 5 ? tiny_shape(seed) : long_shape(seed, 30);
    shape.required += seed % 5 ? 0 : 50;
    trial *test = trial_new(shape, seed);
    const sf_wide optimum = swept_optimum(&test->problem);
    const sf_wide ceiling = sf_weight_ceiling(&test->problem);
    const course run = drive(test, ALL_FIT, seed % 2 ? ceiling : 0, 60, optimum);
#ifdef SLOTFIT_WITH_CADICAL
    EXPECT(test,
           optimum == ceiling ? run.incumbent.value == ceiling : run.incumbent.bound < ceiling);
    EXPECT(test,
           seed % 2 || run.incumbent.value != SF_NO_VALUE || run.incumbent.bound == SF_NO_VALUE);
#endif
    perfect += run.rounds > 0 && run.incumbent.value == ceiling;
    imperfect += run.incumbent.bound < ceiling;
    refuted += run.incumbent.bound == SF_NO_VALUE;
    trial_free(test);
  }
  EXPECT_IN_ALL(perfect > 50 && imperfect > 50 && refuted > 20);
}

static void every_engine_stays_true_when_a_limit_strikes(void **state) {
  (void)state;
  const uint64_t engines[] = {LAGRANGIAN, ENGINE(lp), ENGINE(stretches), ALL_FIT};
  int32_t cut_short[4] = {0};
  for (uint64_t seed = 0; seed < seed_count(800); seed++) {
    trial_shape shape = long_shape(seed, 30);
    shape.weights %= seed % 4 == 1 ? WEIGHTS_HUGE : WEIGHT_KINDS;
    trial *test = trial_new(shape, seed);
    const sf_wide optimum = swept_optimum(&test->problem);
    trial_hinder(test, 1000000, 100000);
    const course run = drive(test, engines[seed % 4], draw_target(test, optimum), 5, optimum);
    cut_short[seed % 4] += run.rounds > 0 && !sf_may_continue(&test->budget);
    trial_free(test);
  }
  for (int32_t kind = 0; kind < 4; kind++)
    EXPECT_IN_ALL(cut_short[kind] > 20);
}

/* Long enough to be cut into several slices or tiles. */
static void expect_true_seams(uint64_t engine, int32_t rounds) {
  for (uint64_t seed = 0; seed < seed_count(1); seed++) {
    trial *test = trial_new((trial_shape){.jobs = 24000,
                                          .pools = 2,
                                          .copies = 2,
                                          .horizon = 16000,
                                          .longest = 4,
                                          .wander = (int32_t)(seed % 2),
                                          .eligible = 50,
                                          .weights = WEIGHTS_BY_JOB},
                            seed);
    const sf_wide optimum = swept_optimum(&test->problem);
    const course run = drive(test, engine, 0, rounds, optimum);
    EXPECT(test, run.rounds > 1);
    EXPECT(test, run.incumbent.bound - run.incumbent.value < optimum / 200);
    trial_free(test);
  }
}

static void stretches_join_into_a_plan_and_a_bound(void **state) {
  (void)state;
  expect_true_seams(ENGINE(stretches), 2);
}

static void tiles_join_into_a_plan_and_a_bound(void **state) {
  (void)state;
  expect_true_seams(ENGINE(lp), 3);
}

static void spots_grow_until_the_plan_is_proven(void **state) {
  (void)state;
  int32_t split = 0, proven = 0;
  for (uint64_t seed = 0; seed < seed_count(30); seed++) {
    trial *test = trial_new((trial_shape){.jobs = 300,
                                          .pools = 3,
                                          .copies = 1,
                                          .horizon = 240,
                                          .longest = 6,
                                          .wander = (int32_t)(seed % 2),
                                          .eligible = 50,
                                          .required = (int32_t)(seed % 3),
                                          .weights = WEIGHTS_BY_LENGTH},
                            seed);
    test->budget.limit = 100000000;
    const sf_wide optimum = swept_optimum(&test->problem);
    sf_incumbent incumbent = trial_incumbent(test);
    sf_clique_rows cliques;
    assert_true(sf_cliques_new(&test->tracks, &test->arena, &cliques));
    sf_segments *segments = sf_segments_new(&cliques, &test->arena);
    bool was_split = false;
    for (int32_t round = 0; round < 20 && sf_is_open(&incumbent) && sf_may_continue(&test->budget);
         round++) {
      was_split |= sf_segments_advance(segments, &incumbent, &test->budget) > 1;
      expect_true_incumbent(test, &incumbent, optimum);
    }
    split += was_split;
    proven += !sf_is_open(&incumbent);
    trial_free(test);
  }
  EXPECT_IN_ALL(split > 2 && proven > 20);
}

static void neighbourhoods_planned_side_by_side_fit_together(void **state) {
  (void)state;
  int32_t gains = 0;
  for (uint64_t seed = 0; seed < seed_count(1000); seed++) {
    trial *test = trial_new(seed % 2 ? tiny_shape(seed) : long_shape(seed, 60), seed);
    const sf_problem *problem = &test->problem;
    const sf_multipliers multipliers = trial_multipliers(test);
    const sf_incumbent before = trial_incumbent(test);
    sf_timeline timeline;
    assert_true(sf_timeline_build(problem, &test->arena, &timeline));
    int32_t *changed = sf_plan_new(problem, &test->arena);
    sf_plan_copy(problem, before.plan, changed);
    sf_neighbourhood neighbourhood = {.steering = {.temperature = 0.01 * multipliers.typical,
                                                   .rounds = (int32_t)(seed % 20),
                                                   .reinforcement = 5,
                                                   .proximity = 1},
                                      .width = 1 + sf_random_below(&test->random, 30)};
    while (neighbourhood.jobs.end < problem->job_count) {
      const int32_t end = neighbourhood.jobs.end + 1 + sf_random_below(&test->random, 20);
      neighbourhood.jobs = (sf_job_range){neighbourhood.jobs.end, SF_MIN(end, problem->job_count)};
      gains += sf_search_neighbourhood(&multipliers, &timeline, &neighbourhood, before.plan,
                                       changed, &test->budget) > 0;
    }
    EXPECT(test, plan_is_valid(problem, changed));
    EXPECT(test, sf_plan_value(problem, changed) >= before.value);
    trial_free(test);
  }
  EXPECT_IN_ALL(gains > 500);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_lagrangian_engine_proves_the_optimum),
      cmocka_unit_test(the_lp_engine_proves_the_optimum),
      cmocka_unit_test(the_mip_engine_proves_the_optimum),
      cmocka_unit_test(the_mip_engine_stays_true_on_long_jobs),
      cmocka_unit_test(all_fit_settles_what_must_all_fit),
      cmocka_unit_test(every_engine_stays_true_when_a_limit_strikes),
      cmocka_unit_test(stretches_join_into_a_plan_and_a_bound),
      cmocka_unit_test(tiles_join_into_a_plan_and_a_bound),
      cmocka_unit_test(spots_grow_until_the_plan_is_proven),
      cmocka_unit_test(neighbourhoods_planned_side_by_side_fit_together),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
