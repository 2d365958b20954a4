/* Exact branch and cut, advanced by slices of work. The relaxation only proposes: a node is
 * dropped on a proof in integers, a solution is checked in integers, and a node whose relaxation
 * misleads is branched on. If it is too large, propagation and the columns' bounds do the pruning.
 *
 * The search borrows the program. Rows may be appended to it between slices and in callbacks, and
 * nothing else may change. If a new row rules out the best solution, that is forgotten and the
 * search begins again, even after it has finished.
 *
 * It is fastest when the rows that choose one column of several come first, and cliques follow as
 * plain inequalities, in order of time, with their columns in one order. Where small costs break
 * the ties between large weights, put each weight on a column for "none of these", as a loss. */
#pragma once

#include "solve/mip/dual_bound.h"
#include "solve/mip/reduction.h"

/* Below the value of any solution. */
#define SF_MIP_NONE (-((sf_wide)1 << 124))

typedef struct sf_mip sf_mip;

/* Either function may be NULL. Neither may call the search, except to read it. */
typedef struct {
  void *context;
  /* Appends to the program rows that `point` violates. If the point is whole, `solution` has it
   * too, and is accepted unless a new row rules it out; otherwise `solution` is NULL and rows are
   * optional. False means "not decided": the slice ends, and the next asks again. */
  bool (*separate)(void *context, const double *point, const int64_t *solution, sf_budget *budget);
  /* May turn a fractional point into a solution, which is then taken as by sf_mip_offer. */
  bool (*round)(void *context, const double *point, int64_t *solution, sf_budget *budget);
} sf_mip_callbacks;

typedef struct {
  const int64_t *solution; /* the best so far, or NULL; valid until the search is next changed */
  sf_wide value;           /* of that solution, or SF_MIP_NONE */
  sf_wide bound;           /* no solution is worth more; SF_MIP_NONE if there is none */
  bool finished;           /* no solution beats `value` and reaches what is wanted */
  int64_t nodes, iterations, cuts, restarts;
} sf_mip_status;

/* NULL without memory, or if the program has failed. `callbacks` may be NULL. */
sf_mip *sf_mip_new(const sf_program *program, const sf_mip_callbacks *callbacks, sf_budget *budget);
void sf_mip_free(sf_mip *mip);

/* Works until the budget is spent or the search has finished, and gives whether it has. Any
 * allowance makes some progress. A lack of memory ends the run; the status stays true. */
bool sf_mip_advance(sf_mip *mip, sf_budget *budget);

sf_mip_status sf_mip_report(const sf_mip *mip);

/* From now on only solutions worth at least `value` are sought. It cannot be lowered again. */
void sf_mip_want(sf_mip *mip, sf_wide value);

/* Takes a solution if it keeps the program's rows and is the best so far. The caller vouches for
 * the rows that `separate` has yet to add. */
bool sf_mip_offer(sf_mip *mip, const int64_t *solution);

/* The root after its latest relaxation. The reduced program has the cuts, as rows whose original
 * row is SF_CUT, and `duals` is exact for its first `duals->row_count` rows. All of it holds for
 * solutions that beat the best and reach what is wanted, and may fail for others. */
typedef struct {
  const sf_reduction *reduction;
  const sf_dual_bound *duals;
  sf_box box;   /* over the reduced columns */
  bool settled; /* cutting is over, and branching has begun */
} sf_mip_root;

/* False if there is no relaxation yet. What it gives is valid until the next slice. */
bool sf_mip_read_root(const sf_mip *mip, sf_mip_root *root);
