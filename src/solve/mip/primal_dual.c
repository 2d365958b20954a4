#include "solve/mip/primal_dual.h"

#include <math.h>

enum { WORK_FOR_A_COLUMN = 80, WORK_FOR_AN_ENTRY = 10 }; /* in a step */

/* A step goes this share of the way to the nearest bound. */
static const double STRIDE = 0.999;

/* Caps the weight of a column far from its bounds, which would drown the others in rounding. */
static const double LEAST_STIFFNESS = 1e-10;

/* What a cold start adds to each room * price. */
static const double FIRST_CENTRE = 0.1;

/* A ray must prove this share of its size, so that rounding cannot account for it. */
static const double RAY_MARGIN = 1e-11;

static double row_times(const sf_sparse_matrix *matrix, int32_t row, const double *values) {
  double sum = 0;
  for (int64_t at = matrix->first[row]; at < matrix->first[row + 1]; at++)
    sum += matrix->entries[at].value * values[matrix->entries[at].index];
  return sum;
}

static void combine_rows(const sf_sparse_matrix *matrix, const double *factors, double *sum) {
  for (int32_t column = 0; column < matrix->column_count; column++)
    sum[column] = 0;
  for (int32_t row = 0; row < matrix->row_count; row++)
    for (int64_t at = matrix->first[row]; at < matrix->first[row + 1]; at++)
      sum[matrix->entries[at].index] += matrix->entries[at].value * factors[row];
}

static void measure(sf_primal_dual *lp) {
  const sf_sparse_matrix *matrix = &lp->matrix;
  double ray = 0, size = 0;
  lp->bound = lp->gap = lp->violation = 0;
  combine_rows(matrix, lp->duals, lp->by_column);
  for (int32_t at = 0; at < matrix->column_count; at++) {
    sf_primal_dual_column *column = &lp->columns[at];
    column->charge = lp->by_column[at];
    lp->by_column[at] = column->room[0];
    lp->bound += column->range * SF_MAX(column->cost - column->charge, 0);
    lp->gap += column->room[0] * column->price[0] + column->room[1] * column->price[1];
    ray += column->range * SF_MAX(-column->charge, 0);
  }
  for (int32_t row = 0; row < matrix->row_count; row++) {
    const double side = lp->sides[row], dual = lp->duals[row];
    lp->residuals[row] = side - row_times(matrix, row, lp->by_column);
    lp->violation = SF_MAX(lp->violation, fabs(lp->residuals[row]) / (1 + fabs(side)));
    lp->bound += side * dual;
    ray += side * dual;
    size += (1 + fabs(side)) * fabs(dual);
  }
  lp->has_ray = ray < -RAY_MARGIN * size;
}

bool sf_primal_dual_start(sf_primal_dual *lp, double doubt, sf_arena *arena, sf_budget *budget) {
  const sf_sparse_matrix *matrix = &lp->matrix;
  lp->weights = SF_NEW_RAW(arena, double, matrix->column_count);
  lp->by_column = SF_NEW_RAW(arena, double, matrix->column_count);
  lp->residuals = SF_NEW_RAW(arena, double, matrix->row_count);
  lp->dual_moves = SF_NEW_RAW(arena, double, matrix->row_count);
  lp->normal = arena->failed ? NULL : sf_normal_new(matrix, arena, budget);
  if (!lp->normal)
    return false;
  const double centre = FIRST_CENTRE * doubt * doubt;
  for (int32_t at = 0; at < matrix->column_count; at++) {
    sf_primal_dual_column *column = &lp->columns[at];
    const double margin = doubt / 2 * SF_MIN(column->range, SF_MAX(1, column->range / 1000));
    column->room[0] = SF_MAX(margin, SF_MIN(column->room[0], column->range - margin));
    column->room[1] = SF_MAX(margin, column->range - column->room[0]);
    column->price[0] = SF_MAX(-column->cost, 0) + centre / column->room[0];
    column->price[1] = SF_MAX(column->cost, 0) + centre / column->room[1];
  }
  measure(lp);
  return true;
}

