/* Buffers of jobs, labels, seats, blocks and limits, from tables. */
#include "support/stated.h"

#define A_JOB "start,end\n9:00,10:00\n"
#define WITH_MACHINES(text) READING(A_JOB, .machines = (text))

static void expect_machines(const char *jobs, const char *travel, int32_t count) {
  slotfit_model *model =
      read_model(READING(jobs, .travel = travel, .options = "objective machines"));
  assert_int_equal(model->machine_count, count);
  slotfit_model_free(model);
}

static void jobs_state_their_rules(void **state) {
  (void)state;
  expect_rules(
      READING("id,start,end,Buffer_Before,buffer after,Same-Machine,all or none,machines needed\n"
              "a,0,1,2,,L,K,\nb,5,6,,3,L,,\nc,9,10,,,,K,2\n",
              .options = "machine-count 2"),
      "a -2 +0 same:L all:K; b -0 +3 same:L; c all:K x2");
  expect_rules(ON_ONE("start,end,same machine\n0,1,L\n2,3,l\n4,5,NULL\n6,7,NULL\n8,9,-\n9,10,-\n"),
               "");
  expect_output(ON_ONE("start,end,buffer after,place\n0,1,2,Hall\n"), SLOTFIT_FORMAT_CSV,
                "reason,buffer after,place\n1,M1,0,1,,2,Hall");
}

static void a_model_without_rules_has_no_records(void **state) {
  (void)state;
  slotfit_model *model =
      read_model(READING("start,end,same machine,machines needed,buffer after\n0,1,L,1,0\n",
                         .machines = "id,blocks,max jobs\nA,A,\n"));
  assert_true(!model->rules && !model->job_rules && !model->machine_rules);
  slotfit_model_free(model);
}

static void lengths_join_the_scale_of_times(void **state) {
  (void)state;
  expect_jobs(ON_ONE("start,end,buffer before\n1,2,0.25\n"), "1: M1 100-200=1");
  expect_rules(ON_ONE("start,end,buffer before\n1,2,0.25\n"), "1 -25 +0");
  expect_rules(ON_ONE("start,end,buffer after\n9:00,10:00,90s\n"), "1 -0 +90");
  expect_rules(ON_ONE("start,end,Buffer after (min)\n9:00,10:00,15\n"), "1 -0 +15");
  expect_rules(ON_ONE("start,end,buffer after\n2027-03-01,2027-03-02,2\n"), "1 -0 +2");
  expect_rules(READING("start,end\n2027-03-01,2027-03-02\n", .machines = "id,max time\nA,36h\n"),
               "A time<=2160");
  expect_rules(READING("start;end\n1;2\n", .machines = "id;max span\nA;7,5\n"), "A span<=75");
}

static void a_period_in_a_header_is_no_unit(void **state) {
  (void)state;
  expect_warning(WITH_MACHINES("id,max_time_per_day\nA,8\n"), "needs a unit");
  expect_rules(WITH_MACHINES("id,max time/day,Max time (week),max span (per month)\nA,8h,9h,9h\n"),
               "");
  expect_warning(WITH_MACHINES("id,max time/day\nA,8h\n"), "\"max time per day=max time/day\"");
  expect_rules(WITH_MACHINES("id,Max time per week (h)\nA,37.5\n"), "A time/week<=2250");
  expect_rules(
      READING(A_JOB, .machines = "id,Hours per week,hours/day\nA,20,8\n",
              .options =
                  "column max time per week=Hours per week\ncolumn max time per day=hours/day"),
      "A time/day<=480 time/week<=1200");
}

static void flags_name_fill_and_filter_the_rules(void **state) {
  (void)state;
  expect_refusal(ON_ONE_WITH("start,end\n0,1\n", "default max span=8"),
                 "needs a table of machines");
  const char *const jobs = "id,start,end,Rooms,Course\na,0,1,2,X\nb,2,3,,X\nc,4,5,3,Y\n";
  expect_rules(READING(jobs, .options = "machine-count 3\ncolumn machines needed=Rooms\n"
                                        "default machines needed=2\nwhere machines needed!=3\n"
                                        "column same machine=course\ncolumn all or none=Course"),
               "a same:X all:X x2; b same:X all:X x2");
  expect_rules(ON_ONE_WITH(A_JOB, "default buffer before=5m"), "1 -5 +0");
  expect_rules(
      READING(A_JOB, .machines = "id,max jobs\nA,\nB,1\n", .options = "default max jobs=4"),
      "A jobs<=4; B jobs<=1");
  expect_refusal(ON_ONE_WITH(A_JOB, "column same machine=Course"), "correct --column");
  expect_refusal(ON_ONE_WITH("start,end,W\n0,1,2\n", "column weight=W\ncolumn buffer after=W"),
                 "cannot also be");
}

