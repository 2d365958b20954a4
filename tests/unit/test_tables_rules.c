/* What the columns of jobs, machines and closures mean. */
#include "support/reading.h"

static void any_two_times_give_the_third(void **state) {
  (void)state;
  expect_jobs(ON_ONE("start,deadline,duration\n1,3,\n1,,2\n,3,2\n1,3,2\n"),
              "1: M1 1-3=1; 2: M1 1-3=1; 3: M1 1-3=1; 4: M1 1-3=1");
  expect_refusal(ON_ONE("start,end,duration\n1,3,5\n"), "line 2, column 3 ... from start to end");
  expect_refusal(ON_ONE("start,end\n1,\n"), "line 2, column 2");
  expect_warning(ON_ONE("start,end\n1,1\n2,2\n"), "length zero");
}

static void a_header_alone_is_an_empty_model(void **state) {
  (void)state;
  slotfit_model *model = read_model(READING("id,start,end\n"));
  assert_int_equal(slotfit_model_job_count(model), 0);
  assert_false(model->open_ended);
  slotfit_model_free(model);
}

static void machines_may_have_their_own_durations_and_weights(void **state) {
  (void)state;
  const reading input = {
      .jobs = "id,deadline,duration,weight,Duration: "
              "A,duration:B,weight:B\na,9,,3,2,4,5\nb,9,1,,2,,\nc,9,,,,3,\nd,9,,,,,\n"};
  slotfit_model *model = read_model(input);
  expect_model(model, "a: A 7-9=3 B 5-9=5; b: A 7-9=1 B 8-9=1; c: B 6-9=1; d:");
  char text[SF_TIME_TEXT_SIZE];
  assert_string_equal(sf_start_text(model, 0, NULL, text), "");
  assert_string_equal(sf_start_text(model, 0, sf_model_choice(model, 0, 1), text), "5");
  assert_string_equal(sf_start_text(model, 2, NULL, text), "6");
  slotfit_model_free(model);
  expect_jobs(READING("end,duration:A#2,duration:A\n9,1,2\n", "id,count\nA,3\nB,\n"),
              "1: A#1 7-9=1 A#2 8-9=1 A#3 7-9=1");
  expect_refusal(READING("end,duration:A,duration:a\n9,1,2\n"), "columns 2 and 3");
  expect_refusal(ON_ONE("end,duration:X\n9,1\n"), "line 1, column 2 ... \"X\"");
}

static void lists_become_ranges(void **state) {
  (void)state;
  slotfit_model *model = read_model(READING(
      "start,end,machines\n0,1,\"m3; M1,M2 | M2|M5|\"\n0,1,\n", .options = "machine-count 1000"));
  assert_int_equal(model->choice_count, 3);
  assert_int_equal(model->choices[0].machines.count, 3);
  assert_int_equal(model->choices[1].machines.first, 4);
  assert_int_equal(model->choices[2].machines.count, 1000);
  slotfit_model_free(model);
  expect_refusal(READING("start,end,machines\n0,1,R1|R22\n", "id\nR1\nR2\n"),
                 "jobs.csv, line 2, column 3 ... R22 ... machines.csv");
  expect_refusal(ON_ONE("start,end,machines\n0,1,|\n"), "names no machine");
}

static void names_match_exactly_before_loosely(void **state) {
  (void)state;
  expect_jobs(READING("start,end,machines\n0,1,ab\n0,1,SÜD 1\n", "id\nAB\nab\nSüd1\n"),
              "1: ab 0-1=1; 2: Süd1 0-1=1");
  expect_refusal(READING("start,end,machines\n0,1,Ab\n", "id\nAB\nab\n"), "several machines");
  expect_jobs(READING("start,end,machines\n0,1,\"Li, Jo|Al\"\n", "id\nLi\n\"Li, Jo\"\nAl\n"),
              "1: Li, Jo 0-1=1 Al 0-1=1");
}

static void a_guard_is_part_of_a_name_but_does_not_hide_it(void **state) {
  (void)state;
  expect_jobs(READING("start,end,current\n0,1,'=A\n", "id\n=A\n"), "1@=A: =A 0-1=1");
  expect_jobs(READING("start,end,machines\n0,1,B|=A\n", "id\n'=A\nB\nC\n"), "1: '=A 0-1=1 B 0-1=1");
  expect_jobs(READING("start,end,machines\n0,1,=A\n0,1,'=A\n", "id\n'=A\n=A\n"),
              "1: =A 0-1=1; 2: '=A 0-1=1");
  expect_jobs(READING("start,end,needs\n0,1,'@x\n0,1,+5\n", "id,tags\nA,@x\nB,'+5|y\n"),
              "1: A 0-1=1; 2: B 0-1=1");
  expect_refusal(READING("start,end,machines\n0,1,90s\n", "id\n'90s\n"), "no machine");
  expect_jobs(ON_ONE_WITH("start,end,kind\n0,1,'+in\n2,3,out\n", "where kind=+in"), "1: M1 0-1=1");
}

