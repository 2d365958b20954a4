/* Recurring events of calendars. Most rules are examples of RFC 5545, section 3.8.5.3. */
#include "support/stated.h"

#include <stdio.h>
#include <string.h>

typedef struct {
  char text[1024];
} calendar_text;

/* Spaces part the lines, and a bar the events. */
static const char *write_calendar(const char *events, calendar_text *out) {
  char *end = stpcpy(out->text, "BEGIN:VCALENDAR\nBEGIN:VEVENT\nUID:a\n");
  for (; *events; events++)
    end = stpcpy(end, *events == '|'   ? "\nEND:VEVENT\nBEGIN:VEVENT\nUID:a\n"
                      : *events == ' ' ? "\n"
                                       : (char[2]){*events});
  stpcpy(end, "\nEND:VEVENT\nEND:VCALENDAR\n");
  return out->text;
}

#define CALENDAR(events) write_calendar(events, &(calendar_text){{0}})
#define NINE "DTSTART;TZID=Europe/Berlin:20270322T090000 DTEND;TZID=Europe/Berlin:20270322T100000 "
#define THRICE NINE "RRULE:FREQ=WEEKLY;COUNT=3"

/* `days` are those of the meetings, as 19970902 and parted by spaces; the first is the DTSTART. */
static void expect_days(const char *rule, const char *days) {
  char event[256], found[512] = "", time[SF_TIME_TEXT_SIZE];
  snprintf(event, sizeof event, "DTSTART:%.8s RRULE:%s", days, rule);
  slotfit_model *model = read_model(ON_ONE(CALENDAR(event)));
  for (int32_t index = 0; index < sf_meetings_of(model, 0); index++) {
    sf_time_text(model, sf_meeting(model, 0, sf_choice_span(model, model->choices), index).start,
                 time);
    snprintf(found + strlen(found), sizeof found - strlen(found), "%s%.4s%.2s%.2s",
             index ? " " : "", time, time + 5, time + 8);
  }
  slotfit_model_free(model);
  assert_string_equal(found, days);
}

static void rules_give_their_days(void **state) {
  (void)state;
  expect_days("FREQ=DAILY;INTERVAL=10;COUNT=5", "19970902 19970912 19970922 19971002 19971012");
  expect_days("FREQ=DAILY;UNTIL=19980102;BYMONTH=1,12;BYDAY=WE,TH", "19971225 19971231 19980101");
  expect_days("freq=weekly;until=19970916;", "19970902 19970909 19970916");
  expect_days("FREQ=WEEKLY;INTERVAL=2;COUNT=4;BYDAY=TU,SU;WKST=MO",
              "19970805 19970810 19970819 19970824");
  expect_days("FREQ=WEEKLY;INTERVAL=2;COUNT=4;BYDAY=TU,SU;WKST=SU",
              "19970805 19970817 19970819 19970831");
  expect_days("FREQ=WEEKLY;COUNT=3;BYDAY=MO", "19970902 19970908 19970915");
  expect_days("FREQ=MONTHLY;INTERVAL=2;COUNT=4;BYDAY=1SU,-1SU",
              "19970907 19970928 19971102 19971130");
  expect_days("FREQ=MONTHLY;COUNT=4;BYMONTHDAY=1,-1", "19970930 19971001 19971031 19971101");
  expect_days("FREQ=MONTHLY;COUNT=3", "20070131 20070331 20070531");
  expect_days("FREQ=MONTHLY;COUNT=3;BYDAY=FR;BYMONTHDAY=13", "19980213 19980313 19981113");
  expect_days("FREQ=MONTHLY;COUNT=3;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-2",
              "19970929 19971030 19971127");
  expect_days("FREQ=YEARLY;COUNT=3;BYMONTH=6,7", "19970610 19970710 19980610");
  expect_days("FREQ=YEARLY;COUNT=3;BYDAY=20MO", "19970519 19980518 19990517");
  expect_days("FREQ=YEARLY;COUNT=3;BYMONTH=11;BYDAY=+4TH", "19971127 19981126 19991125");
  expect_days("FREQ=YEARLY;COUNT=2", "20240229 20280229");
  expect_days("FREQ=YEARLY;COUNT=5;INTERVAL=999999", "20240229");
}

