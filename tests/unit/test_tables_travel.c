/* Places, and the travel table. */
#include "support/stated.h"

#define NUMBERS "start,end,place\n0,1,A\n5,6,B\n"
#define CLOCKS "start,end,place\n9:00,10:00,A\n11:00,12:00,B\n"
#define PLACED "1 >A>A; 2 >B>B; "
#define BY(jobs, table, more) READING(jobs, .travel = (table), .options = "machine-count 1\n" more)

static void places_count_only_under_travel(void **state) {
  (void)state;
  const char *const jobs = "start,end,place,end place\n0,1,A,\n2,3,A,B\n4,5,,NA\n6,7,,\n";
  expect_rules(ON_ONE(jobs), "");
  expect_warning(ON_ONE(jobs), "\"end place\" has no effect ... --travel");
  expect_rules(ON_ONE_WITH(jobs, "travel none"), "1 >A>A; 2 >A>B; 3 >>NA");
  expect_no_warning(ON_ONE_WITH(jobs, "travel none"));
  expect_rules(
      READING(NUMBERS, .machines = "id,count,start place\nV,2,Depot\n", .options = "travel none"),
      PLACED "V#1 >Depot>; V#2 >Depot>");
  expect_rules(ON_ONE_WITH("id,start,end\nx,0,1\n", "travel none\ncolumn place=id"), "x >x>x");
  expect_rules(ON_ONE_WITH("From,To,Departure,Arrival\nA,B,9:00,10:00\n",
                           "travel none\ncolumn start place=From\ncolumn end place=To"),
               "1 >A>B");
  expect_warning(ON_ONE_WITH("start,end\n0,1\n", "travel none"), "no job has a place");
  expect_no_warning(ON_ONE(NUMBERS));
  expect_warning(ON_ONE_WITH(NUMBERS, "objective weight,travel"), "always 0 ... --travel FILE");
  expect_no_warning(BY(NUMBERS, "from,to,time\nA,B,3\n", "objective travel"));
}

static void a_list_implies_the_ways_back_and_the_stays(void **state) {
  (void)state;
  expect_rules(BY(NUMBERS, "from,to,time\nA,B,3\n", ""), PLACED "A>B 3$3; B>A 3$3");
  expect_rules(BY(NUMBERS, "from,to,time,cost\nA,B,3,7\nB,A,4,\nA,B,3,7\n", ""),
               PLACED "A>B 3$7; B>A 4$4");
  expect_rules(BY(NUMBERS, "from,to,time,cost\nB,A,no,\nA,B,3,1\nA,A,2,0\nB,B,No,9\n", ""),
               PLACED "A>A 2$0; A>B 3$1; B>B no");
  expect_rules(BY(NUMBERS, "from,to,time\n", ""), "1 >A>A; 2 >B>B");
}

static void a_square_runs_from_each_row_to_each_column(void **state) {
  (void)state;
  expect_rules(BY(NUMBERS, ",A,B\nA,0,3\nB,4,0\n", ""), PLACED "A>B 3$3; B>A 4$4");
  expect_rules(BY(NUMBERS, "from;B;A\nA;3;-\nB;-;\n", ""), PLACED "A>B 3$3; B>A 3$3");
  expect_rules(BY(NUMBERS, "from/to,A,B\nA,NaN,3\nB,-,1\n", ""), PLACED "A>B 3$3; B>B 1$1");
  expect_rules(BY(CLOCKS, "minutes,A,B\nA,,30\nB,no,\n", ""), PLACED "A>B 30$30");
  expect_no_warning(BY(CLOCKS, ",A,B\nA,,30m\nB,1h,\n", ""));
}

static void a_square_is_read_as_it_is_saved(void **state) {
  (void)state;
  const char *const trips = PLACED "A>B 3$3; B>A 4$4";
  expect_rules(BY(NUMBERS, "Drive times, winter\n\n,A,B\nA,0,3\nB,4,0\n", ""), trips);
  expect_rules(BY(NUMBERS, "sep=;\nkm, by road;A;B\nA;0;3,0\nB;4;0\n", ""), trips);
  expect_rules(BY(NUMBERS, "Time\n\ta\tB\nA\t0\t3\nb\t4\t0\nTotal\t4\t3\n", ""), trips);
  expect_no_warning(BY(NUMBERS, ",a,b\nA,0,3\nB,4,0\n", ""));
  expect_rules(BY(CLOCKS, ",A,B\n,min,min\nA,0,3\nB,4,0\n", ""), trips);
  /* Here the case tells places apart, and a row of numbers is no header. */
  expect_rules(BY(NUMBERS, ",A,a,B\nA,,1,3\nB,4,,\n", ""),
               PLACED "A>B 3$3; A>a 1$1; B>A 4$4; a>A 1$1");
  expect_refusal(BY(NUMBERS, ",7,8\n1,2,3\n2,3,1\n", ""), "line 1 ... no columns are headed");
}

static void a_list_may_have_units_totals_and_a_footer(void **state) {
  (void)state;
  const reading list = BY(CLOCKS,
                          "From,To,Time,Cost\n,,min,EUR\nA,B,25,2\nA total,,25,2\nB,A,20,1\n"
                          "Total,,45,3\nExported on Monday\n",
                          "");
  expect_rules(list, PLACED "A>B 25$2; B>A 20$1");
  expect_warning(list, "line 4 ... skipped as a total");
  expect_rules(BY(NUMBERS, "from,to,time\nA,B,-\nB,A,2\nTotal,A,2\n", ""),
               PLACED "A>Total 2$2; B>A 2$2; Total>A 2$2");
}

