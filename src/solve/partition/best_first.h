/* Exact branch and bound for set partitioning. Each step splits the nodes of least bound, a few for
 * each thread, and merges what they found in a fixed order. */
#pragma once

#include "solve/partition/relaxation.h"

typedef struct {
  sf_arena arena;
  const sf_partition *partition;
  int64_t most;      /* that a partition may cost and be wanted; the caller may lower it too */
  int64_t abandoned; /* the least bound of a node that rounding errors kept open */
  sf_partition_node *open;
  int64_t open_count, open_capacity;
  float *merits;
  /* The cheapest partition so far, with each column listed once. */
  int32_t *best, best_count;
  int64_t best_cost; /* or INT64_MAX */
} sf_partition_search;

/* It borrows the partition. False without memory; it must be closed either way. */
bool sf_partition_open(sf_partition_search *search, const sf_partition *partition, int64_t most,
                       sf_budget *budget);

/* Gives whether any node is left. */
bool sf_partition_step(sf_partition_search *search, sf_budget *budget);

/* No partition costs less. */
int64_t sf_partition_bound(const sf_partition_search *search);

void sf_partition_close(sf_partition_search *search);
