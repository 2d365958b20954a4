/* Times as exports keep them: in several columns, in one cell, or as bare numbers. */
#include "support/reading.h"

static void a_date_is_joined_with_clock_times(void **state) {
  (void)state;
  expect_times(ON_ONE("date,start,end\n2027-03-15,9:00,10:15\n"),
               "2027-03-15 09:00 to 2027-03-15 10:15");
  expect_times(ON_ONE("Date;Start_Time;END-TIME\n15.03.2027;9:00 Uhr;10:15 Uhr\n"),
               "2027-03-15 09:00 to 2027-03-15 10:15");
  expect_times(ON_ONE("date,start,duration\n20270315,09:00,75m\n"),
               "2027-03-15 09:00 to 2027-03-15 10:15");
  expect_times(
      ON_ONE("day,start,end\n2027-03-15 00:00:00,1900-01-01 09:00:00,1900-01-01 10:15:00\n"),
      "2027-03-15 09:00:00 to 2027-03-15 10:15:00");
  expect_times(ON_ONE("date,time,duration\n15 Mar 2027,9am,1:15\n"),
               "2027-03-15 09:00 to 2027-03-15 10:15");
  expect_times(ON_ONE("Start Date,End Date,Begin Time,End Time\n3/15/2027,3/15/2027,0900,1015\n"),
               "2027-03-15 09:00 to 2027-03-15 10:15");
  expect_times(ON_ONE("start,Start Time,end,End Time\n2027-03-15,9:00,2027-03-15,10:15\n"),
               "2027-03-15 09:00 to 2027-03-15 10:15");
  expect_times(ON_ONE("starts_at,end time\n2027-03-15 09:00,10:15\n"),
               "2027-03-15 09:00 to 2027-03-15 10:15");
  expect_times(ON_ONE_WITH("Wann,start,end\n2027-03-15,9:00,10:15\n", "column date=Wann"),
               "2027-03-15 09:00 to 2027-03-15 10:15");
  expect_times(ON_ONE("date,start,end\n2027-03-15,22:00,06:00\n2027-03-15,24:30,25:00\n"),
               "2027-03-15 22:00 to 2027-03-16 06:00; 2027-03-16 00:30 to 2027-03-16 01:00");
  expect_times(
      ON_ONE("start date,start time,end date,end time\n2027-03-15,22:00,2027-03-15,06:00\n"),
      "2027-03-15 22:00 to 2027-03-16 06:00");
  expect_times(ON_ONE("start date,end date,start,end\n2027-03-15,2027-03-17,22:00,06:00\n"),
               "2027-03-15 22:00 to 2027-03-17 06:00");
  expect_times(ON_ONE("date,start,end\n2027-03-15,09:00+01:00,10:15Z\n"),
               "2027-03-15 09:00+01:00 to 2027-03-15 11:15+01:00");
  expect_times(ON_ONE("end date,start,end\n2027-03-16,22:00,06:00\n"),
               "2027-03-15 22:00 to 2027-03-16 06:00");
  expect_refusal(
      ON_ONE("start date,start time,end date,end time\n2027-03-15,9:00,2027-03-13,10:00\n"),
      "before the start");
  expect_refusal(ON_ONE("date,start time,end time\n2027-03-15,900,1015\n"),
                 "900 ... --time-format hhmm");
  expect_refusal(ON_ONE("date,start time,end time\nsoon,9:00,10:15\n"), "soon ... not a date");
}

static void dates_alone_are_the_start_and_the_end(void **state) {
  (void)state;
  expect_times(ON_ONE("start_date,end_date\n2027-03-15,2027-03-17\n"), "2027-03-15 to 2027-03-17");
  expect_times(ON_ONE("id,date\na,2027-03-15\n"), "2027-03-15 to 2027-03-16");
  expect_times(ON_ONE_WITH("id,date\na,2027-03-15\n", "inclusive-end yes"),
               "2027-03-15 to 2027-03-16");
  expect_times(ON_ONE("date,duration\n2027-03-15,3\n"), "2027-03-15 to 2027-03-18");
  expect_times(ON_ONE("date,start,end\n2027-03-15,,\n2027-03-15,9:00,10:15\n"),
               "2027-03-15 00:00 to 2027-03-16 00:00; 2027-03-15 09:00 to 2027-03-15 10:15");
  expect_warning(ON_ONE("date,start,end\n2027-03-15,,\n2027-03-15,9:00,10:15\n"),
                 "line 2 ... whole day");
  expect_refusal(ON_ONE("date,due\n2027-03-15,2027-03-17\n"), "\"start=date\" ... \"end=due\"");
  expect_refusal(ON_ONE("date,nights\n2027-03-15,2\n"), "\"start=date\"");
  expect_refusal(ON_ONE("Date,Von,Bis\n2027-03-15,9:00,10:15\n"),
                 "--column \"start=Von\" --column \"end=Bis\"");
  expect_jobs(READING("start,end\n1970-01-02 09:00,1970-01-02 10:00\n", .machines = "id\nA\nB\n",
                      .closures = "machine,date\nA,1970-01-02\n"),
              "1: B 1980-2040=1");
}

