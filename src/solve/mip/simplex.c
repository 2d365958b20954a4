#include "solve/mip/simplex.h"

#ifdef SLOTFIT_WITH_CLP

#include "solve/mip/clp.h"

#include <float.h>
#include <math.h>
#include <string.h>

/* CLP's tolerances are absolute, and it asserts on extreme numbers. So everything is scaled by
 * powers of two until the largest is under these, and what is then negligible is left out. */
enum { BOUND_BITS = 20, COST_BITS = 24, ELEMENT_BITS = 4 };
static const double SMALLEST_ELEMENT = 1e-9;

/* Fitted to timings of interval programs with 40 to 130,000 columns. A line is a row or a column.
 * An iteration also costs 1 for each line. */
enum {
  WORK_FOR_A_SOLVE = 3000,
  WORK_TO_START_A_LINE = 330,
  WORK_TO_START_A_TERM = 5,
  WORK_TO_LOAD_A_TERM = 20,
  WORK_FOR_AN_ITERATION = 500,
  WORK_FOR_A_FACTOR_ENTRY = 6
};

/* CLP does not say what it uses. These allow for its copy by rows and for the factors. */
enum { BYTES_ANYWAY = 1 << 19, BYTES_FOR_A_LINE = 400, BYTES_FOR_A_TERM = 80 };

/* A pause keeps the basis but loses the factors and the pricing weights. So a solve that has begun
 * does some iterations, and at least a few times the work of starting, whatever its allowance. */
enum { FEWEST_ITERATIONS = 20, STARTS_BEFORE_A_PAUSE = 4 };

/* Beyond this, a solve is taken to be cycling. */
enum { ITERATIONS_FOR_A_LINE = 50 };

_Static_assert((int)SF_BASIC == SF_CLP_BASIC && (int)SF_AT_LOWER == SF_CLP_AT_LOWER &&
                   (int)SF_AT_UPPER == SF_CLP_AT_UPPER,
               "bases pass to CLP as they are");

typedef struct {
  double scale; /* CLP's column is the program's divided by this */
  int64_t lower, upper;
} column_state;

typedef struct {
  double scale; /* CLP's row is the program's times this */
  int32_t age;
  bool held, loaded;
} row_state;

struct sf_simplex {
  sf_arena arena;
  const sf_program *program;
  sf_clp clp;
  column_state *columns;
  row_state *rows;
  int32_t *loaded; /* the program's row for each of CLP's */
  double *point, *duals;
  uint8_t *basis; /* in CLP's order */
  int32_t column_count, row_count, loaded_count;
  int64_t column_room, row_room, term_count;
  int64_t unpaid; /* work done outside a solve */
  double cost_scale;
  bool rows_changed;
  size_t charged;
  /* The solve in progress. */
  sf_lp_request request;
  sf_budget *budget;
  sf_lp_status stopped_by;
  int64_t iterations, paused_iterations, earliest_pause;
};

static double bytes_needed(int64_t lines, int64_t terms) {
  return BYTES_ANYWAY + BYTES_FOR_A_LINE * (double)lines + BYTES_FOR_A_TERM * (double)terms;
}

/* Asking the system for the estimate first makes a failure inside CLP unlikely. */
static bool charge(sf_simplex *simplex, int64_t lines, int64_t terms) {
  const double more = bytes_needed(lines, terms) - (double)simplex->charged;
  if (more <= 0)
    return true;
  char *trial = SF_NEW_RAW(&simplex->arena, char, more);
  if (!trial)
    return false;
  sf_arena_release(&simplex->arena, trial);
  simplex->charged += (size_t)more;
  atomic_fetch_add(&simplex->arena.memory->used, (size_t)more);
  return true;
}

static bool is_sound(sf_simplex *simplex) {
  if (simplex->clp.starved)
    atomic_store(&simplex->arena.memory->starved, true);
  return simplex->clp.model && !simplex->arena.failed;
}

static void *resized(sf_simplex *simplex, void *items, int64_t count, size_t size) {
  void *moved = sf_arena_resize(&simplex->arena, items, count, size);
  return moved ? moved : items;
}

