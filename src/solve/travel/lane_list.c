#include "solve/travel/lane_list.h"

#include "base/sort.h"

#include <string.h>

/* Each attempt allows seven eighths of the loss that the last did, so the last has a quarter. */
enum { MOST_ATTEMPTS = 11 };

/* The cheapest way to the next stop, or to the end of the lane. Paths that differ only in where
 * they wait make one hop, so no lane is listed twice. */
typedef struct {
  int32_t task, head; /* no task, at the end */
  int64_t cost;
} hop;

/* A node on the lane in hand. */
typedef struct {
  int64_t next, end; /* of its hops */
  int64_t cost;      /* so far */
} waypoint;

typedef struct {
  sf_arena arena;
  const sf_path_pricing *pricing;
  int32_t dropped, most_terms;
  int64_t most;
  hop *hops;
  int64_t hop_count, hop_capacity;
  waypoint *hops_of; /* each node's, once `end` is positive */
  int64_t *distance; /* of the nodes that are pending */
  uint64_t *pending; /* a bit for each node */
  waypoint *path;
  uint16_t *lane;
  sf_partition listed;
} lister;

static int64_t cost_of(const lister *l, sf_wide loss) {
  return (int64_t)SF_MIN(loss >> l->dropped, l->most + 1);
}

static void add_hop(lister *l, hop own) {
  if (SF_RESERVE(&l->arena, l->hops, l->hop_capacity, l->hop_count + 1))
    l->hops[l->hop_count++] = own;
}

static void reach(lister *l, int32_t node, int64_t cost) {
  const uint64_t bit = (uint64_t)1 << node % 64;
  l->distance[node] = l->pending[node / 64] & bit ? SF_MIN(l->distance[node], cost) : cost;
  l->pending[node / 64] |= bit;
}

/* Every arc leads to a lower node, so the highest that is pending has its least cost. */
static void find_hops(lister *l, int32_t origin, sf_budget *budget) {
  const sf_network *network = l->pricing->network;
  const int64_t most = l->most - (origin == SF_SINK ? 0 : cost_of(l, l->pricing->behind[origin]));
  l->hops_of[origin].next = l->hop_count;
  reach(l, origin, 0);
  for (int32_t word = origin / 64; word >= 0; word--)
    while (l->pending[word]) {
      const int32_t node = 64 * word + 63 - __builtin_clzll(l->pending[word]);
      l->pending[word] ^= (uint64_t)1 << node % 64;
      if (node == SF_SINK)
        add_hop(l, (hop){SF_TRIP, SF_SINK, l->distance[node]});
      for (int32_t at = network->first_arc[node]; at < network->first_arc[node + 1]; at++) {
        const sf_arc *arc = &network->arcs[at];
        const int64_t cost = l->distance[node] + cost_of(l, sf_reduced_cost(l->pricing, node, at));
        if (cost <= most && arc->task >= 0)
          add_hop(l, (hop){arc->task, arc->head, cost});
        else if (cost <= most)
          reach(l, arc->head, cost);
      }
      budget->spent += 10 + 8 * (int64_t)(network->first_arc[node + 1] - network->first_arc[node]);
    }
  l->hops_of[origin].end = l->hop_count;
  budget->spent += origin / 64;
}

static waypoint arrive(lister *l, int32_t node, int64_t cost, sf_budget *budget) {
  if (l->hops_of[node].end == 0)
    find_hops(l, node, budget);
  return (waypoint){l->hops_of[node].next, l->hops_of[node].end, cost};
}

/* False if there is no room. */
static bool add_column(sf_partition *to, int32_t most_terms, const uint16_t *rows, int32_t count,
                       int64_t cost) {
  const int32_t first = to->first[to->column_count];
  if (count > most_terms - first)
    return false;
  memcpy(to->rows + first, rows, (size_t)count * sizeof *rows);
  to->cost[to->column_count] = cost;
  to->first[++to->column_count] = first + count;
  return true;
}

static bool list_from(lister *l, int32_t source, sf_budget *budget) {
  const sf_routing *routing = l->pricing->routing;
  l->path[0] = arrive(l, sf_first_source(&routing->network) + source, 0, budget);
  for (int32_t depth = 0; depth >= 0;) {
    waypoint *here = &l->path[depth];
    if (here->next == here->end) {
      depth--;
      continue;
    }
    const hop own = l->hops[here->next++];
    const int64_t cost = here->cost + own.cost;
    if (!sf_spend_through(budget, 8) || l->hop_count > l->most_terms)
      return false;
    if (cost > l->most)
      continue;
    l->lane[depth] = (uint16_t)(own.task >= 0 ? own.task : routing->task_count + source);
    if (own.task >= 0)
      l->path[++depth] = arrive(l, own.head, cost, budget);
    else if (!add_column(&l->listed, l->most_terms, l->lane, depth + 1, cost))
      return false;
  }
  return !l->arena.failed;
}