static void meetings_keep_their_time_of_day_in_their_zone(void **state) {
  (void)state;
  expect_rules(ON_ONE(CALENDAR(THRICE)), "a meets+10020+20100");
  expect_rules(ON_ONE(CALENDAR("DTSTART:20270322T090000Z DURATION:PT1H RRULE:FREQ=WEEKLY;COUNT=2")),
               "a meets+10080");
  expect_rules(
      ON_ONE_WITH(CALENDAR("DTSTART:20270322T090000 DURATION:PT1H RRULE:FREQ=WEEKLY;COUNT=2"),
                  "timezone Europe/Berlin"),
      "a meets+10020");
  expect_rules(ON_ONE(CALENDAR(NINE "RRULE:FREQ=WEEKLY;UNTIL=20270329T070000Z")), "a meets+10020");
  expect_rules(ON_ONE(CALENDAR(NINE "RRULE:FREQ=WEEKLY;UNTIL=20270329T065959Z")), "");
  expect_rules(ON_ONE(CALENDAR(NINE "RRULE:FREQ=WEEKLY;UNTIL=20270329")), "a meets+10020");
}

static void lists_add_and_remove_meetings(void **state) {
  (void)state;
  expect_rules(ON_ONE(CALENDAR(THRICE " EXDATE;TZID=Europe/Berlin:20270329T090000")),
               "a meets+20100");
  expect_rules(ON_ONE(CALENDAR(THRICE " EXDATE:20270329T070000Z")), "a meets+20100");
  expect_rules(ON_ONE(CALENDAR(THRICE " EXDATE:20270329T090000Z")), "a meets+10020+20100");
  expect_meetings(ON_ONE(CALENDAR(THRICE " EXDATE;VALUE=DATE:20270322 EXDATE:20270405T090000")),
                  "2027-03-29 09:00+02:00 to 2027-03-29 10:00+02:00");
  expect_meetings(ON_ONE(CALENDAR(THRICE " EXDATE:20270322,20270329,20270405")), "");
  expect_meetings(ON_ONE(CALENDAR("DTSTART:20270322 RDATE:20270325,20270320,20270322")),
                  "2027-03-20 to 2027-03-21, 2027-03-22 to 2027-03-23, 2027-03-25 to 2027-03-26");
  expect_meetings(
      ON_ONE(CALENDAR("DTSTART:20270322T090000 DURATION:PT1H "
                      "RDATE;VALUE=PERIOD:20270323T120000/PT30S,20270324T120000/20270324T150000")),
      "2027-03-22 09:00 to 2027-03-22 10:00, 2027-03-23 12:00 to 2027-03-23 12:00:30, 2027-03-24 "
      "12:00 to 2027-03-24 15:00");
  expect_meetings(
      ON_ONE_WITH(CALENDAR("DTSTART:20270322T090000 DURATION:PT1H RDATE:20270324T120000/PT3H"),
                  "min-duration 2h"),
      "2027-03-22 09:00 to 2027-03-22 11:00, 2027-03-24 12:00 to 2027-03-24 15:00");
}

static void another_event_may_change_one_meeting(void **state) {
  (void)state;
  expect_meetings(
      ON_ONE(CALENDAR("RECURRENCE-ID:20270405T070000Z DTSTART;TZID=Europe/Berlin:20270321T140000 "
                      "DURATION:PT2H|" THRICE
                      "|RECURRENCE-ID;TZID=Europe/Berlin:20270329T090000 STATUS:CANCELLED")),
      "2027-03-21 14:00+01:00 to 2027-03-21 16:00+01:00, 2027-03-22 09:00+01:00 to 2027-03-22 "
      "10:00+01:00");
  expect_meetings(
      ON_ONE(CALENDAR("DTSTART:20270322 RRULE:FREQ=DAILY;COUNT=2|RECURRENCE-ID:20270323 SEQUENCE:2 "
                      "DTSTART:20270325T090000 DURATION:PT1H"
                      "|RECURRENCE-ID:20270323 SEQUENCE:1 DTSTART:20270324")),
      "2027-03-22 00:00 to 2027-03-23 00:00, 2027-03-25 09:00 to 2027-03-25 10:00");
}

