#include "reduce/clique.h"

#include "base/error.h"
#include "base/sort.h"
#include "model/limits.h"

#include <inttypes.h>

typedef struct {
  int64_t c1, c2, c3;
} weights;

static slotfit_code fail_too_heavy(const char *file, int64_t n, int64_t k, slotfit_error *error) {
  return sf_fail_at(
      error, file, 0, 0,
      "the weights would overflow: with %" PRId64 " coloured vertices and k = %" PRId64
      ", each edge job weighs about k^3 n^4, and the total weight is limited to 2^62; "
      "use a smaller graph or k",
      n, k);
}

/* False if c3 passes the limit. With n bounded first, and k at most n, it fits in 128 bits. */
static bool find_weights(int64_t n, int64_t k, weights *found) {
  if (n > 1 << 17)
    return false;
  const int64_t c1 = n + 1, c2 = (k - 1) * n * c1 + n + 1;
  const sf_wide c3 = (sf_wide)(k * n + k * k * n) * n * c2 + 1;
  if (c3 > SF_MAX_TOTAL_WEIGHT / (k * (k - 1) / 2 + 1))
    return false;
  *found = (weights){c1, c2, (int64_t)c3};
  return true;
}

/* Orders the vertices by their labels, whose ranks are the colours. */
static slotfit_code order_by_label(sf_coloured_graph *coloured, const char *file, sf_arena *arena,
                                   slotfit_error *error) {
  const sf_graph *graph = &coloured->graph;
  sf_keyed *order = SF_NEW_RAW(arena, sf_keyed, 2 * graph->vertex_count);
  coloured->position_of = SF_NEW_RAW(arena, int32_t, graph->vertex_count);
  if (arena->failed)
    return sf_fail_memory(error);
  for (int32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
    if (graph->labels[vertex] == SF_NO_LABEL)
      return sf_fail_at(error, file, 0, 0,
                        "vertex %d has no colour; add a line 'n %d COLOUR', or give --k",
                        vertex + 1, vertex + 1);
    order[vertex] = (sf_keyed){graph->labels[vertex], vertex};
  }
  sf_sort_keyed(order, order + graph->vertex_count, graph->vertex_count);
  for (int32_t rank = 0; rank < graph->vertex_count; rank++) {
    coloured->k += rank == 0 || order[rank].key != order[rank - 1].key;
    coloured->vertex_at[rank + 1] = order[rank].item;
    coloured->colour_at[rank + 1] = coloured->k;
    coloured->position_of[order[rank].item] = rank + 1;
  }
  sf_arena_release(arena, order);
  return SLOTFIT_OK;
}

static slotfit_code colour(sf_coloured_graph *coloured, const char *file, sf_arena *arena,
                           slotfit_error *error) {
  const int32_t vertices = coloured->graph.vertex_count;
  if (!coloured->copied && !coloured->graph.labels)
    return sf_fail_at(error, file, 0, 0,
                      "the graph has no colours; give the clique's size with --k, or add a line "
                      "'n VERTEX COLOUR' for each vertex");
  const int64_t n = coloured->copied ? (int64_t)vertices * coloured->k : vertices;
  if (coloured->copied && !find_weights(n, coloured->k, &(weights){0}))
    return fail_too_heavy(file, n, coloured->k, error);
  coloured->n = (int32_t)n;
  coloured->vertex_at = SF_NEW(arena, int32_t, n + 1);
  coloured->colour_at = SF_NEW(arena, int32_t, n + 1);
  if (arena->failed)
    return sf_fail_memory(error);
  if (!coloured->copied)
    return order_by_label(coloured, file, arena, error);
  for (int32_t position = 1; position <= n; position++) {
    coloured->vertex_at[position] = (position - 1) % vertices;
    coloured->colour_at[position] = (position - 1) / vertices + 1;
  }
  return SLOTFIT_OK;
}

static void join(sf_coloured_graph *coloured, sf_arena *arena, int32_t a, int32_t b) {
  if (coloured->colour_at[a] != coloured->colour_at[b] &&
      SF_RESERVE(arena, coloured->edges, coloured->edge_capacity, coloured->edge_count + 1))
    coloured->edges[coloured->edge_count++] = (sf_edge){SF_MIN(a, b), SF_MAX(a, b)};
}

/* Stops once there are more than `most`. An edge within a colour is in no multicoloured clique. */
static void list_edges(sf_coloured_graph *coloured, int64_t most, sf_arena *arena) {
  const sf_graph *graph = &coloured->graph;
  for (int32_t index = 0; index < graph->edge_count; index++) {
    const sf_edge edge = graph->edges[index];
    if (coloured->edge_count > most || arena->failed)
      return;
    if (!coloured->copied)
      join(coloured, arena, coloured->position_of[edge.low], coloured->position_of[edge.high]);
    for (int32_t a = edge.low + 1; coloured->copied && a <= coloured->n; a += graph->vertex_count)
      for (int32_t b = edge.high + 1; b <= coloured->n; b += graph->vertex_count)
        join(coloured, arena, a, b);
  }
}

static void offer(slotfit_reduction *reduction, int32_t machine, int64_t duration, int64_t weight) {
  sf_add_offer(reduction, (sf_offer){{machine, 1}, duration, weight});
}

