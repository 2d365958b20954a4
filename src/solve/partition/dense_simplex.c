#include "solve/partition/dense_simplex.h"

#include <math.h>

/* A column that is no entrant may be several times as steep as any that is. */
enum { STEPS_TO_THE_HORIZON = 2 };

static const float LEAST_ERROR = 2e-4F, LEAST_SLOPE = 1e-2F;

/* -1 if every value is right. */
static int32_t choose_leaving(const sf_dense_basis *basis) {
  int32_t best = -1;
  float steepest = 0;
  for (int32_t place = 0; place < basis->partition->row_count; place++) {
    const float error = basis->is_barred[place] ? fabsf(basis->value[place]) : -basis->value[place];
    if (error > LEAST_ERROR && error * error > steepest * basis->norm[place]) {
      steepest = error * error / basis->norm[place];
      best = place;
    }
  }
  return best;
}

bool sf_is_primal_feasible(const sf_dense_basis *basis) {
  return choose_leaving(basis) < 0;
}

/* The steepest of those that reach zero before any passes the tolerance, or -1. The step only
 * shortens, so few are ever candidates. */
static int32_t choose_entering(const sf_entrants *entrants, float tolerance) {
  const float *reduced = entrants->reduced, *slope = entrants->slope;
  float step = SF_NEVER_ENTERS * 1e-6F;
  int32_t best = -1;
  for (int32_t at = 0; at < entrants->count; at++) {
    if (reduced[at] >= step * slope[at] || slope[at] < LEAST_SLOPE)
      continue;
    step = fminf(step, (reduced[at] + tolerance) / slope[at]);
    if (best < 0 || slope[at] > slope[best] || reduced[best] > step * slope[best])
      best = at;
  }
  return best;
}

static void take_step(sf_entrants *entrants, float step, float least) {
  float *restrict reduced = entrants->reduced;
  const float *restrict slope = entrants->slope;
  for (int32_t at = 0; at < entrants->count; at++) {
    const float cost = reduced[at] - step * slope[at];
    reduced[at] = cost > least ? cost : least;
  }
}

float sf_dual_simplex(sf_dense_basis *basis, sf_entrants *entrants, sf_pivot_limits limits,
                      float *change, sf_budget *budget) {
  float gain = 0;
  for (int32_t at = 0; at < entrants->count; at++)
    entrants->reduced[at] = SF_MAX(entrants->reduced[at], 0);
  for (int32_t done = 0; done < limits.iterations && gain <= limits.gain; done++) {
    const int32_t place = choose_leaving(basis);
    if (place < 0)
      break;
    const float error = fabsf(basis->value[place]), sign = basis->value[place] > 0 ? 1 : -1;
    const int64_t work = sf_find_slopes(entrants, sf_inverse_row(basis, place), sign);
    const int32_t entering = choose_entering(entrants, limits.tolerance);
    const float step = entering < 0 ? 2 * limits.gain / error
                                    : entrants->reduced[entering] / entrants->slope[entering];
    if (step > entrants->horizon / STEPS_TO_THE_HORIZON)
      return INFINITY;
    if (change)
      basis->subtract(change, sf_inverse_row(basis, place), -sign * step, basis->stride);
    if (entering < 0)
      return INFINITY;
    take_step(entrants, step, 0);
    gain += step * error;
    if (!sf_spend_through(budget, work + sf_dense_pivot(basis, place, entrants->columns[entering])))
      break;
  }
  return gain;
}

/* The place that first stops a column from rising, and the steepest of those that nearly do. */
static int32_t choose_blocking(const sf_dense_basis *basis, int32_t column) {
  const sf_covered_rows rows = sf_rows_covered_by(basis->partition, column);
  int32_t best = -1;
  float step = INFINITY, best_rate = 0, best_room = 0;
  for (int32_t place = 0; place < basis->partition->row_count; place++) {
    const float entry = sf_dense_entry(basis, place, rows);
    const float rate = basis->is_barred[place] ? fabsf(entry) : entry;
    const float room = basis->is_barred[place] ? 0 : SF_MAX(basis->value[place], 0);
    if (rate < LEAST_SLOPE || room >= step * rate)
      continue;
    step = fminf(step, (room + LEAST_ERROR / 4) / rate);
    if (rate > best_rate || best_room > step * best_rate) {
      best = place;
      best_rate = rate;
      best_room = room;
    }
  }
  return best;
}

bool sf_primal_simplex(sf_dense_basis *basis, sf_entrants *entrants, sf_pivot_limits limits,
                       sf_budget *budget) {
  for (int32_t done = 0; done < limits.iterations; done++) {
    int32_t entering = -1;
    float least = -limits.tolerance;
    for (int32_t at = 0; at < entrants->count; at++)
      if (entrants->reduced[at] < least)
        least = entrants->reduced[entering = at];
    const int32_t place = entering < 0 ? -1 : choose_blocking(basis, entrants->columns[entering]);
    if (place < 0)
      return done > 0;
    const int64_t work = sf_dense_pivot(basis, place, entrants->columns[entering]);
    if (!sf_spend_through(budget, work + sf_find_slopes(entrants, sf_inverse_row(basis, place), 1)))
      break;
    take_step(entrants, least, -SF_NEVER_ENTERS);
  }
  return true;
}
