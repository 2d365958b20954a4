/* Large tables are read, and those past a limit refused. */
#include "model/limits.h"
#include "support/reading.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The caller frees the text. */
static char *repeated(const char *head, const char *piece, size_t count, const char *tail) {
  char *text = malloc(strlen(head) + count * strlen(piece) + strlen(tail) + 1);
  assert_non_null(text);
  char *end = stpcpy(text, head);
  while (count-- > 0)
    end = stpcpy(end, piece);
  stpcpy(end, tail);
  return text;
}

static void expect_refusal_and_free(char *jobs, const char *phrases) {
  expect_refusal(ON_ONE(jobs), phrases);
  free(jobs);
}

static void a_cell_may_fill_a_megabyte_and_no_more(void **state) {
  (void)state;
  char *jobs = repeated("start,end,note\n0,1,", "x", SF_MAX_CELL_BYTES, "\n");
  expect_jobs(ON_ONE(jobs), "1: M1 0-1=1");
  free(jobs);
  expect_refusal_and_free(repeated("start,end,note\n0,1,", "x", SF_MAX_CELL_BYTES + 1, "\n"),
                          "line 2, column 3 ... limit");
  expect_refusal_and_free(repeated("start,end,note\n0,1,\"", "x\n", SF_MAX_CELL_BYTES, ""),
                          "line 2, column 3 ... limit");
}

static void wide_tables_are_refused_before_they_grow(void **state) {
  (void)state;
  expect_refusal_and_free(repeated("start,end", ",x", SF_MAX_COLUMNS, "\n"), "limit ... columns");
  char *header = repeated("start,end", ",x", SF_MAX_COLUMNS / 2, "");
  expect_refusal_and_free(repeated(header, "\n0,1", 3000, ""), "rows times columns");
  free(header);
}

static void small_machine_tables_cannot_ask_for_much(void **state) {
  (void)state;
  expect_refusal(READING("start,end\n", "id,count\nA,1e18\n"), "line 2, column 2 ... limit");
  expect_refusal(READING("start,end\n", "id,count\nA,600000\nB,600000\n"), "line 3 ... limit");
  expect_refusal(READING("start,end\n", "id,count,cost\nA,5,1e18\n"), "total cost");
  char *machines = repeated("count,id\n1000000,", "x", 1000, "\n");
  expect_refusal(READING("start,end\n", machines), "names ... limit");
  free(machines);
}

static void warnings_are_few(void **state) {
  (void)state;
  char *jobs = repeated("start,end", ",wieght", 500, "\n");
  slotfit_model *model = read_model(ON_ONE(jobs));
  assert_int_equal(model->warning_count, 32);
  assert_string_equal(slotfit_model_warning(model, 31), "more warnings are not shown");
  slotfit_model_free(model);
  free(jobs);
}

static void many_ids_and_times_stay_distinct(void **state) {
  (void)state;
  enum { JOBS = 20000 };
  char *jobs = NULL;
  size_t size = 0;
  FILE *out = open_memstream(&jobs, &size);
  assert_non_null(out);
  fputs("id,start,end\n", out);
  for (int job = 0; job < JOBS; job++)
    fprintf(out, "job %d,%d:00,%d:30\n", JOBS - job, job, job);
  fflush(out);
  slotfit_model *model = read_model(READING(jobs, .options = "machine-count 1000"));
  assert_int_equal(model->job_count, JOBS);
  assert_int_equal(model->choice_count, JOBS);
  for (int32_t job = 0; job < JOBS; job++)
    assert_true(model->choices[job].start == job * 60 && model->rows[job].end == job * 60 + 30);
  slotfit_model_free(model);
  fputs("job 12345,0:00,1:00\n", out);
  fclose(out);
  expect_refusal_and_free(jobs, "job 12345");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_cell_may_fill_a_megabyte_and_no_more),
      cmocka_unit_test(wide_tables_are_refused_before_they_grow),
      cmocka_unit_test(small_machine_tables_cannot_ask_for_much),
      cmocka_unit_test(warnings_are_few),
      cmocka_unit_test(many_ids_and_times_stay_distinct),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
