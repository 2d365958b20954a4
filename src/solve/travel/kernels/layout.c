#include "base/sort.h"
#include "solve/lagrangian/kernels/dispatch.h"
#include "solve/travel/kernels/soft_network.h"

#include <math.h>

/* A node's key has its part, its level and then its width, in these many bits each. */
enum { KEY_BITS = 28 };

/* The cost of padding, and the most that any arc has. */
static const double PROHIBITIVE = 1e6;

typedef struct {
  const sf_network *network;
  sf_keyed *order; /* the nodes but the sink, by key */
  int32_t *slot;   /* of each node: its group times the lanes, and its lane */
  sf_soft_network *soft;
} layout;

static int32_t width_of(const sf_network *network, int32_t node) {
  return network->first_arc[node + 1] - network->first_arc[node];
}

static void choose_kernel(sf_soft_network *soft, sf_simd simd) {
  soft->lanes = 1;
  soft->sweep = sf_sweep_network_scalar;
#ifdef __x86_64__
  if (sf_has_wide_vectors(simd)) {
    soft->lanes = 8;
    soft->sweep = sf_sweep_network_avx2;
  }
#else
  (void)simd;
#endif
}

/* False if memory ran out. */
static bool sort_nodes(const layout *l, sf_network_parts parts, sf_arena *scratch) {
  const sf_network *network = l->network;
  const int32_t count = network->node_count;
  int32_t *level = SF_NEW(scratch, int32_t, count);
  if (scratch->failed)
    return false;
  for (int32_t node = 1; node < count; node++) {
    for (int32_t arc = network->first_arc[node]; arc < network->first_arc[node + 1]; arc++)
      level[node] = SF_MAX(level[node], level[network->arcs[arc].head] + 1);
    const int64_t part = parts.count > 0 ? parts.of_node[node] : 0;
    const int64_t place = (part << KEY_BITS) + level[node];
    l->order[node - 1] = (sf_keyed){(place << KEY_BITS) + width_of(network, node), node};
  }
  sf_sort_keyed(l->order, l->order + count, count - 1);
  return true;
}

/* Gives the number of cells. */
static int64_t form_groups(const layout *l) {
  sf_soft_network *soft = l->soft;
  int64_t cells = 0, place = -1;
  for (int32_t at = 0, lane = 0; at < l->network->node_count - 1; at++, lane++) {
    const int64_t own = l->order[at].key >> KEY_BITS;
    if (own >> KEY_BITS != place >> KEY_BITS) {
      soft->parts[soft->part_count++].first_group = soft->group_count;
      soft->groups[soft->group_count++].first_cell = (int32_t)cells;
    }
    if (own != place || lane == soft->lanes) {
      soft->groups[soft->group_count++].first_cell = (int32_t)cells;
      lane = 0;
    }
    place = own;
    cells = soft->groups[soft->group_count - 1].first_cell +
            (int64_t)soft->lanes * width_of(l->network, l->order[at].item);
    if (cells > INT32_MAX / 2)
      return INT64_MAX;
    l->slot[l->order[at].item] = (soft->group_count - 1) * soft->lanes + lane;
    soft->parts[soft->part_count - 1].end_group = soft->group_count;
  }
  soft->groups[soft->group_count].first_cell = (int32_t)cells;
  return cells;
}

/* Each lane has a sink and a spare task of its own, so that its sums do not wait for the others'.
 */
static void pad_part(const sf_soft_network *soft, const sf_network_part *part) {
  for (int32_t cell = soft->groups[part->first_group].first_cell;
       cell < soft->groups[part->end_group].first_cell; cell++) {
    const int32_t lane = cell & (soft->lanes - 1);
    soft->cost[cell] = (float)PROHIBITIVE;
    soft->head[cell] = part->first_group * soft->lanes + lane;
    soft->task[cell] = soft->task_count + lane;
    soft->arc[cell] = -1;
  }
}

static void fill_node(const layout *l, const sf_path_pricing *pricing, double coldness,
                      int32_t node) {
  const sf_soft_network *soft = l->soft;
  const sf_network *network = l->network;
  sf_node_group *group = &soft->groups[l->slot[node] / soft->lanes];
  int32_t cell = group->first_cell + l->slot[node] % soft->lanes;
  for (int32_t at = network->first_arc[node]; at < network->first_arc[node + 1];
       at++, cell += soft->lanes) {
    const sf_arc *arc = &network->arcs[at];
    const double cost = sf_to_double(sf_reduced_cost(pricing, node, at)) * coldness;
    soft->cost[cell] = (float)SF_MIN(cost, PROHIBITIVE);
    soft->arc[cell] = at;
    soft->head[cell] = arc->head == SF_SINK ? soft->head[cell] : l->slot[arc->head];
    soft->task[cell] = arc->task < 0 ? soft->task[cell] : arc->task;
    group->has_stops |= arc->task >= 0;
  }
  if (node >= sf_first_source(network))
    soft->supply[l->slot[node]] = (float)network->sources[node - sf_first_source(network)].copies;
}

static bool allocate(sf_soft_network *soft, int64_t cells, sf_arena *arena) {
  const int64_t slots = (int64_t)soft->group_count * soft->lanes;
  soft->supply = SF_NEW(arena, float, slots);
  soft->value = SF_NEW_RAW(arena, float, slots);
  soft->scale = SF_NEW_RAW(arena, float, slots);
  soft->cost = SF_NEW_RAW(arena, float, cells);
  soft->flow = SF_NEW(arena, float, cells);
  soft->head = SF_NEW_RAW(arena, int32_t, cells);
  soft->task = SF_NEW_RAW(arena, int32_t, cells);
  soft->arc = SF_NEW_RAW(arena, int32_t, cells);
  soft->change = SF_NEW(arena, float, soft->task_count + soft->lanes);
  for (int32_t part = 0; part < soft->part_count; part++)
    soft->parts[part].use = SF_NEW(arena, float, soft->task_count + soft->lanes);
  const int64_t rows = cells / soft->lanes;
  soft->work = soft->lanes > 1 ? 32 * rows + 40 * (int64_t)soft->group_count
                               : 11 * rows + 30 * (int64_t)soft->group_count;
  return !arena->failed;
}

bool sf_soften_network(const sf_path_pricing *pricing, sf_network_parts parts, double temperature,
                       sf_arena *arena, sf_budget *budget, sf_soft_network *soft) {
  const sf_network *network = pricing->network;
  const int32_t count = SF_MAX(1, parts.count);
  *soft = (sf_soft_network){.task_count = pricing->routing->task_count,
                            .parts = SF_NEW(arena, sf_network_part, count),
                            .groups = SF_NEW(arena, sf_node_group, network->node_count + count)};
  choose_kernel(soft, budget->run->options->simd);
  sf_arena scratch = sf_budget_arena(budget);
  const layout l = {network, SF_NEW_RAW(&scratch, sf_keyed, 2 * (int64_t)network->node_count),
                    SF_NEW_RAW(&scratch, int32_t, network->node_count), soft};
  bool going =
      !arena->failed && sort_nodes(&l, parts, &scratch) && allocate(soft, form_groups(&l), arena);
  for (int32_t part = 0; going && part < soft->part_count; part++)
    pad_part(soft, &soft->parts[part]);
  for (int32_t node = 1; going && node < network->node_count; node++) {
    fill_node(&l, pricing, 1 / temperature, node);
    going = sf_spend_through(budget, 80 + 20 * (int64_t)width_of(network, node));
  }
  sf_arena_free(&scratch);
  return going;
}