static void a_blank_day_is_that_of_the_row_above(void **state) {
  (void)state;
  expect_times(ON_ONE("date,start,end\n2027-03-15,9:00,10:15\n,11:00,12:00\n"),
               "2027-03-15 09:00 to 2027-03-15 10:15; 2027-03-15 11:00 to 2027-03-15 12:00");
  expect_warning(ON_ONE("date,start,end\n2027-03-15,9:00,10:15\n,11:00,12:00\n"),
                 "line 3 ... row above");
  expect_refusal(
      ON_ONE_WITH("date,start,end\n2027-03-15,9:00,10:15\n,11:00,12:00\n2027-03-16,8:00,9:00\n",
                  "where start!=9:00"),
      "line 3 ... fill it in");
}

static void weekdays_make_one_week(void **state) {
  (void)state;
  expect_times(ON_ONE("day,start,end\nTuesday,9:00,10:15\n"), "Tue 09:00 to Tue 10:15");
  expect_times(ON_ONE("day,start,end\nTue,9:00,10:15\n"), "Tue 09:00 to Tue 10:15");
  expect_times(ON_ONE("day,start,end\nTu,9:00,10:15\n"), "Tue 09:00 to Tue 10:15");
  expect_times(ON_ONE("day,start,end\nT,9:00,10:15\n"), "Tue 09:00 to Tue 10:15");
  expect_times(ON_ONE("day,start,end\ntues.,9:00,10:15\n"), "Tue 09:00 to Tue 10:15");
  expect_times(ON_ONE("day,start,end\nDienstag,9:00,10:15\n"), "Tue 09:00 to Tue 10:15");
  expect_times(ON_ONE("day,start,end\nDi,9:00,10:15\n"), "Tue 09:00 to Tue 10:15");
  expect_times(ON_ONE("day,start,end\nmardi,9:00,10:15\n"), "Tue 09:00 to Tue 10:15");
  expect_times(ON_ONE("day,start,end\nmartes,9:00,10:15\n"), "Tue 09:00 to Tue 10:15");
  expect_times(ON_ONE("days,start,end\nR,9:00,10:00\nTH,9:00,10:00\nS,9:00,10:00\nU,22:00,2:00\n"),
               "Thu 09:00 to Thu 10:00; Thu 09:00 to Thu 10:00; Sat 09:00 to Sat 10:00; Sun 22:00 "
               "to Mon 02:00");
  expect_times(ON_ONE("day,start,end\nDo,9:00,10:00\nMi,9:00,10:00\n"),
               "Thu 09:00 to Thu 10:00; Wed 09:00 to Wed 10:00");
  expect_times(ON_ONE("day,start,end\nDo,9:00,10:00\nLu,9:00,10:00\n"),
               "Sun 09:00 to Sun 10:00; Mon 09:00 to Mon 10:00");
  expect_times(ON_ONE("start,end\nFri 22:00,Mon 06:00\nMon 9am,10:20\nTue 23:00,Tue 01:00\n"),
               "Fri 22:00 to Mon 06:00; Mon 09:00 to Mon 10:20; Tue 23:00 to Wed 01:00");
  expect_jobs(ON_ONE("start,end\nSun 23:00,Mon 01:00\n"), "1: M1 10020-10140=1");
  expect_times(ON_ONE("start,duration\n\"Miércoles, 9:00\",90m\n"), "Wed 09:00 to Wed 10:30");
  expect_times(ON_ONE("date,day,start,end\n2027-03-15,Mon,9:00,10:15\n"),
               "2027-03-15 09:00 to 2027-03-15 10:15");
  expect_warning(ON_ONE("date,day,start,end\n2027-03-15,Tue,9:00,10:15\n"),
                 "weekday is not that of the date");
  expect_warning(ON_ONE("id,day,start,end\na,Sun,22:00,6:00\nb,Mon,5:00,13:00\n"),
                 "\"a\" ... next week ... \"b\"");
  expect_refusal(ON_ONE("start,end\nMon 9:00,Mon 10:00\n9:00,10:00\n"),
                 "line 3 ... a clock time, unlike");
}

