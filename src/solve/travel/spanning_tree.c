#include "solve/travel/spanning_tree.h"

static void attach(sf_tree_node *nodes, int32_t node, int32_t parent) {
  nodes[node].parent = parent;
  nodes[node].previous = SF_NIL_NODE;
  nodes[node].next = nodes[parent].first_child;
  if (nodes[node].next != SF_NIL_NODE)
    nodes[nodes[node].next].previous = node;
  nodes[parent].first_child = node;
}

static void detach(sf_tree_node *nodes, int32_t node) {
  const sf_tree_node own = nodes[node];
  *(own.previous == SF_NIL_NODE ? &nodes[own.parent].first_child : &nodes[own.previous].next) =
      own.next;
  if (own.next != SF_NIL_NODE)
    nodes[own.next].previous = own.previous;
}

void sf_plant_tree(const sf_spanning_tree *tree, int32_t node_count) {
  for (int32_t node = 0; node < node_count; node++) {
    tree->nodes[node] =
        (sf_tree_node){.size = node == SF_SINK ? node_count : 1, .first_child = SF_NIL_NODE};
    if (node != SF_SINK)
      attach(tree->nodes, node, SF_SINK);
  }
}

static void shift_subtree(const sf_spanning_tree *tree, int32_t top, sf_wide change) {
  const sf_tree_node *nodes = tree->nodes;
  for (int32_t node = top;;) {
    tree->potentials[node] += change;
    if (nodes[node].first_child != SF_NIL_NODE) {
      node = nodes[node].first_child;
      continue;
    }
    while (node != top && nodes[node].next == SF_NIL_NODE)
      node = nodes[node].parent;
    if (node == top)
      return;
    node = nodes[node].next;
  }
}

/* The flow goes down the tree from the apex to `ends[0]`, across, and up from `ends[1]`. */
typedef struct {
  int32_t ends[2], apex;
  int32_t room, side, blocked; /* the node below the arc that leaves, or SF_NIL_NODE */
  int64_t length;
} cycle;

static bool runs_with(const sf_flow_arc *arc, int32_t node, int32_t side) {
  return (arc->tail == node) == side;
}

/* Of the arcs with least room, the last on the way round from the apex leaves. */
static cycle find_cycle(const sf_spanning_tree *tree, const sf_flow_arc *entering) {
  const sf_tree_node *nodes = tree->nodes;
  const bool is_full = entering->flow > 0;
  cycle c = {.ends = {is_full ? entering->head : entering->tail,
                      is_full ? entering->tail : entering->head}};
  int32_t at[2] = {c.ends[0], c.ends[1]}, room[2] = {entering->capacity, INT32_MAX};
  int32_t blocked[2] = {SF_NIL_NODE, SF_NIL_NODE};
  for (; at[0] != at[1]; c.length++) {
    const int32_t side = nodes[at[1]].size < nodes[at[0]].size, node = at[side];
    const sf_flow_arc *arc = &tree->links[node];
    const int32_t own = runs_with(arc, node, side) ? arc->capacity - arc->flow : arc->flow;
    if (own - side < room[side]) {
      room[side] = own;
      blocked[side] = node;
    }
    at[side] = nodes[node].parent;
  }
  c.apex = at[0];
  c.side = blocked[1] != SF_NIL_NODE && room[1] <= room[0];
  c.room = room[c.side];
  c.blocked = blocked[c.side];
  return c;
}

static void augment(const sf_spanning_tree *tree, const cycle *c, sf_flow_arc *entering) {
  entering->flow += entering->flow > 0 ? -c->room : c->room;
  for (int32_t side = 0; side < 2; side++)
    for (int32_t node = c->ends[side]; node != c->apex; node = tree->nodes[node].parent) {
      sf_flow_arc *arc = &tree->links[node];
      arc->flow += runs_with(arc, node, side) ? c->room : -c->room;
    }
}

int64_t sf_pivot(const sf_spanning_tree *tree, sf_flow_arc *arc, sf_wide slack) {
  sf_tree_node *nodes = tree->nodes;
  const cycle c = find_cycle(tree, arc);
  if (c.room > 0)
    augment(tree, &c, arc);
  if (c.blocked == SF_NIL_NODE)
    return c.length;
  const int32_t inner = c.ends[c.side], outer = c.ends[!c.side], moved = nodes[c.blocked].size;
  for (int32_t node = nodes[c.blocked].parent; node != c.apex; node = nodes[node].parent)
    nodes[node].size -= moved;
  for (int32_t node = outer; node != c.apex; node = nodes[node].parent)
    nodes[node].size += moved;
  shift_subtree(tree, c.blocked, inner == arc->tail ? slack : -slack);
  /* The subtree now hangs from the entering arc, so the path up to its old top turns over. */
  for (int32_t node = inner, parent = outer, below = 0; parent != c.blocked;) {
    const sf_tree_node old = nodes[node];
    detach(nodes, node);
    attach(nodes, node, parent);
    const sf_flow_arc link = tree->links[node];
    tree->links[node] = *arc;
    *arc = link;
    nodes[node].size = moved - below;
    below = old.size;
    parent = node;
    node = old.parent;
  }
  return 2 * c.length + moved;
}
