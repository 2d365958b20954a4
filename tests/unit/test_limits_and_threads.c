/* Whole solves that a limit or a callback ends, on one thread or several. */
#include "support/optimum.h"
#include "support/solving.h"
#include "support/trial.h"

#include <string.h>

static void expect_repeats(trial_shape shape, sf_objectives objectives) {
  trial *test = trial_new(shape, 1);
  slotfit_model *model = model_of(&test->problem, NULL, NULL);
  test->settings.objectives = objectives;
  test->settings.work_limit = 12000000;
  for (test->settings.threads = 1; test->settings.threads <= 4; test->settings.threads *= 2) {
    slotfit_result *first = solve_or_fail(model, &test->settings),
                   *second = solve_or_fail(model, &test->settings);
    assert_int_equal(first->ending, SF_ENDED_BY_WORK);
    assert_int_equal(first->work, second->work);
    assert_int_equal(first->bound, second->bound);
    assert_non_null(first->schedule);
    assert_memory_equal(first->schedule, second->schedule, (size_t)shape.jobs * sizeof(int32_t));
    slotfit_result_free(first);
    slotfit_result_free(second);
  }
  slotfit_model_free(model);
  trial_free(test);
}

static void a_work_limit_ends_a_solve_at_the_same_point_each_time(void **state) {
  (void)state;
  trial_shape shape = {.jobs = 300,
                       .pools = 12,
                       .copies = 1,
                       .horizon = 200,
                       .longest = 30,
                       .wander = 3,
                       .eligible = 30,
                       .required = 5,
                       .weights = WEIGHTS_BY_LENGTH};
  expect_repeats(shape, (sf_objectives){{SF_WEIGHT}, 1});
  expect_repeats(shape, (sf_objectives){{SF_WEIGHT, SF_MACHINES}, 2});
  shape.pools = 80;
  shape.eligible = 12;
  expect_repeats(shape, (sf_objectives){{SF_MACHINES}, 1});
  shape.jobs = 1000;
  shape.pools = 4;
  shape.copies = 20;
  shape.eligible = 40;
  expect_repeats(shape, (sf_objectives){{SF_WEIGHT}, 1});
}

typedef struct {
  pthread_t caller;
  int64_t optimum, best, bound;
  int32_t polls_left, reports;
  bool misled; /* cmocka cannot fail from inside a solve */
} watcher;

static bool watch_stop(void *context) {
  watcher *watch = context;
  watch->misled |= !pthread_equal(pthread_self(), watch->caller) || watch->polls_left < 0;
  return --watch->polls_left < 0;
}

static void watch_progress(void *context, const slotfit_progress *progress) {
  watcher *watch = context;
  const int64_t best = progress->has_schedule ? progress->best.units : SF_NO_VALUE;
  watch->misled |= !pthread_equal(pthread_self(), watch->caller) || best < watch->best ||
                   best > watch->optimum || progress->bound.units < watch->optimum ||
                   progress->bound.units > watch->bound;
  watch->best = best;
  watch->bound = progress->bound.units;
  watch->reports++;
}

static void expect_truth(const trial *test, const slotfit_result *result, sf_wide optimum) {
  if (result->status == SLOTFIT_INFEASIBLE) {
    EXPECT(test, optimum == SF_NO_VALUE);
    return;
  }
  EXPECT(test, result->bound >= optimum);
  EXPECT(test, result->schedule || has_required(&test->problem));
  EXPECT(test, result->status != SLOTFIT_OPTIMAL || result->totals.weight == optimum);
}

/* Large enough for threads to start, and small enough for the oracle. */
static trial *draw_for_limits(uint64_t seed) {
  trial *test = trial_new((trial_shape){.jobs = 240,
                                        .pools = 3,
                                        .copies = 1 + (int32_t)(seed % 2),
                                        .horizon = 150,
                                        .longest = 5,
                                        .wander = seed % 3 == 0,
                                        .eligible = 50,
                                        .required = seed % 4 ? 0 : 10,
                                        .weights = WEIGHTS_BY_JOB},
                          seed);
  test->settings.work_limit = INT64_MAX;
  test->settings.threads = 1 + (int32_t)(seed % 3);
  return test;
}

static void callbacks_run_on_the_caller_and_see_only_true_figures(void **state) {
  (void)state;
  int32_t stopped = 0, reports = 0;
  for (uint64_t seed = 0; seed < seed_count(8); seed++) {
    trial *test = draw_for_limits(seed);
    slotfit_model *model = model_of(&test->problem, NULL, NULL);
    const int64_t optimum = (int64_t)swept_optimum(&test->problem);
    for (int32_t polls = 0; polls < 100; polls += 1 + polls / 2) {
      watcher watch = {pthread_self(), optimum, SF_NO_VALUE, INT64_MAX, polls, 0, false};
      slotfit_options_on_stop(&test->settings, watch_stop, &watch);
      slotfit_options_on_progress(&test->settings, watch_progress, &watch);
      slotfit_result *result = solve_or_fail(model, &test->settings);
      expect_truth(test, result, optimum);
      EXPECT(test, !watch.misled);
      EXPECT(test, result->ending == SF_ENDED_BY_PROOF || result->ending == SF_ENDED_BY_REQUEST);
      EXPECT(test, !result->schedule || result->totals.weight >= watch.best);
      stopped += result->ending == SF_ENDED_BY_REQUEST;
      reports += watch.reports;
      slotfit_result_free(result);
    }
    slotfit_model_free(model);
    trial_free(test);
  }
  EXPECT_IN_ALL(stopped > 30 && reports > 100);
}

static void a_memory_limit_leaves_a_schedule_and_a_true_bound(void **state) {
  (void)state;
  int32_t worthwhile = 0;
  for (uint64_t seed = 0; seed < seed_count(8); seed++) {
    trial *test = draw_for_limits(seed);
    slotfit_model *model = model_of(&test->problem, NULL, NULL);
    const sf_wide optimum = swept_optimum(&test->problem);
    for (int64_t bytes = 10000; bytes < 1000000; bytes += bytes / 3) {
      test->settings.memory_limit = bytes;
      slotfit_result *result = solve_or_fail(model, &test->settings);
      expect_truth(test, result, optimum);
      EXPECT(test, result->ending == SF_ENDED_BY_PROOF || result->ending == SF_ENDED_BY_MEMORY);
      worthwhile += result->ending == SF_ENDED_BY_MEMORY && result->totals.weight > optimum / 2;
      slotfit_result_free(result);
    }
    slotfit_model_free(model);
    trial_free(test);
  }
  EXPECT_IN_ALL(worthwhile > 10);
}

static void a_method_that_does_not_apply_refuses(void **state) {
  (void)state;
  trial *test = draw_for_limits(1);
  slotfit_model *model = model_of(&test->problem, NULL, NULL);
  for (int32_t i = 0; i < 2; i++) {
    test->settings.method = i ? SF_FLOW : SF_SUBSETS;
    slotfit_result *result = NULL;
    slotfit_error error;
    assert_int_equal(slotfit_solve(model, &test->settings, &result, &error), SLOTFIT_ERROR_USAGE);
    assert_null(result);
    assert_non_null(strstr(error.message, sf_method_name(test->settings.method)));
  }
  slotfit_model_free(model);
  trial_free(test);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_work_limit_ends_a_solve_at_the_same_point_each_time),
      cmocka_unit_test(callbacks_run_on_the_caller_and_see_only_true_figures),
      cmocka_unit_test(a_memory_limit_leaves_a_schedule_and_a_true_bound),
      cmocka_unit_test(a_method_that_does_not_apply_refuses),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