static void a_range_fills_one_cell(void **state) {
  (void)state;
  expect_times(ON_ONE("date,time\n2027-03-15,9:00-10:15\n"),
               "2027-03-15 09:00 to 2027-03-15 10:15");
  expect_times(ON_ONE("date,time\n2027-03-15,9:00 AM – 10:15 AM\n"),
               "2027-03-15 09:00 to 2027-03-15 10:15");
  expect_times(ON_ONE("date,time\n2027-03-15,9-10:15am\n"), "2027-03-15 09:00 to 2027-03-15 10:15");
  expect_times(ON_ONE("date,time\n2027-03-15,9am to 10:15\n"),
               "2027-03-15 09:00 to 2027-03-15 10:15");
  expect_times(ON_ONE("date,time\n2027-03-15,0900-1015\n"), "2027-03-15 09:00 to 2027-03-15 10:15");
  expect_times(ON_ONE("date,time\n2027-03-15,9.00 - 10.15 Uhr\n"),
               "2027-03-15 09:00 to 2027-03-15 10:15");
  expect_times(ON_ONE("date,time\n2027-03-15,9h-10h15\n"), "2027-03-15 09:00 to 2027-03-15 10:15");
  expect_times(ON_ONE("date,time\n2027-03-15,9:00a-10:15a\n"),
               "2027-03-15 09:00 to 2027-03-15 10:15");
  expect_times(ON_ONE("date,time\n2027-03-15,９：００～１０：１５\n"),
               "2027-03-15 09:00 to 2027-03-15 10:15");
  expect_times(ON_ONE("time\n11:30-1:15pm\n1-3 p. m.\n10pm-2\n9-noon\n22:00-06:00\n"),
               "11:30 to 13:15; 13:00 to 15:00; 22:00 to 26:00; 09:00 to 12:00; 22:00 to 30:00");
  expect_times(ON_ONE("time\n0900-1015\n2300-0030\n"), "09:00 to 10:15; 23:00 to 24:30");
  expect_times(ON_ONE("time\n3-7\n90-130\n"), "3 to 7; 90 to 130");
  expect_times(ON_ONE("time\nTu 12:30pm - 1:45pm\nFri 22:00 - Sat 02:00\n"),
               "Tue 12:30 to Tue 13:45; Fri 22:00 to Sat 02:00");
  expect_times(ON_ONE("time\n2027-03-15 09:00-10:15\n"), "2027-03-15 09:00 to 2027-03-15 10:15");
  expect_times(ON_ONE("time\n2027-03-15T09:00-05:00/2027-03-15T10:15-05:00\n"),
               "2027-03-15T09:00-05:00 to 2027-03-15T10:15-05:00");
  expect_times(ON_ONE("time,duration\n2027-03-15T09:00-05:00,1h\n"),
               "2027-03-15T09:00-05:00 to 2027-03-15T10:00-05:00");
  expect_times(ON_ONE("dates\n15.03.2027 - 17.03.2027\n"), "2027-03-15 to 2027-03-17");
  expect_times(ON_ONE("start date,time\n2027-03-15,9:00-10:15\n"),
               "2027-03-15 09:00 to 2027-03-15 10:15");
  expect_times(ON_ONE_WITH("When\n9:00-10:15\n", "column time=When"), "09:00 to 10:15");
  expect_refusal(ON_ONE("When\n9:00-10:15\n"), "--column \"time=When\"");
  expect_refusal(ON_ONE("time\n9:00-10:15\n9:00-later\n"), "line 3 ... not a time or a range");
  expect_refusal(ON_ONE("date,time\n2027-03-15,9:00\n"), "--default duration=");
}

