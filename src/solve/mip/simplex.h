/* The linear relaxation of a program, solved by CLP from the last basis, or in a build without CLP
 * by an interior point method (clp_absent.c). It holds all the columns, even those added later, and
 * the rows that it is told to. Everything that it says is a proposal in floating point, which
 * dual_bound.h can turn into a proof. A lack of memory ends the run. */
#pragma once

#include "solve/core/budget.h"
#include "solve/mip/program.h"

typedef struct sf_simplex sf_simplex;

typedef enum {
  SF_LP_OPTIMAL,
  SF_LP_INFEASIBLE, /* the duals are a ray for sf_farkas_proves */
  SF_LP_LIMIT,      /* a limit of the request was reached; the duals still give a bound */
  SF_LP_PAUSED,     /* the budget is spent; likewise, and the next solve goes on from here */
  SF_LP_FAILED      /* the arrays are NULL */
} sf_lp_status;

/* Zeroed, it asks for the dual simplex, which suits new rows and bounds, with no limits. */
typedef struct {
  bool primal; /* suits new columns */
  int32_t most_iterations;
  bool has_cutoff;
  double cutoff; /* the dual simplex may stop once its bound is under this */
} sf_lp_request;

/* The arrays are valid until the next solve, for the columns and rows that the program had. */
typedef struct {
  sf_lp_status status;
  double value;
  const double *point; /* by column, within its bounds */
  const double *duals; /* by row of the program, and zero for one that is not held */
  int64_t iterations;
} sf_lp_result;

/* It starts with no rows. `program` must outlive it, and stay at its address. NULL if it is too
 * large, as for the memory that is left. */
sf_simplex *sf_simplex_new(const sf_program *program, sf_budget *budget);
void sf_simplex_free(sf_simplex *simplex);

/* Adds a row of the program, or removes it. Changes are gathered until the next solve. */
void sf_simplex_hold(sf_simplex *simplex, int32_t row, bool held);
bool sf_simplex_holds(const sf_simplex *simplex, int32_t row);

/* How many optimal solves in a row have left a held row's slack in the basis. */
int32_t sf_simplex_age(const sf_simplex *simplex, int32_t row);

/* No column's range may be empty. */
void sf_simplex_set_box(sf_simplex *simplex, sf_box box);

/* It may pass the allowance by a few times the work of starting, but stops at once with the run. */
sf_lp_result sf_simplex_solve(sf_simplex *simplex, sf_lp_request request, sf_budget *budget);

enum { SF_BASIC, SF_AT_LOWER, SF_AT_UPPER };

/* A basis is one of those for each column and then each row of the program. Loading one that was
 * saved with the same columns and `row_count` rows brings back the rows that were tight in it. */
void sf_simplex_save_basis(sf_simplex *simplex, uint8_t *basis);
void sf_simplex_load_basis(sf_simplex *simplex, const uint8_t *basis, int32_t row_count);
