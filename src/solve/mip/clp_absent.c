/* Without CLP, the interior point method of primal_dual.h stands behind simplex.h. Each solve
 * writes out the open columns and the rows that can still bind, and starts near the last optimum.
 */
#include "solve/mip/simplex.h"

#ifndef SLOTFIT_WITH_CLP

#include "solve/mip/primal_dual.h"

#include <float.h>
#include <math.h>
#include <string.h>

enum { MOST_TERMS = 2000000, MOST_STEPS = 80, BYTES_FOR_A_LINE = 300, BYTES_FOR_A_TERM = 32 };

/* The search shares out its effort in iterations of the simplex method. A step is worth so many. */
enum { ITERATIONS_FOR_A_STEP = 200 };

/* The method ends amid the optimal points, where far more columns are fractional than at a vertex.
 * Raising each cost at random, by at most this over the column's range, leaves one of them. */
static const double PERTURBATION = 1e-4;

/* A value this near to a whole number is taken for it, and a row this near to a side is tight. */
static const double NEARLY_WHOLE = 1e-5, NEARLY_TIGHT = 1e-3;

/* Of the last optimum, as a start. Its duals make no better a start than zeros. */
static const double DOUBT = 0.2;

/* The gap may be either so much of the objective's units, or such a share of the bound. */
typedef struct {
  double violation, gap, relative_gap;
} tolerance;

/* For an optimum; for a request that limits the iterations; and for when no step helps. */
static const tolerance FINE = {1e-7, 1e-7, 1e-13}, ROUGH = {1e-3, 0.1, 1e-5},
                       PASSABLE = {1e-4, 0, 1e-4};

typedef struct {
  int64_t lower, upper;
  double optimum; /* the last */
  int32_t place;  /* in `lp`, or -1 */
} column_state;

typedef struct {
  double scale; /* its row in `lp` is the program's times this */
  int32_t place, age;
  bool held;
} row_state;

struct sf_simplex {
  sf_arena arena, scratch; /* the second holds `lp` */
  const sf_program *program;
  column_state *columns;
  row_state *rows;
  double *point, *duals;
  int32_t column_count, row_count;
  int64_t column_room, row_room, point_room, dual_room;
  sf_primal_dual lp;
  double offset, cost_scale; /* a value is offset + cost_scale * that in `lp` */
  int32_t steps;
  int32_t declined_columns; /* so many open ones were too many; or 0 */
  bool is_current;          /* `lp` is of the present rows and box */
  bool is_warm;             /* the columns have an optimum to start from */
};

static bool catch_up(sf_simplex *simplex) {
  const sf_program *program = simplex->program;
  sf_arena *arena = &simplex->arena;
  if (!SF_RESERVE(arena, simplex->columns, simplex->column_room, program->column_count + 1) ||
      !SF_RESERVE(arena, simplex->point, simplex->point_room, program->column_count + 1) ||
      !SF_RESERVE(arena, simplex->rows, simplex->row_room, program->row_count + 1) ||
      !SF_RESERVE(arena, simplex->duals, simplex->dual_room, program->row_count + 1))
    return false;
  for (; simplex->column_count < program->column_count; simplex->is_current = false) {
    const sf_variable *column = &program->columns[simplex->column_count];
    simplex->columns[simplex->column_count++] =
        (column_state){column->lower, column->upper, (double)column->lower, -1};
  }
  while (simplex->row_count < program->row_count)
    simplex->rows[simplex->row_count++] = (row_state){.place = -1};
  return true;
}

sf_simplex *sf_simplex_new(const sf_program *program, sf_budget *budget) {
  sf_arena arena = sf_budget_arena(budget);
  const int64_t lines = (int64_t)program->column_count + program->row_count;
  if (program->term_count > MOST_TERMS ||
      !sf_can_spare(budget, BYTES_FOR_A_LINE * lines + BYTES_FOR_A_TERM * program->term_count))
    return NULL;
  sf_simplex *simplex = SF_NEW(&arena, sf_simplex, 1);
  if (simplex)
    *simplex = (sf_simplex){.arena = arena, .scratch = sf_budget_arena(budget), .program = program};
  return simplex;
}

