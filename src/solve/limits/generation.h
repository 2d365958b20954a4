/* Column generation: the relaxation over all duties, solved by pricing them as they are needed.
 * Some duties may be fixed, for a dive. */
#pragma once

#include "solve/limits/master.h"
#include "solve/limits/pricing.h"

/* It must not be copied. */
typedef struct {
  const sf_problem *problem;
  sf_arena *arena;
  sf_pricer pricer;
  sf_master masters[2], *master; /* renewing one opens the other */
  sf_wide penalty;
  sf_box box;
  int64_t lower_room, upper_room;
  int32_t boxed;   /* the columns that it has */
  bool *taken;     /* the jobs of the fixed duties */
  int32_t *copies; /* of each pool: those that are left */
  double *duals;   /* of the last solve */
  bool has_new_box;
  int32_t coarseness;
  sf_lp_result lp;
  sf_duty_prices prices;
  sf_duties found;
} sf_generation;

/* False if duties do not suit the problem, or there is no simplex method. Close it either way. */
bool sf_generation_open(sf_generation *g, const sf_problem *problem, sf_arena *arena,
                        sf_budget *budget);
void sf_generation_close(sf_generation *g);

/* Leaves the outcome in `lp`, and gives its status. */
sf_lp_status sf_generation_solve(sf_generation *g, sf_budget *budget);

/* Whether the last solve left a job to an artificial column. */
bool sf_generation_is_short(const sf_generation *g);

typedef struct {
  bool failed;
  bool is_exact; /* `prices` give a bound on plans that use `copies` and the fixed duties */
  int32_t added;
} sf_priced;

/* After an optimal solve. It searches more finely while it finds nothing, until its coarseness is
 * `finest` or it is exact. */
sf_priced sf_generation_price(sf_generation *g, int32_t finest, sf_budget *budget);

/* False if the penalty is as high as is of any use. */
bool sf_generation_raise_penalty(sf_generation *g, sf_budget *budget);

/* Fixes a duty, by its column; or frees them all. */
void sf_generation_fix(sf_generation *g, int32_t column);
void sf_generation_free_all(sf_generation *g);
