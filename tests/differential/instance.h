/* A small random instance in the user's terms. Nothing here knows the library's model. */
#pragma once

#include "base/numbers.h"

#include <stdbool.h>

enum { MOST_JOBS = 13, MOST_KINDS = 5, MOST_MACHINES = 6, MOST_ROWS = 2, MOST_SPANS = 2, TAGS = 3 };
enum { BLANK = -1, NOWHERE = -1 };

typedef enum { WEIGHT, MACHINES, MOVES, OBJECTIVES } objective;

typedef struct {
  int64_t start, end;
} span;

/* A row of the machine table. Sets of machines and of tags are bit masks. */
typedef struct {
  int first, count;
  unsigned tags;
  int64_t capacity, cost, buffer; /* each may be BLANK */
  span windows[MOST_SPANS];
  int window_count;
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
  unsigned current; /* one machine, every copy of one kind, or none */
  bool required, locked;
} job;

typedef enum { FROM_TABLE, FROM_COUNT, FROM_JOBS } machine_source;

typedef struct {
  unsigned features;
  machine_source source;
  machine_kind kinds[MOST_KINDS];
  int kind_of[MOST_MACHINES];
  job jobs[MOST_JOBS];
  closure closures[MOST_SPANS];
  int kind_count, machine_count, job_count, closure_count;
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
  FEATURES
} feature;

static inline bool has(const instance *problem, feature wanted) {
  return problem->features >> wanted & 1;
}

static inline unsigned copies_of(const machine_kind *kind) {
  return ((1U << kind->count) - 1) << kind->first;
}

static inline int between(sf_random *random, int least, int most) {
  return least + sf_random_below(random, most - least + 1);
}

static inline bool one_in(sf_random *random, int odds) {
  return sf_random_below(random, odds) == 0;
}

/* Fills `order` with 0 to count - 1, in random order. */
void draw_order(sf_random *random, int *order, int count);

/* The features and objectives; then, given those, the machines and jobs. */
void draw_outline(sf_random *random, instance *problem);
void draw_details(sf_random *random, instance *problem);
