/* Ties, blocks, limits and travel, from the builder. */
#include "model/limits.h"
#include "support/model_promises.h"
#include "support/stated.h"

#include <string.h>

#define WORKS(call) assert_int_equal(call, SLOTFIT_OK)
#define REFUSED(call) assert_int_equal(call, SLOTFIT_ERROR_USAGE)

/* Job j runs from 10j to 10j + 2 on any machine. */
static slotfit_builder *builder_with(int32_t machines, int32_t jobs) {
  slotfit_builder *b = NULL;
  WORKS(slotfit_builder_new(&b, NULL));
  while (machines-- > 0)
    WORKS(slotfit_builder_add_machine(b, NULL, 1, 0, NULL));
  for (int32_t job = 0; job < jobs; job++) {
    const int64_t start = 10 * (int64_t)job;
    WORKS(slotfit_builder_add_job(b, NULL, false, NULL));
    WORKS(slotfit_builder_add_option(b, job, SLOTFIT_ANY_MACHINE, start, start + 2, 1, NULL));
  }
  return b;
}

static slotfit_model *finish(slotfit_builder *b) {
  slotfit_model *model = NULL;
  WORKS(slotfit_builder_finish(b, &model, NULL));
  slotfit_builder_free(b);
  assert_null(broken_promise(model));
  return model;
}

static void expect_built(slotfit_builder *b, const char *expected) {
  slotfit_model *model = finish(b);
  expect_stated(model, expected);
  assert_true(*expected || !model->rules);
  slotfit_model_free(model);
}

static void expect_unfinished(slotfit_builder *b, const char *words) {
  slotfit_model *model = NULL;
  slotfit_error error;
  REFUSED(slotfit_builder_finish(b, &model, &error));
  assert_non_null(strstr(error.message, words));
  slotfit_builder_free(b);
}

static void every_rule_can_be_stated(void **state) {
  (void)state;
  slotfit_builder *b = builder_with(3, 3);
  WORKS(slotfit_builder_set_buffers(b, 0, 1, 2, NULL));
  for (int32_t job = 0; job < 2; job++) {
    WORKS(slotfit_builder_set_tie(b, job, SLOTFIT_SAME_MACHINE, "L", NULL));
    WORKS(slotfit_builder_set_tie(b, job + 1, SLOTFIT_ALL_OR_NONE, "K", NULL));
  }
  WORKS(slotfit_builder_set_machines_needed(b, 2, 2, NULL));
  WORKS(slotfit_builder_set_current(b, 2, 2, false, NULL));
  WORKS(slotfit_builder_add_current(b, 2, 0, NULL));
  WORKS(slotfit_builder_add_meeting(b, 1, 200, 201, NULL));
  WORKS(slotfit_builder_add_meeting(b, 1, 100, 100, NULL));
  WORKS(slotfit_builder_add_block(b, 2, 1, NULL));
  WORKS(slotfit_builder_set_limit(b, 0, SLOTFIT_MAX_SPAN, SLOTFIT_PER_DAY, 600, NULL));
  WORKS(slotfit_builder_set_limit(b, 0, SLOTFIT_MAX_JOBS, SLOTFIT_OVERALL, 3, NULL));
  WORKS(slotfit_builder_set_job_places(b, 0, "A", "B", NULL));
  WORKS(slotfit_builder_set_machine_places(b, 0, NULL, "C", NULL));
  WORKS(slotfit_builder_add_trip(b, "A", "B", 4, 5, NULL));
  WORKS(slotfit_builder_add_trip(b, "B", "C", 6, 7, NULL));
  WORKS(slotfit_builder_add_trip(b, "C", "B", SLOTFIT_NO_WAY, 0, NULL));
  expect_built(
      b, "J1 -1 +2 same:L >A>B; J2 same:L all:K meets+100+200; J3 all:K x2 @M1@M3; "
         "M1 jobs<=3 span/day<=600 >>C; M2 blocks M3; M3 blocks M2; A>B 4$5; B>A 4$5; B>C 6$7");
}

static void a_later_call_replaces_an_earlier(void **state) {
  (void)state;
  slotfit_builder *b = builder_with(2, 2);
  for (int32_t undo = 0; undo < 2; undo++) {
    WORKS(slotfit_builder_set_buffers(b, 0, !undo, !undo, NULL));
    WORKS(slotfit_builder_set_machines_needed(b, 0, 2 - undo, NULL));
    WORKS(slotfit_builder_set_tie(b, 0, SLOTFIT_SAME_MACHINE, "L", NULL));
    WORKS(slotfit_builder_set_tie(b, 1, SLOTFIT_SAME_MACHINE, undo ? NULL : "L", NULL));
    WORKS(slotfit_builder_add_current(b, 1, undo, NULL));
  }
  WORKS(slotfit_builder_set_current(b, 1, SLOTFIT_NO_MACHINE, false, NULL));
  expect_built(b, "");
}

