/* Grouping the model's machines into pools that no rule tells apart. */
#pragma once

#include "solve/core/problem.h"

/* What tells machines apart beyond their rules and the jobs that they can take. */
typedef struct {
  bool costs, homes, names;
} sf_distinctions;

/* For a
 * range of machines that the model lists, its pools run from pools_before[first] up to
 * pools_before[first + count]. Returns `pools_before`, or NULL if memory ran out. */
int32_t *sf_pools_build(const slotfit_model *model, sf_distinctions apart, sf_arena *arena,
                        sf_pools *pools);

/* Lists the members again, ascending, after `count` and `pool_of` have changed. */
void sf_pools_regroup(sf_pools *pools, int32_t machine_count);
