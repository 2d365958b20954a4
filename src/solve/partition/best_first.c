#include "solve/partition/best_first.h"

#include "solve/partition/pairs.h"

#include <math.h>
#include <string.h>

/* Nodes take unequal times, so each of several threads gets more than one. */
enum { NODES_FOR_A_THREAD = 2 };

/* Past this, the search goes depth first, which opens hardly any more. */
enum { MOST_OPEN_BYTES = 1 << 27 };

typedef struct {
  const sf_partition_search *search;
  sf_partition_node node, children[2];
  sf_node_fate fate, child_fates[2]; /* the children's only if there are trials */
  sf_pair_trials trials;
  int32_t whole_count, whole[SF_PARTITION_ROWS];
  int64_t whole_cost; /* or INT64_MAX */
} split;

static bool push(sf_partition_search *search, sf_partition_node *node) {
  if (!SF_RESERVE(&search->arena, search->open, search->open_capacity, search->open_count + 1)) {
    search->abandoned = SF_MIN(search->abandoned, node->bound);
    return false;
  }
  int32_t *columns = sf_arena_resize(&node->arena, node->columns, node->count, sizeof *columns);
  node->columns = columns ? columns : node->columns;
  search->open[search->open_count++] = *node;
  node->arena = (sf_arena){0};
  return true;
}

/* Opens a node again that could be neither pruned nor split, or gives it up. */
static void retry(sf_partition_search *search, sf_partition_node *node, sf_node_fate fate) {
  if (node->bound <= search->most && sf_restart_node(node, search->partition, search->most, fate))
    push(search, node);
  else
    search->abandoned = SF_MIN(search->abandoned, node->bound);
}

bool sf_partition_open(sf_partition_search *search, const sf_partition *partition, int64_t most,
                       sf_budget *budget) {
  *search = (sf_partition_search){.arena = sf_budget_arena(budget),
                                  .partition = partition,
                                  .most = most,
                                  .abandoned = INT64_MAX,
                                  .best_cost = INT64_MAX};
  search->merits =
      SF_NEW(&search->arena, float, (int64_t)partition->row_count * partition->row_count);
  search->best = SF_NEW_RAW(&search->arena, int32_t, partition->row_count);
  sf_partition_node root;
  const bool opened = sf_partition_node_new(&root, partition, NULL, budget) &&
                      sf_restart_node(&root, partition, most, SF_NODE_STUCK) && push(search, &root);
  sf_arena_free(&root.arena);
  return opened && !search->arena.failed;
}

/* Rounds the values, and keeps them if they make a partition. */
static void take_whole(split *own, const sf_dense_basis *basis) {
  const sf_partition *partition = basis->partition;
  int64_t covered[SF_PARTITION_ROWS] = {0};
  sf_wide cost = 0;
  for (int32_t place = 0; place < partition->row_count; place++) {
    const int32_t column = basis->basic[place];
    const int64_t uses = (int64_t)fminf(fmaxf(basis->value[place] + 0.5F, 0), 0x1p31F);
    if (column < 0 || uses == 0)
      continue;
    const sf_covered_rows rows = sf_rows_covered_by(partition, column);
    for (const uint16_t *row = rows.first; row < rows.end; row++)
      covered[*row] += uses;
    cost += (sf_wide)uses * partition->cost[column];
    own->whole[own->whole_count++] = column;
  }
  for (int32_t row = 0; row < partition->row_count; row++)
    if (covered[row] != partition->demand[row])
      return;
  own->whole_cost = (int64_t)SF_MIN(cost, INT64_MAX);
}

static void solve_child(split *own, bool together, sf_dense_basis *basis, sf_entrants *entrants,
                        sf_budget *budget) {
  const sf_partition *partition = basis->partition;
  sf_partition_node *child = &own->children[together];
  if (!sf_partition_node_new(child, partition, &own->node, budget))
    return;
  child->depth++;
  child->count = 0;
  for (const int32_t *column = own->node.columns; column < own->node.columns + own->node.count;
       column++)
    if (!sf_pair_excludes(partition, own->trials.pairs[own->trials.best], together, *column))
      child->columns[child->count++] = *column;
  own->child_fates[together] = sf_relax_node(child, basis, entrants, own->search->most, budget);
}