static void bad_calls_are_refused_and_change_nothing(void **state) {
  (void)state;
  slotfit_builder *b = builder_with(1, 1);
  REFUSED(slotfit_builder_set_buffers(NULL, 0, 0, 0, NULL));
  REFUSED(slotfit_builder_set_buffers(b, 1, 0, 0, NULL));
  REFUSED(slotfit_builder_set_buffers(b, 0, -1, 0, NULL));
  REFUSED(slotfit_builder_set_buffers(b, 0, 0, SF_MAX_LEAD + 1, NULL));
  REFUSED(slotfit_builder_set_machines_needed(b, 0, 0, NULL));
  REFUSED(slotfit_builder_add_current(b, 0, SLOTFIT_NO_MACHINE, NULL));
  REFUSED(slotfit_builder_add_meeting(b, 0, 0, 5, NULL));
  REFUSED(slotfit_builder_add_meeting(b, 0, 5, INT64_MAX, NULL));
  REFUSED(slotfit_builder_set_tie(b, 0, SLOTFIT_ALL_OR_NONE, "\xFF", NULL));
  REFUSED(slotfit_builder_add_block(b, 0, 1, NULL));
  REFUSED(slotfit_builder_set_limit(b, 0, SLOTFIT_MAX_TIME, SLOTFIT_OVERALL, -1, NULL));
  REFUSED(slotfit_builder_set_limit(b, 0, (slotfit_limit)3, SLOTFIT_OVERALL, 1, NULL));
  REFUSED(slotfit_builder_set_job_places(b, 0, "A", "", NULL));
  REFUSED(slotfit_builder_set_machine_places(b, -1, "A", "A", NULL));
  REFUSED(slotfit_builder_add_trip(b, "A", NULL, 1, 1, NULL));
  REFUSED(slotfit_builder_add_trip(b, "A", "B", -2, 1, NULL));
  REFUSED(slotfit_builder_add_trip(b, "A", "B", 1, -1, NULL));
  REFUSED(slotfit_builder_set_capacity(b, 0, -1, NULL));
  REFUSED(slotfit_builder_set_size(b, 0, INT64_MAX, NULL));
  expect_built(b, "");
}

static void calls_that_contradict_each_other_are_refused_at_the_end(void **state) {
  (void)state;
  slotfit_builder *b = builder_with(1, 1);
  WORKS(slotfit_builder_add_meeting(b, 0, 8, 5, NULL));
  expect_unfinished(b, "end before it starts");
  b = builder_with(1, 1);
  WORKS(slotfit_builder_add_meeting(b, 0, SF_MAX_TIME, SF_MAX_TIME, NULL));
  expect_unfinished(b, "after 2^61");
  b = builder_with(1, 1);
  for (int64_t shift = 1; shift <= SF_MAX_MEETINGS; shift++)
    WORKS(slotfit_builder_add_meeting(b, 0, 5 * shift, 5 * shift, NULL));
  expect_unfinished(b, "limit of 10000 meetings");
  b = builder_with(1, 21);
  for (int32_t job = 0; job < 21; job++)
    WORKS(slotfit_builder_set_machines_needed(b, job, SF_MAX_MACHINES, NULL));
  expect_unfinished(b, "machines in all");
  b = builder_with(1, 1);
  WORKS(slotfit_builder_add_trip(b, "A", "B", 1, 1, NULL));
  WORKS(slotfit_builder_add_trip(b, "A", "B", 1, 2, NULL));
  expect_unfinished(b, "two different trips");
}

static void a_result_gives_each_machine_and_meeting(void **state) {
  (void)state;
  slotfit_builder *b = builder_with(4, 1);
  for (int32_t machine = 0; machine < 4; machine++)
    WORKS(slotfit_builder_set_capacity(b, machine, (int64_t[]){9, 6, 4, 5}[machine], NULL));
  WORKS(slotfit_builder_set_size(b, 0, 5, NULL));
  WORKS(slotfit_builder_set_machines_needed(b, 0, 2, NULL));
  WORKS(slotfit_builder_add_meeting(b, 0, 7, 8, NULL));
  slotfit_model *model = finish(b);
  slotfit_options *options = NULL;
  slotfit_result *result = NULL;
  WORKS(slotfit_options_new(&options, NULL));
  WORKS(slotfit_options_set(options, "objective", "spare", NULL));
  WORKS(slotfit_solve(model, options, &result, NULL));
  int32_t machines[3] = {-1, -1, -1};
  assert_int_equal(slotfit_result_machines(result, 0, machines, 1), 2);
  assert_memory_equal(machines, ((int32_t[]){1, -1, -1}), sizeof machines);
  assert_int_equal(slotfit_result_machines(result, 0, machines, 3), 2);
  assert_memory_equal(machines, ((int32_t[]){1, 3, -1}), sizeof machines);
  assert_int_equal(slotfit_result_machines(result, 1, machines, 3), 0);
  assert_int_equal(slotfit_result_figure(result, SLOTFIT_FIGURE_BOUND).units, 1);
  int64_t ticks[2];
  assert_true(slotfit_result_meeting(result, 0, 3, 1, ticks) && ticks[0] == 7 && ticks[1] == 10);
  assert_false(slotfit_result_meeting(result, 0, SLOTFIT_ANY_MACHINE, 2, ticks));
  assert_false(slotfit_result_meeting(result, 0, 4, 0, ticks));
  slotfit_result_free(result);
  slotfit_options_free(options);
  slotfit_model_free(model);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_rule_can_be_stated),
      cmocka_unit_test(a_later_call_replaces_an_earlier),
      cmocka_unit_test(bad_calls_are_refused_and_change_nothing),
      cmocka_unit_test(calls_that_contradict_each_other_are_refused_at_the_end),
      cmocka_unit_test(a_result_gives_each_machine_and_meeting),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
