/* Weekly patterns. */
#include "support/stated.h"

#include <stdio.h>

#define TERM "days,start date,end date,start time,end time\n"

static void several_weekdays_repeat_over_one_week(void **state) {
  (void)state;
  static const char *const patterns[][2] = {
      {"MWF", "1 meets+2880+5760"},     {"TTh", "1 meets+2880"},        {"TR", "1 meets+2880"},
      {"Wed-Fri", "1 meets+1440+2880"}, {"\"Mo, Mi\"", "1 meets+2880"}, {"Sun/Mon", "1 meets+8640"},
      {"weekends", "1 meets+1440"}};
  for (size_t at = 0; at < sizeof patterns / sizeof *patterns; at++) {
    char jobs[64];
    snprintf(jobs, sizeof jobs, "days,start,end\n%s,9:00,10:15\n", patterns[at][0]);
    expect_rules(ON_ONE(jobs), patterns[at][1]);
  }
  expect_meetings(ON_ONE("time\nTuTh 12:30pm - 1:45pm\nFri 9:00-10:00\n"),
                  "Tue 12:30 to Tue 13:45, Thu 12:30 to Thu 13:45; Fri 09:00 to Fri 10:00");
  expect_meetings(ON_ONE("days,start,duration\nMW,23:00,2h\n"),
                  "Mon 23:00 to Tue 01:00, Wed 23:00 to Thu 01:00");
  expect_meetings(ON_ONE_WITH("days,start,end\nMW,1:00,2:00\n", "day-starts 06:00"),
                  "Tue 01:00 to Tue 02:00, Thu 01:00 to Thu 02:00");
  expect_times(ON_ONE("days,start,end\nTTh,9:00,10:15\n"), "Tue 09:00 to Tue 10:15");
  expect_output(ON_ONE("days,start,end\nTTh,9:00,10:15\n"), SLOTFIT_FORMAT_SUMMARY,
                "1 row as a series");
  expect_warning(ON_ONE("id,days,start,end\na,Fri-Sun,22:00,6:00\nb,Mon,5:00,13:00\n"),
                 "\"a\" ... next week ... \"b\"");
}

static void dates_bound_a_series(void **state) {
  (void)state;
  expect_meetings(ON_ONE(TERM "MW,2027-01-19,2027-01-27,9:00,9:50\n"),
                  "2027-01-20 09:00 to 2027-01-20 09:50, 2027-01-25 09:00 to 2027-01-25 09:50, "
                  "2027-01-27 09:00 to 2027-01-27 09:50");
  expect_times(ON_ONE(TERM "MW,2027-01-19,2027-01-27,9:00,9:50\n"),
               "2027-01-20 09:00 to 2027-01-20 09:50");
  expect_times(ON_ONE("days,start date,end date,start,end\nMW,2027-01-19,2027-01-27,9:00,9:50\n"),
               "2027-01-20 09:00 to 2027-01-20 09:50");
  expect_meetings(ON_ONE("start date,end date,time\n1/18/2027,1/25/2027,Mon 22:00-2:00\n"),
                  "2027-01-18 22:00 to 2027-01-19 02:00, 2027-01-25 22:00 to 2027-01-26 02:00");
  expect_meetings(ON_ONE(TERM "F,2027-01-18,2027-01-23,24:30,25:00\n"),
                  "2027-01-23 00:30 to 2027-01-23 01:00");
  expect_meetings(
      ON_ONE("days,start date,end date,start time,duration\nM,2027-01-18,2027-01-25,9:00,1h\n"),
      "2027-01-18 09:00 to 2027-01-18 10:00, 2027-01-25 09:00 to 2027-01-25 10:00");
  expect_warning(ON_ONE(TERM "MW,2027-01-18,,9:00,9:50\n"), "for one week");
  expect_meetings(ON_ONE("date,days,start,end\n2027-01-20,MW,9:00,9:50\n"),
                  "2027-01-20 09:00 to 2027-01-20 09:50, 2027-01-25 09:00 to 2027-01-25 09:50");
  expect_meetings(ON_ONE(TERM "M,2027-01-18,2027-01-18,9:00,9:50\nSa,2027-01-18,2027-01-30,,\n"),
                  "2027-01-18 09:00 to 2027-01-18 09:50; 2027-01-23 00:00 to 2027-01-24 00:00, "
                  "2027-01-30 00:00 to 2027-01-31 00:00");
}

static void a_weekday_beside_a_few_days_keeps_its_meaning(void **state) {
  (void)state;
  expect_meetings(ON_ONE(TERM "Fri,2027-01-22,2027-01-25,22:00,6:00\n"),
                  "2027-01-22 22:00 to 2027-01-25 06:00");
  expect_meetings(ON_ONE(TERM "MW,2027-01-20,2027-01-20,9:00,9:50\n"),
                  "2027-01-20 09:00 to 2027-01-20 09:50");
  expect_warning(
      ON_ONE(TERM "M,2027-01-18,2027-01-22,9:00,9:50\nM,2027-02-01,2027-03-01,9:00,9:50\n"),
      "line 2 ... one stretch");
  expect_warning(
      ON_ONE(TERM "M,2027-01-18,2027-03-22,9:00,9:50\n,2027-02-01,2027-03-01,9:00,9:50\n"),
      "line 3 ... one stretch");
}

