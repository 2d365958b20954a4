#include "solve/travel/network.h"

#include <string.h>

typedef struct {
  int32_t alias;  /* the node that stands for it, or SF_NIL_NODE if it cannot reach the sink */
  int32_t number; /* in the subnetwork */
  bool is_reached;
  bool is_inner; /* one free trip is the only way in, so its arcs can leave from that trip's tail */
} node_fate;

typedef struct {
  const sf_network *parent;
  const bool *keep;
  node_fate *fates;
  int32_t *stack;
} pruning;

static int32_t head_of(const pruning *p, int32_t arc) {
  return !p->keep || p->keep[arc] ? p->fates[p->parent->arcs[arc].head].alias : SF_NIL_NODE;
}

static void find_aliases(const pruning *p) {
  const sf_network *parent = p->parent;
  for (int32_t node = 1; node < parent->node_count; node++) {
    int32_t count = 0, only = 0;
    for (int32_t arc = parent->first_arc[node]; arc < parent->first_arc[node + 1] && count < 2;
         arc++)
      if (head_of(p, arc) != SF_NIL_NODE) {
        count++;
        only = arc;
      }
    p->fates[node].is_reached = node >= sf_first_source(parent);
    p->fates[node].alias = p->fates[node].is_reached || count > 1 ? node
                           : count == 0                           ? SF_NIL_NODE
                           : sf_is_free_trip(&parent->arcs[only]) ? head_of(p, only)
                                                                  : node;
  }
}

/* Gives a number of arcs that is enough. */
static int64_t find_reached(const pruning *p) {
  const sf_network *parent = p->parent;
  int64_t count = parent->source_count;
  for (int32_t node = parent->node_count - 1; node > SF_SINK; node--)
    for (int32_t arc = parent->first_arc[node];
         p->fates[node].is_reached && arc < parent->first_arc[node + 1]; arc++)
      if (head_of(p, arc) != SF_NIL_NODE) {
        node_fate *head = &p->fates[head_of(p, arc)];
        head->is_inner = !head->is_reached && sf_is_free_trip(&parent->arcs[arc]);
        head->is_reached = true;
        count++;
      }
  p->fates[SF_SINK].is_inner = false;
  return count;
}

static void copy_node(const pruning *p, int32_t node, sf_network *out) {
  const sf_network *parent = p->parent;
  const int32_t idle = node >= sf_first_source(parent) ? parent->first_arc[node] : -1;
  p->stack[0] = node;
  for (int32_t depth = 1; depth > 0;) {
    const int32_t tail = p->stack[--depth];
    for (int32_t arc = parent->first_arc[tail]; arc < parent->first_arc[tail + 1]; arc++) {
      const int32_t head = arc == idle ? SF_SINK : head_of(p, arc);
      if (head != SF_NIL_NODE && p->fates[head].is_inner) {
        p->stack[depth++] = head;
      } else if (head != SF_NIL_NODE) {
        out->origin[out->arc_count] = arc;
        out->arcs[out->arc_count] = parent->arcs[arc];
        out->arcs[out->arc_count++].head = p->fates[head].number;
      }
    }
  }
  p->fates[node].number = out->node_count;
  out->first_arc[++out->node_count] = out->arc_count;
}

bool sf_subnetwork(const sf_network *parent, const bool *keep, sf_arena *arena, sf_budget *budget,
                   sf_network *out) {
  sf_arena scratch = sf_budget_arena(budget);
  const pruning p = {parent, keep, SF_NEW(&scratch, node_fate, parent->node_count),
                     SF_NEW_RAW(&scratch, int32_t, parent->node_count)};
  *out = (sf_network){.node_count = 1, .source_count = parent->source_count};
  bool done = !scratch.failed;
  if (done) {
    find_aliases(&p);
    const int64_t arcs = find_reached(&p);
    out->first_arc = SF_NEW(arena, int32_t, parent->node_count + 1);
    out->arcs = SF_NEW_RAW(arena, sf_arc, arcs);
    out->origin = SF_NEW_RAW(arena, int32_t, arcs);
    out->sources = SF_NEW_RAW(arena, sf_source, parent->source_count);
    done = !arena->failed && sf_spend_through(budget, 40 * (int64_t)parent->node_count +
                                                          parent->arc_count + 15 * arcs);
  }
  for (int32_t node = 1; done && node < parent->node_count; node++)
    if (p.fates[node].is_reached && !p.fates[node].is_inner)
      copy_node(&p, node, out);
  for (int32_t source = 0; done && source < parent->source_count; source++)
    out->sources[source] = parent->sources[source];
  sf_arena_free(&scratch);
  return done;
}

bool sf_trace_lanes(const sf_network *network, const sf_pools *pools, int32_t *flow,
                    sf_arena *scratch, int32_t *machine_of_task) {
  int32_t *next = SF_NEW_RAW(scratch, int32_t, network->node_count);
  if (!next)
    return false;
  memcpy(next, network->first_arc, (size_t)network->node_count * sizeof *next);
  for (int32_t at = 0; at < network->source_count; at++) {
    const sf_source *source = &network->sources[at];
    const int32_t start = sf_first_source(network) + at;
    const int32_t hired = source->copies - flow[next[start]++];
    for (int32_t copy = 0; copy < hired; copy++)
      for (int32_t node = start; node != SF_SINK; node = network->arcs[next[node]].head) {
        while (flow[next[node]] == 0)
          next[node]++;
        flow[next[node]]--;
        const int32_t task = network->arcs[next[node]].task;
        if (task >= 0)
          machine_of_task[task] = sf_member(pools, source->pool, source->first_copy + copy);
      }
  }
  return true;
}
