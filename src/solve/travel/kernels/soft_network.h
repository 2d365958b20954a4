/* Soft pricing of a network, in float lanes. The longest path from each node becomes a log-sum-exp
 * over all paths, so that machines spread over the good ones and each task's use is a smooth
 * function of the prices. Costs are exact reduced costs in units of the temperature, so single
 * precision serves values of any size. */
#pragma once

#include "solve/travel/parts.h"
#include "solve/travel/pricing.h"

/* Nodes equally far from the sink do not depend on each other, and stand side by side in a group.
 * It has a row of cells for each arc of its widest node. */
typedef struct {
  int32_t first_cell;
  bool has_stops;
} sf_node_group;

/* Its first group stands for the sink. */
typedef struct {
  int32_t first_group, end_group;
  float *use; /* of each task; like `change`, it has a spare entry for each lane */
} sf_network_part;

typedef struct sf_soft_network {
  int32_t lanes, group_count, part_count, task_count;
  void (*sweep)(const struct sf_soft_network *soft, const sf_network_part *part);
  int64_t work; /* of sweeping all parts */
  sf_network_part *parts;
  sf_node_group *groups; /* and one more entry */
  float *supply;         /* of each lane of each group, like the next two */
  float *value, *scale;
  float *cost, *flow; /* of each cell, like the next three */
  int32_t *head, *task;
  int32_t *arc;  /* in the network; -1 for padding */
  float *change; /* of each task's price */
} sf_soft_network;

/* These fill `flow` and `use`. */
void sf_sweep_network_scalar(const sf_soft_network *soft, const sf_network_part *part);
void sf_sweep_network_avx2(const sf_soft_network *soft, const sf_network_part *part);

/* Lays out a priced network at a temperature in the units of its prices. False if the run ended. */
bool sf_soften_network(const sf_path_pricing *pricing, sf_network_parts parts, double temperature,
                       sf_arena *arena, sf_budget *budget, sf_soft_network *soft);
