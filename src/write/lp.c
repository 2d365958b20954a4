/* The CPLEX LP format. */
#include "write/linear.h"

enum { TERMS_IN_A_LINE = 6 };

static void start_term(sf_output *output, int32_t *terms, const char *sign) {
  if (*terms > 0 && *terms % TERMS_IN_A_LINE == 0)
    sf_put(output, "\n ");
  ++*terms;
  sf_put(output, sign);
}

static void put_coefficient(const sf_linear *linear, sf_output *output, int32_t *terms,
                            int64_t value) {
  start_term(output, terms, value < 0 ? " - " : " + ");
  sf_put_decimal(output, (slotfit_decimal){value < 0 ? -value : value, linear->places});
  sf_put_char(output, ' ');
}

static void put_objective(const sf_linear *linear, sf_output *output) {
  int32_t terms = 0;
  sf_put_format(output, "%s\n %s:", linear->objective == SF_WEIGHT ? "Maximize" : "Minimize",
                sf_objective_name(linear->objective));
  put_coefficient(linear, output, &terms, linear->constant);
  sf_put(output, "one");
  for (int32_t column = 0; column < linear->column_count; column++)
    if (linear->columns[column].value != 0) {
      put_coefficient(linear, output, &terms, linear->columns[column].value);
      sf_put_column(output, &linear->columns[column]);
    }
  for (int32_t pool = 0; linear->objective == SF_MACHINES && pool < linear->pool_count; pool++) {
    put_coefficient(linear, output, &terms,
                    linear->model->machines[linear->pools[pool].machines.first].cost);
    sf_put_numbered(output, "used", pool);
  }
  sf_put_char(output, '\n');
}

static void put_job_row(const sf_linear *linear, sf_output *output, int32_t job) {
  int32_t terms = 0;
  sf_put_numbered(output, " job", job);
  sf_put_char(output, ':');
  for (int32_t at = linear->first_of_job[job]; at < linear->first_of_job[job + 1]; at++) {
    start_term(output, &terms, " + ");
    sf_put_column(output, &linear->columns[linear->by_job[at]]);
  }
  if (terms == 0)
    sf_put(output, " 0 one");
  sf_put(output, sf_linear_requires(linear, job) ? " = 1\n" : " <= 1\n");
}

static void put_clique_rows(const sf_linear *linear, sf_output *output, int32_t pool) {
  const sf_linear_pool *at = &linear->pools[pool];
  (void)sf_linear_cliques(linear, pool);
  sf_clique_walk walk = sf_clique_walk_start(linear->intervals + at->first_column,
                                             at[1].first_column - at->first_column, linear->events,
                                             linear->members, linear->positions);
  for (int32_t clique = at->first_clique; !output->failed && sf_clique_walk_next(&walk); clique++) {
    int32_t terms = 0;
    sf_put_numbered(output, " clique", clique);
    sf_put_char(output, ':');
    for (int32_t member = 0; member < walk.size; member++) {
      start_term(output, &terms, " + ");
      sf_put_column(output, &linear->columns[at->first_column + walk.members[member]]);
    }
    if (linear->objective == SF_MACHINES)
      sf_put_format(output, " - used%d <= 0\n", pool + 1);
    else
      sf_put_format(output, " <= %d\n", at->machines.count);
  }
}

void sf_write_lp(const sf_linear *linear, sf_output *output) {
  const int32_t counted_pools = linear->objective == SF_MACHINES ? linear->pool_count : 0;
  sf_put_legend(output, linear, "\\");
  put_objective(linear, output);
  sf_put(output, "Subject To\n");
  for (int32_t job = 0; job < linear->model->job_count; job++)
    put_job_row(linear, output, job);
  for (int32_t pool = 0; pool < linear->pool_count; pool++)
    put_clique_rows(linear, output, pool);
  sf_put(output, "Bounds\n one = 1\n");
  for (int32_t pool = 0; pool < counted_pools; pool++)
    sf_put_format(output, " 0 <= used%d <= %d\n", pool + 1, linear->pools[pool].machines.count);
  if (counted_pools > 0)
    sf_put(output, "General\n");
  for (int32_t pool = 0; pool < counted_pools; pool++)
    sf_put_format(output, " used%d\n", pool + 1);
  if (linear->column_count > 0)
    sf_put(output, "Binary\n");
  for (int32_t column = 0; column < linear->column_count; column++) {
    sf_put_char(output, ' ');
    sf_put_column(output, &linear->columns[column]);
    sf_put_char(output, '\n');
  }
  sf_put(output, "End\n");
}
