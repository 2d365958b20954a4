#include "solve/partition/relaxation.h"

#include "base/search.h"

#include <math.h>
#include <string.h>

/* The blur is this many bits under the gap: above the errors of single precision, and too little to
 * weaken a bound by much. Nor may it be lost when the duals are rounded. */
enum { BLUR_BITS = 17, LEAST_BLUR = 64 };

/* At first. They are doubled after a round in which dearer columns spoilt the bound. */
enum { ENTRANTS_FOR_A_ROW = 12 };

/* Between exact bounds, each of which drops columns. Past the second, it is taken to be cycling. */
enum { ITERATIONS_IN_A_ROUND = 40, ITERATIONS_FOR_A_ROW = 20 };

bool sf_partition_node_new(sf_partition_node *node, const sf_partition *partition,
                           const sf_partition_node *from, sf_budget *budget) {
  const size_t rows = (size_t)partition->row_count;
  *node = from ? *from : (sf_partition_node){.count = partition->column_count};
  node->arena = sf_budget_arena(budget);
  node->columns = SF_NEW_RAW(&node->arena, int32_t, node->count);
  node->duals = SF_NEW(&node->arena, int64_t, rows);
  node->basic = SF_NEW_RAW(&node->arena, int32_t, rows);
  if (node->arena.failed)
    return false;
  for (int32_t at = 0; at < node->count; at++)
    node->columns[at] = from ? from->columns[at] : at;
  if (from)
    memcpy(node->duals, from->duals, rows * sizeof *node->duals);
  return true;
}

static void move_duals(sf_partition_node *node, int32_t rows, const float *change) {
  static const double LARGEST = 0x1p50;
  for (int32_t row = 0; row < rows; row++) {
    const double moved = (double)node->duals[row] + change[row];
    node->duals[row] = (int64_t)(moved < LARGEST ? fmax(moved, -LARGEST) : LARGEST);
  }
}

bool sf_restart_node(sf_partition_node *node, const sf_partition *partition, int64_t most,
                     sf_node_fate fate) {
  const int64_t blur = SF_MAX(LEAST_BLUR, (most - node->bound) >> BLUR_BITS);
  if (fate == SF_NODE_STUCK ? node->is_cold : blur > node->blur / 2)
    return false;
  node->blur = blur;
  node->is_cold = true;
  /* No column may start with a negative reduced cost. */
  for (int32_t row = 0; row < partition->row_count; row++)
    node->duals[row] = (fate == SF_NODE_STUCK ? 0 : node->duals[row]) - 2 * blur;
  return true;
}

static int64_t reduced_cost(const sf_partition_node *node, const sf_partition *partition,
                            int32_t column) {
  const sf_covered_rows rows = sf_rows_covered_by(partition, column);
  int64_t cost = partition->cost[column];
  for (const uint16_t *row = rows.first; row < rows.end; row++)
    cost -= node->duals[*row];
  return cost;
}

static float blur_of(const sf_partition_node *node, int32_t column) {
  return (float)node->blur * (1 + (float)(int32_t)(sf_mix((uint64_t)column) >> 48) * 0x1p-16F);
}

/* Moves the duals so that the basic columns' blurred costs are met. */
static void fit_duals(sf_partition_node *node, const sf_dense_basis *basis, sf_budget *budget) {
  const int32_t rows = basis->partition->row_count;
  float change[SF_MOST_STRIDE] = {0};
  for (int32_t place = 0; place < rows; place++) {
    const int32_t column = basis->basic[place];
    if (column < 0)
      continue;
    const float error = (float)reduced_cost(node, basis->partition, column) - blur_of(node, column);
    if (fabsf(error) > (float)node->blur / 64) {
      basis->subtract(change, sf_inverse_row(basis, place), -error, basis->stride);
      budget->spent += basis->stride / 4;
    }
  }
  move_duals(node, rows, change);
  budget->spent += 30 * (int64_t)rows;
}

static int64_t most_uses(const sf_partition *partition, int32_t column) {
  const sf_covered_rows rows = sf_rows_covered_by(partition, column);
  int32_t uses = INT32_MAX;
  for (const uint16_t *row = rows.first; row < rows.end; row++)
    uses = SF_MIN(uses, partition->demand[*row]);
  return uses;
}

