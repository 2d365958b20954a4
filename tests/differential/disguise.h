/* A way to write an instance down that must not change its answer. */
#pragma once

#include "instance.h"
#include "text.h"

typedef enum {
  NUMBERS,
  DATE_TIMES,
  DATED_PATTERNS, /* weekdays, between two dates, beside clock times */
  WEEK_PATTERNS   /* the same without dates */
} time_style;

typedef struct {
  int row_order[MOST_JOBS * MOST_ROWS], kind_order[MOST_KINDS];
  char letter;             /* that starts each machine's name */
  int numbers[MOST_KINDS]; /* that end it */
  uint64_t columns;        /* the features that get their columns, even if those stay blank */
  time_style style;
  int64_t shift, stretch; /* but for NUMBERS, they give minutes from a Monday's midnight */
  int time_places;
  int places[OBJECTIVES]; /* by which each objective is scaled down */
  int day_start;          /* in hours */
  bool inclusive_end, by_duration, square_travel;
} disguise;

/* The simplest way that this instance can be written. */
disguise no_disguise(const instance *problem);
disguise draw_disguise(sf_random *random, const instance *problem);

/* An objective's value as the tables have it, before its decimal places. */
sf_wide disguised_value(const disguise *look, objective goal, int64_t value);

void append_length(text *out, const disguise *look, int64_t length);
void append_time(text *out, const disguise *look, int64_t time, bool is_end);

/* The parts of a time, for the styles of patterns. */
void append_date(text *out, const disguise *look, int64_t time);
void append_clock(text *out, const disguise *look, int64_t time);

/* Job number n is named `jn`, and these name the machines. */
void append_kind(text *out, const disguise *look, int kind);
void append_machines(text *out, const instance *problem, const disguise *look, unsigned machines);