static void rows_that_share_an_id_are_one_job(void **state) {
  (void)state;
  expect_jobs(READING("id,start,end,machines,required\na,0,1,B,\nb,0,1,A,\na,2,4,A,yes\n"),
              "a!: A 2-4=1 B 0-1=1; b: A 0-1=1");
  expect_refusal(ON_ONE("id,start,end\na,0,1\na,0,1\n"), "line 3 ... also on line 2");
  expect_refusal(READING("id,start,end,machines\na,0,1,A|B\na,0,1,B\n"),
                 "line 3 ... line 2 ... \"B\"");
  expect_refusal(READING("id,start,end,machines,required\na,0,1,A,no\na,0,1,B,yes\n"),
                 "line 3, column 5 ... differs");
  expect_refusal(ON_ONE("id,start,end\n2,0,1\n,0,1\n"), "row number");
}

static void tags_and_seats_limit_the_machines(void **state) {
  (void)state;
  const reading input = {.jobs = "start,end,needs,size\n0,1,Sea|quiet,\n0,1,sea,3\n0,1,lift,\n",
                         "id,tags,capacity\nA,quiet;sea;big,2\nB,sea,\n"};
  expect_jobs(input, "1: A 0-1=1; 2: B 0-1=1; 3:");
  expect_warning(input, "line 4 ... no machine has the tag \"lift\"");
  slotfit_model *model = read_model(READING("start,end\n", "id,tags\nA,x|y\nB,Y|x|y\nC,\n"));
  assert_int_equal(model->machines[0].tag_set, model->machines[1].tag_set);
  assert_int_equal(model->machines[2].tag_set, 0);
  slotfit_model_free(model);
}

static void copies_answer_to_their_own_and_their_shared_name(void **state) {
  (void)state;
  const char *machines = "id,count\nA,2\nB,1\nC,0\n";
  expect_jobs(
      READING("start,end,machines,current,locked\n0,1,A#2|B#1|C,,\n0,1,,A,x\n0,1,,A#1,TRUE\n",
              machines),
      "1: A#2 0-1=1 B 0-1=1; 2!@A#1@A#2: A#1 0-1=1 A#2 0-1=1; 3!@A#1: A#1 0-1=1");
  expect_refusal(READING("start,end,current\n0,1,C\n", machines), "count of 0");
  expect_refusal(READING("start,end,locked\n0,1,yes\n", machines), "no current machine");
  expect_refusal(READING("start,end,required\n0,1,maybe\n", machines), "neither yes nor no");
  expect_refusal(READING("start,end\n", "id,count\nA,2\nA#1,\n"), "name of a copy");
  expect_refusal(READING("start,end\n", "id,count\nA,2.5\n"), "whole number");
  expect_refusal(READING("start,end\n", "id\nA\nA\n"), "line 3 ... also on line 2");
  expect_refusal(READING("start,end\n", "id\n"), "no machine");
}

static void a_job_must_lie_within_one_window(void **state) {
  (void)state;
  const char *jobs = "start,end\n8,14\n13,16\n20,20\n";
  expect_jobs(READING(jobs, "id,start,end\nA,12,14\nB,13,\nA,8,12\na,15,20\n"),
              "1: A 8-14=1; 2: B 13-16=1; 3: A 20-20=1 B 20-20=1");
  expect_warning(READING("start,end\n", "id,start,end\nA,0:00,0:00\n"), "line 2 ... length zero");
  expect_refusal(READING(jobs, "id,start,end,cost\nA,1,2,5\nA,3,4,6\n"),
                 "line 3, column 4 ... differs");
}

static void closures_keep_out_what_overlaps_them(void **state) {
  (void)state;
  expect_jobs(READING("start,end\n0,2\n3,5\n6,7\n3,3\n", "id,count\nA,2\n",
                      "machine,start,end\nA#2,4,7\nA,2,4\nA#1,1,1\n"),
              "1: A#1 0-2=1 A#2 0-2=1; 2:; 3: A#1 6-7=1; 4: A#1 3-3=1 A#2 3-3=1");
  expect_jobs(READING("start,end\n4,5\n", "id\nA\nB\n", "machine,start,end\nA|B,2,4\n",
                      "inclusive-end yes"),
              "1:");
  expect_refusal(READING("start,end\n", "id\nA\n", "machine,start,end\nB,1,2\n"),
                 "closures.csv, line 2 ... \"B\"");
  expect_refusal(READING("start,end\n", "id\nA\n", "machine,start,end\nA,1,\n"),
                 "line 2, column 3");
}

