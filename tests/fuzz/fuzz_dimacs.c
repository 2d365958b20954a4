/* The parts are a graph or formula, and a clique or assignment. The readers are called directly,
 * since a few bytes can ask for a reduction that takes seconds to build. */
#include "fuzz.h"
#include "read/dimacs.h"

static void read_graph(const slotfit_source *source, bool labelled, sf_arena *arena) {
  sf_graph graph;
  slotfit_error error;
  if (!succeeded(sf_graph_read(source, labelled, arena, &graph, &error), &error))
    return;
  for (int32_t at = 0; at < graph.edge_count; at++) {
    const sf_edge edge = graph.edges[at];
    require(0 <= edge.low && edge.low < edge.high && edge.high < graph.vertex_count &&
                sf_graph_joins(&graph, edge.high, edge.low),
            "an edge joins two vertices of the graph");
  }
}

static void read_formula(const slotfit_source *source, sf_arena *arena) {
  sf_formula formula;
  slotfit_error error;
  if (!succeeded(sf_formula_read(source, arena, &formula, &error), &error))
    return;
  for (int32_t at = 0; at < formula.first_literal[formula.clause_count]; at++)
    require(formula.literals[at] != 0 && abs(formula.literals[at]) <= formula.variable_count,
            "a literal names a variable of the formula");
}

static void read_witness(const slotfit_source *source, sf_arena *arena) {
  sf_number_list list;
  slotfit_error error;
  if (!succeeded(sf_number_list_read(source, "literal", -9, 9, arena, &list, &error), &error))
    return;
  for (int32_t at = 0; at < list.count; at++)
    require(list.numbers[at] != 0 && abs(list.numbers[at]) <= 9, "a number is in range");
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  const slotfit_source instance = next_part(&data, &size);
  const slotfit_source witness = next_part(&data, &size);
  sf_arena arena = {0};
  read_graph(&instance, false, &arena);
  read_graph(&instance, true, &arena);
  read_formula(&instance, &arena);
  read_witness(&witness, &arena);
  sf_arena_free(&arena);
  return 0;
}
