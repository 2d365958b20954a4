/* A node of the search: the columns that its branches and their reduced costs have left, and an
 * exact bound. For any duals y, a partition costs the sum of y times the demands, plus the reduced
 * costs of its columns. So duals are kept as integers, and poor ones give a weak bound, never a
 * false one. */
#pragma once

#include "solve/partition/dense_simplex.h"

/* A value that is nearer to a whole number is taken for it. */
#define SF_LEAST_FRACTION 5e-3F

typedef struct {
  sf_arena arena;
  int32_t *columns, count; /* ascending */
  int64_t bound;           /* no partition of them costs less */
  int32_t depth;
  int64_t *duals;
  int32_t *basic;
  int64_t blur;  /* the simplex method sees each cost lower by once or twice this, to break ties */
  bool is_cold;  /* it has no basis yet */
  bool is_whole; /* its relaxation looks like a partition */
} sf_partition_node;

/* Copies `from`, or with NULL takes every column. False without memory. */
bool sf_partition_node_new(sf_partition_node *node, const sf_partition *partition,
                           const sf_partition_node *from, sf_budget *budget);

typedef enum {
  SF_NODE_PRUNED, /* every partition costs more than `most` */
  SF_NODE_SOLVED, /* the basis is optimal, and the entrants suit it */
  SF_NODE_STUCK   /* on rounding errors, or the run ended */
} sf_node_fate;

/* Forgets the basis, to start again with a blur that suits what is left of the gap: from the same
 * duals if it was solved, and from none if it was stuck. False if that would be no use. */
bool sf_restart_node(sf_partition_node *node, const sf_partition *partition, int64_t most,
                     sf_node_fate fate);

/* Solves the relaxation from a basis that suits the duals, and drops the columns that no partition
 * within `most` can use. */
sf_node_fate sf_relax_node(sf_partition_node *node, sf_dense_basis *basis, sf_entrants *entrants,
                           int64_t most, sf_budget *budget);