static void closures_recur(void **state) {
  (void)state;
  expect_jobs(READING("start,end\n1970-01-01,1970-01-02\n1970-01-02,1970-01-03\n1970-01-03,1970-01-"
                      "04\n1970-01-05,1970-01-06\n",
                      .machines = "id\nA\nB\n",
                      .closures = CALENDAR("LOCATION:A DTSTART:19700101 "
                                           "RRULE:FREQ=DAILY;INTERVAL=2;COUNT=3|RECURRENCE-ID:"
                                           "19700103 LOCATION:B DTSTART:19700103")),
              "1: B 0-1=1; 2: A 1-2=1 B 1-2=1; 3: A 2-3=1; 4: B 4-5=1");
}

static void what_is_not_understood_is_refused(void **state) {
  (void)state;
  static const char *const faults[][2] = {
      {NINE "RRULE:FREQ=WEEKLY", "line 2 ... the event a recurs without an end"},
      {NINE "RRULE:FREQ=HOURLY;COUNT=2", "from \"FREQ=HOURLY"},
      {NINE "RRULE:COUNT=2", "cannot be read"},
      {NINE "RRULE:FREQ=DAILY;COUNT=2;BYHOUR=9,10", "from \"BYHOUR=9,10\""},
      {NINE "RRULE:FREQ=DAILY;COUNT=0", "from \"COUNT=0\""},
      {NINE "RRULE:FREQ=DAILY;COUNT=2;INTERVAL=0", "from \"INTERVAL=0\""},
      {NINE "RRULE:FREQ=DAILY;COUNT=2;COUNT=3", "from \"COUNT=3\""},
      {NINE "RRULE:FREQ=WEEKLY;COUNT=2;BYDAY=2TU", "from \"BYDAY=2TU\""},
      {NINE "RRULE:FREQ=MONTHLY;COUNT=2;BYMONTHDAY=32", "from \"BYMONTHDAY=32\""},
      {NINE "RRULE:FREQ=DAILY;COUNT=10001", "limit of 10000 times"},
      {THRICE " RRULE:FREQ=DAILY;COUNT=2", "second RRULE"},
      {THRICE " EXRULE:FREQ=DAILY;COUNT=2", "EXRULE"},
      {THRICE " EXDATE:tomorrow", "names the meeting \"tomorrow\""},
      {THRICE " EXDATE;TZID=Nowhere:20270329T090000", "unknown zone"},
      {THRICE " RDATE:20270501T090000/soon", "period that ends \"soon\""},
      {THRICE " RDATE:20270501T090000/20270501T080000", "ends before it starts"},
      {THRICE "|RECURRENCE-ID;RANGE=THISANDFUTURE:20270329T070000Z " NINE, "RANGE"},
      {"DTSTART:20270322 DTEND:99991231 RRULE:FREQ=DAILY;COUNT=2", "or never"}};
  for (size_t at = 0; at < sizeof faults / sizeof *faults; at++)
    expect_refusal(ON_ONE(CALENDAR(faults[at][0])), faults[at][1]);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(rules_give_their_days),
      cmocka_unit_test(meetings_keep_their_time_of_day_in_their_zone),
      cmocka_unit_test(lists_add_and_remove_meetings),
      cmocka_unit_test(another_event_may_change_one_meeting),
      cmocka_unit_test(closures_recur),
      cmocka_unit_test(what_is_not_understood_is_refused),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