/* Gives every array room for the program as it is now. */
static bool make_room(sf_simplex *simplex) {
  const sf_program *program = simplex->program;
  if (program->column_count >= simplex->column_room || program->row_count >= simplex->row_room) {
    const int64_t columns = simplex->column_room = (int64_t)program->column_count * 5 / 4 + 1;
    const int64_t rows = simplex->row_room = (int64_t)program->row_count * 3 / 2 + 1;
    simplex->columns = resized(simplex, simplex->columns, columns, sizeof *simplex->columns);
    simplex->point = resized(simplex, simplex->point, columns, sizeof *simplex->point);
    simplex->rows = resized(simplex, simplex->rows, rows, sizeof *simplex->rows);
    simplex->loaded = resized(simplex, simplex->loaded, rows, sizeof *simplex->loaded);
    simplex->duals = resized(simplex, simplex->duals, rows, sizeof *simplex->duals);
    simplex->basis = resized(simplex, simplex->basis, columns + rows, sizeof *simplex->basis);
  }
  while (!simplex->arena.failed && simplex->row_count < program->row_count)
    simplex->rows[simplex->row_count++] = (row_state){0};
  return !simplex->arena.failed;
}

/* The least power of two that brings `largest` under 2^bits when it divides it. */
static double divisor_for(double largest, int bits) {
  return largest < ldexp(1, bits) ? 1 : ldexp(1, ilogb(largest) + 1 - bits);
}

static double element_of(const sf_simplex *simplex, int32_t row, sf_term term) {
  const double element =
      (double)term.coefficient * simplex->columns[term.column].scale * simplex->rows[row].scale;
  /* Only a column added after the row was scaled can be too large. */
  return fabs(element) < SMALLEST_ELEMENT
             ? 0
             : fmax(-1 / SMALLEST_ELEMENT, fmin(element, 1 / SMALLEST_ELEMENT));
}

static bool new_vectors(sf_clp_vectors *vectors, sf_arena *arena, int32_t count, int64_t terms) {
  *vectors = (sf_clp_vectors){count,
                              SF_NEW(arena, int, (int64_t)count + 2),
                              SF_NEW_RAW(arena, int, terms),
                              SF_NEW_RAW(arena, double, terms),
                              SF_NEW_RAW(arena, double, count),
                              SF_NEW_RAW(arena, double, count)};
  return !arena->failed;
}

static void set_costs(sf_simplex *simplex) {
  const sf_variable *columns = simplex->program->columns;
  double largest = 0;
  for (int32_t at = 0; at < simplex->column_count; at++)
    largest = fmax(largest, fabs(sf_to_double(columns[at].objective)) * simplex->columns[at].scale);
  simplex->cost_scale = divisor_for(largest, COST_BITS);
  for (int32_t at = 0; at < simplex->column_count; at++)
    sf_clp_set_cost(&simplex->clp, at,
                    -sf_to_double(columns[at].objective) * simplex->columns[at].scale /
                        simplex->cost_scale);
}

/* The new columns' terms are at the ends of the loaded rows. Counts them by column, or with
 * `fill` places them; the two passes are a counting sort. */
static int64_t transpose(const sf_simplex *simplex, int *starts, const sf_clp_vectors *fill) {
  int64_t total = 0;
  for (int32_t place = 0; place < simplex->loaded_count; place++) {
    const int32_t row = simplex->loaded[place];
    const sf_term *terms = sf_program_terms(simplex->program, row);
    for (int32_t at = simplex->program->rows[row].count - 1;
         at >= 0 && terms[at].column >= simplex->column_count; at--) {
      const double element = element_of(simplex, row, terms[at]);
      if (element == 0)
        continue;
      const int slot = starts ? starts[terms[at].column - simplex->column_count]++ : 0;
      if (fill) {
        fill->indexes[slot] = place;
        fill->elements[slot] = element;
      }
      total++;
    }
  }
  return total;
}

static void load_columns(sf_simplex *simplex, sf_arena *scratch) {
  const sf_program *program = simplex->program;
  const int32_t first = simplex->column_count, count = program->column_count - first;
  for (int32_t at = first; at < first + count; at++) {
    const sf_variable *column = &program->columns[at];
    const double reach = fmax(fabs((double)column->lower), fabs((double)column->upper));
    simplex->columns[at] =
        (column_state){divisor_for(reach, BOUND_BITS), column->lower, column->upper};
  }
  const int64_t terms = transpose(simplex, NULL, NULL);
  sf_clp_vectors vectors;
  simplex->term_count += terms;
  if (!charge(simplex, (int64_t)first + count + simplex->loaded_count, simplex->term_count) ||
      !new_vectors(&vectors, scratch, count, terms))
    return;
  (void)transpose(simplex, vectors.starts + 2, NULL);
  for (int32_t at = 0; at < count; at++) {
    const column_state *column = &simplex->columns[first + at];
    vectors.starts[at + 2] += vectors.starts[at + 1];
    vectors.lower[at] = (double)column->lower / column->scale;
    vectors.upper[at] = (double)column->upper / column->scale;
  }
  (void)transpose(simplex, vectors.starts + 1, &vectors);
  sf_clp_add_columns(&simplex->clp, &vectors);
  simplex->column_count += count;
  set_costs(simplex);
}