void sf_simplex_free(sf_simplex *simplex) {
  if (!simplex)
    return;
  sf_arena_free(&simplex->scratch);
  sf_arena arena = simplex->arena;
  sf_arena_free(&arena);
}

void sf_simplex_hold(sf_simplex *simplex, int32_t row, bool held) {
  if (!catch_up(simplex) || simplex->rows[row].held == held)
    return;
  simplex->rows[row] = (row_state){.place = -1, .held = held};
  simplex->is_current = false;
}

bool sf_simplex_holds(const sf_simplex *simplex, int32_t row) {
  return row < simplex->row_count && simplex->rows[row].held;
}

int32_t sf_simplex_age(const sf_simplex *simplex, int32_t row) {
  return row < simplex->row_count ? simplex->rows[row].age : 0;
}

void sf_simplex_set_box(sf_simplex *simplex, sf_box box) {
  if (!catch_up(simplex))
    return;
  for (int32_t at = 0; at < simplex->column_count; at++) {
    column_state *column = &simplex->columns[at];
    simplex->is_current &= column->lower == box.lower[at] && column->upper == box.upper[at];
    column->lower = box.lower[at];
    column->upper = box.upper[at];
  }
}

static void write_columns(sf_simplex *simplex, bool perturbed) {
  sf_primal_dual *lp = &simplex->lp;
  sf_wide offset = 0;
  simplex->cost_scale = 1;
  for (int32_t at = 0; at < simplex->column_count; at++) {
    column_state *column = &simplex->columns[at];
    const sf_wide objective = simplex->program->columns[at].objective;
    const double range = (double)(column->upper - column->lower);
    offset += objective * column->lower;
    column->place = range > 0 ? lp->matrix.column_count++ : -1;
    if (column->place < 0)
      continue;
    const double noise =
        (perturbed ? PERTURBATION : 0) * (double)sf_mix((uint64_t)at + 1) * 0x1p-64;
    lp->columns[column->place] =
        (sf_primal_dual_column){.cost = sf_to_double(objective) + noise / range,
                                .range = range,
                                .room = {SF_MAX(column->optimum - (double)column->lower, 0)}};
    simplex->cost_scale = SF_MAX(simplex->cost_scale, fabs(sf_to_double(objective)));
  }
  for (int32_t at = 0; at < lp->matrix.column_count; at++)
    lp->columns[at].cost /= simplex->cost_scale;
  simplex->offset = sf_to_double(offset);
}

/* As an equation with a slack column, unless the box implies it. False if the box rules it out,
 * and its dual is then a ray. */
static bool write_row(sf_simplex *simplex, int32_t row) {
  sf_primal_dual *lp = &simplex->lp;
  sf_sparse_matrix *matrix = &lp->matrix;
  const sf_constraint *sides = &simplex->program->rows[row];
  const sf_term *terms = sf_program_terms(simplex->program, row);
  sf_sparse_entry *first = matrix->entries + matrix->first[matrix->row_count], *end = first;
  sf_wide base = 0, reach[2] = {0, 0};
  double largest = 0, guess = 0;
  for (const sf_term *term = terms; term < terms + sides->count; term++) {
    const column_state *column = &simplex->columns[term->column];
    base += (sf_wide)term->coefficient * column->lower;
    if (column->place < 0 || term->coefficient == 0)
      continue;
    reach[term->coefficient > 0] += (sf_wide)term->coefficient * (column->upper - column->lower);
    *end++ = (sf_sparse_entry){column->place, (double)term->coefficient};
    largest = SF_MAX(largest, fabs((double)term->coefficient));
    guess += (double)term->coefficient * lp->columns[column->place].room[0];
  }
  /* A missing side is put just out of reach, where it takes no dual. */
  const sf_wide lower = sides->lower == SF_NO_LOWER ? reach[0] - 1 : sides->lower - base;
  const sf_wide upper = sides->upper == SF_NO_UPPER ? reach[1] + 1 : sides->upper - base;
  if (upper < reach[0] || lower > reach[1]) {
    simplex->duals[row] = upper < reach[0] ? 1 : -1;
    return false;
  }
  if (end == first || (lower <= reach[0] && upper >= reach[1]))
    return true;
  row_state *state = &simplex->rows[row];
  state->scale = (upper > reach[1] ? -1 : 1) / largest;
  state->place = matrix->row_count++;
  for (sf_sparse_entry *entry = first; entry < end; entry++)
    entry->value *= state->scale;
  const double side = sf_to_double(upper > reach[1] ? lower : upper) * state->scale;
  const sf_wide range = SF_MIN(upper, reach[1] + 1) - SF_MAX(lower, reach[0] - 1);
  if (range > 0) {
    lp->columns[matrix->column_count] = (sf_primal_dual_column){
        .range = sf_to_double(range) / largest, .room = {side - guess * state->scale}};
    *end++ = (sf_sparse_entry){matrix->column_count++, 1};
  }
  matrix->first[matrix->row_count] = end - matrix->entries;
  lp->sides[state->place] = side;
  return true;
}

