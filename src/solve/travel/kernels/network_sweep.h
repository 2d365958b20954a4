/* The body of every kernel. The file that includes it has the operations on lanes. */
#pragma once

#include "solve/lagrangian/kernels/approximations.h"
#include "solve/travel/kernels/soft_network.h"

/* Leaves in `flow` the odds of each arc, which `scale` turns into chances. */
static inline void weigh_group(const sf_soft_network *soft, int32_t group) {
  const int32_t first = soft->groups[group].first_cell, end = soft->groups[group + 1].first_cell;
  const bool has_stops = soft->groups[group].has_stops;
  floats best = splat(-1e30F), sum = splat(0.0F);
  for (int32_t cell = first; cell < end; cell += LANES) {
    floats value = gather(soft->value, soft->head + cell) - load(soft->cost + cell);
    if (has_stops)
      value = value - gather(soft->change, soft->task + cell);
    store(soft->flow + cell, value);
    best = larger(best, value);
  }
  for (int32_t cell = first; cell < end; cell += LANES) {
    const floats odds = exponential(larger(load(soft->flow + cell) - best, splat(-25.0F)));
    store(soft->flow + cell, odds);
    sum = sum + odds;
  }
  store(soft->value + (int64_t)group * LANES, best + logarithm(sum));
  store(soft->scale + (int64_t)group * LANES, 1.0F / sum);
}

/* Unlike add_at, it lets lanes have the same index. */
static inline void add_each(float *base, const int32_t *index, const float *values) {
#pragma GCC unroll 8
  for (int32_t lane = 0; lane < LANES; lane++)
    base[index[lane]] += values[lane];
}

/* By now `value` holds the machines that reach each node. */
static inline void spread_group(const sf_soft_network *soft, int32_t group, float *use) {
  const int32_t first = soft->groups[group].first_cell, end = soft->groups[group + 1].first_cell;
  const bool has_stops = soft->groups[group].has_stops;
  const int64_t node = (int64_t)group * LANES;
  const floats scale = load(soft->value + node) * load(soft->scale + node);
  for (int32_t cell = first; cell < end; cell += LANES) {
    store(soft->flow + cell, load(soft->flow + cell) * scale);
    add_each(soft->value, soft->head + cell, soft->flow + cell);
    if (has_stops)
      add_each(use, soft->task + cell, soft->flow + cell);
  }
}

static inline void sweep_network(const sf_soft_network *layout, const sf_network_part *part) {
  const sf_soft_network soft = *layout; /* a copy, which vector stores cannot alias */
  const int32_t sink = part->first_group, end = part->end_group;
  store(soft.value + (int64_t)sink * LANES, splat(0.0F));
  for (int32_t group = sink + 1; group < end; group++)
    weigh_group(&soft, group);
  /* Not zero, or products would turn subnormal and slow. */
  for (int32_t node = sink * LANES; node < end * LANES; node += LANES)
    store(soft.value + node, load(soft.supply + node) + 1e-12F);
  for (int32_t task = 0; task < soft.task_count + LANES; task++)
    part->use[task] = 0;
  for (int32_t group = end - 1; group > sink; group--)
    spread_group(&soft, group, part->use);
}