static void unload_rows(sf_simplex *simplex, sf_arena *scratch) {
  int *places = SF_NEW_RAW(scratch, int, simplex->loaded_count), count = 0;
  if (!places)
    return;
  for (int32_t place = 0; place < simplex->loaded_count; place++) {
    const int32_t row = simplex->loaded[place];
    if (simplex->rows[row].held) {
      simplex->loaded[place - count] = row;
    } else {
      simplex->rows[row].loaded = false;
      places[count++] = place;
    }
  }
  simplex->loaded_count -= count;
  if (count > 0)
    sf_clp_remove_rows(&simplex->clp, places, count);
}

static void write_row(sf_simplex *simplex, int32_t row, sf_clp_vectors *vectors, int32_t index) {
  const sf_constraint *sides = &simplex->program->rows[row];
  const sf_term *terms = sf_program_terms(simplex->program, row);
  double largest = 0;
  for (int32_t at = 0; at < sides->count; at++)
    largest = fmax(largest,
                   fabs((double)terms[at].coefficient) * simplex->columns[terms[at].column].scale);
  const double scale = simplex->rows[row].scale = 1 / divisor_for(largest, ELEMENT_BITS);
  int end = vectors->starts[index];
  for (int32_t at = 0; at < sides->count; at++) {
    vectors->indexes[end] = terms[at].column;
    vectors->elements[end] = element_of(simplex, row, terms[at]);
    end += vectors->elements[end] != 0;
  }
  vectors->starts[index + 1] = end;
  const double far = ldexp(1, 2 * BOUND_BITS);
  vectors->lower[index] =
      sides->lower == SF_NO_LOWER ? -DBL_MAX : fmax(-far, fmin((double)sides->lower * scale, far));
  vectors->upper[index] =
      sides->upper == SF_NO_UPPER ? DBL_MAX : fmax(-far, fmin((double)sides->upper * scale, far));
}

static void load_rows(sf_simplex *simplex, sf_arena *scratch) {
  int32_t count = 0;
  int64_t terms = 0;
  simplex->term_count = 0;
  for (int32_t row = 0; row < simplex->row_count; row++) {
    const row_state *state = &simplex->rows[row];
    simplex->term_count += state->held ? simplex->program->rows[row].count : 0;
    if (state->held && !state->loaded) {
      simplex->loaded[simplex->loaded_count + count++] = row;
      terms += simplex->program->rows[row].count;
    }
  }
  sf_clp_vectors vectors;
  if (simplex->term_count > INT32_MAX / 8) /* CLP indexes its factors by int */
    sf_clp_free(&simplex->clp);
  if (count == 0 || !simplex->clp.model ||
      !charge(simplex, (int64_t)simplex->column_count + simplex->loaded_count + count,
              simplex->term_count) ||
      !new_vectors(&vectors, scratch, count, terms))
    return;
  for (int32_t index = 0; index < count; index++) {
    const int32_t row = simplex->loaded[simplex->loaded_count++];
    simplex->rows[row].loaded = true;
    write_row(simplex, row, &vectors, index);
  }
  sf_clp_add_rows(&simplex->clp, &vectors);
}

/* Tells CLP of new columns, and with `rows_too` of the rows added and removed. */
static bool catch_up(sf_simplex *simplex, bool rows_too) {
  if (!make_room(simplex) || !is_sound(simplex))
    return false;
  const bool new_columns = simplex->column_count < simplex->program->column_count;
  const bool new_rows = rows_too && simplex->rows_changed;
  sf_arena scratch = {.memory = simplex->arena.memory};
  if (new_columns)
    load_columns(simplex, &scratch);
  if (new_rows && !scratch.failed && is_sound(simplex)) {
    unload_rows(simplex, &scratch);
    load_rows(simplex, &scratch);
    simplex->rows_changed = false;
  }
  if (new_columns || new_rows)
    simplex->unpaid += WORK_TO_LOAD_A_TERM * (simplex->term_count + simplex->column_count);
  simplex->arena.failed |= scratch.failed;
  sf_arena_free(&scratch);
  return is_sound(simplex);
}

