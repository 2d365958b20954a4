/* Readings that are in doubt get a warning, and sound ones get none. */
#include "support/reading.h"

static void unused_days_are_pointed_out(void **state) {
  (void)state;
  expect_warning(ON_ONE("Wann,start,end\n5.3.2027,9:00,10:00\n"),
                 "\"Wann\" ... dates ... --column \"date=Wann\"");
  expect_warning(ON_ONE("service_date,time\n20270305,9:00-10:00\n"),
                 "--column \"date=service_date\"");
  expect_warning(ON_ONE("Wochentag,start,end\nMo,9:00,10:00\n"),
                 "weekdays ... --column \"day=Wochentag\"");
  expect_warning(ON_ONE("When,start,end\n5 March,9:00,10:00\n"), "\"5 March\" ... year");
  expect_warning(ON_ONE("day,start,end\n2,9:00,10:00\n"), "\"day\" has no effect");
  expect_warning(ON_ONE("Wann,start,end\n2027-03-05,900,1000\n"),
                 "--time-format hhmm ... --column date=");
  expect_warning(ON_ONE("date,start,end\n2027-03-05,900,1000\n"),
                 "plain numbers ... --time-format hhmm");
  expect_warning(ON_ONE("start,end,days\n2027-03-01,2027-05-01,MWF\n"), "series");
  expect_warning(ON_ONE("check-in,check-out,Arrival time\n2027-03-01,2027-03-02,15:00\n"),
                 "\"Arrival time\" ... times of day");
  expect_warning(ON_ONE("Week No.,day,start,end\n1,Mon,9:00,10:00\n2,Mon,9:00,10:00\n"),
                 "\"1\" and \"2\" can clash ... --where \"Week No.=1\"");
  expect_warning(ON_ONE("Term,day,start,end\nFall,Mon,9:00,10:00\nSpring,Mon,9:00,10:00\n"),
                 "\"Term\" has no effect");
  expect_no_warning(
      ON_ONE("week,Terminal,day,start,end\n1,A,Mon,9:00,10:00\n1,B,Tue,9:00,10:00\n"));
  expect_no_warning(ON_ONE("start,end,sex,price\n9:00,10:00,M,12.5\n9:00,10:00,F,3.10\n"));
  expect_no_warning(ON_ONE("start,end,booked,day,days\n2027-03-01,2027-03-02,2027-01-01,Mon,1\n"));
}

static void cancelled_rows_are_pointed_out(void **state) {
  (void)state;
  expect_warning(ON_ONE("start,end,State\n1,2,ok\n1,2,Canceled\n1,2,No-show\n1,2,canceled\n"),
                 "line 3 ... 3 cancelled rows ... --where \"State!=Canceled|No-show\"");
  expect_warning(ON_ONE("start,end,Bemerkung\n1,2,storniert\n"),
                 "--where \"Bemerkung!=storniert\"");
  expect_warning(ON_ONE("start,end,is_canceled\n1,2,0\n1,2,1\n"), "--where \"is_canceled!=1\"");
  expect_warning(ON_ONE("start,end,Cancelled at\n1,2,\n1,2,2027-03-01\n"),
                 "--where \"Cancelled at=\"");
  expect_warning(ON_ONE_WITH("start,end,Status\n1,2,cancelled\n", "where Status!=canceled"),
                 "still counts");
  expect_no_warning(
      ON_ONE_WITH("start,end,Status\n1,2,cancelled\n1,2,ok\n", "where Status!=cancelled"));
  expect_no_warning(ON_ONE(
      "start,end,policy,previous_cancellations,note\n1,2,free cancellation,1,cancel by Friday\n"));
}

static void columns_that_look_like_rules_are_pointed_out(void **state) {
  (void)state;
  expect_warning(ON_ONE("start,end,Rooms\n1,2,1\n1,2,3\n"), "one machine even where it says 3");
  expect_warning(ON_ONE("start,end,No. of rooms\n1,2,1\n1,2,3\n"),
                 "one machine even where it says 3");
  expect_warning(ON_ONE("start,end,Qty\n1,2,1\n1,2,3\n"), "one machine even where it says 3");
  expect_warning(ON_ONE("start,end,rooms_needed\n1,2,1\n1,2,3\n"),
                 "one machine even where it says 3");
  expect_warning(ON_ONE("start,end,Anzahl Zimmer\n1,2,1\n1,2,3\n"),
                 "one machine even where it says 3");
  expect_warning(ON_ONE("start,end,buffer\n1,2,30\n"), "buffer after=buffer");
  expect_warning(ON_ONE("start,end,Setup (min)\n1,2,30\n"), "buffer before=Setup (min)");
  expect_warning(ON_ONE("start,end,Cleaning time\n1,2,30\n"), "--column \"buffer after=");
  expect_no_warning(ON_ONE("start,end,Rooms,Room,Cleaning fee,buffer\n1,2,1,12,30,0\n"));
}

