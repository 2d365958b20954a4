/* The rows that concern jobs: how many machines each takes, and which are placed together. */
#include "write/linear/linear.h"

#include "base/blanks.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
  const char *name;
  int32_t column, machine;
} seat;

typedef struct {
  sf_linear *linear;
  sf_matrix *matrix;
  const slotfit_model *model;
  int32_t *placed; /* of each unit that needs several machines: the column that says it has them */
  seat *seats;     /* of the unit in hand, by name */
  int32_t seat_count;
} builder;

static int32_t add_binary(const builder *b, const char *word, int32_t job, int32_t number) {
  return sf_matrix_add_column(
      b->matrix, (sf_matrix_column){.name = {word, job + 1, number}, .domain = SF_BINARY});
}

static void add_options(const builder *b, int32_t unit, int64_t value) {
  for (int32_t at = b->linear->first_of_job[unit]; at < b->linear->first_of_job[unit + 1]; at++)
    sf_matrix_add_term(b->matrix, b->linear->by_job[at], value);
}

static void add_placed(const builder *b, int32_t unit, int64_t value) {
  if (sf_seats_of(b->model, unit) > 1)
    sf_matrix_add_term(b->matrix, b->placed[unit], value);
  else
    add_options(b, unit, value);
}

static void add_order(const builder *b, int32_t lesser, int32_t greater) {
  sf_matrix_add_term(b->matrix, lesser, 1);
  sf_matrix_add_term(b->matrix, greater, -1);
  sf_matrix_end_row(b->matrix, sf_next_row_name(b->linear, "name"), false, 0);
}

static int64_t weight_at(const builder *b, int32_t unit, int32_t at) {
  int64_t weight = 0;
  for (int32_t job = unit; at < b->seat_count && job >= 0;
       job = sf_unit_link(&b->linear->ties, job).next)
    weight += sf_model_choice(b->model, job, b->seats[at].machine)->weight;
  return weight;
}

/* The weight is that on the machine whose name sorts first. After each run of equal weights, a
 * variable says whether any machine so far is taken, and earns the step down to the next weight. */
static void add_weight(const builder *b, int32_t unit) {
  for (int32_t first = 0, end = 0, earlier = -1; first < b->seat_count; first = end) {
    const int64_t weight = weight_at(b, unit, first);
    while (end < b->seat_count && weight_at(b, unit, end) == weight)
      end++;
    const int32_t taken =
        end < b->seat_count ? add_binary(b, "within", unit, end) : b->placed[unit];
    sf_matrix_add_cost(b->matrix, taken, weight - weight_at(b, unit, end));
    if (earlier >= 0)
      add_order(b, earlier, taken);
    if (end == b->seat_count)
      return;
    for (int32_t at = first; at < end; at++)
      add_order(b, b->seats[at].column, taken);
    sf_matrix_add_term(b->matrix, taken, 1);
    for (int32_t at = first; at < end; at++)
      sf_matrix_add_term(b->matrix, b->seats[at].column, -1);
    if (earlier >= 0)
      sf_matrix_add_term(b->matrix, earlier, -1);
    sf_matrix_end_row(b->matrix, sf_next_row_name(b->linear, "name"), false, 0);
    earlier = taken;
  }
}

static void add_stay(const builder *b, int32_t job) {
  const int32_t stays = add_binary(b, "stays", job, 0);
  sf_matrix_add_cost(b->matrix, stays, -1);
  sf_matrix_add_term(b->matrix, stays, sf_seats_of(b->model, job));
  for (int32_t at = 0; at < b->seat_count; at++)
    if (sf_is_current(b->model, job, b->seats[at].machine))
      sf_matrix_add_term(b->matrix, b->seats[at].column, -1);
  sf_matrix_end_row(b->matrix, (sf_matrix_name){"current", job + 1, 0}, false, 0);
}

static int by_name(const void *a, const void *b) {
  const seat *first = a, *second = b;
  const int order = strcmp(first->name, second->name);
  return order ? order : first->machine - second->machine;
}

static void add_seats(builder *b, int32_t unit) {
  const sf_linear *linear = b->linear;
  b->placed[unit] = add_binary(b, "placed", unit, 0);
  add_options(b, unit, 1);
  sf_matrix_add_term(b->matrix, b->placed[unit], -sf_seats_of(b->model, unit));
  sf_matrix_end_row(b->matrix, (sf_matrix_name){"seats", unit + 1, 0}, true, 0);
  b->seat_count = 0;
  for (int32_t at = linear->first_of_job[unit]; at < linear->first_of_job[unit + 1]; at++) {
    const int32_t machine = sf_machine_of_column(linear, linear->by_job[at]);
    b->seats[b->seat_count++] =
        (seat){b->model->machines[machine].name, linear->by_job[at], machine};
  }
  qsort(b->seats, (size_t)b->seat_count, sizeof *b->seats, by_name);
  if (linear->objective == SF_WEIGHT)
    add_weight(b, unit);
  for (int32_t job = unit; linear->objective == SF_MOVES && job >= 0;
       job = sf_unit_link(&linear->ties, job).next)
    if (b->model->jobs[job].current.count > 0)
      add_stay(b, job);
}

static void add_unit(builder *b, int32_t unit) {
  bool required = sf_requires_all((sf_objectives){{b->linear->objective}, 1});
  for (int32_t job = unit; job >= 0; job = sf_unit_link(&b->linear->ties, job).next)
    required |= b->model->jobs[job].required;
  if (sf_seats_of(b->model, unit) > 1)
    add_seats(b, unit);
  add_placed(b, unit, 1);
  sf_matrix_end_row(b->matrix, (sf_matrix_name){"job", unit + 1, 0}, required, 1);
}

void sf_linear_add_job_rows(sf_linear *linear) {
  const slotfit_model *model = linear->model;
  sf_matrix *matrix = &linear->matrix;
  builder b = {linear,
               matrix,
               model,
               SF_NEW_RAW(&matrix->arena, int32_t, model->job_count),
               SF_NEW_RAW(&matrix->arena, seat, linear->pool_count),
               0};
  /* Of each label, the unit of its first job. */
  int32_t *firsts = sf_new_blanks(&matrix->arena, sf_label_count(model, SF_ALL_OR_NONE));
  for (int32_t job = 0; job < model->job_count && !sf_matrix_failed(matrix); job++) {
    const int32_t unit = sf_unit_link(&linear->ties, job).first;
    const int32_t label = sf_label_of(model, job, SF_ALL_OR_NONE);
    matrix->constant += linear->objective == SF_MOVES && model->jobs[job].current.count > 0;
    if (unit == job)
      add_unit(&b, unit);
    if (firsts[label] < 0)
      firsts[label] = unit;
    if (label == SF_UNTIED || firsts[label] == unit)
      continue;
    add_placed(&b, unit, 1);
    add_placed(&b, firsts[label], -1);
    sf_matrix_end_row(matrix, (sf_matrix_name){"party", job + 1, 0}, true, 0);
  }
}
