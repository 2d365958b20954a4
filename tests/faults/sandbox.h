/* Runs the command inside this process, in a scratch folder where "in" leads to the inputs. */
#pragma once

#include "inject.h"

/* What the files "out" and "extra" hold before each run. */
#define EARLIER_RESULT "an earlier result\n"

enum { STANDARD_OUTPUT, STANDARD_ERROR, FILE_OUT, FILE_EXTRA, CAPTURE_COUNT };

typedef struct {
  int exit_code;
  fault_report fault;
  bool littered; /* it left a file of some other name */
  char *texts[CAPTURE_COUNT];
} outcome;

/* For cmocka_run_group_tests. */
int sandbox_enter(void **state);
int sandbox_leave(void **state);

/* `line` is words between single spaces. */
outcome sandbox_run(const char *line, fault_kind kind, long nth);
void outcome_free(outcome *result);

/* Writes one of the scratch files "jobs", "schedule" and "certificate". */
void sandbox_store(const char *name, const char *text);
