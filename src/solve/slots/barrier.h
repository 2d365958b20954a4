/* The best rents for a packing, by Newton's method on a logarithmic barrier (Mehrotra's predictor
 * and corrector). Two things make a step cheap. Each job's equation is eliminated on the spot; and
 * the unknowns are running totals of rent, so a pick touches two of them however long it is. */
#pragma once

#include "solve/slots/skyline.h"

/* A primal quantity and the dual slack that is complementary to it, with their steps. */
typedef struct {
  double amount, slack, amount_step, slack_step;
} sf_pair;

typedef struct {
  sf_pair pair;      /* the share of its job, and its loss */
  double worth;      /* set by the caller, like the rest */
  int32_t from, to;  /* the totals whose difference is its rent; -1 is a total of zero */
  double ease, push; /* scratch */
} sf_barrier_pick;

typedef struct {
  sf_pair idle;     /* whose slack is the rent; the caller sets that to start from */
  sf_pair overflow; /* allowed at the highest rent, so that the program is always feasible */
  double room;
  int32_t before; /* the row before it in its pool, or -1. Row r is total r less total `before`. */
} sf_barrier_row;

/* Rows are in order of time, and every job has at least two picks. */
typedef struct {
  int32_t job_count, pick_count, row_count;
  int32_t *first_pick;
  int32_t *members; /* what each job's shares add up to */
  sf_barrier_pick *picks;
  sf_barrier_row *rows;
  double highest;
  double spread;    /* how far the starting rents may be from the best */
  double tolerance; /* it stops when shares and rents prove each other this close to the best */
  double cutoff;    /* or when the rents prove that nothing is worth this much */
  sf_skyline matrix;
  double *totals; /* scratch, from index -1 up to the number of rows; likewise the next */
  double *residual;
} sf_barrier;

/* False if it was cut short. */
bool sf_barrier_solve(sf_barrier *barrier, sf_arena *arena, sf_effort *effort);