static void a_usual_pair_stands_in(void **state) {
  (void)state;
  expect_times(ON_ONE("Check-in,Check-out\n2027-03-15,2027-03-17\n"), "2027-03-15 to 2027-03-17");
  expect_times(ON_ONE("checkin_date,checkout_date\n2027-03-15,2027-03-17\n"),
               "2027-03-15 to 2027-03-17");
  expect_times(ON_ONE("From,To\n2027-03-15,2027-03-17\n"), "2027-03-15 to 2027-03-17");
  expect_times(ON_ONE("Date From,Date To\n2027-03-15,2027-03-17\n"), "2027-03-15 to 2027-03-17");
  expect_times(ON_ONE("Begin,Finish\n2027-03-15,2027-03-17\n"), "2027-03-15 to 2027-03-17");
  expect_times(ON_ONE("Pick-up,Return\n2027-03-15,2027-03-17\n"), "2027-03-15 to 2027-03-17");
  expect_times(ON_ONE("DTSTART,DTEND\n2027-03-15,2027-03-17\n"), "2027-03-15 to 2027-03-17");
  expect_times(ON_ONE("Arrival,Departure\n2027-03-15,2027-03-17\n"), "2027-03-15 to 2027-03-17");
  expect_times(ON_ONE("Departure,Arrival\n2027-03-15,2027-03-17\n"), "2027-03-15 to 2027-03-17");
  expect_times(ON_ONE("start,until\n2027-03-15,2027-03-17\n"), "2027-03-15 to 2027-03-17");
  expect_times(ON_ONE("arrival_time,departure_time\n17:00,16:05\n10:00,9:00\n00:20,23:40\n"),
               "16:05 to 17:00; 09:00 to 10:00; 23:40 to 24:20");
  expect_times(ON_ONE("from,to,departure,arrival\n12,7,9:00,10:15\n"), "09:00 to 10:15");
  expect_times(ON_ONE("From,To,Date,Departure,Arrival\nBonn,Ulm,2027-03-15,9:00,10:15\n"),
               "2027-03-15 09:00 to 2027-03-15 10:15");
  expect_times(ON_ONE("Arrival date,Arrival time,Departure date,Departure "
                      "time\n2027-03-16,06:00,2027-03-15,22:00\n"),
               "2027-03-15 22:00 to 2027-03-16 06:00");
  expect_times(
      ON_ONE("Pickup date,Pickup time,Return date,Return time\n2027-03-15,9:00,2027-03-15,10:15\n"),
      "2027-03-15 09:00 to 2027-03-15 10:15");
  expect_times(ON_ONE("arrival,duration\n2027-03-15,2\n"), "2027-03-15 to 2027-03-17");
  expect_times(ON_ONE("Report\nFrom,1.3.2027,To,31.3.2027\nGuest,Check-in,Check-out,Note\nJo,2027-"
                      "03-15,2027-03-17,\n"),
               "2027-03-15 to 2027-03-17");
  expect_output(ON_ONE("Check-in,Check-out\n2027-03-15,2027-03-17\n"), SLOTFIT_FORMAT_SUMMARY,
                "read: ... start from \"Check-in\", end from \"Check-out\"");
  expect_warning(ON_ONE("departure,arrival\n22:00,06:00\n"),
                 "\"arrival\" is taken as the start ... \"start=departure\"");
  expect_refusal(
      ON_ONE("check-in,check-out,arrival,departure\n2027-03-15,2027-03-17,2027-03-14,2027-03-18\n"),
      "--column start=");
  expect_refusal(ON_ONE("from,to\nBonn,Ulm\n"), "no column is headed \"start\"");
  expect_refusal(ON_ONE("check-in,check-out\nsoon,later\n"), "soon ... not a time");
}

static void bare_numbers_may_be_times(void **state) {
  (void)state;
  expect_times(ON_ONE("start,end\n0640,850\n2250,0035\n"), "06:40 to 08:50; 22:50 to 24:35");
  expect_times(ON_ONE("start,duration\n0850,15\n"), "08:50 to 09:05");
  expect_times(ON_ONE("start,end\n640,850\n"), "640 to 850");
  expect_times(ON_ONE("start,end\n0640,0875\n"), "640 to 875");
  expect_times(ON_ONE_WITH("start,end\n0640,0850\n", "time-format number"), "640 to 850");
  expect_times(ON_ONE_WITH("start,end\n5,130.0\n2330,2515\n", "time-format hhmm"),
               "00:05 to 01:30; 23:30 to 25:15");
  expect_times(ON_ONE("start,duration\n20270529,5\n"), "2027-05-29 to 2027-06-03");
  expect_times(ON_ONE("start,end\n20270529,20270632\n"), "20270529 to 20270632");
  expect_times(ON_ONE_WITH("start,end\n202703150900,20270315101500\n", "time-format yyyymmdd"),
               "2027-03-15 09:00:00 to 2027-03-15 10:15:00");
  expect_times(ON_ONE_WITH("start;end\n46461,375;46461,4270833333\n", "time-format excel"),
               "2027-03-15 09:00 to 2027-03-15 10:15");
  expect_times(ON_ONE_WITH("date,start,duration\n46461,0.375,0.0520833333\n", "time-format excel"),
               "2027-03-15 09:00 to 2027-03-15 10:15");
  expect_times(ON_ONE_WITH("start,end\n0.3542,1.25\n", "time-format excel"), "08:30 to 30:00");
  expect_refusal(ON_ONE_WITH("start,end\n0640,0875\n", "time-format hhmm"),
                 "0875 ... --time-format");
  expect_refusal(ON_ONE("start,end\n2250,135\n"), "--time-format hhmm");
  expect_refusal(ON_ONE_WITH("start,end\n1,2\n", "day-starts 6"), "--day-starts ... plain numbers");
}

