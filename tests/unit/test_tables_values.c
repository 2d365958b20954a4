/* Numbers, times and durations. */
#include "base/calendar.h"
#include "support/reading.h"

#include <stdio.h>
#include <time.h>

static char table[256];

static const char *with_cell(const char *before, const char *cell) {
  snprintf(table, sizeof table, "%s\"%s\"\n", before, cell);
  return table;
}

#define WEIGHING(cell) with_cell("start;end;weight\n0;1;", cell)

static void numbers_are_exact_however_written(void **state) {
  (void)state;
  static const char *const cases[][2] = {{"120,50", "120.5"},
                                         {"1.234,5", "1234.5"},
                                         {"1,234.5", "1234.5"},
                                         {"1.234.567", "1234567"},
                                         {"1 234", "1234"},
                                         {"1\u202F234,567", "1234.567"},
                                         {"1'234.25", "1234.25"},
                                         {"12,34,567", "1234567"},
                                         {"0,125", "0.125"},
                                         {"1234.567", "1234.567"},
                                         {"$1,200.00", "1200"},
                                         {"9,90 €", "9.9"},
                                         {"+.5", "0.5"},
                                         {"7.", "7"},
                                         {"1.5E+03", "1500"},
                                         {"1e-6", "0.000001"},
                                         {"-0.0", "0"},
                                         {"2.500000000000000000000000", "2.5"},
                                         {"4611686018427387904", "4611686018427387904"}};
  for (size_t at = 0; at < sizeof cases / sizeof *cases; at++) {
    char expected[64];
    snprintf(expected, sizeof expected, "1: M1 0-1=%s", cases[at][1]);
    expect_jobs(ON_ONE(WEIGHING(cases[at][0])), expected);
  }
}

static void bad_numbers_are_refused(void **state) {
  (void)state;
  static const char *const cases[][2] = {
      {"NaN", "not a number"},     {"12%", "not a number"},
      {"1 2", "not a number"},     {"1,2,3", "not a number"},
      {"1e", "not a number"},      {"0x10", "not a number"},
      {"-1", "negative"},          {"0.1234567", "six decimal"},
      {"1e400", "too large"},      {"4611686018427387905", "too large"},
      {"1,234", "--decimal-mark"}, {"1.234", "--decimal-mark"}};
  for (size_t at = 0; at < sizeof cases / sizeof *cases; at++)
    expect_refusal(ON_ONE(WEIGHING(cases[at][0])), cases[at][1]);
  expect_refusal(ON_ONE("start,end,weight\n0,1,3e18\n0,1,3e18\n"), "line 3 ... total weight");
  expect_refusal(ON_ONE("start,end,weight\n0,1,1e18\n0,1,0.5\n"), "line 2, column 3 ... too large");
}

static void the_decimal_mark_is_settled_by_the_whole_file(void **state) {
  (void)state;
  expect_jobs(ON_ONE("start;end;weight\n0;1;1.234\n0;1;2,5\n"), "1: M1 0-1=1234; 2: M1 0-1=2.5");
  expect_jobs(ON_ONE("start;end;weight\n0;1;1.234\n0;1;2.5\n"), "1: M1 0-1=1.234; 2: M1 0-1=2.5");
  expect_refusal(ON_ONE("start;end;weight\n0;1;1.234\n0;1;2.5\n0;1;2,5\n"), "--decimal-mark");
  expect_jobs(ON_ONE_WITH(WEIGHING("1,234"), "decimal-mark comma"), "1: M1 0-1=1.234");
  expect_jobs(ON_ONE_WITH(WEIGHING("1,234"), "decimal-mark point"), "1: M1 0-1=1234");
  expect_refusal(ON_ONE_WITH(WEIGHING("1.5"), "decimal-mark comma"), "other decimal mark");
  expect_jobs(ON_ONE("start,end,weight\n0,1,\"1,234\"\n"), "1: M1 0-1=1234");
  expect_warning(ON_ONE("start,end,weight\n0,1,\"1,234\"\n"), "--decimal-mark");
}

static void scales_are_as_coarse_as_the_cells_allow(void **state) {
  (void)state;
  slotfit_model *model = read_model(READING("start,end,weight,size\n0.5,2,1.50,2.25\n",
                                            "id,cost,capacity\nA,2.000,3\n", NULL, "buffer 0.25"));
  expect_model(model, "1: A 50-200=1.5");
  assert_int_equal(model->weight_places, 1);
  assert_int_equal(model->cost_places, 0);
  assert_int_equal(model->machines[0].buffer, 25);
  assert_int_equal(model->machines[0].capacity, 300);
  slotfit_model_free(model);
}

static void expect_moment(const char *written, const char *iso) {
  slotfit_model *model = read_model(ON_ONE(with_cell("duration,start\n1d,", written)));
  char text[SF_TIME_TEXT_SIZE];
  assert_string_equal(sf_time_text(model, model->choices[0].start, text), iso);
  assert_string_equal(sf_start_text(model, 0, model->choices, text), written);
  slotfit_model_free(model);
}