static void doubtful_clock_times_are_pointed_out(void **state) {
  (void)state;
  expect_warning(ON_ONE("id,start,end\na,11:30,1:15\n"), "\"a\" ... pm");
  expect_warning(ON_ONE("id,date,time\na,2027-03-15,12:30-1:45\n"), "\"a\" ... pm");
  expect_warning(ON_ONE("id,start,end\na,9:00,10:00\nb,1:00,2:00\n"), "\"b\" ... pm");
  expect_warning(ON_ONE("id,start,end\na,23:00,00:45\nb,00:15,02:00\n"), "\"b\" ... --day-starts");
  expect_warning(ON_ONE("id,date,start,end\na,2027-03-15,21:00,23:30\nb,2027-03-15,00:15,02:00\n"),
                 "\"b\" ... --day-starts");
  expect_warning(ON_ONE_WITH("start,end\n850,905\n930,1015\n", "buffer 30"), "--time-format hhmm");
  expect_no_warning(ON_ONE_WITH("start,end\n23:00,00:45\n00:15,02:00\n", "day-starts 00:00"));
  expect_no_warning(ON_ONE("start,end\n22:00,06:00\n06:00,14:00\n14:00,22:00\n"));
  expect_no_warning(ON_ONE("start,end\n00:00,08:00\n08:00,16:00\n16:00,24:00\n"));
  expect_no_warning(ON_ONE("start,end\n23:00,25:00\n00:15,02:00\n"));
  expect_no_warning(ON_ONE("start,end\n11:30 am,1:15 pm\n"));
}

static void doubtful_days_are_pointed_out(void **state) {
  (void)state;
  expect_warning(ON_ONE("start,end\n2027-03-15,2027-03-16\n2027-03-15 09:00,2027-03-15 10:00\n"),
                 "line 2 ... --inclusive-dates");
  expect_warning(
      ON_ONE_WITH("start,end\n2027-03-15 00:00,2027-03-16 00:00\n", "inclusive-dates yes"),
      "--inclusive-end");
  expect_warning(ON_ONE("start,duration\n2027-03-27T12:00+01:00,1d\n2027-03-28T12:00+02:00,1h\n"),
                 "--timezone");
  expect_no_warning(
      ON_ONE_WITH("start,duration\n2027-03-27T12:00+01:00,1d\n2027-03-28T12:00+02:00,1h\n",
                  "timezone Europe/Berlin"));
  expect_no_warning(
      ON_ONE("start,duration\n2027-03-27T12:00+01:00,24h\n2027-03-28T12:00+02:00,1h\n"));
  expect_warning(ON_ONE_WITH("start,end\n2027-03-27T00:00+01:00,2027-03-28T00:00+01:00\n2027-03-"
                             "29T00:00+02:00,2027-03-30T00:00+02:00\n",
                             "inclusive-end yes"),
                 "--timezone");
  expect_warning(ON_ONE_WITH("start,end\n2027-03-27T00:00+01:00,2027-03-28T00:00+01:00\n2027-03-"
                             "29T00:00+02:00,2027-03-30T00:00+02:00\n",
                             "buffer 1d"),
                 "a buffer's day");
  expect_no_warning(ON_ONE("start,end\n2027-03-27T00:00+01:00,2027-03-28T00:00+01:00\n2027-03-"
                           "29T00:00+02:00,2027-03-30T00:00+02:00\n"));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(unused_days_are_pointed_out),
      cmocka_unit_test(cancelled_rows_are_pointed_out),
      cmocka_unit_test(columns_that_look_like_rules_are_pointed_out),
      cmocka_unit_test(doubtful_clock_times_are_pointed_out),
      cmocka_unit_test(doubtful_days_are_pointed_out),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
