/* Solves (A W A') y = r for a sparse matrix A and positive diagonal weights W, by Cholesky factors.
 * The rows are eliminated in order of minimum degree, which keeps the factors sparse. */
#pragma once

#include "solve/core/budget.h"

typedef struct {
  int32_t index;
  double value;
} sf_sparse_entry;

/* Row i has the entries from first[i] to first[i + 1]. */
typedef struct {
  int32_t row_count, column_count;
  int64_t *first;
  sf_sparse_entry *entries;
} sf_sparse_matrix;

typedef struct sf_normal_equations sf_normal_equations;

/* A relaxation is not worth ending the run for, so it takes at most half of the memory left. */
static inline bool sf_can_spare(const sf_budget *budget, int64_t bytes) {
  const sf_memory *memory = &budget->run->memory;
  return 2 * (double)bytes <= (double)memory->limit - (double)atomic_load(&memory->used);
}

/* Borrows the matrix. NULL without memory, if the run ends, or if the factors would be too dear. */
sf_normal_equations *sf_normal_new(const sf_sparse_matrix *matrix, sf_arena *arena,
                                   sf_budget *budget);

/* It may pass the allowance, and is false only if the run ends. */
bool sf_normal_factor(sf_normal_equations *normal, const double *weights, sf_budget *budget);

/* Turns a right-hand side into the solution. */
void sf_normal_solve(const sf_normal_equations *normal, double *values, sf_budget *budget);