static void the_day_may_start_after_midnight(void **state) {
  (void)state;
  expect_times(ON_ONE_WITH("start,end\n23:00,00:45\n00:15,02:00\n05:00,07:00\n06:00,07:00\n",
                           "day-starts 06:00"),
               "23:00 to 24:45; 24:15 to 26:00; 29:00 to 31:00; 06:00 to 07:00");
  expect_times(ON_ONE_WITH("date,start,end\n2027-03-15,00:15,02:00\n", "day-starts 06:00"),
               "2027-03-16 00:15 to 2027-03-16 02:00");
  expect_times(ON_ONE_WITH("day,time\nFri,1:00-2:00\n", "day-starts 06:00"),
               "Sat 01:00 to Sat 02:00");
  expect_times(ON_ONE_WITH("end,duration\n02:00,3h\n", "day-starts 06:00"), "23:00 to 26:00");
  expect_times(ON_ONE_WITH("start,end\n2027-03-15 00:15,2027-03-15 02:00\n", "day-starts 06:00"),
               "2027-03-15 00:15 to 2027-03-15 02:00");
  expect_jobs(READING("start,end\n9:00,10:00\n1:00,2:00\n",
                      .machines = "id,start,end\nA,5:00,23:00\nB,0:00,24:00\nC,0:30,3:00\n",
                      .options = "day-starts 06:00"),
              "1: A 540-600=1 B 540-600=1; 2: B 1500-1560=1 C 1500-1560=1");
}

static void a_date_may_stand_for_its_whole_day(void **state) {
  (void)state;
  expect_times(ON_ONE_WITH("start,end\n2027-03-15,2027-03-15\n2027-03-15 09:00,2027-03-15 10:15\n",
                           "inclusive-dates yes"),
               "2027-03-15 00:00 to 2027-03-16 00:00; 2027-03-15 09:00 to 2027-03-15 10:15");
  expect_times(ON_ONE_WITH("start,end\n2027-03-15,2027-03-16\n", "inclusive-dates yes"),
               "2027-03-15 to 2027-03-17");
  expect_times(ON_ONE_WITH("start date,start time,end date,end time\n2027-03-15,9:00,2027-03-15,\n",
                           "inclusive-dates yes"),
               "2027-03-15 09:00 to 2027-03-16 00:00");
  expect_refusal(ON_ONE("start,end\n2027-03-15 09:00,2027-03-15\n"), "--inclusive-dates");
}

static void an_end_may_be_open(void **state) {
  (void)state;
  expect_times(ON_ONE("start,end\n2027-03-15,never\n2027-03-15,infinity\n"),
               "2027-03-15 to never; 2027-03-15 to never");
  expect_times(ON_ONE_WITH("start,end,duration\n1,,\n2,NULL,\n3,,2\n", "default end=never"),
               "1 to never; 2 to never; 3 to 5");
  expect_times(
      ON_ONE_WITH("arrival,departure\n2027-03-15,\n2027-03-15,2027-03-17\n", "default end=never"),
      "2027-03-15 to never; 2027-03-15 to 2027-03-17");
  expect_jobs(READING("start,end\n1,never\n", .machines = "id,start,end\nA,0,99\nB,0,\nC,,\n",
                      .closures = "machine,start,end\nC,500,501\n"),
              "1: B 1-502=1");
  expect_jobs(READING("start,end\n7,8\n", .machines = "id\nA\nB\n",
                      .closures = "machine,start,end\nA,2,\n", .options = "default end=never"),
              "1: B 7-8=1");
  expect_output(ON_ONE_WITH("start,end\n1,\n", "default end=never"), SLOTFIT_FORMAT_JSON,
                "\"start\": 1, \"end\": \"never\"");
  expect_refusal(ON_ONE("start,end\n1,\n"), "--default end=never");
  expect_refusal(ON_ONE("start,end\nnever,1\n"), "only an end");
}

static void a_short_job_holds_its_machine_longer(void **state) {
  (void)state;
  expect_times(
      ON_ONE_WITH("start,end\n2027-03-15,2027-03-15\n2027-03-15,2027-03-18\n", "min-duration 1d"),
      "2027-03-15 to 2027-03-16; 2027-03-15 to 2027-03-18");
  expect_times(ON_ONE_WITH("start,duration\n1,0.5\n", "min-duration 2"), "1 to 3");
  expect_output(ON_ONE_WITH("start,duration\n09:00,5m\n", "min-duration 30m"), SLOTFIT_FORMAT_CSV,
                "1,M1,09:00,09:05,");
  expect_refusal(ON_ONE_WITH("end,duration:M1\n9,1\n", "min-duration 2"), "--min-duration");
}

