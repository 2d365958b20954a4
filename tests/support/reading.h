/* Reading tables from text, and comparing the outcome with what a test expects. */
#pragma once

#include "model/model.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

typedef struct {
  const char *jobs, *machines, *closures;
  const char *options; /* lines of "name value" */
  size_t jobs_size;    /* if the jobs hold zero bytes */
  bool canonical;
  const char *travel;
} reading;

/* Fails the test unless the tables give a model that keeps its promises. */
slotfit_model *read_model(reading input);

/* Each job as "name(!required)(@current): machine start-end=weight ...", with the machines that it
 * fits and times in ticks; jobs are parted by "; ". */
void expect_model(const slotfit_model *model, const char *expected);
void expect_jobs(reading input, const char *expected);

/* Each row as "start to end" in ISO 8601, with an exclusive end; rows are parted by "; ". The
 * schedule that is written from the tables must also pass its check. */
void expect_times(reading input, const char *expected);

/* Each meeting of each job likewise; meetings are parted by ", " and jobs by "; ". */
void expect_meetings(reading input, const char *expected);

bool passes_check(reading input, const char *schedule);

/* The message, some warning or the output must hold each of the phrases, which are parted by " ...
 * ". */
void expect_refusal(reading input, const char *phrases);
void expect_warning(reading input, const char *phrases);
void expect_output(reading input, slotfit_format format, const char *phrases);
void expect_no_warning(reading input);

/* The jobs come first; naming them spares the fields that follow a warning. */
#define READING(...) ((reading){.jobs = __VA_ARGS__})
#define ON_ONE(text) READING((text), .options = "machine-count 1")
#define ON_ONE_WITH(text, more) READING((text), .options = "machine-count 1\n" more)
