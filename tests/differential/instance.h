/* A small random instance in the user's terms. Nothing here knows the library's model.
 *
 * A *plain* instance has jobs that meet once on one machine, and the first three objectives. A
 * *ruled* one is smaller, and mixes in every other rule and objective. */
#pragma once

#include "base/numbers.h"

#include <stdbool.h>

enum { MOST_JOBS = 13, MOST_KINDS = 5, MOST_MACHINES = 6, MOST_ROWS = 2, MOST_SPANS = 2, TAGS = 3 };
enum { MOST_RULED_JOBS = 8, MOST_MEETINGS = 6, MOST_PLACES = 4, MOST_LISTED = 4 };
enum { BLANK = -1, NO_WAY = -2, NOWHERE = -1, ANYWHERE = 0, UNTIED = 0 };

/* Days are short, so that a few jobs fill them and cross midnight. Time 0 is a midnight. */
enum { DAY = 8, WEEK = 7 * DAY };

typedef enum { WEIGHT, MACHINES, MOVES, TIME, SPARE, TRAVEL_COST, BALANCE, OBJECTIVES } objective;
enum { PLAIN_OBJECTIVES = TIME };

typedef enum { MAX_JOBS, MAX_TIME, MAX_SPAN, MEASURES } measure;
typedef enum { OVERALL, PER_DAY, PER_WEEK, PERIODS } period;

typedef struct {
  int64_t start, end;
} span;

/* A row of the machine table. Sets of machines and of tags are bit masks. Places count from 1. */
typedef struct {
  int first, count;
  unsigned tags, blocks;
  int64_t capacity, cost, buffer, limits[PERIODS][MEASURES]; /* each may be BLANK */
  span windows[MOST_SPANS];
  int window_count;
  int start_place, end_place;
} machine_kind;

typedef struct {
  unsigned machines;
  span time;
} closure;

typedef struct {
  int64_t end, duration, weight, size; /* all but the end may be BLANK */
  unsigned machines, needs;            /* no machines: all of them */
  int64_t duration_on[MOST_KINDS], weight_on[MOST_KINDS];
} job_row;

typedef struct {
  job_row rows[MOST_ROWS];
  int row_count;
  unsigned current;
  bool required, locked;
  unsigned repeats; /* bit d: it meets again d days later */
  int same_machine, all_or_none, extra_machines;
  int64_t before, after;
  int start_place, end_place;
} job;

/* As the travel table has it. A pair that it lacks has a BLANK time; the cost may be BLANK too. */
typedef struct {
  int64_t time, cost;
} trip;

typedef enum { FROM_TABLE, FROM_COUNT, FROM_JOBS, AS_NEEDED } machine_source;

typedef struct {
  bool ruled;
  uint64_t features;
  machine_source source;
  machine_kind kinds[MOST_KINDS];
  int kind_of[MOST_MACHINES];
  job jobs[MOST_JOBS];
  closure closures[MOST_SPANS];
  trip trips[MOST_PLACES + 1][MOST_PLACES + 1];
  int kind_count, machine_count, job_count, closure_count, place_count;
  int first_weekday; /* of time 0; Monday is 0 */
  int64_t buffer;
  objective objectives[OBJECTIVES];
  int objective_count;
} instance;

typedef enum {
  LISTS,
  NEEDS,
  CAPACITIES,
  COPIES,
  COSTS,
  BUFFER,
  OWN_BUFFERS,
  WINDOWS,
  CLOSURES,
  CURRENT,
  LOCKS,
  REQUIRED,
  OWN_DURATIONS,
  OWN_WEIGHTS,
  SEVERAL_ROWS,
  ZERO_LENGTHS,
  WEIGHTS,
  HUGE_NUMBERS,
  PLAIN_FEATURES,
  SERIES = PLAIN_FEATURES,
  SAME_MACHINE,
  ALL_OR_NONE,
  SEVERAL_MACHINES,
  CURRENT_LISTS,
  BLOCKS,
  JOB_BUFFERS,
  TRAVEL,
  DEPOTS,
  FIRST_LIMIT,
  FEATURES = FIRST_LIMIT + PERIODS * MEASURES
} feature;

static inline feature limit_feature(period over, measure what) {
  return (feature)(FIRST_LIMIT + (int)over * MEASURES + (int)what);
}

static inline uint64_t bit(feature wanted) {
  return UINT64_C(1) << wanted;
}

static inline uint64_t limit_bits(period over) {
  return bit(limit_feature(over, MAX_JOBS)) * ((1U << MEASURES) - 1);
}

static inline bool has(const instance *problem, feature wanted) {
  return problem->features & bit(wanted);
}

static inline bool ranks_by(const instance *problem, objective goal) {
  for (int at = 0; at < problem->objective_count; at++)
    if (problem->objectives[at] == goal)
      return true;
  return false;
}

static inline bool requires_all(const instance *problem) {
  const objective first = problem->objectives[0];
  return first != WEIGHT && first != TIME && first != MOVES;
}

static inline unsigned copies_of(const machine_kind *kind) {
  return ((1U << kind->count) - 1) << kind->first;
}

static inline int lowest(unsigned set) {
  return __builtin_ctz(set);
}