static void add_vertex_jobs(slotfit_reduction *reduction, const sf_coloured_graph *coloured,
                            weights c, int32_t v) {
  const int64_t k = coloured->k;
  const int32_t own = coloured->colour_at[v];
  for (int32_t other = 1; other <= k; other++) {
    const int64_t weight = other == own ? 1 : c.c1;
    sf_add_job(
        reduction,
        sf_make_name(reduction, "vertex_v%dc%d_for_c%d", coloured->vertex_at[v] + 1, own, other),
        other == own ? (k + 2) * v + 1 : (k + 2) * v - other, weight);
    if (other != own)
      offer(reduction, sf_edge_machine(own, other), 1, weight);
    offer(reduction, reduction->machine_count - 1, other == own ? k + 2 : 1, weight);
  }
}

/* As printed, a left job starts at 1, which leaves one of them no length at all. */
static void add_combination_jobs(slotfit_reduction *reduction, const sf_coloured_graph *coloured,
                                 weights c, int32_t v) {
  const int64_t k = coloured->k, n = coloured->n;
  const int32_t own = coloured->colour_at[v];
  for (int32_t other = 1; other <= k; other++) {
    if (other == own)
      continue;
    const bool left = own < other;
    const int64_t deadline = left ? (k + 2) * v - other - 1 : (k + 2) * n + 2;
    const int64_t duration = left ? deadline - coloured->as_printed : (k + 2) * (n - v) + other + 2;
    const int64_t weight = c.c2 * (left ? v : n - v);
    sf_add_job(reduction,
               sf_make_name(reduction, "combination_v%dc%d_with_c%d", coloured->vertex_at[v] + 1,
                            own, other),
               deadline, weight);
    offer(reduction, sf_edge_machine(own, other), duration, weight);
  }
}

/* As printed, an edge job is one unit longer, and overlaps the vertex job before it. */
static void add_edge_job(slotfit_reduction *reduction, const sf_coloured_graph *coloured, weights c,
                         sf_edge edge) {
  const int64_t k = coloured->k, distance = edge.high - edge.low;
  const int32_t low = coloured->colour_at[edge.low], high = coloured->colour_at[edge.high];
  const int64_t weight = c.c2 * distance + c.c3;
  sf_add_job(reduction,
             sf_make_name(reduction, "edge_v%dc%d_v%dc%d", coloured->vertex_at[edge.low] + 1, low,
                          coloured->vertex_at[edge.high] + 1, high),
             (k + 2) * edge.high - low - 1, weight);
  offer(reduction, sf_edge_machine(low, high),
        (k + 2) * distance - low + high - !coloured->as_printed, weight);
}

static void add_everything(slotfit_reduction *reduction, const sf_coloured_graph *coloured,
                           weights c) {
  for (int32_t high = 2; high <= coloured->k; high++)
    for (int32_t low = 1; low < high; low++)
      sf_add_machine(reduction, sf_make_name(reduction, "select_c%d_c%d", low, high));
  sf_add_machine(reduction, "validate");
  for (int32_t position = 1; position <= coloured->n; position++)
    add_vertex_jobs(reduction, coloured, c, position);
  for (int32_t position = 1; position <= coloured->n; position++)
    add_combination_jobs(reduction, coloured, c, position);
  for (int32_t edge = 0; edge < coloured->edge_count; edge++)
    add_edge_job(reduction, coloured, c, coloured->edges[edge]);
}

static slotfit_code construct(slotfit_reduction *reduction, const slotfit_source *source,
                              int32_t copies, bool as_printed, slotfit_error *error) {
  if (copies < 0)
    return sf_fail(error, SLOTFIT_ERROR_USAGE, "--k must be at least 1");
  sf_coloured_graph *coloured = SF_NEW(&reduction->arena, sf_coloured_graph, 1);
  if (!coloured)
    return sf_fail_memory(error);
  *coloured = (sf_coloured_graph){.copied = copies > 0, .as_printed = as_printed, .k = copies};
  SF_TRY(sf_graph_read(source, !coloured->copied, &reduction->arena, &coloured->graph, error));
  SF_TRY(colour(coloured, coloured->graph.file, &reduction->arena, error));
  const int64_t n = coloured->n, k = coloured->k, pairs = k * (k - 1) / 2;
  weights c;
  if (!find_weights(n, k, &c))
    return fail_too_heavy(coloured->graph.file, n, k, error);
  /* The jobs that are not edge jobs weigh less than c3 together. */
  const int64_t most_edges = (SF_MAX_TOTAL_WEIGHT - c.c3) / (c.c3 + n * c.c2);
  list_edges(coloured, most_edges, &reduction->arena);
  if (coloured->edge_count > most_edges)
    return fail_too_heavy(coloured->graph.file, n, k, error);
  add_everything(reduction, coloured, c);
  reduction->target.units = pairs * (c.c3 + n * c.c2) + (k - 1) * n * c.c1 + k;
  reduction->lemmas = &sf_clique_lemmas;
  reduction->source = coloured;
  return SLOTFIT_OK;
}

slotfit_code slotfit_reduce_clique(const slotfit_source *graph, int32_t k, bool as_printed,
                                   slotfit_reduction **out, slotfit_error *error) {
  slotfit_reduction *reduction = sf_reduction_new();
  return sf_reduction_finish(
      reduction, reduction ? construct(reduction, graph, k, as_printed, error) : SLOTFIT_OK, out,
      error);
}