static void bare_durations_take_a_unit(void **state) {
  (void)state;
  expect_times(ON_ONE("start,Duration (min)\n09:00,75\n"), "09:00 to 10:15");
  expect_times(ON_ONE("start,duration_minutes\n09:00,75\n"), "09:00 to 10:15");
  expect_times(ON_ONE("start,durationMins\n09:00,75\n"), "09:00 to 10:15");
  expect_times(ON_ONE("start,Duration in minutes\n09:00,75\n"), "09:00 to 10:15");
  expect_times(ON_ONE("start,Duration [m]\n09:00,75\n"), "09:00 to 10:15");
  expect_times(ON_ONE_WITH("start,Hours\n09:00,1.25\n", "column duration=Hours\nduration-unit min"),
               "09:00 to 10:15");
  expect_times(ON_ONE_WITH("start,duration\n09:00,4500\n09:00,75m\n", "duration-unit s"),
               "09:00 to 10:15; 09:00 to 10:15");
  expect_times(ON_ONE("start,Duration (mm:ss)\n09:00,75:00\n"), "09:00 to 10:15");
  expect_times(ON_ONE_WITH("start,Time (min)\n9,75\n", "column duration=Time (min)"), "9 to 84");
  expect_times(ON_ONE_WITH("start,Length (h)\n2027-03-15,36\n", "column duration=Length (h)"),
               "2027-03-15 to 2027-03-16 12:00");
  expect_refusal(ON_ONE("start,Nights\n2027-03-15,2\n"), "--column \"duration=Nights\"");
  expect_refusal(ON_ONE("start,duration\n09:00,75\n"), "--duration-unit");
}

static void a_zone_gives_days_their_length(void **state) {
  (void)state;
  expect_jobs(
      ON_ONE_WITH("start,end\n1980-04-06 01:30,1980-04-06 03:30\n", "timezone Europe/Berlin"),
      "1: M1 5397150-5397210=1");
  expect_times(ON_ONE_WITH("start,duration\n2027-03-27 12:00,1d\n2027-03-27 12:00,24h\n",
                           "timezone Europe/Berlin"),
               "2027-03-27 12:00 to 2027-03-28 12:00; 2027-03-27 12:00 to 2027-03-28 13:00");
  expect_times(ON_ONE_WITH("start,duration\n2027-10-31 02:30,1h\n", "timezone Europe/Berlin"),
               "2027-10-31 02:30 to 2027-10-31 02:30+01:00");
  expect_times(ON_ONE_WITH("start,end\n2027-03-27T23:00Z,2027-03-27T23:00Z\n",
                           "timezone Europe/Berlin\ninclusive-end yes"),
               "2027-03-28T00:00+01:00 to 2027-03-29T00:00+02:00");
  expect_times(
      ON_ONE_WITH("start,end\n2027-07-01 09:00,2027-07-01 08:00Z\n", "timezone Europe/Berlin"),
      "2027-07-01 09:00+02:00 to 2027-07-01 10:00+02:00");
  expect_times(ON_ONE_WITH("date,start,end\n2027-03-27,22:00,06:00\n", "timezone Europe/Berlin"),
               "2027-03-27 22:00 to 2027-03-28 06:00");
  expect_times(ON_ONE("start,duration\n2027-03-27T12:00+01:00[Europe/Paris][u-ca=iso8601],P1D\n"),
               "2027-03-27T12:00+01:00 to 2027-03-28T11:00+01:00");
  expect_times(ON_ONE("start,duration\n2027-07-01 12:00 America/New_York,1h\n"),
               "2027-07-01 16:00+00:00 to 2027-07-01 17:00+00:00");
  expect_warning(ON_ONE_WITH("start,duration\n2027-03-28 02:30,1h\n", "timezone Europe/Berlin"),
                 "skip");
  expect_warning(ON_ONE_WITH("start,duration\n2027-10-31 02:30,1h\n", "timezone Europe/Berlin"),
                 "twice");
  expect_refusal(ON_ONE_WITH("start,end\n9:00,10:00\n", "timezone Berlin"),
                 "--timezone \"Berlin\"");
  expect_refusal(ON_ONE("start,duration\n2027-07-01T12:00[Mars/Olympus],1h\n"), "zone");
  expect_refusal(ON_ONE("start,end\n2027-07-01 09:00,2027-07-01 08:00Z\n"), "--timezone");
}

static void windows_and_closures_may_repeat(void **state) {
  (void)state;
  expect_jobs(
      READING(
          "date,start,end\n1970-01-05,9:00,10:00\n1970-01-06,9:00,10:00\n1970-01-06,18:00,19:00\n",
          .machines = "id,start,end\nA,8:00,17:00\n"),
      "1: A 6300-6360=1; 2: A 7740-7800=1; 3:");
  expect_jobs(
      READING(
          "date,start,end\n1970-01-05,9:00,10:00\n1970-01-06,9:00,10:00\n1970-01-06,18:00,19:00\n",
          .machines = "id,days,time\nA,Tue-Fri,8:00-20:00\n"),
      "1:; 2: A 7740-7800=1; 3: A 8280-8340=1");
  expect_jobs(
      READING(
          "date,start,end\n1970-01-05,9:00,10:00\n1970-01-06,9:00,10:00\n1970-01-06,18:00,19:00\n",
          .machines = "id,date,start,end\nA,1970-01-05,8:00,20:00\n"),
      "1: A 6300-6360=1; 2:; 3:");
  expect_jobs(
      READING(
          "date,start,end\n1970-01-05,9:00,10:00\n1970-01-06,9:00,10:00\n1970-01-06,18:00,19:00\n",
          .machines = "id\nA\n", .closures = "machine,day\nA,Tue\n"),
      "1: A 6300-6360=1; 2:; 3:");
  expect_jobs(READING("day,start,end\nMon,9:00,10:00\nWed,12:30,14:00\n", .machines = "id\nA\n",
                      .closures = "machine,from,to\nA,12:00,13:00\n"),
              "1: A 540-600=1; 2:");
}