static void times_and_costs_have_their_own_scales(void **state) {
  (void)state;
  expect_rules(BY(NUMBERS, "from,to,time\nA,B,2.5\n", ""), PLACED "A>B 25$2.5; B>A 25$2.5");
  expect_rules(BY(CLOCKS, "from,to,time,cost\nA,B,90s,\nB,A,1h,0.25 EUR\n", ""),
               PLACED "A>B 90$1.5; B>A 3600$0.25");
  expect_rules(BY(CLOCKS, "From,To,Time (s)\nA,B,100\nB,A,inf\n", ""), PLACED "A>B 100$1.666667");
  expect_rules(BY(CLOCKS, "from,to,time\nA,B,5\nB,A,no\n", "duration-unit min"), PLACED "A>B 5$5");
  expect_rules(BY("start,end,place\n2027-03-01,2027-03-02,A\n2027-03-05,2027-03-06,B\n",
                  "from,to,time\nA,B,1\nB,A,no\n", ""),
               PLACED "A>B 1$1440");
}

static void flags_reach_the_table(void **state) {
  (void)state;
  expect_rules(BY(CLOCKS, "Origin,Goal,Minutes,Km,Mode\nA,B,20,9,car\nA,B,50,7,bike\nB,A,25,,car\n",
                  "column from=Origin\ncolumn to=Goal\ncolumn travel.time=Minutes\ncolumn "
                  "cost=Km\nwhere Mode=car\ndefault cost=1"),
               PLACED "A>B 20$9; B>A 25$1");
  expect_rules(BY(NUMBERS, "from,to\nA,B\n", "default travel.time=0"), PLACED "A>B 0$0; B>A 0$0");
}

static void faults_are_refused(void **state) {
  (void)state;
  expect_refusal(BY(NUMBERS, "origin,goal,minutes\n1,2,3\n", ""), "travel.csv ... \"from\"");
  expect_refusal(BY(NUMBERS, "from,to,time\nA,B,3\nA,B,4\n", ""), "line 3 ... also on line 2");
  expect_refusal(BY(NUMBERS, "from,to,time\nA,,3\n", ""),
                 "line 2, column 2 ... a place at each end");
  expect_refusal(BY(NUMBERS, "from,to,time\nA,B,\n", ""), "no time");
  expect_refusal(BY(NUMBERS, "from,to,time\nA,B,NULL\n", ""), "not a number");
  expect_refusal(BY(NUMBERS, "from,to,time\nA,B,-1\n", ""), "negative");
  expect_refusal(BY(NUMBERS, "from,to,time,cost\nA,B,1,no\n", ""), "not a number");
  expect_refusal(BY(NUMBERS, "from,to,time\nA,B,288230376151711745\n", ""), "too large");
  expect_refusal(BY(NUMBERS, "from,to,time,cost\nA,B,0.5,\nB,A,1,4e18\n", ""),
                 "line 3 ... too large");
  expect_refusal(BY(CLOCKS, "from,to,time\nA,B,30\n", ""), "needs a unit");
  expect_refusal(BY(NUMBERS, "from,to,time\nA,B,30m\n", ""), "has a unit");
  expect_refusal(BY(NUMBERS, ",A,B\nA,0,far\n", ""), "line 2, column 3 ... far");
  expect_refusal(BY("Type = 1\nJobs = 0\nQualifications = 0\n", "from,to,time\n", ""), "ptask");
  expect_refusal(ON_ONE_WITH(NUMBERS, "travel /nowhere/roads.csv"), "roads.csv");
}

static void places_that_no_trip_mentions_get_one_warning(void **state) {
  (void)state;
  expect_warning(BY(NUMBERS, "from,to,time\nA,b,3\n", ""),
                 "travel.csv ... the place \"B\", so ... \"B\" and \"b\" differ");
  expect_warning(BY(NUMBERS, "from,to,time\nA,B,3\nb,A,4\n", ""), "\"B\" and \"b\" ... two places");
  expect_warning(ON_ONE_WITH("start,end,place\n0,1,Bay 1\n2,3,Bay1\n", "travel none"),
                 "jobs.csv ... two places");
  expect_warning(BY("start,end,start place,end place\n0,1,A,B\n2,3,C,D\n4,5,E,F\n6,7,G,G\n",
                    "from,to,time\nB,X,3\n", ""),
                 "places \"A\", \"C\", \"E\", \"G\" and 2 more");
  expect_no_warning(BY(NUMBERS, "from,to,time\nA,B,no\n", ""));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(places_count_only_under_travel),
      cmocka_unit_test(a_list_implies_the_ways_back_and_the_stays),
      cmocka_unit_test(a_square_runs_from_each_row_to_each_column),
      cmocka_unit_test(a_square_is_read_as_it_is_saved),
      cmocka_unit_test(a_list_may_have_units_totals_and_a_footer),
      cmocka_unit_test(times_and_costs_have_their_own_scales),
      cmocka_unit_test(flags_reach_the_table),
      cmocka_unit_test(faults_are_refused),
      cmocka_unit_test(places_that_no_trip_mentions_get_one_warning),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