/* Raises the bound, and keeps the columns that can still serve, as entrants too. Gives how far the
 * duals' bound must rise to prune the node, or -1 if it is pruned. */
static double price(sf_partition_node *node, const sf_partition *partition, sf_entrants *entrants,
                    int64_t most, sf_budget *budget) {
  sf_wide bound = 0;
  for (int32_t row = 0; row < partition->row_count; row++)
    bound += (sf_wide)node->duals[row] * partition->demand[row];
  for (int32_t at = 0; at < node->count; at++) {
    const int64_t cost = entrants->exact[at] = reduced_cost(node, partition, node->columns[at]);
    if (cost < 0)
      bound += (sf_wide)cost * most_uses(partition, node->columns[at]);
  }
  budget->spent += 25 * (int64_t)node->count;
  if (bound > node->bound)
    node->bound = (int64_t)SF_MIN(bound, most + 1);
  if (node->bound > most)
    return -1;
  const int64_t gap = (int64_t)SF_MIN(most - bound, INT64_MAX);
  entrants->count = 0;
  entrants->horizon = INFINITY;
  for (int32_t at = 0; at < node->count; at++) {
    const int32_t column = node->columns[at];
    const int64_t cost = entrants->exact[at];
    if (cost > gap)
      continue;
    entrants->reduced[entrants->count] = (float)cost - blur_of(node, column);
    node->columns[entrants->count] = entrants->columns[entrants->count] = column;
    entrants->count++;
  }
  node->count = entrants->count;
  return (double)gap + 1;
}

/* Gives whether the values look whole. */
static bool bar_dropped_columns(const sf_partition_node *node, sf_dense_basis *basis) {
  bool is_whole = true;
  for (int32_t place = 0; place < basis->partition->row_count; place++) {
    basis->is_barred[place] = sf_index_of(node->columns, node->count, basis->basic[place]) < 0;
    is_whole &= fabsf(basis->value[place] - rintf(basis->value[place])) < SF_LEAST_FRACTION;
  }
  return is_whole;
}

sf_node_fate sf_relax_node(sf_partition_node *node, sf_dense_basis *basis, sf_entrants *entrants,
                           int64_t most, sf_budget *budget) {
  const sf_partition *partition = basis->partition;
  const int32_t rounds = 3 + partition->row_count * ITERATIONS_FOR_A_ROW / ITERATIONS_IN_A_ROUND;
  int32_t room = ENTRANTS_FOR_A_ROW * partition->row_count;
  double last_gap = INFINITY;
  bool is_hopeless = false;
  for (int32_t round = 0; round < rounds && sf_spend_through(budget, 1000); round++) {
    sf_refine_values(basis, budget);
    const bool was_feasible = sf_is_primal_feasible(basis);
    /* Before that, a fit would undo the negative costs that the dual method took for zero. */
    for (int32_t again = 0; was_feasible && again < 2; again++)
      fit_duals(node, basis, budget);
    const double gap = price(node, partition, entrants, most, budget);
    if (gap < 0)
      return SF_NODE_PRUNED;
    if (gap > last_gap && room < node->count)
      room *= 2;
    last_gap = gap;
    sf_pack_entrants(entrants, partition, is_hopeless ? node->count : room, (float)gap, budget);
    node->is_whole = bar_dropped_columns(node, basis);
    sf_pivot_limits limits = {ITERATIONS_IN_A_ROUND, (float)gap, (float)node->blur / 2};
    if (!sf_is_primal_feasible(basis)) {
      float change[SF_MOST_STRIDE] = {0};
      is_hopeless = isinf(sf_dual_simplex(basis, entrants, limits, change, budget));
      move_duals(node, partition->row_count, change);
      if (is_hopeless && isinf(entrants->horizon))
        return price(node, partition, entrants, most, budget) < 0 ? SF_NODE_PRUNED : SF_NODE_STUCK;
      continue;
    }
    limits.tolerance = 2 * (float)node->blur;
    if (was_feasible && !sf_primal_simplex(basis, entrants, limits, budget)) {
      memcpy(node->basic, basis->basic, (size_t)partition->row_count * sizeof *node->basic);
      node->is_cold = false;
      return SF_NODE_SOLVED;
    }
  }
  return SF_NODE_STUCK;
}
