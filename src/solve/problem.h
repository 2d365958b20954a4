/* What every engine solves: give each job at most one option (a required job, exactly one), so that
 * no pool runs more jobs at once than it has copies, for the most total weight. */
#pragma once

#include "base/arena.h"
#include "base/numbers.h"

#define SF_LEFT_OUT (-1)

typedef struct {
  int32_t job, pool;
  int32_t start, end; /* 0 <= start < end <= horizon; the buffer is inside */
  sf_wide weight;     /* zero or more */
} sf_option;

/* A pool is a class of identical machines. A job has at most one option in each, in pool order. */
typedef struct {
  int32_t job_count, pool_count, option_count, horizon;
  int32_t *copies;       /* of each pool; at least 1 */
  bool *required;        /* of each job */
  int32_t *first_option; /* of each job, and one more entry that ends the last */
  sf_option *options;
} sf_problem;

/* A plan is an array that gives each job the index of its option, or SF_LEFT_OUT. */

typedef enum { SF_UNDECIDED, SF_YES, SF_NO } sf_answer;