static void an_old_table_keeps_its_meaning(void **state) {
  (void)state;
  expect_times(ON_ONE("start,end,date,time,from,to,days\n1,2,2027-03-15,9:00-10:00,3,4,5\n"),
               "1 to 2");
  expect_times(ON_ONE("start,duration,finish\n2027-03-15,2,2027-03-19\n"),
               "2027-03-15 to 2027-03-17");
  expect_times(ON_ONE("date,start,end\n2027-01-01,2027-03-15 09:00,2027-03-15 10:15\n"),
               "2027-03-15 09:00 to 2027-03-15 10:15");
  expect_output(ON_ONE("id,date,start,end\na,15.3.2027,9:00,10:15\n"), SLOTFIT_FORMAT_CSV,
                "reason,date\na,M1,9:00,10:15,,15.3.2027");
  expect_output(ON_ONE("id,date,start,duration\na,15.3.2027,9:00,75m\n"), SLOTFIT_FORMAT_CSV,
                "a,M1,9:00,10:15,,15.3.2027");
  expect_jobs(READING("start,end\n1,2\n",
                      .machines = "id,start date,end date,from,to\nA,2020-01-01,2021-01-01,5,6\n"),
              "1: A 1-2=1");
  expect_jobs(READING("start,end\n9:00,10:00\n",
                      .machines = "id,date,start,end\nA,2020-01-01,8:00,12:00\n"),
              "1: A 540-600=1");
  expect_jobs(ON_ONE("id,_id,start,end\na,x,1,2\n"), "a: M1 1-2=1");
}

static void what_solved_is_not_refused_for_a_guess(void **state) {
  (void)state;
  expect_times(ON_ONE("date,start,end\n2027-03-15,9:00,10:00\n2027-02-30,9:00,10:00\n"),
               "09:00 to 10:00; 09:00 to 10:00");
  expect_warning(ON_ONE("date,start,end\n2027-03-15,9:00,10:00\n2027-02-30,9:00,10:00\n"),
                 "line 3, column 1 ... not a day ... \"start\" and \"end\" are read as they stand");
  expect_refusal(ON_ONE_WITH("date,start,end\n2027-03-15,9:00,10:00\n2027-02-30,9:00,10:00\n",
                             "column date=date"),
                 "not a day");
  expect_times(ON_ONE("start,end,duration\n0850,0905,55\n"), "850 to 905");
  expect_times(ON_ONE("date,start,end\n3/4/2027,9:00,10:00\n3/5/2027,9:00,10:00\n"),
               "2027-03-04 09:00 to 2027-03-04 10:00; 2027-03-05 09:00 to 2027-03-05 10:00");
  expect_warning(ON_ONE("date,start,end\n3/4/2027,9:00,10:00\n3/5/2027,9:00,10:00\n"),
                 "month ... --date-order");
  expect_refusal(ON_ONE("date,time\n3/4/2027,9:00-10:00\n"), "--date-order");
}

static void a_schedule_may_be_saved_in_other_forms(void **state) {
  (void)state;
  assert_true(passes_check(ON_ONE("id,date,start,end\na,2027-03-15,22:00,06:00\n"),
                           "id,machine,start,end\na,M1,22:00:00,6:00 AM\n"));
  assert_true(passes_check(ON_ONE("id,date,start,end\na,2027-03-15,22:00,06:00\n"),
                           "id,machine,start,end\na,M1,2027-03-15 22:00,2027-03-16 06:00\n"));
  assert_false(passes_check(ON_ONE("id,date,start,end\na,2027-03-15,22:00,06:00\n"),
                            "id,machine,start,end\na,M1,2027-03-16 22:00,06:00\n"));
  assert_false(passes_check(ON_ONE("id,date,start,end\na,2027-03-15,22:00,06:00\n"),
                            "id,machine,start,end\na,M1,21:00,06:00\n"));
  assert_true(passes_check(ON_ONE("id,start,end\na,0640,0850\n"),
                           "id,machine,start,end\na,M1,640,08:50\n"));
  assert_false(
      passes_check(ON_ONE("id,start,end\na,0640,0850\n"), "id,machine,start,end\na,M1,645,850\n"));
  assert_true(passes_check(
      ON_ONE_WITH("id,start,end\na,2027-03-15 09:00,2027-03-16\n", "inclusive-dates yes"),
      "id,machine,start,end\na,M1,3/15/2027 9:00,3/16/2027\n"));
  assert_false(passes_check(
      ON_ONE_WITH("id,start,end\na,2027-03-15 09:00,2027-03-16\n", "inclusive-dates yes"),
      "id,machine,start,end\na,M1,3/15/2027 9:00,3/18/2027\n"));
  assert_true(passes_check(ON_ONE("id,time\na,Tu 9-10am\n"),
                           "id,machine,start,end\na,M1,Tuesday 9:00,10:00\n"));
  assert_false(passes_check(ON_ONE("id,time\na,Tu 9-10am\n"),
                            "id,machine,start,end\na,M1,Wed 9:00,10:00\n"));
}