static void times_are_read_however_written(void **state) {
  (void)state;
  static const char *const dates[] = {"2026-03-14",
                                      "2026/3/14",
                                      "14.03.2026",
                                      "14. 3. 2026",
                                      "3/14/2026",
                                      "14-03-26",
                                      "14 March 2026",
                                      "14-MAR-26",
                                      "Mar 14, 2026",
                                      "Sat, 14th of March 2026",
                                      "Saturday, March 14, 2026",
                                      "2026-Mar-14",
                                      "14. März 2026",
                                      "14 de marzo de 2026",
                                      "14MAR2026"};
  for (size_t at = 0; at < sizeof dates / sizeof *dates; at++)
    expect_moment(dates[at], "2026-03-14");
  static const char *const cases[][2] = {
      {"3/14/2026 9:05 PM", "2026-03-14 21:05"},
      {"Mar 14, 2026, 12:00\u202Fa.m.", "2026-03-14 00:00"},
      {"14 Mar 2026 at 12pm", "2026-03-14 12:00"},
      {"14.03.2026 14.30", "2026-03-14 14:30"},
      {"2024-02-28 24:00", "2024-02-29 00:00"},
      {"1969-12-31T23:59:59.250000000", "1969-12-31T23:59:59.25"},
      {"2026-03-14T09:00:00Z", "2026-03-14T09:00:00+00:00"},
      {"2026-03-14 09:00 -0330", "2026-03-14 09:00-03:30"},
      {"2026-03-14 09:00 UTC+2", "2026-03-14 09:00+02:00"},
      {"04/04/2026", "2026-04-04"},
      {"25:10:00", "25:10:00"},
      {"9h30", "09:30"},
      {"9.30 pm", "21:30"}};
  for (size_t at = 0; at < sizeof cases / sizeof *cases; at++)
    expect_moment(cases[at][0], cases[at][1]);
}

static void bad_times_are_refused(void **state) {
  (void)state;
  static const char *const cells[] = {"2026-02-29",
                                      "2026-13-01",
                                      "31/04/2026",
                                      "13/13/2026",
                                      "2026-03-14 25:00",
                                      "2026-03-14 9",
                                      "13:00 PM",
                                      "9:60",
                                      "9:5",
                                      "March 2026",
                                      "14 March",
                                      "14 Mar 10:00",
                                      "2026-03-14 09:00 CET",
                                      "2026-03-14 09:00:00.1234567",
                                      "soon"};
  for (size_t at = 0; at < sizeof cells / sizeof *cells; at++)
    expect_refusal(ON_ONE(with_cell("duration,start\n1d,", cells[at])),
                   "line 2, column 2 ... is not a");
  expect_refusal(ON_ONE("start,end\n2026-03-14,5\n"), "a number, unlike");
  expect_refusal(ON_ONE("start,end\n2026-03-14 09:00,10:00\n"), "a clock time, unlike");
  expect_refusal(ON_ONE("start,end\n2026-03-14 09:00Z,2026-03-14 10:00\n"), "no UTC offset");
  expect_refusal(ON_ONE("start,end\n5,4\n"), "before the start");
  expect_refusal(ON_ONE("start,end\n0,3e18\n"), "too large");
  expect_refusal(ON_ONE("start,duration\n2e18,2e18\n"), "too large");
}

static void day_and_month_are_settled_by_the_whole_file(void **state) {
  (void)state;
  const char *unsettled = "start,end\n02/01/1970,03/01/1970\n";
  expect_refusal(ON_ONE(unsettled), "line 2, column 1 ... --date-order");
  expect_jobs(ON_ONE_WITH(unsettled, "date-order dmy"), "1: M1 1-2=1");
  expect_jobs(ON_ONE_WITH(unsettled, "date-order mdy"), "1: M1 31-59=1");
  expect_jobs(ON_ONE("start,end\n02/01/1970,02/13/1970\n"), "1: M1 31-43=1");
  expect_refusal(ON_ONE("start,end\n13/01/1970,13/01/1970\n01/13/1970,01/14/1970\n"),
                 "line 3 ... unlike the date on line 2");
  expect_refusal(ON_ONE_WITH("start,end\n13/01/1970,14/01/1970\n", "date-order mdy"),
                 "--date-order");
  const reading borrowed = {.jobs = "start,end\n02/01/1970,13/01/1970\n",
                            "id\nA\n",
                            .closures = "machine,start,end\nA,03/01/1970,04/01/1970\n"};
  expect_jobs(borrowed, "1:");
  expect_warning(borrowed, "closures.csv ... day first");
  expect_warning(ON_ONE("start,end\n13/01/26,14/01/26\n"), "read as 2026");
}