/* False if they are too many. */
static bool list_all(lister *l, sf_budget *budget) {
  const sf_routing *routing = l->pricing->routing;
  bool fits = true;
  l->hop_count = l->listed.column_count = 0;
  memset(l->hops_of, 0, (size_t)routing->network.node_count * sizeof *l->hops_of);
  for (int32_t task = 0; fits && task < routing->task_count; task++) {
    const int64_t cost = routing->required[task] ? INT64_MAX : cost_of(l, l->pricing->prices[task]);
    fits = cost > l->most ||
           add_column(&l->listed, l->most_terms, &(uint16_t){(uint16_t)task}, 1, cost);
  }
  for (int32_t source = 0; fits && source < routing->network.source_count; source++)
    fits = routing->network.sources[source].copies == 0 || list_from(l, source, budget);
  return fits;
}

/* With room for so much, and no columns yet. Test the arena afterwards. */
static sf_partition new_partition(int32_t rows, int32_t columns, int32_t terms, sf_arena *arena) {
  const sf_partition partition = {.row_count = rows,
                                  .demand = SF_NEW_RAW(arena, int32_t, rows),
                                  .first = SF_NEW_RAW(arena, int32_t, columns + 1),
                                  .rows = SF_NEW_RAW(arena, uint16_t, terms),
                                  .cost = SF_NEW_RAW(arena, int64_t, columns)};
  if (partition.first)
    partition.first[0] = 0;
  return partition;
}

static bool sort_by_length(lister *l, sf_arena *arena, sf_partition *out) {
  const sf_routing *routing = l->pricing->routing;
  const sf_partition *listed = &l->listed;
  const int32_t count = listed->column_count, *first = listed->first;
  sf_keyed *order = SF_NEW_RAW(&l->arena, sf_keyed, 2 * (int64_t)count);
  *out = new_partition(listed->row_count, count, first[count], arena);
  if (!order || arena->failed)
    return false;
  for (int32_t column = 0; column < count; column++)
    order[column] = (sf_keyed){first[column + 1] - first[column], column};
  sf_sort_keyed(order, order + count, count);
  for (const sf_keyed *own = order; own < order + count; own++)
    add_column(out, first[count], listed->rows + first[own->item], (int32_t)own->key,
               listed->cost[own->item]);
  for (int32_t row = 0; row < out->row_count; row++)
    out->demand[row] =
        row < routing->task_count ? 1 : routing->network.sources[row - routing->task_count].copies;
  return true;
}

bool sf_list_lanes(const sf_routing *routing, sf_wide wanted, int32_t terms, sf_arena *arena,
                   sf_budget *budget, sf_lane_list *out) {
  const sf_network *network = &routing->network;
  const int32_t rows = routing->task_count + network->source_count;
  lister l = {.arena = sf_budget_arena(budget), .most_terms = terms};
  sf_path_pricing pricing = sf_path_pricing_new(routing, network, &l.arena);
  l.pricing = &pricing;
  l.hops_of = SF_NEW_RAW(&l.arena, waypoint, network->node_count);
  l.distance = SF_NEW_RAW(&l.arena, int64_t, network->node_count);
  l.pending = SF_NEW(&l.arena, uint64_t, network->node_count / 64 + 1);
  l.path = SF_NEW_RAW(&l.arena, waypoint, rows);
  l.lane = SF_NEW_RAW(&l.arena, uint16_t, rows);
  l.listed = new_partition(rows, SF_MIN(terms, terms / 2 + rows), terms, &l.arena);
  const bool priced = !l.arena.failed && sf_price_paths(&pricing, routing->prices, budget) &&
                      sf_find_losses(&pricing, budget);
  bool fits = false;
  *out = (sf_lane_list){.total = pricing.total,
                        .most = SF_MAX(0, pricing.total - sf_scaled(routing, wanted))};
  while (out->most >> l.dropped >> SF_PARTITION_COST_BITS > 0)
    out->dropped = ++l.dropped;
  for (int32_t attempt = 0; priced && !fits && attempt < MOST_ATTEMPTS; attempt++) {
    out->most -= attempt > 0 ? out->most / 8 : 0;
    l.most = (int64_t)(out->most >> l.dropped);
    fits = list_all(&l, budget);
  }
  fits = fits && sort_by_length(&l, arena, &out->partition);
  sf_arena_free(&l.arena);
  return fits;
}

bool sf_plan_of_lanes(const sf_routing *routing, const sf_partition *partition,
                      const int32_t *columns, int32_t count, int32_t *plan, sf_budget *budget) {
  int32_t machines[SF_PARTITION_ROWS], hired[SF_PARTITION_ROWS] = {0};
  for (int32_t task = 0; task < routing->task_count; task++)
    machines[task] = SLOTFIT_NO_MACHINE;
  for (const int32_t *column = columns; column < columns + count; column++) {
    const sf_covered_rows rows = sf_rows_covered_by(partition, *column);
    if (rows.end - rows.first == 1)
      continue;
    const sf_source *source = &routing->network.sources[rows.end[-1] - routing->task_count];
    const int32_t machine = sf_member(routing->problem->ties->pools, source->pool,
                                      source->first_copy + hired[rows.end[-1]]++);
    for (const uint16_t *task = rows.first; task < rows.end - 1; task++)
      machines[*task] = machine;
  }
  return sf_plan_of_tasks(routing, machines, plan, budget);
}
