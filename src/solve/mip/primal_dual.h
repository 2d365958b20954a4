/* A primal-dual interior point method, with Mehrotra's predictor and corrector, for: maximise c x
 * where A x = b and 0 <= x <= u. Since every column is bounded, any duals give a bound, and it can
 * stop at any step. The duals of a program with no solution grow until they are a ray. */
#pragma once

#include "solve/mip/normal_equations.h"

/* Index 0 is for the lower bound, and 1 for the upper. */
typedef struct {
  double cost, range;
  double room[2], price[2]; /* the distance from the bound, so x is room[0], and the bound's dual */
  double move, price_move[2];
  double charge;    /* its entry of A' y */
  double target[2]; /* for the change in room * price, divided by the room */
} sf_primal_dual_column;

/* The caller fills the matrix and `sides`, zeroes `duals`, and gives each column its cost, its
 * range, and a guess at x. No row may be empty, and costs and entries should be at most about 1. */
typedef struct {
  sf_sparse_matrix matrix;
  sf_primal_dual_column *columns;
  double *sides, *duals;
  /* Of the present point. */
  double bound;
  double gap;       /* the sum of room * price */
  double violation; /* the most in any row, relative to its side */
  bool has_ray;
  sf_normal_equations *normal;
  double *weights, *by_column, *residuals, *dual_moves;
} sf_primal_dual;

/* `doubt`, up to 1, is how far to move from the guess towards the centre. False if sf_normal_new
 * fails, or without memory. */
bool sf_primal_dual_start(sf_primal_dual *lp, double doubt, sf_arena *arena, sf_budget *budget);

/* It may pass the allowance. False if the run ends, and the point is then unchanged. */
bool sf_primal_dual_step(sf_primal_dual *lp, sf_budget *budget);