static void a_machines_own_buffer_overrides_the_flag(void **state) {
  (void)state;
  slotfit_model *model = read_model(
      READING("start,end\n9:00,10:00\n", "id,buffer,cost\nA,0,2.5\nB,,\n", NULL, "buffer 1h"));
  assert_int_equal(model->machines[0].buffer, 0);
  assert_int_equal(model->machines[1].buffer, 60);
  assert_int_equal(model->machines[0].cost, 25);
  assert_int_equal(model->machines[1].cost, 10);
  slotfit_model_free(model);
}

static void the_jobs_can_name_the_machines(void **state) {
  (void)state;
  const reading input = {.jobs = "start,end,machines,current\n0,1,M10|M2,\n0,1,,B\n0,1,m2,\n"};
  expect_jobs(input, "1: M2 0-1=1 M10 0-1=1; 2@B: B 0-1=1 M2 0-1=1 M10 0-1=1; 3: M2 0-1=1");
  expect_warning(input, "\"m2\" is taken to be machine \"M2\"");
  expect_refusal(READING("start,end\n0,1\n"), "--machines");
}

static void an_open_ended_model_has_machines_for_the_peak(void **state) {
  (void)state;
  const char *jobs = "start,end\n0,2\n2,4\n1,1\n";
  expect_jobs(READING(jobs, .options = "objective machines"),
              "1: M1 0-2=1; 2: M1 2-4=1; 3: M1 1-1=1");
  slotfit_model *model = read_model(READING(jobs, .options = "objective machines\nbuffer 1"));
  assert_true(model->open_ended);
  assert_int_equal(slotfit_model_machine_count(model), 2);
  assert_string_equal(slotfit_model_machine_name(model, 1), "M2");
  assert_null(slotfit_model_machine_name(model, 2));
  slotfit_model_free(model);
}

#define TASKS "# a comment\r\nType = 1\r\nJobs = 3\r\n 0 10\r\n5 15\n10 20\n"

static void ptask_files_are_recognised(void **state) {
  (void)state;
  slotfit_model *model =
      read_model(READING(TASKS "Qualifications = 4\n 2: 1 0 \n3: 0\n 1 1\n0:\n1: 0"));
  expect_model(model, "0: 0 0-10=1 1 0-10=1 3 0-10=1; 1: 0 5-15=1 1 5-15=1; 2:");
  assert_true(model->prefers_fewest);
  assert_int_equal(model->choice_count, 3);
  slotfit_model_free(model);
  expect_jobs(
      READING(TASKS "Qualifications = 1\n2: 0 2\n", .closures = "machine,start,end\n0,10.5,11\n"),
      "0: 0 0-100=1; 1:; 2:");
}

static void broken_ptask_files_are_refused(void **state) {
  (void)state;
  expect_refusal(READING(TASKS "Qualifications = 1\n1: 3\n"), "line 8, column 4 ... task's number");
  expect_refusal(READING(TASKS "Qualifications = 2\n2: 0\n1: 1\n"), "line 9");
  expect_refusal(READING(TASKS "Qualifications = 1\n1: 0 1\n"), "the end of the file");
  expect_refusal(READING(TASKS "Qualifications = 1\n2: 0"), "cut short");
  expect_refusal(READING(TASKS "Qualifications = 999999\n"), "promises more");
  expect_refusal(READING("Type = 1\nJobs = 9999999\n0 1\n"), "line 2 ... promises more");
  expect_refusal(READING("Type = 1\nJobs = 1\n5 1\n"), "line 3 ... before it starts");
  expect_refusal(READING("Type = 2\n"), "Type = 1");
  expect_refusal(ON_ONE(TASKS), "--machines");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(any_two_times_give_the_third),
      cmocka_unit_test(machines_may_have_their_own_durations_and_weights),
      cmocka_unit_test(a_header_alone_is_an_empty_model),
      cmocka_unit_test(lists_become_ranges),
      cmocka_unit_test(names_match_exactly_before_loosely),
      cmocka_unit_test(a_guard_is_part_of_a_name_but_does_not_hide_it),
      cmocka_unit_test(rows_that_share_an_id_are_one_job),
      cmocka_unit_test(tags_and_seats_limit_the_machines),
      cmocka_unit_test(copies_answer_to_their_own_and_their_shared_name),
      cmocka_unit_test(a_job_must_lie_within_one_window),
      cmocka_unit_test(closures_keep_out_what_overlaps_them),
      cmocka_unit_test(a_machines_own_buffer_overrides_the_flag),
      cmocka_unit_test(the_jobs_can_name_the_machines),
      cmocka_unit_test(an_open_ended_model_has_machines_for_the_peak),
      cmocka_unit_test(ptask_files_are_recognised),
      cmocka_unit_test(broken_ptask_files_are_refused),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