static void times_are_spelt_in_many_ways(void **state) {
  (void)state;
  expect_times(ON_ONE("start|duration\n15. Mrz 2027 9:00|75m\n"),
               "2027-03-15 09:00 to 2027-03-15 10:15");
  expect_times(ON_ONE("start|duration\nMo., 15. März 2027 um 9:00 Uhr|75m\n"),
               "2027-03-15 09:00 to 2027-03-15 10:15");
  expect_times(ON_ONE("start|duration\nlun. 15 mars 2027 à 9 h 00|75m\n"),
               "2027-03-15 09:00 to 2027-03-15 10:15");
  expect_times(ON_ONE("start|duration\nlunes, 15 de marzo de 2027 a las 9:00 a. m.|75m\n"),
               "2027-03-15 09:00 to 2027-03-15 10:15");
  expect_times(ON_ONE("start|duration\n15/03/2027 9:00 a. m.|75m\n"),
               "2027-03-15 09:00 to 2027-03-15 10:15");
  expect_times(ON_ONE("start|duration\n9:00 - Montag 15 März 2027|75m\n"),
               "2027-03-15 09:00 to 2027-03-15 10:15");
  expect_times(ON_ONE("start|duration\n9:00 AM 3/15/2027|75m\n"),
               "2027-03-15 09:00 to 2027-03-15 10:15");
  expect_times(ON_ONE("start|duration\n20270315 0900|75m\n"),
               "2027-03-15 09:00 to 2027-03-15 10:15");
  expect_times(ON_ONE("start|duration\n2027-03-15 (Mon) 09:00|75m\n"),
               "2027-03-15 09:00 to 2027-03-15 10:15");
  expect_times(ON_ONE("start|duration\n２０２７／３／１５ ９：００|75m\n"),
               "2027-03-15 09:00 to 2027-03-15 10:15");
  expect_times(ON_ONE("start|duration\n2027年3月15日 9:00|75m\n"),
               "2027-03-15 09:00 to 2027-03-15 10:15");
  expect_times(ON_ONE("start,duration\nmar. 1er aout 2028,P0Y0M1W\n"), "2028-08-01 to 2028-08-08");
  expect_times(ON_ONE("start,duration\n20270315T090000+0100,P0Y0M0DT1H15M0.000S\n"),
               "2027-03-15T09:00:00+01:00 to 2027-03-15T10:15:00+01:00");
  expect_times(ON_ONE("start,duration\nMon Mar 15 2027 09:00:00 GMT+0100 (Central European "
                      "Standard Time),1 Std. 15 Min.\n"),
               "2027-03-15 09:00:00+01:00 to 2027-03-15 10:15:00+01:00");
  expect_refusal(ON_ONE("start,duration\n2027-03-15,P1Y\n"), "not a duration");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_date_is_joined_with_clock_times),
      cmocka_unit_test(dates_alone_are_the_start_and_the_end),
      cmocka_unit_test(a_blank_day_is_that_of_the_row_above),
      cmocka_unit_test(weekdays_make_one_week),
      cmocka_unit_test(a_range_fills_one_cell),
      cmocka_unit_test(a_usual_pair_stands_in),
      cmocka_unit_test(bare_numbers_may_be_times),
      cmocka_unit_test(the_day_may_start_after_midnight),
      cmocka_unit_test(a_date_may_stand_for_its_whole_day),
      cmocka_unit_test(an_end_may_be_open),
      cmocka_unit_test(a_short_job_holds_its_machine_longer),
      cmocka_unit_test(bare_durations_take_a_unit),
      cmocka_unit_test(a_zone_gives_days_their_length),
      cmocka_unit_test(windows_and_closures_may_repeat),
      cmocka_unit_test(an_old_table_keeps_its_meaning),
      cmocka_unit_test(what_solved_is_not_refused_for_a_guess),
      cmocka_unit_test(a_schedule_may_be_saved_in_other_forms),
      cmocka_unit_test(times_are_spelt_in_many_ways),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