static void a_column_that_cannot_be_read_is_given_up_unless_asked_for(void **state) {
  (void)state;
  const char *const jobs = "start,end,buffer before\n0,1,0.5\n2,3,ask Jo\n";
  expect_warning(ON_ONE(jobs), "line 3, column 3 ... ask Jo ... the whole column has no effect");
  expect_jobs(ON_ONE(jobs), "1: M1 0-1=1; 2: M1 2-3=1");
  expect_rules(ON_ONE(jobs), "");
  expect_refusal(ON_ONE_WITH(jobs, "column buffer before=buffer before"), "ask Jo");
  expect_warning(ON_ONE("start,end,machines needed\n0,1,0\n"), "from 1 to ... no effect");
  expect_warning(ON_ONE("start,end,machines needed\n0,1,1.5\n"), "whole number ... no effect");
  expect_warning(ON_ONE("start,end,buffer after\n0,1,288230376151711745\n"), "too large");
  expect_warning(ON_ONE("start,end,all or none\n0,1,yes\n2,3,no\n4,5,no\n"), "not a label");
  expect_warning(ON_ONE("start,end,same machine,Same Machine\n0,1,a,b\n"),
                 "column 4 has no effect");
  expect_no_warning(ON_ONE("start,end,place,place,group\n0,1,a,b,c\n"));
}

static void the_rows_of_one_id_must_agree(void **state) {
  (void)state;
  expect_rules(READING("id,start,end,machines,buffer after\na,0,1,A,\na,0,2,B,3\n"), "a -0 +3");
  expect_warning(READING("id,start,end,machines,buffer after\na,0,1,A,2\na,0,2,B,3\n"),
                 "line 3 ... differs from an earlier row of this job");
  expect_warning(WITH_MACHINES("id,start,end,max jobs\nA,8:00,12:00,1\nA,14:00,18:00,2\n"),
                 "differs from an earlier row of this machine");
  expect_rules(READING("id,start,end,machines,current\na,0,1,A,A|C\na,0,2,B,C|A\n",
                       .machines = "id\nA\nB\nC\n"),
               "a @A@C");
  expect_refusal(READING("id,start,end,machines,current\na,0,1,A,A|C\na,0,2,B,A\n",
                         .machines = "id\nA\nB\nC\n"),
                 "differs");
}

static void current_may_be_a_list(void **state) {
  (void)state;
  const char *const machines = "id,count\nA,2\n\"Smith, Jo\",\nB,\nZ,0\n";
  expect_rules(READING("start,end,current\n0,1,B|A#1\n0,1,\"Smith, Jo\"\n0,1,['A']\n0,1,[]\n",
                       .machines = machines),
               "1 @A#1@B; 2 @Smith, Jo; 3 @A#1@A#2");
  expect_refusal(READING("start,end,current\n0,1,A#1|Z\n", .machines = machines), "count of 0");
  expect_rules(READING("start,end,current,machines needed\n0,1,A|B,2\n"), "1 x2 @A@B");
  expect_rules(READING("start,end,current\n0,1,A|B\n"), "1 @A|B");
  expect_warning(READING("start,end,current\n0,1,A|B\n"), "name of one machine");
}

static void blocks_work_both_ways(void **state) {
  (void)state;
  expect_rules(WITH_MACHINES("id,blocks\nHall,East|West\nEast,\nWest,Hall\n"),
               "Hall blocks East,West; East blocks Hall; West blocks Hall");
  expect_rules(WITH_MACHINES("id,count,blocks\nA,2,B\nB,,\nC,,A#2\nD,2,D\nE,0,A\n"),
               "A#1 blocks B; A#2 blocks B,C; B blocks A#1,A#2; C blocks A#2; D#1 blocks D#2; D#2 "
               "blocks D#1");
}