sf_simplex *sf_simplex_new(const sf_program *program, sf_budget *budget) {
  sf_arena arena = sf_budget_arena(budget);
  const double spare = (double)arena.memory->limit - (double)atomic_load(&arena.memory->used);
  if (bytes_needed((int64_t)program->column_count + program->row_count, program->term_count) >
      spare / 2)
    return NULL;
  sf_simplex *simplex = SF_NEW(&arena, sf_simplex, 1);
  if (!simplex)
    return NULL;
  *simplex = (sf_simplex){.arena = arena, .program = program, .cost_scale = 1};
  if (charge(simplex, 0, 0))
    sf_clp_start(&simplex->clp);
  if (catch_up(simplex, false))
    return simplex;
  sf_simplex_free(simplex);
  return NULL;
}

void sf_simplex_free(sf_simplex *simplex) {
  if (!simplex)
    return;
  sf_clp_free(&simplex->clp);
  sf_arena arena = simplex->arena;
  atomic_fetch_sub(&arena.memory->used, simplex->charged);
  sf_arena_free(&arena);
}

void sf_simplex_hold(sf_simplex *simplex, int32_t row, bool held) {
  if (!make_room(simplex) || simplex->rows[row].held == held)
    return;
  simplex->rows[row].held = held;
  simplex->rows[row].age = 0;
  simplex->rows_changed = true;
}

bool sf_simplex_holds(const sf_simplex *simplex, int32_t row) {
  return row < simplex->row_count && simplex->rows[row].held;
}

int32_t sf_simplex_age(const sf_simplex *simplex, int32_t row) {
  return row < simplex->row_count ? simplex->rows[row].age : 0;
}

void sf_simplex_set_box(sf_simplex *simplex, sf_box box) {
  if (!catch_up(simplex, false))
    return;
  for (int32_t at = 0; at < simplex->column_count; at++) {
    column_state *column = &simplex->columns[at];
    if (column->lower == box.lower[at] && column->upper == box.upper[at])
      continue;
    *column = (column_state){column->scale, box.lower[at], box.upper[at]};
    sf_clp_set_bounds(&simplex->clp, at, (double)column->lower / column->scale,
                      (double)column->upper / column->scale);
  }
}

static bool go_on(void *context, double objective, int64_t factor_size) {
  sf_simplex *simplex = context;
  const sf_lp_request *request = &simplex->request;
  const int64_t lines = (int64_t)simplex->column_count + simplex->loaded_count;
  const int64_t done = ++simplex->iterations, in_all = done + simplex->paused_iterations;
  const bool affordable = sf_spend(simplex->budget, WORK_FOR_AN_ITERATION + lines +
                                                        WORK_FOR_A_FACTOR_ENTRY * factor_size);
  if (in_all > ITERATIONS_FOR_A_LINE * (lines + FEWEST_ITERATIONS))
    simplex->stopped_by = SF_LP_FAILED;
  else if ((request->most_iterations > 0 && in_all >= request->most_iterations) ||
           (request->has_cutoff && !request->primal &&
            -objective * simplex->cost_scale < request->cutoff))
    simplex->stopped_by = SF_LP_LIMIT;
  else if (!affordable &&
           (sf_is_called_off(simplex->budget) ||
            (done >= FEWEST_ITERATIONS && simplex->budget->spent >= simplex->earliest_pause)))
    simplex->stopped_by = SF_LP_PAUSED;
  else
    return true;
  return false;
}

/* The optimum when no row has a term, a case that CLP treats apart. */
static sf_lp_status solve_without_terms(sf_simplex *simplex, double *value) {
  for (int32_t at = 0; at < simplex->column_count; at++) {
    const double objective = sf_to_double(simplex->program->columns[at].objective);
    simplex->point[at] =
        (double)(objective > 0 ? simplex->columns[at].upper : simplex->columns[at].lower);
    *value += objective * simplex->point[at];
  }
  for (int32_t place = 0; place < simplex->loaded_count; place++) {
    const sf_constraint *row = &simplex->program->rows[simplex->loaded[place]];
    if (row->lower > 0 || row->upper < 0) {
      simplex->duals[simplex->loaded[place]] = row->upper < 0 ? 1 : -1;
      return SF_LP_INFEASIBLE;
    }
  }
  return SF_LP_OPTIMAL;
}

