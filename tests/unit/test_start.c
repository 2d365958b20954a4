/* The schedules that need no search. */
#include "solve/presolve/start.h"
#include "support/reading.h"
#include "support/solving.h"

static void expect_first_fit(const char *jobs, int32_t first, int32_t second) {
  slotfit_model *model = read_model(ON_ONE(jobs));
  int32_t schedule[2];
  assert_true(sf_quick_schedule(model, SF_FIRST_FIT, schedule));
  assert_int_equal(schedule[0], first);
  assert_int_equal(schedule[1], second);
  slotfit_model_free(model);
}

static void a_job_gives_way_to_one_that_earns_more_for_the_time(void **state) {
  (void)state;
  expect_first_fit("start,end,weight\n0,10,5\n2,12,7\n", SLOTFIT_NO_MACHINE, 0);
  expect_first_fit("start,end,weight\n0,10,5\n2,30,7\n", 0, SLOTFIT_NO_MACHINE);
  expect_first_fit("start,end,weight\n0,10,5\n10,12,7\n", 0, 0);
}

static void a_required_job_never_gives_way_to_an_optional_one(void **state) {
  (void)state;
  expect_first_fit("start,end,weight,required\n0,10,1,yes\n2,3,99,\n", 0, SLOTFIT_NO_MACHINE);
  expect_first_fit("start,end,weight,required\n0,10,99,\n2,30,1,yes\n", SLOTFIT_NO_MACHINE, 0);
}

/* Each seat's machine as a digit, or "-". The limit leaves the search no turn. */
static void expect_last_resort(reading input, const char *objectives, const char *expected) {
  slotfit_model *model = read_model(input);
  slotfit_options *options = NULL;
  assert_int_equal(slotfit_options_new(&options, NULL), SLOTFIT_OK);
  assert_int_equal(slotfit_options_set(options, "work-limit", "1", NULL), SLOTFIT_OK);
  assert_int_equal(slotfit_options_set(options, "objective", objectives, NULL), SLOTFIT_OK);
  slotfit_result *result = solve_or_fail(model, options);
  char seats[16] = "";
  for (int32_t seat = 0; result->schedule && seat < model->seat_count; seat++)
    seats[seat] = "-0123"[result->schedule[seat] + 1];
  assert_string_equal(seats, expected);
  slotfit_result_free(result);
  slotfit_options_free(options);
  slotfit_model_free(model);
}

static void the_first_fit_keeps_ties(void **state) {
  (void)state;
  expect_last_resort(ON_ONE("start,end,all or none,required\n0,2,A,\n4,6,A,\n5,7,,yes\n1,3,,\n"),
                     "weight", "--00");
  expect_last_resort(
      READING("start,end,same machine\n0,5,\n6,7,A\n4,6,A\n", .options = "machine-count 2"),
      "weight", "011");
  expect_last_resort(
      READING("start,end,machines needed\n0,5,2\n1,6,2\n2,7,1\n", .options = "machine-count 3"),
      "weight", "0-21-");
  expect_last_resort(ON_ONE("days,start,end\nMW,9:00,10:00\nW,9:30,11:00\nT,9:00,10:00\n"),
                     "weight", "0-0");
  expect_last_resort(
      READING("start,end,machines\n0,5,A\n4,6,B\n5,6,B\n", .machines = "id,blocks\nA,B\nB,\n"),
      "weight", "0-1");
}

static void the_first_fit_keeps_travel_and_limits(void **state) {
  (void)state;
  const char *const jobs = "start,end,place\n0,1,A\n2,3,B\n4,5,B\n8,9,B\n";
  const char *const roads = "from,to,time\nA,B,3\n";
  expect_last_resort(READING(jobs, .travel = roads, .options = "machine-count 1"), "weight",
                     "0-00");
  expect_last_resort(
      READING(jobs, .travel = roads, .machines = "id,end place,start,end\nV,A,0,10\n"), "weight",
      "0-0-");
  expect_last_resort(READING(jobs, .machines = "id,max jobs\nV,3\n"), "weight", "000-");
  expect_last_resort(READING(jobs, .options = "machine-count 4\ntravel none"), "machines", "0111");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_job_gives_way_to_one_that_earns_more_for_the_time),
      cmocka_unit_test(a_required_job_never_gives_way_to_an_optional_one),
      cmocka_unit_test(the_first_fit_keeps_ties),
      cmocka_unit_test(the_first_fit_keeps_travel_and_limits),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
