#include "solve/travel/node_table.h"

#include <string.h>

void sf_push_arc(sf_node_table *table, sf_arc arc) {
  sf_network *network = &table->network;
  table->arena.failed |= network->arc_count == INT32_MAX / 2;
  if (arc.head != SF_NIL_NODE && !table->arena.failed &&
      SF_RESERVE(&table->arena, network->arcs, table->arc_room, network->arc_count + 1))
    network->arcs[network->arc_count++] = arc;
}

int32_t sf_append_node(sf_node_table *table) {
  sf_network *network = &table->network;
  if (table->arena.failed ||
      !SF_RESERVE(&table->arena, network->first_arc, table->node_room, network->node_count + 2))
    return SF_NIL_NODE;
  network->first_arc[0] = 0;
  network->first_arc[network->node_count + 1] = network->arc_count;
  return network->node_count++;
}

/* The slot of the node with the arcs from `first` up to `end`, or the empty one where it belongs.
 */
static int32_t *find_slot(const sf_node_table *table, int32_t first, int32_t end) {
  const sf_network *network = &table->network;
  uint64_t hash = 0;
  for (const sf_arc *arc = network->arcs + first; arc < network->arcs + end; arc++)
    hash = hash * 0x9E3779B97F4A7C15U + ((uint64_t)arc->head << 32) + (uint64_t)arc->task +
           (uint64_t)arc->amount * 0xD1B54A32D192ED03U;
  for (hash = sf_mix(hash);; hash++) {
    int32_t *slot = &table->slots[hash & (uint64_t)(table->slot_count - 1)];
    const int32_t *other = network->first_arc + *slot;
    if (*slot == SF_SINK || (other[1] - other[0] == end - first &&
                             memcmp(network->arcs + other[0], network->arcs + first,
                                    (size_t)(end - first) * sizeof(sf_arc)) == 0))
      return slot;
  }
}

static bool make_room(sf_node_table *table) {
  sf_network *network = &table->network;
  if (2 * (int64_t)network->node_count < table->slot_count)
    return true;
  sf_arena_release(&table->arena, table->slots);
  table->slot_count = SF_MAX(64, 4 * table->slot_count);
  table->slots = SF_NEW(&table->arena, int32_t, table->slot_count);
  for (int32_t node = 1; table->slots && node < network->node_count; node++)
    *find_slot(table, network->first_arc[node], network->first_arc[node + 1]) = node;
  return table->slots != NULL;
}

int32_t sf_share_node(sf_node_table *table) {
  sf_network *network = &table->network;
  if (table->arena.failed || !make_room(table))
    return SF_NIL_NODE;
  const int32_t first = network->first_arc[network->node_count];
  if (first == network->arc_count)
    return SF_NIL_NODE;
  if (first + 1 == network->arc_count && sf_is_free_trip(&network->arcs[first]))
    return network->arcs[--network->arc_count].head;
  int32_t *slot = find_slot(table, first, network->arc_count);
  if (*slot == SF_SINK)
    return *slot = sf_append_node(table);
  network->arc_count = first;
  return *slot;
}