static void read_result(sf_simplex *simplex, const sf_clp_result *found) {
  for (int32_t at = 0; found->point && at < simplex->column_count; at++) {
    const column_state *column = &simplex->columns[at];
    const double value = found->point[at] * column->scale;
    const double above = value > (double)column->lower ? value : (double)column->lower;
    simplex->point[at] = SF_MIN(above, (double)column->upper);
  }
  const double factor = found->status == SF_CLP_INFEASIBLE ? 1 : -simplex->cost_scale;
  for (int32_t place = 0; found->duals && place < simplex->loaded_count; place++) {
    const int32_t row = simplex->loaded[place];
    simplex->duals[row] = found->duals[place] * simplex->rows[row].scale * factor;
  }
  if (found->status != SF_CLP_OPTIMAL)
    return;
  sf_clp_get_basis(&simplex->clp, simplex->basis);
  for (int32_t place = 0; place < simplex->loaded_count; place++) {
    int32_t *age = &simplex->rows[simplex->loaded[place]].age;
    const bool slack = simplex->basis[simplex->column_count + place] == SF_CLP_BASIC;
    *age = slack ? *age + (*age < INT32_MAX) : 0;
  }
}

sf_lp_result sf_simplex_solve(sf_simplex *simplex, sf_lp_request request, sf_budget *budget) {
  if (!catch_up(simplex, true))
    return (sf_lp_result){.status = SF_LP_FAILED};
  sf_lp_result result = {SF_LP_FAILED, 0, simplex->point, simplex->duals, 0};
  const int64_t lines = (int64_t)simplex->column_count + simplex->loaded_count;
  const int64_t start =
      WORK_FOR_A_SOLVE + WORK_TO_START_A_LINE * lines + WORK_TO_START_A_TERM * simplex->term_count;
  (void)sf_spend(budget, simplex->unpaid + start);
  simplex->earliest_pause = budget->spent + STARTS_BEFORE_A_PAUSE * start;
  simplex->unpaid = simplex->iterations = 0;
  memset(simplex->duals, 0, (size_t)simplex->row_count * sizeof *simplex->duals);
  if (simplex->term_count == 0) {
    result.status = solve_without_terms(simplex, &result.value);
    return result;
  }
  simplex->request = request;
  simplex->budget = budget;
  const sf_clp_result found = sf_clp_solve(&simplex->clp, request.primal, go_on, simplex);
  if (is_sound(simplex) && found.status != SF_CLP_FAILED)
    result.status = found.status == SF_CLP_STOPPED   ? simplex->stopped_by
                    : found.status == SF_CLP_OPTIMAL ? SF_LP_OPTIMAL
                                                     : SF_LP_INFEASIBLE;
  result.iterations = simplex->iterations;
  simplex->paused_iterations =
      result.status == SF_LP_PAUSED ? simplex->paused_iterations + simplex->iterations : 0;
  if (result.status == SF_LP_FAILED)
    return (sf_lp_result){.status = SF_LP_FAILED};
  read_result(simplex, &found);
  result.value = -found.objective * simplex->cost_scale;
  return result;
}

void sf_simplex_save_basis(sf_simplex *simplex, uint8_t *basis) {
  const int32_t columns = simplex->program->column_count;
  memset(basis, SF_CLP_BASIC, (size_t)columns + (size_t)simplex->program->row_count);
  if (!catch_up(simplex, false))
    return;
  sf_clp_get_basis(&simplex->clp, simplex->basis);
  memcpy(basis, simplex->basis, (size_t)columns);
  for (int32_t place = 0; place < simplex->loaded_count; place++)
    basis[columns + simplex->loaded[place]] = simplex->basis[columns + place];
}

void sf_simplex_load_basis(sf_simplex *simplex, const uint8_t *basis, int32_t row_count) {
  const int32_t columns = simplex->program->column_count;
  for (int32_t row = 0; row < row_count; row++)
    if (basis[columns + row] != SF_CLP_BASIC)
      sf_simplex_hold(simplex, row, true);
  if (!catch_up(simplex, true))
    return;
  memcpy(simplex->basis, basis, (size_t)columns);
  for (int32_t place = 0; place < simplex->loaded_count; place++) {
    const int32_t row = simplex->loaded[place];
    simplex->basis[columns + place] = row < row_count ? basis[columns + row] : SF_CLP_BASIC;
  }
  sf_clp_set_basis(&simplex->clp, simplex->basis);
  simplex->unpaid += 5 * ((int64_t)columns + row_count);
}

#endif
