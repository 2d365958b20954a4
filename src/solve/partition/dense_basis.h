/* A simplex basis with its whole inverse, in single precision. A few hundred rows fit in the cache,
 * where a pivot is one pass that also gives exact steepest-edge weights, and a copy is all that it
 * takes to try a branch and come back. */
#pragma once

#include "solve/core/budget.h"
#include "solve/partition/partition.h"

enum { SF_MOST_STRIDE = SF_PARTITION_ROWS + 16 };

/* A place in the basis holds a column, or the artificial one of a row, which must be zero. */
static inline int32_t sf_artificial(int32_t row) {
  return -1 - row;
}

/* The arrays have an entry for each place. */
typedef struct {
  const sf_partition *partition;
  /* Takes a multiple of one row from another, and gives the new norm. */
  float (*subtract)(float *row, const float *other, float times, int32_t stride);
  int32_t stride; /* of the inverse, whose rows end in at least one zero */
  float *inverse;
  float *value, *norm; /* the square of the length of its row */
  int32_t *basic;
  bool *is_barred; /* it must fall to zero */
} sf_dense_basis;

/* Test the arena afterwards. */
sf_dense_basis sf_dense_basis_new(const sf_partition *partition, sf_simd simd, sf_arena *arena);
void sf_dense_basis_copy(sf_dense_basis *to, const sf_dense_basis *from, sf_budget *budget);

static inline float *sf_inverse_row(const sf_dense_basis *basis, int32_t place) {
  return basis->inverse + (int64_t)place * basis->stride;
}

/* What a column with these rows takes from a place. */
static inline float sf_dense_entry(const sf_dense_basis *basis, int32_t place,
                                   sf_covered_rows rows) {
  const float *inverse = sf_inverse_row(basis, place);
  float entry = 0;
  for (const uint16_t *row = rows.first; row < rows.end; row++)
    entry += inverse[*row];
  return entry;
}

/* Inverts the `basic` of an earlier basis, or with NULL starts from the artificial columns. Some of
 * those stay if it is singular. False if the run ended. */
bool sf_dense_basis_load(sf_dense_basis *basis, const int32_t *basic, sf_budget *budget);

/* Gives the work done. */
int64_t sf_dense_pivot(sf_dense_basis *basis, int32_t place, int32_t column);

/* Mends the errors that pivots leave in the values. */
void sf_refine_values(sf_dense_basis *basis, sf_budget *budget);
