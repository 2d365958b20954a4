/* Models made in memory. */
#include "base/numbers.h"
#include "support/model_promises.h"
#include "support/reading.h"

#define WORKS(call) assert_int_equal(call, SLOTFIT_OK)
#define REFUSED(call) assert_int_equal(call, SLOTFIT_ERROR_USAGE)

static slotfit_builder *builder_with(int32_t machines, int32_t jobs) {
  slotfit_builder *builder = NULL;
  WORKS(slotfit_builder_new(&builder, NULL));
  while (machines-- > 0)
    WORKS(slotfit_builder_add_machine(builder, NULL, 1, 0, NULL));
  while (jobs-- > 0)
    WORKS(slotfit_builder_add_job(builder, NULL, false, NULL));
  return builder;
}

static slotfit_model *finish(const slotfit_builder *builder) {
  slotfit_model *model = NULL;
  WORKS(slotfit_builder_finish(builder, &model, NULL));
  assert_null(broken_promise(model));
  return model;
}

static void calls_may_come_in_any_order(void **state) {
  (void)state;
  slotfit_builder *builder = builder_with(1, 3);
  WORKS(slotfit_builder_add_option(builder, 1, SLOTFIT_ANY_MACHINE, 0, 5, 2, NULL));
  slotfit_model *early = finish(builder);
  WORKS(slotfit_builder_add_machine(builder, "fast", 3, 1, NULL));
  WORKS(slotfit_builder_add_option(builder, 0, 1, 1, 2, 7, NULL));
  WORKS(slotfit_builder_add_option(builder, 0, 0, 1, 4, 6, NULL));
  WORKS(slotfit_builder_set_current(builder, 1, 1, true, NULL));
  slotfit_model *late = finish(builder);
  slotfit_builder_free(builder);
  expect_model(early, "J1:; J2: M1 0-5=2; J3:");
  expect_model(late, "J1: M1 1-4=6 fast 1-2=7; J2!@fast: fast 0-5=2; J3:");
  assert_true(late->has_current && !early->has_current);
  slotfit_model_free(early);
  slotfit_model_free(late);
}

static void a_required_job_may_have_a_negative_weight(void **state) {
  (void)state;
  slotfit_builder *builder = builder_with(1, 0);
  assert_int_equal(slotfit_builder_add_job(builder, "a", true, NULL), SLOTFIT_OK);
  REFUSED(slotfit_builder_add_option(builder, 0, 0, 0, 1, INT64_MIN, NULL));
  assert_int_equal(slotfit_builder_add_option(builder, 0, 0, 0, 1, -3, NULL), SLOTFIT_OK);
  slotfit_model *model = finish(builder);
  assert_true(model->choices[0].weight == -3);
  slotfit_model_free(model);
  slotfit_builder_free(builder);
}

static void bad_calls_are_refused_and_change_nothing(void **state) {
  (void)state;
  slotfit_builder *builder = builder_with(1, 1);
  REFUSED(slotfit_builder_add_job(NULL, "a", false, NULL));
  REFUSED(slotfit_builder_add_job(builder, "\xFF", false, NULL));
  REFUSED(slotfit_builder_add_machine(builder, "", 1, 0, NULL));
  REFUSED(slotfit_builder_add_machine(builder, NULL, INT64_MAX, 0, NULL));
  REFUSED(slotfit_builder_add_machine(builder, NULL, 1, -1, NULL));
  REFUSED(slotfit_builder_add_window(builder, 1, 0, 1, NULL));
  REFUSED(slotfit_builder_add_closure(builder, 0, 2, 1, NULL));
  REFUSED(slotfit_builder_add_option(builder, 1, 0, 0, 1, 1, NULL));
  REFUSED(slotfit_builder_add_option(builder, 0, 0, INT64_MIN, 1, 1, NULL));
  REFUSED(slotfit_builder_add_option(builder, 0, 0, 0, 1, -1, NULL));
  REFUSED(slotfit_builder_set_current(builder, 0, SLOTFIT_NO_MACHINE, true, NULL));
  slotfit_model *model = finish(builder);
  expect_model(model, "J1:");
  slotfit_model_free(model);
  slotfit_builder_free(builder);
}

static void expect_unfinishable(slotfit_builder *builder) {
  slotfit_model *model = NULL;
  REFUSED(slotfit_builder_finish(builder, &model, NULL));
  assert_null(model);
  slotfit_builder_free(builder);
}

static void calls_that_contradict_each_other_are_refused_at_the_end(void **state) {
  (void)state;
  slotfit_builder *builder = builder_with(2, 1);
  WORKS(slotfit_builder_add_option(builder, 0, 1, 0, 1, 1, NULL));
  WORKS(slotfit_builder_add_option(builder, 0, SLOTFIT_ANY_MACHINE, 0, 1, 1, NULL));
  expect_unfinishable(builder);
  builder = builder_with(1, 0);
  WORKS(slotfit_builder_add_machine(builder, "M1", 1, 0, NULL));
  expect_unfinishable(builder);
  builder = builder_with(1, 2);
  for (int32_t job = 0; job < 2; job++)
    WORKS(slotfit_builder_add_option(builder, job, 0, 0, 1, (int64_t)1 << 62, NULL));
  expect_unfinishable(builder);
}

enum { HORIZON = 20 };

/* A bit for each unit of time. */
static uint32_t random_span(sf_random *random, sf_span *span) {
  span->start = sf_random_below(random, HORIZON);
  span->end = span->start + 1 + sf_random_below(random, 8);
  return (1U << span->end) - (1U << span->start);
}

static void windows_and_closures_agree_with_marking_each_unit(void **state) {
  (void)state;
  sf_random random = {1};
  for (int32_t round = 0; round < 2000; round++) {
    slotfit_builder *builder = builder_with(1, 1);
    sf_span span;
    uint32_t open = 0;
    uint32_t closed = 0;
    for (int32_t count = sf_random_below(&random, 6); count > 0; count--) {
      open |= random_span(&random, &span);
      WORKS(slotfit_builder_add_window(builder, 0, span.start, span.end, NULL));
    }
    for (int32_t count = sf_random_below(&random, 4); count > 0; count--) {
      closed |= random_span(&random, &span);
      WORKS(slotfit_builder_add_closure(builder, 0, span.start, span.end, NULL));
    }
    const uint32_t busy = random_span(&random, &span);
    WORKS(slotfit_builder_add_option(builder, 0, 0, span.start, span.end, 1, NULL));
    slotfit_model *model = finish(builder);
    const sf_fit inside = busy & closed ? SF_CLOSED : SF_FITS;
    assert_int_equal(sf_model_fit(model, 0, model->choices, 0),
                     open && (busy & ~open) ? SF_OUTSIDE_WINDOWS : inside);
    slotfit_model_free(model);
    slotfit_builder_free(builder);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(calls_may_come_in_any_order),
      cmocka_unit_test(a_required_job_may_have_a_negative_weight),
      cmocka_unit_test(bad_calls_are_refused_and_change_nothing),
      cmocka_unit_test(calls_that_contradict_each_other_are_refused_at_the_end),
      cmocka_unit_test(windows_and_closures_agree_with_marking_each_unit),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
