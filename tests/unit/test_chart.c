#include "slotfit.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

enum { TEXT_SIZE = 4096 };

static bool append(void *text, const char *bytes, size_t size) {
  const size_t used = strlen(text);
  assert_true(used + size < TEXT_SIZE);
  memcpy((char *)text + used, bytes, size);
  return true;
}

static void expect_chart(const char *jobs, const char *machines, const char *expected) {
  const slotfit_source job_table = {"jobs", jobs, strlen(jobs), true};
  const slotfit_source machine_table = {"machines", machines, strlen(machines), true};
  slotfit_model *model = NULL;
  slotfit_result *result = NULL;
  char text[TEXT_SIZE] = {0};
  assert_int_equal(slotfit_model_read(&job_table, &machine_table, NULL, NULL, &model, NULL), 0);
  assert_int_equal(slotfit_solve(model, NULL, &result, NULL), 0);
  const slotfit_sink sink = {append, text};
  assert_int_equal(slotfit_result_write(result, SLOTFIT_FORMAT_TEXT_CHART, sink, NULL), 0);
  assert_string_equal(text, expected);
  slotfit_result_free(result);
  slotfit_model_free(model);
}

/* Names of 16 columns leave 62 for the time. */
static void draws_jobs_idle_time_and_closed_time(void **state) {
  (void)state;
  expect_chart("id,start,end,machines\n"
               "first,0,10,The long gallery\nsecond,10,15,The long gallery\n"
               "x,20,21,The long gallery\nlast,52,62,B\n",
               "id,start,end\nThe long gallery,,\nB,40,62\n",
               "                 0                                                           62\n"
               "The long gallery [first===][sec].....|.........................................\n"
               "B                ////////////////////////////////////////............[last====]\n");
}

static void draws_blocked_time(void **state) {
  (void)state;
  expect_chart("id,start,end,machines\na,0,10,East\nb,52,62,The whole of it.\n",
               "id,blocks\nThe whole of it.,East\nEast,\n",
               "                 0                                                           62\n"
               "The whole of it. xxxxxxxxxx..........................................[b=======]\n"
               "East             [a=======]..........................................xxxxxxxxxx\n");
}

static void keeps_columns_for_wide_letters_and_drops_controls(void **state) {
  (void)state;
  expect_chart("id,start,end\n会議室,0,7\n\033[2J,52,62\n", "id\nA name too long to be shown\n",
               "                 0                                                           62\n"
               "A name too long  [会議=].............................................[?[2J====]\n");
}

static void gives_each_crowded_job_a_column(void **state) {
  (void)state;
  expect_chart("id,start,end\na,-2305843009213693952,-2305843009213693951\n"
               "b,2305843009213693949,2305843009213693950\n"
               "c,2305843009213693950,2305843009213693952\n",
               "id\nThe long gallery\n",
               "                 -2305843009213693952                       2305843009213693952\n"
               "The long gallery |...........................................................||\n");
}

static void draws_nothing_if_too_large_or_empty(void **state) {
  (void)state;
  expect_chart("start,end\n0,1\n", "id,count\nA,25\n", "");
  expect_chart("start,end\n1,1\n", "id\nA\n", "");
  expect_chart("start,end,required\n0,1,yes\n0,1,yes\n", "id\nA\n", "");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(draws_jobs_idle_time_and_closed_time),
      cmocka_unit_test(draws_blocked_time),
      cmocka_unit_test(keeps_columns_for_wide_letters_and_drops_controls),
      cmocka_unit_test(gives_each_crowded_job_a_column),
      cmocka_unit_test(draws_nothing_if_too_large_or_empty),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