static void meetings_keep_their_time_of_day_when_the_clocks_change(void **state) {
  (void)state;
  expect_rules(ON_ONE_WITH(TERM "M,2027-03-22,2027-04-05,9:00,9:50\n", "timezone Europe/Berlin"),
               "1 meets+10020+20100");
  expect_meetings(
      ON_ONE_WITH(TERM "Sun,2027-03-21,2027-03-28,2:30,3:00\n", "timezone Europe/Berlin"),
      "2027-03-21 02:30 to 2027-03-21 03:00, 2027-03-28 03:30 to 2027-03-28 03:30");
  expect_meetings(
      ON_ONE_WITH(
          "days,start date,end date,start time,duration\nSat,2027-03-20,2027-03-27,22:00,8h\n",
          "timezone Europe/Berlin"),
      "2027-03-20 22:00 to 2027-03-21 06:00, 2027-03-27 22:00 to 2027-03-28 07:00");
}

static void windows_and_closures_meet_every_meeting(void **state) {
  (void)state;
  const char *const jobs = TERM "M,2027-01-18,2027-03-01,9:00,10:00\n";
  expect_jobs(READING("days,start,end\nMF,9:00,10:00\n",
                      .machines = "id,days,start,end\nA,Mon-Thu,8:00,12:00\nB,MF,8:00,12:00\n"),
              "1: B 540-600=1");
  expect_jobs(READING(jobs, .machines = "id,start,end\nA,8:00,12:00\n"),
              "1: A 30004380-30004440=1");
  expect_jobs(
      READING(jobs, .machines = "id\nA\nB\n",
              .closures =
                  "machine," TERM
                  "A,MT,2027-02-23,2027-03-09,9:30,11:00\nB,TW,2027-01-01,2027-04-01,9:30,11:00\n"),
      "1: B 30004380-30004440=1");
}

static void an_endless_row_beside_others_stays_one_stretch(void **state) {
  (void)state;
  const reading input =
      ON_ONE(TERM "M,2027-01-18,2027-01-18,9:00,9:50\nMW,2027-01-18,never,9:00,9:50\n");
  expect_rules(input, "");
  expect_warning(input, "line 3 ... \"MW\" makes no series ... give it its last day");
}

static void a_row_may_list_when_it_repeats(void **state) {
  (void)state;
  expect_meetings(
      ON_ONE("start,end,Repeats after\n2027-01-18 09:00,2027-01-18 10:00,7d|13d23h/14d\n"
             "2027-01-19 09:00,2027-01-19 10:00,\n"),
      "2027-01-18 09:00 to 2027-01-18 10:00, 2027-01-25 09:00 to 2027-01-25 10:00, "
      "2027-02-01 08:00 to 2027-02-01 10:00; 2027-01-19 09:00 to 2027-01-19 10:00");
  const reading closed =
      READING("start,end\n2027-01-25,2027-01-26\n", .machines = "id\nA\nB\n",
              .closures = "machine,start,end,repeats after\nA,2027-01-18,2027-01-19,7d\n");
  expect_jobs(closed, "1: B 20843-20844=1");
  expect_no_warning(closed);
  static const char *const faulty[] = {
      "start,end,repeats after\n2027-01-18,2027-01-19,7d\n2027-01-18,2027-01-19,Easter\n",
      "start,end,repeats after\n2027-01-18,2027-01-19,7d|7d\n",
      "start,end,repeats after\n2027-01-18,2027-01-19,0.5s\n",
      "start,end,repeats after\n2027-01-18,2027-01-19,7\n", "start,end,repeats after\n1,2,7d\n"};
  for (size_t at = 0; at < sizeof faulty / sizeof *faulty; at++) {
    expect_rules(ON_ONE(faulty[at]), "");
    expect_warning(ON_ONE(faulty[at]), "repeats after ... has no effect");
  }
}

static void a_series_that_cannot_be_read_is_refused(void **state) {
  (void)state;
  expect_refusal(ON_ONE(TERM "Sat,2027-01-18,2027-01-20,9:00,9:50\n"),
                 "line 2, column 1 ... names no day");
  expect_refusal(ON_ONE(TERM "daily,2027-01-01,2060-01-01,9:00,9:50\n"), "limit of 10000 meetings");
  expect_refusal(ON_ONE(TERM "MW,2027-01-18,never,9:00,9:50\n"), "\"never\" is no date to end");
  expect_refusal(ON_ONE("days,start,end\nMW,9:00,never\n"), "must each start and end");
  expect_refusal(ON_ONE("start,end\nMW 22:00,TuTh 2:00\n"), "other weekdays");
  expect_refusal(ON_ONE("days,time\nMW,9:00-10:00\noften,9:00-10:00\nF,9:00-10:00\n"), "often");
  expect_refusal(READING("id,days,start,end,machines\na,MW,9:00,10:00,A\na,MF,9:00,10:00,B\n"),
                 "line 3 ... repeats otherwise on line 2");
  expect_rules(READING("id,days,start,end,machines\na,MW,9:00,10:00,A\na,TTh,9:00,11:00,B\n"),
               "a meets+2880");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(several_weekdays_repeat_over_one_week),
      cmocka_unit_test(dates_bound_a_series),
      cmocka_unit_test(a_weekday_beside_a_few_days_keeps_its_meaning),
      cmocka_unit_test(meetings_keep_their_time_of_day_when_the_clocks_change),
      cmocka_unit_test(windows_and_closures_meet_every_meeting),
      cmocka_unit_test(an_endless_row_beside_others_stays_one_stretch),
      cmocka_unit_test(a_row_may_list_when_it_repeats),
      cmocka_unit_test(a_series_that_cannot_be_read_is_refused),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
