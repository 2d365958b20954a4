/* One round of soft pricing, in float lanes. Each machine's `max` becomes a log-sum-exp at a
 * temperature; a forward pass then gives each job's expected use, and multipliers move to bring
 * every use to 1. The inputs are exact reduced costs at the multipliers so far and the output is a
 * change of multiplier, so single precision serves weights of any size. */
#pragma once

#include "solve/lagrangian/kernels/dispatch.h"
#include "solve/lagrangian/multipliers.h"

/* A block is `lanes` pools side by side: a cell for each position, row by row, and a last row that
 * stands for the end. Jobs likewise stand in groups of `lanes`, each in a seat. */
typedef struct {
  int32_t lanes, block_count, group_count;
  int32_t *first_cell; /* of each block, and one more entry */
  int32_t *top;        /* the first cell of each pool */
  float *copies;       /* of each lane of each block */
  float *take, *skip;  /* the reduced costs of each cell */
  int32_t *next;       /* the cell that can follow */
  int32_t *seat;       /* of each cell's job */
  float *value, *use;  /* scratch for each cell */

  int32_t *first_member; /* of each group, and one more entry */
  int32_t *members;      /* the cells of a group's jobs, row by row */
  int32_t *seat_of_job;
  float *leave;    /* the reduced cost of leaving each seat's job out */
  float *mobility; /* 1, or 0 for a multiplier that stays put */
  float *velocity, *change;
} sf_soft;

typedef struct {
  float temperature, momentum, step;
  float bonus;      /* comes off each cell's reduced cost of taking, for each unit of its use */
  bool only_values; /* stops after the backward pass, with `value` filled */
} sf_soft_round;

typedef struct {
  int32_t lanes;
  int32_t work; /* for each row of cells */
  void (*round)(const sf_soft *soft, sf_soft_round round);
} sf_kernel;

extern const sf_kernel sf_kernel_scalar, sf_kernel_avx2, sf_kernel_wasm;

static inline int64_t sf_round_work(const sf_kernel *kernel, const sf_soft *soft) {
  return (int64_t)kernel->work *
         (soft->first_cell[soft->block_count] / soft->lanes + soft->group_count / 2);
}

/* The kernel of an available path; under SF_SIMD_AUTO, the fastest for this many pools. */
const sf_kernel *sf_kernel_for(sf_simd simd, int32_t pool_count);

/* Lays out evaluated multipliers, with reduced costs counted in `unit`s. False if memory ran out.
 */
bool sf_soft_build(const sf_multipliers *multipliers, double unit, int32_t lanes, sf_arena *arena,
                   sf_soft *soft);