static void a_misspelt_name_leaves_the_other_blocks(void **state) {
  (void)state;
  const char *const hall = "id,blocks\nHall,Eest|West\nEast,\nWest,\n";
  expect_warning(WITH_MACHINES(hall), "no machine \"Eest\" ... that name blocks nothing");
  expect_rules(WITH_MACHINES(hall), "Hall blocks West; West blocks Hall");
  expect_refusal(READING(A_JOB, .machines = hall, .options = "column blocks=blocks"), "Eest");
  expect_rules(WITH_MACHINES("id,blocks\n1,2|30\n2,\n"), "1 blocks 2; 2 blocks 1");
  static const char *const unrelated[] = {"id,blocks\nA,B\nB,North\nC,South\n",
                                          "id,blocks\n1,2\n2,1\n3,40\n",
                                          "id,blocks\nA,A\nB,A\nC,X|Y\n"};
  for (size_t at = 0; at < sizeof unrelated / sizeof *unrelated; at++) {
    expect_warning(WITH_MACHINES(unrelated[at]), "no machine ... the whole column has no effect");
    expect_rules(WITH_MACHINES(unrelated[at]), "");
  }
}

static void labels_and_places_lose_their_guards(void **state) {
  (void)state;
  expect_rules(READING("start,end,same machine,place\n0,1,'-x,'@a\n5,6,-x,@b\n", "id\nA\n",
                       .travel = "from,to,time\n@a,'@b,1\n"),
               "1 same:-x >@a>@a; 2 same:-x >@b>@b; @a>@b 1$1; @b>@a 1$1");
}

static void machines_state_their_limits(void **state) {
  (void)state;
  expect_rules(
      WITH_MACHINES(
          "id,count,max span per week,max jobs,max time per day\nA,2,2d,0,8h\nB,,inf,unlimited,\n"),
      "A#1 jobs<=0 time/day<=480 span/week<=2880; A#2 jobs<=0 time/day<=480 span/week<=2880");
  expect_no_warning(WITH_MACHINES("id,max jobs per day\nA,1\n"));
  expect_warning(
      READING("start,end\n0,1\n", .machines = "id,max jobs per day,max time per week\nA,1,5\n"),
      "minutes from a Monday's midnight");
}

static void ties_that_contradict_themselves_get_a_warning(void **state) {
  (void)state;
  expect_warning(ON_ONE("id,start,end,same machine\na,0,9,L\nb,1,2,K\nc,3,4,L\nd,5,6,K\n"),
                 "line 4 ... \"a\" and \"c\" overlap ... \"L\"");
  expect_warning(ON_ONE_WITH("start,end,same machine\n0,2,L\n2,3,L\n", "buffer 1"), "overlap");
  expect_no_warning(ON_ONE("start,end,same machine\n0,2,L\n2,3,L\n"));
  expect_no_warning(READING("end,duration:A,duration:B,same machine\n2,1,1,L\n4,1,3,L\n"));
  expect_warning(ON_ONE("days,start,end,buffer after\nMT,9:00,10:00,1d\n"),
                 "meetings of job \"1\" overlap");
  expect_warning(READING("start,end,same machine,current,locked\n0,1,L,A,yes\n2,3,L,B,yes\n"),
                 "locked to different machines");
  expect_no_warning(READING("start,end,same machine,current,locked\n0,1,L,A,yes\n2,3,L,B,\n"));
  expect_warning(READING("start,end,same machine,machines needed\n0,1,L,1\n2,3,L,2\n",
                         .options = "machine-count 2"),
                 "different numbers of machines");
  expect_warning(ON_ONE("start,end,machines needed\n0,1,2\n"),
                 "needs 2 machines, but there is only 1");
  expect_warning(READING("start,end,machines needed,current,locked\n0,1,2,M1,yes\n",
                         .options = "machine-count 2"),
                 "is locked to only 1");
}