/* SF_LP_PAUSED if `lp` is ready for its steps. */
static sf_lp_status start(sf_simplex *simplex, sf_lp_request request, sf_budget *budget) {
  sf_arena *arena = &simplex->scratch;
  const int64_t rows = simplex->row_count, lines = rows + simplex->column_count;
  int64_t terms = 0;
  for (int32_t row = 0; row < rows; row++) {
    terms += simplex->rows[row].held ? simplex->program->rows[row].count + 1 : 0;
    simplex->rows[row].place = -1;
  }
  sf_arena_free(arena);
  simplex->lp = (sf_primal_dual){.matrix = {.first = SF_NEW(arena, int64_t, rows + 1),
                                            .entries = SF_NEW_RAW(arena, sf_sparse_entry, terms)},
                                 .columns = SF_NEW_RAW(arena, sf_primal_dual_column, lines),
                                 .sides = SF_NEW_RAW(arena, double, rows),
                                 .duals = SF_NEW(arena, double, rows)};
  if (arena->failed || !sf_spend_through(budget, 3000 + 40 * lines))
    return SF_LP_FAILED;
  write_columns(simplex, !request.primal);
  const int32_t open = simplex->lp.matrix.column_count;
  if (simplex->declined_columns > 0 && open > simplex->declined_columns / 2)
    return SF_LP_FAILED;
  budget->spent += 30 * terms;
  for (int32_t row = 0; row < rows; row++)
    if (simplex->rows[row].held && !write_row(simplex, row))
      return SF_LP_INFEASIBLE;
  simplex->steps = 0;
  simplex->is_current =
      sf_primal_dual_start(&simplex->lp, simplex->is_warm ? DOUBT : 1, arena, budget);
  if (!simplex->is_current)
    simplex->declined_columns = open;
  return simplex->is_current ? SF_LP_PAUSED : SF_LP_FAILED;
}

static double bound_of(const sf_simplex *simplex) {
  return simplex->offset + simplex->cost_scale * simplex->lp.bound;
}

static bool is_within(const sf_simplex *simplex, tolerance most) {
  const sf_primal_dual *lp = &simplex->lp;
  return lp->violation < most.violation && (lp->gap * simplex->cost_scale < most.gap ||
                                            lp->gap < most.relative_gap * (1 + fabs(lp->bound)));
}

/* SF_LP_PAUSED if it needs more steps. */
static sf_lp_status judge(const sf_simplex *simplex, sf_lp_request request) {
  const sf_primal_dual *lp = &simplex->lp;
  if (!isfinite(lp->gap + lp->bound))
    return SF_LP_FAILED;
  if (lp->has_ray)
    return SF_LP_INFEASIBLE;
  if ((request.has_cutoff && !request.primal && bound_of(simplex) < request.cutoff) ||
      (request.most_iterations > 0 && is_within(simplex, ROUGH)))
    return SF_LP_LIMIT;
  if (is_within(simplex, FINE))
    return SF_LP_OPTIMAL;
  if (simplex->steps < MOST_STEPS && lp->gap > DBL_EPSILON * (1 + fabs(lp->bound)))
    return SF_LP_PAUSED;
  return is_within(simplex, PASSABLE) ? SF_LP_OPTIMAL : SF_LP_FAILED;
}