static void offsets_and_nights_are_honoured(void **state) {
  (void)state;
  expect_jobs(ON_ONE("start,end\n1970-01-01T02:45+02:00,1970-01-01T02:15+01:00\n"),
              "1: M1 45-75=1");
  expect_jobs(ON_ONE("start,end\n22:00,04:00\n25:10,01:30\n"),
              "1: M1 1320-1680=1; 2: M1 1510-1530=1");
  expect_jobs(ON_ONE("start,end\n1970-01-01 12:00,1970-01-02\n"), "1: M1 720-1440=1");
}

static void durations_have_units_beside_times_of_day(void **state) {
  (void)state;
  static const char *const same[] = {"90m",
                                     "1h30m",
                                     "1h 30min",
                                     "1h30",
                                     "1.5 hours",
                                     "1,5h",
                                     "1:30",
                                     "01:30:00",
                                     "5400s",
                                     "0 days 01:30:00",
                                     "0 days, 1:30:00",
                                     "PT1H30M",
                                     "P0DT90M"};
  for (size_t at = 0; at < sizeof same / sizeof *same; at++)
    expect_jobs(ON_ONE(with_cell("start,duration\n01:00,", same[at])), "1: M1 60-150=1");
  static const char *const bad[] = {"P1M", "30m1h", "1h1:30", "-1h", "1 month", "h"};
  for (size_t at = 0; at < sizeof bad / sizeof *bad; at++)
    expect_refusal(ON_ONE(with_cell("start,duration\n01:00,", bad[at])), "not a duration");
  expect_refusal(ON_ONE("start,duration\n01:00,90\n"), "needs a unit");
  expect_refusal(ON_ONE_WITH("start,end\n01:00,02:00\n", "buffer 15"), "--buffer ... needs a unit");
  expect_refusal(ON_ONE_WITH("start,end\n1,2\n", "buffer 15m"), "--buffer ... plain numbers");
  expect_jobs(ON_ONE("start,duration\n1970-01-02,2\n"), "1: M1 1-3=1");
  expect_jobs(ON_ONE("start,duration\n1970-01-02,0.5\n"), "1: M1 1440-2160=1");
}

static void an_inclusive_end_occupies_its_own_unit(void **state) {
  (void)state;
  static const char *const cases[][2] = {
      {"start,end\n1970-01-02,1970-01-02\n", "1: M1 1-2=1"},
      {"start,end\n1970-01-02 00:00,1970-01-02 00:00\n", "1: M1 1440-2880=1"},
      {"start,end\n1970-01-01 14:00,1970-01-01\n", "1: M1 840-1440=1"},
      {"start,end\n09:00,09:59\n", "1: M1 540-600=1"},
      {"start,end,duration\n1,3,3\n", "1: M1 1-4=1"},
      {"end,duration\n3,0.5\n", "1: M1 35-40=1"}};
  for (size_t at = 0; at < sizeof cases / sizeof *cases; at++)
    expect_jobs(ON_ONE_WITH(cases[at][0], "inclusive-end yes"), cases[at][1]);
  expect_refusal(ON_ONE_WITH("start,end\n2,1\n", "inclusive-end yes"), "before the start");
  slotfit_model *model =
      read_model(ON_ONE_WITH("start,duration\n2026-07-01,3\n", "inclusive-end yes"));
  char text[SF_TIME_TEXT_SIZE];
  assert_string_equal(sf_end_text(model, 0, NULL, text), "2026-07-03");
  slotfit_model_free(model);
}

static void the_calendar_agrees_with_the_c_library(void **state) {
  (void)state;
  for (int64_t days = -800000; days < 3000000; days += 37) {
    const time_t seconds = days * 86400;
    struct tm expected;
    assert_non_null(gmtime_r(&seconds, &expected));
    const sf_date date = sf_date_from_days(days);
    assert_int_equal(date.year, expected.tm_year + 1900);
    assert_int_equal(date.month, expected.tm_mon + 1);
    assert_int_equal(date.day, expected.tm_mday);
    assert_int_equal(sf_days_from_date(date), days);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(numbers_are_exact_however_written),
      cmocka_unit_test(bad_numbers_are_refused),
      cmocka_unit_test(the_decimal_mark_is_settled_by_the_whole_file),
      cmocka_unit_test(scales_are_as_coarse_as_the_cells_allow),
      cmocka_unit_test(times_are_read_however_written),
      cmocka_unit_test(bad_times_are_refused),
      cmocka_unit_test(day_and_month_are_settled_by_the_whole_file),
      cmocka_unit_test(offsets_and_nights_are_honoured),
      cmocka_unit_test(durations_have_units_beside_times_of_day),
      cmocka_unit_test(an_inclusive_end_occupies_its_own_unit),
      cmocka_unit_test(the_calendar_agrees_with_the_c_library),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
