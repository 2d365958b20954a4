/* The verifier and the sweep for reasons, against tests of every pair, on schedules that no search
 * would return. */
#include "check/holders.h"
#include "check/kinds.h"
#include "check/reasons.h"
#include "check/verify.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

enum { MOST_JOBS = 200, MOST_MACHINES = 37 };

static slotfit_model *random_model(sf_random *dice) {
  slotfit_builder *builder = NULL;
  assert_int_equal(slotfit_builder_new(&builder, NULL), 0);
  const int32_t machines = 1 + sf_random_below(dice, MOST_MACHINES);
  for (int32_t machine = 0; machine < machines; machine++) {
    const int64_t buffer = sf_random_below(dice, 4) ? 0 : 2;
    assert_int_equal(slotfit_builder_add_machine(builder, NULL, 1, buffer, NULL), 0);
    if (sf_random_below(dice, 5) == 0)
      assert_int_equal(slotfit_builder_add_closure(builder, machine, 3, 9, NULL), 0);
  }
  for (int32_t job = 0, count = 1 + sf_random_below(dice, MOST_JOBS); job < count; job++) {
    assert_int_equal(slotfit_builder_add_job(builder, NULL, false, NULL), 0);
    const bool anywhere = sf_random_below(dice, 2);
    for (int32_t machine = 0; machine < (anywhere ? 1 : machines); machine++) {
      const int64_t start = sf_random_below(dice, 12) - 2;
      if (anywhere || sf_random_below(dice, 6) == 0)
        assert_int_equal(slotfit_builder_add_option(builder, job,
                                                    anywhere ? SLOTFIT_ANY_MACHINE : machine, start,
                                                    start + sf_random_below(dice, 9), 1, NULL),
                         0);
    }
  }
  slotfit_model *model = NULL;
  assert_int_equal(slotfit_builder_finish(builder, &model, NULL), 0);
  slotfit_builder_free(builder);
  return model;
}

static bool is_eligible(const slotfit_model *model, int32_t job, int32_t machine) {
  return sf_model_fit(model, job, sf_model_choice(model, job, machine), machine) == SF_FITS;
}

static bool pair_clashes(const slotfit_model *model, int32_t job, int32_t other, int32_t machine) {
  const sf_span a = sf_choice_span(model, sf_model_choice(model, job, machine));
  const sf_span b = sf_choice_span(model, sf_model_choice(model, other, machine));
  const int64_t idle = SF_MAX(a.start, b.start) - SF_MIN(a.end, b.end);
  return a.start < a.end && b.start < b.end && idle < model->machines[machine].buffer;
}

static bool fits(const slotfit_model *model, const int32_t *schedule, int32_t job,
                 int32_t machine) {
  bool clear = is_eligible(model, job, machine);
  for (int32_t other = 0; clear && other < model->job_count; other++)
    clear = schedule[other] != machine || !pair_clashes(model, job, other, machine);
  return clear;
}

/* Tries random placements, and holds the verifier to the verdict on each. */
static void fill(const slotfit_model *model, sf_random *dice, int32_t *schedule) {
  memset(schedule, -1, MOST_JOBS * sizeof *schedule);
  for (int32_t job = 0; job < model->job_count; job++) {
    const int32_t machine = sf_random_below(dice, model->machine_count);
    const bool valid = fits(model, schedule, job, machine);
    schedule[job] = machine;
    sf_totals totals;
    assert_int_equal(sf_verify_schedule(model, schedule, false, &totals, NULL),
                     valid ? SLOTFIT_OK : SLOTFIT_ERROR_INTERNAL);
    schedule[job] = valid ? machine : SLOTFIT_NO_MACHINE;
  }
}

static void expect_holders(const slotfit_model *model, const int32_t *schedule,
                           const sf_lanes *lanes, int32_t job, const sf_holders *found) {
  int32_t eligible = 0;
  bool vacant = false;
  for (int32_t machine = 0; machine < model->machine_count; machine++) {
    eligible += is_eligible(model, job, machine);
    vacant |= fits(model, schedule, job, machine);
  }
  assert_int_equal(found->vacancy > 0, vacant);
  if (vacant) {
    assert_true(fits(model, schedule, job, found->vacancy - 1));
    return;
  }
  assert_int_equal(found->count, SF_MIN(eligible, SF_MOST_HOLDERS + 1));
  for (int32_t at = 0; at < SF_MIN(eligible, SF_MOST_HOLDERS); at++) {
    const int32_t holder = lanes->stays[found->held[at].stay].job;
    assert_int_equal(schedule[holder], found->held[at].machine);
    assert_true(pair_clashes(model, job, holder, schedule[holder]));
  }
}

static void both_agree_with_testing_every_pair(void **state) {
  (void)state;
  for (uint64_t seed = 0; seed < 300; seed++) {
    sf_random dice = {seed};
    slotfit_model *model = random_model(&dice);
    int32_t schedule[MOST_JOBS];
    fill(model, &dice, schedule);
    sf_arena arena = {0};
    sf_lanes lanes;
    assert_true(sf_lanes_build(model, schedule, &arena, &lanes));
    const sf_holders *holders =
        sf_find_holders(model, schedule, &lanes, sf_kind_ends(model, &arena), &arena);
    for (int32_t job = 0; job < model->job_count; job++)
      if (schedule[job] == SLOTFIT_NO_MACHINE)
        expect_holders(model, schedule, &lanes, job, &holders[job]);
    sf_arena_free(&arena);
    slotfit_model_free(model);
  }
}

static slotfit_model *two_jobs(void) {
  static const char jobs[] = "start,end,machines,required\n0,1,A,yes\n1,2,A,\n";
  const slotfit_source table = {"jobs", jobs, sizeof jobs - 1, true};
  slotfit_model *model = NULL;
  assert_int_equal(slotfit_model_read(&table, NULL, NULL, NULL, &model, NULL), 0);
  return model;
}

static void required_jobs_and_real_machines_are_enforced(void **state) {
  (void)state;
  slotfit_model *model = two_jobs();
  sf_totals totals;
  assert_int_equal(sf_verify_schedule(model, (int32_t[]){0, -1}, false, &totals, NULL), 0);
  assert_int_not_equal(sf_verify_schedule(model, (int32_t[]){0, -1}, true, &totals, NULL), 0);
  assert_int_not_equal(sf_verify_schedule(model, (int32_t[]){-1, 0}, false, &totals, NULL), 0);
  assert_int_not_equal(sf_verify_schedule(model, (int32_t[]){0, 1}, false, &totals, NULL), 0);
  assert_int_not_equal(sf_verify_schedule(model, (int32_t[]){0, -2}, false, &totals, NULL), 0);
  slotfit_model_free(model);
}

static void a_job_that_would_fit_says_so(void **state) {
  (void)state;
  slotfit_model *model = two_jobs();
  slotfit_result result = {.model = model,
                           .objectives = {{SF_WEIGHT}, 1},
                           .status = SLOTFIT_FEASIBLE,
                           .schedule = (int32_t[]){0, -1}};
  sf_phrase phrase;
  assert_string_equal(sf_reason(sf_reasons_of(&result), 0, &phrase), "");
  assert_string_equal(sf_reason(sf_reasons_of(&result), 1, &phrase),
                      "it would fit on A, but the search ended first");
  sf_reasons_free(result.reasons);
  slotfit_model_free(model);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(both_agree_with_testing_every_pair),
                                     cmocka_unit_test(required_jobs_and_real_machines_are_enforced),
                                     cmocka_unit_test(a_job_that_would_fit_says_so)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
