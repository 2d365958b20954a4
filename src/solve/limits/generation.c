#include "solve/limits/generation.h"

#include <math.h>

enum { FIRST_COARSENESS = 8, LAST_COARSENESS = 128, FEWEST_COLUMNS = 200 };

static const double LEAST_PROFIT = 1e-6;

static int32_t rows_of(const sf_generation *g) {
  return g->problem->job_count + g->problem->pool_count;
}

bool sf_generation_open(sf_generation *g, const sf_problem *problem, sf_arena *arena,
                        sf_budget *budget) {
  *g = (sf_generation){problem, arena, .master = g->masters, .found.arena = arena};
  if (!sf_pricer_init(&g->pricer, problem, budget->run->parameters.duty_arcs, arena, budget))
    return false;
  g->penalty = 4 * g->pricer.largest;
  g->taken = SF_NEW_RAW(arena, bool, problem->job_count);
  g->copies = SF_NEW_RAW(arena, int32_t, problem->pool_count);
  g->duals = SF_NEW(arena, double, rows_of(g));
  g->prices = sf_duty_prices_new(problem, arena);
  if (arena->failed)
    return false;
  sf_generation_free_all(g);
  return sf_master_open(g->master, problem, g->penalty, budget);
}

void sf_generation_close(sf_generation *g) {
  sf_master_close(&g->masters[0]);
  sf_master_close(&g->masters[1]);
}

static bool extend_box(sf_generation *g) {
  const sf_program *program = &g->master->program;
  if (!SF_RESERVE(g->arena, g->box.lower, g->lower_room, program->column_count + 1) ||
      !SF_RESERVE(g->arena, g->box.upper, g->upper_room, program->column_count + 1))
    return false;
  for (; g->boxed < program->column_count; g->boxed++) {
    g->box.lower[g->boxed] = 0;
    g->box.upper[g->boxed] = program->columns[g->boxed].upper;
  }
  return true;
}

/* Dropping the columns that are far from profit keeps each iteration cheap. */
static bool renew(sf_generation *g, sf_budget *budget) {
  sf_master *old = g->master;
  if (!extend_box(g))
    return false;
  g->master = &g->masters[old == g->masters];
  const bool done = sf_master_renew(g->master, old, g->penalty, rows_of(g) + FEWEST_COLUMNS,
                                    g->duals, g->box.lower, budget);
  g->boxed = g->master->program.column_count;
  sf_master_close(old);
  return done;
}

sf_lp_status sf_generation_solve(sf_generation *g, sf_budget *budget) {
  const bool is_crowded = g->master->duties.count > 3 * (rows_of(g) + FEWEST_COLUMNS);
  if ((is_crowded && !renew(g, budget)) || !extend_box(g))
    return SF_LP_FAILED;
  sf_simplex_set_box(g->master->simplex, g->box);
  g->lp = sf_simplex_solve(g->master->simplex, (sf_lp_request){.primal = !g->has_new_box}, budget);
  if (g->lp.status == SF_LP_OPTIMAL) {
    memcpy(g->duals, g->lp.duals, (size_t)rows_of(g) * sizeof *g->duals);
    g->has_new_box = false;
  }
  return g->lp.status;
}

bool sf_generation_is_short(const sf_generation *g) {
  double total = 0;
  for (int32_t at = 0; at < g->master->artificials.count; at++)
    total += g->lp.point[g->master->artificials.first + at];
  return total > 1e-5;
}

/* Those that profit most. Gives how many, or -1 if it failed. */
static int32_t add_best(sf_generation *g, int32_t quota, sf_budget *budget) {
  sf_keyed *order = SF_NEW_RAW(g->arena, sf_keyed, 2 * (int64_t)g->found.count);
  const double least = fmax(LEAST_PROFIT, 1e-13 * sf_to_double(g->penalty));
  int32_t count = 0;
  if (!order)
    return -1;
  for (int32_t at = 0; at < g->found.count; at++) {
    const double profit = sf_duty_profit(g->problem, &g->found, at, g->duals);
    if (profit > least)
      order[count++] = (sf_keyed){sf_key_of(-profit), at};
  }
  sf_sort_keyed(order, order + count, count);
  count = SF_MIN(count, quota);
  for (int32_t at = 0; at < count; at++)
    count = sf_master_add(g->master, &g->found, order[at].item) ? count : -1;
  sf_arena_release(g->arena, order);
  budget->spent += 40 * g->found.option_count;
  return count;
}

sf_priced sf_generation_price(sf_generation *g, int32_t finest, sf_budget *budget) {
  const int32_t quota = (rows_of(g) + FEWEST_COLUMNS) / 3;
  for (;; g->coarseness = g->coarseness < LAST_COARSENESS ? 4 * g->coarseness : 0) {
    g->found.option_count = g->found.count = 0;
    const sf_pricing pricing = {g->duals, g->copies, g->taken, g->coarseness, quota};
    const int32_t added = sf_price_duties(&g->pricer, pricing, &g->prices, &g->found, budget)
                              ? add_best(g, quota, budget)
                              : -1;
    /* Few duties say that this coarseness is nearly used up. */
    if (added > 0 && added < quota / 4 && g->coarseness < SF_MIN(finest, LAST_COARSENESS) &&
        g->coarseness > 0) {
      g->coarseness *= 4;
      return (sf_priced){.added = added};
    }
    if (added != 0 || g->coarseness >= finest || g->coarseness == 0)
      return (sf_priced){added < 0, added >= 0 && g->coarseness == 0, added};
  }
}

bool sf_generation_raise_penalty(sf_generation *g, sf_budget *budget) {
  if (g->penalty >> 30 > g->pricer.largest || sf_to_double(g->penalty) * rows_of(g) > 0x1p100)
    return false;
  g->penalty *= 16;
  return renew(g, budget);
}

void sf_generation_fix(sf_generation *g, int32_t column) {
  const sf_duties *duties = &g->master->duties;
  const sf_duty duty = duties->items[column - g->master->first_duty];
  for (int64_t at = duty.first; at < duty.first + duty.count; at++)
    g->taken[g->problem->options[duties->options[at]].job] = true;
  g->copies[duty.pool]--;
  g->box.lower[column] = 1;
  g->has_new_box = true;
}

void sf_generation_free_all(sf_generation *g) {
  memset(g->taken, 0, (size_t)g->problem->job_count);
  memcpy(g->copies, g->problem->copies, (size_t)g->problem->pool_count * sizeof *g->copies);
  g->boxed = 0;
  g->has_new_box = false;
  g->coarseness = g->pricer.has_resources ? FIRST_COARSENESS : LAST_COARSENESS;
}
