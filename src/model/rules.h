/* The rules that most tables lack: ties between jobs, machines that block each other, travel and
 * limits. A zeroed record states none of them, and a model that needs no records has none. */
#pragma once

#include <stdint.h>

/* From start up to, but not including, end. */
typedef struct {
  int64_t start, end;
} sf_span;

/* Consecutive machines. The copies of one row of the machine table are consecutive. */
typedef struct {
  int32_t first, count;
} sf_range;

/* Ascending and disjoint. */
typedef struct {
  const sf_range *ranges;
  int32_t count;
} sf_machine_set;

/* Labels and places count from 1. */
#define SF_UNTIED 0
#define SF_ANYWHERE 0

typedef struct {
  int64_t before, after;             /* its own buffers */
  int32_t same_machine, all_or_none; /* labels */
  int32_t extra_seats;               /* the machines that it needs beyond one */
  int32_t first_extra_seat;          /* in a schedule */
  /* A series has two or more: what to add to a choice's start and end to get each meeting. They
   * are in order of time, and the first is zero. */
  const sf_span *shifts;
  int32_t shift_count;
  sf_machine_set more_current; /* where it is today, beyond sf_job.current and after it */
  int32_t start_place, end_place;
} sf_job_rules;

typedef enum {
  SF_MAX_JOBS_LIMIT,
  SF_MAX_TIME_LIMIT,
  SF_MAX_SPAN_LIMIT,
  SF_LIMIT_KINDS
} sf_limit_kind;
typedef enum { SF_OVERALL, SF_PER_DAY, SF_PER_WEEK, SF_PERIOD_KINDS } sf_period_kind;

/* A meeting counts in the period in which it starts. A series is one job in each period in which it
 * meets. Time and span run from start to end, without buffers. */
typedef struct {
  sf_limit_kind kind;
  sf_period_kind period;
  int64_t most;
} sf_limit;

typedef struct {
  sf_machine_set blocks;  /* complete both ways; it may hold the machine itself, to no effect */
  const sf_limit *limits; /* by period and then kind, without repeats */
  int32_t limit_count;
  int32_t start_place, end_place;
} sf_machine_rules;

typedef struct {
  int32_t to;
  int64_t time, cost;
} sf_trip;

/* Every trip that can be made between two places is listed, with the ways back and the stays that
 * the table only implies. A trip from or to SF_ANYWHERE is free, and is not listed. */
typedef struct {
  int32_t place_count;      /* SF_ANYWHERE among them; 0: the model has no travel */
  const char **place_names; /* that of SF_ANYWHERE is empty */
  int32_t *first_trip;      /* from each place, and one more entry */
  sf_trip *trips;           /* from one place, ascending by `to` */
  int32_t cost_places;
} sf_travel;

/* What a model uses. */
typedef enum {
  SF_HAS_JOB_BUFFERS = 1,
  SF_HAS_SERIES = 2,
  SF_HAS_SAME_MACHINE = 4, /* for two jobs at least, like the next */
  SF_HAS_ALL_OR_NONE = 8,
  SF_HAS_SEATS = 16,
  SF_HAS_CURRENT_LISTS = 32,
  SF_HAS_BLOCKS = 64,
  SF_HAS_TRAVEL = 128,
  SF_HAS_LIMITS = 256
} sf_model_rule;
