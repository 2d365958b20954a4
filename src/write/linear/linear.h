/* A model as an integer programme; docs/export.md lists its variables and rows. Neighbouring
 * machines form a pool if nothing tells them apart, and no rule follows one of them through time. A
 * unit (check/ties.h) has one variable for each pool that can take it. */
#pragma once

#include "base/cliques.h"
#include "check/lanes.h"
#include "check/ties.h"
#include "model/options.h"
#include "write/linear/matrix.h"

typedef struct {
  sf_range machines;
  int32_t first_column;
  int32_t used;  /* the column that counts its machines in use, or -1 */
  bool is_shift; /* it has only those of the machines that work within `shift` */
  sf_span shift;
} sf_linear_pool;

/* A meeting that a variable puts in a pool. */
typedef struct {
  sf_stay stay;
  int32_t column, machine; /* the pool's first */
} sf_linear_visit;

typedef struct {
  sf_matrix matrix; /* its arena holds all of this */
  const slotfit_model *model;
  sf_objective objective;
  int64_t tick_cost; /* what a tick adds to the objective `time` or `balance` */
  sf_label_links ties;
  int32_t pool_count;
  sf_linear_pool *pools; /* and one more entry that ends the last; their columns come first */
  int32_t *pool_of;      /* of each machine that is the first of a pool: the first such */
  int32_t *first_of_job; /* into by_job, and one more entry; only the first job of a unit has any */
  int32_t *by_job;       /* columns */
  int32_t clique_count;
  sf_linear_visit *visits; /* as sf_linear_list_visits left them */
  sf_keyed *order;         /* with room for SF_CLIQUE_SCRATCH of them */
  int32_t visit_count;
  int64_t pool_room, visit_room, order_room;
} sf_linear;

/* The caller frees the matrix's arena, also after a failure. */
slotfit_code sf_linear_build(const slotfit_model *model, sf_objective objective, sf_linear *linear,
                             slotfit_error *error);

/* Comments that name the pools and the jobs. */
void sf_put_legend(sf_output *output, const sf_linear *linear, const char *comment_mark);

/* The parts of sf_linear_build, in order. A failure shows in the matrix. */
void sf_linear_find_pools(sf_linear *linear);
void sf_linear_add_options(sf_linear *linear);
void sf_linear_add_job_rows(sf_linear *linear);
void sf_linear_add_clique_rows(sf_linear *linear,
                               int32_t pool); /* -1: two machines that block each other */
void sf_linear_add_block_rows(sf_linear *linear, int32_t pool);
void sf_linear_add_network(sf_linear *linear, int32_t pool);
void sf_linear_add_limit_rows(sf_linear *linear, int32_t pool);

/* Adds a pool's visits to those listed, by column, job and meeting. */
void sf_linear_list_visits(sf_linear *linear, int32_t pool);

/* Has the row under way subtract `each` for every machine of the pool that is used, if the
 * programme counts them. Gives the limit that the row then needs. */
int64_t sf_allow_each(sf_linear *linear, int32_t pool, int64_t each);

/* The variable xJ_P is named for its unit and its pool. */
static inline int32_t sf_unit_of_column(const sf_linear *linear, int32_t column) {
  return linear->matrix.columns[column].name.first - 1;
}

static inline int32_t sf_machine_of_column(const sf_linear *linear, int32_t column) {
  return linear->pools[linear->matrix.columns[column].name.second - 1].machines.first;
}

/* Names for the many rows and variables that are simply numbered through. */
static inline sf_matrix_name sf_next_row_name(const sf_linear *linear, const char *word) {
  return (sf_matrix_name){word, linear->matrix.row_count + 1, 0};
}

static inline int32_t sf_linear_add_continuous(sf_linear *linear, const char *word, int64_t cost) {
  const sf_matrix_name name = {word, linear->matrix.column_count + 1, 0};
  return sf_matrix_add_column(&linear->matrix, (sf_matrix_column){name, cost, SF_CONTINUOUS, 0});
}
