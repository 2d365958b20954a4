/* The scheduler's shares, the incumbent's door, and the settings. */
#include "solve/portfolio/shares.h"
#include "support/optimum.h"
#include "support/trial.h"

#include <stdio.h>

enum { A, B, C, ENGINES };

/* Plays rounds in which each engine uses up its slice and gains at a fixed rate. */
static void play(const sf_bid bids[ENGINES], const double yields[ENGINES], int32_t threads,
                 int32_t rounds, int64_t work[ENGINES]) {
  sf_parameters parameters = sf_default_parameters();
  sf_shares shares = {.parameters = &parameters};
  for (int32_t e = 0; e < ENGINES; e++) {
    shares.accounts[e].bid = bids[e];
    work[e] = 0;
  }
  while (rounds-- > 0) {
    const sf_round round = sf_choose_round(&shares, threads);
    assert_in_range(round.count, 1, threads);
    for (int32_t i = 0; i < round.count; i++) {
      const int32_t e = round.engines[i];
      assert_true(round.count == 1 || bids[e].threading != SF_ALL_THREADS);
      assert_true(i == 0 || e > round.engines[i - 1] || bids[e].threading == SF_EACH_THREAD);
      sf_book_slice(&shares, &round, e, round.work, yields[e] * (double)round.work);
      work[e] += round.work;
    }
  }
}

static void work_follows_bids_and_then_results(void **state) {
  (void)state;
  int64_t work[ENGINES];
  const sf_bid bids[] = {{SF_FINDS_PLANS, .share = 1}, {SF_FINDS_PLANS, .share = 3}, {0}};
  play(bids, (double[]){0, 0, 0}, 1, 1000, work);
  assert_in_range(100 * work[B] / work[A], 280, 320);
  play(bids, (double[]){1e-12, 0, 0}, 1, 1000, work);
  assert_in_range(100 * work[A] / work[B], 240, 290);
  assert_int_equal(work[C], 0);
}

static void a_prover_keeps_its_thread_while_heuristics_fill_the_rest(void **state) {
  (void)state;
  int64_t work[ENGINES];
  const sf_bid bids[] = {
      {SF_SOLVES, SF_ONE_THREAD, .share = 3}, {SF_FINDS_PLANS, SF_EACH_THREAD, .share = 1}, {0}};
  play(bids, (double[]){0, 0, 0}, 4, 1000, work);
  assert_in_range(100 * work[B] / work[A], 290, 320);
}

static void a_prover_without_gains_yields_while_plans_improve(void **state) {
  (void)state;
  int64_t work[ENGINES];
  const sf_bid bids[] = {{SF_SOLVES, .share = 1}, {SF_FINDS_PLANS, .share = 1}, {0}};
  play(bids, (double[]){0, 1e-12, 0}, 1, 1000, work);
  assert_in_range(100 * work[B] / work[A], 700, 900);
  play(bids, (double[]){0, 0, 0}, 1, 1000, work);
  assert_in_range(100 * work[A] / work[B], 350, 450);
}

static void leads_and_waits_end(void **state) {
  (void)state;
  int64_t work[ENGINES];
  const sf_bid bids[] = {{SF_SOLVES, .share = 1, .wait = 1e30},
                         {SF_SOLVES, .share = 1},
                         {SF_SOLVES, .share = 1, .lead = 1e9}};
  play(bids, (double[]){0, 0, 1e-12}, 2, 300, work);
  assert_true(work[A] == 0 && work[B] == 0);
  play(bids, (double[]){0, 0, 0}, 2, 300, work);
  assert_true(work[A] == 0 && work[C] > work[B] && work[C] < work[B] + 1500000000);
  play((sf_bid[]){bids[A], {0}, {0}}, (double[]){0, 0, 0}, 2, 10, work);
  assert_true(work[A] > 0);
}

static void a_plan_that_breaks_a_rule_fails_the_run(void **state) {
  (void)state;
  int32_t refused = 0;
  for (uint64_t seed = 0; seed < seed_count(300); seed++) {
    trial *test = trial_new(tiny_shape(seed), seed);
    sf_incumbent incumbent = trial_incumbent(test);
    incumbent.engine = SF_ENGINE_flow;
    const sf_incumbent before = incumbent;
    int32_t *plan = sf_plan_new(&test->problem, &test->arena);
    for (int32_t j = 0; j < test->problem.job_count; j++)
      plan[j] = test->problem.first_option[j];
    sf_offer_plan(&incumbent, plan, &test->budget);
    expect_true_incumbent(test, &incumbent, brute_optimum(&test->problem));
    EXPECT(test, !atomic_load(&test->run.failed) || !plan_is_valid(&test->problem, plan));
    EXPECT(test,
           (incumbent.plan_engine == SF_ENGINE_flow) == sf_has_better_plan(&incumbent, &before));
    refused += atomic_load(&test->run.failed);
    trial_free(test);
  }
  EXPECT_IN_ALL(refused > 50);
}

static void every_setting_takes_its_default_and_refuses_nonsense(void **state) {
  (void)state;
  const sf_parameters usual = sf_default_parameters();
  sf_parameters set = {.engines_off = ((uint64_t)1 << SF_ENGINE_COUNT) - 1};
  slotfit_setting_info info;
  for (size_t index = 0; slotfit_setting_at(index, &info); index++) {
    char text[100];
    snprintf(text, sizeof text, "%s=%s", info.name, info.value);
    assert_int_equal(sf_apply_setting(text, &set, NULL), SLOTFIT_OK);
    snprintf(text, sizeof text, "%s=1e99", info.name);
    assert_int_equal(sf_apply_setting(text, &set, NULL), SLOTFIT_ERROR_USAGE);
  }
  assert_memory_equal(&set, &usual, sizeof set);
  assert_int_equal(sf_apply_setting("flow", &set, NULL), SLOTFIT_ERROR_USAGE);
  assert_int_equal(sf_apply_setting("magic=on", &set, NULL), SLOTFIT_ERROR_USAGE);
}

static void any_engine_may_be_switched_off(void **state) {
  (void)state;
  int32_t proven = 0;
  const uint64_t seeds = seed_count(20 * (uint64_t)SF_ENGINE_COUNT);
  for (uint64_t seed = 0; seed < seeds; seed++) {
    trial *test = trial_new(long_shape(seed, 20), seed);
    test->budget.limit = 20000000;
    const uint64_t engines = ~((uint64_t)1 << seed % SF_ENGINE_COUNT);
    const sf_incumbent found = trial_search(test, (trial_course){engines, false, 0, 100},
                                            swept_optimum(&test->problem), NULL);
    proven += !sf_is_open(&found);
    trial_free(test);
  }
  EXPECT_IN_ALL(proven > (int32_t)seeds * 8 / 10);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(work_follows_bids_and_then_results),
      cmocka_unit_test(a_prover_keeps_its_thread_while_heuristics_fill_the_rest),
      cmocka_unit_test(a_prover_without_gains_yields_while_plans_improve),
      cmocka_unit_test(leads_and_waits_end),
      cmocka_unit_test(a_plan_that_breaks_a_rule_fails_the_run),
      cmocka_unit_test(every_setting_takes_its_default_and_refuses_nonsense),
      cmocka_unit_test(any_engine_may_be_switched_off)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
