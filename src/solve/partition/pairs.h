/* Ryan-Foster branching: on a pair of rows, which one column must cover together or none may. The
 * pair is chosen by trying both sides of a few for some iterations: those that did best at other
 * nodes, and some that were never tried. */
#pragma once

#include "solve/partition/relaxation.h"

/* The first row's demand is 1. */
typedef struct {
  int32_t first, second;
} sf_row_pair;

/* Whether a side of the branch rules a column out. */
bool sf_pair_excludes(const sf_partition *partition, sf_row_pair pair, bool together,
                      int32_t column);

enum { SF_MOST_PAIR_TRIALS = 56 };

/* A merit is the product of the two sides' gains, for each unit that they move the pair. */
typedef struct {
  int32_t count, best;
  sf_row_pair pairs[SF_MOST_PAIR_TRIALS];
  float merits[SF_MOST_PAIR_TRIALS];
} sf_pair_trials;

/* `merits` has one for every two rows, which starts at zero. */
void sf_remember_trials(const sf_pair_trials *trials, const sf_partition *partition, float *merits);

/* A node that has just been solved. */
typedef struct {
  const sf_partition_node *node;
  const sf_dense_basis *basis;
  sf_entrants *entrants;   /* left in no useful state, */
  sf_dense_basis *scratch; /* like this */
  const float *merits;
  int64_t most;
} sf_pair_request;

/* There are no trials if no pair is fractional. */
void sf_try_pairs(const sf_pair_request *request, sf_pair_trials *trials, sf_budget *budget);