static void labels_that_may_be_slips_get_a_warning(void **state) {
  (void)state;
  const reading party = ON_ONE("start,end,all or none\n0,1,Wedding\n2,3,wedding\n");
  expect_warning(party, "\"all or none\" ... \"Wedding\" and \"wedding\" ... two labels");
  expect_warning(ON_ONE("start,end,same machine\n0,1,1\n2,3,0\n4,5,0\n"),
                 "line 3 ... \"0\" is read as a label ... its 2 rows");
  expect_no_warning(ON_ONE("start,end,same machine\n0,1,2\n2,3,0\n4,5,0\n"));
}

static void limits_on_unclear_times_get_a_warning(void **state) {
  (void)state;
  const char *const spring = "start,end\n2027-03-27T08:00+01:00,2027-03-27T09:00+01:00\n"
                             "2027-03-29T00:30+02:00,2027-03-29T01:00+02:00\n";
  const char *const daily = "id,max jobs per day\nAnn,1\n";
  expect_warning(READING(spring, .machines = daily), "max jobs per day ... --timezone");
  expect_no_warning(READING(spring, .machines = daily, .options = "timezone Europe/Berlin"));
  const char *const open = "id,start,end\na,1,2\nb,3,never\n";
  expect_warning(READING(open, .machines = "id,max time\nAnn,20\n"), "line 3 ... \"b\" never ends");
  expect_warning(ON_ONE_WITH(open, "objective balance"), "\"b\" never ends");
  expect_no_warning(READING(open, .machines = "id,max jobs\nAnn,20\n"));
}

static void other_headers_are_pointed_to_the_rules(void **state) {
  (void)state;
  expect_warning(ON_ONE("start,end,Rooms\n0,1,2\n"), "--column \"machines needed=Rooms\"");
  expect_warning(ON_ONE("start,end,Setup\n0,1,2\n"), "--column \"buffer before=Setup\"");
  expect_warning(ON_ONE("start,end,Cleaning\n0,1,2\n"), "--column \"buffer after=Cleaning\"");
  expect_warning(WITH_MACHINES("id,Max hours per week\nA,20\n"),
                 "--column \"max time per week=Max hours per week\"");
}

static void an_open_fleet_is_large_enough_for_the_rules(void **state) {
  (void)state;
  expect_machines("start,end\n0,2\n2,4\n3,3\n", NULL, 1);
  expect_machines("start,end,buffer before\n0,2,\n2,4,1\n", NULL, 2);
  expect_machines("start,end,buffer after\n0,2,\n1,1,1\n", NULL, 2);
  expect_machines("start,end,machines needed\n0,2,2\n1,3,3\n5,6,4\n", NULL, 5);
  expect_machines("start,end,machines needed\n0,2,\n1,1,3\n", NULL, 3);
  expect_machines("time\nMoTu 9:00-10:00\nTuWe 9:00-10:00\nMoWe 9:00-10:00\n", NULL, 3);
  expect_machines("start,end,same machine\n0,1,a\n0,1,b\n1,2,b\n1,2,c\n2,3,a\n2,3,c\n", NULL, 3);
  expect_machines("start,end,place\n0,1,A\n2,3,B\n4,5,C\n", "from,to,time\nA,B,9\n", 3);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(jobs_state_their_rules),
      cmocka_unit_test(a_model_without_rules_has_no_records),
      cmocka_unit_test(lengths_join_the_scale_of_times),
      cmocka_unit_test(a_period_in_a_header_is_no_unit),
      cmocka_unit_test(flags_name_fill_and_filter_the_rules),
      cmocka_unit_test(a_column_that_cannot_be_read_is_given_up_unless_asked_for),
      cmocka_unit_test(the_rows_of_one_id_must_agree),
      cmocka_unit_test(current_may_be_a_list),
      cmocka_unit_test(blocks_work_both_ways),
      cmocka_unit_test(a_misspelt_name_leaves_the_other_blocks),
      cmocka_unit_test(labels_and_places_lose_their_guards),
      cmocka_unit_test(machines_state_their_limits),
      cmocka_unit_test(ties_that_contradict_themselves_get_a_warning),
      cmocka_unit_test(labels_that_may_be_slips_get_a_warning),
      cmocka_unit_test(limits_on_unclear_times_get_a_warning),
      cmocka_unit_test(other_headers_are_pointed_to_the_rules),
      cmocka_unit_test(an_open_fleet_is_large_enough_for_the_rules),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
