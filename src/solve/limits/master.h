/* The program over duties: each job is in one, and no pool runs more than it has copies. */
#pragma once

#include "solve/limits/labelling.h"
#include "solve/mip/simplex.h"

#include <string.h>

/* A key that sorts as the number does. */
static inline int64_t sf_key_of(double number) {
  int64_t bits;
  memcpy(&bits, &number, sizeof bits);
  return bits < 0 ? -(bits & INT64_MAX) : bits;
}

/* Its rows are the jobs and then the pools. Its values lack sf_idle_value. It must not be copied.
 */
typedef struct {
  const sf_problem *problem;
  sf_program program; /* its arena holds the rest too */
  sf_duties duties;
  sf_range artificials; /* columns: each covers a job, at a penalty */
  int32_t first_duty;   /* column */
  sf_simplex *simplex;
} sf_master;

/* With a penalty it is a relaxation, to be priced; with none, the integer program. Close it even if
 * it fails. */
bool sf_master_open(sf_master *master, const sf_problem *problem, sf_wide penalty,
                    sf_budget *budget);
void sf_master_close(sf_master *master);

/* What a machine earns by the duty, less the duals of its rows. */
double sf_duty_profit(const sf_problem *problem, const sf_duties *duties, int32_t index,
                      const double *duals);

/* These two are false if they failed. The second adds the lanes of a valid plan. */
bool sf_master_add(sf_master *master, const sf_duties *duties, int32_t index);
bool sf_master_add_plan(sf_master *master, const int32_t *plan, sf_budget *budget);

/* Opens `to` with the basis of `from`, its columns that `lower` fixes, and the `count` others that
 * profit most. `lower` is by column, and is renumbered. */
bool sf_master_renew(sf_master *to, sf_master *from, sf_wide penalty, int32_t count,
                     const double *duals, int64_t *lower, sf_budget *budget);

/* The plan of the columns that are not zero. A job that two of them have stays in the first, and a
 * party that is not whole is left out. False if the run ended. */
bool sf_master_plan(const sf_master *master, const int64_t *solution, int32_t *plan,
                    sf_budget *budget);
