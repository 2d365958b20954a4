#include "solve/travel/flow_rows.h"

/* Adds up the terms of each column, and gives how many are left. `place` is zero between calls. */
static int32_t merge_terms(sf_term *terms, int32_t count, int32_t *place) {
  int32_t kept = 0;
  for (int32_t at = 0; at < count; at++)
    if (place[terms[at].column] > 0) {
      terms[place[terms[at].column] - 1].coefficient += terms[at].coefficient;
    } else {
      terms[kept++] = terms[at];
      place[terms[at].column] = kept;
    }
  for (int32_t at = 0; at < kept; at++)
    place[terms[at].column] = 0;
  return kept;
}

bool sf_add_flow_rows(sf_program *program, const sf_network *network,
                      const int32_t *column_of_arc) {
  sf_arena scratch = {.memory = program->arena.memory};
  int32_t *first = SF_NEW(&scratch, int32_t, network->node_count + 1);
  int32_t *place = SF_NEW(&scratch, int32_t, program->column_count);
  sf_term *terms = SF_NEW_RAW(&scratch, sf_term, 2 * (int64_t)network->arc_count);
  program->arena.failed |= scratch.failed;
  if (!sf_program_failed(program)) {
    for (int32_t arc = 0; arc < network->arc_count; arc++)
      first[network->arcs[arc].head]++;
    for (int32_t node = 1; node < network->node_count; node++)
      first[node] += first[node - 1] + network->first_arc[node + 1] - network->first_arc[node];
    first[network->node_count] = 2 * network->arc_count;
    for (int32_t node = 1; node < network->node_count; node++)
      for (int32_t arc = network->first_arc[node]; arc < network->first_arc[node + 1]; arc++) {
        terms[--first[node]] = (sf_term){column_of_arc[arc], 1};
        terms[--first[network->arcs[arc].head]] = (sf_term){column_of_arc[arc], -1};
      }
  }
  for (int32_t node = network->node_count - 1; node > SF_SINK && !sf_program_failed(program);
       node--) {
    const int32_t source = node - sf_first_source(network);
    const int64_t supply = source < 0 ? 0 : network->sources[source].copies;
    const int32_t count = merge_terms(terms + first[node], first[node + 1] - first[node], place);
    sf_program_add_row(program, terms + first[node], count, supply, supply);
  }
  sf_arena_free(&scratch);
  return !sf_program_failed(program);
}
