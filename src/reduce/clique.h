/* Construction 1: from multicoloured clique to eligible machines. Vertices are known by their
 * position in the order pi, and colours by their rank; both count from 1, as in the paper. */
#pragma once

#include "read/dimacs.h"
#include "reduce/reduction.h"

typedef struct {
  sf_graph graph;
  bool copied; /* each colour is a copy of the whole graph */
  bool as_printed;
  int32_t k, n;
  int32_t *vertex_at; /* of each position: the graph's vertex */
  int32_t *colour_at;
  int32_t *position_of; /* of each of the graph's vertices, unless it is copied */
  /* The jobs come in this order: k vertex jobs for each position, k - 1 colour combination jobs for
   * each position, and then the jobs of these edges, between positions. */
  sf_edge *edges;
  int64_t edge_count, edge_capacity;
} sf_coloured_graph;

static inline int32_t sf_vertex_job(const sf_coloured_graph *coloured, int32_t position,
                                    int32_t colour) {
  return (position - 1) * coloured->k + colour - 1;
}

static inline int32_t sf_combination_job(const sf_coloured_graph *coloured, int32_t position,
                                         int32_t other_colour) {
  return coloured->n * coloured->k + (position - 1) * (coloured->k - 1) + other_colour - 1 -
         (other_colour > coloured->colour_at[position]);
}

static inline int32_t sf_edge_job(const sf_coloured_graph *coloured, int32_t edge) {
  return coloured->n * (2 * coloured->k - 1) + edge;
}

/* For two different colours. The validation machine follows these. */
static inline int32_t sf_edge_machine(int32_t colour, int32_t other) {
  const int32_t low = SF_MIN(colour, other), high = SF_MAX(colour, other);
  return (high - 1) * (high - 2) / 2 + low - 1;
}

/* Lemmas 1 and 2. */
extern const sf_lemmas sf_clique_lemmas;