/* Newton's direction for the columns' targets. Gives the longest primal and dual steps on it. */
static void find_direction(sf_primal_dual *lp, double steps[2], sf_budget *budget) {
  const sf_sparse_matrix *matrix = &lp->matrix;
  for (int32_t at = 0; at < matrix->column_count; at++) {
    sf_primal_dual_column *column = &lp->columns[at];
    const double pull = column->cost - column->charge + (column->price[0] + column->target[0]) -
                        (column->price[1] + column->target[1]);
    column->move = lp->by_column[at] = lp->weights[at] * pull;
  }
  for (int32_t row = 0; row < matrix->row_count; row++)
    lp->dual_moves[row] = row_times(matrix, row, lp->by_column) - lp->residuals[row];
  sf_normal_solve(lp->normal, lp->dual_moves, budget);
  combine_rows(matrix, lp->dual_moves, lp->by_column);
  double primal = STRIDE, dual = STRIDE; /* the largest share of a room, or a price, that is lost */
  for (int32_t at = 0; at < matrix->column_count; at++) {
    sf_primal_dual_column *column = &lp->columns[at];
    column->move -= lp->weights[at] * lp->by_column[at];
    for (int side = 0; side < 2; side++) {
      const double lost = (side ? column->move : -column->move) / column->room[side];
      column->price_move[side] = column->target[side] + column->price[side] * lost;
      primal = SF_MAX(primal, lost);
      if (-column->price_move[side] > dual * column->price[side])
        dual = -column->price_move[side] / column->price[side];
    }
  }
  steps[0] = STRIDE / primal;
  steps[1] = STRIDE / dual;
}

/* The better the predictor does, the less the corrector needs to keep to the centre. */
static void aim_corrector(sf_primal_dual *lp, const double steps[2]) {
  sf_primal_dual_column *end = lp->columns + lp->matrix.column_count;
  double gap = 0;
  for (const sf_primal_dual_column *column = lp->columns; column < end; column++)
    for (int side = 0; side < 2; side++)
      gap += (column->room[side] + steps[0] * (side ? -column->move : column->move)) *
             (column->price[side] + steps[1] * column->price_move[side]);
  const double share = SF_MIN(gap / lp->gap, 1);
  const double centre = share * share * share * lp->gap / 2 / lp->matrix.column_count;
  for (sf_primal_dual_column *column = lp->columns; column < end; column++)
    for (int side = 0; side < 2; side++)
      column->target[side] +=
          (centre - (side ? -column->move : column->move) * column->price_move[side]) /
          column->room[side];
}

bool sf_primal_dual_step(sf_primal_dual *lp, sf_budget *budget) {
  const sf_sparse_matrix *matrix = &lp->matrix;
  for (int32_t at = 0; at < matrix->column_count; at++) {
    sf_primal_dual_column *column = &lp->columns[at];
    lp->weights[at] = 1 / (column->price[0] / column->room[0] + column->price[1] / column->room[1] +
                           LEAST_STIFFNESS);
    for (int side = 0; side < 2; side++)
      column->target[side] = -column->price[side];
  }
  if (!sf_normal_factor(lp->normal, lp->weights, budget))
    return false;
  double steps[2];
  find_direction(lp, steps, budget);
  aim_corrector(lp, steps);
  find_direction(lp, steps, budget);
  for (int32_t at = 0; at < matrix->column_count; at++) {
    sf_primal_dual_column *column = &lp->columns[at];
    for (int side = 0; side < 2; side++) {
      column->room[side] += steps[0] * (side ? -column->move : column->move);
      column->price[side] += steps[1] * column->price_move[side];
    }
  }
  for (int32_t row = 0; row < matrix->row_count; row++)
    lp->duals[row] += steps[1] * lp->dual_moves[row];
  measure(lp);
  budget->spent += WORK_FOR_A_COLUMN * (int64_t)matrix->column_count +
                   WORK_FOR_AN_ENTRY * matrix->first[matrix->row_count];
  return true;
}
