#include "write/linear/linear.h"

#include "base/decimal.h"
#include "base/error.h"
#include "check/totals.h"

enum { DAY_MINUTES = 1440 };

void sf_linear_list_visits(sf_linear *linear, int32_t pool) {
  const slotfit_model *model = linear->model;
  const sf_linear_pool *at = &linear->pools[pool];
  sf_arena *arena = &linear->matrix.arena;
  for (int32_t column = at->first_column; column < at[1].first_column; column++)
    for (int32_t job = sf_unit_of_column(linear, column); job >= 0;
         job = sf_unit_link(&linear->ties, job).next) {
      const sf_span first = sf_choice_span(model, sf_model_choice(model, job, at->machines.first));
      const int64_t count = (int64_t)linear->visit_count + sf_meetings_of(model, job);
      if (count > SF_MOST_MATRIX_TERMS)
        linear->matrix.excess = SF_MATRIX_TOO_FULL;
      if (sf_matrix_failed(&linear->matrix) ||
          !SF_RESERVE(arena, linear->visits, linear->visit_room, count) ||
          !SF_RESERVE(arena, linear->order, linear->order_room, SF_CLIQUE_SCRATCH(count)))
        return;
      for (int32_t meeting = 0; meeting < sf_meetings_of(model, job); meeting++)
        linear->visits[linear->visit_count++] = (sf_linear_visit){
            {sf_meeting(model, job, first, meeting), job, meeting}, column, at->machines.first};
    }
}

int64_t sf_allow_each(sf_linear *linear, int32_t pool, int64_t each) {
  if (linear->pools[pool].used < 0)
    return each * linear->pools[pool].machines.count;
  sf_matrix_add_term(&linear->matrix, linear->pools[pool].used, -each);
  return 0;
}

/* Under this objective every pool is one machine. */
static void add_balance(sf_linear *linear) {
  sf_matrix *matrix = &linear->matrix;
  const int32_t busiest = sf_matrix_add_column(
      matrix, (sf_matrix_column){{.word = "busiest"}, linear->tick_cost, SF_CONTINUOUS, 0});
  for (int32_t pool = 0; pool < linear->pool_count && !sf_matrix_failed(matrix); pool++) {
    linear->visit_count = 0;
    sf_linear_list_visits(linear, pool);
    for (int32_t at = 0; at < linear->visit_count; at++) {
      const sf_span span = linear->visits[at].stay.span;
      sf_matrix_add_term(matrix, linear->visits[at].column, span.end - span.start);
    }
    sf_matrix_add_term(matrix, busiest, -1);
    sf_matrix_end_row(matrix, (sf_matrix_name){"load", pool + 1, 0}, false, 0);
  }
}

static void add_pool_rows(sf_linear *linear, int32_t pool) {
  linear->visit_count = 0;
  sf_linear_list_visits(linear, pool);
  if (sf_matrix_failed(&linear->matrix) || linear->visit_count == 0)
    return;
  if (linear->model->rules & SF_HAS_TRAVEL)
    sf_linear_add_network(linear, pool);
  else
    sf_linear_add_clique_rows(linear, pool);
  if (!linear->pools[pool].is_shift)
    sf_linear_add_limit_rows(linear, pool);
  sf_linear_add_block_rows(linear, pool);
}

static slotfit_code report_failure(const sf_matrix *matrix, slotfit_error *error) {
  if (matrix->excess == SF_MATRIX_FITS)
    return matrix->arena.failed ? sf_fail_memory(error) : SLOTFIT_OK;
  if (matrix->excess == SF_MATRIX_OVERFLOWS)
    return sf_fail(error, SLOTFIT_ERROR_INPUT,
                   "a coefficient of the exported model would pass 2^63; use smaller numbers");
  const bool wide = matrix->excess == SF_MATRIX_TOO_WIDE;
  return sf_fail(error, SLOTFIT_ERROR_INPUT,
                 "the exported model would have more than %d %s; export a part of the jobs",
                 wide ? SF_MOST_MATRIX_COLUMNS : SF_MOST_MATRIX_TERMS,
                 wide ? "variables" : "coefficients");
}

/* Minutes could not be written exactly if a tick is less than one. */
static bool counts_minutes(const sf_time_scale *scale) {
  return scale->kind != SF_TIME_NUMBER && DAY_MINUTES % scale->ticks_per_day == 0;
}

slotfit_code sf_linear_build(const slotfit_model *model, sf_objective objective, sf_linear *linear,
                             slotfit_error *error) {
  *linear = (sf_linear){
      .matrix = {.objective = sf_objective_name(objective),
                 .maximised = sf_is_maximised(objective),
                 .places = sf_objective_places(model, objective)},
      .model = model,
      .objective = objective,
      .tick_cost = counts_minutes(&model->time) ? DAY_MINUTES / model->time.ticks_per_day : 1};
  sf_matrix *matrix = &linear->matrix;
  if (sf_link_labels(model, &matrix->arena, &linear->ties))
    sf_linear_find_pools(linear);
  if (!sf_matrix_failed(matrix))
    sf_linear_add_options(linear);
  if (!sf_matrix_failed(matrix))
    sf_linear_add_job_rows(linear);
  for (int32_t pool = 0; pool < linear->pool_count && !sf_matrix_failed(matrix); pool++)
    add_pool_rows(linear, pool);
  if (objective == SF_BALANCE)
    add_balance(linear);
  return report_failure(matrix, error);
}

/* Readers differ on long lines and on bytes outside ASCII, even in comments. */
static void put_comment_text(sf_output *output, const char *text) {
  enum { LONGEST = 100 };
  int32_t length = 0;
  for (; text[length] && length < LONGEST; length++) {
    const bool plain = text[length] >= ' ' && text[length] <= '~' && text[length] != '\\';
    sf_put_bytes(output, plain ? text + length : "?", 1);
  }
  if (text[length])
    sf_put(output, "...");
}

void sf_put_legend(sf_output *output, const sf_linear *linear, const char *comment_mark) {
  const slotfit_model *model = linear->model;
  sf_put_format(output, "%s Written by slotfit. xJ_P is 1 if job J runs on a machine of pool P.\n",
                comment_mark);
  if ((linear->objective == SF_TIME || linear->objective == SF_BALANCE) &&
      model->time.kind != SF_TIME_NUMBER && !counts_minutes(&model->time))
    sf_put_format(output, "%s Divide the objective by %s for minutes.\n", comment_mark,
                  SF_DECIMAL_TEXT(model->time.ticks_per_day / DAY_MINUTES, 0));
  for (int32_t pool = 0; pool < linear->pool_count; pool++) {
    const sf_range machines = linear->pools[pool].machines;
    sf_put_format(output, "%s pool %d: ", comment_mark, pool + 1);
    put_comment_text(output, model->machines[machines.first].name);
    if (machines.count > 1) {
      sf_put(output, " to ");
      put_comment_text(output, model->machines[machines.first + machines.count - 1].name);
    }
    char text[SF_TIME_TEXT_SIZE];
    if (linear->pools[pool].is_shift)
      sf_put_format(output, ", on the shift from %s",
                    sf_time_text(model, linear->pools[pool].shift.start, text));
    sf_put_char(output, '\n');
  }
  for (int32_t job = 0; job < model->job_count; job++) {
    const int32_t unit = sf_unit_link(&linear->ties, job).first;
    sf_put_format(output, "%s job %d", comment_mark, job + 1);
    if (unit != job)
      sf_put_format(output, ", which uses the variables of job %d", unit + 1);
    sf_put(output, ": ");
    put_comment_text(output, model->jobs[job].name);
    sf_put_char(output, '\n');
  }
}
