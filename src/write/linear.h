/* A model as an integer programme. Neighbouring machines that nothing tells apart form a pool.
 *
 *   xJ_P     1 if job J runs in pool P         jobJ      at most one pool; exactly one if required
 *   usedP    machines in use (for `machines`)  cliqueK   no more jobs at once than machines
 *   one      fixed at 1, to carry constants
 */
#pragma once

#include "base/cliques.h"
#include "base/output.h"
#include "model/model.h"
#include "model/options.h"

typedef struct {
  int32_t job, pool;
  int64_t value; /* in the objective */
} sf_column;

typedef struct {
  sf_range machines;
  int32_t first_column, first_clique;
} sf_linear_pool;

typedef struct {
  sf_arena arena;
  const slotfit_model *model;
  sf_objective objective;
  int32_t places;   /* of the objective's coefficients */
  int64_t constant; /* of the objective */
  int32_t pool_count, column_count;
  sf_linear_pool *pools;  /* and one more entry that ends the last */
  sf_column *columns;     /* by pool */
  sf_interval *intervals; /* of each column; its cliques count from its pool's first */
  int32_t *first_of_job;  /* into by_job, and one more entry that ends the last */
  int32_t *by_job;
  sf_keyed *events; /* room for the cliques of any one pool */
  int32_t *members, *positions;
} sf_linear;

/* The caller frees the arena, also after a failure. */
slotfit_code sf_linear_build(const slotfit_model *model, sf_objective objective, sf_linear *linear,
                             slotfit_error *error);

/* Finds a pool's cliques, leaving its events in `linear->events`. Gives how many there are. */
int32_t sf_linear_cliques(const sf_linear *linear, int32_t pool);

static inline bool sf_linear_requires(const sf_linear *linear, int32_t job) {
  return linear->objective == SF_MACHINES || linear->model->jobs[job].required;
}

/* A word and a number, counted from 1. Users' text appears in no name, only in comments. */
void sf_put_numbered(sf_output *output, const char *word, int32_t index);
void sf_put_column(sf_output *output, const sf_column *column);
void sf_put_legend(sf_output *output, const sf_linear *linear, const char *comment_mark);

void sf_write_lp(const sf_linear *linear, sf_output *output);
void sf_write_mps(const sf_linear *linear, sf_output *output);