static void split_node(void *context, int32_t index, sf_budget *budget) {
  split *own = (split *)context + index;
  const sf_partition_search *search = own->search;
  sf_partition_node *node = &own->node;
  sf_arena arena = sf_budget_arena(budget);
  const sf_simd simd = budget->run->options->simd;
  sf_dense_basis basis = sf_dense_basis_new(search->partition, simd, &arena);
  sf_dense_basis scratch = sf_dense_basis_new(search->partition, simd, &arena);
  sf_entrants entrants = sf_entrants_new(search->partition, node->columns, node->count, &arena);
  if (!arena.failed && sf_dense_basis_load(&basis, node->is_cold ? NULL : node->basic, budget))
    own->fate = sf_relax_node(node, &basis, &entrants, search->most, budget);
  if (own->fate == SF_NODE_SOLVED && node->is_whole) {
    take_whole(own, &basis);
  } else if (own->fate == SF_NODE_SOLVED) {
    const sf_pair_request request = {node,     &basis,         &entrants,
                                     &scratch, search->merits, search->most};
    sf_try_pairs(&request, &own->trials, budget);
  }
  if (own->trials.count > 0) {
    sf_dense_basis_copy(&scratch, &basis, budget);
    solve_child(own, false, &scratch, &entrants, budget);
    solve_child(own, true, &basis, &entrants, budget);
  }
  sf_arena_free(&arena);
}

static void merge(sf_partition_search *search, split *own) {
  if (own->whole_cost < search->best_cost) {
    search->best_cost = own->whole_cost;
    search->best_count = own->whole_count;
    memcpy(search->best, own->whole, (size_t)own->whole_count * sizeof *search->best);
    search->most = SF_MIN(search->most, search->best_cost - 1);
  }
  sf_remember_trials(&own->trials, search->partition, search->merits);
  if (own->trials.count == 0 && own->fate != SF_NODE_PRUNED)
    retry(search, &own->node, own->fate);
  for (int32_t side = 0; side < 2 && own->trials.count > 0; side++) {
    sf_partition_node *child = &own->children[side];
    if (child->arena.failed)
      search->abandoned = SF_MIN(search->abandoned, child->bound);
    else if (own->child_fates[side] == SF_NODE_SOLVED)
      push(search, child);
    else if (own->child_fates[side] == SF_NODE_STUCK)
      retry(search, child, SF_NODE_STUCK);
    sf_arena_free(&child->arena);
  }
  sf_arena_free(&own->node.arena);
}

/* Drops the nodes that hold nothing wanted, and gives the memory that the rest take. */
static int64_t prune(sf_partition_search *search) {
  int64_t kept = 0, bytes = 0;
  for (sf_partition_node *node = search->open; node < search->open + search->open_count; node++)
    if (node->bound > search->most) {
      sf_arena_free(&node->arena);
    } else {
      bytes += 4 * (int64_t)node->count + 12 * (int64_t)search->partition->row_count;
      search->open[kept++] = *node;
    }
  search->open_count = kept;
  return bytes;
}

/* The newest, or the one of least bound; but one that looks whole goes first. */
static sf_partition_node pop(sf_partition_search *search, bool newest) {
  sf_partition_node *last = search->open + --search->open_count, *best = last;
  for (sf_partition_node *node = search->open; node < last && !newest; node++)
    if (node->is_whole != best->is_whole ? node->is_whole : node->bound < best->bound)
      best = node;
  const sf_partition_node taken = *best;
  memmove(best, best + 1, (size_t)(last - best) * sizeof *best);
  return taken;
}

bool sf_partition_step(sf_partition_search *search, sf_budget *budget) {
  const bool is_crowded = prune(search) > MOST_OPEN_BYTES;
  const int32_t count = (int32_t)SF_MIN(
      search->open_count, budget->threads > 1 ? NODES_FOR_A_THREAD * budget->threads : 1);
  sf_arena arena = sf_budget_arena(budget);
  split *splits = SF_NEW(&arena, split, count);
  if (!splits)
    return true;
  for (split *own = splits; own < splits + count; own++) {
    own->search = search;
    own->node = pop(search, is_crowded);
    own->fate = SF_NODE_STUCK;
    own->whole_cost = INT64_MAX;
  }
  sf_parallel(budget, count, split_node, splits);
  for (split *own = splits; own < splits + count; own++)
    merge(search, own);
  sf_arena_free(&arena);
  budget->spent += 10 * search->open_count;
  return search->open_count > 0;
}

int64_t sf_partition_bound(const sf_partition_search *search) {
  int64_t bound = SF_MIN(search->abandoned, search->most + 1);
  for (int64_t at = 0; at < search->open_count; at++)
    bound = SF_MIN(bound, search->open[at].bound);
  return bound;
}

void sf_partition_close(sf_partition_search *search) {
  for (int64_t at = 0; at < search->open_count; at++)
    sf_arena_free(&search->open[at].arena);
  sf_arena_free(&search->arena);
  *search = (sf_partition_search){0};
}