/* Gives the value of the point. */
static double read_result(sf_simplex *simplex, bool is_optimal) {
  const sf_primal_dual *lp = &simplex->lp;
  double value = 0;
  for (int32_t at = 0; at < simplex->column_count; at++) {
    column_state *column = &simplex->columns[at];
    const double rise = column->place < 0 ? 0 : lp->columns[column->place].room[0];
    const double whole = floor(rise + 0.5);
    value += sf_to_double(simplex->program->columns[at].objective) * rise;
    simplex->point[at] =
        SF_MIN((double)column->lower + (fabs(rise - whole) < NEARLY_WHOLE ? whole : rise),
               (double)column->upper);
    if (is_optimal)
      column->optimum = simplex->point[at];
  }
  for (int32_t row = 0; row < simplex->row_count; row++) {
    row_state *state = &simplex->rows[row];
    if (state->place >= 0)
      simplex->duals[row] = lp->duals[state->place] * state->scale * simplex->cost_scale;
    if (!is_optimal || !state->held)
      continue;
    const bool slack = sf_program_violation(simplex->program, row, simplex->point) < -NEARLY_TIGHT;
    state->age = slack ? state->age + (state->age < INT32_MAX) : 0;
  }
  return simplex->offset + value;
}

sf_lp_result sf_simplex_solve(sf_simplex *simplex, sf_lp_request request, sf_budget *budget) {
  if (!catch_up(simplex))
    return (sf_lp_result){.status = SF_LP_FAILED};
  memset(simplex->duals, 0, (size_t)simplex->row_count * sizeof *simplex->duals);
  sf_lp_result result = {SF_LP_PAUSED, 0, simplex->point, simplex->duals, 0};
  if (!simplex->is_current)
    result.status = start(simplex, request, budget);
  while (simplex->is_current && (result.status = judge(simplex, request)) == SF_LP_PAUSED &&
         (sf_spend(budget, 0) || result.iterations == 0) &&
         sf_primal_dual_step(&simplex->lp, budget)) {
    simplex->steps++;
    result.iterations += ITERATIONS_FOR_A_STEP;
  }
  if (result.status == SF_LP_FAILED) {
    simplex->is_warm = false;
    return (sf_lp_result){.status = SF_LP_FAILED};
  }
  const double value = read_result(simplex, result.status == SF_LP_OPTIMAL);
  result.value = result.status == SF_LP_OPTIMAL ? value : bound_of(simplex);
  simplex->is_warm |= result.status == SF_LP_OPTIMAL;
  budget->spent += 10 * ((int64_t)simplex->column_count + simplex->row_count);
  return result;
}

/* In place of a basis: the columns between their bounds, and the rows that are slack. */
void sf_simplex_save_basis(sf_simplex *simplex, uint8_t *basis) {
  const int32_t columns = simplex->program->column_count;
  memset(basis, SF_BASIC, (size_t)columns + (size_t)simplex->program->row_count);
  for (int32_t at = 0; at < simplex->column_count; at++)
    if (simplex->columns[at].optimum <= (double)simplex->columns[at].lower)
      basis[at] = SF_AT_LOWER;
  for (int32_t row = 0; row < simplex->row_count; row++)
    if (simplex->rows[row].held && simplex->rows[row].age == 0)
      basis[columns + row] = SF_AT_UPPER;
}

void sf_simplex_load_basis(sf_simplex *simplex, const uint8_t *basis, int32_t row_count) {
  for (int32_t row = 0; row < row_count; row++)
    if (basis[simplex->program->column_count + row] != SF_BASIC)
      sf_simplex_hold(simplex, row, true);
}

#endif
